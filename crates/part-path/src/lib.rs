#![doc = include_str!("../README.md")]

mod bore;
mod contour;
mod corners;
mod drill;
mod error;
mod face;
mod hole;
mod levels;
mod moves;
mod operation;
mod order;
mod outcome;
mod plan;
mod pocket;
mod profile;
mod regions;
mod stock;
mod tabs;
mod tools;
mod warning;
mod workpiece;

pub use bore::Bore;
pub use contour::{Contour, Side};
pub use corners::{Corners, Relief};
pub use drill::Drill;
pub use error::{Error, ErrorKind};
pub use face::Face;
pub use hole::Hole;
pub use operation::{Operation, Work};
pub use outcome::{Part, Step};
pub use plan::{plan, plan_with_progress, tools};
pub use pocket::Pocket;
pub use profile::Profile;
pub use stock::Stock;
pub use tabs::{Tab, Tabs};
pub use warning::Warning;
