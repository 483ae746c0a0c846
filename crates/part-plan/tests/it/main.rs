//! From a job to its operations and its solid. Whole programs are tested in `mill-plan`.

mod setup;
mod suggest;

use std::f64::consts::TAU;

use mill_job::Job;

/// A 100 × 60 plate from (10, 20), with a window and holes of 4 and 12 mm, all on one layer.
fn plate() -> Job {
    let circle = |x: f64, y: f64, radius: f64| {
        let point = |i: u32| (f64::from(i % 90) * TAU / 90.0).sin_cos();
        let points =
            (0..=90).map(point).map(|(s, c)| format!("{} {}", x + radius * c, y + radius * s));
        format!("({})", points.collect::<Vec<_>>().join(", "))
    };
    let holes = [circle(20.0, 30.0, 2.0), circle(100.0, 30.0, 2.0), circle(90.0, 60.0, 6.0)];
    let drawing = format!(
        "POLYGON ((10 20, 110 20, 110 80, 10 80, 10 20), (30 40, 60 40, 60 70, 30 70, 30 40), {})",
        holes.join(", ")
    );
    Job::new("plate.wkt").with_file("plate.wkt", drawing)
}
