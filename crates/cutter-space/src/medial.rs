//! The medial graph: the centres of the discs that touch the boundary on two sides.

use geo::{Densify, Euclidean};
use geo_types::Coord;
use spade::Triangulation;
use spline_eqd::Vector;

use crate::centre_region::CentreRegion;
use crate::mesh::{FARTHEST_CANDIDATE, Face, Mesh, ends};

/// No boundary is sampled at more points than this. Beyond it, the spacing grows.
const MOST_SAMPLES: f64 = 200_000.0;

/// The skeleton of an area. It is connected, has a branch into each corner and each arm, and has one
/// cycle round each island.
#[derive(Clone, Debug, PartialEq)]
pub struct MedialGraph {
    places: Vec<Coord>,
    clearances: Vec<f64>,
    edges: Vec<[usize; 2]>,
}

impl MedialGraph {
    /// Where its vertices are. There is at least one.
    pub fn places(&self) -> &[Coord] {
        &self.places
    }

    /// For each vertex, its distance from the boundary.
    pub fn clearances(&self) -> &[f64] {
        &self.clearances
    }

    /// Its edges, as the numbers of their vertices.
    pub fn edges(&self) -> &[[usize; 2]] {
        &self.edges
    }

    /// The dual of the triangles: a vertex for each, and an edge for each side that two share.
    fn dual(mesh: &Mesh) -> Self {
        let mut numbers = vec![usize::MAX; mesh.triangles.num_all_faces()];
        let mut graph = Self { places: Vec::new(), clearances: Vec::new(), edges: Vec::new() };
        let mut number = |face: Face, graph: &mut Self| {
            if numbers[face.index()] == usize::MAX {
                numbers[face.index()] = graph.places.len();
                let (place, clearance) = medial_point(mesh, face);
                graph.places.push(place);
                graph.clearances.push(clearance);
            }
            numbers[face.index()]
        };
        for edge in mesh.triangles.undirected_edges() {
            let sides = [edge.as_directed(), edge.as_directed().rev()];
            let [left, right] =
                sides.map(|side| mesh.face_of(side).map(|face| number(face, &mut graph)));
            if let (Some(left), Some(right), false) = (left, right, edge.is_constraint_edge()) {
                graph.edges.push([left, right]);
            }
        }
        graph
    }

    /// Peels leaves for as long as their discs stick out less than `detail` from the disc that
    /// they hang on. Every kink of a flattened curve has such a twig.
    fn pruned(self, detail: f64) -> Self {
        let mut neighbours = vec![Vec::new(); self.places.len()];
        for &[a, b] in &self.edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let overhang = |disc: usize, base: usize| {
            self.places[disc].distance(self.places[base]) + self.clearances[disc]
                - self.clearances[base]
        };
        // Of the discs peeled into each vertex, the one that sticks out most. Without this memory,
        // a long branch could be peeled away in small steps.
        let mut farthest: Vec<usize> = (0..self.places.len()).collect();
        let mut is_kept = vec![true; self.places.len()];
        let mut pending = farthest.clone();
        while let Some(leaf) = pending.pop() {
            let [base] = neighbours[leaf][..] else { continue };
            if overhang(farthest[leaf], base) >= detail {
                continue;
            }
            if overhang(farthest[leaf], base) > overhang(farthest[base], base) {
                farthest[base] = farthest[leaf];
            }
            is_kept[leaf] = false;
            neighbours[leaf].clear();
            neighbours[base].retain(|&other| other != leaf);
            pending.push(base);
        }
        self.keeping(&is_kept)
    }

    fn keeping(&self, is_kept: &[bool]) -> Self {
        let kept: Vec<usize> = (0..is_kept.len()).filter(|&vertex| is_kept[vertex]).collect();
        let renumbered = |&[a, b]: &[usize; 2]| {
            Some([kept.binary_search(&a).ok()?, kept.binary_search(&b).ok()?])
        };
        Self {
            places: kept.iter().map(|&vertex| self.places[vertex]).collect(),
            clearances: kept.iter().map(|&vertex| self.clearances[vertex]).collect(),
            edges: self.edges.iter().filter_map(renumbered).collect(),
        }
    }
}

impl CentreRegion {
    /// Its medial graph, from points on the boundary that are at most `detail` apart. Twigs that
    /// reach less than `detail` beyond the rest are left out.
    pub fn medial_graph(&self, detail: f64) -> MedialGraph {
        let detail = detail.max(self.region().perimeter() / MOST_SAMPLES);
        // Where rings touch, rounding can push a new point across. The plain mesh still serves.
        let mesh = Mesh::new(&Euclidean.densify(self.polygon(), detail));
        MedialGraph::dual(mesh.as_ref().unwrap_or(&self.mesh)).pruned(detail)
    }
}

/// The triangle's circumcentre, which is a vertex of the samples' Voronoi diagram, and its
/// clearance. In a neck narrower than their spacing that can lie outside, and the middle of a side
/// is better.
fn medial_point(mesh: &Mesh, face: Face) -> (Coord, f64) {
    let face = mesh.triangles.face(face);
    let circumcentre = Coord { x: face.circumcenter().x, y: face.circumcenter().y };
    let middles = face.adjacent_edges().map(ends).map(|[from, to]| (from + to) / 2.0);
    let with_clearance = |place: Coord| (place, mesh.clearance(place));
    let inside = (circumcentre.length() < FARTHEST_CANDIDATE).then(|| with_clearance(circumcentre));
    inside.filter(|&(_, clearance)| clearance > 0.0).unwrap_or_else(|| {
        let [first, second, third] = middles.map(with_clearance);
        let (place, clearance) =
            [second, third].into_iter().fold(first, |a, b| if b.1 > a.1 { b } else { a });
        (place, clearance.max(0.0))
    })
}
