//! A pocket in a free-form surface, for a ball-end cutter on three axes.

mod build;
mod centres;
mod chart;
mod check;
mod layout;
mod limits;
mod moves;
mod options;
mod route;

pub use layout::Pocket;
pub use options::Options;
pub use route::Route;
