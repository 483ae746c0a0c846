//! Divides a path's length into entering, cutting and idle travel.

use nc_path::{Feed, Segment, Shape, Toolpath};

use crate::cut::is_level;
use crate::cutter::{Cutter, feed_of};
use crate::moves::{is_in_stock, with_cutters};
use crate::tolerance::SAME_HEIGHT;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Travel {
    pub(crate) entries: usize,
    pub(crate) straight_plunges: usize,
    pub(crate) entry_length: f64,
    pub(crate) cutting_length: f64,
    pub(crate) idle_length: f64,
    pub(crate) heavy_length: f64,
    pub(crate) full_width_length: f64,
}

impl Travel {
    /// The entries, and the length of all but the level cuts, for which the stock must be known.
    pub(super) fn by_moves_alone(path: &Toolpath, cutters: &[Cutter]) -> Self {
        let mut travel = Self::default();
        // Rapids above the stock count only between other moves, so they wait for the next of those.
        let (mut begun, mut rapids) = (false, 0.0);
        for (segment, (_, cutter)) in with_cutters(path, cutters) {
            let (from, to) = (segment.start().z, segment.end().z);
            if segment.motion().feed() == Feed::Rapid && from.min(to) > 0.0 {
                rapids += if begun { segment.length() } else { 0.0 };
                continue;
            }
            begun = true;
            travel.idle_length += std::mem::take(&mut rapids);
            travel.entries += usize::from(from >= -SAME_HEIGHT && to < -SAME_HEIGHT);
            if !is_in_stock(&segment) || cutter.is_fast(feed_of(&segment)) {
                travel.idle_length += segment.length();
            } else if !is_level(from, to) {
                travel.entry_length += segment.length() * entering_share(&segment);
                travel.idle_length += segment.length() * (1.0 - entering_share(&segment));
            }
        }
        travel
    }
}

/// All of a line that descends into the stock counts, and of a helix the part below the top.
fn entering_share(segment: &Segment) -> f64 {
    let (from, to) = (segment.start().z, segment.end().z);
    match segment.motion().shape() {
        _ if to > from => 0.0,
        Shape::Line => 1.0,
        _ => (from.min(0.0) - to) / (from - to),
    }
}
