//! Operations on polygons, from `geo`.

use geo::algorithm::buffer::{BufferStyle, LineCap, LineJoin};
use geo::{BoundingRect, Buffer, Orient, Simplify, orient::Direction, unary_union};
use geo_types::{Coord, LineString, MultiLineString, MultiPolygon, Polygon};

use crate::geometry::{Curve, left_of, norm};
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

/// All within `radius` of `curves`. Its outline errs by at most twice `precision`.
pub(super) fn swept(
    curves: impl Iterator<Item = Curve>,
    radius: f64,
    precision: f64,
) -> MultiPolygon {
    let (mut lines, mut sectors, mut ends) = (Vec::<Vec<Coord>>::new(), Vec::new(), Vec::new());
    for curve in curves {
        if curve.sagitta > precision {
            // The chords of a tight arc would each cross all the others once they are widened.
            sectors.push(sector(&curve, radius, precision));
            ends.extend([curve.start, curve.end]);
        } else if curve.is_point() {
            ends.push(curve.end);
        } else {
            match lines.last_mut() {
                Some(line) if line.last() == Some(&curve.start) => line.push(curve.end),
                _ => lines.push(vec![curve.start, curve.end]),
            }
        }
    }
    ends.dedup();
    let lines = band(&lines.into_iter().map(LineString::new).collect(), radius, precision);
    union([&lines, &MultiPolygon::new(sectors), &discs(ends.into_iter(), radius, precision)])
}

/// What is within `radius` of an arc, between the normals at its ends.
fn sector(arc: &Curve, radius: f64, precision: f64) -> Polygon {
    let (centre, sweep) = (arc.centre(), arc.sweep());
    let (ray, own) = (arc.start - centre, norm(arc.start - centre));
    let count = (sweep.abs() / step(own + radius, precision)).ceil() as u32;
    let at = |i: u32, distance: f64| {
        let (sin, cos) = (sweep * f64::from(i) / f64::from(count)).sin_cos();
        centre + (ray * cos + left_of(ray) * sin) * (distance / own)
    };
    let outer = (0..=count).map(|i| at(i, own + radius));
    let inner = (0..=count).rev().map(|i| at(i, (own - radius).max(0.0)));
    Polygon::new(outer.chain(inner).collect(), Vec::new())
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
    let step = step(radius, precision);
    BufferStyle::new(radius).line_join(LineJoin::Round(step)).line_cap(LineCap::Round(step))
}

/// The angle between the vertices of a circle that is drawn to `precision`.
fn step(radius: f64, precision: f64) -> f64 {
    // A chord that spans the angle a has the sagitta r a² / 8.
    (8.0 * precision / radius.abs()).sqrt().min(COARSEST_STEP)
}
