//! Heights and sides, decided exactly. No point is ever rotated.

use geo_types::Coord;

use crate::Error;

/// A sine or cosine this near to 0, or to the other, is off only because π is rounded.
const ROUNDING: f64 = 8.0 * f64::EPSILON;
/// A difference that is this share of its terms has lost three of their fifteen digits, at most.
const LEAST_DIFFERENCE: f64 = 1e-3;

/// The direction of the bases. Its two numbers, as rounded, *define* what is level.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    cos: f64,
    sin: f64,
}

impl Frame {
    pub(crate) fn new(direction: f64) -> Result<Self, Error> {
        if !direction.is_finite() {
            return Err(Error::Direction);
        }
        let (sin, cos) = direction.sin_cos();
        let [sin, cos] = [sin, cos].map(|part| if part.abs() < ROUNDING { 0.0 } else { part });
        let diagonal = (sin.abs() - cos.abs()).abs() < ROUNDING;
        Ok(Self { cos, sin: if diagonal { cos.copysign(sin) } else { sin } })
    }

    /// The height of `place`, rounded.
    pub(crate) fn height(self, place: Coord) -> f64 {
        self.cos * place.y - self.sin * place.x
    }

    /// How much higher `to` is than `from`: the sign is exact, and twelve digits are right.
    pub(crate) fn rise(self, from: Coord, to: Coord) -> f64 {
        let (up, down) = (self.cos * (to.y - from.y), self.sin * (to.x - from.x));
        if (up - down).abs() >= LEAST_DIFFERENCE * (up.abs() + down.abs()) {
            return up - down;
        }
        // The terms nearly cancel, so their rounding could decide the sign.
        let Self { cos, sin } = self;
        exact_dot([(cos, to.y), (-cos, from.y), (-sin, to.x), (sin, from.x)])
    }

    /// How far `to` is to the right of `from`. The sign is exact if they are level.
    pub(crate) fn run(self, from: Coord, to: Coord) -> f64 {
        self.cos * (to.x - from.x) + self.sin * (to.y - from.y)
    }
}

/// Positive if `place` is right of the line that descends from `top` to `bottom`, and 0 if on it.
pub(crate) fn side(top: Coord, bottom: Coord, place: Coord) -> f64 {
    if place == bottom {
        return 0.0; // The commonest question, and the slowest for the adaptive predicate.
    }
    let [a, b, c] = [top, bottom, place].map(|Coord { x, y }| robust::Coord { x, y });
    robust::orient2d(a, b, c)
}

/// A sum of products, kept as a Shewchuk expansion and rounded only at the end.
fn exact_dot(factors: [(f64, f64); 4]) -> f64 {
    // A fused multiply-add gives the exact error of each rounded product.
    let terms = factors.into_iter().flat_map(|(a, b)| [a * b, a.mul_add(b, -(a * b))]);
    let mut expansion = [0.0; 8];
    for (count, mut carry) in terms.enumerate() {
        for part in &mut expansion[..count] {
            // Knuth's two-sum: the rounded sum is carried on, and its exact error stays behind.
            let sum = carry + *part;
            let taken = sum - carry;
            *part = (carry - (sum - taken)) + (*part - taken);
            carry = sum;
        }
        expansion[count] = carry;
    }
    expansion.iter().sum()
}
