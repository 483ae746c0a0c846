//! Text, however an editor saved it, and numbers as text.

use std::path::Path;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

pub(crate) fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

/// The text, with `\n` ending its lines. A byte of a legacy code page becomes U+FFFD, which
/// does no harm in a comment.
pub(crate) fn decode(bytes: &[u8]) -> String {
    // A byte-order mark overrides this guess.
    let encoding = match bytes {
        [_, 0, ..] => UTF_16LE,
        [0, _, ..] => UTF_16BE,
        _ => UTF_8,
    };
    let (text, ..) = encoding.decode(bytes);
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// To three decimals, without zeros at the end.
pub fn figure(value: f64) -> String {
    // Adding zero turns −0 into 0.
    ((value * 1000.0).round() / 1000.0 + 0.0).to_string()
}

/// A file's name without its folder.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
