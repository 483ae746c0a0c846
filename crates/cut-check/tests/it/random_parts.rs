//! Random stepped parts and random moves, against brute force on points.

use cut_check::{FaultKind, Feature, Operation, Part, check_part};
use fastrand::Rng;
use geo_types::Rect;
use nc_path::{Feed, Point, Toolpath};

use crate::scene::*;

const SIDE: f64 = 20.0;
const RADIUS: f64 = 2.0;

/// A square stock with overlapping pockets, some of which are open.
struct Steps(Vec<(Rect, f64)>);

impl Steps {
    fn new(rng: &mut Rng) -> Self {
        let pocket = |depth: u8| {
            let [x, y] = [(); 2].map(|()| f64::from(rng.i8(-3..6)));
            let [width, height] = [(); 2].map(|()| f64::from(rng.u8(12..20)));
            (Rect::new((x, y), (x + width, y + height)), f64::from(depth))
        };
        Self((1..=3).map(pocket).collect())
    }

    fn part(&self) -> Part {
        let stock = Part::new(5.0).with_outline(pocket(rectangle(SIDE, SIDE), vec![]));
        self.0.iter().fold(stock, |part, &(rect, depth)| {
            let feature = Feature::pocket(rect.to_polygon().into(), depth, 2.0 * RADIUS);
            part.with_operation(Operation::default().with_feature(feature))
        })
    }

    /// The height of the finished part.
    fn height(&self, x: f64, y: f64) -> f64 {
        let holds =
            |r: &Rect| (r.min().x..=r.max().x).contains(&x) && (r.min().y..=r.max().y).contains(&y);
        let top = if is_stock(x, y) { 0.0 } else { f64::NEG_INFINITY };
        self.0.iter().filter(|(rect, _)| holds(rect)).map(|(_, depth)| -depth).fold(top, f64::min)
    }
}

fn is_stock(x: f64, y: f64) -> bool {
    (0.0..SIDE).contains(&x) && (0.0..SIDE).contains(&y)
}

fn points(path: &Toolpath, moves: std::ops::Range<usize>) -> Vec<Point> {
    let along = |segment: nc_path::Segment| {
        let count = (segment.length() / 0.05).ceil().max(1.0);
        (0..=count as u32).map(move |i| segment.point_at(f64::from(i) / count))
    };
    path.segments().take(moves.end).skip(moves.start).flat_map(along).collect()
}

/// Points all over a disc about `centre`.
fn disc(centre: Point, radius: f64) -> impl Iterator<Item = (f64, f64)> {
    let ring = move |share: f64| {
        let turns = (0..120).map(|i| f64::from(3 * i).to_radians().sin_cos());
        turns.map(move |(sin, cos)| {
            (centre.x + share * radius * cos, centre.y + share * radius * sin)
        })
    };
    [1.0, 0.7, 0.3].into_iter().flat_map(ring)
}

#[test]
fn gouges_at_every_depth_match_brute_force() {
    let mut verdicts = [0; 2];
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let steps = Steps::new(rng);
        let mut next = || [4.0 + 10.0 * rng.f64(), 4.0 + 10.0 * rng.f64(), -3.1 * rng.f64()];
        let ([x0, y0, z0], [x1, y1, z1]) = (next(), next());
        let path = path([Pen::new(1, 2.0 * RADIUS, x0, y0).z(z0).ramp(x1, y1, z1)]);
        let report = check_part(&steps.part(), &path).unwrap();

        let cuts_in = |radius: f64, by: f64| {
            let digs = |tip: Point| disc(tip, radius).any(|(x, y)| steps.height(x, y) > tip.z + by);
            points(&path, 0..2).into_iter().any(digs)
        };
        let is_gouge = |kind| matches!(kind, FaultKind::Gouge | FaultKind::BelowFloor);
        let found = report.faults().iter().any(|fault| is_gouge(fault.kind()));
        assert!(
            if found { cuts_in(RADIUS + 0.05, -0.02) } else { !cuts_in(RADIUS - 0.03, 0.003) },
            "seed {seed}"
        );
        verdicts[usize::from(found)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count >= 10), "{verdicts:?}");
}

#[test]
fn rapids_beside_and_through_the_stocks_edge_match_brute_force() {
    let mut verdicts = [0; 2];
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let part = Steps::new(rng).part();
        let mut next = |reach: f64| [-4.0 + reach * rng.f64(), 6.0 + 6.0 * rng.f64()];
        let cut = |pen: Pen, z: f64| {
            let [x, y] = next(8.0);
            pen.z(z).to(x, y)
        };
        let pen = [-1.0, -1.0, -2.0, -2.0, -2.0]
            .into_iter()
            .fold(Pen::new(1, 2.0 * RADIUS, -3.0, 9.0), cut);
        let ([x0, y0], [x1, y1], z) = (next(4.0), next(4.0), -0.5 - f64::from(seed as u8 % 2));
        let path = path([pen.hop(x0, y0).at(Feed::Rapid).z(z).to(x1, y1)]);
        let report = check_part(&part, &path).unwrap();

        let mut cleared = points(&path, 0..10);
        cleared.retain(|point| point.z <= z);
        let hits = |inner: f64, outer: f64| {
            let stands = |(x, y): (f64, f64)| {
                is_stock(x, y)
                    && cleared.iter().all(|p| (p.x - x).powi(2) + (p.y - y).powi(2) > outer * outer)
            };
            points(&path, 13..14).into_iter().any(|tip| disc(tip, inner).any(stands))
        };
        let found = !of_kind(&report, FaultKind::Crash).is_empty();
        assert!(
            if found { hits(RADIUS + 0.05, RADIUS) } else { !hits(RADIUS - 0.05, RADIUS + 0.02) },
            "seed {seed}"
        );
        verdicts[usize::from(found)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count >= 10), "{verdicts:?}");
}
