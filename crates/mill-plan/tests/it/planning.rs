//! From a job to its programs.

use std::f64::consts::TAU;

use mill_plan::{Job, Warning, inspect, plan};

use crate::plate;

#[test]
fn the_origin_moves_the_pocket() {
    for (origin, corner) in
        [("drawing", (10.0, 20.0)), ("corner", (0.0, 0.0)), ("centre", (-30.0, -20.0))]
    {
        let plan = plan(&plate(&[("origin", origin)])).unwrap();
        let ends = || plan.toolpath().segments().map(|segment| segment.end());
        let left = ends().map(|end| end.x).fold(f64::INFINITY, f64::min);
        let front = ends().map(|end| end.y).fold(f64::INFINITY, f64::min);
        assert_eq!(plan.inspection().bounds().min().x_y(), corner);
        assert!((left - corner.0 - 3.0).hypot(front - corner.1 - 3.0) < 0.02, "{origin}");
    }
}

#[test]
fn every_post_gives_a_checked_program_in_both_units() {
    for post in mill_plan::nc_post::Post::names() {
        for units in ["mm", "in"] {
            let finish = [("allowance", "0.3"), ("finish-tool", "3")];
            let job = plate(&[("post", post), ("output-units", units), finish[0], finish[1]]);
            let plan = plan(&job).unwrap_or_else(|error| panic!("{post}, {units}: {error}"));
            let tools = plan.programs().iter().flat_map(|program| program.tools());
            assert_eq!(tools.map(|tool| tool.diameter()).collect::<Vec<_>>(), [6.0, 3.0]);
            assert_eq!(plan.programs().len() == 2, job.post().unwrap().needs_file_per_tool());
        }
    }
}

#[test]
fn the_posts_settings_reach_the_program() {
    let job = plate(&[
        ("post", "fanuc"),
        ("output-units", "in"),
        ("program-name", "cover"),
        ("program-number", "42"),
        ("comment", "clamp well"),
        ("line-numbers", "true"),
        ("work-offset", "G55"),
        ("spin-up", "1.5"),
        ("coolant", "flood"),
        ("rpm", "4321"),
    ]);
    let plan = plan(&job).unwrap();
    let text = plan.programs()[0].text();
    for word in ["G20", "COVER", "O0042", "CLAMP WELL", "\nN", "G55", "G4 X1.5", "M8", "S4321"] {
        assert!(text.contains(word), "no {word} in\n{text}");
    }
}

#[test]
fn sparse_points_are_warned_of_unless_the_allowance_covers_them() {
    let point = |i| (f64::from(i) * TAU / 10.0).sin_cos();
    let points: String =
        (0..10).map(point).map(|(y, x)| format!("{},{}\n", 50.0 * x, 50.0 * y)).collect();
    let warns = |allowance| {
        let job = Job::from_bytes("circle.csv", &points).with("allowance", allowance).unwrap();
        inspect(&job).unwrap().warnings().iter().any(|w| matches!(w, Warning::Interpolation { .. }))
    };
    assert_eq!([warns(0.0), warns(0.001), warns(2.0)], [true, true, false]);
}

#[test]
fn a_strict_stepover_lightens_the_cut() {
    let heavy = |strict| {
        let plan = plan(&plate(&[("pattern", "rings"), ("strict-stepover", strict)])).unwrap();
        plan.check().unwrap().heavy_length()
    };
    assert!(heavy("true") < heavy("false"));
}

#[test]
fn work_on_an_island_that_has_come_loose_is_refused_with_a_remedy_that_helps() {
    let ring = "POLYGON((0 0, 30 0, 30 18, 0 18, 0 0), (11 6, 19 6, 19 12, 11 12, 11 6))";
    let outcome = |tool: u32| {
        let text = format!(
            "version = 1\ndrawing = 'ring.wkt'\ntool = {tool}\n[stock]\nthickness = 8\n\
             [[operation]]\nkind = 'pocket'\ndepth = 'through'\nallowance = 0.3\n"
        );
        plan(&Job::from_toml("job.toml", text).unwrap().with_file("ring.wkt", ring))
    };
    let refusal = outcome(6).unwrap_err().to_string();
    assert!(refusal.contains("already loose") && refusal.contains("a smaller one"), "{refusal}");
    assert!(outcome(5).unwrap().warnings().iter().any(|w| w.to_string().contains("loose")));
}
