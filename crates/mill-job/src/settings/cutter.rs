//! The first cutter, with its steps and feeds.

use super::group::group;
use crate::value::{Depth, Feed, Length, Rpm, Step};

group! {
    "Cutter";
    /// Diameter of the flat end mill, or of the drill (required)
    tool: Option<Length> = "6",
    /// Depth of the cut below the stock's top (required)
    depth: Option<Depth> = "3",
    /// Width of cut: the greatest distance between neighbouring passes; unless set, 20% with the adaptive pattern
    stepover: Step = "50%",
    /// Hold the stepover in corners and at the ends of rows too, where turns are otherwise cut short
    strict_stepover: bool = "false",
    /// Depth of cut: the greatest depth of one level; unless set, 100% with the adaptive pattern
    stepdown: Step = "50%",
    /// Feed in the cut
    feed: Feed = "600",
    /// Greatest speed down into stock; unless set, 150 or the feed if that is lower
    plunge_feed: Option<Feed> = "150",
    /// Feed over cleared floor; unless set, three times the feed
    link_feed: Option<Feed> = "1800",
    /// Slotting feed: a slower one for entries and cuts at full width; unless set, the feed
    full_width_feed: Option<Feed> = "400",
    /// Slow down wherever the cut is wider than the stepover, so that the rate of removal never rises
    steady_load: bool = "false",
    /// Spindle speed
    rpm: Rpm = "10000",
}
