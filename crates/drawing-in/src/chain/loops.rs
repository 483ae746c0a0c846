//! Takes the rings out of a graph that branches, from the outside in.

use std::collections::{HashMap, HashSet};

use geo_types::Coord;

use super::graph::{End, Graph};
use super::joints::Chain;
use crate::canonical::rank;
use crate::polyline::{area, bounds};

/// Moves every ring to `rings`, and returns the places where there was a choice of ways.
pub(super) fn extract(graph: &mut Graph, rings: &mut Vec<Chain>) -> Vec<Coord> {
    let mut rotation = RotationSystem::new(graph);
    rotation.prune(graph);
    // With the dead ends gone, a node with a third line is a real choice of ways.
    let third =
        |node: &Vec<End>| node.iter().copied().filter(|e| !rotation.is_gone[e.line()]).nth(2);
    let branches = graph.nodes().iter().filter_map(third).map(|end| graph.place(end)).collect();

    let mut order: Vec<usize> = (0..graph.lines.len()).collect();
    order.sort_by_cached_key(|&line| rank(bounds(&graph.lines[line])[0].x));
    // Peeling off one outer face after another leaves each inner ring outermost in its turn.
    for line in order {
        while !rotation.is_gone[line] {
            let outside = outer_face(graph, &rotation, line);
            for cycle in cycles(graph, &outside) {
                cycle.iter().for_each(|step| graph.is_taken[step.line()] = true);
                rings.push(graph.path(cycle).closed());
            }
            outside.iter().for_each(|step| rotation.remove(step.line()));
        }
    }
    branches
}

/// The walk round the outside of the lines that are connected with the `leftmost` of all.
///
/// If that line is leftmost somewhere along its length, the outside is on one of its sides. If it
/// is leftmost at an end, it may be a diagonal from a corner, with other lines on both sides:
///
/// ```text
///   |  /
///   | /   <- as far left as the other two, but not on the outside
///   +----  <- the line that leaves the corner lowest always is
/// ```
fn outer_face(graph: &Graph, rotation: &RotationSystem, leftmost: usize) -> Vec<End> {
    let lowest_at = |end: End| {
        let ends = graph.nodes()[graph.node(end)].iter().copied();
        let remaining = ends.filter(|end| !rotation.is_gone[end.line()]);
        remaining.min_by(|&a, &b| angle(graph, a).total_cmp(&angle(graph, b))).unwrap_or(end)
    };
    let [start, finish] = End::both(leftmost);
    let mut starts = vec![start, finish, lowest_at(start), lowest_at(finish)];
    starts.sort_unstable();
    starts.dedup();
    // Only the outer face runs counter-clockwise, so it has the greatest signed area.
    let faces = starts.into_iter().map(|start| {
        let face = rotation.face(start);
        (area(&graph.path(face.iter().copied()).points), face)
    });
    faces.max_by_key(|&(area, _)| rank(area)).map(|(_, face)| face).unwrap_or_default()
}

/// The direction in which a line leaves this end, from -π to π.
fn angle(graph: &Graph, end: End) -> f64 {
    let heading = graph.heading(end);
    heading.y.atan2(heading.x)
}

/// Round each node, its remaining ends in a circular list, counter-clockwise.
struct RotationSystem {
    next: Vec<End>,
    previous: Vec<End>,
    is_gone: Vec<bool>,
}

impl RotationSystem {
    fn new(graph: &Graph) -> Self {
        let mut next: Vec<End> = graph.ends().collect();
        let mut previous = next.clone();
        for mut ends in graph.nodes().iter().cloned() {
            ends.sort_by(|&a, &b| angle(graph, a).total_cmp(&angle(graph, b)));
            for (&a, &b) in ends.iter().zip(ends.iter().cycle().skip(1)) {
                (next[a.0], previous[b.0]) = (b, a);
            }
        }
        Self { next, previous, is_gone: vec![false; graph.lines.len()] }
    }

    fn remove(&mut self, line: usize) {
        if !std::mem::replace(&mut self.is_gone[line], true) {
            for end in End::both(line) {
                let (before, after) = (self.previous[end.0], self.next[end.0]);
                (self.next[before.0], self.previous[after.0]) = (after, before);
            }
        }
    }

    /// Removes the lines that lead nowhere.
    fn prune(&mut self, graph: &Graph) {
        for mut end in graph.ends() {
            while !self.is_gone[end.line()] && self.next[end.0] == end {
                self.remove(end.line());
                end = self.next[end.opposite().0];
            }
        }
    }

    /// The walk that always takes the rightmost turn. Round the outside it runs counter-clockwise.
    fn face(&self, start: End) -> Vec<End> {
        let after = |step: &End| Some(self.next[step.opposite().0]).filter(|&next| next != start);
        std::iter::successors(Some(start), after).collect()
    }
}

/// Pinches a cycle off the walk whenever it returns to a node. A line that is walked twice only
/// links two cycles.
fn cycles(graph: &Graph, walk: &[End]) -> Vec<Vec<End>> {
    let mut cycles = Vec::new();
    let (mut pending, mut step_at, mut used) = (Vec::new(), HashMap::new(), HashSet::new());
    for &step in walk {
        step_at.insert(graph.node(step), pending.len());
        pending.push(step);
        if let Some(&start) = step_at.get(&graph.node(step.opposite())) {
            let cycle = pending.split_off(start);
            cycle.iter().for_each(|&step| _ = step_at.remove(&graph.node(step)));
            if cycle.iter().all(|step| used.insert(step.line())) {
                cycles.push(cycle);
            }
        }
    }
    cycles
}
