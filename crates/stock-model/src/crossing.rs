//! Where whole lines and circles cross.

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Vector};

/// An endless line or a whole circle.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Locus {
    Line { through: Coord, direction: Coord },
    Circle { centre: Coord, radius: f64 },
}

impl Locus {
    /// The one that runs `distance` to the left of `curve`.
    pub(crate) fn beside(curve: &Curve, distance: f64) -> Self {
        match curve.centre() {
            Some(centre) => {
                let radius = curve.radius() - distance * curve.sweep().signum();
                Self::Circle { centre, radius: radius.abs() }
            }
            None => {
                let direction = curve.start_tangent();
                Self::Line { through: curve.start() + direction.left() * distance, direction }
            }
        }
    }

    /// The points that it shares with `other`. Two lines give their one point twice.
    pub(crate) fn crossings(self, other: Self) -> Option<[Coord; 2]> {
        match (self, other) {
            (Self::Line { through, direction }, Self::Line { through: on, direction: along }) => {
                let run = (on - through).wedge_product(along) / direction.wedge_product(along);
                run.is_finite().then(|| [through + direction * run; 2])
            }
            (Self::Line { through, direction }, Self::Circle { centre, radius })
            | (Self::Circle { centre, radius }, Self::Line { through, direction }) => {
                let middle = through + direction * (centre - through).dot_product(direction);
                chord(middle, direction, radius * radius - (middle - centre).magnitude_squared())
            }
            (Self::Circle { centre, radius }, Self::Circle { centre: far, radius: far_radius }) => {
                let apart = centre.distance(far);
                let axis = (far - centre) / apart;
                let run = (apart + (radius - far_radius) * (radius + far_radius) / apart) / 2.0;
                // Concentric circles give NaN here, which `chord` refuses.
                chord(centre + axis * run, axis.left(), (radius - run) * (radius + run))
            }
        }
    }
}

/// The ends of a chord, given the square of half its length.
fn chord(middle: Coord, direction: Coord, half_squared: f64) -> Option<[Coord; 2]> {
    (half_squared >= 0.0).then(|| {
        let half = direction * half_squared.sqrt();
        [middle - half, middle + half]
    })
}
