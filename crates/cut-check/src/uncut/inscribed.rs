//! The largest circles that touch a wall from inside.

use geo_types::{Coord, Rect};

use crate::floor::Floor;
use crate::geometry::{Curve, dot, left_of, longer_side, norm, overlap};

/// A circle fits if no wall enters it by more than this share of its radius. With a coarser fit, the
/// second contact of a small circle would say little of the angle between the walls.
const FIT: f64 = 1e-3;

/// A circle is shrunk at most this often. It mostly fits after three or four steps.
const MOST_STEPS: usize = 30;

/// A circle that touches the walls twice, and crosses none.
#[derive(Clone, Copy)]
pub(super) struct Inscribed {
    pub(super) centre: Coord,
    pub(super) diameter: f64,
    /// The angle between the two walls, in degrees.
    pub(super) taper: f64,
}

/// The largest circle inside that touches the wall at `point`, if its radius is under `radius`.
/// A circle that crosses a wall is shrunk until it passes through that wall's nearest point.
pub(super) fn inscribe(
    floor: &Floor<'_>,
    point: Coord,
    normal: Coord,
    mut radius: f64,
    closest_wall: impl Fn(Coord) -> Option<Coord>,
) -> Option<Inscribed> {
    let precision = floor.tolerance.precision();
    // The rings may be wound either way, so the inside is found by trying.
    let inward = if floor.room.contain(point + normal * precision) { normal } else { -normal };
    let mut contact = None;
    for _ in 0..MOST_STEPS {
        let centre = point + inward * radius;
        let chord = closest_wall(centre)? - point;
        if norm(point + chord - centre) >= radius - precision.min(FIT * radius) {
            break;
        }
        // This is the circle that still touches the wall at the point, and passes through the
        // far end of the chord.
        radius = dot(chord, chord) / (2.0 * dot(chord, inward));
        contact = Some(chord);
    }
    // The chord between the contacts leans from the normal by half the angle between the walls.
    let lean = dot(contact?, left_of(inward)).abs().atan2(dot(contact?, inward));
    let taper = 2.0 * lean.to_degrees();
    Some(Inscribed { centre: point + inward * radius, diameter: 2.0 * radius, taper })
}

/// Points of `edges` within `area`, about `spacing` apart, each with a unit normal of its edge.
pub(super) fn wall_points(
    edges: &[Curve],
    spacing: f64,
    area: Rect,
) -> impl Iterator<Item = (Coord, Coord)> {
    let on_edge = move |edge: &Curve| {
        let (start, chord, length) = (edge.start, edge.chord(), edge.length());
        // An odd count puts a point in the middle, where a symmetric pocket is widest.
        let count = (length / spacing) as usize | 1;
        // Only the stretch beside the area is walked, since an edge may be very long.
        let middle = dot(area.center() - start, chord) / (length * length);
        let [from, to] = [-1.0, 1.0].map(|side| {
            ((middle + side * longer_side(area) / length) * count as f64).clamp(0.0, count as f64)
        });
        (from as usize..to.ceil() as usize).map(move |i| {
            (start + chord * ((i as f64 + 0.5) / count as f64), left_of(chord) / length)
        })
    };
    let mut last: Option<Coord> = None;
    edges.iter().filter(|edge| !edge.is_point()).flat_map(on_edge).filter(move |&(point, _)| {
        // A finely divided curve would otherwise give a point for each of its edges.
        let is_new = last.is_none_or(|last| norm(point - last) >= spacing / 2.0);
        let is_taken = is_new && overlap(area, Rect::new(point, point));
        last = if is_taken { Some(point) } else { last };
        is_taken
    })
}
