//! What the check demands beyond the cutters' own steps and feeds.

use super::group::group;
use crate::value::Degrees;

group! {
    "Check";
    /// Most degrees of the cutter's front that may be in stock, entries apart; a slot has 180
    max_engagement: Option<Degrees> = "60",
    /// Let a cut pass max-engagement where it is slowed to hold stepover × feed
    allow_slowed: bool = "false",
}
