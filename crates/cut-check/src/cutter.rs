//! A tool, and the limits that it works under for a stretch of the path.

use std::ops::Range;

use nc_path::{Feed, Segment, Tip, Tool};

use crate::error::{Error, positive, require};
use crate::limits::Limits;
use crate::tolerance::FEED_MARGIN;

pub(crate) struct Cutter {
    pub(crate) tool: Tool,
    pub(crate) radius: f64,
    /// The length of a drill's point, and zero for an end mill.
    pub(crate) tip_length: f64,
    pub(crate) limits: Limits,
    /// Its moves, by their places in the whole path.
    pub(crate) moves: Range<usize>,
    /// The operation of a part that its moves are known to belong to.
    pub(crate) operation: Option<usize>,
}

impl Cutter {
    pub(crate) fn new(tool: Tool, limits: Limits, moves: Range<usize>) -> Result<Self, Error> {
        positive("cutter's diameter", tool.diameter())?;
        if !matches!(tool.tip(), Tip::Flat | Tip::Drill) {
            return Err(Error::Tip { tool: tool.number() });
        }
        if let Some(angle) = tool.tip_angle() {
            let is_cone = angle > 0.0 && angle <= 180.0;
            require(is_cone, "drill's tip angle", angle, "over 0° and at most 180°")?;
        }
        tool.flute_length().map_or(Ok(()), |length| positive("flute length", length))?;
        let (radius, tip_length) = (tool.radius(), tool.tip_length());
        Ok(Self { tool, radius, tip_length, limits, moves, operation: None })
    }

    pub(crate) fn is_drill(&self) -> bool {
        self.tool.tip() == Tip::Drill
    }

    /// Whether a move at `feed` is too fast to cut.
    pub(crate) fn is_fast(&self, feed: f64) -> bool {
        feed == f64::INFINITY || self.limits.feed.is_some_and(|limit| feed > limit * FEED_MARGIN)
    }

    /// How low its tip must have been to make room for the tip of `other` at `z`. A drill leaves a
    /// cone, in which only a point as long as its own fits to the bottom.
    pub(crate) fn depth_to_clear(&self, z: f64, other: &Self) -> f64 {
        z - (self.tip_length - other.tip_length).max(0.0)
    }
}

/// In mm/min, and infinite for a rapid.
pub(crate) fn feed_of(segment: &Segment) -> f64 {
    match segment.motion().feed() {
        Feed::PerMinute(feed) => feed,
        Feed::InverseTime(per_minute) => per_minute * segment.length(),
        _ => f64::INFINITY,
    }
}
