//! Gives a level's path its final feeds, just before it becomes moves.

use std::borrow::Cow;

use stock_model::Stock;

use super::builder::MoveBuilder;
use crate::model::LevelPath;
use crate::refine::feed_by_engagement;

impl MoveBuilder<'_> {
    /// `paths`, which take turns on the levels of one area, slowed where their cuts are too wide.
    /// Every level meets the same stock, and so this is worked out once for all of them.
    pub(crate) fn with_feeds<'p>(
        &mut self,
        paths: &'p [LevelPath],
        is_from_side: bool,
    ) -> Cow<'p, [LevelPath]> {
        let (cut, radius) = (self.cut, self.cut.radius());
        if !cut.steady_load && self.stock.is_none() {
            return Cow::Borrowed(paths);
        }
        // A path that comes in from cleared floor meets only what the earlier cuts have left.
        if let (Some(stock), [path], true) = (&mut self.stock, paths, is_from_side) {
            return vec![feed_by_engagement(path, stock, cut)].into();
        }
        // The paths that come later must still know what this one removes.
        if let Some(stock) = &mut self.stock {
            paths[0].iter().for_each(|segment| stock.cut(&segment.trace(), radius));
        }
        // A path that goes down into stock has nothing but stock round it.
        let in_solid =
            |path: &LevelPath| feed_by_engagement(path, &mut Stock::everywhere(radius), cut);
        paths.iter().map(in_solid).collect()
    }
}
