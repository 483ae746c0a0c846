//! Holes made with a drill.

use nc_path::{Operation, Point, Tool};

use crate::error::{ErrorKind, positive, within, within_move_limit};
use crate::hole::{self, Hole};
use crate::moves::CLEARANCE;
use crate::outcome::Step;
use crate::regions::disc;
use crate::stock::{SAME_DEPTH, Stock};
use crate::warning::Warning;
use crate::workpiece::Workpiece;

/// A circle may differ from the drill by this much in diameter, in mm. That allows for sizes that
/// were rounded when they were drawn, and is less than the step from one drill to the next.
const SIZE_TOLERANCE: f64 = 0.02;

/// A peck takes three moves: down, out, and back.
const MOVES_PER_PECK: f64 = 3.0;

/// Drills holes, in a short order. Lengths are in mm.
///
/// Each hole starts just above the floor that earlier operations left there. The moves are plain
/// ones, with a note that lets a post-processor write a canned cycle.
#[derive(Clone, Debug, PartialEq)]
pub struct Drill {
    diameter: f64,
    holes: Vec<Hole>,
    depth: Option<f64>,
    feed: f64,
    rpm: f64,
    safe_z: f64,
    peck: Option<f64>,
    dwell: f64,
    tip_angle: f64,
}

impl Drill {
    /// Drills through the stock, far enough for the hole to have its full size at the underside.
    /// A circle that is not of the drill's `diameter` is an error.
    pub fn new(diameter: f64, holes: impl IntoIterator<Item = Hole>) -> Self {
        Self {
            diameter,
            holes: holes.into_iter().collect(),
            depth: None,
            feed: 150.0,
            rpm: 10_000.0,
            safe_z: 5.0,
            peck: None,
            dwell: 0.0,
            tip_angle: 118.0,
        }
    }

    /// Stops with the drill's tip at `depth` below the stock's top.
    #[must_use]
    pub fn with_depth(self, depth: f64) -> Self {
        Self { depth: Some(depth), ..self }
    }

    /// Sets the feed, in mm/min: 150 unless set.
    #[must_use]
    pub fn with_feed(self, feed: f64) -> Self {
        Self { feed, ..self }
    }

    /// Sets the spindle's speed: 10,000 unless set.
    #[must_use]
    pub fn with_rpm(self, rpm: f64) -> Self {
        Self { rpm, ..self }
    }

    /// Sets the height of travel between holes: 5 unless set.
    #[must_use]
    pub fn with_safe_z(self, safe_z: f64) -> Self {
        Self { safe_z, ..self }
    }

    /// Draws the drill out of the hole each time that it has gone this much deeper.
    #[must_use]
    pub fn with_peck(self, peck: f64) -> Self {
        Self { peck: Some(peck), ..self }
    }

    /// Pauses at the bottom of each hole for this many seconds.
    #[must_use]
    pub fn with_dwell(self, seconds: f64) -> Self {
        Self { dwell: seconds, ..self }
    }

    /// Sets the included angle of the drill's point, in degrees: 118 unless set.
    #[must_use]
    pub fn with_tip_angle(self, degrees: f64) -> Self {
        Self { tip_angle: degrees, ..self }
    }

    /// The drill, not yet numbered.
    pub(crate) fn tool(&self) -> Tool {
        Tool::drill(0, self.diameter, self.tip_angle)
    }

    pub(crate) fn validate(&self, stock: &Stock) -> Result<(), ErrorKind> {
        positive("tool", self.diameter)?;
        positive("plunge-feed", self.feed)?;
        positive("rpm", self.rpm)?;
        positive("safe-z", self.safe_z)?;
        within("dwell", self.dwell, 0.0, 3600.0)?;
        within("tip-angle", self.tip_angle, 30.0, 180.0)?;
        let depth = self.tip_depth(stock);
        positive("depth", depth)?;
        stock.validate_depth(depth, self.through(stock))?;
        let peck = self.peck.unwrap_or(depth);
        positive("peck", peck)?;
        hole::validate(&self.holes)?;
        within_move_limit(self.holes.len() as f64 * MOVES_PER_PECK * (depth + CLEARANCE) / peck)?;

        for hole in &self.holes {
            let circle = hole.diameter().unwrap_or(self.diameter);
            if (circle - self.diameter).abs() > SIZE_TOLERANCE {
                let (place, drill) = (hole.centre(), self.diameter);
                return Err(ErrorKind::DrillMismatch { place, circle, drill });
            }
        }
        Ok(())
    }

    pub(crate) fn plan(&self, workpiece: &mut Workpiece) -> Result<Step, ErrorKind> {
        let depth = self.tip_depth(workpiece.stock);
        let (mut step, mut operation) = (Step::new(depth), None);
        // A circle and a point at its centre are one hole.
        let centres = self.holes.iter().map(|hole| Hole::point(hole.centre()));
        for hole in hole::in_order(centres, workpiece.place) {
            let place = hole.centre();
            let footprint = disc(place, self.diameter / 2.0)?;
            workpiece.check_is_held(&footprint)?;
            let top = workpiece.top_of(&footprint)?;
            if top > depth - SAME_DEPTH {
                step.warn([Warning::HoleInAir { place }]);
                continue;
            }
            step.starts_at(top);
            workpiece.note_narrow_cut(footprint, depth);
            let at_height = |z| Point::new(place.x, place.y, z);
            let retract = (CLEARANCE - top).min(self.safe_z);
            let cycle = nc_path::Hole::new(at_height(-depth), retract, self.feed)
                .with_peck(self.peck.unwrap_or_default())
                .with_dwell(self.dwell);
            let start = || Operation::new(self.tool(), self.rpm, at_height(self.safe_z));
            operation.get_or_insert_with(start).drill(cycle);
        }
        step.toolpath = operation.into_iter().collect();
        Ok(step)
    }

    fn through(&self, stock: &Stock) -> f64 {
        stock.through() + self.tool().tip_length()
    }

    fn tip_depth(&self, stock: &Stock) -> f64 {
        self.depth.unwrap_or_else(|| self.through(stock))
    }
}
