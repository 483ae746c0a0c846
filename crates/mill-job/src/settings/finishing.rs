//! The stock to leave, and the cutter that takes it off.

use super::group::group;
use crate::value::{Feed, Length, Rpm, Step};

group! {
    "Finishing";
    /// Stock to leave on the walls: the least that roughing leaves
    allowance: Length = "0",
    /// Most stock to leave on the walls; unless set, the allowance
    allowance_max: Option<Length> = "0.5",
    /// Stock to leave on the floor
    floor_allowance: Length = "0",
    /// Rough only, so that the stock to leave stays standing
    rough_only: bool = "false",
    /// Diameter of a finishing cutter, T2; unless set, T1 finishes
    finish_tool: Option<Length> = "3",
    /// T2's stepover
    finish_stepover: Step = "50%",
    /// T2's stepdown
    finish_stepdown: Step = "50%",
    /// T2's feed; unless set, T1's in proportion to the diameters
    finish_feed: Option<Feed> = "300",
    /// T2's plunge feed; unless set, T1's in proportion to the feeds
    finish_plunge_feed: Option<Feed> = "75",
    /// T2's link feed; unless set, T1's in proportion to the feeds
    finish_link_feed: Option<Feed> = "900",
    /// T2's slotting feed; unless set, T1's in proportion to the feeds
    finish_full_width_feed: Option<Feed> = "200",
    /// T2's spindle speed; unless set, T1's
    finish_rpm: Option<Rpm> = "16000",
}
