//! The bicubic spline through a grid of points.

mod knots;
mod read;
mod slopes;

use geo_types::{Coord, Rect};
use glam::DVec3;
use nc_path::Point;

use self::read::MAX_POINTS;
use crate::geometry::{point, step_count, vec3};
use crate::{Error, Surface};

/// The largest coordinate that a grid may have, in mm.
const LARGEST_COORDINATE: f64 = 1e6;

/// A bicubic spline through a grid of points, with continuous curvature.
///
/// Its first parameter runs along the rows and its second across them. Each starts at 0 and grows
/// by the mean distance between neighbours: seen from above, or in space if the points lie more
/// smoothly that way, as on a steep arc. Heights of a cubic over a rectangular grid, however
/// unevenly spaced, are reproduced exactly.
///
/// ```
/// use nc_path::Point;
/// use surface_map::{Patch, Surface};
///
/// let row = |y: f64| [0.0, 1.0, 3.0, 4.0].map(|x: f64| Point::new(x, y, x * x * x + y)).to_vec();
/// let patch = Patch::through(&[row(0.0), row(2.0)])?;
///
/// assert!(patch.point((2.0, 1.0).into()).distance(Point::new(2.0, 1.0, 9.0)) < 1e-12);
/// # Ok::<(), surface_map::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    knots: [Vec<f64>; 2],
    /// Row by row. `node[a][b]` is the point, derived `a` times along the row and `b` times across.
    nodes: Vec<[[DVec3; 2]; 2]>,
}

impl Patch {
    /// The patch through `rows` of points.
    ///
    /// # Errors
    ///
    /// [`Error::Grid`] unless there are two rows or more, all of one length of two or more, with at
    /// most a million points in all. [`Error::Degenerate`] or [`Error::Undercut`] if a row or a
    /// column repeats its neighbour, or stands right above it.
    pub fn through(rows: &[Vec<Point>]) -> Result<Self, Error> {
        validate(rows)?;
        let rows: Vec<Vec<DVec3>> =
            rows.iter().map(|row| row.iter().copied().map(vec3).collect()).collect();
        let knots = [knots::of(&transposed(&rows))?, knots::of(&rows)?];

        let along = |rows: &[Vec<DVec3>], knots: &[f64]| -> Vec<Vec<DVec3>> {
            rows.iter().map(|row| slopes::not_a_knot(knots, row)).collect()
        };
        let across = |rows: &[Vec<DVec3>]| transposed(&along(&transposed(rows), &knots[1]));
        let slopes = along(&rows, &knots[0]);
        let [p, dv, du, duv] =
            [&rows, &across(&rows), &slopes, &across(&slopes)].map(|a| a.concat());
        let nodes = (0..p.len()).map(|i| [[p[i], dv[i]], [du[i], duv[i]]]).collect();
        Ok(Self { knots, nodes })
    }

    /// The patch through the points of a text file, whose unit is `unit` millimetres long.
    ///
    /// Each line holds X, Y and Z, parted by commas, semicolons, tabs or spaces. Decimal commas,
    /// UTF-16, `#` comments, a title and a header that names the columns are understood. Points
    /// over a rectangular grid may come by rows, by columns, to and fro, or shuffled; but rows or
    /// columns that turn back are taken for a fold. Other points come row by row, with a blank line
    /// after each row.
    ///
    /// ```
    /// use surface_map::{Patch, Surface};
    ///
    /// let patch = Patch::read("x,y,z\n0,0,0\n1,0,0\n1,2,0.5\n0,2,0.5\n", 25.4)?;
    /// assert_eq!(patch.point(patch.domain().max()).z, 12.7);
    /// # Ok::<(), surface_map::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Grid`] for a line that is not a point, and whatever [`Patch::through`] refuses.
    pub fn read(text: impl AsRef<[u8]>, unit: f64) -> Result<Self, Error> {
        crate::error::positive("the grid's unit", unit)?;
        Self::through(&read::rows(text.as_ref(), unit)?)
    }

    fn evaluate(&self, along: &Weights, across: &Weights) -> DVec3 {
        let mut sum = DVec3::ZERO;
        for (row, v) in (across.first..).zip(across.ends) {
            for (column, u) in (along.first..).zip(along.ends) {
                let [[p, dv], [du, duv]] = self.nodes[row * self.knots[0].len() + column];
                sum += (p * v[0] + dv * v[1]) * u[0] + (du * v[0] + duv * v[1]) * u[1];
            }
        }
        sum
    }

    fn spans(&self, at: Coord) -> [Span; 2] {
        [Span::holding(at.x, &self.knots[0]), Span::holding(at.y, &self.knots[1])]
    }
}

impl Surface for Patch {
    fn domain(&self) -> Rect {
        Rect::new([0.0; 2], self.knots.each_ref().map(|knots| knots[knots.len() - 1]))
    }

    fn point(&self, at: Coord) -> Point {
        let [u, v] = self.spans(at);
        point(self.evaluate(&u.value(), &v.value()))
    }

    fn derivatives(&self, at: Coord) -> [[f64; 3]; 2] {
        let [u, v] = self.spans(at);
        [self.evaluate(&u.slope(), &v.value()).into(), self.evaluate(&u.value(), &v.slope()).into()]
    }

    fn detail(&self) -> [usize; 2] {
        self.knots.each_ref().map(|knots| {
            let shortest = knots.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::MAX, f64::min);
            step_count(knots[knots.len() - 1], shortest * (1.0 + 1e-9))
        })
    }
}

/// A place between two neighbouring knots.
struct Span {
    first: usize,
    length: f64,
    fraction: f64,
}

/// Hermite's weights for the point and the slope at each end of a span.
struct Weights {
    first: usize,
    ends: [[f64; 2]; 2],
}

impl Span {
    fn holding(parameter: f64, knots: &[f64]) -> Self {
        let first = knots[1..knots.len() - 1].partition_point(|&knot| knot <= parameter);
        let length = knots[first + 1] - knots[first];
        Self { first, length, fraction: (parameter - knots[first]) / length }
    }

    fn value(&self) -> Weights {
        let Self { first, length, fraction: t } = *self;
        let (s, blend) = (1.0 - t, t * t * (3.0 - 2.0 * t));
        Weights { first, ends: [[1.0 - blend, length * t * s * s], [blend, -length * t * t * s]] }
    }

    fn slope(&self) -> Weights {
        let Self { first, length, fraction: t } = *self;
        let (s, blend) = (1.0 - t, 6.0 * t * (1.0 - t) / length);
        Weights { first, ends: [[-blend, s * (1.0 - 3.0 * t)], [blend, t * (1.0 - 3.0 * s)]] }
    }
}

fn validate(rows: &[Vec<Point>]) -> Result<(), Error> {
    let width = rows.first().map_or(0, Vec::len);
    let is_wild = |&p: &Point| !vec3(p).abs().cmple(DVec3::splat(LARGEST_COORDINATE)).all();
    let cause = if let Some(odd) = rows.iter().position(|row| row.len() != width) {
        format!("row {} has {} points, and the first has {width}", odd + 1, rows[odd].len())
    } else if rows.len() < 2 || width < 2 {
        "a grid needs at least two rows of two points".to_owned()
    } else if rows.len() * width > MAX_POINTS {
        format!("the grid has more than {MAX_POINTS} points: thin it out")
    } else if let Some(row) = rows.iter().position(|row| row.iter().any(is_wild)) {
        format!("row {} has a coordinate that is not a number within ±1,000,000 mm", row + 1)
    } else {
        return Ok(());
    };
    Err(Error::grid(None, cause))
}

fn transposed(rows: &[Vec<DVec3>]) -> Vec<Vec<DVec3>> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}
