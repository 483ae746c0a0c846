//! The order of the branches: the postman's tour of the medial graph.

use cpp_solver::Network;
use cutter_space::MedialGraph;
use geo_types::Coord;
use petgraph::graph::{NodeIndex, UnGraph};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use spline_eqd::Vector;

/// When the tour first comes to each vertex of the medial graph.
pub(super) struct TourOrder {
    ranks: RTree<GeomWithData<[f64; 2], usize>>,
}

impl TourOrder {
    /// The tour from the vertex nearest to `entry`. It need not return there.
    pub(super) fn new(medial: &MedialGraph, entry: Coord) -> Result<Self, cpp_solver::Error> {
        let places = medial.places();
        let mut graph = UnGraph::<Coord, f64>::default();
        for &place in places {
            graph.add_node(place);
        }
        for &[a, b] in medial.edges() {
            graph.add_edge(NodeIndex::new(a), NodeIndex::new(b), places[a].distance(places[b]));
        }
        let distance = |vertex: NodeIndex| graph[vertex].distance(entry);
        let start = graph.node_indices().min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let tour = Network::new(&graph, |edge| *edge.weight())?
            .open_tour(start, &cpp_solver::Options::default())?;
        let mut ranks = vec![usize::MAX; places.len()];
        for (rank, vertex) in tour.visiting_order().vertices().iter().enumerate().rev() {
            ranks[vertex.index()] = rank;
        }
        let entries =
            places.iter().zip(ranks).map(|(&place, rank)| GeomWithData::new(place.into(), rank));
        Ok(Self { ranks: RTree::bulk_load(entries.collect()) })
    }

    /// How early the tour comes to `place`, which is on the medial axis.
    pub(super) fn rank(&self, place: Coord) -> usize {
        self.ranks.nearest_neighbor(place.into()).map_or(0, |entry| entry.data)
    }
}
