#![doc = include_str!("../README.md")]

mod html;
mod layer;
mod mark;
mod picture;
mod stages;
mod stock;
mod style;
mod svg;
mod text;
mod track;
mod unit;

pub use mark::Mark;
pub use picture::Picture;
pub use stages::Stages;
