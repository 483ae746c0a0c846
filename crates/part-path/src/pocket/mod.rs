//! Pockets, in stock that may have open edges and earlier floors.

mod entries;
mod relief;
mod slabs;

use cutter_space::{Tolerance, centre_regions};
use geo_types::Coord;
use nc_path::{Feed, Operation};
use pocket_path::Options;
use spline_eqd::{CurveIndex, Region};

use self::relief::ReliefCutter;
use self::slabs::{Slab, Slicer};
use crate::corners::{self, Corners, Relief};
use crate::error::ErrorKind;
use crate::levels::final_depth;
use crate::moves::{MoveBuilder, place_of};
use crate::outcome::Step;
use crate::regions::{
    FILM, disc, generous_reach, holds, offset, reach, union_of, unreached_warning,
};
use crate::stock::SAME_DEPTH;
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
        let (mut slabs, mut cleared, mut unreached) = (Vec::new(), Vec::new(), Vec::new());
        for part in self.region.split() {
            let slicer = Slicer::new(&part, workpiece, options);
            slabs.extend(slicer.slabs()?);
            let air = slicer.air(final_depth(options))?;
            let room = slicer.room(&air)?;
            let reliefs = self.reliefs(&part, &room, &air)?;
            cleared.push(self.swept(&room)?.intersection(&offset(&part, FILM)?));
            unreached.push(self.unreached(&part, &room, &reliefs)?.difference(&air));
            step.reliefs.extend(reliefs);
        }
        step.warn(unreached_warning(&unreached, self.last_radius()));

        let slabs = slabs::grouped(slabs);
        let (mut runs, mut refusal) = (Vec::new(), None);
        for (index, slab) in slabs.iter().enumerate() {
            let advance = |done: f64| progress((index as f64 + done) / slabs.len() as f64);
            match self.plan_slab(slab, &advance) {
                Ok(pocket) => {
                    let lowered = |run: &Operation| run.clone().translated([0.0, 0.0, -slab.top]);
                    runs.extend(pocket.toolpath().operations().iter().map(lowered));
                    step.starts_at(slab.top);
                    step.warn(pocket.warnings().iter().filter_map(passed_on));
                    step.pockets.push(pocket);
                }
                // If the cutter has work elsewhere, this is only more stock that it does not reach.
                Err(error @ pocket_path::Error::NothingToCut { .. }) => refusal = Some(error),
                Err(error) => return Err(error.into()),
            }
        }
        if let Some(error) = refusal.filter(|_| runs.is_empty()) {
            return Err(error.into());
        }
        step.toolpath = self.join(runs, &mut step, workpiece)?.into_toolpath();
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

    /// Plans `slab` as a pocket of its own, whose top is at Z0.
    fn plan_slab(
        &self,
        slab: &Slab,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<pocket_path::Pocket, pocket_path::Error> {
        let (options, height) = (&self.options, slab.bottom - slab.top);
        // An allowance that stays has been taken off the slab's depth already.
        let has_floor = slab.bottom > options.depth() - SAME_DEPTH;
        let floor_allowance = match options.floor_allowance() {
            _ if !has_floor => 0.0,
            allowance if allowance < height => allowance,
            _ => height / 2.0,
        };
        let options = (options.clone().with_depth(height))
            .with_floor_allowance(floor_allowance)
            .with_safe_z(options.safe_z() + slab.top);

        let drilled =
            self.options.entry_points().iter().filter(|&&place| holds(&slab.region, place));
        let mut entries: Vec<Coord> = drilled.chain(&slab.entries).copied().collect();
        loop {
            let options = options.clone().with_entry_points(entries.iter().copied());
            let outcome = pocket_path::plan_with_progress(&slab.region, &options, progress);
            // Near a neck as wide as the cutter, only the pocket planner can say which areas there
            // are. An entry of ours that it has no use for is dropped.
            match &outcome {
                Err(
                    pocket_path::Error::EntryPoint { place, .. }
                    | pocket_path::Error::SecondEntryPoint { second: place, .. },
                ) if slab.entries.contains(place) && entries.contains(place) => {
                    entries.retain(|entry| entry != place);
                }
                _ => return outcome,
            }
        }
    }

    /// Joins the slabs' runs into one for each cutter, and adds the corner reliefs to the last.
    fn join(
        &self,
        mut runs: Vec<Operation>,
        step: &mut Step,
        workpiece: &Workpiece,
    ) -> Result<MoveBuilder, ErrorKind> {
        let options = &self.options;
        let last_cutter = options.finisher().unwrap_or(options.rougher());
        let mut tops = Vec::new();
        for relief in &step.reliefs {
            tops.push(workpiece.top_of(&disc(relief.to(), self.last_radius())?)?);
        }
        step.starts_at(tops.iter().copied().fold(f64::INFINITY, f64::min));
        let mut reliefs = ReliefCutter::new(&step.reliefs, tops, last_cutter, options);

        // The pocket planner calls its cutters T1 and T2. All of T1's work goes first.
        runs.sort_by_key(|run| run.tool().number());
        let mut moves = MoveBuilder::new(options, workpiece.place);
        for run in runs {
            let cutter = if run.tool().number() == 1 { options.rougher() } else { last_cutter };
            moves.use_cutter(cutter.with_rpm(run.rpm()));
            moves.move_above(place_of(run.start()));
            for &motion in run.moves() {
                let depth = -motion.end().z;
                if motion.feed() == Feed::Rapid && depth > moves.depth().max(0.0) {
                    // The slab's plan knows nothing of the walls that stand above its top.
                    moves.approach(depth);
                } else {
                    moves.push(motion);
                }
                if cutter.diameter() == last_cutter.diameter() {
                    reliefs.cut_in_passing(&mut moves);
                }
            }
        }
        reliefs.cut_the_rest(&mut moves);
        Ok(moves)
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
