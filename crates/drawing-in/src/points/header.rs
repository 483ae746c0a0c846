//! The row that names the columns, and what the top of a table says about units.

use point_table::{Row, normalised};

use crate::{Error, Position, Units};

/// The header is within so many rows of the top.
const DEEPEST: usize = 200;

const CONTOUR: [&str; 20] = [
    "contour",
    "contours",
    "loop",
    "ring",
    "curve",
    "path",
    "shape",
    "outline",
    "polygon",
    "polyline",
    "boundary",
    "island",
    "hole",
    "outer",
    "inner",
    "pocket",
    "kontur",
    "contorno",
    "контур",
    "остров",
];
const CORNER: [&str; 7] = ["corner", "corners", "sharp", "kink", "ecke", "угол", "излом"];

/// What a column's name says that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    X,
    Y,
    Z,
    Contour,
    Corner,
    Units,
    Unknown,
}

#[derive(Debug)]
pub(super) struct Header<'a> {
    row: &'a Row<'a>,
    /// The row's index, and the row of units below it.
    index: usize,
    units_row: Option<&'a Row<'a>>,
    /// The words of each column's name.
    names: Vec<Vec<String>>,
}

impl<'a> Header<'a> {
    /// The last row above the numbers that names an x and a y.
    pub(super) fn find(rows: &'a [Row<'a>]) -> Result<Option<Self>, Error> {
        let mut found: Option<Self> = None;
        for (index, row) in rows.iter().enumerate().take(DEEPEST) {
            if row.numbers() >= 2 {
                // A title may hold numbers too, so only a row of nothing else ends the search.
                if let Some(header) = found.take_if(|header| header.fits(row)) {
                    return header.checked().map(Some);
                } else if row.numbers() == row.cells().len() {
                    return Ok(None);
                }
                continue;
            }
            let units_row = rows.get(index + 1).filter(|row| is_row_of_units(row));
            let header = Self { row, index, units_row, names: names(row) };
            if header.column(Role::X).is_some() && header.column(Role::Y).is_some() {
                found = Some(header);
            }
        }
        Ok(found)
    }

    /// The index of the first row below it.
    pub(super) fn end(&self) -> usize {
        self.index + 1 + usize::from(self.units_row.is_some())
    }

    pub(super) fn width(&self) -> usize {
        self.names.len()
    }

    pub(super) fn role(&self, column: usize) -> Role {
        self.names.get(column).map_or(Role::Unknown, |words| role(words))
    }

    pub(super) fn column(&self, role: Role) -> Option<usize> {
        (0..self.width()).find(|&column| self.role(column) == role)
    }

    pub(super) fn is_repeated_by(&self, row: &Row) -> bool {
        row.cells() == self.row.cells()
            || self.units_row.is_some_and(|units| row.cells() == units.cells())
    }

    /// A title such as "Table of x and y" has more words than a row has cells.
    fn fits(&self, row: &Row) -> bool {
        let last = self.column(Role::X).max(self.column(Role::Y));
        !self.row.is_spaced() || last.is_some_and(|last| last < row.cells().len())
    }

    fn checked(self) -> Result<Self, Error> {
        let count = |role| (0..self.width()).filter(|&column| self.role(column) == role).count();
        if count(Role::X) > 1 || count(Role::Y) > 1 {
            let cause = "more than one column is named x, or y; \
                         put all contours in one pair of columns, one below another";
            return Err(Error::at(Position::Line(self.row.line()), cause));
        }
        Ok(self)
    }
}

/// The units that the names of x and y, a row or column of units, or a line "Units: ..." give.
pub(super) fn units(rows: &[Row], header: Option<&Header>) -> Result<Option<Units>, Error> {
    let mut stated: Vec<(Units, &Row)> = Vec::new();
    for row in rows.iter().take_while(|row| row.numbers() < 2) {
        let words = words(row.text());
        let is_statement = words.iter().any(|word| word == "unit" || word == "units");
        let is_note = words.ends_with(&["in".to_owned(), "inches".to_owned()]);
        stated.extend(unit(&words).filter(|_| is_statement || is_note).map(|units| (units, row)));
    }
    if let Some(header) = header {
        for column in [Role::X, Role::Y].into_iter().filter_map(|role| header.column(role)) {
            let below = header.units_row.map(|row| words(row.cell(column))).unwrap_or_default();
            let named = unit(&header.names[column]).or_else(|| unit(&below));
            stated.extend(named.map(|units| (units, header.row)));
        }
        if let Some(column) = header.column(Role::Units) {
            let body = rows[header.end()..].iter();
            stated.extend(body.filter_map(|row| Some((unit(&words(row.cell(column)))?, row))));
        }
    }
    match stated.iter().find(|(units, _)| *units != stated[0].0) {
        Some((other, row)) => {
            let cause = format!("the table is in both {} and {other}; use one unit", stated[0].0);
            Err(Error::at(Position::Line(row.line()), cause))
        }
        None => Ok(stated.first().map(|&(units, _)| units)),
    }
}

/// Whether a caption is one like "Island 2".
pub(super) fn names_a_contour(row: &Row) -> bool {
    words(row.text()).first().is_some_and(|word| CONTOUR.contains(&word.as_str()))
}

fn is_row_of_units(row: &Row) -> bool {
    // A dash stands for no unit.
    let is_dashes = || row.cells().iter().all(|cell| cell.trim_matches(['-', '–', '—']).is_empty());
    let has_unit = || row.cells().iter().any(|cell| unit(&words(cell)).is_some());
    row.numbers() == 0 && !row.is_empty() && (is_dashes() || has_unit())
}

/// The last unit among the words, so that "x in mm" is not in inches.
fn unit(words: &[String]) -> Option<Units> {
    words.iter().rev().find_map(|word| match word.as_str() {
        "point" | "points" | "pt" => None,
        "мм" => Some(Units::MILLIMETRES),
        "см" => Some(Units::CENTIMETRES),
        "zoll" => Some(Units::INCHES),
        "um" | "μm" | "micron" | "microns" => Some(Units::MICROMETRES),
        "mil" | "mils" | "thou" => Some(Units::MILS),
        word => word.parse().ok(),
    })
}

fn names(row: &Row) -> Vec<Vec<String>> {
    let mut names: Vec<Vec<String>> = Vec::new();
    for (column, cell) in row.cells().iter().enumerate() {
        // Between spaces, "# x (mm) y (mm)" is two names.
        let is_aside = row.is_spaced() && cell.starts_with(['(', '[']);
        match names.last_mut() {
            Some(name) if is_aside => name.extend(words(cell)),
            _ if row.is_spaced() && column == 0 && row.is_comment() && words(cell).is_empty() => {}
            _ => names.push(words(cell)),
        }
    }
    names
}

/// The words of a name: `PosX_mm` has three.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in name.chars() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    let name = normalised(&spaced);
    name.split(|c: char| !c.is_alphabetic()).filter(|w| !w.is_empty()).map(str::to_owned).collect()
}

fn role(words: &[String]) -> Role {
    let has = |names: &[&str]| words.iter().any(|word| names.contains(&word.as_str()));
    // The second of each is the Cyrillic letter that looks the same.
    match (
        has(&["x", "х", "xcoord", "xpos", "easting"]),
        has(&["y", "у", "ycoord", "ypos", "northing"]),
    ) {
        (true, false) => Role::X,
        (false, true) => Role::Y,
        _ if has(&["z", "zcoord", "zpos", "elevation"]) => Role::Z,
        _ if has(&CORNER) => Role::Corner,
        _ if has(&CONTOUR) && !has(&["point", "vertex"]) => Role::Contour,
        _ if has(&["unit", "units"]) => Role::Units,
        _ => Role::Unknown,
    }
}
