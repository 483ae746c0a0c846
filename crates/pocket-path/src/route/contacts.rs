//! Where passes run beside each other.

use geo_types::Coord;
use petgraph::unionfind::UnionFind;
use spline_eqd::{Curve, CurveIndex, Vector};

use super::pass::{Pass, PathPosition};

/// However long a segment, it is sampled at no more places than this.
const MOST_SAMPLES: f64 = 8.0;

/// A place on one pass from which to step over to another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contact {
    pub(super) along: f64,
    pub(super) to: PathPosition,
}

/// The passes, found by place.
pub(super) struct Neighbours<'a> {
    passes: &'a [&'a Pass],
    index: CurveIndex,
    /// For each curve of the index, where it starts.
    starts: Vec<PathPosition>,
    /// The greatest distance from a pass to the next one outward.
    gap: f64,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(passes: &'a [&'a Pass], gap: f64) -> Self {
        let segments = || {
            passes.iter().enumerate().flat_map(|(pass, whole)| {
                let start = move |&along| PathPosition { pass, along };
                whole
                    .segments
                    .iter()
                    .zip(whole.marks.iter().map(start))
                    .filter(|(segment, _)| !segment.is_retract())
            })
        };
        let index = CurveIndex::new(segments().map(|(segment, _)| segment.curve), gap);
        Self { passes, index, starts: segments().map(|(_, start)| start).collect(), gap }
    }

    pub(super) fn place(&self, position: PathPosition) -> Coord {
        self.passes[position.pass].point_at(position.along)
    }

    pub(super) fn nearest(&self, place: Coord) -> Option<PathPosition> {
        self.index.nearest(place).map(|id| self.closest_point(id, place))
    }

    fn closest_point(&self, id: usize, place: Coord) -> PathPosition {
        let start = self.starts[id];
        PathPosition { along: start.along + self.index.curves()[id].project(place), ..start }
    }

    /// For each pass within `radius` of `place`, its nearest curve and the distance to that.
    fn around(&self, place: Coord, radius: f64) -> Vec<(usize, f64)> {
        let mut found: Vec<(usize, f64)> = Vec::new();
        for id in self.index.within(Curve::point(place).bounds(radius)) {
            let distance = self.index.curves()[id].distance(place);
            match found.last_mut() {
                Some(last) if self.starts[last.0].pass == self.starts[id].pass => {
                    *last = if distance < last.1 { (id, distance) } else { *last };
                }
                _ if distance <= radius => found.push((id, distance)),
                _ => {}
            }
        }
        found
    }

    /// The passes one step inward or outward from `position`.
    pub(super) fn beside(&self, position: PathPosition) -> impl Iterator<Item = PathPosition> {
        let (place, depth) = (self.place(position), self.passes[position.pass].depth);
        let near = self.around(place, 1.05 * self.gap).into_iter();
        near.filter(move |&(id, _)| self.passes[self.starts[id].pass].depth.abs_diff(depth) == 1)
            .map(move |(id, _)| self.closest_point(id, place))
    }

    /// Places along the curve `id`.
    fn samples(&self, id: usize) -> impl Iterator<Item = PathPosition> + use<> {
        let (start, length) = (self.starts[id], self.index.curves()[id].length());
        let count = (length / self.gap).ceil().clamp(1.0, MOST_SAMPLES);
        (0..count as usize)
            .map(move |i| PathPosition { along: start.along + length * i as f64 / count, ..start })
    }

    /// For each pass, its contacts with the passes inward and outward. Where those leave passes
    /// apart, the shortest steps that join them are added, by Kruskal's method.
    pub(super) fn contacts(&self) -> Vec<Vec<Contact>> {
        let mut contacts = vec![Vec::new(); self.passes.len()];
        let mut groups = UnionFind::new(self.passes.len());
        let mut join = |a: PathPosition, b: PathPosition| {
            contacts[a.pass].push(Contact { along: a.along, to: b });
            contacts[b.pass].push(Contact { along: b.along, to: a });
        };
        let mut apart = self.passes.len() - 1;
        for position in (0..self.starts.len()).flat_map(|id| self.samples(id)) {
            for other in self.beside(position) {
                apart -= usize::from(groups.union(position.pass, other.pass));
                join(position, other);
            }
        }
        let mut radius = 2.2 * self.gap;
        while apart > 0 {
            for (_, a, b) in self.steps_between(&groups, radius) {
                if groups.union(a.pass, b.pass) {
                    apart -= 1;
                    join(a, b);
                }
            }
            radius *= 2.0;
        }
        contacts
    }

    /// Steps of up to `radius` from one group of passes to another, shortest first.
    fn steps_between(
        &self,
        groups: &UnionFind<usize>,
        radius: f64,
    ) -> Vec<(f64, PathPosition, PathPosition)> {
        let mut steps = Vec::new();
        for id in 0..self.starts.len() {
            for position in self.samples(id) {
                let place = self.place(position);
                for (other, _) in self.around(place, radius) {
                    if !groups.equiv(position.pass, self.starts[other].pass) {
                        // Each closest_point brings the other nearer to the narrowest place.
                        let near =
                            self.closest_point(id, self.place(self.closest_point(other, place)));
                        let far = self.closest_point(other, self.place(near));
                        steps.push((self.place(near).distance(self.place(far)), near, far));
                    }
                }
            }
        }
        steps.sort_by(|a, b| a.0.total_cmp(&b.0));
        steps
    }
}
