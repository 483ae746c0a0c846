//! The arcs of a cutter's front that are in stock, at one position.
//!
//! The front is the half of the cutter's circle that faces the way it goes. In the cutter's own
//! frame, x points ahead and y to the left, so a point of the front is known by its y alone. The
//! whole front starts out in stock, and each earlier cut takes away what it has passed over.
//!
//! ```text
//!      y
//!      |--.      cleared
//!      |   \ ............
//!      o--> x)   stock      the arc below the dots is engaged
//!      |   /
//!      |--'
//! ```

use geo_types::Coord;
use smallvec::SmallVec;

use crate::geometry::{Curve, Swath, dot, left_of, norm};
use crate::walls::Walls;

/// An arc whose sagitta is under this share of the swath's radius is taken for a line, since its
/// centre would be too far away to compute with.
const STRAIGHT: f64 = 1e-6;

/// The area that an earlier cut has cleared, in a form that is quick to ask.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Clearing {
    pub(super) swath: Swath,
    /// An arc's centre and radius.
    circle: Option<(Coord, f64)>,
}

impl Clearing {
    pub(super) fn new(swath: Swath) -> Self {
        let centre = (swath.curve.sagitta > STRAIGHT * swath.radius).then(|| swath.curve.centre());
        Self { swath, circle: centre.map(|centre| (centre, norm(swath.curve.start - centre))) }
    }
}

/// The places along the front where something may start or stop covering it, by their y.
type Breaks = SmallVec<[f64; 8]>;

pub(super) struct Front {
    centre: Coord,
    heading: Coord,
    radius: f64,
    /// The arcs in stock, from right to left, each by the y of its ends.
    arcs: SmallVec<[[f64; 2]; 6]>,
}

impl Front {
    /// A front that is wholly in stock. `heading` is a unit vector.
    pub(super) fn new(centre: Coord, heading: Coord, radius: f64) -> Self {
        Self { centre, heading, radius, arcs: SmallVec::from_slice(&[[-radius, radius]]) }
    }

    /// The engagement, and how much more of it is on the left than on the right, in degrees.
    pub(super) fn angles(&self) -> (f64, f64) {
        // Most arcs have one end at a side of the cutter, where there is nothing to work out.
        let angle = |y: f64| {
            if y.abs() >= self.radius {
                90.0_f64.copysign(y)
            } else {
                (y / self.radius).asin().to_degrees()
            }
        };
        let arcs = self.arcs.iter().map(|arc| arc.map(angle));
        arcs.fold((0.0, 0.0), |(sum, left), [a, b]| (sum + b - a, left + b.abs() - a.abs()))
    }

    /// The width of the cut, across the direction of travel.
    pub(super) fn width(&self) -> f64 {
        self.arcs.iter().fold(0.0, |sum, [right, left]| sum + left - right)
    }

    /// Takes away what `clearing` covers.
    pub(super) fn subtract(&mut self, clearing: &Clearing) {
        let (Some(&[right, _]), Some(&[_, left])) = (self.arcs.first(), self.arcs.last()) else {
            return;
        };
        let Swath { curve, radius } = clearing.swath;
        let (start, end) = (self.local(curve.start), self.local(curve.end));
        let (chord, reach) = (Curve::line(start, end), radius + curve.sagitta);
        // Most swaths are beside what is still in stock, or behind the cutter, or too far away.
        if start.y.min(end.y) - reach >= left
            || start.y.max(end.y) + reach <= right
            || start.x.max(end.x) + reach <= 0.0
            || chord.squared_distance_to_chord(Coord::zero()) >= (reach + self.radius).powi(2)
        {
            return;
        }

        // The swath's outline is made of a circle at each end and two sides. Between the points
        // where the front crosses any of those, it is either all covered or not at all.
        let mut breaks = Breaks::new();
        let squared = radius * radius;
        for end in [start, end] {
            if self.may_reach_circle(end, radius, [right, left]) {
                self.cross_circle(end, radius, &mut breaks);
            }
        }
        let Some((centre, path_radius)) = clearing.circle else {
            let across = left_of(chord.chord());
            let (middle, half) = (dot(across, start), radius * norm(across));
            self.cross_line(across, middle - half, &mut breaks);
            self.cross_line(across, middle + half, &mut breaks);
            return self
                .retain(&mut breaks, |point| chord.squared_distance_to_chord(point) >= squared);
        };
        let centre = self.local(centre);
        // An arc's sides are two circles about its centre. An arc tighter than the cutter has only
        // the outer.
        let (inner, outer) = ((path_radius - radius).max(0.0), path_radius + radius);
        self.cross_circle(centre, inner, &mut breaks);
        self.cross_circle(centre, outer, &mut breaks);
        let (first, last) = (left_of(start - centre), left_of(end - centre));
        let sense = dot(first, end - centre).signum();
        self.retain(&mut breaks, |point| {
            let ray = point - centre;
            // Within the angle of the arc its sides decide, and elsewhere the circles at its ends.
            if sense * dot(first, ray) > 0.0 && sense * dot(last, ray) < 0.0 {
                !(inner * inner..outer * outer).contains(&dot(ray, ray))
            } else {
                [start, end].iter().all(|&end| dot(point - end, point - end) >= squared)
            }
        });
    }

    /// Takes away what is outside the stock's `outline`, of which no other `edges` cross the front.
    pub(super) fn clip(&mut self, outline: &Walls<'_>, edges: &[Curve]) {
        let mut breaks = Breaks::new();
        for edge in edges {
            let start = self.local(edge.start);
            let across = left_of(self.local(edge.end) - start);
            self.cross_line(across, dot(across, start), &mut breaks);
        }
        let (centre, ahead) = (self.centre, self.heading);
        self.retain(&mut breaks, |p| outline.contain(centre + ahead * p.x + left_of(ahead) * p.y));
    }

    fn local(&self, point: Coord) -> Coord {
        let offset = point - self.centre;
        Coord { x: dot(offset, self.heading), y: dot(offset, left_of(self.heading)) }
    }

    /// False only if a circle misses the front between these two values of y.
    fn may_reach_circle(&self, centre: Coord, radius: f64, [right, left]: [f64; 2]) -> bool {
        centre.x + radius > 0.0
            && centre.x - radius < self.radius
            && centre.y + radius > right
            && centre.y - radius < left
    }

    /// Two circles cross on a line that is square to the line between their centres.
    #[inline]
    fn cross_circle(&self, centre: Coord, radius: f64, breaks: &mut Breaks) {
        let level = (self.radius * self.radius + dot(centre, centre) - radius * radius) / 2.0;
        self.cross_line(centre, level, breaks);
    }

    /// Adds the points of the arcs in stock whose dot product with `normal` is `level`.
    #[inline]
    fn cross_line(&self, normal: Coord, level: f64, breaks: &mut Breaks) {
        let squared = dot(normal, normal);
        let discriminant = self.radius * self.radius * squared - level * level;
        if discriminant <= 0.0 {
            return;
        }
        // These are the points times `squared`, which is divided out only of those that are wanted.
        let (middle, half) = (normal * level, left_of(normal) * discriminant.sqrt());
        for Coord { x, y } in [middle - half, middle + half] {
            let is_on = |&[right, left]: &[f64; 2]| right * squared < y && y < left * squared;
            if x > 0.0 && self.arcs.iter().any(is_on) {
                breaks.push(y / squared);
            }
        }
    }

    /// Divides the arcs at `breaks`, and keeps the parts whose middles are in stock.
    fn retain(&mut self, breaks: &mut [f64], is_stock: impl Fn(Coord) -> bool) {
        let squared = self.radius * self.radius;
        let stays = |right: f64, left: f64| {
            let y = right.midpoint(left);
            is_stock(Coord { x: (squared - y * y).sqrt(), y })
        };
        if breaks.is_empty() {
            return self.arcs.retain(|&mut [right, left]| stays(right, left));
        }
        breaks.sort_unstable_by(f64::total_cmp);
        let (count, mut next) = (self.arcs.len(), 0);
        // The parts that stay are added at the end, and then the old arcs are taken from the front.
        for i in 0..count {
            let [mut from, last] = self.arcs[i];
            let mut goes_on = false;
            while from < last {
                let to = breaks.get(next).map_or(last, |&y| y.clamp(from, last));
                next += usize::from(to < last);
                if from < to {
                    let is_kept = stays(from, to);
                    match self.arcs.last_mut() {
                        Some([_, left]) if is_kept && goes_on => *left = to,
                        _ if is_kept => self.arcs.push([from, to]),
                        _ => {}
                    }
                    goes_on = is_kept;
                }
                from = to;
            }
        }
        let kept = self.arcs.len() - count;
        (0..kept).for_each(|i| self.arcs[i] = self.arcs[count + i]);
        self.arcs.truncate(kept);
    }
}
