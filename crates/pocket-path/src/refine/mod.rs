mod assign_feeds;
mod cover_gaps;
mod coverage;
mod shortcut;
mod smooth_corners;
mod steady_load;

use cutter_space::CentreRegion;

pub(crate) use self::assign_feeds::assign_feeds;
pub(crate) use self::cover_gaps::cover_gaps;
pub(crate) use self::smooth_corners::smooth_corners;
pub(crate) use self::steady_load::feed_by_engagement;
use crate::model::{CutParameters, LevelPath};
use crate::options::{Effort, Pattern, Strategy};

pub(crate) fn refine(
    path: LevelPath,
    centres: &CentreRegion,
    cut: &CutParameters,
    strategy: Strategy,
) -> LevelPath {
    let mut path = cover_gaps(path, centres, cut.reach);
    let rounds = match (strategy.pattern, strategy.effort) {
        // A rounded way back would cut a little, in the wrong direction.
        (Pattern::OneWay, _) | (_, Effort::Quick) => 0,
        // The wider cuts beside a shortcut would be slowed by more than it saves.
        _ if cut.cutter.slows_at_full_width() => 0,
        (_, Effort::Normal) => 1,
        (_, Effort::High) => 3,
    };
    for _ in 0..rounds {
        path = smooth_corners(path, centres, cut);
    }
    assign_feeds(&path, centres, cut)
}
