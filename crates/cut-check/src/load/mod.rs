//! What the cutters meet along the way: their engagement, and the figures that follow from it.
//!
//! `cleared` lists the earlier cuts beside a cut, `front` finds the engagement at one position,
//! `profile` chooses the positions, `tally` sums them, and `measure` does so for the whole path.

mod cleared;
mod figures;
mod front;
mod measure;
mod overrun;
mod profile;
mod tally;
mod travel;
mod wall_pass;

pub use figures::{Engagement, Load, SlowedCut};
pub(crate) use measure::{Measured, measure};
pub(crate) use travel::Travel;
pub(crate) use wall_pass::WallPass;
