//! Cuts a pocket's corner reliefs.
//!
//! A dog-bone leaves the cutter's centre only a line to move on, so it cannot be planned as part
//! of the pocket's area. It is cut as a stroke from the corner of the wall pass.

use nc_path::Role;
use pocket_path::{Cutter, Options};
use spline_eqd::{Curve, CurveIndex, Vector};

use crate::corners::Relief;
use crate::levels::{Levels, slot_stepdown};
use crate::moves::MoveBuilder;
use crate::stock::SAME_DEPTH;

/// Keeps account of how deep each relief has been cut.
pub(super) struct ReliefCutter<'a> {
    reliefs: &'a [Relief],
    starts: CurveIndex,
    depths: Vec<f64>,
    cutter: Cutter,
    options: &'a Options,
}

impl<'a> ReliefCutter<'a> {
    /// `tops` has the depth of the highest stock in each relief.
    pub(super) fn new(reliefs: &'a [Relief], tops: Vec<f64>, options: &'a Options) -> Self {
        let cutter = options.finisher().unwrap_or(options.rougher());
        let starts = reliefs.iter().map(|relief| Curve::point(relief.from()));
        let starts = CurveIndex::new(starts, cutter.diameter());
        Self { reliefs, starts, depths: tops, cutter, options }
    }

    /// Cuts any relief that starts where the cutter is, unless that would take too deep a cut.
    pub(super) fn cut_in_passing(&mut self, moves: &mut MoveBuilder) {
        let (place, tolerance) = (moves.place(), self.options.tolerance());
        for index in self.starts.within(Curve::point(place).bounds(tolerance)) {
            let step = moves.depth() - self.depths[index];
            let is_here = self.reliefs[index].from().distance(place) <= tolerance;
            // Part way down a ramp, a stroke would only be one more to make.
            let is_on_a_level = moves.is_level();
            if is_here
                && is_on_a_level
                && step > SAME_DEPTH
                && step < slot_stepdown(self.options) + SAME_DEPTH
            {
                self.cut(moves, index);
            }
        }
    }

    /// Goes to each relief that the wall pass did not finish, and cuts it level by level.
    pub(super) fn cut_the_rest(&mut self, moves: &mut MoveBuilder) {
        let (bottom, stepdown) = (self.options.depth(), slot_stepdown(self.options));
        for index in 0..self.reliefs.len() {
            let top = self.depths[index];
            if top > bottom - SAME_DEPTH {
                continue;
            }
            moves.use_cutter(self.cutter);
            moves.move_above(self.reliefs[index].from());
            for depth in (Levels { top, bottom, stepdown }).depths() {
                moves.lower(depth);
                self.cut(moves, index);
            }
        }
    }

    fn cut(&mut self, moves: &mut MoveBuilder, index: usize) {
        let stroke = Curve::line(moves.place(), self.reliefs[index].to());
        moves.level([stroke, stroke.reversed()], moves.slot_feed(), Role::Wall);
        self.depths[index] = moves.depth();
    }
}
