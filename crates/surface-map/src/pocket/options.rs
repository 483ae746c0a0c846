use crate::Error;
use crate::error::{positive, within};
use crate::geometry::step_count;

/// Lets a value pass that is over its limit only by the error of floating point.
const ROUNDING_MARGIN: f64 = 1.0 + 1e-9;

/// How a [`Pocket`](crate::Pocket) is cut. Lengths are in mm, and feeds in mm/min.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    pub(super) diameter: f64,
    pub(super) depth: f64,
    spacing: Spacing,
    stepdown: f64,
    pub(super) feed: f64,
    pub(super) plunge_feed: f64,
    pub(super) rpm: f64,
    pub(super) safe_z: f64,
    pub(super) tolerance: f64,
    pub(super) ramp_angle: f64,
    pub(super) plunges: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Spacing {
    Stepover(f64),
    Scallop(f64),
}

impl Options {
    /// A ball-end cutter of `diameter`, as T1, down to `depth` along the normal. The rest is
    /// cautious: half the diameter as stepover and as stepdown, 600 mm/min in the cut, 150 mm/min
    /// into the surface, and 10,000 rpm.
    pub fn new(diameter: f64, depth: f64) -> Self {
        Self {
            diameter,
            depth,
            spacing: Spacing::Stepover(diameter / 2.0),
            stepdown: diameter / 2.0,
            feed: 600.0,
            plunge_feed: 150.0,
            rpm: 10_000.0,
            safe_z: 5.0,
            tolerance: 0.01,
            ramp_angle: 3.0,
            plunges: false,
        }
    }

    /// Sets the greatest distance between neighbouring rows, in place of a scallop height.
    #[must_use]
    pub fn with_stepover(self, stepover: f64) -> Self {
        Self { spacing: Spacing::Stepover(stepover), ..self }
    }

    /// Sets the greatest height of the ridges between rows, in place of a stepover.
    #[must_use]
    pub fn with_scallop(self, scallop: f64) -> Self {
        Self { spacing: Spacing::Scallop(scallop), ..self }
    }

    /// Sets the greatest depth of one level, along the normal.
    #[must_use]
    pub fn with_stepdown(self, stepdown: f64) -> Self {
        Self { stepdown, ..self }
    }

    /// Sets the feed in the cut.
    #[must_use]
    pub fn with_feed(self, feed: f64) -> Self {
        Self { feed, ..self }
    }

    /// Sets the greatest speed into the stock, along the normal.
    #[must_use]
    pub fn with_plunge_feed(self, plunge_feed: f64) -> Self {
        Self { plunge_feed, ..self }
    }

    /// Sets the spindle's speed.
    #[must_use]
    pub fn with_rpm(self, rpm: f64) -> Self {
        Self { rpm, ..self }
    }

    /// Sets how far the rapids stay above the whole surface: 5 unless set.
    #[must_use]
    pub fn with_safe_z(self, safe_z: f64) -> Self {
        Self { safe_z, ..self }
    }

    /// Sets the tolerance: 0.01 unless set. The toolpath reaches into a wall or the floor by at most
    /// 0.6 of it, which leaves the rest for rounding the program.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets the slope of the ramps against the surface, in degrees: 3 unless set.
    #[must_use]
    pub fn with_ramp_angle(self, degrees: f64) -> Self {
        Self { ramp_angle: degrees, ..self }
    }

    /// Goes down along the normal, and not on ramps.
    #[must_use]
    pub fn with_plunges(self, plunges: bool) -> Self {
        Self { plunges, ..self }
    }

    /// The greatest distance between neighbouring rows: as set, or as the scallop height needs.
    pub fn stepover(&self) -> f64 {
        match self.spacing {
            Spacing::Stepover(stepover) => stepover,
            Spacing::Scallop(scallop) => self.width_at(scallop),
        }
    }

    /// The greatest height of the ridges between rows: as set, or as the stepover leaves them.
    ///
    /// The flat formula holds on any curvature, since the stepover is kept both at the ball's
    /// centre and on the floor.
    pub fn scallop(&self) -> f64 {
        match self.spacing {
            Spacing::Scallop(scallop) => scallop,
            Spacing::Stepover(stepover) => {
                self.radius() - (self.diameter.powi(2) - stepover.powi(2)).max(0.0).sqrt() / 2.0
            }
        }
    }

    /// The number of levels, which are all equally deep.
    pub fn levels(&self) -> usize {
        step_count(self.depth, self.stepdown * ROUNDING_MARGIN)
    }

    pub(super) fn radius(&self) -> f64 {
        self.diameter / 2.0
    }

    pub(super) fn level_depth(&self, level: usize) -> f64 {
        self.depth * level as f64 / self.levels() as f64
    }

    /// The length of the ramp from one level to the next.
    pub(super) fn ramp_length(&self) -> f64 {
        self.level_depth(1) / self.ramp_angle.to_radians().tan()
    }

    /// The cutter's width at `height` above its tip.
    pub(super) fn width_at(&self, height: f64) -> f64 {
        let height = height.min(self.radius());
        2.0 * (height * (self.diameter - height)).sqrt()
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        for (name, value) in [
            ("tool", self.diameter),
            ("depth", self.depth),
            ("stepdown", self.stepdown),
            ("feed", self.feed),
            ("plunge-feed", self.plunge_feed),
            ("rpm", self.rpm),
            ("safe-z", self.safe_z),
        ] {
            positive(name, value)?;
        }
        within("tolerance", self.tolerance, 0.001, 1.0)?;
        within("ramp-angle", self.ramp_angle, 0.1, 45.0)?;
        let (name, value, most) = match self.spacing {
            Spacing::Stepover(stepover) => ("stepover", stepover, self.width_at(self.depth)),
            Spacing::Scallop(scallop) => ("scallop", scallop, self.depth.min(self.radius())),
        };
        positive(name, value)?;
        if value > most * ROUNDING_MARGIN {
            let most = (most * 1000.0).floor() / 1000.0;
            let remedy = format!("the ball's rows would not meet; use at most {most} mm");
            return Err(Error::setting(name, value, remedy));
        }
        Ok(())
    }
}
