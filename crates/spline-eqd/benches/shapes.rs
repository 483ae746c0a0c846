//! Splines, offsets and arcs on a wavy ring, at a usual size and at ten times that.

use std::f64::consts::TAU;
use std::hint::black_box;

use criterion::{BenchmarkId, Criterion};
use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Options, Region, Spline, Vector, fit_arcs};

/// Ten points to a wave, each wave some 30 mm long.
fn wavy_ring(count: u32) -> Vec<Coord> {
    let point = |i| {
        let angle = TAU * f64::from(i) / f64::from(count);
        let radius = f64::from(count) / 2.0 + 3.0 * (TAU * f64::from(i) / 10.0).sin();
        Coord { x: angle.cos(), y: angle.sin() } * radius
    };
    (0..count).map(point).collect()
}

fn main() -> Result<(), spline_eqd::Error> {
    let mut criterion = Criterion::default().configure_from_args();
    for count in [200, 2000] {
        let points = wavy_ring(count);
        let spline = || Spline::closed(&points, &Options::default());
        let ring = spline()?.flatten(0.002);
        let region = Region::from_rings([ring.clone()])?;
        let mut bench = |name, work: &dyn Fn() -> bool| {
            criterion.bench_with_input(BenchmarkId::new(name, count), &(), |b, ()| b.iter(work));
        };
        bench("spline", &|| spline().is_ok());
        bench("offset", &|| region.offset(-3.0, 0.002).is_ok());
        bench("inscribe", &|| region.inscribe(0.5, 1.0).is_ok());
        bench("fit_arcs", &|| fit_arcs(&ring, 0.005).is_ok());
        let perimeter = |length: fn(Coord) -> f64| {
            black_box(&ring).lines().map(|edge| length(edge.delta())).sum::<f64>() > 0.0
        };
        bench("length", &|| perimeter(Coord::length));
        bench("geo's magnitude", &|| perimeter(Coord::magnitude));
    }
    criterion.final_summary();
    Ok(())
}
