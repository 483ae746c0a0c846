use std::f64::consts::TAU;

use crate::{Move, Point, Shape, Turn};

/// However fine the tolerance, an arc is flattened into no more chords than this.
const MAX_CHORDS: f64 = 100_000.0;

/// A move together with its start, and so a curve in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    start: Point,
    motion: Move,
}

impl Segment {
    /// The curve that `motion` follows from `start`.
    pub const fn new(start: Point, motion: Move) -> Self {
        Self { start, motion }
    }

    /// Where it starts.
    pub const fn start(&self) -> Point {
        self.start
    }

    /// Where it ends.
    pub const fn end(&self) -> Point {
        self.motion.end()
    }

    /// The move itself.
    pub const fn motion(&self) -> Move {
        self.motion
    }

    /// The angle that an arc turns through, in radians, positive counter-clockwise. 0 for a line.
    pub fn sweep(&self) -> f64 {
        let Shape::Arc { centre, turn } = self.motion.shape() else { return 0.0 };
        let sign = if turn == Turn::CounterClockwise { 1.0 } else { -1.0 };
        let turned = polar(centre, self.end()).1 - polar(centre, self.start).1;
        // No turn at all is taken for a whole one, as it is by a controller.
        let sweep = (sign * turned).rem_euclid(TAU);
        sign * if sweep == 0.0 { TAU } else { sweep }
    }

    /// Its length in space. A turn of the rotary axis adds nothing.
    pub fn length(&self) -> f64 {
        let Shape::Arc { centre, .. } = self.motion.shape() else {
            return self.start.distance(self.end());
        };
        let radius = (polar(centre, self.start).0 + polar(centre, self.end()).0) / 2.0;
        (radius * self.sweep()).hypot(self.end().z - self.start.z)
    }

    /// The point at the fraction `t` of the way. An arc whose ends have different radii is a spiral.
    pub fn point_at(&self, t: f64) -> Point {
        self.parametric()(t)
    }

    /// [`Segment::point_at`] as a function, with all worked out that is the same for every point.
    fn parametric(&self) -> impl Fn(f64) -> Point + use<> {
        let (start, end) = (self.start, self.end());
        let arc = match self.motion.shape() {
            Shape::Line => None,
            Shape::Arc { centre, .. } => {
                Some((centre, polar(centre, start), polar(centre, end).0, self.sweep()))
            }
        };
        move |t| {
            let mix = |a: f64, b: f64| a + (b - a) * t;
            let z = mix(start.z, end.z);
            let Some((centre, (first_radius, first_angle), last_radius, sweep)) = arc else {
                return Point::new(mix(start.x, end.x), mix(start.y, end.y), z);
            };
            let radius = mix(first_radius, last_radius);
            let (sin, cos) = (first_angle + sweep * t).sin_cos();
            Point::new(centre[0] + radius * cos, centre[1] + radius * sin, z)
        }
    }

    /// The ends of equal chords that stay within `tolerance` of the curve; the start is left out.
    pub fn flatten(&self, tolerance: f64) -> impl Iterator<Item = Point> + use<> {
        let count = match self.motion.shape() {
            Shape::Line => 1,
            Shape::Arc { centre, .. } => {
                // A chord over the angle `step` lies r (1 - cos(step / 2)) inside its arc.
                let step = 2.0 * (1.0 - tolerance / polar(centre, self.start).0).max(0.0).acos();
                (self.sweep().abs() / step).ceil().clamp(1.0, MAX_CHORDS) as usize
            }
        };
        let point_at = self.parametric();
        (1..count).map(move |i| point_at(i as f64 / count as f64)).chain([self.end()])
    }
}

/// The radius and the angle of `point` about `centre`.
fn polar(centre: [f64; 2], point: Point) -> (f64, f64) {
    let (x, y) = (point.x - centre[0], point.y - centre[1]);
    ((x * x + y * y).sqrt(), y.atan2(x))
}
