//! Operations on polygons, from `geo`.

use geo::algorithm::buffer::{BufferStyle, LineCap, LineJoin};
use geo::{BoundingRect, Buffer, Orient, Simplify, orient::Direction, unary_union};
use geo_types::{Coord, LineString, MultiLineString, MultiPolygon, Polygon};

use crate::geometry::Curve;
use crate::walls::Walls;

/// A round end or corner has a vertex at least every this many radians.
const COARSEST_STEP: f64 = 0.3;

/// All within `radius` of `lines`. Its outline errs by at most `precision`, either way.
pub(super) fn band(lines: &MultiLineString, radius: f64, precision: f64) -> MultiPolygon {
    // Offsetting a fine curve past its own radius is slow, so it loses the vertices that it can spare.
    lines.simplify(precision / 2.0).buffer_with_style(round(radius, precision / 2.0))
}

/// `region` grown by a hair, or shrunk if that is negative.
pub(super) fn nudged(region: &MultiPolygon, by: f64) -> MultiPolygon {
    region.buffer_with_style(BufferStyle::new(by).line_join(LineJoin::Bevel))
}

/// The union of discs about `centres`, each within `precision` inside its circle.
pub(super) fn discs(
    centres: impl Iterator<Item = Coord>,
    radius: f64,
    precision: f64,
) -> MultiPolygon {
    let points: geo_types::MultiPoint = centres.collect();
    points.buffer_with_style(round(radius, precision))
}

pub(super) fn union<'a>(regions: impl IntoIterator<Item = &'a MultiPolygon>) -> MultiPolygon {
    // The union adds up winding numbers, so all must be wound one way.
    let wound: Vec<MultiPolygon> =
        regions.into_iter().map(|r| r.orient(Direction::Default)).collect();
    unary_union(&wound)
}

pub(super) fn rings(region: &MultiPolygon) -> MultiLineString {
    let of_polygon = |polygon: &Polygon| {
        [std::slice::from_ref(polygon.exterior()), polygon.interiors()].concat()
    };
    region.iter().flat_map(of_polygon).collect()
}

/// Joins `curves` into lines, wherever one starts at the end of the last.
pub(super) fn flattened(curves: impl Iterator<Item = Curve>, precision: f64) -> MultiLineString {
    let mut lines: Vec<Vec<Coord>> = Vec::new();
    for curve in curves {
        // The sagitta of each of n equal parts is about 1/n² of the whole's.
        let count = (curve.sagitta / precision).sqrt().ceil().max(1.0);
        let inner = (1..count as u32).map(|i| curve.point_at(f64::from(i) / count));
        match lines.last_mut() {
            Some(line) if line.last() == Some(&curve.start) => {
                line.extend(inner.chain([curve.end]))
            }
            _ => lines.push([curve.start].into_iter().chain(inner).chain([curve.end]).collect()),
        }
    }
    lines.into_iter().map(LineString::new).collect()
}

/// A point inside `polygon`: the middle of its widest stretch on one level line. The sweep with which
/// `geo` finds such a point can panic on edges that nearly coincide.
pub(super) fn inner_point(polygon: &Polygon) -> Option<Coord> {
    let y = polygon.bounding_rect()?.center().y;
    let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
    // A line that ran along a level edge would give a point on that edge, so it goes between vertices.
    let heights = || rings.clone().flat_map(LineString::coords).map(|vertex| vertex.y);
    let below = heights().filter(|&height| height <= y).reduce(f64::max)?;
    let y = below.midpoint(heights().filter(|&height| height > y).reduce(f64::min)?);
    let edges =
        rings.flat_map(LineString::lines).filter(|edge| (edge.start.y > y) != (edge.end.y > y));
    let mut crossings: Vec<f64> =
        edges.map(|edge| edge.start.x + edge.dx() * (y - edge.start.y) / edge.dy()).collect();
    crossings.sort_by(f64::total_cmp);
    let widest =
        crossings.chunks_exact(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    Some(Coord { x: widest[0].midpoint(widest[1]), y })
}

/// The walls of a region whose vertices are known to be good, unless it is empty.
pub(super) fn walls_of(region: &MultiPolygon) -> Option<Walls<'_>> {
    Walls::new(region).ok()
}

fn round(radius: f64, precision: f64) -> BufferStyle<f64> {
    // A chord that spans the angle a has the sagitta r a² / 8.
    let step = (8.0 * precision / radius.abs()).sqrt().min(COARSEST_STEP);
    BufferStyle::new(radius).line_join(LineJoin::Round(step)).line_cap(LineCap::Round(step))
}
