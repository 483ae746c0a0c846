//! True shortest paths in a polygon: A* over cones of sight that cross its triangles, after Cui,
//! Harabor and Grastien, "Compromise-free pathfinding on a navigation mesh" (2017).
//!
//! A shortest path is straight but for bends at the polygon's vertices. From the start, and from each
//! such bend, a cone of sight is pushed across the triangles, and is narrowed by each one's apex:
//!
//! ```text
//!            left ray  ___---+
//!             ___---'''      | \
//!   root  +:::::::::::::::::|:::+  apex: the cone splits here, and if the ray
//!             '''---___      | /    only grazes the boundary, a new root starts
//!           right ray  '''---+
//! ```

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use geo::Vector2DOps;
use geo_types::Coord;
use spade::Triangulation;
use spade::handles::FixedVertexHandle;
use spline_eqd::Vector;

use crate::mesh::{Edge, Face, Mesh, ends};

/// Directions whose sine differs by less than this are one direction.
const STRAIGHT: f64 = 1e-9;
/// A search that has this many nodes is among a great many ways of nearly one length.
const MAX_NODES: usize = 20_000;
/// It then starts again, and settles for a way that is at most this many times the shortest.
const HEURISTIC_WEIGHT: f64 = 1.1;

impl Mesh {
    /// The corners of the shortest way, both ends included, or of a nearly shortest one across a
    /// field of islands. An end that lies outside the polygon is planned for as the nearest point
    /// inside.
    pub(crate) fn shortest_path(&self, from: Coord, to: Coord) -> Option<Vec<Coord>> {
        let (start, goal) = (self.snap(from)?, self.snap(to)?);
        // A triangle is convex, so two points in the same one see each other.
        if start.1 == goal.1 {
            return Some(vec![from, to]);
        }
        let bends = (Search::new(self, start, goal, 1.0).run(MAX_NODES))
            .or_else(|| Search::new(self, start, goal, HEURISTIC_WEIGHT).run(usize::MAX))?;
        Some([from].into_iter().chain(bends).chain([to]).collect())
    }
}

/// The start, or a vertex at which a path bends.
struct Root {
    place: Coord,
    walked: f64,
    parent: usize,
}

/// The directions in which a root sees through an edge.
#[derive(Clone, Copy)]
struct Cone {
    root: usize,
    right: Coord,
    left: Coord,
}

impl Cone {
    fn holds(&self, direction: Coord) -> bool {
        self.right.wedge_product(direction) >= 0.0 && direction.wedge_product(self.left) >= 0.0
    }
}

/// An entry in the queue of the search.
#[derive(Clone, Copy)]
enum SearchNode<'a> {
    /// A cone that enters the face on the edge's left.
    Cone(Cone, Edge<'a>),
    /// A root at a vertex. Taut paths turn left there for a side of 1, right for −1, or either for 0.
    Bend { root: usize, vertex: FixedVertexHandle, side: f64 },
    /// A root that sees the goal.
    Goal(usize),
}

struct Search<'a> {
    mesh: &'a Mesh,
    goal: Coord,
    last_face: Face,
    /// The factor on the distance still to go.
    heuristic_weight: f64,
    roots: Vec<Root>,
    /// The length of the shortest way found so far to each vertex that has been a root.
    shortest: HashMap<FixedVertexHandle, f64>,
    nodes: Vec<SearchNode<'a>>,
    /// Each node's estimate of the whole length, as bits, which sort as the number does.
    queue: BinaryHeap<(Reverse<u64>, usize)>,
}

impl<'a> Search<'a> {
    fn new(
        mesh: &'a Mesh,
        (start, first_face): (Coord, Face),
        (goal, last_face): (Coord, Face),
        heuristic_weight: f64,
    ) -> Self {
        let mut search = Self {
            mesh,
            goal,
            last_face,
            heuristic_weight,
            roots: vec![Root { place: start, walked: 0.0, parent: 0 }],
            shortest: HashMap::new(),
            nodes: Vec::new(),
            queue: BinaryHeap::new(),
        };
        // The start sees all of its own triangle: a cone through each side, and each corner.
        for edge in mesh.triangles.face(first_face).adjacent_edges() {
            let [right, left] = ends(edge).map(|end| end - start);
            search.add_root(0, edge.from().fix());
            search.queue_cone(Cone { root: 0, right, left }, edge.rev());
        }
        search
    }

    /// The vertices at which the path bends, unless finding them takes more than `most` nodes.
    fn run(mut self, most: usize) -> Option<Vec<Coord>> {
        while self.nodes.len() < most {
            match self.nodes[self.queue.pop()?.1] {
                SearchNode::Cone(cone, edge) => self.cross_face(cone, edge),
                SearchNode::Bend { root, vertex, side } => self.bend(root, vertex, side),
                SearchNode::Goal(root) => return Some(self.bends_up_to(root)),
            }
        }
        None
    }

    /// The places of the roots on the way to `root`, in order, without the start.
    fn bends_up_to(&self, root: usize) -> Vec<Coord> {
        let back = std::iter::successors(Some(root), |&root| Some(self.roots[root].parent));
        let mut bends: Vec<Coord> =
            back.take_while(|&root| root != 0).map(|root| self.roots[root].place).collect();
        bends.reverse();
        bends
    }

    /// Queues `node`, which is reached through `root` and has at least `to_go` from there.
    fn push(&mut self, root: usize, to_go: f64, node: SearchNode<'a>) {
        let estimate = self.roots[root].walked + self.heuristic_weight * to_go;
        self.queue.push((Reverse(estimate.to_bits()), self.nodes.len()));
        self.nodes.push(node);
    }

    /// Queues `cone` to enter the face beyond `edge`, with a lower bound on the way to the goal.
    fn queue_cone(&mut self, cone: Cone, edge: Edge<'a>) {
        // A cone ends at a wall, or once it has narrowed to nothing.
        if self.mesh.face_of(edge).is_none() || cone.right.wedge_product(cone.left) <= 0.0 {
            return;
        }
        let place = self.roots[cone.root].place;
        let [from, to] = ends(edge).map(|end| end - place);
        // A goal on the near side of the edge is as far as its mirror image.
        let normal = (to - from).left().unit();
        let goal = self.goal - place;
        let goal = goal - normal * (2.0 * (goal - from).dot_product(normal).min(0.0));
        // If the cone misses the goal, no way through it is shorter than the one by an end of the
        // part of the edge that it sees, which is where one of its two rays meets the edge.
        let by_way_of = |ray: Coord| {
            let share = from.wedge_product(ray) / (from - to).wedge_product(ray);
            let point = from + (to - from) * if share >= 0.0 { share.min(1.0) } else { 0.0 };
            point.length() + point.distance(goal)
        };
        let to_go = match cone.holds(goal) {
            true => goal.length(),
            false => by_way_of(cone.right).min(by_way_of(cone.left)),
        };
        self.push(cone.root, to_go, SearchNode::Cone(cone, edge));
    }

    /// Carries `cone` over the triangle on the left of `edge`, and out through its other two sides.
    fn cross_face(&mut self, cone: Cone, edge: Edge<'a>) {
        let place = self.roots[cone.root].place;
        if self.mesh.face_of(edge) == Some(self.last_face) && cone.holds(self.goal - place) {
            return self.push(cone.root, place.distance(self.goal), SearchNode::Goal(cone.root));
        }
        let apex = edge.next().to().fix();
        let ray = self.mesh.position(apex) - place;
        let (right_exit, left_exit) = (edge.next().rev(), edge.prev().rev());
        // An apex inside the cone splits it in two. Otherwise the whole cone passes on one side of
        // the apex, and leaves by one edge.
        if cone.holds(ray) {
            self.add_root(cone.root, apex);
            self.queue_cone(Cone { left: ray, ..cone }, right_exit);
            self.queue_cone(Cone { right: ray, ..cone }, left_exit);
        } else {
            self.queue_cone(
                cone,
                if cone.right.wedge_product(ray) < 0.0 { left_exit } else { right_exit },
            );
        }
    }

    /// Makes `vertex` a root, if the ray from `parent` grazes the boundary there.
    fn add_root(&mut self, parent: usize, vertex: FixedVertexHandle) {
        let place = self.mesh.position(vertex);
        let ray = place - self.roots[parent].place;
        let walked = self.roots[parent].walked + ray.length();
        let (mut on_left, mut on_right) = (false, false);
        for wall in
            self.mesh.triangles.vertex(vertex).out_edges().filter(|e| e.is_constraint_edge())
        {
            let sine = ray.unit().wedge_product((ends(wall)[1] - place).unit());
            (on_left, on_right) = (on_left || sine > STRAIGHT, on_right || sine < -STRAIGHT);
        }
        // With walls on both sides the ray ends here, and nothing lies behind the vertex.
        if (on_left && on_right) || self.shortest.get(&vertex).is_some_and(|&known| known <= walked)
        {
            return;
        }
        self.shortest.insert(vertex, walked);
        let (root, side) = (self.roots.len(), f64::from(i8::from(on_left) - i8::from(on_right)));
        self.roots.push(Root { place, walked, parent });
        self.push(root, place.distance(self.goal), SearchNode::Bend { root, vertex, side });
    }

    /// Looks from `vertex` into the shadow that it casts: only there is a path that bends at it taut.
    fn bend(&mut self, root: usize, vertex: FixedVertexHandle, side: f64) {
        let Root { place, walked, parent } = self.roots[root];
        // A shorter way to this vertex has been found since this one was queued.
        if self.shortest[&vertex] < walked {
            return;
        }
        // The shadow lies between the ray's own direction and the wall. A path that turned the
        // other way could be shortened by leaving the vertex out.
        //
        //   parent ---------+ - - - - ->  ahead
        //                  /#\   shadow
        //                 /###\
        let ahead = (place - self.roots[parent].place).unit();
        let is_taut = |ray: Coord| ahead.wedge_product(ray.unit()) * side >= -STRAIGHT;
        for edge in self.mesh.triangles.vertex(vertex).out_edges() {
            let Some(face) = self.mesh.face_of(edge) else { continue };
            if face == self.last_face {
                return self.push(root, place.distance(self.goal), SearchNode::Goal(root));
            }
            let far = edge.next();
            let [right, left] = ends(far).map(|end| end - place);
            // A side of the cone that is not in the shadow is clipped to the shadow's edge. If
            // neither is, the cone is empty and is not queued.
            let mut cone = Cone { root, right: ahead, left: ahead };
            if is_taut(right) {
                self.add_root(root, far.from().fix());
                cone.right = right;
            }
            if is_taut(left) {
                self.add_root(root, far.to().fix());
                cone.left = left;
            }
            self.queue_cone(cone, far.rev());
        }
    }
}

#[cfg(test)]
mod tests {
    use geo_types::{Line, LineString, Polygon, Rect};
    use petgraph::algo::dijkstra;
    use petgraph::graph::UnGraph;

    use super::*;
    use crate::mesh::rings;

    /// A square plate with an island of `sides` sides in each cell, 10 wide.
    fn plate(cells: u32, sides: u32, rng: &mut fastrand::Rng) -> Polygon {
        let island = |cell: u32| {
            let centre = Coord::from((f64::from(cell % cells), f64::from(cell / cells))) * 10.0;
            let (turn, radius) = (rng.f64(), 1.0 + 3.5 * rng.f64());
            let angle = |i| turn + std::f64::consts::TAU * f64::from(i) / f64::from(sides);
            (0..sides).map(|i| centre + Coord::heading(angle(i)) * radius).collect()
        };
        let far = 10.0 * f64::from(cells) - 5.0;
        let outline = Rect::new((-5.0, -5.0), (far, far)).to_polygon().into_inner().0;
        Polygon::new(outline, (0..cells * cells).map(island).collect())
    }

    /// Whether the step passes through an island, all of which are convex.
    fn is_blocked(polygon: &Polygon, step: Line) -> bool {
        polygon.interiors().iter().any(|island| {
            let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
            for edge in island.lines() {
                let [a, b] = [step.start, step.end]
                    .map(|p| edge.delta().wedge_product(p - edge.start) - 1e-9);
                match (a > 0.0, b > 0.0) {
                    (false, false) => return false,
                    (false, true) => enters = enters.max(a / (a - b)),
                    (true, false) => leaves = leaves.min(a / (a - b)),
                    (true, true) => {}
                }
            }
            enters < leaves
        })
    }

    fn free_length(polygon: &Polygon, from: Coord, to: Coord) -> f64 {
        let path = LineString::new(Mesh::new(polygon).unwrap().shortest_path(from, to).unwrap());
        assert!(path.lines().all(|step| !is_blocked(polygon, step)));
        path.lines().map(|step| step.delta().length()).sum()
    }

    #[test]
    fn agrees_with_dijkstra_on_the_visibility_graph() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let polygon = plate(4, rng.u32(3..7), rng);
            let ends = [(-4.9, 30.0 * rng.f64()), (30.0 * rng.f64(), 34.9)].map(Coord::from);
            let corners = rings(&polygon).flat_map(|ring| ring.0[1..].to_vec());
            let places: Vec<Coord> = ends.into_iter().chain(corners).collect();
            let pairs = (0..places.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            let free =
                pairs.filter(|&(a, b)| !is_blocked(&polygon, Line::new(places[a], places[b])));
            let graph: UnGraph<(), f64, usize> =
                UnGraph::from_edges(free.map(|(a, b)| (a, b, places[a].distance(places[b]))));
            let shortest = dijkstra(&graph, 0.into(), None, |edge| *edge.weight())
                [&petgraph::graph::NodeIndex::new(1)];
            assert!((free_length(&polygon, ends[0], ends[1]) - shortest).abs() < 1e-4);
        }
    }

    #[test]
    fn a_bounded_search_gives_a_way_that_is_free_and_nearly_straight() {
        let polygon = plate(20, 64, &mut fastrand::Rng::with_seed(2));
        let (from, to) = (Coord::from((-4.9, -4.0)), Coord::from((194.9, 150.0)));
        let mesh = Mesh::new(&polygon).unwrap();
        let [start, goal] = [from, to].map(|end| mesh.snap(end).unwrap());
        assert!(Search::new(&mesh, start, goal, 1.0).run(MAX_NODES).is_none());
        assert!(free_length(&polygon, from, to) < HEURISTIC_WEIGHT * from.distance(to));
    }
}
