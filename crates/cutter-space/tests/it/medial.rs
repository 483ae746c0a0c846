use cutter_space::{CentreRegion, MedialGraph};
use geo_types::{Coord, LineString, Rect};
use petgraph::algo::connected_components;
use petgraph::graph::UnGraph;
use spline_eqd::{Region, Vector};

fn rectangle(from: (f64, f64), to: (f64, f64)) -> LineString {
    Rect::new(from, to).to_polygon().exterior().clone()
}

fn medial(rings: impl IntoIterator<Item = LineString>) -> MedialGraph {
    CentreRegion::new(Region::from_rings(rings).unwrap(), 0.005).unwrap().medial_graph(0.5)
}

fn graph(medial: &MedialGraph) -> UnGraph<(), (), usize> {
    UnGraph::from_edges(medial.edges().iter().map(|&[a, b]| (a, b)))
}

#[test]
fn a_rectangle_has_a_spine_and_a_branch_to_each_corner() {
    let medial = medial([rectangle((-30.0, -10.0), (30.0, 10.0))]);
    for (place, clearance) in medial.places().iter().zip(medial.clearances()) {
        let (to_end, to_side) = (30.0 - place.x.abs(), 10.0 - place.y.abs());
        assert!(place.y.abs() < 0.1 || (to_end - to_side).abs() < 0.1, "{place:?}");
        assert!((clearance - to_end.min(to_side)).abs() < 1e-9);
    }
    let graph = graph(&medial);
    assert_eq!(graph.node_indices().filter(|&v| graph.neighbors(v).count() == 1).count(), 4);
}

#[test]
fn a_disc_has_only_its_centre() {
    let circle = (0..360).map(|degrees| Coord::heading(f64::from(degrees).to_radians()) * 20.0);
    let medial = medial([circle.collect()]);
    assert_eq!(medial.places().len(), 1);
    assert!(medial.places()[0].length() < 0.01);
}

#[test]
fn each_island_adds_one_cycle_even_across_a_hairline_neck() {
    let islands = [10.0, 30.0, 50.0].map(|x| rectangle((x, 0.01), (x + 8.0, 12.0)));
    let graph = graph(&medial([rectangle((0.0, 0.0), (70.0, 20.0))].into_iter().chain(islands)));
    assert_eq!(connected_components(&graph), 1);
    assert_eq!(graph.edge_count() + 1 - graph.node_count(), 3);
}
