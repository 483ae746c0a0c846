//! The paper's steps on one area: the inscribed polygon, its trapezoids, and the postman's tour.

use std::f64::consts::PI;

use cpp_solver::{Cost, Matcher, Network};
use geo::LinesIter;
use geo_types::{Coord, Line, Polygon};
use petgraph::graph::{NodeIndex, UnGraph};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use spline_eqd::{Region, Vector};
use trapezoid::{Decomposition, Trapezoid, decompose};

use crate::error::Error;
use crate::model::{CutParameters, Load, Metric, TimeEstimator, least};
use crate::options::{Effort, Links, Strategy};

/// Each dead end gets an edge through the air to this many others.
const AIR_EDGES: usize = 3;
/// The bands to try for the inscribed polygon, as shares of the spacing. The wide one gives few
/// trapezoids; the narrow one is for areas with a neck that the wide one would close.
const BANDS: [f64; 2] = [0.2, 0.02];
/// The boxes of slanting trapezoids overlap, so this many are tried for the one that holds a point.
const CANDIDATE_TRAPEZOIDS: usize = 4;
/// Edges whose directions differ by less than this many radians are parallel.
const PARALLEL: f64 = 1e-4;
/// An edge this many radians short of a half turn counts as level, and not as the last of all.
const WRAP_ROUNDING: f64 = 1e-6;

/// An edge of the contracted graph Q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    trapezoids: Vec<usize>,
    doubled: bool,
}

impl Chain {
    /// The trapezoids that it runs through, both ends included.
    pub fn trapezoids(&self) -> &[usize] {
        &self.trapezoids
    }

    /// Whether the postman walks it twice.
    pub fn is_doubled(&self) -> bool {
        self.doubled
    }
}

/// All that the paper's steps need besides the area, so that they can be worked later.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PostmanProblem {
    /// The direction of the trapezoids' bases, in radians.
    pub(crate) angle: f64,
    /// Where the tour starts, if that is fixed.
    start: Option<Coord>,
    /// The spacing, or the cutter's radius if that is less.
    scale: f64,
    strategy: Strategy,
    timer: TimeEstimator,
}

/// What the paper's steps give.
#[derive(Clone, Debug)]
pub(crate) struct PostmanTour {
    angle: f64,
    pub(crate) polygon: Polygon,
    pub(crate) decomposition: Decomposition,
    pub(crate) junctions: Vec<usize>,
    pub(crate) chains: Vec<Chain>,
    pub(crate) matching_weight: f64,
    pub(crate) matching_is_exact: bool,
    pub(crate) visiting_order: Vec<usize>,
}

impl PostmanProblem {
    pub(crate) fn new(
        angle: f64,
        start: Option<Coord>,
        cut: &CutParameters,
        strategy: Strategy,
    ) -> Self {
        Self { angle, start, scale: cut.spacing.min(cut.radius()), strategy, timer: cut.timer }
    }

    /// The tour of `centres`, a region of one part.
    pub(crate) fn solve(&self, centres: &Region, metric: Metric) -> Result<PostmanTour, Error> {
        let polygon = self.inscribed(centres)?;
        let decomposition = decompose(&polygon, self.angle).map_err(Error::internal)?;
        let graph = self.graph(&decomposition, metric);
        let nearest_vertex = |start| least(graph.node_indices(), |&at| graph[at].distance(start));
        let solver = match self.strategy.effort {
            Effort::Quick => cpp_solver::Options::default().with_matcher(Matcher::GreedyTriples),
            _ => cpp_solver::Options::default(),
        };
        let network = Network::new(&graph, |edge| *edge.weight()).map_err(Error::internal)?;
        let tour = network.closed_tour(self.start.and_then(nearest_vertex), &solver);
        let tour = tour.map_err(Error::internal)?;

        let indices = |vertices: &[NodeIndex]| vertices.iter().map(|at| at.index()).collect();
        let chains = tour.contraction().chains().iter().zip(tour.passes());
        // The optional edges are those through the air, which are no part of the graph reported.
        let on_the_floor =
            chains.filter(|(chain, _)| !chain.steps().iter().any(|step| step.is_optional()));
        let chains = on_the_floor.map(|(chain, &passes)| Chain {
            trapezoids: indices(chain.vertices()),
            doubled: passes > 1,
        });
        Ok(PostmanTour {
            angle: self.angle,
            junctions: indices(tour.contraction().junctions()),
            chains: chains.collect(),
            matching_weight: tour.matching_weight(),
            matching_is_exact: tour.is_exact(),
            visiting_order: indices(tour.visiting_order().vertices()),
            polygon,
            decomposition,
        })
    }

    /// A polygon with few vertices just inside `centres`, which has all its necks and islands.
    fn inscribed(&self, centres: &Region) -> Result<Polygon, Error> {
        for share in BANDS {
            let polygon = centres.inscribe(0.0, share * self.scale).map_err(Error::internal)?;
            if let [part] = polygon.parts()
                && polygon.island_count() == centres.island_count()
            {
                return Ok(part.clone());
            }
        }
        // Every band changed the number of parts or islands. The area itself has more vertices, but
        // it is sure to have the right shape.
        Ok(centres.parts()[0].clone())
    }

    /// The graph G: a vertex at each trapezoid's centre, and an edge for each contact. Where the
    /// cutter may lift, dead ends get optional edges through the air as well.
    fn graph(&self, decomposition: &Decomposition, metric: Metric) -> UnGraph<Coord, Cost> {
        let mut graph = UnGraph::default();
        let vertices: Vec<NodeIndex> =
            decomposition.trapezoids().iter().map(|t| graph.add_node(t.centre())).collect();
        for contact in decomposition.contacts() {
            let (upper, lower) = (vertices[contact.upper()], vertices[contact.lower()]);
            graph.add_edge(upper, lower, Cost::Required(metric(graph[upper], graph[lower])));
        }
        if self.strategy.links == Links::Down {
            return graph;
        }
        let dead_ends = vertices.iter().filter(|&&vertex| graph.neighbors(vertex).count() == 1);
        let dead_ends = RTree::bulk_load(
            dead_ends.map(|&end| GeomWithData::new(<[f64; 2]>::from(graph[end]), end)).collect(),
        );
        for end in &dead_ends {
            // The nearest dead end is this one itself, and is skipped.
            for other in dead_ends.nearest_neighbor_iter(*end.geom()).skip(1).take(AIR_EDGES) {
                if !graph.contains_edge(end.data, other.data) {
                    // The graph is weighed in mm, so a retract counts as the cut that takes as long.
                    let distance = graph[end.data].distance(graph[other.data]);
                    let length = self.timer.retract(distance, Load::Stock) * self.timer.speed();
                    graph.add_edge(end.data, other.data, Cost::Optional(length));
                }
            }
        }
        graph
    }
}

impl PostmanTour {
    /// A tour of no trapezoids.
    pub(crate) fn empty(polygon: Polygon) -> Self {
        Self {
            angle: 0.0,
            polygon,
            decomposition: Decomposition::default(),
            junctions: Vec::new(),
            chains: Vec::new(),
            matching_weight: 0.0,
            matching_is_exact: false,
            visiting_order: Vec::new(),
        }
    }

    /// The indices of `places`, in the order that the postman first visits their trapezoids.
    pub(crate) fn by_first_visit(&self, places: impl Iterator<Item = Coord>) -> Vec<usize> {
        let trapezoids = self.decomposition.trapezoids();
        // Turned so that their bases are level, the trapezoids nearly fill their boxes.
        let level = |point: Coord| <[f64; 2]>::from(point.rotated(-self.angle));
        let entry = |(id, trapezoid): (usize, &Trapezoid)| {
            let bounds = AABB::from_points(&trapezoid.corners().map(level));
            GeomWithData::new(Rectangle::from_aabb(bounds), id)
        };
        let tree = RTree::bulk_load(trapezoids.iter().enumerate().map(entry).collect());
        let mut first_visit = vec![0; trapezoids.len()];
        // Going backward lets the earliest visit overwrite the later ones.
        for (visit, &id) in self.visiting_order.iter().enumerate().rev() {
            first_visit[id] = visit;
        }

        let visit = |place: Coord| {
            // This is 0 on the trapezoid's chord at the point's height, and grows away from it.
            let detour = |&id: &usize| {
                let chord = trapezoids[id].chord(level(place)[1]);
                place.distance(chord.start) + place.distance(chord.end) - chord.delta().length()
            };
            let near = tree.nearest_neighbor_iter(level(place)).take(CANDIDATE_TRAPEZOIDS);
            least(near.map(|entry| entry.data), detour).map_or(0, |id| first_visit[id])
        };
        let mut order: Vec<(usize, usize)> = places.map(visit).zip(0..).collect();
        order.sort_unstable();
        order.into_iter().map(|(_, index)| index).collect()
    }
}

/// The directions of the polygon's edges, from 0 to π, those with the most length first.
pub(crate) fn main_directions(polygon: &Polygon) -> Vec<f64> {
    // Opposite edges give the same rows, so directions are taken modulo a half turn.
    let direction = |edge: Line| {
        let angle = edge.dy().atan2(edge.dx());
        ((angle + WRAP_ROUNDING).rem_euclid(PI) - WRAP_ROUNDING).max(0.0)
    };
    let mut edges: Vec<(f64, f64)> =
        polygon.lines_iter().map(|edge| (direction(edge), edge.delta().length())).collect();
    edges.sort_by(|a, b| a.0.total_cmp(&b.0));
    let parallel = edges.chunk_by(|a, b| b.0 - a.0 < PARALLEL);
    let mut totals: Vec<(f64, f64)> =
        parallel.map(|run| (run[0].0, run.iter().map(|edge| edge.1).sum())).collect();
    totals.sort_by(|a, b| b.1.total_cmp(&a.1));
    totals.into_iter().map(|(angle, _)| angle).collect()
}
