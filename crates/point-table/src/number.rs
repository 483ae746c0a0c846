//! Numbers as people write them: with a decimal point or comma, and perhaps grouped in thousands.

use unicode_normalization::UnicodeNormalization;

pub(crate) const MARKS: [char; 2] = ['.', ','];
/// The places of the two in [`MARKS`].
pub(crate) const POINT: usize = 0;
pub(crate) const COMMA: usize = 1;
/// These only ever group thousands.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// A cell's value, if it is a number in any notation. Where it could be read in two ways, as
/// `1,200` can, the point is the decimal mark; [`DecimalMarks`](crate::DecimalMarks) knows better.
pub fn any_number(cell: &str) -> Option<f64> {
    finite(cell).or_else(|| reading(cell, POINT)).or_else(|| reading(cell, COMMA))
}

/// A cell's value if thousands are never grouped, so that a comma is a decimal mark: `1,200` is 1.2.
pub fn ungrouped_number(cell: &str) -> Option<f64> {
    finite(&cell.replace(',', ".").replace('−', "-"))
}

/// A number as programs write it. `nan` and `inf` are not numbers.
fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// The value if `MARKS[mark]` is the decimal mark.
pub(crate) fn reading(cell: &str, mark: usize) -> Option<f64> {
    // East Asian keyboards type digits at full width.
    let is_wide = |c| ('！'..='９').contains(&c);
    if cell.contains(is_wide) {
        return reading(&cell.nfkc().collect::<String>(), mark);
    }
    let (sign, digits) = match cell.strip_prefix(['-', '−', '–']) {
        Some(digits) => (-1.0, digits),
        None => (1.0, cell.strip_prefix('+').unwrap_or(cell)),
    };
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == MARKS[mark]) {
        return None;
    }
    let (whole, fraction) = match digits.split_once(MARKS[mark]) {
        // "1," is the start of a row whose cells are separated by commas.
        Some((_, "")) if mark == COMMA => return None,
        Some((whole, fraction)) => (whole, format!(".{fraction}")),
        None => (digits, String::new()),
    };
    // Groups of thousands have three digits each, after a first of one to three.
    let groups: Vec<&str> = whole.split(|c| c == MARKS[1 - mark] || SPACERS.contains(&c)).collect();
    let is_grouped_well = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
    if groups.len() > 1 && !is_grouped_well {
        return None;
    }
    finite(&(groups.concat() + &fraction)).map(|value| sign * value)
}
