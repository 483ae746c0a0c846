//! Lines, and the nodes at which their ends meet.

use std::collections::HashMap;

use geo_types::Coord;

use super::joints::{Chain, WELD};
use crate::polyline::{Polyline, cosine};

/// The cosine of the angle between two lines below which one doubles back on the other.
const HAIRPIN: f64 = 0.9;

/// The start or the finish of a line. As a step of a walk, it is the end that the step leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct End(pub(super) usize);

impl End {
    pub(super) const fn both(line: usize) -> [Self; 2] {
        [Self(2 * line), Self(2 * line + 1)]
    }

    pub(super) const fn line(self) -> usize {
        self.0 / 2
    }

    pub(super) const fn is_start(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub(super) const fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The point at this end, and the one next to it.
    pub(super) fn tip(self, lines: &[Polyline]) -> [Coord; 2] {
        let line = &lines[self.line()];
        let last = line.len() - 1;
        if self.is_start() { [line[0], line[1]] } else { [line[last], line[last - 1]] }
    }
}

#[derive(Debug)]
pub(super) struct Graph {
    pub(super) lines: Vec<Polyline>,
    /// Whether each line has gone into a ring.
    pub(super) is_taken: Vec<bool>,
    node_of: Vec<usize>,
    nodes: Vec<Vec<End>>,
}

impl Graph {
    /// Ends that round to the same point share a node. Those that just miss are left as gaps.
    pub(super) fn new(lines: Vec<Polyline>) -> Self {
        let mut numbers = HashMap::with_capacity(lines.len());
        let mut nodes: Vec<Vec<End>> = Vec::new();
        let mut node_of = Vec::new();
        for end in (0..lines.len()).flat_map(End::both) {
            let [place, _] = end.tip(&lines);
            let key = [place.x, place.y].map(|value| (value / WELD).round() as i64);
            let node = *numbers.entry(key).or_insert(nodes.len());
            if node == nodes.len() {
                nodes.push(Vec::new());
            }
            nodes[node].push(end);
            node_of.push(node);
        }
        Self { is_taken: vec![false; lines.len()], lines, node_of, nodes }
    }

    pub(super) fn ends(&self) -> impl Iterator<Item = End> + use<> {
        (0..self.node_of.len()).map(End)
    }

    pub(super) fn place(&self, end: End) -> Coord {
        end.tip(&self.lines)[0]
    }

    /// The direction in which the line leaves this end.
    pub(super) fn heading(&self, end: End) -> Coord {
        let [tip, next] = end.tip(&self.lines);
        next - tip
    }

    pub(super) fn node(&self, end: End) -> usize {
        self.node_of[end.0]
    }

    pub(super) fn nodes(&self) -> &[Vec<End>] {
        &self.nodes
    }

    pub(super) fn is_loose(&self, end: End) -> bool {
        self.nodes[self.node(end)].len() == 1
    }

    pub(super) fn doubles_back(&self, a: End, b: End) -> bool {
        cosine(self.heading(a), self.heading(b)) > HAIRPIN
    }

    /// Moves a loose end into the node of another end.
    pub(super) fn attach(&mut self, loose: End, to: End) {
        let (old, new) = (self.node(loose), self.node(to));
        self.nodes[old].clear();
        self.nodes[new].push(loose);
        self.node_of[loose.0] = new;
    }

    /// Strings the remaining lines together wherever just two meet and `passes` allows it.
    /// Returns the rings, and the open paths.
    pub(super) fn paths(&self, passes: impl Fn(End, End) -> bool) -> (Vec<Chain>, Vec<Chain>) {
        // A walk that arrives at an end goes on from that end's partner.
        let mut partner = vec![None; self.node_of.len()];
        for node in &self.nodes {
            let mut ends = node.iter().copied().filter(|end| !self.is_taken[end.line()]);
            if let (Some(a), Some(b), None) = (ends.next(), ends.next(), ends.next())
                && passes(a, b)
            {
                (partner[a.0], partner[b.0]) = (Some(b), Some(a));
            }
        }
        let mut is_used = self.is_taken.clone();
        let mut walk_from = |start: End| {
            let steps = std::iter::successors(Some(start), |step| partner[step.opposite().0]);
            let fresh =
                steps.take_while(|step| !std::mem::replace(&mut is_used[step.line()], true));
            Some(self.path(fresh)).filter(|path| !path.points.is_empty())
        };
        // Open chains are walked first, from their loose ends. Whatever is left must be rings.
        let open = self.ends().filter(|end| partner[end.0].is_none());
        let open = open.filter_map(&mut walk_from).collect();
        (self.ends().filter_map(walk_from).map(Chain::closed).collect(), open)
    }

    pub(super) fn path(&self, steps: impl IntoIterator<Item = End>) -> Chain {
        let mut path = Chain::default();
        for step in steps {
            let points = self.lines[step.line()].iter().copied();
            if step.is_start() { path.append(points) } else { path.append(points.rev()) }
        }
        path
    }
}
