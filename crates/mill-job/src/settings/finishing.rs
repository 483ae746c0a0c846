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
    /// Move every wall by this much: positive cuts more away, and negative less
    fit: Length = "0",
    /// Go round each finished wall once more, to take off what the cutter's bending left
    spring_pass: bool = "false",
    /// Diameter of a finishing cutter, T2; unless set, T1 finishes
    finish_tool: Option<Length> = "3",
    /// Stepover for finishing; with no T2, the stepover unless set
    finish_stepover: Step = "50%",
    /// Stepdown for finishing; with no T2, the stepdown unless set
    finish_stepdown: Step = "50%",
    /// Feed for finishing; unless set, T1's in proportion to the diameters
    finish_feed: Option<Feed> = "300",
    /// Plunge feed for finishing; unless set, T1's, which T2 scales as it does the feed
    finish_plunge_feed: Option<Feed> = "75",
    /// Link feed for finishing; unless set, T1's, which T2 scales as it does the feed
    finish_link_feed: Option<Feed> = "900",
    /// Full-width feed for finishing; unless set, T1's, which T2 scales as it does the feed
    finish_full_width_feed: Option<Feed> = "200",
    /// Spindle speed for finishing; unless set, T1's
    finish_rpm: Option<Rpm> = "16000",
}
