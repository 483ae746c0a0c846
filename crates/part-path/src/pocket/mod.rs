//! Pockets, in stock that may have open edges and earlier floors.

mod entries;
mod layers;
mod peel;
mod relief;
mod runs;
mod slabs;

use cutter_space::{Tolerance, centre_regions};
use geo_types::Coord;
use pocket_path::Options;
use spline_eqd::{CurveIndex, Region};

use self::layers::{Layer, Slicer};
use self::peel::peel;
use self::relief::ReliefCutter;
use self::runs::{Run, join};
use self::slabs::Slab;
use crate::corners::{self, Corners, Relief};
use crate::error::ErrorKind;
use crate::levels::final_depth;
use crate::moves::{MoveBuilder, place_of};
use crate::outcome::Step;
use crate::regions::{
    FILM, disc, generous_reach, holds, offset, reach, union_of, unreached_warning,
};
use crate::warning::Warning;
use crate::workpiece::Workpiece;

/// Clears a region down to a flat floor, with all the options of `pocket_path`.
///
/// It starts from the floors that earlier pockets, bores and facing left. An edge is open where it
/// lies on or beyond the stock's outline, or borders an earlier cut. The cutter comes down in the
/// air there, enters from the side, and runs past the edge so that no corner is left standing.
#[derive(Clone, Debug, PartialEq)]
pub struct Pocket {
    region: Region,
    pub(crate) options: Options,
    corners: Corners,
}

impl Pocket {
    /// Clears `region` to the depth of `options`, which counts from the stock's top.
    pub fn new(region: Region, options: Options) -> Self {
        Self { region, options, corners: Corners::default() }
    }

    /// Sets what becomes of sharp inside corners.
    #[must_use]
    pub fn with_corners(self, corners: Corners) -> Self {
        Self { corners, ..self }
    }

    pub(crate) fn validate(&self) -> Result<(), ErrorKind> {
        if self.region.is_empty() {
            return Err(ErrorKind::NoContours);
        }
        let mut entry_points = self.options.entry_points().iter();
        if let Some(&place) = entry_points.find(|&&place| !holds(&self.region, place)) {
            return Err(ErrorKind::StrayEntryPoint { place });
        }
        self.corners.validate(&self.options)
    }

    pub(crate) fn plan(
        &self,
        workpiece: &mut Workpiece,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Step, ErrorKind> {
        let options = &self.options;
        workpiece.check_is_held(&self.region)?;
        let mut step = Step::new(options.depth());
        let (mut layers, mut cleared, mut unreached) = (Vec::new(), Vec::new(), Vec::new());
        for part in self.region.split() {
            let slicer = Slicer::new(&part, workpiece, options);
            layers.extend(slicer.layers()?);
            let air = slicer.air(final_depth(options))?;
            let room = slicer.room(&air)?;
            let reliefs = self.reliefs(&part, &room, &air)?;
            cleared.push(self.swept(&room)?.intersection(&offset(&part, FILM)?));
            unreached.push(self.unreached(&part, &room, &reliefs)?.difference(&air));
            step.reliefs.extend(reliefs);
        }
        step.warn(unreached_warning(&unreached, self.last_radius()));

        let runs = self.runs(layers, workpiece.place, &mut step, progress)?;
        let mut relief_tops = Vec::new();
        for relief in &step.reliefs {
            relief_tops.push(workpiece.top_of(&disc(relief.to(), self.last_radius())?)?);
        }
        runs.iter()
            .map(|run| run.top)
            .chain(relief_tops.clone())
            .for_each(|top| step.starts_at(top));
        let mut moves = MoveBuilder::new(options, workpiece.place);
        join(runs, ReliefCutter::new(&step.reliefs, relief_tops, options), &mut moves, options);
        step.toolpath = moves.into_toolpath();
        step.warn(workpiece.clear(&union_of(&cleared), final_depth(options))?);
        Ok(step)
    }

    /// The radius of the cutter that makes the walls.
    fn last_radius(&self) -> f64 {
        self.options.finisher().unwrap_or(self.options.rougher()).diameter() / 2.0
    }

    /// The least and the most stock that the operation leaves on its walls.
    fn stock_to_leave(&self) -> [f64; 2] {
        let roughed = [self.options.allowance(), self.options.allowance_max()];
        self.options.finisher().map_or(roughed, |_| [0.0; 2])
    }

    /// What is certain to be clear of stock once the cutters have been through `room`.
    fn swept(&self, room: &Region) -> Result<Region, ErrorKind> {
        reach(room, self.last_radius() + self.stock_to_leave()[1], self.last_radius())
    }

    /// What stays of `part`, other than the stock that is left on purpose.
    fn unreached(
        &self,
        part: &Region,
        room: &Region,
        reliefs: &[Relief],
    ) -> Result<Region, ErrorKind> {
        let wanted = offset(room, -self.stock_to_leave()[0])?;
        let reached = generous_reach(&wanted, self.last_radius())?;
        let relieved = corners::swept(reliefs, self.last_radius() + FILM)?;
        Ok(wanted.intersection(part).difference(&reached).difference(&relieved))
    }

    fn reliefs(
        &self,
        part: &Region,
        room: &Region,
        air: &Region,
    ) -> Result<Vec<Relief>, ErrorKind> {
        if self.corners == Corners::Round {
            return Ok(Vec::new());
        }
        let (radius, tolerance) = (self.last_radius(), self.options.tolerance());
        let mut walls = Vec::new();
        for centres in
            centre_regions(room, radius, Tolerance::new(tolerance)).map_err(ErrorKind::internal)?
        {
            let loops = centres.loops().map_err(ErrorKind::internal)?;
            walls.extend(loops.iter().flat_map(|path| path.curves()));
        }
        let walls = CurveIndex::new(walls, radius);
        let mut reliefs = corners::reliefs(self.corners, part, &walls, radius, tolerance);
        // A corner on an open edge is no corner of the solid.
        let open = offset(air, 2.0 * FILM)?;
        reliefs.retain(|relief| !holds(&open, relief.corner()));
        Ok(reliefs)
    }

    /// The runs for `layers`: peeled from their open side where that can be done, and otherwise by
    /// the pocket planner.
    fn runs(
        &self,
        layers: Vec<Layer>,
        mut place: Coord,
        step: &mut Step,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Vec<Run>, ErrorKind> {
        let (mut runs, mut slabs) = (Vec::new(), Vec::new());
        for layer in layers {
            let Some(stages) = peel(&layer, &self.options, place)? else {
                slabs.push(Slab::new(layer, &self.options)?);
                continue;
            };
            for (stage, is_finishing) in stages.iter().zip([false, true]) {
                for moves in stage.operations() {
                    place = place_of(moves.end());
                    runs.push(Run { is_finishing, top: layer.top, moves: moves.clone() });
                }
            }
        }
        let (slabs, mut refusal) = (slabs::grouped(slabs), None);
        for (index, slab) in slabs.iter().enumerate() {
            let advance = |done: f64| progress((index as f64 + done) / slabs.len() as f64);
            match slab.plan(&self.options, &advance) {
                Ok(pocket) => {
                    for (index, moves) in pocket.toolpath().operations().iter().enumerate() {
                        // The finisher is T2, or T1 again, and the rougher may have had no work.
                        let is_finishing = index > 0 || moves.tool().number() > 1;
                        let moves = moves.clone().translated([0.0, 0.0, -slab.top]);
                        runs.push(Run { is_finishing, top: slab.top, moves });
                    }
                    step.warn(pocket.warnings().iter().filter_map(passed_on));
                    step.pockets.push(pocket);
                }
                // If the cutter has work elsewhere, this is only more stock that it does not reach.
                Err(error @ pocket_path::Error::NothingToCut { .. }) => refusal = Some(error),
                Err(error) => return Err(error.into()),
            }
        }
        refusal.filter(|_| runs.is_empty()).map_or(Ok(runs), |error| Err(error.into()))
    }
}

/// The pocket planner's warning, unless it is about corners, which in a slab may be in the air.
fn passed_on(warning: &pocket_path::Warning) -> Option<Warning> {
    match *warning {
        pocket_path::Warning::Unreached { .. } => None,
        pocket_path::Warning::Plunge { place, .. } => Some(Warning::Plunge { place }),
        _ => Some(Warning::Pocket(warning.clone())),
    }
}
