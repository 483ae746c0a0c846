//! Tells corners from points on a curve.

use geo::Vector2DOps;
use geo_types::Coord;

use crate::vector::Vector;

/// A kink turns at least this much, in radians: less is taken for noise in the points.
const LEAST_KINK: f64 = 5.0_f64.to_radians();
/// A kink turns at least this many times as much as either neighbour.
const KINK_CONTRAST: f64 = 5.0;
/// A straight edge between curves is at least this many times as long as the step after it.
const EDGE_CONTRAST: f64 = 3.0;
/// A point that turns less than this, in radians, is in line with its neighbours.
const IN_LINE: f64 = 1e-9;

/// A point with a neighbour on each side. Pairs hold the previous side, then the next.
#[derive(Clone, Copy)]
struct Bend {
    turn: f64,
    neighbours: [usize; 2],
    distances: [f64; 2],
}

impl Bend {
    fn at(points: &[Coord], index: usize) -> Self {
        let neighbours = [index + points.len() - 1, index + 1].map(|i| i % points.len());
        let (a, b) = (points[index] - points[neighbours[0]], points[neighbours[1]] - points[index]);
        let turn = a.wedge_product(b).atan2(a.dot_product(b)).abs();
        Self { turn, neighbours, distances: [a.length(), b.length()] }
    }

    fn curvature(&self) -> f64 {
        2.0 * self.turn / (self.distances[0] + self.distances[1])
    }
}

/// Adds to the marked corners. `limit` is the turn, in radians, above which any point is one.
pub(super) fn detect(points: &[Coord], closed: bool, limit: f64, is_corner: &mut [bool]) {
    let is_inner = |i: usize| closed || (i > 0 && i + 1 < points.len());
    let bends: Vec<_> =
        (0..points.len()).map(|i| is_inner(i).then(|| Bend::at(points, i))).collect();
    let inner = || bends.iter().enumerate().filter_map(|(i, bend)| Some((i, (*bend)?)));
    for (i, bend) in inner() {
        is_corner[i] |= bend.turn > limit;
    }
    let is_polygon = 2 * is_corner.iter().filter(|&&corner| corner).count() >= points.len();
    let contour = Contour { bends: &bends, is_sharp: is_corner.to_vec() };
    for (i, bend) in inner() {
        is_corner[i] |= is_polygon
            || contour.is_kink(bend)
            || contour.is_straight_after(i)
            || contour.is_straight_after(bend.neighbours[0])
            || bend.neighbours.iter().any(|&j| contour.is_within_a_line(j));
    }
}

struct Contour<'a> {
    bends: &'a [Option<Bend>],
    is_sharp: Vec<bool>,
}

impl Contour<'_> {
    /// Whether the curve beside a point turns by no more than `turn`. A corner does not count.
    fn is_calm(&self, index: usize, turn: f64) -> bool {
        self.is_sharp[index] || self.bends[index].is_some_and(|bend| bend.turn <= turn)
    }

    fn is_kink(&self, bend: Bend) -> bool {
        bend.turn > LEAST_KINK
            && bend.neighbours.iter().all(|&i| self.is_calm(i, bend.turn / KINK_CONTRAST))
    }

    /// Whether a point is in line with its neighbours, and not just where an S changes sides.
    fn is_within_a_line(&self, index: usize) -> bool {
        self.bends[index].is_some_and(|bend| {
            bend.turn <= IN_LINE && bend.neighbours.iter().any(|&i| self.is_calm(i, IN_LINE))
        })
    }

    /// Whether the step to the next point is a straight edge, given by its two ends alone.
    fn is_straight_after(&self, index: usize) -> bool {
        self.ends_an_edge(index, 0) && self.ends_an_edge((index + 1) % self.bends.len(), 1)
    }

    /// Whether the points on the side `beyond` are much closer, and curve much more.
    fn ends_an_edge(&self, index: usize, beyond: usize) -> bool {
        self.is_sharp[index]
            || self.bends[index].is_some_and(|bend| {
                let next = self.bends[bend.neighbours[beyond]];
                bend.distances[1 - beyond] >= EDGE_CONTRAST * bend.distances[beyond]
                    && next.is_some_and(|next| 2.0 * bend.curvature() <= next.curvature())
            })
    }
}
