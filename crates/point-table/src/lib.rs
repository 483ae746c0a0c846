#![doc = include_str!("../README.md")]

mod marks;
mod number;
mod row;
mod table;
mod text;

pub use marks::{DecimalMarks, NumberError};
pub use number::{any_number, ungrouped_number};
pub use row::{Row, normalised};
pub use table::rows;
pub use text::{decode, decode_or};
