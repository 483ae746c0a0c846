//! Looks for stock under a sweep, by quartering each cell until it is plainly outside that sweep or
//! plainly cut.

use std::f64::consts::FRAC_1_SQRT_2;

use geo_types::Coord;
use smallvec::SmallVec;
use spline_eqd::Vector;

use crate::grid::Grid;
use crate::outline::Outline;
use crate::sweep::Sweep;

/// A search for stock under `target`.
pub(crate) struct Search<'a> {
    pub(crate) grid: &'a Grid,
    pub(crate) outline: Option<&'a Outline>,
    pub(crate) target: Sweep,
    /// A square is not quartered once its corners are this near its centre.
    pub(crate) resolution: f64,
}

impl Search<'_> {
    pub(crate) fn run(&self) -> Option<Coord> {
        let Sweep { curve, radius } = self.target;
        if self.outline.is_some_and(|o| o.is_air(curve.middle(), curve.length() / 2.0 + radius)) {
            return None;
        }
        // A cell that no cut has come near usually settles the matter at once, so those go first.
        let mut mixed = SmallVec::<[(Coord, &[u32]); 32]>::new();
        let untouched = self.grid.find_under(self.target, |centre, cuts| {
            mixed.push((centre, cuts));
            let is_stock = cuts.is_empty() && self.target.gap(centre) <= 0.0;
            (is_stock && self.began_as_stock(centre)).then_some(centre)
        });
        let search = |(centre, cuts)| self.square(centre, self.grid.width(), cuts);
        untouched.or_else(|| mixed.into_iter().find_map(search))
    }

    fn began_as_stock(&self, place: Coord) -> bool {
        self.outline.is_none_or(|outline| outline.has_stock_at(place))
    }

    fn square(&self, centre: Coord, side: f64, cuts: &[u32]) -> Option<Coord> {
        let (reach, target_gap) = (FRAC_1_SQRT_2 * side, self.target.gap(centre));
        if target_gap > reach {
            return None;
        }
        let (mut near, mut is_cut) = (SmallVec::<[u32; 16]>::new(), false);
        // Later cuts are nearer to the stock's edge, and so more likely to settle the square.
        for &id in cuts.iter().rev() {
            let cut = self.grid.sweep(id);
            let gap = cut.gap(centre);
            if gap < -reach || (gap < target_gap && self.stays_behind(cut, centre, reach)) {
                return None;
            }
            is_cut |= gap <= 0.0;
            if gap < reach {
                near.push(id);
            }
        }
        if target_gap <= 0.0 && !is_cut && self.began_as_stock(centre) {
            return Some(centre);
        }
        if reach < self.resolution || self.outline.is_some_and(|o| o.is_air(centre, reach)) {
            return None;
        }
        near.reverse();
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].into_iter().find_map(|(x, y)| {
            self.square(centre + Coord { x, y } * (side / 4.0), side / 2.0, &near)
        })
    }

    /// Whether the target's edge stays inside `cut` everywhere within `reach` of `place`.
    ///
    /// A link often runs along the very edge of an earlier cut. Comparing the two edges' slopes
    /// settles that in squares about √(tolerance × radius) wide, and not a tolerance wide.
    fn stays_behind(&self, cut: &Sweep, place: Coord, reach: f64) -> bool {
        let from_cut = place - cut.closest_point(place);
        // The distance to a point rises above its tangent plane by at most this.
        let bend = |distance: f64| reach * reach / (2.0 * distance);
        let (curve, closest) = (self.target.curve, self.target.closest_point(place));
        let slack =
            bend(from_cut.length()) + curve.centre().map_or(0.0, |c| bend(c.distance(place)));
        let is_behind = |site: Coord| {
            let from_target = place - site;
            let lead =
                (from_target.length() - self.target.radius) - (from_cut.length() - cut.radius);
            lead >= from_cut.unit().distance(from_target.unit()) * reach + slack
        };
        // Behind an arc, the nearest point jumps from one of its ends to the other.
        let is_at_end = !curve.is_line() && [curve.start(), curve.end()].contains(&closest);
        let is_rival = |end: Coord| end.distance(place) < closest.distance(place) + 2.0 * reach;
        let mut rivals =
            [curve.start(), curve.end()].into_iter().filter(|&e| is_at_end && is_rival(e));
        is_behind(closest) && rivals.all(is_behind)
    }
}
