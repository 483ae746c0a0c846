//! Joins passes into one path, from the inside out.
//!
//! The cutter follows a pass, and breaks off to cut a neighbour whole wherever one is due:
//!
//! - an inner neighbour where it first comes alongside, so that only the innermost pass is a slot;
//! - an outer neighbour where it is last alongside, once every other pass that has been begun beside
//!   that neighbour is done with it too.
//!
//! So each link is one step long, and a wall is cut after the floor beside it.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use cutter_space::CentreRegion;
use geo_types::Coord;

use super::contacts::{Contact, Neighbours};
use super::pass::{Pass, PathPosition};
use crate::model::centres::link;
use crate::model::{PathSegment, least};

/// Where a linked path starts.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Start {
    /// At this point, and from there on the nearest pass.
    Point(Coord),
    /// On a pass.
    On(PathPosition),
}

impl Start {
    /// The position on the innermost passes, which come first, where a helix has the most room.
    pub(crate) fn innermost(passes: &[&Pass], centres: &CentreRegion) -> Self {
        let room = centres.roomiest_point();
        let innermost = passes.iter().take_while(|pass| pass.depth == passes[0].depth).enumerate();
        let segments = innermost.flat_map(|(pass, whole)| {
            whole
                .segments
                .iter()
                .zip(&whole.marks)
                .map(move |(segment, mark)| (pass, segment.curve, mark))
        });
        let nearest = least(segments, |(_, curve, _)| curve.distance(room));
        nearest.map_or(Self::Point(room), |(pass, curve, mark)| {
            Self::On(PathPosition { pass, along: mark + curve.project(room) })
        })
    }
}

/// One path through all `passes`, which are at most `gap` from the next outward.
pub(crate) fn link_passes(
    passes: &[&Pass],
    gap: f64,
    origin: Start,
    centres: &CentreRegion,
) -> Vec<PathSegment> {
    let neighbours = Neighbours::new(passes, gap);
    let (at, first) = match origin {
        Start::Point(place) => (Some(place), neighbours.nearest(place)),
        Start::On(position) => (None, Some(position)),
    };
    let mut linker = Linker {
        passes,
        contacts: neighbours.contacts(),
        neighbours,
        begun: vec![false; passes.len()],
        awaited: vec![0; passes.len()],
    };
    let (mut path, mut at) = (Vec::new(), at);
    let mut stack: Vec<Walk> = first.into_iter().map(|position| linker.begin(position)).collect();
    while let Some(walk) = stack.last_mut() {
        let pass = passes[walk.start.pass];
        let branch =
            std::iter::from_fn(|| walk.branches.pop()).find(|branch| linker.is_due(branch));
        let until = branch.map_or(pass.length, |branch| branch.after);
        let stretch = pass.between(walk.start.along + walk.done, walk.start.along + until);
        if let (Some(first), Some(last)) = (stretch.first(), stretch.last()) {
            path.extend(at.map(|at| link(centres, at, first.curve.start())).unwrap_or_default());
            at = Some(last.curve.end());
            path.extend(stretch);
        }
        walk.done = until;
        match branch {
            Some(branch) => stack.push(linker.begin(branch.to)),
            None => drop(stack.pop()),
        }
    }
    path
}

/// A pass that has been begun.
struct Walk {
    start: PathPosition,
    done: f64,
    /// The next is last.
    branches: Vec<Branch>,
}

/// A chance to break off for a neighbour.
#[derive(Clone, Copy)]
struct Branch {
    /// How much of the pass comes before it.
    after: f64,
    to: PathPosition,
    is_outward: bool,
}

struct Linker<'a> {
    passes: &'a [&'a Pass],
    neighbours: Neighbours<'a>,
    contacts: Vec<Vec<Contact>>,
    begun: Vec<bool>,
    /// For each pass, how many inner neighbours have been begun, and will yet run beside it.
    awaited: Vec<usize>,
}

impl Linker<'_> {
    fn begin(&mut self, start: PathPosition) -> Walk {
        self.begun[start.pass] = true;
        let pass = self.passes[start.pass];
        let is_outward = |to: PathPosition| self.passes[to.pass].depth < pass.depth;
        let is_closed = pass.segments[0].curve.start() == pass.point_at(pass.length);
        let sampled = self.contacts[start.pass].iter().map(|contact| {
            let lap = if contact.along < start.along { pass.length } else { 0.0 };
            (contact.along - start.along + lap, contact.to)
        });
        let end = if is_closed { start } else { PathPosition { along: pass.length, ..start } };
        let at_start = self.neighbours.beside(start).map(|to| (0.0, to));
        let at_end = self.neighbours.beside(end).map(|to| (pass.length, to));

        let mut chosen: BTreeMap<usize, Branch> = BTreeMap::new();
        for (after, to) in
            at_start.chain(at_end).chain(sampled).filter(|(_, to)| !self.begun[to.pass])
        {
            let branch = Branch { after, to, is_outward: is_outward(to) };
            let best = chosen.entry(to.pass).or_insert(branch);
            let better = if branch.is_outward { Ordering::Greater } else { Ordering::Less };
            if after.total_cmp(&best.after) == better {
                *best = branch;
            }
        }
        let mut branches: Vec<Branch> = chosen.into_values().collect();
        branches.sort_by(|a, b| b.after.total_cmp(&a.after).then(b.is_outward.cmp(&a.is_outward)));
        for branch in branches.iter().filter(|branch| branch.is_outward) {
            self.awaited[branch.to.pass] += 1;
        }
        Walk { start, done: 0.0, branches }
    }

    /// Whether to take `branch`, now that it is reached.
    fn is_due(&mut self, branch: &Branch) -> bool {
        let awaited = &mut self.awaited[branch.to.pass];
        *awaited -= usize::from(branch.is_outward);
        !self.begun[branch.to.pass] && (!branch.is_outward || *awaited == 0)
    }
}
