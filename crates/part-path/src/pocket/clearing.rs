//! Clears one region to one depth, from whatever floors lie in it.

use geo_types::Coord;
use pocket_path::Options;
use spline_eqd::{CurveIndex, Path, Region};

use super::layers::{Layer, Slicer};
use super::peel::peel;
use super::relief::ReliefCutter;
use super::runs::{Run, join};
use super::slabs::{self, Slab};
use crate::corners::{self, Relief, ReliefStyle};
use crate::error::ErrorKind;
use crate::levels::final_depth;
use crate::moves::{MoveBuilder, place_of};
use crate::outcome::Step;
use crate::regions::{FILM, disc, generous_reach, holds, offset, reach, union_of, wall_loops};
use crate::warning::Warning;
use crate::workpiece::Workpiece;

/// A region whose walls are where they are to be cut, and options with no fit of their own.
pub(super) struct Clearing<'a> {
    pub(super) region: &'a Region,
    pub(super) options: &'a Options,
}

/// What a clearing will leave.
#[derive(Default)]
pub(super) struct Survey {
    /// What is certain to be clear of stock.
    pub(super) cleared: Region,
    pub(super) unreached: Vec<Region>,
    pub(super) reliefs: Vec<Relief>,
}

impl Clearing<'_> {
    /// What it will leave of `workpiece`, if the corners of a drawn region are relieved in some style.
    pub(super) fn survey(
        &self,
        workpiece: &Workpiece,
        relief: Option<(ReliefStyle, &Region)>,
    ) -> Result<Survey, ErrorKind> {
        let (mut survey, mut cleared) = (Survey::default(), Vec::new());
        for part in self.region.split() {
            let slicer = Slicer::new(&part, workpiece, self.options);
            let air = slicer.air(final_depth(self.options))?;
            let room = slicer.room(&air)?;
            let reliefs = match relief {
                Some((style, drawn)) => {
                    self.reliefs(style, &style.corners_of(drawn, &part), &room, &air)?
                }
                None => Vec::new(),
            };
            cleared.push(self.swept(&room)?.intersection(&offset(&part, FILM)?));
            survey.unreached.push(self.unreached(&part, &room, &reliefs)?.difference(&air));
            survey.reliefs.extend(reliefs);
        }
        Ok(Survey { cleared: union_of(&cleared), ..survey })
    }

    /// Adds its moves to `moves`, with the survey's reliefs, and notes the new floor in `workpiece`.
    pub(super) fn cut(
        &self,
        survey: &Survey,
        workpiece: &mut Workpiece,
        moves: &mut MoveBuilder,
        step: &mut Step,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<(), ErrorKind> {
        let (mut layers, mut relief_tops) = (Vec::new(), Vec::new());
        for part in self.region.split() {
            layers.extend(Slicer::new(&part, workpiece, self.options).layers()?);
        }
        for relief in &survey.reliefs {
            relief_tops.push(workpiece.top_of(&disc(relief.to(), self.last_radius())?)?);
        }
        let runs = self.runs(layers, moves.place(), step, progress)?;
        runs.iter()
            .map(|run| run.top)
            .chain(relief_tops.clone())
            .for_each(|top| step.starts_at(top));
        join(
            runs,
            ReliefCutter::new(&survey.reliefs, relief_tops, self.options),
            moves,
            self.options,
        );

        let cleared = survey.cleared.union(&corners::swept(&survey.reliefs, self.last_radius())?);
        step.warn(workpiece.clear(&cleared, final_depth(self.options))?);
        Ok(())
    }

    /// The radius of the cutter that makes the walls.
    pub(super) fn last_radius(&self) -> f64 {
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
        style: ReliefStyle,
        waste: &Region,
        room: &Region,
        air: &Region,
    ) -> Result<Vec<Relief>, ErrorKind> {
        let loops = wall_loops(room, self.last_radius(), self.options.tolerance())?;
        let walls =
            CurveIndex::new(loops.iter().flat_map(Path::curves).copied(), self.last_radius());
        let mut reliefs = style.reliefs(waste, &walls);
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
            let Some(stages) = peel(&layer, self.options, place)? else {
                slabs.push(Slab::new(layer, self.options)?);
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
            match slab.plan(self.options, &advance) {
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
