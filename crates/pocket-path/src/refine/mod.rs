mod assign_feeds;
mod bridge;
mod cover_gaps;
mod coverage;
mod find_gaps;
mod front;
mod local_load;
mod search;
mod section;
mod smooth_corners;
mod steady_load;
mod window;

pub(crate) use self::assign_feeds::{assign_feeds, shorten_idle_links};
pub(crate) use self::cover_gaps::cover_gaps;
pub(crate) use self::smooth_corners::smooth_corners;
pub(crate) use self::steady_load::feed_by_engagement;
use crate::model::{CutParameters, LevelPath};
use crate::options::Effort;
use crate::route::LinkFinder;

/// All the later passes, in their order, for a path that goes round every wall and has no gaps.
pub(crate) fn refine(
    path: LevelPath,
    links: &LinkFinder,
    cut: &CutParameters,
    effort: Effort,
) -> LevelPath {
    // These steps only keep the floor covered, which is why the gaps come first. The feeds come
    // last, since any change to the path changes what the cutter meets after it.
    let mut path = shorten_idle_links(&path, links, cut);
    // A later round takes the corners that the shortcuts of the one before have made or freed.
    let rounds = effort.smoothing_rounds();
    for _ in 0..rounds {
        path = smooth_corners(path, links.centres, cut);
    }
    assign_feeds(&path, cut)
}
