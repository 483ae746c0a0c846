//! Proves that one band is covered by others, by quartering a square until each part is plainly
//! outside the first or plainly inside one of the others.

use std::f64::consts::SQRT_2;

use geo_types::{Coord, Rect};
use smallvec::SmallVec;
use spline_eqd::Curve;

/// Few cells meet more bands than this, so their lists need no allocation.
const USUAL_BANDS: usize = 12;

/// A square.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub(crate) centre: Coord,
    /// From the centre to a corner.
    pub(crate) radius: f64,
}

impl Cell {
    pub(crate) fn holding(bounds: Rect) -> Self {
        Self { centre: bounds.center(), radius: bounds.width().max(bounds.height()) / SQRT_2 }
    }

    pub(crate) fn quarters(self) -> [Self; 4] {
        let (radius, step) = (self.radius / 2.0, self.radius / 2.0 / SQRT_2);
        let quarter = |(x, y)| Self { centre: self.centre + Coord { x, y } * step, radius };
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(quarter)
    }

    /// Those of `curves` whose bands, `reach` wide on each side, enter the cell, and the distance
    /// from its centre to the nearest. `None` if one band covers the whole cell.
    pub(crate) fn covering<'a>(
        self,
        curves: &[&'a Curve],
        reach: f64,
    ) -> Option<(SmallVec<[&'a Curve; USUAL_BANDS]>, f64)> {
        let (mut near, mut nearest) = (SmallVec::new(), f64::INFINITY);
        for &curve in curves {
            // No point of the cell is farther than `radius` from its centre, so the distance from
            // any of them to the curve is within `radius` of this one.
            let distance = curve.distance(self.centre);
            if distance + self.radius <= reach {
                return None;
            }
            if distance - self.radius <= reach {
                near.push(curve);
                // The nearest is the likeliest to cover a quarter of the cell, so it goes first.
                if distance < nearest {
                    let last = near.len() - 1;
                    near.swap(0, last);
                }
            }
            nearest = nearest.min(distance);
        }
        Some((near, nearest))
    }
}

/// A point within `width` of `curve` that none of `others` comes within `reach` of.
///
/// `None` proves that there is no such point. One that is covered by less than about twice `finest`
/// may be given as uncut.
pub(crate) fn uncut_point(
    (curve, width): (&Curve, f64),
    (others, reach): (&[&Curve], f64),
    finest: f64,
) -> Option<Coord> {
    let band = Band { curve, width, reach, finest };
    band.search(Cell::holding(curve.bounds(width)), others)
}

/// The floor within `width` of `curve`, which cuts that clear out to `reach` must cover.
struct Band<'a> {
    curve: &'a Curve,
    width: f64,
    reach: f64,
    finest: f64,
}

impl Band<'_> {
    fn search(&self, cell: Cell, others: &[&Curve]) -> Option<Coord> {
        let outside = self.curve.distance(cell.centre) - self.width;
        if outside > cell.radius {
            return None;
        }
        let (near, nearest) = cell.covering(others, self.reach)?;
        // A cell that is still in doubt at the finest size counts as uncut. That errs on the safe
        // side: a caller may give up a good move, but never takes stock for cleared floor.
        if (outside <= 0.0 && nearest > self.reach) || cell.radius < self.finest {
            return Some(cell.centre);
        }
        cell.quarters().into_iter().find_map(|quarter| self.search(quarter, &near))
    }
}
