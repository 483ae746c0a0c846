//! Text to rows of cells, whatever separates them.

use crate::row::{Row, Separator};

/// So many rows decide the separator.
const SAMPLE: usize = 500;
/// A comma comes last, because it may be a decimal mark.
const SEPARATORS: [Separator; 6] = [
    Separator::Text("\t"),
    Separator::Text(";"),
    Separator::Text("|"),
    Separator::Spaces,
    Separator::Text(", "),
    Separator::Text(","),
];
/// A separator is taken if it splits this share of as many rows into numbers as the best does.
const GOOD_ENOUGH: f64 = 0.75;
/// A quoted cell may run on for so many more lines. A stray quote then spoils no more than those.
const LONGEST_CELL: usize = 3;

/// Every row of a table, empty ones too, split at the one separator that suits the whole of it.
pub fn rows(text: &str) -> Vec<Row<'_>> {
    let records = records(text);
    let sample = || records.iter().filter(|(_, text)| !text.trim().is_empty()).take(SAMPLE);
    // Each separator scores the rows in which it finds at least an x and a y.
    let scores = SEPARATORS.map(|separator| {
        sample().filter(|&&(line, text)| Row::new(line, text, separator).numbers() >= 2).count()
    });
    // One bad cell must not hand the table to a separator that only cuts its numbers apart.
    let best = scores.iter().max().copied().unwrap_or_default();
    let chosen = scores
        .iter()
        .position(|&score| score as f64 >= GOOD_ENOUGH * best as f64)
        .unwrap_or_default();
    records.iter().map(|&(line, text)| Row::new(line, text, SEPARATORS[chosen])).collect()
}

/// The lines with their numbers, but for line breaks within quotes.
fn records(text: &str) -> Vec<(usize, &str)> {
    let has_odd_quotes = |line: &str| line.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
    let opens_a_cell = |line: &str| {
        let before = line.rsplit_once('"').map_or("", |(before, _)| before);
        has_odd_quotes(line) && (before.is_empty() || before.ends_with([',', ';', '\t']))
    };
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let mut records = Vec::new();
    let (mut line, mut offset) = (0, 0);
    while line < lines.len() {
        let closing =
            || lines[line + 1..].iter().take(LONGEST_CELL).position(|line| has_odd_quotes(line));
        let more = if opens_a_cell(lines[line]) { closing().map_or(0, |i| i + 1) } else { 0 };
        let length: usize = lines[line..=line + more].iter().map(|line| line.len()).sum();
        records.push((line + 1, &text[offset..offset + length]));
        (line, offset) = (line + more + 1, offset + length);
    }
    records
}
