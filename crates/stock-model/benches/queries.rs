//! Cuts and questions at the edge of a spiral, after a short path and after a long one.

use std::f64::consts::TAU;

use criterion::{BenchmarkId, Criterion};
use geo_types::Coord;
use spline_eqd::{Curve, Vector};
use stock_model::Stock;

const RADIUS: f64 = 3.0;
const STEPOVER: f64 = 1.2;
const MOVE_LENGTH: f64 = 2.0;

fn spiral() -> impl Iterator<Item = Curve> {
    let distance = |angle: f64| RADIUS + STEPOVER * angle / TAU;
    (0..).scan(0.0, move |angle: &mut f64, _: u32| {
        let (from, sweep) = (*angle, MOVE_LENGTH / distance(*angle));
        *angle += sweep;
        let [start, end] = [from, *angle].map(|angle| Coord::heading(angle) * distance(angle));
        Some(Curve::arc(start, end, sweep))
    })
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for moves in [1000, 100_000] {
        let cut = || {
            let mut stock = Stock::everywhere(RADIUS);
            spiral().take(moves).for_each(|curve| stock.cut(&curve, RADIUS));
            stock
        };
        let (stock, last): (Stock, Vec<Curve>) =
            (cut(), spiral().skip(moves - 1).take(2).collect());
        let mut bench = |name, work: &dyn Fn() -> bool| {
            criterion.bench_with_input(BenchmarkId::new(name, moves), &(), |b, ()| b.iter(work));
        };
        bench("engagement", &|| stock.engagement_along(&last[1], 1.0, RADIUS).angle() > 0.0);
        bench("blocked link", &|| stock.is_clear(&last[1], RADIUS, 0.005));
        bench("link along the edge", &|| stock.is_clear(&last[0], RADIUS, 0.005));
        bench("cut all", &|| cut().contains(Coord::zero()));
    }
    criterion.final_summary();
}
