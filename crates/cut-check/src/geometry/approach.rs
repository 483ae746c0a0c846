//! How close a curve comes to straight edges.

use geo_types::Coord;

use super::curve::Curve;
use super::vector::{dot, left_of, norm};

#[derive(Clone, Copy)]
pub(crate) struct Approach {
    pub(crate) distance: f64,
    /// The nearest point of the edges.
    pub(crate) place: Coord,
}

impl Approach {
    /// An arc that strays from its chord by no more than `precision` is taken for that chord.
    pub(crate) fn closest(
        curve: &Curve,
        edges: impl Iterator<Item = Curve>,
        precision: f64,
    ) -> Option<Self> {
        if curve.sagitta <= precision {
            return edges.map(|edge| Self::of_line(curve, &edge)).reduce(Self::nearer);
        }
        let centre = curve.centre();
        edges.map(|edge| Self::of_arc(curve, centre, &edge)).reduce(Self::nearer)
    }

    fn between(ours: Coord, place: Coord) -> Self {
        Self { distance: norm(place - ours), place }
    }

    fn nearer(self, other: Self) -> Self {
        if other.distance < self.distance { other } else { self }
    }

    fn of_ends(curve: &Curve, edge: &Curve) -> Self {
        let [a, b] =
            [curve.start, curve.end].map(|end| Self::between(end, edge.closest_on_chord(end)));
        a.nearer(b)
    }

    fn of_line(line: &Curve, edge: &Curve) -> Self {
        let side = |of: &Curve, point: Coord| dot(left_of(of.chord()), point - of.start);
        let (first, last) = (side(line, edge.start), side(line, edge.end));
        // Two lines cross if each has its ends on different sides of the other.
        if first * last < 0.0 && side(edge, line.start) * side(edge, line.end) < 0.0 {
            let place = edge.start + edge.chord() * (first / (first - last));
            return Self { distance: 0.0, place };
        }
        // Lines that do not cross are nearest at an end of one of them.
        let ends = [edge.start, edge.end].map(|end| Self::between(line.closest_on_chord(end), end));
        ends.into_iter().fold(Self::of_ends(line, edge), Self::nearer)
    }

    /// Between its ends, an arc is nearest to an end of the edge, to the edge's point nearest the
    /// centre, or to a point where the edge crosses its circle.
    fn of_arc(arc: &Curve, centre: Coord, edge: &Curve) -> Self {
        let (from, to) = (arc.start - centre, arc.end - centre);
        let (radius, sense) = (norm(from), dot(left_of(from), to));
        // Only from within the angle that the arc spans is its nearest point straight along a
        // radius.
        let faces = |&place: &Coord| {
            let ray = (place - centre) * sense;
            dot(left_of(from), ray) >= 0.0 && dot(left_of(to), ray) <= 0.0
        };
        let radially = |place| Self { distance: (norm(place - centre) - radius).abs(), place };
        let places = [edge.start, edge.end, edge.closest_on_chord(centre)].into_iter();
        let places = places.chain(crossings(edge, centre, radius));
        places.filter(faces).map(radially).fold(Self::of_ends(arc, edge), Self::nearer)
    }
}

/// Where `edge` crosses a circle.
fn crossings(edge: &Curve, centre: Coord, radius: f64) -> impl Iterator<Item = Coord> {
    let (start, chord) = (edge.start, edge.chord());
    let squared = dot(chord, chord);
    let middle = dot(centre - start, chord) / squared;
    let apart = start + chord * middle - centre;
    // Not a number if the edge's line misses the circle, or the edge is a point.
    let half = ((radius * radius - dot(apart, apart)) / squared).sqrt();
    let on_edge = [middle - half, middle + half].into_iter().filter(|t| (0.0..=1.0).contains(t));
    on_edge.map(move |t| start + chord * t)
}
