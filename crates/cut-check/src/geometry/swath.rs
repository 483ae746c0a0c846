use geo_types::Coord;

use super::cell::Cell;
use super::curve::Curve;
use super::vector::{dot, left_of, norm};

/// All points within `radius` of a curve: the area that a cutter sweeps along it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Swath {
    pub(crate) curve: Curve,
    pub(crate) radius: f64,
}

/// The way from a swath's chord to a cell's centre.
#[derive(Clone, Copy)]
pub(super) struct Separation {
    pub(super) closest: Coord,
    pub(super) away: Coord,
    pub(super) distance: f64,
}

impl Swath {
    /// False only if the two share no point.
    pub(crate) fn may_touch(&self, cell: &Cell) -> bool {
        self.separation(cell).is_some()
    }

    /// `None` if a tangent parts the two.
    #[inline]
    pub(super) fn separation(&self, cell: &Cell) -> Option<Separation> {
        let closest = self.curve.closest_on_chord(cell.centre);
        let (away, reach) = (cell.centre - closest, self.radius + self.curve.sagitta);
        let squared = dot(away, away);
        // The circle round the cell turns most swaths away without a square root.
        if squared > (reach + cell.radius) * (reach + cell.radius) {
            return None;
        }
        let distance = squared.sqrt();
        // The tangent is the one that faces the cell's centre.
        let beyond = |&corner: &Coord| dot(corner - closest, away) > reach * distance;
        (!cell.corners().iter().all(beyond)).then_some(Separation { closest, away, distance })
    }

    /// Whether all of `cell` lies within `slack` of it.
    pub(super) fn holds(&self, cell: &Cell, slack: f64) -> bool {
        cell.corners().iter().all(|&corner| self.holds_point(corner, slack))
    }

    /// True only if `point` lies within `slack` of it.
    pub(super) fn holds_point(&self, point: Coord, slack: f64) -> bool {
        let reach = self.radius + slack - self.curve.sagitta;
        reach > 0.0 && self.curve.squared_distance_to_chord(point) <= reach * reach
    }

    /// Its halves, if it is an arc that is longer than `cell` is wide and strays from its chord by
    /// more than `sagitta`.
    pub(super) fn halves_for(&self, cell: &Cell, sagitta: f64) -> Option<[Self; 2]> {
        let Self { curve, radius } = *self;
        let is_coarse = curve.sagitta > sagitta && norm(curve.chord()) > 2.0 * cell.radius;
        is_coarse.then(|| curve.halves().map(|curve| Self { curve, radius }))
    }

    /// How far from `closest` it reaches toward `outward`, a unit vector, across the whole width of
    /// `cell` and to within `slack`.
    pub(super) fn depth_across(
        &self,
        cell: &Cell,
        closest: Coord,
        outward: Coord,
        slack: f64,
    ) -> Option<f64> {
        let side = left_of(outward);
        let beside = |point: Coord| dot(point - closest, side);
        // Past its ends, only the round end is of use.
        let (start, end) = (self.curve.start, self.curve.end);
        let [a, b] =
            if closest == start || closest == end { [0.0; 2] } else { [start, end].map(beside) };
        let overhang = |&corner: &Coord| (a.min(b) - beside(corner)).max(beside(corner) - a.max(b));
        let widest = cell.corners().iter().map(overhang).fold(0.0, f64::max);
        let reach = self.radius + slack - self.curve.sagitta;
        // Far round the end there is little to trim, and halving the cell gains more.
        (2.0 * widest < reach).then(|| (reach * reach - widest * widest).sqrt())
    }
}
