//! The rings' vertices and edges, in the order that the sweep meets them.

use std::cmp::Ordering;

use geo_types::{Coord, LineString, Polygon};

use crate::Error;
use crate::frame::{Frame, side};

/// Products of two or three coordinates up to this size cannot overflow.
const LARGEST: f64 = 1e100;
/// Two rounded heights may be in the wrong order if they differ by less than this share of the
/// largest coordinates: each has two rounded products and a rounded difference.
const HEIGHT_ERROR: f64 = 4.0 * f64::EPSILON;

pub(crate) struct Vertex {
    pub(crate) place: Coord,
    pub(crate) ring: usize,
    /// Its index in [`Outline::levels`].
    pub(crate) level: usize,
    pub(crate) previous: usize,
    pub(crate) next: usize,
}

/// A height at which there are vertices.
pub(crate) struct Level {
    /// Rounded, but never above that of the level before.
    pub(crate) height: f64,
    /// One of the vertices.
    place: Coord,
}

/// Edge `i` joins vertex `i` to its `next`.
pub(crate) struct Outline {
    pub(crate) frame: Frame,
    pub(crate) vertices: Vec<Vertex>,
    /// For each ring, whether it is a hole.
    pub(crate) holes: Vec<bool>,
    /// The vertices from top to bottom, then left to right.
    pub(crate) order: Vec<usize>,
    pub(crate) levels: Vec<Level>,
}

impl Outline {
    pub(crate) fn new(polygons: &[Polygon], frame: Frame) -> Result<Self, Error> {
        let mut outline =
            Self { frame, vertices: vec![], holes: vec![], order: vec![], levels: vec![] };
        for polygon in polygons {
            outline.add_ring(polygon.exterior(), false)?;
            polygon.interiors().iter().try_for_each(|hole| outline.add_ring(hole, true))?;
        }
        outline.sort();
        outline.find_levels();
        Ok(outline)
    }

    fn add_ring(&mut self, LineString(points): &LineString, is_hole: bool) -> Result<(), Error> {
        let ring = self.holes.len();
        self.holes.push(is_hole);
        let usable = |place: &Coord| place.x.abs() <= LARGEST && place.y.abs() <= LARGEST;
        if let Some(point) = points.iter().position(|place| !usable(place)) {
            return Err(Error::NotFinite { ring, point, place: points[point] });
        }
        // A polygon's rings are closed, so this drops the closing point with the other repeats.
        let distinct = || points.windows(2).filter(|pair| pair[0] != pair[1]).map(|pair| pair[0]);
        let (first, count) = (self.vertices.len(), distinct().count());
        self.vertices.extend(distinct().enumerate().map(|(i, place)| Vertex {
            place,
            ring,
            level: 0,
            previous: first + i.checked_sub(1).unwrap_or(count - 1),
            next: first + if i + 1 < count { i + 1 } else { 0 },
        }));
        Ok(())
    }

    /// Sorts by rounded heights, and then exactly wherever those are too close to be trusted.
    fn sort(&mut self) {
        let Self { frame, vertices, .. } = &*self;
        let sizes = vertices.iter().map(|vertex| vertex.place.x.abs() + vertex.place.y.abs());
        let doubt = HEIGHT_ERROR * sizes.fold(0.0, f64::max);
        let mut keyed: Vec<_> =
            vertices.iter().map(|vertex| frame.height(vertex.place)).zip(0_usize..).collect();
        keyed.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        for close in keyed.chunk_by_mut(|a, b| a.0 - b.0 <= doubt) {
            close.sort_unstable_by(|&(_, i), &(_, j)| {
                let (a, b) = (vertices[i].place, vertices[j].place);
                sign(frame.rise(a, b)).then_with(|| sign(frame.run(b, a))).then(i.cmp(&j))
            });
        }
        self.order = keyed.into_iter().map(|(_, index)| index).collect();
    }

    fn find_levels(&mut self) {
        for &index in &self.order {
            let place = self.vertices[index].place;
            let last = self.levels.last();
            if last.is_none_or(|level| self.frame.rise(level.place, place) != 0.0) {
                let ceiling = last.map_or(f64::INFINITY, |level| level.height);
                self.levels.push(Level { height: self.frame.height(place).min(ceiling), place });
            }
            self.vertices[index].level = self.levels.len() - 1;
        }
    }

    /// Whether the ring runs downward along `edge`.
    pub(crate) fn descends(&self, edge: usize) -> bool {
        self.vertices[edge].level < self.vertices[self.vertices[edge].next].level
    }

    /// The upper and the lower end of `edge`.
    pub(crate) fn ends(&self, edge: usize) -> (&Vertex, &Vertex) {
        let (from, to) = (&self.vertices[edge], &self.vertices[self.vertices[edge].next]);
        if from.level < to.level { (from, to) } else { (to, from) }
    }

    /// Positive if `place` is right of `edge`, which is not level, and 0 if on its line.
    pub(crate) fn side(&self, edge: usize, place: Coord) -> f64 {
        let (top, bottom) = self.ends(edge);
        side(top.place, bottom.place, place)
    }

    /// Where `edge`, which is not level, meets `level`. Its own ends come out exactly.
    pub(crate) fn point_at(&self, edge: usize, level: usize) -> Coord {
        let (top, bottom) = self.ends(edge);
        if let Some(end) = [top, bottom].into_iter().find(|end| end.level == level) {
            return end.place;
        }
        let drop = |to| self.frame.rise(to, top.place);
        let share = drop(self.levels[level].place) / drop(bottom.place);
        top.place + (bottom.place - top.place) * share.min(1.0)
    }

    /// Where `left` and `right`, in that order at the sweep line, cross farther down, if they do.
    pub(crate) fn crossing(&self, left: usize, right: usize) -> Option<Coord> {
        let (left_ends, right_ends) = (self.ends(left), self.ends(right));
        // They cross if the edge that ends first ends on the wrong side of the other.
        let ((top, bottom), other, wrong_side) = if left_ends.1.level <= right_ends.1.level {
            (left_ends, right, 1.0)
        } else {
            (right_ends, left, -1.0)
        };
        let beyond = self.side(other, bottom.place);
        (beyond * wrong_side > 0.0).then(|| {
            let share = beyond / (beyond - self.side(other, top.place));
            bottom.place + (top.place - bottom.place) * share
        })
    }
}

pub(crate) fn sign(number: f64) -> Ordering {
    number.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}
