//! Makes anyone's text harmless to a controller.

use nc_path::{Tip, Tool};

use super::spelling::spell_out;
use crate::Units;

/// The longest program name that every controller takes.
const LONGEST_NAME: usize = 16;

/// Lines of at most `width` letters, digits, spaces and `.-+=_`. There is no comma, which would
/// make `MSG,` and its kin commands. Controllers that want capitals may lack `_` as well.
pub(super) fn comment_lines(text: &str, width: usize, upper_case: bool) -> Vec<String> {
    let harmless = |c: char| match c {
        'a'..='z' if upper_case => c.to_ascii_uppercase(),
        'a'..='z' | 'A'..='Z' | '0'..='9' | '.' | '-' | '+' | '=' => c,
        '_' if upper_case => '-',
        '_' => '_',
        _ => ' ',
    };
    let text: String = spell_out(text).chars().map(harmless).collect();
    // A word that is longer than a line is broken, since the controller's limit is a hard one.
    let pieces = text.split_whitespace().flat_map(|word| {
        (0..word.len()).step_by(width).map(move |at| &word[at..word.len().min(at + width)])
    });
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + piece.len() <= width => line.extend([" ", piece]),
            _ => lines.push(piece.to_owned()),
        }
    }
    lines
}

/// A program's name: letters and digits, with `_` between words.
pub(super) fn identifier(name: &str, upper_case: bool) -> String {
    let name = spell_out(name);
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut name = words.collect::<Vec<_>>().join("_");
    name.truncate(LONGEST_NAME);
    if name.is_empty() {
        name.push_str("program");
    }
    if upper_case { name.to_ascii_uppercase() } else { name }
}

/// Tells the operator which tool to fit, in the program's unit.
pub(super) fn describe(tool: Tool, units: Units) -> String {
    let unit = if units == Units::Inches { "in" } else { "mm" };
    let length = |mm: f64| format!("{} {unit}", (mm / units.millimetres() * 1e4).round() / 1e4);
    let kind = match tool.tip() {
        Tip::Ball => "ball-end mill",
        Tip::Drill => "drill",
        _ => "end mill",
    };
    let mut text = format!("T{} = {} {kind}", tool.number(), length(tool.diameter()));
    text.extend(tool.tip_angle().map(|angle| format!(" - {angle} deg point")));
    text.extend(tool.flute_length().map(|flutes| format!(" - flutes {}", length(flutes))));
    text
}
