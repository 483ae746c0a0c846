//! From the user's words to the typed values of the settings.

mod choice;
mod drawing;
mod field;
mod part;
mod quantity;

pub use choice::*;
pub use drawing::Factor;
pub use field::PostSource;
pub(crate) use field::{Bare, Count, Field, Kind, Value};
pub use part::*;
pub use quantity::*;
