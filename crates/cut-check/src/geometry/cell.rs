use geo_types::{Coord, Rect};
use smallvec::SmallVec;

use super::curve::Curve;
use super::vector::{dot, left_of, united};

/// The direction of a side shorter than this share of its cell's radius may be mostly rounding.
const SHORT_SIDE: f64 = 0.25;

/// Few cells have more corners, and a larger array is measurably slower to move about.
type Corners = SmallVec<[Coord; 6]>;

/// A convex polygon, wound counter-clockwise, with a circle that holds it.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    corners: Corners,
    pub(crate) centre: Coord,
    pub(crate) radius: f64,
}

impl Cell {
    pub(crate) fn quadrilateral(corners: [Coord; 4]) -> Self {
        Self::new(Corners::from_slice(&corners))
    }

    pub(crate) fn rectangle(rect: Rect) -> Self {
        let (min, max) = (rect.min(), rect.max());
        Self::quadrilateral([min, Coord { x: max.x, ..min }, max, Coord { x: min.x, ..max }])
    }

    fn new(corners: Corners) -> Self {
        // The mean of the corners lies inside, and is cheaper than the centre of the smallest
        // circle.
        let centre = corners.iter().fold(Coord::zero(), |sum, &c| sum + c) / corners.len() as f64;
        let squares = corners.iter().map(|&c| dot(c - centre, c - centre));
        let squared = squares.fold(0.0, |most, square| if square > most { square } else { most });
        Self { corners, centre, radius: squared.sqrt() }
    }

    pub(crate) fn corners(&self) -> &[Coord] {
        &self.corners
    }

    pub(crate) fn sides(&self) -> impl Iterator<Item = Curve> + '_ {
        let next = self.corners.iter().cycle().skip(1);
        self.corners.iter().zip(next).map(|(&start, &end)| Curve::line(start, end))
    }

    pub(crate) fn area(&self) -> f64 {
        let twice = self.sides().map(|side| dot(left_of(side.start - self.centre), side.chord()));
        twice.sum::<f64>().abs() / 2.0
    }

    pub(crate) fn bounds(&self) -> Rect {
        let centre = Rect::new(self.centre, self.centre);
        self.corners.iter().fold(centre, |all, &corner| united(all, Rect::new(corner, corner)))
    }

    /// False only if the chord of `curve` has no point in it.
    pub(crate) fn may_meet(&self, curve: &Curve) -> bool {
        let across = left_of(curve.chord());
        let beside = |&corner: &Coord| dot(corner - curve.start, across);
        let shuts_out = |side: Curve| {
            let inward = left_of(side.chord());
            dot(inward, inward) > (SHORT_SIDE * self.radius).powi(2)
                && [curve.start, curve.end].iter().all(|&end| dot(end - side.start, inward) < 0.0)
        };
        // Two convex shapes are apart if a line along an edge of either has them on different
        // sides.
        !(self.corners.iter().all(|corner| beside(corner) > 0.0)
            || self.corners.iter().all(|corner| beside(corner) < 0.0)
            || self.sides().any(shuts_out))
    }

    /// The part behind the line through `point` that is square to `direction`.
    pub(crate) fn behind(&self, point: Coord, direction: Coord) -> Option<Self> {
        let mut corners = Corners::new();
        self.clip(point, direction, |corner| corners.push(corner));
        (corners.len() > 2).then(|| Self::new(corners))
    }

    /// Visits the corners of that part, without making it.
    pub(crate) fn clip(&self, point: Coord, direction: Coord, mut visit: impl FnMut(Coord)) {
        let mut last = self.corners[self.corners.len() - 1];
        let mut was = dot(last - point, direction);
        for &corner in &self.corners {
            let is = dot(corner - point, direction);
            // This is one step of Sutherland and Hodgman: a side that crosses the line gives a new
            // corner.
            if was * is < 0.0 {
                visit(last + (corner - last) * (was / (was - is)));
            }
            if is <= 0.0 {
                visit(corner);
            }
            (last, was) = (corner, is);
        }
    }

    /// Cuts it across the middle of its longer side.
    pub(crate) fn halves(&self) -> [Option<Self>; 2] {
        let bounds = self.bounds();
        let axis =
            Coord::from(if bounds.width() > bounds.height() { (1.0, 0.0) } else { (0.0, 1.0) });
        [self.behind(bounds.center(), axis), self.behind(bounds.center(), -axis)]
    }
}
