//! A constrained Delaunay triangulation of a polygon.

use geo_types::{Coord, LineString, Polygon};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};
use spade::handles::{
    DirectedEdgeHandle, FixedDirectedEdgeHandle, FixedFaceHandle, FixedVertexHandle, InnerTag,
};
use spade::{
    CdtEdge, ConstrainedDelaunayTriangulation, Point2, PositionInTriangulation, Triangulation,
};
use spline_eqd::Vector;

use crate::error::Error;

pub(crate) type Edge<'a> = DirectedEdgeHandle<'a, Point2<f64>, (), CdtEdge<()>, ()>;
pub(crate) type Face = FixedFaceHandle<InnerTag>;

/// How far a point is moved off its triangle's edges, in mm.
const NUDGE: f64 = 1e-5;
/// The roomiest point is sought in this many of the fattest triangles.
const FAT_TRIANGLES: usize = 24;
/// The circumcentre of a sliver can be anywhere. Beyond this many mm it is not worth locating.
pub(crate) const FARTHEST_CANDIDATE: f64 = 1e12;

/// The triangles of a polygon, which say what is inside it and how to get about in it.
pub(crate) struct Mesh {
    pub(crate) triangles: ConstrainedDelaunayTriangulation<Point2<f64>>,
    inside: Vec<bool>,
    /// The polygon's edges, each with the inside on its left. Its points are tuples, since
    /// rstar makes each array with a call that is not inlined.
    boundary: RTree<GeomWithData<Line<(f64, f64)>, FixedDirectedEdgeHandle>>,
}

impl Mesh {
    pub(crate) fn new(polygon: &Polygon) -> Result<Self, Error> {
        let (mut points, mut edges) = (Vec::new(), Vec::new());
        for LineString(ring) in rings(polygon) {
            // A ring repeats its first point at its end. Spade refuses coordinates that are tiny
            // but not zero, so those are rounded to zero.
            let (first, count) = (points.len(), ring.len() - 1);
            points.extend(
                ring[..count].iter().map(|p| spade::mitigate_underflow(Point2::new(p.x, p.y))),
            );
            edges.extend((0..count).map(|i| [first + i, first + (i + 1) % count]));
        }
        let failure = || Error::Triangulation { place: polygon.exterior().0[0] };
        let mut crossing = false;
        let triangles =
            ConstrainedDelaunayTriangulation::try_bulk_load_cdt(points, edges, |_| crossing = true)
                .map_err(|_| failure())?;
        let inside = inside_faces(&triangles);
        // Spade leaves out an edge that crosses another, which would leave a hole in a wall.
        if crossing || !inside.contains(&true) {
            return Err(failure());
        }
        let bounds = |edge: &Edge| edge.is_constraint_edge() && inside[edge.face().index()];
        let entry = |edge: Edge| {
            let [from, to] = ends(edge);
            GeomWithData::new(Line::new(from.into(), to.into()), edge.fix())
        };
        let boundary =
            RTree::bulk_load(triangles.directed_edges().filter(bounds).map(entry).collect());
        Ok(Self { triangles, inside, boundary })
    }

    /// The face on the left of `edge`, if that is inside.
    pub(crate) fn face_of(&self, edge: Edge) -> Option<Face> {
        edge.face().as_inner().map(|face| face.fix()).filter(|face| self.inside[face.index()])
    }

    pub(crate) fn position(&self, vertex: FixedVertexHandle) -> Coord {
        coord(self.triangles.vertex(vertex).position())
    }

    /// The distance from `place` to the boundary, negative outside.
    pub(crate) fn clearance(&self, place: Coord) -> f64 {
        let Some((edge, closest)) = self.nearest_edge(place) else { return f64::NEG_INFINITY };
        let distance = closest.distance(place);
        if self.locate(place, edge).is_some() { distance } else { -distance }
    }

    /// The point of the polygon nearest to `place`, moved off every edge, and its face.
    pub(crate) fn snap(&self, place: Coord) -> Option<(Coord, Face)> {
        let (edge, closest) = self.nearest_edge(place)?;
        let (point, face) = match self.locate(place, edge) {
            Some(face) => (place, face),
            None => (closest, self.face_of(edge)?),
        };
        // A search starts with a cone toward each edge of this face. From a point on an edge, that
        // cone would have no inside.
        let inward = coord(self.triangles.face(face).center()) - point;
        Some((point + inward.unit() * NUDGE.min(inward.length()), face))
    }

    /// A point about as far from the boundary as any.
    pub(crate) fn roomiest_point(&self) -> Coord {
        let faces = self.triangles.inner_faces().filter(|face| self.inside[face.index()]);
        // This is half of the height, which ranks the triangles just as well.
        let shortest_height = |face: Face| {
            let face = self.triangles.face(face);
            let longest =
                face.adjacent_edges().map(|edge| edge.length_2()).into_iter().fold(0.0, f64::max);
            face.area() / longest.sqrt()
        };
        let mut faces: Vec<(f64, Face)> =
            faces.map(|face| (shortest_height(face.fix()), face.fix())).collect();
        faces.sort_by(|a, b| b.0.total_cmp(&a.0));
        // The circumcentres of Delaunay triangles lie near the medial axis, where the most room is.
        // One can fall outside the polygon, so the centroid and the edges' middles are tried too.
        let places = faces.iter().take(FAT_TRIANGLES).flat_map(|&(_, face)| {
            let face = self.triangles.face(face);
            let [a, b, c] = face.adjacent_edges().map(|edge| coord(edge.center()));
            [coord(face.center()), coord(face.circumcenter()), a, b, c]
        });
        let sane = places.filter(|place| place.length() < FARTHEST_CANDIDATE);
        let rooms = sane.map(|place| (place, self.clearance(place)));
        rooms.min_by(|a, b| b.1.total_cmp(&a.1)).map(|(place, _)| place).unwrap_or_default()
    }

    fn nearest_edge(&self, place: Coord) -> Option<(Edge<'_>, Coord)> {
        let nearest = self.boundary.nearest_neighbor(place.into())?;
        let closest = nearest.geom().nearest_point(&place.into());
        Some((self.triangles.directed_edge(nearest.data), closest.into()))
    }

    /// The inside face that holds `place`, sought from an edge nearby.
    fn locate(&self, place: Coord, near: Edge) -> Option<Face> {
        let point = spade::mitigate_underflow(Point2::new(place.x, place.y));
        match self.triangles.locate_with_hint(point, near.from().fix()) {
            PositionInTriangulation::OnFace(face) => self.inside[face.index()].then_some(face),
            PositionInTriangulation::OnEdge(edge) => {
                let edge = self.triangles.directed_edge(edge);
                self.face_of(edge).or_else(|| self.face_of(edge.rev()))
            }
            _ => None,
        }
    }
}

/// The outer ring, then the islands.
pub(crate) fn rings(polygon: &Polygon) -> impl Iterator<Item = &LineString> {
    [polygon.exterior()].into_iter().chain(polygon.interiors())
}

pub(crate) fn ends(edge: Edge) -> [Coord; 2] {
    edge.positions().map(coord)
}

fn coord(point: Point2<f64>) -> Coord {
    Coord { x: point.x, y: point.y }
}

/// For each face, whether an odd number of the polygon's edges part it from the outside.
fn inside_faces(triangles: &ConstrainedDelaunayTriangulation<Point2<f64>>) -> Vec<bool> {
    let mut inside = vec![None; triangles.num_all_faces()];
    inside[triangles.outer_face().index()] = Some(false);
    // A flood fill spreads inward from the convex hull, and changes between outside and inside each
    // time that it crosses one of the polygon's edges.
    let mut pending: Vec<(Edge, bool)> =
        triangles.convex_hull().map(|edge| (edge, false)).collect();
    while let Some((edge, left_is_inside)) = pending.pop() {
        let beyond = edge.rev();
        if inside[beyond.face().index()].is_none() {
            let is_inside = left_is_inside != edge.is_constraint_edge();
            inside[beyond.face().index()] = Some(is_inside);
            pending.extend([(beyond.next(), is_inside), (beyond.prev(), is_inside)]);
        }
    }
    inside.into_iter().map(|state| state == Some(true)).collect()
}
