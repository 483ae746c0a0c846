//! A short cut for the search for stock along a curved wall.
//!
//! A cutter's arc along a wall overlaps that wall by no more than the tolerance, and following so thin
//! an overlap takes a great many small cells. But if no wall enters the strip beyond the arc's swath,
//! then the swath and that strip together make a thick sector in which no stock can be left.
//!
//! ```text
//!       \   swath   /
//!        \=========/    the wall
//!         \ strip /     inside an island
//! ```

use std::ops::RangeInclusive;

use geo_types::Coord;

use crate::geometry::{Cell, Curve, Swath, dot, norm};
use crate::walls::Walls;

/// The widths of strip that are tried, in radii of the swath. The narrower is for thin islands.
const STRIPS: [f64; 2] = [1.0, 0.2];

/// An arc whose sagitta is under this many times the precision takes few cells as it is.
const WORTHWHILE: f64 = 4.0;

/// A part of a ring, of at most a quarter turn.
pub(crate) struct Sector {
    centre: Coord,
    /// The inward normals of its two straight sides.
    sides: [Coord; 2],
    radii: RangeInclusive<f64>,
}

impl Sector {
    /// A sector that lies under `swath`, to within `precision`, or else outside the walls.
    pub(crate) fn beside(swath: &Swath, walls: &Walls<'_>, precision: f64) -> Option<Self> {
        let (curve, reach) = (swath.curve, swath.radius + precision);
        if curve.sagitta < WORTHWHILE * precision {
            return None;
        }
        let centre = curve.centre();
        let (radius, [first, last]) = (norm(curve.start - centre), curve.headings());
        let (inner, outer) = ((radius - reach).max(0.0), radius + reach);
        let sector = |radii| Self { centre, sides: [first, -last], radii };
        let is_outside = |from: f64, to: f64| {
            let middle = centre + (curve.middle() - centre) * (from.midpoint(to) / radius);
            let (strip, farthest) = (sector(from..=to), (radius - from).max(to - radius));
            // A strip that no wall enters is all outside if any one point of it is.
            from < to
                && !walls.contain(middle)
                && walls.near(curve, farthest).all(|edge| strip.is_clear_of(&edge))
        };
        STRIPS.into_iter().find_map(|share| {
            let (from, to) = ((inner - share * reach).max(0.0), outer + share * reach);
            // Round an island the wall is on the side of the centre, and in a round pocket on the
            // far side.
            let inward = || is_outside(from, inner).then(|| sector(from..=outer));
            inward().or_else(|| is_outside(outer, to).then(|| sector(inner..=to)))
        })
    }

    /// True only if all of `cell` lies in it.
    pub(crate) fn holds(&self, cell: &Cell) -> bool {
        let (outward, outer) = (cell.centre - self.centre, self.radii.end());
        // A cell that lies beyond a tangent of the inner circle is clear of that circle.
        let tangent = self.radii.start() * norm(outward);
        cell.corners().iter().map(|&corner| corner - self.centre).all(|ray| {
            self.sides.iter().all(|&side| dot(ray, side) >= 0.0)
                && dot(ray, ray) <= outer * outer
                && dot(ray, outward) >= tangent
        })
    }

    /// False only if `cell` shares no point with it.
    pub(crate) fn may_touch(&self, cell: &Cell) -> bool {
        let ray = cell.centre - self.centre;
        dot(ray, ray) <= (self.radii.end() + cell.radius).powi(2)
            && self.sides.iter().all(|&side| dot(ray, side) >= -cell.radius)
    }

    /// True only if `edge` does not enter it.
    fn is_clear_of(&self, edge: &Curve) -> bool {
        let ends = [edge.start - self.centre, edge.end - self.centre];
        edge.squared_distance_to_chord(self.centre) > self.radii.end().powi(2)
            || ends.iter().all(|&end| norm(end) < *self.radii.start())
            || self.sides.iter().any(|&side| ends.iter().all(|&end| dot(end, side) < 0.0))
    }
}
