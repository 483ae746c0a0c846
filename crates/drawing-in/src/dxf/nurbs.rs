//! Rational B-splines of any degree.

use geo_types::Coord;

use crate::Error;
use crate::flatten::Flattener;
use crate::polyline::Polyline;

/// AutoCAD's own highest degree.
pub(super) const HIGHEST_DEGREE: usize = 25;

/// A spline with more control points than its degree, and `degree + 1` more knots than those.
#[derive(Debug)]
pub(super) struct Nurbs {
    pub(super) degree: usize,
    /// Each with its weight.
    pub(super) controls: Vec<(Coord, f64)>,
    pub(super) knots: Vec<f64>,
}

impl Nurbs {
    /// The spline that runs from the first control point to the last, with even knots.
    pub(super) fn clamped(degree: usize, controls: Vec<(Coord, f64)>) -> Self {
        let count = controls.len();
        let knots = (0..=count + degree).map(|i| i.clamp(degree, count) as f64).collect();
        Self { degree, controls, knots }
    }

    /// The spline that goes round and round the control points. Its knots are `steps` apart.
    pub(super) fn periodic(degree: usize, controls: &[(Coord, f64)], steps: &[f64]) -> Self {
        let count = controls.len();
        // The knots start `degree` steps before the first span, so the steps wrap round backwards.
        let mut knots = vec![0.0];
        for i in 0..count + 2 * degree {
            knots.push(knots[i] + steps[(i + degree * (steps.len() - 1)) % steps.len()]);
        }
        Self {
            degree,
            controls: controls.iter().copied().cycle().take(count + degree).collect(),
            knots,
        }
    }

    pub(super) fn flatten(&self, tolerance: f64) -> Result<Polyline, Error> {
        let spans = self.degree..self.controls.len();
        // Between two equal knots there is no curve.
        let mut spans = spans.filter(|&span| self.knots[span] < self.knots[span + 1]).peekable();
        let Some(&first) = spans.peek() else { return Ok(Vec::new()) };
        let mut flattener = Flattener::new(point(&self.bezier(first), 0.0), tolerance);
        for bezier in spans.map(|span| self.bezier(span)) {
            flattener.curve(|t| point(&bezier, t))?;
        }
        Ok(flattener.finish())
    }

    /// The piece from the knot `span` to the next. Each point is multiplied by its weight.
    fn bezier(&self, span: usize) -> Vec<(Coord, f64)> {
        (0..=self.degree).map(|index| self.blossom(span, index)).collect()
    }

    /// De Boor's algorithm, with its first `index` levels at the span's end and the rest at its start.
    fn blossom(&self, span: usize, index: usize) -> (Coord, f64) {
        let (degree, first) = (self.degree, span - self.degree);
        let mut row = [(Coord::zero(), 0.0); HIGHEST_DEGREE + 1];
        for (slot, &(point, weight)) in row.iter_mut().zip(&self.controls[first..=span]) {
            *slot = (point * weight, weight);
        }
        for level in 1..=degree {
            let t = self.knots[span + usize::from(level <= index)];
            for i in (level..=degree).rev() {
                let (low, high) = (self.knots[first + i], self.knots[span + 1 + i - level]);
                let part = (t - low) / (high - low);
                let ((a, a_weight), (b, b_weight)) = (row[i - 1], row[i]);
                row[i] = (a * (1.0 - part) + b * part, a_weight * (1.0 - part) + b_weight * part);
            }
        }
        row[degree]
    }
}

/// A point of a rational Bézier curve, by Horner's rule.
fn point(bezier: &[(Coord, f64)], t: f64) -> Coord {
    let (mut sum, mut total, mut factor) = (Coord::zero(), 0.0, 1.0);
    for (i, &(point, weight)) in bezier.iter().enumerate() {
        (sum, total) = (sum * (1.0 - t) + point * factor, total * (1.0 - t) + weight * factor);
        // The factor is the next binomial coefficient times the next power of t.
        factor *= t * (bezier.len() - 1 - i) as f64 / (i + 1) as f64;
    }
    sum / total
}
