//! Refuses a job that is too large for its cutter, before any time goes into it.

use spline_eqd::Region;

use super::parameters::CutParameters;
use crate::error::Error;
use crate::options::Levels;

/// A job of this many moves takes minutes and gigabytes, and is more often a mistake of units.
const MOST_MOVES: usize = 5_000_000;
/// Even the smallest pocket takes about this many moves on each level.
const FEWEST_MOVES_PER_LEVEL: f64 = 8.0;

/// Checks that the walls of `region` can be followed on `levels`, and `floor` mm² cleared.
pub(crate) fn within_limit(
    region: &Region,
    floor: f64,
    levels: Levels,
    cut: &CutParameters,
) -> Result<(), Error> {
    // A long pass is as much work to plan and to check as many short ones, so it counts as many.
    let per_level = (region.perimeter() / cut.spacing).max(FEWEST_MOVES_PER_LEVEL);
    let walls = levels.count(cut.cutter.stepdown()) * per_level;
    let ramp_length = (levels.top - levels.bottom) / cut.descent.ramp_angle.tan();
    // A ramp counts as a move for each radius of its length, and the floor as a move for each
    // square of two spacings a side.
    let moves = walls + ramp_length / cut.radius() + floor / (2.0 * cut.spacing).powi(2);
    // An estimate that is not a number fails this test, and so is refused too.
    if moves <= MOST_MOVES as f64 {
        Ok(())
    } else {
        Err(Error::TooManyMoves { moves, limit: MOST_MOVES })
    }
}
