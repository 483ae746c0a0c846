//! Which rings lie inside which, even where they touch or cross.

use std::collections::BTreeMap;

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::Vector;

use crate::canonical::point_order;
use crate::index::Index;
use crate::overlay::{self, ON_EDGE};
use crate::polyline::{Polyline, area, bounds, crossing};
use crate::tolerances::Tolerances;
use crate::{Error, limits};

#[derive(Debug)]
pub(crate) struct Nesting {
    /// For each ring, the rings that lie all round it, in the order of their numbers.
    enclosing: Vec<Vec<usize>>,
    /// The pairs of rings that touch or cross while neither is inside the other, and where.
    pub(crate) neighbours: Vec<([usize; 2], Coord)>,
}

impl Nesting {
    pub(crate) fn new(rings: &[Polyline], tolerances: Tolerances) -> Result<Self, Error> {
        let index = Index::new(rings);
        let contacts = contacts(&index)?;
        let [low, _] = bounds(rings.iter().flatten());

        // Where two rings never meet, one vertex tells whether the whole ring is inside.
        let mut enclosing = Vec::new();
        for (number, ring) in rings.iter().enumerate() {
            let mut around = rings_round(&index, ring[0], low.x)?;
            let meets =
                |other: usize| contacts.contains_key(&[number.min(other), number.max(other)]);
            around.retain(|&other| other != number && !meets(other));
            enclosing.push(around);
        }

        // Where they meet, the smaller is inside if no more than a sliver of it sticks out.
        let (mut neighbours, mut work) = (Vec::new(), 0);
        for (pair @ [a, b], place) in contacts {
            work += rings[a].len() + rings[b].len();
            limits::COMPARISONS.check(work)?;
            let is_a_smaller = area(&rings[a]).abs() < area(&rings[b]).abs();
            let (small, large) = if is_a_smaller { (a, b) } else { (b, a) };
            if overlay::difference(&rings[small], &rings[large], tolerances.coincidence)?.is_empty()
            {
                enclosing[small].push(large);
            } else {
                neighbours.push((pair, place));
            }
        }
        enclosing.iter_mut().for_each(|around| around.sort_unstable());
        Ok(Self { enclosing, neighbours })
    }

    /// The rings that lie all round this one.
    pub(crate) fn enclosing(&self, ring: usize) -> &[usize] {
        &self.enclosing[ring]
    }

    /// How many rings lie all round this one.
    pub(crate) fn depth(&self, ring: usize) -> usize {
        self.enclosing[ring].len()
    }

    pub(crate) fn is_inside(&self, ring: usize, outer: usize) -> bool {
        self.enclosing[ring].binary_search(&outer).is_ok()
    }
}

/// The indexed rings that have `place` inside them: those that a ray from there to the left
/// crosses an odd number of times. No ring reaches farther left than `left`.
pub(crate) fn rings_round(index: &Index, place: Coord, left: f64) -> Result<Vec<usize>, Error> {
    let along_ray = index.meeting([Coord { x: left.min(place.x), ..place }, place], 0.0)?;
    let crossed = along_ray.filter(|segment| crosses_ray(segment.ends, place));
    let mut crossed: Vec<usize> = crossed.map(|segment| segment.line).collect();
    crossed.sort_unstable();
    let by_ring = crossed.chunk_by(|a, b| a == b);
    Ok(by_ring.filter(|crossings| crossings.len() % 2 == 1).map(|crossings| crossings[0]).collect())
}

/// Each pair of rings that touch or cross, the lower number first, and the leftmost place
/// where they do.
fn contacts(index: &Index) -> Result<BTreeMap<[usize; 2], Coord>, Error> {
    let mut contacts = BTreeMap::new();
    for segment in index.segments() {
        for other in index.meeting(segment.ends, ON_EDGE)? {
            if segment.line < other.line
                && let Some(place) = meeting_point(segment.ends, other.ends)
            {
                let first = contacts.entry([segment.line, other.line]).or_insert(place);
                *first = std::cmp::min_by(*first, place, point_order);
            }
        }
        limits::CONTACTS.check(contacts.len())?;
    }
    Ok(contacts)
}

/// A point at which two segments cross or touch.
fn meeting_point(first: [Coord; 2], second: [Coord; 2]) -> Option<Coord> {
    let end_on = |ends: [Coord; 2], [a, b]: [Coord; 2]| {
        ends.into_iter().find(|end| end.distance_to_segment(a, b) <= ON_EDGE)
    };
    crossing(first, second).or_else(|| end_on(first, second)).or_else(|| end_on(second, first))
}

/// Whether a segment crosses the ray from `point` to the left. An end that is level with the ray
/// counts as below it, so that a vertex on the ray is crossed once or not at all.
fn crosses_ray([a, b]: [Coord; 2], point: Coord) -> bool {
    (a.y > point.y) != (b.y > point.y) && ((b - a).wedge_product(point - a) < 0.0) == (b.y > a.y)
}
