//! How messages write lengths, places, lists and pieces of the file.

use std::fmt;

use geo_types::Coord;

/// A list in a message names no more than this many things.
const LONGEST_LIST: usize = 20;
/// A quotation from the file has no more than this many characters.
const LONGEST_QUOTE: usize = 40;

/// A length, to about three figures.
pub(crate) struct Length(pub(crate) f64);

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, unit) = if self.0 >= 1000.0 { (self.0 / 1000.0, "m") } else { (self.0, "mm") };
        let decimals = (2.0 - value.log10().floor()).clamp(0.0, 7.0) as usize;
        write!(f, "{} {unit}", rounded(value, decimals))
    }
}

/// A size that a user may type again, to a micrometre.
pub(crate) struct Millimetres(pub(crate) f64);

impl fmt::Display for Millimetres {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} mm", rounded(self.0, 3))
    }
}

/// A position in the drawing, to a micrometre.
pub(crate) struct Place(pub(crate) Coord);

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", rounded(self.0.x, 3), rounded(self.0.y, 3))
    }
}

fn rounded(value: f64, decimals: usize) -> f64 {
    let scale = 10_f64.powi(decimals as i32);
    // Adding zero turns -0 into 0.
    (value * scale).round() / scale + 0.0
}

pub(crate) fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(LONGEST_LIST);
    let named = items.take(LONGEST_LIST).collect::<Vec<_>>().join(", ");
    if more == 0 { named } else { format!("{named} and {more} more") }
}

/// A piece of the file, cut short and with control characters escaped.
pub(crate) fn quote(text: &str) -> String {
    let start: String = text.chars().take(LONGEST_QUOTE).collect();
    let dots = if start.len() < text.len() { "..." } else { "" };
    format!("{start:?}{dots}")
}

/// "1 gap", "2 gaps".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
