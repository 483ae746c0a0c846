//! Reads a grid of points from text.

use nc_path::Point;
use point_table::{Row, decode, ungrouped_number};

use crate::Error;

/// The most points that a grid may have. Their derivatives then take about 100 MB.
pub(super) const MAX_POINTS: usize = 1_000_000;

/// A run of points with no blank line between them.
struct Block {
    first_line: usize,
    points: Vec<Point>,
}

/// Where X, Y and Z stand among a line's fields, and how many fields it has.
#[derive(Clone, Copy)]
struct Columns {
    axes: [usize; 3],
    count: usize,
}

pub(super) fn rows(bytes: &[u8], unit: f64) -> Result<Vec<Vec<Point>>, Error> {
    let blocks = blocks(&decode(bytes), unit)?;
    let Some(first) = blocks.first() else {
        return Err(Error::grid(None, "there are no points: give X, Y and Z on each line"));
    };
    let points: Vec<Point> = blocks.iter().flat_map(|block| &block.points).copied().collect();
    if let Some(rows) = rectangular(points.clone()) {
        return Ok(folded(&points, [rows.len(), rows[0].len()]).unwrap_or(rows));
    }
    let width = first.points.len();
    if blocks.len() == 1 {
        let cause = format!(
            "the {width} points do not fill a rectangular grid in X and Y: look for one that is \
             missing, repeated or mistyped, or else put a blank line after each row"
        );
        return Err(Error::grid(None, cause));
    }
    if let Some(odd) = blocks.iter().find(|block| block.points.len() != width) {
        let count = odd.points.len();
        let cause = format!("this row has {count} points, and the first has {width}");
        return Err(Error::grid(Some(odd.first_line), cause));
    }
    Ok(blocks.into_iter().map(|block| block.points).collect())
}

fn blocks(text: &str, unit: f64) -> Result<Vec<Block>, Error> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut columns = Columns { axes: [0, 1, 2], count: 3 };
    let (mut after_blank, mut count) = (true, 0);
    for (line, text) in (1..).zip(text.lines().flat_map(|line| line.split('\r'))) {
        let (data, comment) = text.split_once('#').map_or((text, false), |(data, _)| (data, true));
        let row = Row::alone(line, data);
        let fields = row.cells();
        if fields.is_empty() {
            after_blank |= !comment;
        } else if blocks.is_empty() && is_heading(fields) {
            columns = Columns::named(fields).unwrap_or(columns);
        } else {
            let point =
                columns.point(fields, unit).map_err(|cause| Error::grid(Some(line), cause))?;
            match blocks.last_mut() {
                Some(block) if !after_blank => block.points.push(point),
                _ => blocks.push(Block { first_line: line, points: vec![point] }),
            }
            (after_blank, count) = (false, count + 1);
        }
        if count > MAX_POINTS {
            let cause = format!("the grid has more than {MAX_POINTS} points: thin it out");
            return Err(Error::grid(Some(line), cause));
        }
    }
    Ok(blocks)
}

/// Whether a line above the first point is a title or a header, and not a mistyped point.
fn is_heading(fields: &[&str]) -> bool {
    let numbers = fields.iter().filter(|field| number(field).is_some()).count();
    2 * numbers < fields.len()
}

/// A grid is in a machine's coordinates, which are never grouped in thousands.
fn number(field: &str) -> Option<f64> {
    ungrouped_number(field)
}

impl Columns {
    /// From a header such as `n, X (mm), Y (mm), Z (mm)`.
    fn named(fields: &[&str]) -> Option<Self> {
        let column = |axis: &str| {
            fields.iter().position(|field| {
                let name = field.split(|c: char| !c.is_alphanumeric()).next();
                name.is_some_and(|name| name.eq_ignore_ascii_case(axis))
            })
        };
        Some(Self { axes: [column("x")?, column("y")?, column("z")?], count: fields.len() })
    }

    fn point(self, fields: &[&str], unit: f64) -> Result<Point, String> {
        if fields.len() != self.count {
            let (wanted, found) = (self.count, fields.len());
            return Err(format!(
                "a point has {wanted} fields, and this line has {found}: give X, Y and Z, or a \
                 header that names every column"
            ));
        }
        let [x, y, z] = self.axes.map(|axis| {
            let shown = || fields[axis].chars().take(40).collect::<String>();
            number(fields[axis]).ok_or_else(|| format!("{:?} is not a number", shown()))
        });
        // Adding zero turns -0 into 0, which sorts differently.
        Ok(Point::new(x? * unit + 0.0, y? * unit + 0.0, z? * unit))
    }
}

/// The points in rows, if every Y among them comes once with every X.
fn rectangular(mut points: Vec<Point>) -> Option<Vec<Vec<Point>>> {
    points.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
    let rows: Vec<Vec<Point>> = points.chunk_by(|a, b| a.y == b.y).map(<[_]>::to_vec).collect();
    let xs = |row: &[Point]| row.iter().map(|point| point.x).collect::<Vec<_>>();
    let first = xs(rows.first()?);
    (first.is_sorted_by(|a, b| a < b) && rows.iter().all(|row| xs(row) == first)).then_some(rows)
}

/// The points of a rectangular grid as they were given, if that is line by line and turns back.
///
/// An overhang that runs straight along X or Y is such a grid. Sorting would make another surface
/// of it, which could be cut. `counts` are those of the grid's Ys and of its Xs.
fn folded(points: &[Point], counts: [usize; 2]) -> Option<Vec<Vec<Point>>> {
    let axes: [fn(&Point) -> f64; 2] = [|point| point.y, |point| point.x];
    let turns_back = |values: Vec<f64>| !values.is_sorted() && !values.iter().rev().is_sorted();
    (0..2).find_map(|i| {
        let (across, along) = (axes[i], axes[1 - i]);
        let lines: Vec<&[Point]> = points.chunk_by(|a, b| across(a) == across(b)).collect();
        let is_folded = lines.len() == counts[i]
            && (turns_back(lines.iter().map(|line| across(&line[0])).collect())
                || turns_back(lines[0].iter().map(along).collect()));
        is_folded.then(|| lines.into_iter().map(<[_]>::to_vec).collect())
    })
}
