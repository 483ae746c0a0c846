//! Where the ball may be centred: the pocket, less an exclusion zone round every point of its walls.
//!
//! The *zone* of a point is the part of the chart from which the cutter, at any level, would touch
//! the wall's line under that point. It is found by measuring in space, so that it holds whatever
//! the parameters' stretch, the wall's lean or the surface's curvature. A zone is convex, or as
//! good as, and so the hull of two neighbours covers those between them.

use std::f64::consts::{PI, TAU};

use geo::{Area, BooleanOps, ConvexHull};
use geo_types::{LineString, MultiPolygon, Polygon};
use glam::{DVec2, DVec3};

use super::layout::Pocket;
use super::limits::share;
use crate::geometry::{between_segments, chord_ends, coord, edges, step_count, to_upward_sweep};

/// A zone's polygon starts with at least this many sides, so that no lobe lies between two corners.
const MIN_SIDES: usize = 8;

/// Its sides start at this share of the length that a circle would allow. Most zones then need no
/// side halved.
const SIDE_MARGIN: f64 = 0.9;

/// A side that spans less than this, in radians, is not halved, so that a jump ends the search.
const NARROWEST_SIDE: f64 = 1e-3;

/// A zone's edge is found to about half this share of the tolerance.
const EDGE_PRECISION: f64 = 0.01;

/// The search for a zone's edge trusts the secant for this many rounds, and then only halves.
const SECANT_ROUNDS: usize = 20;
const MAX_ROUNDS: usize = 100;

/// One round of that search goes at most this many times as far out as the last. Short steps find
/// the first root, and not one across a valley.
const MAX_GROWTH: f64 = 4.0;

pub(super) fn of(pocket: &Pocket) -> MultiPolygon {
    let (mut walls, mut hulls) = (Vec::new(), Vec::new());
    for ring in pocket.outline.rings() {
        let zones: Vec<_> = edges(ring).flat_map(|edge| zones_along(pocket, edge)).collect();
        let shapes: Vec<Vec<DVec2>> = zones.iter().map(ExclusionZone::polygon).collect();
        let shapes: Vec<&[DVec2]> = shapes.iter().map(Vec::as_slice).collect();
        walls.push(Polygon::new(zones.iter().map(|zone| coord(zone.middle)).collect(), Vec::new()));
        hulls.extend(edges(&shapes).map(|pair| {
            pair.concat().into_iter().map(coord).collect::<LineString>().convex_hull()
        }));
    }
    // The difference goes by the even-odd rule, which makes holes of the islands' rings.
    let centres = MultiPolygon::new(walls).difference(&union(&hulls));
    // A speck of room would cost an entry, and cut nothing that the tolerance can tell.
    let least_area = pocket.options.tolerance.powi(2);
    centres.into_iter().filter(|part| part.unsigned_area() > least_area).collect()
}

/// The union of polygons in which neighbours follow one another.
///
/// Halves are united first: in a single overlay, every polygon would be cut by all that it overlaps.
fn union(polygons: &[Polygon]) -> MultiPolygon {
    if polygons.len() < 2 {
        return MultiPolygon::new(polygons.to_vec());
    }
    let (first, second) = polygons.split_at(polygons.len() / 2);
    union(first).union(&union(second))
}

/// Zones along an edge, but for its start, so close that each changes evenly into the next.
fn zones_along<'a>(
    pocket: &'a Pocket,
    [a, b]: [DVec2; 2],
) -> impl Iterator<Item = ExclusionZone<'a>> {
    let zone = move |t| ExclusionZone::new(pocket, a.lerp(b, t));
    // Eight points of a zone's edge stand for the whole zone in judging how evenly it changes.
    let eight_edges = |t| -> [DVec3; 8] {
        let zone = zone(t);
        std::array::from_fn(|i| zone.edge(i as f64 * TAU / 8.0).extend(0.0))
    };
    let tolerance = share::WALL * pocket.options.tolerance / pocket.chart.stretch();
    chord_ends(eight_edges, pocket.surface.probes(a, b), tolerance).into_iter().map(zone)
}

struct ExclusionZone<'a> {
    pocket: &'a Pocket<'a>,
    /// The wall's point, in the chart.
    middle: DVec2,
    /// The wall's line, from the surface to the floor.
    wall: [DVec3; 2],
    /// How far the cutter's axis must stay from that line.
    clearance: f64,
}

impl<'a> ExclusionZone<'a> {
    fn new(pocket: &'a Pocket, parameters: DVec2) -> Self {
        let (base, options) = (pocket.surface.oriented_point(parameters), &pocket.options);
        Self {
            pocket,
            middle: pocket.chart.place(parameters),
            wall: [base.point, base.offset(-options.depth)],
            clearance: options.radius() + share::ZONE * options.tolerance,
        }
    }

    /// The corners of a polygon inscribed in it.
    fn polygon(&self) -> Vec<DVec2> {
        let sag = share::ZONE * self.pocket.options.tolerance / self.pocket.chart.stretch();
        // A side over the angle 2a lies about r a² / 2 inside a circle of radius r.
        let sides =
            step_count(PI, SIDE_MARGIN * (2.0 * sag / self.clearance).sqrt()).max(MIN_SIDES);
        let corner = |angle: f64| (angle, self.edge(angle));
        let mut pending: Vec<_> =
            (0..=sides).map(|i| corner(i as f64 * TAU / sides as f64)).collect();
        let mut corners = Vec::new();
        // A side is halved until the true edge bulges past it by no more than the sag.
        while let [.., (next_angle, next), (angle, last)] = pending[..] {
            let between = corner(angle.midpoint(next_angle));
            let bulge = (next - last).normalize_or_zero().perp_dot(between.1 - last).abs();
            if bulge > sag && angle - next_angle > NARROWEST_SIDE {
                pending.insert(pending.len() - 1, between);
            } else {
                corners.push(last);
                pending.pop();
            }
        }
        corners
    }

    /// Where it ends, in the direction `angle` from its middle.
    fn edge(&self, angle: f64) -> DVec2 {
        let at = |squared: f64| self.middle + squared.sqrt() * DVec2::from_angle(angle);
        let options = &self.pocket.options;
        // On a plane, the squared gap is linear in the squared distance.
        let excess = |squared| self.gap(at(squared)).powi(2) - self.clearance.powi(2);
        // Over the wall's own point, the gap is how far the ball's centre stays above the surface.
        let at_middle =
            (options.radius() - options.depth).max(0.0).powi(2) - self.clearance.powi(2);
        let [min, max] = self.pocket.chart.bounds();
        let farthest = (min.distance(max) + self.clearance).powi(2);
        at(rising_root(
            excess,
            at_middle,
            farthest,
            EDGE_PRECISION * options.tolerance * self.clearance,
        ))
    }

    /// The least distance from the wall's line to the cutter's axis, as the ball goes down the
    /// normal at `place` to the floor, with its shank upright above it.
    fn gap(&self, place: DVec2) -> f64 {
        let (base, options) = (self.pocket.oriented_point(place), &self.pocket.options);
        let deepest = base.offset(options.radius() - options.depth);
        let shank_end = deepest.with_z(deepest.z.max(self.wall[0].z) + options.radius());
        let descent = [deepest, base.offset(options.radius())];
        // The axis sweeps an upright plane, which is nearest at one of its edges or of the line's ends.
        let to_edges =
            [descent, [deepest, shank_end]].map(|edge| between_segments(self.wall, edge));
        let from_ends = self.wall.map(|end| to_upward_sweep(end, descent));
        to_edges.into_iter().chain(from_ends).fold(f64::INFINITY, f64::min)
    }
}

/// Where `function`, which starts from the negative `at_zero` with a slope of about 1, comes within
/// `precision` of zero; or `limit`, if it stays negative. By the secant method, kept in a bracket.
fn rising_root(function: impl Fn(f64) -> f64, at_zero: f64, limit: f64, precision: f64) -> f64 {
    let (mut low, mut high) = (0.0, limit);
    let (mut last, mut x) = ((0.0, at_zero), -at_zero);
    for round in 0..MAX_ROUNDS {
        let value = function(x);
        if value.abs() <= precision {
            return x;
        }
        *(if value < 0.0 { &mut low } else { &mut high }) = x;
        let secant = x - value * (x - last.0) / (value - last.1);
        let ceiling = high.min(MAX_GROWTH * x);
        let is_trusted = round < SECANT_ROUNDS && low < secant && secant < ceiling;
        (last, x) = ((x, value), if is_trusted { secant } else { low.midpoint(ceiling) });
    }
    high
}
