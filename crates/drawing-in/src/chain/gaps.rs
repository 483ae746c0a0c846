//! Closes the gaps between loose ends, the narrowest first.

use rstar::RTree;
use rstar::primitives::GeomWithData;
use spline_eqd::Vector;

use super::graph::{End, Graph};
use super::joints::WELD;
use crate::polyline::length;

/// Each loose end looks at so many of the nearest ends, itself among them.
const CANDIDATES: usize = 6;
/// A chain closes on itself only if it is this many times longer than the gap.
const LEAST_LOOP: f64 = 3.0;
/// A gap of exactly the join is closed, even if rounding has made it a little wider.
const JOIN_SLACK: f64 = 1.0 + 1e-9;

pub(super) fn close(graph: &mut Graph, join: f64) {
    // Ends that differ only by rounding may have fallen on two sides of a cell of the graph's grid.
    let gaps = candidates(graph, join.max(2.0 * WELD));
    let lengths: Vec<f64> = graph.lines.iter().map(|line| length(line)).collect();
    // For each end of a chain, the other end and the length between them.
    let mut far: Vec<(End, f64)> =
        graph.ends().map(|end| (end.opposite(), lengths[end.line()])).collect();
    for &(width, a, b) in &gaps {
        let ((far_a, length_a), (far_b, length_b)) = (far[a.0], far[b.0]);
        // Otherwise a line shorter than the join would close on itself, and not on its neighbours.
        let is_too_short = far_a == b && length_a <= LEAST_LOOP * width;
        if graph.is_loose(a) && graph.is_loose(b) && !is_too_short {
            graph.attach(a, b);
            far[far_a.0] = (far_b, length_a + length_b);
            far[far_b.0] = (far_a, length_a + length_b);
        }
    }
    // An end that found no loose partner may still belong where others meet.
    for &(width, a, b) in &gaps {
        if graph.is_loose(a) && !graph.is_loose(b) && lengths[a.line()] > LEAST_LOOP * width {
            graph.attach(a, b);
        }
    }
}

/// The gaps from a loose end to any other, the narrowest first.
fn candidates(graph: &Graph, join: f64) -> Vec<(f64, End, End)> {
    let entry = |&end: &End| GeomWithData::new(<[f64; 2]>::from(graph.place(end)), end);
    let tree =
        RTree::bulk_load(graph.nodes().iter().filter_map(|n| n.first()).map(entry).collect());
    let (mut gaps, mut near) = (Vec::new(), Vec::new());
    let squared = (join * JOIN_SLACK).powi(2);
    for end in graph.ends().filter(|&end| graph.is_loose(end)) {
        let place = graph.place(end);
        near.extend(tree.locate_within_distance(place.into(), squared).take(CANDIDATES + 1));
        // Only in a crowd is the slower search, by nearness, needed.
        if near.len() > CANDIDATES {
            near.splice(.., tree.nearest_neighbor_iter(place.into()).take(CANDIDATES));
        }
        let others = near.drain(..).filter(|to| to.data != end);
        gaps.extend(others.map(|to| (place.distance((*to.geom()).into()), end, to.data)));
    }
    gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
    gaps
}
