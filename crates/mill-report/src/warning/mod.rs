//! What the machinist should know before running a program.

mod drawing;
mod kind;
mod program;

pub(crate) use drawing::of_drawing;
pub use kind::Warning;
pub(crate) use program::of_program;
