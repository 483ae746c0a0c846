//! One line of a table, and its cells.

use unicode_normalization::UnicodeNormalization;

use crate::number::any_number;

const COMMENTS: [&str; 4] = ["#", "//", "%", "```"];
const TOTALS: [&str; 7] = ["total", "totals", "sum", "summe", "average", "mean", "итого"];
/// A line that is judged alone is split at spaces only if it has this many words, as X, Y and Z are.
const FEWEST_WORDS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Text(&'static str),
    /// A run of ASCII white space. A no-break space may then group thousands.
    Spaces,
    /// A run of any white space.
    AnySpaces,
}

/// A line of the file, or several if a quoted cell has a line break.
#[derive(Debug)]
pub struct Row<'a> {
    line: usize,
    text: &'a str,
    cells: Vec<&'a str>,
    pub(crate) separator: Separator,
}

impl<'a> Row<'a> {
    pub(crate) fn new(line: usize, text: &'a str, separator: Separator) -> Self {
        let mut cells = Vec::new();
        let mut rest = Some(text);
        while let Some(text) = rest {
            let cell;
            (cell, rest) = first_cell(text, separator);
            cells.push(cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}'));
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Self { line, text: text.trim(), cells, separator }
    }

    /// A line that is split at the semicolons, tabs, spaces or commas that it has itself, for
    /// tables that are pasted together from several sources. `line` is its number.
    pub fn alone(line: usize, text: &'a str) -> Self {
        // In "1,5 2,5 0,5" the commas are decimal, and in "1, 2, 3" or "1,2,3" they are not.
        let is_spaced = text.split_whitespace().count() >= FEWEST_WORDS
            && text.split_whitespace().all(|word| word.trim_matches(',') == word)
            && !(text.contains(',') && text.contains('('));
        let separator = match [";", "\t"].into_iter().find(|mark| text.trim().contains(mark)) {
            Some(mark) => Separator::Text(mark),
            None if is_spaced => Separator::AnySpaces,
            None => Separator::Text(","),
        };
        // A spreadsheet that took the whole line for one cell has put quotes round it.
        let mut row = match quoted(text.trim()) {
            Some((inside, "")) if separator != Separator::Text(",") => {
                Self::new(line, inside, separator)
            }
            _ => Self::new(line, text, separator),
        };
        // It has then doubled the quotes that the cells had.
        row.cells.iter_mut().for_each(|cell| *cell = cell.trim_matches('"'));
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        row
    }

    /// The number of its first line, from 1.
    pub const fn line(&self) -> usize {
        self.line
    }

    /// Its text, trimmed.
    pub const fn text(&self) -> &'a str {
        self.text
    }

    /// Its cells, trimmed and unquoted, without the empty ones at the end.
    pub fn cells(&self) -> &[&'a str] {
        &self.cells
    }

    /// One of its cells, which is empty if the row ends before it.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    /// How many cells are numbers.
    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| any_number(cell).is_some()).count()
    }

    /// Whether it has no cell with anything in it.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Whether it was split at spaces, so that one name may have become several cells.
    pub fn is_spaced(&self) -> bool {
        matches!(self.separator, Separator::Spaces | Separator::AnySpaces)
    }

    /// Whether it starts with `#`, `//` or `%`. `# note` is a comment.
    /// A spreadsheet's `#REF!` and a point's name `#1` are not.
    pub fn is_comment(&self) -> bool {
        let first = self.cell(0);
        let is_value = first.strip_prefix('#').is_some_and(|rest| {
            rest.starts_with(|c: char| c.is_ascii_digit())
                || rest.starts_with("##") && self.numbers() > 0
                || rest.ends_with(['!', '?']) && !rest.contains(char::is_lowercase)
                || rest.starts_with("N/A")
                || rest == "NV"
        });
        !is_value && COMMENTS.iter().any(|mark| first.starts_with(mark))
    }

    /// Whether a cell calls it a total or a mean of the other rows.
    pub fn is_total(&self) -> bool {
        let mut words = self.cells.iter().filter(|cell| cell.starts_with(char::is_alphabetic));
        words.any(|cell| TOTALS.contains(&normalised(cell).as_str()))
    }
}

/// A name as it is compared: in lower case, in one Unicode form, and without a final stop.
pub fn normalised(cell: &str) -> String {
    let cell = cell.trim_end_matches(['.', ':']);
    if cell.is_ascii() {
        cell.to_lowercase()
    } else {
        cell.nfkc().collect::<String>().to_lowercase()
    }
}

/// The first cell, and the text after its separator.
fn first_cell<'a>(text: &'a str, separator: Separator) -> (&'a str, Option<&'a str>) {
    let is_space = |c: char| match separator {
        Separator::AnySpaces => c.is_whitespace(),
        Separator::Text("\t") if c == '\t' => false,
        _ => c.is_ascii_whitespace(),
    };
    let split = |text: &'a str| {
        let parts = match separator {
            Separator::Text(mark) => text.split_once(mark),
            Separator::Spaces | Separator::AnySpaces => text.split_once(is_space),
        };
        parts.map_or((text, None), |(cell, rest)| (cell, Some(rest)))
    };
    let text = text.trim_start_matches(is_space);
    // Quotes count only round a whole cell. Elsewhere, as in 1/4", they are text.
    if let Some((inside, after)) =
        quoted(text.trim_start_matches('\u{a0}').trim_start_matches(is_space))
        && let (stray, rest) = split(after)
        && stray.trim().is_empty()
    {
        return (inside, rest);
    }
    split(text)
}

/// What is within the quotes that the text starts with, and what follows. `""` does not end them.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('"')?;
    let mut end = text.find('"')?;
    while text[end + 1..].starts_with('"') {
        end += 2 + text[end + 2..].find('"')?;
    }
    Some((&text[..end], &text[end + 1..]))
}
