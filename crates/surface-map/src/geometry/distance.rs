//! Distances in space.

use glam::DVec3;

/// How far along the segment its point nearest to `point` lies, from 0 to 1.
fn nearest_fraction(point: DVec3, [start, end]: [DVec3; 2]) -> f64 {
    let along = end - start;
    let squared = along.length_squared();
    if squared > 0.0 { ((point - start).dot(along) / squared).clamp(0.0, 1.0) } else { 0.0 }
}

pub(crate) fn nearest_on_segment(point: DVec3, segment: [DVec3; 2]) -> DVec3 {
    segment[0].lerp(segment[1], nearest_fraction(point, segment))
}

/// The least distance between two segments, which may be parallel.
pub(crate) fn between_segments(first: [DVec3; 2], second: [DVec3; 2]) -> f64 {
    // Seen along the second, the first passes it at the nearest point of their two lines. Where
    // that is beyond an end, one projection each way finds the segments' own.
    let axis = (second[1] - second[0]).normalize_or(DVec3::Z);
    let seen = first.map(|end| (end - second[0]).reject_from_normalized(axis));
    let passing = first[0].lerp(first[1], nearest_fraction(DVec3::ZERO, seen));
    let on_second = nearest_on_segment(passing, second);
    on_second.distance(nearest_on_segment(on_second, first))
}

/// The least distance from `point` to a segment, or to anywhere straight above it.
pub(crate) fn to_upward_sweep(point: DVec3, segment: [DVec3; 2]) -> f64 {
    let squared = |t: f64| {
        let away = point - segment[0].lerp(segment[1], t);
        away.with_z(away.z.min(0.0)).length_squared()
    };
    // That is convex and smooth, and so least where the segment is nearest in space or from above.
    let in_space = nearest_fraction(point, segment);
    let from_above = nearest_fraction(point.with_z(0.0), segment.map(|end| end.with_z(0.0)));
    squared(in_space).min(squared(from_above)).min(squared(1.0)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::sampling::fractions;

    #[test]
    fn segments_are_as_far_apart_as_brute_force_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        // Small whole numbers make many pairs parallel.
        let mut end = || DVec3::from_array([0; 3].map(|_| f64::from(random.i32(-2..=2))));
        for _ in 0..500 {
            let (first, second) = ([end(), end()], [end(), end()]);
            if second[0] == second[1] {
                continue;
            }
            let points = fractions(2000).map(|t| first[0].lerp(first[1], t));
            let distances = points.map(|point| point.distance(nearest_on_segment(point, second)));
            let least = distances.fold(f64::INFINITY, f64::min);
            assert!((between_segments(first, second) - least).abs() < 2e-3, "{first:?} {second:?}");
        }
    }

    #[test]
    fn an_upward_sweep_is_as_far_as_brute_force_finds() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut end = || DVec3::from_array([0; 3].map(|_| f64::from(random.i32(-2..=2))));
        for _ in 0..500 {
            let (point, segment) = (end(), [end(), end()]);
            let threads =
                fractions(2000).map(|t| segment[0].lerp(segment[1], t)).map(|p| [p, p.with_z(9.0)]);
            let distances = threads.map(|thread| point.distance(nearest_on_segment(point, thread)));
            let least = distances.fold(f64::INFINITY, f64::min);
            assert!((to_upward_sweep(point, segment) - least).abs() < 2e-3, "{point} {segment:?}");
        }
    }
}
