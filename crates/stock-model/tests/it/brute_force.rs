use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use geo_types::{Coord, Rect};
use spline_eqd::{Curve, Region, Vector};
use stock_model::Stock;

/// Random cuts by three cutters, in the model and as a plain list.
struct Scene {
    rng: Rng,
    origin: Coord,
    block: Option<Rect>,
    cuts: Vec<(Curve, f64)>,
    stock: Stock,
}

impl Scene {
    fn new(seed: u64) -> Self {
        let origin = Coord { x: 1.0, y: -2.0 } * if seed.is_multiple_of(3) { 1e5 } else { 0.0 };
        let corner = Coord { x: 12.0, y: 9.0 };
        let block = seed.is_multiple_of(2).then(|| Rect::new(origin - corner, origin + corner));
        let stock = block.map_or(Stock::everywhere(2.0), |block| {
            Stock::within(&Region::try_from(block.to_polygon()).unwrap(), 2.0)
        });
        let mut scene = Self { rng: Rng::with_seed(seed), origin, block, cuts: Vec::new(), stock };
        for _ in 0..10 + 4 * seed {
            let (curve, radius) = (scene.curve(), [0.5, 2.0, 3.0][scene.rng.usize(..3)]);
            scene.stock.cut(&curve, radius);
            scene.cuts.push((curve, radius));
        }
        scene
    }

    fn curve(&mut self) -> Curve {
        let rng = &mut self.rng;
        let start = self.origin + Coord { x: rng.f64() - 0.5, y: rng.f64() - 0.5 } * 30.0;
        let end = start + Coord::heading(TAU * rng.f64()) * (0.01 + 15.0 * rng.f64().powi(2));
        Curve::arc(start, end, if rng.bool() { 0.0 } else { TAU * (rng.f64() - 0.5) })
    }

    /// How far `place` is inside the stock, by every cut in turn.
    fn depth(&self, place: Coord) -> f64 {
        let in_block = self.block.map_or(f64::INFINITY, |block| {
            let (low, high) = (place - block.min(), block.max() - place);
            low.x.min(low.y).min(high.x).min(high.y)
        });
        self.cuts
            .iter()
            .map(|(curve, radius)| curve.distance(place) - radius)
            .fold(in_block, f64::min)
    }
}

#[test]
fn engagement_agrees_with_points_on_the_front() {
    const POINTS: u32 = 1000;
    let mut partial = 0;
    for mut scene in (0..16).map(Scene::new) {
        for _ in 0..40 {
            let (curve, radius) = (scene.curve(), 1.0 + 2.0 * scene.rng.f64());
            let along = curve.length() * (0.1 + 0.9 * scene.rng.f64());
            let (place, own) = (curve.point_at(along), curve.part(0.0, along));
            let (mut angle, mut width) = (0.0, 0.0);
            for at in (0..POINTS).map(|i| PI * (f64::from(i) + 0.5) / f64::from(POINTS)) {
                let point = place + curve.tangent(place).rotated(at - PI / 2.0) * radius;
                if scene.depth(point) > 0.0 && own.distance(point) > radius - 1e-7 {
                    angle += PI / f64::from(POINTS);
                    width += PI / f64::from(POINTS) * radius * at.sin();
                }
            }
            let found = scene.stock.engagement_along(&curve, along, radius);
            assert!((found.angle() - angle).abs() < 0.015, "{found:?}, not {angle}");
            assert!((found.width() - width).abs() < 0.03, "{found:?}, not {width}");
            partial += usize::from(angle > 0.1 && angle < 3.0);
        }
    }
    assert!(partial > 150, "only {partial} telling cases");
}

#[test]
fn a_search_agrees_with_a_lattice_of_points() {
    let mut clear = 0;
    for mut scene in (0..24).map(Scene::new) {
        for trial in 0..20 {
            // Half of the links run along an earlier cut, a hair inside or outside its edge.
            let (mut link, mut radius) = (scene.curve(), 1.0);
            if trial % 2 == 0 {
                (link, radius) = scene.cuts[trial / 2];
                radius += 0.06 * (scene.rng.f64() - 0.5);
            }
            if let Some(place) = scene.stock.find(&link, radius, 0.01) {
                assert!(scene.depth(place) > -1e-9 && link.distance(place) <= radius);
                continue;
            }
            clear += 1;
            for part in link.parts(0.25) {
                for (share, step) in
                    [0.3, 0.7, 1.0].iter().flat_map(|s| (0..40).map(move |i| (s, i)))
                {
                    let arm =
                        Coord::heading(TAU * f64::from(step) / 40.0) * (radius - 0.005) * *share;
                    assert!(scene.depth(part.end() + arm) < 0.005, "{link:?}");
                }
            }
        }
    }
    assert!((150..400).contains(&clear), "{clear} of 480 are clear");
}
