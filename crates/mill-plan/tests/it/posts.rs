//! What a job's choice of post does to its program, its check and its time.

use mill_plan::{Error, Plan, Warning, plan};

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
