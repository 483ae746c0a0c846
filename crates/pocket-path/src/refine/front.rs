//! Which part of a cutter's front an earlier cut has already cleared.
//!
//! The stock model answers for cuts made in order. Smoothing asks instead what would change if one
//! stretch of the path were swapped for another, many times at every corner. So the front is
//! divided into lanes of equal width, one to a bit, and the answers for separate cuts are combined
//! with a bitwise or. The number of lanes still in stock is the width of the cut.
//!
//! ```text
//!      ------------.      lane 127, on the cutter's left
//!   earlier cut     \
//!      --------------|--> heading
//!   stock ///////////|
//!      ////////////./     lane 0
//! ```

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Vector};

/// One bit for each lane.
pub(super) type Lanes = u128;

/// Earlier cuts count as this many radii wide, so that a retraced pass meets nothing.
const CUT_RADIUS: f64 = 1.003;

/// For each count, that many lanes from the right.
const RIGHTMOST: [Lanes; Lanes::BITS as usize + 1] = {
    let (mut table, mut count) = ([0; Lanes::BITS as usize + 1], 1);
    while count < table.len() {
        table[count] = table[count - 1] << 1 | 1;
        count += 1;
    }
    table
};

/// The front half of a cutter's circle, at one place on a path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Front {
    place: Coord,
    heading: Coord,
    radius: f64,
}

/// The width of the cut, as a share of the diameter, if `cleared` are the lanes with no stock.
pub(super) fn width(cleared: Lanes) -> f64 {
    f64::from(cleared.count_zeros()) / f64::from(Lanes::BITS)
}

impl Front {
    /// The front at a length `along` a move.
    pub(super) fn on(curve: &Curve, along: f64, radius: f64) -> Self {
        let place = curve.point_at(along);
        Self { place, heading: curve.tangent(place), radius }
    }

    /// The lanes that the same cutter has cleared by following `cut`.
    pub(super) fn cleared_by(&self, cut: &Curve) -> Lanes {
        let reach = CUT_RADIUS * self.radius;
        let (start, end) = (cut.start(), cut.end());
        // Most cuts are too far away to matter. All of one lies within half its length of here.
        let farthest = cut.length() / 2.0 + reach + self.radius;
        if ((start + end) / 2.0 - self.place).magnitude_squared() > farthest * farthest {
            return 0;
        }
        // A cut clears a band along its curve, and a disc at each end. The band of a line is a
        // rectangle, and that of an arc is a sector of a ring.
        //
        //      .-+-------------+-.
        //     (  + start   end +  )
        //      `-+-------------+-'
        let band = match cut.centre() {
            None => {
                let ahead = (end - start) / cut.length().max(f64::MIN_POSITIVE);
                let side = ahead.left();
                if (self.place - start).dot_product(side).abs() > reach + self.radius {
                    return 0;
                }
                let between_ends = self.beyond(start, ahead) & self.beyond(end, -ahead);
                between_ends
                    & self.beyond(start - side * reach, side)
                    & self.beyond(start + side * reach, -side)
            }
            Some(centre) => {
                let (radius, sense) = (cut.radius(), cut.sweep().signum());
                if (self.place.distance(centre) - radius).abs() > reach + self.radius {
                    return 0;
                }
                // Two half planes are enough for the sector, as an arc is at most half a turn.
                let sector = self.beyond(centre, (start - centre).left() * sense)
                    & self.beyond(centre, (end - centre).right() * sense);
                sector
                    & self.within(centre, radius + reach)
                    & !self.within(centre, (radius - reach).max(0.0))
            }
        };
        band | self.within(start, reach) | self.within(end, reach)
    }

    /// The lanes within `distance` of `centre`. On the cutter's circle, that too is a half plane.
    fn within(&self, centre: Coord, distance: f64) -> Lanes {
        // For a point p on a circle of radius r about the origin, |p - arm|² ≤ distance² expands to
        // p · arm ≥ (|arm|² + r² - distance²) / 2.
        let arm = centre - self.place;
        let offset = (arm.magnitude_squared() + self.radius.powi(2) - distance.powi(2)) / 2.0;
        self.half_plane(arm, offset)
    }

    /// The lanes on that side of the line through `point` to which `normal` points.
    fn beyond(&self, point: Coord, normal: Coord) -> Lanes {
        self.half_plane(normal, (point - self.place).dot_product(normal))
    }

    /// The lanes whose arm from the cutter's centre, times `normal`, is at least `offset`.
    ///
    /// Smoothing spends much of its time here, and a processor cannot predict how the edge will
    /// cross. So those cases are told apart by arithmetic, and not by branches.
    #[inline]
    fn half_plane(&self, normal: Coord, offset: f64) -> Lanes {
        // In the cutter's own frame, X is ahead and Y to the left, and its circle is the unit one.
        let x = self.radius * normal.dot_product(self.heading);
        let y = self.radius * self.heading.wedge_product(normal);
        let square = x * x + y * y;
        let all_if = |is_inside: bool| Lanes::from(is_inside).wrapping_neg();
        // The half plane's edge misses the circle, which is then all inside or all outside.
        if offset * offset >= square {
            return all_if(offset < 0.0);
        }
        // Going counter-clockwise, the circle enters the half plane at one point and leaves it at
        // another. Only those of the two that lie ahead bound any lanes.
        let (half_chord, inverse) = ((square - offset * offset).sqrt(), square.recip());
        let crossing = |side: f64| {
            let is_ahead = offset * x > side * half_chord * y;
            let lanes = lanes_right_of((offset * y + side * half_chord * x) * inverse);
            (is_ahead, RIGHTMOST[lanes * usize::from(is_ahead)])
        };
        let ((enters, before_entry), (leaves, before_exit)) = (crossing(-1.0), crossing(1.0));
        // The leftmost lane is inside if the last crossing on the way there is an entry. With no
        // crossing ahead, the point straight ahead speaks for all lanes.
        let ends_inside = (enters & (!leaves | (x < 0.0))) | (!enters & !leaves & (x >= offset));
        // From there to the right, each crossing changes between inside and outside.
        all_if(ends_inside) ^ before_entry ^ before_exit
    }
}

/// How many lanes lie to the right of `side`, which runs from −1 at the cutter's right to 1 at its left.
fn lanes_right_of(side: f64) -> usize {
    (((side + 1.0) / 2.0 * f64::from(Lanes::BITS) + 0.5) as u32).min(Lanes::BITS) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_distance_of_each_lane() {
        let mut rng = fastrand::Rng::with_seed(5);
        let mut number = || 2.0 * rng.f64() - 1.0;
        let mut partly_cleared = 0;
        for case in 0..3000 {
            let [start, end, place] = [(); 3].map(|()| Coord { x: number(), y: number() } * 6.0);
            let cut = Curve::arc(start, end, if case % 2 == 0 { 0.0 } else { 3.1 * number() });
            let front = Front { place, heading: Coord::heading(4.0 * number()), radius: 2.0 };
            let cleared = front.cleared_by(&cut);
            for lane in 0..Lanes::BITS {
                let side = (f64::from(lane) + 0.5) / 64.0 - 1.0;
                let arm = front.heading * (1.0 - side * side).sqrt() + front.heading.left() * side;
                let is_cleared = cut.distance(place + arm * 2.0) <= 2.0 * CUT_RADIUS;
                assert_eq!(cleared >> lane & 1 == 1, is_cleared, "case {case}, lane {lane}");
            }
            partly_cleared += usize::from(cleared != 0 && cleared != Lanes::MAX);
        }
        assert!(partly_cleared > 500);
    }
}
