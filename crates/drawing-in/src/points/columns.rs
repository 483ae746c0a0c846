//! Which column holds what: by the header's names, and failing that by the values.

use std::hash::{DefaultHasher, Hash, Hasher};

use geo_types::Coord;
use point_table::{DecimalMarks, Row, any_number, normalised};

use super::header::{Header, Role};
use super::point::{FEWEST_POINTS, Point};
use crate::words::quote;
use crate::{Error, Position};

/// Columns beyond so many are not examined.
const WIDEST: usize = 64;
/// A column is one of numbers if this share of its cells are, so that a bad cell gets its own error.
const NUMERIC_SHARE: f64 = 0.75;

const YES: [&str; 12] =
    ["1", "corner", "c", "sharp", "*", "x", "yes", "y", "true", "ja", "wahr", "да"];
const NO: [&str; 11] =
    ["0", "smooth", "s", "curve", "-", "no", "n", "false", "nein", "falsch", "нет"];
/// What programs write in place of a number.
const MISSING: [&str; 7] = ["nan", "na", "n/a", "inf", "infinity", "null", "none"];

#[derive(Debug, Default)]
pub(super) struct Columns {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) z: Option<usize>,
    contour: Option<usize>,
    corner: Option<usize>,
    index: Option<usize>,
    /// Columns of unknown meaning whose values come in runs, as contours' names would.
    runs: Vec<usize>,
    /// No row may have a number from this column on.
    width: usize,
    /// The line at which the columns were guessed, and the guess.
    pub(super) doubt: Option<(usize, String)>,
}

impl Columns {
    pub(super) fn named(header: &Header, body: &[Row]) -> Self {
        let mut columns = Self {
            x: header.column(Role::X).unwrap_or_default(),
            y: header.column(Role::Y).unwrap_or_default(),
            z: header.column(Role::Z),
            contour: header.column(Role::Contour),
            corner: header.column(Role::Corner),
            width: header.width(),
            ..Self::default()
        };
        let data = Data::new(body);
        for column in
            (0..data.width()).filter(|&c| matches!(header.role(c), Role::Unknown | Role::Z))
        {
            columns.adopt(column, &data);
        }
        columns
    }

    pub(super) fn guessed(body: &[Row]) -> Result<Self, Error> {
        let data = Data::new(body);
        let numeric: Vec<usize> = (0..data.width()).filter(|&c| data.is_numeric(c)).collect();
        let mut rest = &numeric[..];
        // Leading columns that number the points or the contours are passed over, as long as two
        // columns are left and the second of them could be y.
        while let [first, _, y, ..] = *rest
            && (data.counts(first) || data.numbers_contours(first))
            && !data.is_constant(y)
        {
            rest = &rest[1..];
        }
        let (&[x, y, ref after @ ..], Some(first)) = (rest, data.0.first()) else {
            let line = body.iter().find(|row| !row.is_empty()).map_or(1, |row| row.line());
            let cause = "this is not a DXF, an SVG or WKT, and has no two columns of numbers \
                         to read as x and y";
            return Err(Error::at(Position::Line(line), cause));
        };
        // One more column that varies freely is Z. With two, any pair might be x and y.
        let mut varied = after.iter().copied().filter(|&c| !data.has_runs(c) && !data.counts(c));
        let (z, width) = (varied.next(), numeric[numeric.len() - 1] + 1);
        if varied.next().is_some() {
            let cause = "it is not clear which columns are x and y; name them in a header";
            return Err(Error::at(Position::Line(first.line()), cause));
        }
        let mut columns = Self { x, y, z, width, ..Self::default() };
        // A third column of only ones and zeros marks corners.
        if let Some(flags) = z.filter(|&z| data.cells(z).all(|cell| mark(cell).is_some())) {
            (columns.z, columns.corner) = (None, Some(flags));
        }
        (0..data.width()).filter(|c| ![x, y].contains(c)).for_each(|c| columns.adopt(c, &data));
        // Constant columns leave no doubt, and so need no warning.
        if numeric.iter().any(|&c| c != x && c != y && !data.is_constant(c)) {
            let corners = columns.corner.map(|c| format!(", and {} as corner marks", c + 1));
            let reading = format!(
                "there is no header, so columns {} and {} were read as x and y{}",
                x + 1,
                y + 1,
                corners.unwrap_or_default()
            );
            columns.doubt = Some((first.line(), reading));
        }
        Ok(columns)
    }

    /// Finds a use for a column that has no telling name.
    fn adopt(&mut self, column: usize, data: &Data) {
        let is_corner =
            |cell: &str| ["corner", "c", "sharp", "*"].contains(&normalised(cell).as_str());
        if data.cells(column).any(is_corner)
            && data.cells(column).all(|cell| cell.is_empty() || mark(cell).is_some())
        {
            self.corner.get_or_insert(column);
        } else if data.counts(column) {
            self.index.get_or_insert(column);
        } else if data.has_runs(column) && !data.is_constant(column) {
            self.runs.push(column);
        }
    }

    /// Whether a row is a title or a caption, and not a point with something wrong in it.
    pub(super) fn is_caption(&self, row: &Row) -> bool {
        let [x, y] = [self.x, self.y].map(|column| row.cell(column));
        let is_value = |cell: &str| is_number(cell) || MISSING.contains(&normalised(cell).as_str());
        if is_value(x) || !row.text().contains(char::is_alphabetic) {
            return false;
        }
        let has_digits = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
        let is_one_phrase = row.cells().len() == 1 || row.is_spaced();
        let is_words = row.cell(0).starts_with(char::is_alphabetic);
        // A caption is a phrase that starts with a word, or a row with nothing like a coordinate
        // where x and y belong. Anything else is left to fail as a point, with its line.
        (is_one_phrase && is_words && (row.numbers() < 2 || !has_digits(x)))
            || !(has_digits(x) || has_digits(y) || is_value(y) || x.starts_with('#'))
    }

    /// The row's point, in the file's units.
    pub(super) fn point(&self, row: &Row, marks: &DecimalMarks) -> Result<Point, Error> {
        let wrong = |cause: String| Error::at(Position::Line(row.line()), cause);
        let coordinate = |name: &str, column: usize| match row.cell(column) {
            "" => Err(wrong(format!("{name} is missing from {}", quote(row.text())))),
            cell => marks
                .value(cell)
                .map_err(|why| wrong(format!("{name} is {}, which {why}", quote(cell)))),
        };
        let place = Coord { x: coordinate("x", self.x)?, y: coordinate("y", self.y)? };
        // Extra numbers are what decimal commas look like in a table split at commas.
        let mut beyond = (self.width..row.cells().len()).filter(|&c| Some(c) != self.corner);
        if beyond.any(|column| is_number(row.cell(column))) {
            return Err(wrong(format!(
                "{} has more numbers than the table has columns; name every column in a header, \
                 and with decimal commas separate the cells by semicolons",
                quote(row.text())
            )));
        }
        let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
        let corner = match cell(self.corner) {
            "" => None,
            cell => Some(mark(cell).ok_or_else(|| {
                wrong(format!("the corner mark {} is not known; use 1 or 0", quote(cell)))
            })?),
        };
        let mut rest = DefaultHasher::new();
        self.runs.iter().for_each(|&column| name(row.cell(column)).hash(&mut rest));
        Ok(Point {
            place,
            line: row.line(),
            corner,
            rows_above: 0,
            contour: name(cell(self.contour)),
            index: any_number(cell(self.index)),
            rest: rest.finish(),
        })
    }
}

/// A cell as a name, so that `1.0` is `1` and `Outer` is `outer`.
fn name(cell: &str) -> String {
    let whole = any_number(cell).filter(|value| value.fract() == 0.0);
    whole.map_or_else(|| normalised(cell), |value| value.to_string())
}

fn mark(cell: &str) -> Option<bool> {
    let name = name(cell);
    let is_yes = YES.contains(&name.as_str());
    (is_yes || NO.contains(&name.as_str())).then_some(is_yes)
}

/// The rows that look like points.
struct Data<'a>(Vec<&'a Row<'a>>);

impl<'a> Data<'a> {
    fn new(body: &'a [Row<'a>]) -> Self {
        let is_point = |row: &&Row| row.numbers() >= 2 && !row.is_comment() && !row.is_total();
        Self(body.iter().filter(is_point).collect())
    }

    fn width(&self) -> usize {
        self.0.iter().map(|row| row.cells().len()).max().unwrap_or_default().min(WIDEST)
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.0.iter().map(move |row| row.cell(column))
    }

    fn is_numeric(&self, column: usize) -> bool {
        let numbers = self.cells(column).filter(|cell| is_number(cell)).count();
        numbers as f64 >= NUMERIC_SHARE * self.0.len() as f64
    }

    fn is_constant(&self, column: usize) -> bool {
        self.0.windows(2).all(|rows| name(rows[0].cell(column)) == name(rows[1].cell(column)))
    }

    /// Whether every value stays for enough rows to name a contour.
    fn has_runs(&self, column: usize) -> bool {
        self.0
            .chunk_by(|a, b| name(a.cell(column)) == name(b.cell(column)))
            .all(|run| run.len() >= FEWEST_POINTS)
    }

    fn whole_numbers(&self, column: usize) -> Option<Vec<f64>> {
        self.cells(column).map(|cell| any_number(cell).filter(|v| v.fract() == 0.0)).collect()
    }

    /// Whether the values count the points: mostly up by one, and down only to start again.
    fn counts(&self, column: usize) -> bool {
        self.whole_numbers(column).is_some_and(|values| {
            let by_one = values.windows(2).filter(|pair| pair[1] - pair[0] == 1.0).count();
            let runs = || values.chunk_by(|a, b| a < b);
            (2 * by_one >= values.len() || runs().count() == 1)
                && runs().all(|run| run[0] == values[0])
                && runs().rev().skip(1).all(|run| run.len() >= FEWEST_POINTS)
        })
    }

    /// Whether the values count the contours.
    fn numbers_contours(&self, column: usize) -> bool {
        self.has_runs(column) && self.whole_numbers(column).is_some_and(|v| v.is_sorted())
    }
}

fn is_number(cell: &str) -> bool {
    any_number(cell).is_some()
}
