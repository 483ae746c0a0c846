//! Chains loose lines into rings.

mod gaps;
mod graph;
mod joints;
mod loops;
mod overlaps;

use geo_types::Coord;

use self::graph::Graph;
pub(crate) use self::joints::Chain;
use crate::polyline::Polyline;
use crate::tolerances::Tolerances;
use crate::{Error, Gap, duplicates};

/// What came of chaining.
#[derive(Debug, Default)]
pub(crate) struct Chains {
    pub(crate) rings: Vec<Chain>,
    pub(crate) open: Vec<Polyline>,
    /// How many lines, or stretches of lines, were there twice.
    pub(crate) duplicates: usize,
    /// Where there was more than one way to go on.
    pub(crate) branches: Vec<Coord>,
    /// The ends of the chains that run just past their own start, by more than the join.
    pub(crate) overshoots: Vec<Gap>,
}

/// Chains open lines, given in any order and direction, none with a repeated point.
pub(crate) fn chain(lines: Vec<Polyline>, tolerances: Tolerances) -> Result<Chains, Error> {
    // Most outlines meet end to end and nowhere else, and need none of the searching below.
    let graph = Graph::new(lines);
    let (mut rings, open) = graph.paths(|a, b| !graph.doubles_back(a, b));
    let mut open = from_left_to_right(&open);

    // Lines that run along each other are cut into equal stretches, of which one is then kept.
    let mut duplicates = duplicates::remove(&mut open, tolerances.coincidence)?;
    let overshoots =
        open.iter().filter_map(|chain| overlaps::overshoot(chain, tolerances)).collect();
    if overlaps::split(&mut open, tolerances)? {
        duplicates += duplicates::remove(&mut open, tolerances.coincidence)?;
    }
    let mut graph = Graph::new(open);
    gaps::close(&mut graph, tolerances.join);
    let branches = loops::extract(&mut graph, &mut rings);

    let (more_rings, open) = graph.paths(|_, _| true);
    rings.extend(more_rings);
    let open = open.into_iter().map(|path| path.points).collect();
    Ok(Chains { rings, open, duplicates, branches, overshoots })
}

/// Copies the paths in that order, so that one search after another reads nearby memory.
fn from_left_to_right(paths: &[Chain]) -> Vec<Polyline> {
    let mut order: Vec<_> = paths.iter().map(|path| (path.points[0].x, &path.points)).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    order.into_iter().map(|(_, points)| points.clone()).collect()
}
