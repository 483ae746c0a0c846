#![doc = include_str!("../README.md")]

mod hole;
mod machine;
mod motion;
mod point;
mod segment;
mod tool;
mod toolpath;

pub use hole::Hole;
pub use machine::Machine;
pub use motion::{Feed, Move, Role, Shape, Turn};
pub use point::Point;
pub use segment::Segment;
pub use tool::{Tip, Tool};
pub use toolpath::{Operation, Toolpath};
