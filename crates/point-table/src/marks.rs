//! Tells a decimal mark from a mark between thousands, by the table's other numbers.

use crate::number::{COMMA, MARKS, POINT, any_number, reading};
use crate::row::{Row, Separator};

/// Why a cell has no value. The message is to follow the cell's text.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// It is no number in any notation.
    #[error("is not a number")]
    NotANumber,
    /// The table does not show what its point or comma stands for.
    #[error("may mean {decimal} or {grouped}; use one decimal mark, and no mark between thousands")]
    #[non_exhaustive]
    Ambiguous {
        /// Its value if that is a decimal mark.
        decimal: f64,
        /// Its value if that stands between thousands.
        grouped: f64,
    },
}

/// What a table's numbers show of how the point and the comma are used.
#[derive(Debug, Default)]
pub struct DecimalMarks {
    is_decimal: [bool; 2],
    groups: [bool; 2],
}

impl DecimalMarks {
    /// Looks at the cells of these columns.
    pub fn of(rows: &[Row], columns: &[usize]) -> Self {
        let mut marks = Self::default();
        let mut all_have_commas = true;
        // A cell that is a number with only one of the marks, such as 1,5, settles both.
        for cell in rows.iter().flat_map(|row| columns.iter().map(|&column| row.cell(column))) {
            if let Some(mark) = only_reading(cell) {
                marks.is_decimal[mark] |= cell.contains(MARKS[mark]);
                marks.groups[1 - mark] |= cell.contains(MARKS[1 - mark]);
            }
            all_have_commas &= cell.contains(',') || any_number(cell).is_none();
        }
        if marks.is_decimal == [false; 2] && marks.groups == [false; 2] {
            // Semicolons are what spreadsheets use where the comma is the decimal mark.
            let has_semicolons =
                rows.first().is_some_and(|row| row.separator == Separator::Text(";"));
            let has_commas =
                rows.iter().any(|row| columns.iter().any(|&c| row.cell(c).contains(',')));
            let is_comma = has_commas && (all_have_commas || has_semicolons);
            marks.is_decimal[usize::from(is_comma)] = true;
        }
        marks
    }

    /// The cell's value, or why it has none.
    pub fn value(&self, cell: &str) -> Result<f64, NumberError> {
        match readings(cell) {
            [None, None] => Err(NumberError::NotANumber),
            [Some(a), Some(b)] if a != b => {
                let mark = usize::from(cell.contains(','));
                let (decimal, grouped) = if mark == POINT { (a, b) } else { (b, a) };
                match (self.is_decimal[mark], self.groups[mark]) {
                    (true, false) => Ok(decimal),
                    (false, true) => Ok(grouped),
                    _ => Err(NumberError::Ambiguous { decimal, grouped }),
                }
            }
            [Some(value), _] | [_, Some(value)] => Ok(value),
        }
    }
}

fn readings(cell: &str) -> [Option<f64>; 2] {
    [reading(cell, POINT), reading(cell, COMMA)]
}

/// The one decimal mark with which the cell is a number.
fn only_reading(cell: &str) -> Option<usize> {
    match readings(cell) {
        [Some(_), None] => Some(POINT),
        [None, Some(_)] => Some(COMMA),
        _ => None,
    }
}
