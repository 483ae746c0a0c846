//! The plate in a sphere's cap, measured in space from the program that is read back.

use std::fs;

use mill_plan::nc_path::{Feed, Point, Role, Segment};
use mill_plan::nc_post::Post;
use mill_plan::{Error, Plan, plan};

use crate::plate;

const SPHERE: f64 = 90.0;
const CENTRE: Point = Point::new(40.0, 40.0, -SPHERE);

/// The point that lies `height` above the cap's point over X and Y.
fn on_cap(x: f64, y: f64, height: f64) -> Point {
    let ([x, y], scale) = ([x - CENTRE.x, y - CENTRE.y], 1.0 + height / SPHERE);
    let z = (SPHERE * SPHERE - x * x - y * y).sqrt();
    Point::new(CENTRE.x + scale * x, CENTRE.y + scale * y, CENTRE.z + scale * z)
}

/// A grid whose columns are three times as long on the right as on the left.
fn fan(z: impl Fn(f64, f64) -> f64) -> String {
    let node = |i: i32, j: i32| {
        let x = 5.0 + f64::from(i) * 3.5;
        let y = 40.0 + f64::from(j) * (2.1 + 0.21 * f64::from(i));
        format!("{x} {y} {}\n", z(x, y))
    };
    (-10..=10).map(|j| (0..=20).map(|i| node(i, j)).collect::<String>() + "\n").collect()
}

fn plan_on(grid: &str, settings: &[(&str, &str)]) -> Result<Plan, Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grid.txt");
    fs::write(&path, grid).unwrap();
    plan(
        &plate(&[&[("surface-kind", "patch")], settings].concat())
            .with_all("surface-grid", [path])?,
    )
}

fn on_the_cap(settings: &[(&str, &str)]) -> Result<Plan, Error> {
    plan_on(&fan(|x, y| on_cap(x, y, 0.0).z), settings)
}

/// The ball's centre at steps under 0.05 mm, along the program's cuts.
fn centres(plan: &Plan) -> Vec<Point> {
    let program = &plan.programs()[0];
    let read = Post::default().read(program.text(), program.tools()).unwrap();
    let cuts = read.toolpath().segments().filter(|s| s.motion().feed() != Feed::Rapid);
    let tips = cuts.flat_map(|cut: Segment| {
        let count = (cut.length() / 0.05).ceil().max(1.0);
        (0..=count as u32).map(move |i| cut.point_at(f64::from(i) / count))
    });
    tips.map(|tip| Point { z: tip.z + 3.0, ..tip }).collect()
}

fn nearest(centres: &[Point], point: Point) -> f64 {
    centres.iter().map(|centre| centre.distance(point)).fold(f64::INFINITY, f64::min)
}

/// The farthest that a ball's centre is from points at `height`, across the pocket's middle.
fn farthest(centres: &[Point], height: f64) -> f64 {
    let places = (0..150)
        .map(|i| f64::from(i) * 0.2)
        .flat_map(|t| [(15.0 + t / 2.0, 25.0 + t), (65.0 - t / 2.0, 25.0 + t)]);
    places.map(|(x, y)| nearest(centres, on_cap(x, y, height))).fold(0.0, f64::max)
}

#[test]
fn depth_walls_and_stepover_hold_on_the_sphere() {
    let plan = on_the_cap(&[("stepover", "2"), ("stepdown", "2")]).unwrap();
    let centres = centres(&plan);
    // A 6 mm ball that is 3 mm deep has its centre on the surface.
    assert!((nearest(&centres, CENTRE) - SPHERE).abs() < 0.01);
    assert!(farthest(&centres, 0.0) <= 1.0);

    let sides = (0..=100).map(|i| f64::from(i) / 100.0).flat_map(|t| {
        [
            (10.0, 25.0 + 30.0 * t),
            (15.0 + 50.0 * t, 60.0),
            (35.0 + 10.0 * t, 35.0),
            (45.0, 35.0 + 10.0 * t),
        ]
    });
    for (x, y) in sides {
        let gap = nearest(&centres, on_cap(x, y, 0.0)) - 3.0;
        // The shank keeps the ball a little farther from an uphill wall: here, from the island's.
        assert!((-0.01..0.04).contains(&gap), "{gap} at ({x}, {y})");
    }
    assert_eq!(plan.toolpath().segments().filter(|s| s.motion().role() == Role::Air).count(), 2);
    assert!(plan.summary().to_string().contains("no gouge by ball or shank"));
}

#[test]
fn a_scallop_height_sets_the_stepover() {
    let plan = on_the_cap(&[("surface-scallop", "0.05")]).unwrap();
    assert!(farthest(&centres(&plan), 0.05 - 3.0) <= 3.0 + 0.005);
    assert!((plan.cutters()[0].stepover() - 1.0909).abs() < 1e-4);

    let finer = on_the_cap(&[("surface-scallop", "1"), ("stepover", "2")]).unwrap();
    assert_eq!(finer.cutters()[0].stepover(), 2.0);
}

#[test]
fn the_direction_holds_on_a_mirrored_grid() {
    for grid in ["0 0 0\n80 0 9\n0 80 0\n80 80 9", "0 0 0\n0 80 0\n\n80 0 9\n81 80 9"] {
        for (direction, sign) in [("climb", 1.0), ("conventional", -1.0)] {
            let plan = plan_on(grid, &[("direction", direction)]).unwrap();
            let walls = plan.toolpath().segments().filter(|s| s.motion().role() == Role::Wall);
            // Climbing, the cutter runs toward +X along the front wall, which is on its right.
            let front = walls.filter(|s| s.start().y.max(s.end().y) < 23.1);
            assert!(
                sign * front.map(|s| s.end().x - s.start().x).sum::<f64>() > 50.0,
                "{direction}"
            );
        }
    }
}

#[test]
fn every_post_takes_a_patch_above_or_below_zero() {
    for (post, z) in Post::names().zip([-30.0, 30.0].into_iter().cycle()) {
        let grid = format!("0 0 {z}\n80 0 {z}\n0 80 {z}\n80 80 {}", z + 9.0);
        let plan = plan_on(&grid, &[("post", post), ("output-units", "in"), ("effort", "quick")]);
        assert!(plan.unwrap_or_else(|error| panic!("{post}: {error}")).surface().is_some());
    }
}

#[test]
fn bad_patches_are_refused_with_their_place() {
    let dent = fan(|x, y| -9.0 * (-((x - 22.5).powi(2) + (y - 40.0).powi(2)) / 30.0).exp());
    for (grid, message) in [
        (dent.as_str(), "grid.txt: the hollow at X22."),
        ("0 0 0\n80 0 0\n\n0 80 0\n80 80 0\n\n0 70 -9\n80 70 -9", "has an undercut at X"),
        ("0 0 0\n80 0 0\n\n40 90 0\n40 90 0", "degenerate at X40.000 Y90.000 Z0.000"),
        ("0 0 0\n50 0 0\n0 80 0\n50 80 0", "plate: the drawing leaves the surface at (70.000, "),
        ("0 0 0\n80 0 zero", "grid.txt: line 2: \"zero\" is not a number"),
    ] {
        let error = plan_on(grid, &[]).map(drop).expect_err(message);
        assert!(error.to_string().contains(message) && !error.is_unsound(), "{error}");
    }
}

#[test]
fn settings_that_a_ball_cannot_honour_are_refused() {
    for setting in
        [("allowance", "0.2"), ("finish-tool", "3"), ("links", "air"), ("surface-diameter", "9")]
    {
        let error = on_the_cap(&[setting]).unwrap_err().to_string();
        assert!(error.starts_with(setting.0), "{error}");
    }
    let error = on_the_cap(&[("depth", "0.2")]).unwrap_err().to_string();
    assert!(error.contains("rows would not meet; use at most 2.154 mm"), "{error}");
}

#[cfg(feature = "pictures")]
#[test]
fn the_picture_shows_the_path() {
    let svg = on_the_cap(&[]).unwrap().picture().to_svg();
    for layer in ["entry", "row", "wall"] {
        assert!(svg.contains(&format!("<g id=\"{layer}\"")), "{layer}");
    }
}

#[test]
fn a_link_over_finished_surface_is_lifted() {
    let plan = plan_on(&fan(|_, _| 0.0), &[("stepdown", "100"), ("pattern", "rings")]).unwrap();
    let cuts: Vec<Segment> = plan.toolpath().segments().collect();
    let floor = cuts.iter().map(|segment| segment.end().z).fold(0.0, f64::min);
    let is_lifted = |point: Point| (point.z - floor - 0.2).abs() < 1e-6;
    let lifted =
        cuts.iter().filter(|segment| is_lifted(segment.start()) && is_lifted(segment.end()));
    assert!(lifted.clone().all(|segment| segment.motion().role() == Role::Link));
    assert!(lifted.map(Segment::length).sum::<f64>() > 1.0);
}
