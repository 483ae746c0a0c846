//! What the machinist should know before running a program.

mod drawing;
mod kind;
mod part;
mod program;
mod settings;
mod uncut;

pub(crate) use drawing::{of_drawing, of_placing};
pub use kind::Warning;
pub(crate) use part::{of_loose_pieces, of_operations, of_planned, of_setup};
pub(crate) use program::of_program;
pub use settings::Doubt;
pub(crate) use settings::{about_cutting, about_units};
pub use uncut::Uncut;
