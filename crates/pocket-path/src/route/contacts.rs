//! Where passes run beside each other.

use std::collections::HashSet;

use geo_types::Coord;
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use spline_eqd::{Curve, CurveIndex, Vector};

use super::links::LinkFinder;
use super::pass::{Pass, PathPosition};
use crate::model::{least, segment};

/// However long a segment, it is sampled at no more places than this.
const MOST_SAMPLES: f64 = 8.0;
/// Passes are neighbours within this many spacings, which allows for the error of their arcs.
const BESIDE: f64 = 1.05;
/// Rooms are joined through a neck of up to this many diameters, so that the wall along both takes
/// one lap. Through a longer one, the extra slot would cost more than a break in the lap.
const LONGEST_NECK: f64 = 3.0;
/// A path that starts within this many spacings of an inner pass takes that before the wall.
const NEAR_START: f64 = 2.0;

/// A place on one pass from which to step over to another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contact {
    pub(super) along: f64,
    pub(super) to: PathPosition,
}

/// The contacts of all passes, and the *rooms*: the sets of inner passes that hang together without
/// any help from a wall.
pub(super) struct Contacts {
    by_pass: Vec<Vec<Contact>>,
    room_of: Vec<usize>,
    rooms: Vec<Vec<usize>>,
}

impl Contacts {
    pub(super) fn of(&self, pass: usize) -> &[Contact] {
        &self.by_pass[pass]
    }

    /// The passes of the room that `pass` is in, the first time that it is asked for.
    pub(super) fn take_room_of(&mut self, pass: usize) -> Vec<usize> {
        std::mem::take(&mut self.rooms[self.room_of[pass]])
    }
}

/// The passes, found by place.
pub(super) struct Neighbours<'a> {
    passes: &'a [&'a Pass],
    index: CurveIndex,
    /// For each curve of the index, where it starts.
    starts: Vec<PathPosition>,
    spacing: f64,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(passes: &'a [&'a Pass], spacing: f64) -> Self {
        let (mut curves, mut starts) = (Vec::new(), Vec::new());
        for (pass, whole) in passes.iter().enumerate() {
            for (segment, &along) in whole.segments.iter().zip(whole.path.starts()) {
                if !segment.is_retract() {
                    curves.push(segment.curve);
                    starts.push(PathPosition { pass, along });
                }
            }
        }
        Self { passes, index: CurveIndex::new(curves, spacing), starts, spacing }
    }

    /// The nearest position to `place`. An inner pass beside it is preferred to a wall.
    pub(super) fn nearest_within(&self, place: Coord) -> Option<PathPosition> {
        let near = self.around(place, NEAR_START * self.spacing).into_iter();
        let inner = least(near.filter(|&(id, _)| !self.pass_of(id).is_wall()), |near| near.1);
        let id = inner.map(|(id, _)| id).or_else(|| self.index.nearest(place))?;
        Some(self.closest_point(id, place))
    }

    /// The passes one step inward or outward from `position`.
    pub(super) fn beside(&self, position: PathPosition) -> impl Iterator<Item = PathPosition> {
        let (place, depth) = (self.place(position), self.passes[position.pass].depth);
        let near = self.around(place, BESIDE * self.spacing).into_iter();
        near.filter(move |&(id, _)| self.pass_of(id).depth.abs_diff(depth) == 1)
            .map(move |(id, _)| self.closest_point(id, place))
    }

    /// For each pass, its contacts with the passes inward and outward, and through short necks with
    /// those of the next room.
    pub(super) fn contacts(&self, links: &LinkFinder, diameter: f64) -> Contacts {
        let mut by_pass = vec![Vec::new(); self.passes.len()];
        let mut join = |a: PathPosition, b: PathPosition| {
            by_pass[a.pass].push(Contact { along: a.along, to: b });
            by_pass[b.pass].push(Contact { along: b.along, to: a });
        };
        let mut rooms = UnionFind::new(self.passes.len());
        let mut has_outer = vec![false; self.passes.len()];
        let samples = (0..self.starts.len()).into_par_iter().flat_map_iter(|id| self.samples(id));
        let pairs = samples.flat_map_iter(|at| self.beside(at).map(move |other| (at, other)));
        for (position, other) in pairs.collect::<Vec<_>>() {
            let depth = self.passes[position.pass].depth;
            // A wall's loop joins no rooms. It also runs through necks that are too narrow for
            // any inner pass, and would make one room of the whole area.
            //
            //   +-----------+         +-----------+
            //   |  +-----+  +---------+  +-----+  |
            //   |  |room |     neck      |room |  |
            //   |  +-----+  +---------+  +-----+  |
            //   +-----------+         +-----------+  the wall's loop
            if depth > 0 && !self.passes[other.pass].is_wall() {
                rooms.union(position.pass, other.pass);
            }
            has_outer[position.pass] |= self.passes[other.pass].depth < depth;
            join(position, other);
        }
        // Every inner pass must be reached from somewhere, even one that rounding has set apart.
        for (pass, whole) in self.passes.iter().enumerate() {
            if !whole.is_wall() && !has_outer[pass] {
                let position = PathPosition { pass, along: 0.0 };
                let Some(outer) = self.nearest_outer(position) else { continue };
                if !self.passes[outer.pass].is_wall() {
                    rooms.union(pass, outer.pass);
                }
                join(position, outer);
            }
        }
        // Kruskal's method joins the rooms by the shortest necks that will do.
        let longest = LONGEST_NECK * diameter;
        for (_, a, b) in self.steps_between(&rooms, longest) {
            let is_short = |link: Vec<_>| segment::length(&link) <= longest;
            if !rooms.equiv(a.pass, b.pass)
                && links.off_walls(self.place(a), self.place(b)).is_some_and(is_short)
            {
                rooms.union(a.pass, b.pass);
                join(a, b);
            }
        }

        // A room is filed under the number of one of its passes, so most of the lists stay empty.
        let room_of = rooms.into_labeling();
        let mut rooms = vec![Vec::new(); self.passes.len()];
        for pass in (0..self.passes.len()).filter(|&pass| !self.passes[pass].is_wall()) {
            rooms[room_of[pass]].push(pass);
        }
        Contacts { by_pass, room_of, rooms }
    }

    /// For each two rooms whose outermost passes come within `radius`, the shortest step from one
    /// to the other. The shortest of all is first.
    fn steps_between(
        &self,
        rooms: &UnionFind<usize>,
        radius: f64,
    ) -> Vec<(f64, PathPosition, PathPosition)> {
        // Rooms come closest at their outermost passes, which are those next to the wall's loop.
        let outermost: Vec<usize> =
            (0..self.starts.len()).filter(|&id| self.pass_of(id).depth == 1).collect();
        let room = |id: usize| rooms.find(self.starts[id].pass);
        if outermost.iter().all(|&id| room(id) == room(outermost[0])) {
            return Vec::new();
        }
        let curves = outermost.iter().map(|&id| self.index.curves()[id]);
        let index = CurveIndex::new(curves, radius);
        let mut steps = Vec::new();
        for (&id, curve) in outermost.iter().zip(index.curves()) {
            let others = index.within(curve.bounds(radius)).into_iter().map(|i| outermost[i]);
            // Comparing the rooms' numbers takes each pair once, and skips the curves of one room.
            for other in others.filter(|&other| room(id) < room(other)) {
                // Each closest point brings the next nearer to the narrowest place.
                let far = self.closest_point(other, curve.middle());
                let near = self.closest_point(id, self.place(far));
                let far = self.closest_point(other, self.place(near));
                steps.push((self.place(near).distance(self.place(far)), near, far));
            }
        }
        steps.retain(|step| step.0 <= radius);
        steps.sort_by(|a, b| a.0.total_cmp(&b.0));
        // After the sort, the first step between any two passes is their shortest.
        let mut seen = HashSet::new();
        steps.retain(|(_, near, far)| seen.insert((near.pass, far.pass)));
        steps
    }

    /// The nearest position on any pass that is nearer to the wall than that of `position`.
    fn nearest_outer(&self, position: PathPosition) -> Option<PathPosition> {
        let (place, depth) = (self.place(position), self.passes[position.pass].depth);
        let outer = (0..self.starts.len()).filter(|&id| self.pass_of(id).depth < depth);
        let nearest = least(outer, |&id| self.index.curves()[id].distance(place))?;
        Some(self.closest_point(nearest, place))
    }

    fn pass_of(&self, id: usize) -> &Pass {
        self.passes[self.starts[id].pass]
    }

    fn place(&self, position: PathPosition) -> Coord {
        self.passes[position.pass].point_at(position.along)
    }

    fn closest_point(&self, id: usize, place: Coord) -> PathPosition {
        let start = self.starts[id];
        PathPosition { along: start.along + self.index.curves()[id].project(place), ..start }
    }

    /// For each pass within `radius` of `place`, its nearest curve and the distance to that.
    fn around(&self, place: Coord, radius: f64) -> Vec<(usize, f64)> {
        let mut found: Vec<(usize, f64)> = Vec::new();
        // The curves come in the order of their numbers, and so pass by pass.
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

    /// Places along the curve `id`.
    fn samples(&self, id: usize) -> impl Iterator<Item = PathPosition> + use<> {
        let (start, length) = (self.starts[id], self.index.curves()[id].length());
        let count = (length / self.spacing).ceil().clamp(1.0, MOST_SAMPLES);
        (0..count as usize)
            .map(move |i| PathPosition { along: start.along + length * i as f64 / count, ..start })
    }
}
