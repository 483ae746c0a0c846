#![doc = include_str!("../README.md")]

mod assemble;
mod canonical;
mod chain;
mod choice;
mod circle;
mod colour;
mod detect;
mod document;
mod drawing;
mod duplicates;
#[cfg(feature = "dxf")]
mod dxf;
mod error;
#[cfg(any(feature = "dxf", feature = "svg"))]
mod flatten;
mod format;
mod groups;
mod index;
mod inventory;
mod left_out;
mod limits;
mod nesting;
mod options;
mod outlines;
mod overlay;
mod points;
mod polyline;
mod position;
mod sketch;
#[cfg(feature = "svg")]
mod svg;
mod text;
mod tolerances;
mod units;
mod warning;
mod wkt;
mod words;

use std::path::Path;

pub use choice::{Choice, Contours, Fills, Overlaps};
pub use circle::Circle;
pub use colour::Colour;
pub use document::Document;
pub use drawing::{Drawing, Layer};
pub use error::Error;
pub use format::Format;
pub use inventory::{CircleSize, Contents, Inventory};
pub use left_out::LeftOut;
pub use options::Options;
pub use outlines::{Gap, Outlines};
pub use position::Position;
pub use spline_eqd::Region;
pub use units::{Units, UnitsSource};
pub use warning::Warning;

/// Reads the drawing at `path`. The content decides the format; the name only breaks a tie.
pub fn read(path: impl AsRef<Path>, options: &Options) -> Result<Drawing, Error> {
    Document::read(path, options)?.choose(&options.choice)
}

/// Reads a drawing from the content of its file.
pub fn read_bytes(bytes: impl AsRef<[u8]>, options: &Options) -> Result<Drawing, Error> {
    Document::from_bytes(bytes, options)?.choose(&options.choice)
}
