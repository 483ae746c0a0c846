use glam::DVec3;

/// The slopes of the C2 cubic spline through `points`, two or more, at their `knots`.
///
/// The two spans at each end are one cubic (de Boor's "not a knot"), so the spline keeps its
/// curvature up to the edge. Two points give a line, and three a parabola.
pub(super) fn not_a_knot(knots: &[f64], points: &[DVec3]) -> Vec<DVec3> {
    let steps: Vec<f64> = knots.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let chords: Vec<DVec3> =
        points.windows(2).zip(&steps).map(|(pair, step)| (pair[1] - pair[0]) / step).collect();
    let count = steps.len();
    if count == 1 {
        return vec![chords[0]; 2];
    }
    // An end's equation ties its slope to its neighbour's.
    let end = |outer: usize, inner: usize| {
        let (a, b) = (steps[outer], steps[inner]);
        if count == 2 {
            return (1.0, 1.0, 2.0 * chords[outer]);
        }
        (b, a + b, ((3.0 * a + 2.0 * b) * b * chords[outer] + a * a * chords[inner]) / (a + b))
    };
    let (own, next, sum) = end(0, 1);
    let mut equations = vec![([0.0, own, next], sum)];
    // At each inner knot, the curvature must be the same from both sides.
    equations.extend((1..count).map(|i| {
        let (a, b) = (steps[i - 1], steps[i]);
        ([b, 2.0 * (a + b), a], 3.0 * (b * chords[i - 1] + a * chords[i]))
    }));
    let (own, before, sum) = end(count - 1, count - 2);
    equations.push(([before, own, 0.0], sum));
    solve_tridiagonal(&equations)
}

/// Each equation gives the factors of the unknown before its own, its own and the next, and a sum.
fn solve_tridiagonal(equations: &[([f64; 3], DVec3)]) -> Vec<DVec3> {
    // This is the Thomas algorithm: eliminate forward, then substitute backward.
    let mut reduced: Vec<(f64, DVec3)> = Vec::with_capacity(equations.len());
    for &([before, own, next], sum) in equations {
        let (factor, value) = reduced.last().copied().unwrap_or_default();
        let pivot = own - before * factor;
        reduced.push((next / pivot, (sum - before * value) / pivot));
    }
    for i in (1..reduced.len()).rev() {
        let (factor, value) = reduced[i - 1];
        reduced[i - 1].1 = value - factor * reduced[i].1;
    }
    reduced.into_iter().map(|(_, value)| value).collect()
}
