//! A file's entities, grouped by the properties that a choice can ask for.

#[cfg(any(feature = "dxf", feature = "svg"))]
mod collector;
mod group;
mod selection;

#[cfg(any(feature = "dxf", feature = "svg"))]
pub(crate) use self::collector::Collector;
pub(crate) use self::group::{Groups, LayerMatch};
#[cfg(any(feature = "dxf", feature = "svg"))]
pub(crate) use self::group::{OnLayer, Properties};
pub(crate) use self::selection::Selection;
