//! What a job's choice of post does to its program, its check and its time.

use std::path::Path;

use mill_plan::nc_post::Post;
use mill_plan::{Error, Job, Plan, Warning, plan};

use crate::plate;

fn with_post(keys: &str) -> Result<Plan, Error> {
    let job = plate(&[("post", "own.toml"), ("finish-tool", "3")]);
    plan(&job.with_file("own.toml", format!("version = 1\n{keys}")))
}

#[test]
fn a_gouge_is_found_beside_a_line_that_cannot_be_read() {
    let keys = "base = 'linuxcnc'\nend = ['G0 X-20 Y30 Z-3', 'G0 X80', 'M98 P100', 'M30']";
    let error = with_post(keys).unwrap_err();
    assert!(error.is_unsound() && error.to_string().contains("gouges a wall"), "{error}");
}

#[test]
fn a_line_that_cannot_be_read_is_named_once() {
    let plan = with_post("base = 'linuxcnc'\ntool_change = ['T{tool} M6', 'M98 P100']").unwrap();
    let line = plan.programs()[0].text().lines().position(|line| line == "M98 P100").unwrap() + 1;
    let texts = plan.warnings().iter().map(ToString::to_string);
    let unread: Vec<_> = texts.filter(|text| text.contains("is not read")).collect();
    assert_eq!(unread, [format!("line {line} is not read: M98 (a subprogram) is not modelled")]);
    assert!(plan.warnings().contains(&Warning::NotReadBack));
}

#[test]
fn the_retract_can_be_turned_off_or_on() {
    let retracts = |settings| plan(&plate(settings)).unwrap().programs()[0].text().contains("G53");
    assert!(retracts(&[]) && !retracts(&[("retract", "false")]));
    assert!(!retracts(&[("post", "grbl")]) && retracts(&[("post", "grbl"), ("retract", "true")]));
}

#[test]
fn the_time_allows_for_an_exact_stop() {
    let stopping = with_post("base = 'mach3'").unwrap().seconds();
    let blending = with_post("base = 'mach3'\nstart = '{units} G90 G64'").unwrap().seconds();
    assert!(stopping > blending + 0.5, "{stopping} s against {blending} s");
}

/// A plan exists only if its programs, read back, pass the check against the solid.
#[test]
fn whole_parts_pass_their_check_through_every_post() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures");
    for (name, tool_runs) in [("part-motor-mount", 3), ("part-plywood", 2), ("part-soft-jaw", 2)] {
        let job = Job::load(fixtures.join(name).join("job.toml")).unwrap();
        for post in Post::names() {
            let plan = plan(&job.clone().with("post", post).unwrap());
            let plan = plan.unwrap_or_else(|error| panic!("{name} for {post}: {error}"));
            assert!(!plan.warnings().contains(&Warning::NotReadBack), "{name} for {post}");
            // A controller with no tool changer gets a file for each run of a tool.
            assert!([1, tool_runs].contains(&plan.programs().len()), "{name} for {post}");
        }
    }
}
