//! Each kind of file, and each kind of fault, against areas and places known in closed form.

mod chains;
mod choices;
mod common;
#[cfg(all(feature = "dxf", feature = "svg"))]
mod damage;
#[cfg(feature = "dxf")]
mod dxf;
mod files;
#[cfg(all(feature = "dxf", feature = "svg"))]
mod order;
mod points;
#[cfg(feature = "svg")]
mod svg;
mod wkt;
