//! Places that the cutter has cleared, joined into a graph for the long links.

use geo_types::Coord;
use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use spline_eqd::Vector;

/// A place is joined to the others within this share of the cutter's radius.
const NEIGHBOURHOOD: f64 = 1.0;
/// A place this near to a known one, as a share of the cutter's radius, adds nothing.
const SAME_PLACE: f64 = 0.4;
/// The search is drawn this strongly toward its goal. It looks at far fewer places than with 1, and
/// its detours are straightened afterward.
const HEURISTIC_WEIGHT: f64 = 1.3;

/// A disc that holds no stock. It is at least as large as the cutter.
#[derive(Clone, Copy, Debug)]
pub(super) struct ClearDisc {
    pub(super) centre: Coord,
    pub(super) radius: f64,
}

/// Clear discs, joined wherever the cutter can go straight from one centre to the other.
pub(super) struct Roadmap {
    cutter_radius: f64,
    graph: UnGraph<ClearDisc, f64>,
    tree: RTree<GeomWithData<[f64; 2], NodeIndex>>,
}

impl Roadmap {
    pub(super) fn new(cutter_radius: f64) -> Self {
        Self { cutter_radius, graph: UnGraph::default(), tree: RTree::new() }
    }

    /// Adds `disc`, unless a known one serves as well. It is joined to `previous`, from which the
    /// caller knows that the way is clear.
    pub(super) fn add(&mut self, disc: ClearDisc, previous: Option<NodeIndex>) -> NodeIndex {
        let mut neighbours = self.neighbours(disc);
        // Passes lie close together, and a place for each would make the graph dense for nothing.
        let serves = |&&node: &&NodeIndex| {
            self.graph[node].centre.distance(disc.centre) < SAME_PLACE * self.cutter_radius
                && self.graph[node].radius >= disc.radius
                && self.has_margin(disc)
                && previous.is_none_or(|previous| {
                    previous == node || self.graph.contains_edge(previous, node)
                })
        };
        if let Some(&known) = neighbours.iter().find(serves) {
            return known;
        }
        let node = self.graph.add_node(disc);
        self.tree.insert(GeomWithData::new(disc.centre.into(), node));
        neighbours.extend(previous.filter(|previous| !neighbours.contains(previous)));
        for other in neighbours {
            self.graph.add_edge(node, other, disc.centre.distance(self.graph[other].centre));
        }
        node
    }

    /// The known discs, from the nearest to `place` outward.
    pub(super) fn near(&self, place: Coord) -> impl Iterator<Item = ClearDisc> {
        self.tree.nearest_neighbor_iter(place.into()).map(|entry| self.graph[entry.data])
    }

    /// The centres along a short way between two clear discs.
    pub(super) fn route(&self, from: ClearDisc, to: ClearDisc) -> Option<Vec<Coord>> {
        let nearest = |disc: ClearDisc| {
            let distance = |node: NodeIndex| self.graph[node].centre.distance(disc.centre);
            self.neighbours(disc).into_iter().min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
        };
        let (start, goal) = (nearest(from)?, nearest(to)?);
        let to_go = |node: NodeIndex| {
            HEURISTIC_WEIGHT * self.graph[node].centre.distance(self.graph[goal].centre)
        };
        let (_, nodes) =
            astar(&self.graph, start, |node| node == goal, |edge| *edge.weight(), to_go)?;
        Some(nodes.into_iter().map(|node| self.graph[node].centre).collect())
    }

    /// Whether the disc is so much wider than the cutter that one nearby can stand in for it.
    fn has_margin(&self, disc: ClearDisc) -> bool {
        disc.radius.powi(2) - self.cutter_radius.powi(2)
            > (SAME_PLACE * self.cutter_radius / 2.0).powi(2)
    }

    fn neighbours(&self, disc: ClearDisc) -> Vec<NodeIndex> {
        let reach = (NEIGHBOURHOOD * self.cutter_radius).powi(2);
        let near = self.tree.locate_within_distance(disc.centre.into(), reach);
        near.map(|entry| entry.data)
            .filter(|&node| self.are_joined(disc, self.graph[node]))
            .collect()
    }

    /// Whether the waist between two discs is as wide as the cutter.
    fn are_joined(&self, first: ClearDisc, second: ClearDisc) -> bool {
        let run =
            |disc: ClearDisc| (disc.radius.powi(2) - self.cutter_radius.powi(2)).max(0.0).sqrt();
        first.centre.distance(second.centre) <= run(first) + run(second)
    }
}
