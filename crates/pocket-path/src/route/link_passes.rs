//! Joins passes into one path, from the inside out.
//!
//! The cutter follows a pass, and breaks off to cut a neighbour whole wherever one is due:
//!
//! - an inner neighbour where it first comes alongside, so that only the innermost pass is a slot;
//! - an outer neighbour where it is last alongside, once every other pass that has been begun beside
//!   that neighbour is done with it too;
//! - a wall only once all the floor beside it is cleared, so that it takes one unbroken lap.
//!
//! So most links are one step long. A wall's lap is broken only for a room that lies behind a long
//! or narrow neck, where the lap itself is the way in.

use std::collections::{BTreeMap, BTreeSet};

use cutter_space::CentreRegion;
use geo_types::Coord;
use spline_eqd::Vector;

use super::contacts::{Contacts, Neighbours};
use super::leads::Leads;
use super::links::LinkFinder;
use super::nearest::in_short_order;
use super::pass::{Pass, PathPosition};
use crate::model::{CutParameters, PathSegment, least};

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
        let closest =
            innermost.map(|(pass, whole)| PathPosition { pass, along: whole.path.project(room) });
        let distance = |at: &PathPosition| passes[at.pass].point_at(at.along).distance(room);
        least(closest, distance).map_or(Self::Point(room), Self::On)
    }
}

/// One path through all `passes`, which are at most a spacing from the next outward.
pub(crate) fn link_passes(
    passes: &[&Pass],
    start: Start,
    links: &LinkFinder,
    cut: &CutParameters,
) -> Vec<PathSegment> {
    let neighbours = Neighbours::new(passes, cut.spacing);
    let (at, first) = match start {
        Start::Point(place) => (Some(place), neighbours.nearest_within(place)),
        Start::On(position) => (None, Some(position)),
    };
    let mut linker = Linker {
        passes,
        contacts: neighbours.contacts(links, cut.cutter.diameter()),
        neighbours,
        links,
        leads: Leads { centres: links.centres, cut },
        is_begun: vec![false; passes.len()],
        awaited: vec![BTreeSet::new(); passes.len()],
        path: Vec::new(),
        at,
    };
    if let Some(first) = first {
        linker.cut_from(first);
    }
    // A wall with no inner pass beside it has not been reached yet. Its lap may lead into rooms,
    // and from those to other walls of this list, which are then skipped.
    let left = (0..passes.len()).filter(|&pass| passes[pass].is_wall() && !linker.is_begun[pass]);
    for pass in in_short_order(left.collect(), linker.at, |&pass| passes[pass].point_at(0.0)) {
        if !linker.is_begun[pass] {
            let along = linker.at.map_or(0.0, |at| passes[pass].path.project(at));
            linker.cut_from(PathPosition { pass, along });
        }
    }
    linker.path
}

/// A pass that has been begun.
struct Lap {
    start: PathPosition,
    /// The length that has been cut.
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
    contacts: Contacts,
    links: &'a LinkFinder<'a>,
    leads: Leads<'a>,
    is_begun: Vec<bool>,
    /// For each pass, the inner neighbours that must first have run beside it.
    awaited: Vec<BTreeSet<usize>>,
    path: Vec<PathSegment>,
    at: Option<Coord>,
}

impl Linker<'_> {
    /// Cuts the pass at `start`, and all that branches from it.
    fn cut_from(&mut self, start: PathPosition) {
        // The passes that are broken off wait on a stack. When a neighbour is done, the cutter
        // links back to the pass below it, and goes on from where it broke off.
        let mut laps = vec![self.begin(start)];
        while let Some(lap) = laps.last_mut() {
            // The lap runs on to its next branch that is due. The others are dropped: such a
            // neighbour is begun already, or is left to the last of the passes that it waits for.
            let PathPosition { pass: id, along } = lap.start;
            let pass = self.passes[id];
            let branch =
                std::iter::from_fn(|| lap.branches.pop()).find(|branch| self.is_due(id, branch));
            let until = branch.map_or(pass.path.length(), |branch| branch.after);
            self.append(pass.between(along + lap.done, along + until), pass.is_wall());
            lap.done = until;
            match branch {
                Some(branch) => laps.push(self.begin(branch.to)),
                None => drop(laps.pop()),
            }
        }
    }

    /// Links to `stretch` and follows it.
    fn append(&mut self, stretch: Vec<PathSegment>, is_wall: bool) {
        let stretch = if is_wall { self.leads.added_to(stretch) } else { stretch };
        let Some(first) = stretch.first() else { return };
        if let Some(at) = self.at {
            self.path.extend(self.links.link(at, first.curve.start()));
        }
        self.at = stretch.last().map(|segment| segment.curve.end());
        self.path.extend(stretch);
    }

    /// Marks the pass at `start` as begun, and makes its outer neighbours wait for it.
    fn begin(&mut self, mut start: PathPosition) -> Lap {
        let pass = self.passes[start.pass];
        self.is_begun[start.pass] = true;
        if pass.is_wall() {
            start.along = self.leads.lap_start(&pass.path, start.along);
        }
        // The whole of this pass's room will now be cut, and its walls must wait for all of it.
        for inner in self.contacts.take_room_of(start.pass) {
            for contact in self.contacts.of(inner) {
                if self.passes[contact.to.pass].is_wall() {
                    self.awaited[contact.to.pass].insert(inner);
                }
            }
        }
        let branches = self.branches(start);
        for branch in branches.iter().filter(|branch| branch.is_outward) {
            self.awaited[branch.to.pass].insert(start.pass);
        }
        Lap { start, done: 0.0, branches }
    }

    /// For each neighbour that is not begun, the place to break off for it. The next is last.
    fn branches(&self, start: PathPosition) -> Vec<Branch> {
        let pass = self.passes[start.pass];
        let length = pass.path.length();
        let sampled = self.contacts.of(start.pass).iter().map(|contact| {
            // A contact that lies behind the start is reached only after the loop wraps round.
            let lap = if contact.along < start.along { length } else { 0.0 };
            (contact.along - start.along + lap, contact.to)
        });
        let end =
            if pass.path.is_closed() { start } else { PathPosition { along: length, ..start } };
        // The samples seldom fall on the lap's two ends, which are the best places to step over,
        // since a step there does not break the lap.
        let at_start = self.neighbours.beside(start).map(|to| (0.0, to));
        let at_end = self.neighbours.beside(end).map(|to| (length, to));

        let mut chosen: BTreeMap<usize, Branch> = BTreeMap::new();
        for (after, to) in at_start.chain(at_end).chain(sampled) {
            if self.is_begun[to.pass] {
                continue;
            }
            let branch = Branch { after, to, is_outward: self.passes[to.pass].depth < pass.depth };
            let best = chosen.entry(to.pass).or_insert(branch);
            // An outer neighbour is cut as late as it can be, and an inner one as early.
            let is_better = if branch.is_outward { after > best.after } else { after < best.after };
            if is_better {
                *best = branch;
            }
        }
        let mut branches: Vec<Branch> = chosen.into_values().collect();
        // Branches are popped from the end. Of two at one place, the inward one is taken first.
        branches.sort_by(|a, b| b.after.total_cmp(&a.after).then(b.is_outward.cmp(&a.is_outward)));
        branches
    }

    /// Whether to take `branch` of the pass `from`, now that it is reached.
    fn is_due(&mut self, from: usize, branch: &Branch) -> bool {
        let awaited = &mut self.awaited[branch.to.pass];
        awaited.remove(&from);
        !self.is_begun[branch.to.pass] && (!branch.is_outward || awaited.is_empty())
    }
}
