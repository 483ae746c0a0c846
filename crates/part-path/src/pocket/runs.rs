//! Joins the moves for the layers of a pocket.

use nc_path::{Feed, Operation};
use pocket_path::Options;

use super::relief::ReliefCutter;
use crate::moves::{MoveBuilder, place_of};

/// What one cutter does in one layer.
pub(super) struct Run {
    pub(super) is_finishing: bool,
    /// The depth of the layer's top.
    pub(super) top: f64,
    pub(super) moves: Operation,
}

/// Makes the runs from the top down, each roughing before its finishing. The cutter that makes the
/// walls cuts the corner reliefs as it comes to them.
pub(super) fn join(
    mut runs: Vec<Run>,
    mut reliefs: ReliefCutter,
    moves: &mut MoveBuilder,
    options: &Options,
) {
    let last_cutter = options.finisher().unwrap_or(options.rougher());
    // With one cutter and one set of settings, the pocket planner gives a slab's roughing and its
    // finishing as one run. The walls above must be finished before that, so each layer is
    // completed in turn.
    let finishes_last = options.second_cutter().or(options.finishing_settings()).is_some();
    let waits = |run: &Run| finishes_last && run.is_finishing;
    runs.sort_by(|a, b| {
        let by_layer = waits(a).cmp(&waits(b)).then(a.top.total_cmp(&b.top));
        by_layer.then(a.is_finishing.cmp(&b.is_finishing))
    });
    for run in runs {
        let cutter = if run.is_finishing { last_cutter } else { options.rougher() };
        moves.use_cutter(cutter);
        moves.move_above(place_of(run.moves.start()));
        for &motion in run.moves.moves() {
            let depth = -motion.end().z;
            if motion.feed() == Feed::Rapid && depth > moves.depth().max(0.0) {
                // The pocket planner knows nothing of the walls that stand above a slab's top.
                moves.approach(depth);
            } else {
                moves.push(motion);
            }
            if cutter == last_cutter {
                reliefs.cut_in_passing(moves);
            }
        }
    }
    reliefs.cut_the_rest(moves);
}
