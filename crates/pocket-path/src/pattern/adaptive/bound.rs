//! The bound on engagement, and the lengths that follow from it.
//!
//! Everything rests on one construction. A cutter that goes round a circle touches stock from its
//! side toward its front, and may do so up to its *limit point*, which is the bound's angle round
//! from that side. The limit point goes round a circle too. The disc in that is the *guard disc*.
//!
//! ```text
//!            heading
//!               ^   . X  limit point
//!               | .  )
//!       M ----- P -- )   stock
//!    centre   cutter
//! ```
//!
//! If the guard disc holds no stock, then the whole circle can be cut within the bound.

use geo::Vector2DOps;
use geo_types::Coord;

/// The radius of a pass's tightest turn, as a share of the cutter's. Passes that turn tightly at
/// their ends are fully engaged for longer, but a machine has to brake for a smaller radius.
const TURN_RADIUS: f64 = 0.2;
/// The radius of the smallest loop, as a share of the cutter's. Smaller loops would take hundreds of
/// blocks for a millimetre.
const LEAST_LOOP_RADIUS: f64 = 0.025;
/// No loop's radius is under this many tolerances either, since rounding would bend it out of shape.
const LEAST_LOOP_TOLERANCES: f64 = 5.0;
/// Stock this many tolerances thick may be brushed by a move that counts as clear.
const FILM_TOLERANCES: f64 = 0.3;

/// A cutter, and how far it may be engaged.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    /// The cutter's radius.
    pub(super) radius: f64,
    pub(super) stepover: f64,
    /// The engagement of a straight cut at the stepover, in radians. It is at most a right angle.
    pub(super) angle: f64,
    pub(super) turn_radius: f64,
    pub(super) least_loop_radius: f64,
    /// Stock thinner than this is passed over.
    pub(super) film: f64,
    /// From the cutter's centre to its limit point: how far sideways, and how far ahead.
    limit_point: Coord,
}

impl Bound {
    pub(super) fn new(radius: f64, stepover: f64, tolerance: f64) -> Self {
        let stepover = stepover.min(radius);
        let angle = (1.0 - stepover / radius).acos();
        Self {
            radius,
            stepover,
            angle,
            turn_radius: TURN_RADIUS * radius,
            least_loop_radius: (LEAST_LOOP_RADIUS * radius).max(LEAST_LOOP_TOLERANCES * tolerance),
            film: FILM_TOLERANCES * tolerance.min(stepover / 30.0),
            limit_point: Coord { x: angle.cos(), y: angle.sin() } * radius,
        }
    }

    /// The radius of the guard disc of a circle with this radius.
    pub(super) fn guard_radius(&self, circle_radius: f64) -> f64 {
        (circle_radius + self.limit_point.x).hypot(self.limit_point.y)
    }

    /// The radius of the largest circle whose guard disc is no larger than this.
    pub(super) fn circle_radius(&self, guard_radius: f64) -> f64 {
        let across = (guard_radius.powi(2) - self.limit_point.y.powi(2)).max(0.0).sqrt();
        (across - self.limit_point.x).max(0.0)
    }

    /// The deepest cut that a circle with this radius may take. It nears the stepover as the circle
    /// grows, and is 21 % of it on a quarter of the cutter's radius, at a stepover of 20 %.
    pub(super) fn radial_depth(&self, circle_radius: f64) -> f64 {
        circle_radius + self.radius - self.guard_radius(circle_radius)
    }

    /// The angle at a circle's centre from the cutter to its limit point.
    pub(super) fn lead_angle(&self, circle_radius: f64) -> f64 {
        self.limit_point.y.atan2(circle_radius + self.limit_point.x)
    }

    /// The limit point of a cutter at `place`. `sense` is 1 with the stock on its right, else −1.
    pub(super) fn limit_point(&self, place: Coord, heading: Coord, sense: f64) -> Coord {
        place + heading * self.limit_point.y + heading.right() * (sense * self.limit_point.x)
    }
}
