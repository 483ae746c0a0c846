//! Offsets of curves: one side of the outline of the curve, drawn with a round pen.

use geo::Vector2DOps;
use geo_types::{Coord, Line, LineString};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Line as TreeLine};

use crate::boolean::positive;
use crate::error::{Error, checked, checked_distance, checked_tolerance};
use crate::offset::raw_curve;
use crate::vector::Vector;

/// The points at `distance` to the left of `curve` (to its right if negative) that are no nearer to
/// any other part of it, within `tolerance`.
///
/// The pieces run the way that the curve does. There are several where the offset splits, and none
/// where it vanishes. A curve whose ends coincide is closed.
///
/// ```
/// use geo_types::LineString;
///
/// let corner = LineString::from(vec![(0.0, 0.0), (8.0, 0.0), (8.0, 8.0)]);
/// let inside = spline_eqd::offset_curve(&corner, 2.0, 0.01)?;
/// let length: f64 = inside[0].lines().map(|line| line.dx().hypot(line.dy())).sum();
/// assert!((length - 12.0).abs() < 1e-6);
/// # Ok::<(), spline_eqd::Error>(())
/// ```
///
/// # Errors
///
/// If a number is out of range, or the curve has fewer than two different points.
pub fn offset_curve(
    curve: &LineString,
    distance: f64,
    tolerance: f64,
) -> Result<Vec<LineString>, Error> {
    let (distance, tolerance) = (checked_distance(distance)?, checked_tolerance(tolerance)?);
    let mut points = curve.coords().copied().map(checked).collect::<Result<Vec<_>, _>>()?;
    points.dedup();
    if points.len() < 2 {
        return Err(Error::TooFewPoints { found: points.len(), needed: 2 });
    }
    if distance == 0.0 {
        return Ok(vec![points.into()]);
    }
    // An outline has the curve on its left, so its left side runs backward.
    if distance > 0.0 {
        points.reverse();
    }
    let mut pieces = right_side(&points, distance.abs(), tolerance);
    if distance > 0.0 {
        pieces.iter_mut().for_each(|piece| piece.0.reverse());
    }
    Ok(pieces)
}

fn right_side(points: &[Coord], distance: f64, tolerance: f64) -> Vec<LineString> {
    let back = points[1..points.len() - 1].iter().rev();
    let there_and_back: Vec<Coord> = points.iter().chain(back).copied().collect();
    let outline = positive(&[raw_curve(&there_and_back, distance, tolerance)]);
    let sides = Sides::new(points);
    let mut pieces = Vec::new();
    for ring in outline.rings() {
        let edges: Vec<Option<Line>> = ring.lines().map(|edge| sides.right_part(edge)).collect();
        let first_gap = edges.iter().position(Option::is_none).unwrap_or(0);
        let edges = [&edges[first_gap..], &edges[..first_gap]].concat();
        for run in edges.split(Option::is_none) {
            let Some(Some(first)) = run.first() else { continue };
            let ends = run.iter().flatten().map(|edge| edge.end);
            pieces.push([first.start].into_iter().chain(ends).collect());
        }
    }
    pieces
}

/// Tells which side of a curve a point is on.
struct Sides<'a> {
    points: &'a [Coord],
    tree: RTree<GeomWithData<TreeLine<[f64; 2]>, usize>>,
}

impl<'a> Sides<'a> {
    fn new(points: &'a [Coord]) -> Self {
        let edge = |i: usize| TreeLine::new(points[i].into(), points[i + 1].into());
        let edges = (0..points.len() - 1).map(|i| GeomWithData::new(edge(i), i));
        Self { points, tree: RTree::bulk_load(edges.collect()) }
    }

    fn direction(&self, edge: usize) -> Coord {
        let along = self.points[edge + 1] - self.points[edge];
        along / along.length()
    }

    /// What lies to the curve's right of an edge of its outline, and not beyond its ends.
    fn right_part(&self, edge: Line) -> Option<Line> {
        let middle = (edge.start + edge.end) / 2.0;
        let i = self.tree.nearest_neighbor(middle.into())?.data;
        let last = self.points.len() - 2;
        let closed = self.points[0] == self.points[last + 1];
        let before = i.checked_sub(1).or(closed.then_some(last));
        let after = (i < last).then_some(i + 1).or(closed.then_some(0));
        let (start, end, along) = (self.points[i], self.points[i + 1], self.direction(i));
        let on_right = if (middle - start).dot_product(along) < 0.0 {
            self.direction(before?).wedge_product(along) > 0.0
        } else if (middle - end).dot_product(along) > 0.0 {
            along.wedge_product(self.direction(after?)) > 0.0
        } else {
            (middle - start).dot_product(along.left()) < 0.0
        };
        // The outline runs straight on a little way into the round cap at each end.
        let lead =
            if before.is_none() { (start - edge.start).dot_product(along).max(0.0) } else { 0.0 };
        let tail = if after.is_none() { (edge.end - end).dot_product(along).max(0.0) } else { 0.0 };
        on_right.then(|| Line::new(edge.start + along * lead, edge.end - along * tail))
    }
}
