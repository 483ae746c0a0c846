//! Which rapids cannot be left to the controller, whose G0 need not be straight.

use nc_path::{Feed, Operation};

use super::precision::Precision;

/// The feed that stands in for such a rapid.
pub(super) fn fastest_feed(operation: &Operation) -> Option<f64> {
    let feeds = operation.moves().iter().filter_map(|motion| match motion.feed() {
        Feed::PerMinute(feed) => Some(feed),
        _ => None,
    });
    feeds.reduce(f64::max)
}

/// Whether a rapid's level part is at or below the stock's top.
pub(super) fn is_low([from, to]: [[i64; 3]; 2], precision: &Precision) -> bool {
    from[2].max(to[2]) <= precision.stock_top
}

pub(super) fn is_low_diagonal(ends @ [from, to]: [[i64; 3]; 2], precision: &Precision) -> bool {
    is_low(ends, precision) && from[0] != to[0] && from[1] != to[1]
}
