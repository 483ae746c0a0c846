//! Random lines and arcs, against brute force on a grid of points.

use std::f64::consts::TAU;

use cut_check::{FaultKind, Limits};
use fastrand::Rng;
use nc_path::{Point, Segment, Turn};

use crate::scene::*;

const SIDE: f64 = 20.0;
const RADIUS: f64 = 2.0;

pub(crate) fn wander(mut pen: Pen, moves: usize, reach: f64, rng: &mut Rng) -> Pen {
    for _ in 0..moves {
        let from = path([pen.clone()]).operations()[0].end();
        let mut near = |middle: f64, reach: f64| middle + (2.0 * rng.f64() - 1.0) * reach;
        let [x, y] = [near(SIDE / 2.0, reach), near(SIDE / 2.0, reach)];
        let centre = [near(from.x, reach / 3.0), near(from.y, reach / 3.0)];
        let radius = (from.x - centre[0]).hypot(from.y - centre[1]);
        let (sin, cos) = (rng.f64() * TAU).sin_cos();
        let end = [centre[0] + radius * cos, centre[1] + radius * sin, from.z];
        pen = match rng.u8(..4) {
            0 => pen.arc(end, centre, Turn::Clockwise),
            1 => pen.arc(end, centre, Turn::CounterClockwise),
            _ => pen.to(x, y),
        };
    }
    pen
}

/// Points along the moves after the plunge, no more than 0.1 mm apart.
fn track(segments: impl Iterator<Item = Segment>) -> Vec<Point> {
    let points = |segment: Segment| {
        let count = (segment.length() / 0.1).ceil() as u32;
        (0..=count).map(move |i| segment.point_at(f64::from(i) / f64::from(count)))
    };
    segments.skip(1).flat_map(points).collect()
}

fn passes(track: &[Point], x: f64, y: f64, radius: f64) -> bool {
    track.iter().any(|p| (p.x - x) * (p.x - x) + (p.y - y) * (p.y - y) < radius * radius)
}

fn grid(step: f64) -> impl Iterator<Item = (f64, f64)> {
    let line = (0..(SIDE / step) as u32).map(move |i| (f64::from(i) + 0.5) * step);
    line.clone().flat_map(move |x| line.clone().map(move |y| (x, y)))
}

#[test]
fn gouge_and_uncut_area_match_brute_force() {
    let middle = SIDE / 2.0;
    let region = pocket(circle(middle, middle, middle), vec![]);
    for seed in 0..12 {
        let pen = Pen::new(1, 2.0 * RADIUS, middle, middle).z(-1.0);
        let pen = wander(pen, 8, 5.0, &mut Rng::with_seed(seed));
        let track = track(path([pen.clone()]).segments());
        let report = check(&region, pen, &options(1.0, Limits::default()));

        let out = |x: f64, y: f64| (x - middle).hypot(y - middle);
        let farthest = track.iter().map(|p| out(p.x, p.y)).fold(0.0, f64::max);
        assert_near(
            report.gouge().min(RADIUS),
            (farthest + RADIUS - middle).clamp(0.0, RADIUS),
            3e-3,
        );
        let is_left =
            |&(x, y): &_| out(x, y) < middle - 0.02 && !passes(&track, x, y, RADIUS + 0.02);
        assert_near(report.uncut_area(), grid(0.1).filter(is_left).count() as f64 * 0.01, 0.8);
    }
}

#[test]
fn crashes_match_brute_force() {
    let region = pocket(rectangle(SIDE, SIDE), vec![]);
    let mut verdicts = [0; 2];
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let cuts = wander(Pen::new(1, 2.0 * RADIUS, 10.0, 10.0).z(-1.0), 12, 3.0, rng);
        let cleared = track(path([cuts.clone()]).segments());
        let pen = wander(cuts.at(FAST), 1, 2.0, rng);
        let link = track(path([pen.clone()]).segments().skip(12));
        let report = check(&region, pen, &options(1.0, Limits::default()));

        let is_hit =
            |x, y, inner, outer| passes(&link, x, y, inner) && !passes(&cleared, x, y, outer);
        let found = of_kind(&report, FaultKind::Crash);
        match found.first().map(|fault| fault.place()) {
            Some(place) => assert!(is_hit(place.x, place.y, RADIUS - 0.03, RADIUS), "seed {seed}"),
            None => assert!(!grid(0.05).any(|(x, y)| is_hit(x, y, RADIUS - 0.04, RADIUS + 0.01))),
        }
        verdicts[found.len()] += 1;
    }
    assert!(verdicts.iter().all(|&count| count >= 5), "{verdicts:?}");
}
