//! What every report spells alike.

use geo_types::Coord;
use serde_json::Value;

use crate::warning::Warning;

pub(super) const VERSION: u32 = 1;

pub(super) fn warnings(warnings: &[Warning]) -> Value {
    warnings.iter().filter(|warning| !warning.is_routine()).map(Warning::to_string).collect()
}

pub(super) fn each<T>(items: &[T], convert: impl Fn(&T) -> Value) -> Value {
    items.iter().map(convert).collect()
}

pub(super) fn place(place: Coord) -> [f64; 2] {
    [place.x, place.y].map(rounded)
}

/// To six decimals, and never −0.
pub(super) fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6 + 0.0
}

pub(super) fn text(report: Value) -> String {
    format!("{report:#}\n")
}
