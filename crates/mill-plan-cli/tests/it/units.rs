//! Jobs in inches.

use crate::shop::{Shop, assert_has};

const SPELLED: &str = "pocket plate.wkt --tool 1/4in --depth 0.125in --feed 30ipm --safe-z 0.2in \
                       --origin 1in,1in --stepover 40%";
const BARE: &str = "pocket plate.wkt --tool 1/4 --depth 0.125 --feed 30 --safe-z 0.2 --origin 1,1 \
                    --stepover 40% --job-units in";

#[test]
fn job_units_make_bare_numbers_inches_and_leave_the_defaults() {
    let shop = Shop::new();
    let expected = shop.exits(0, SPELLED).out;
    let run = shop.exits(0, &format!("{BARE} --save-job a.toml"));
    assert!(run.out == expected && !run.err.contains("warning"), "{}", run.err);

    // The saved job has its units below its tool, and a default that is taken up stays metric.
    shop.write("a.toml", &shop.read("a.toml").replace("# tolerance =", "tolerance ="));
    assert_eq!(shop.exits(0, "pocket a.toml").out, expected);
}

#[test]
fn inches_taken_for_millimetres_are_warned_of_at_once() {
    let shop = Shop::new();
    shop.write("a.wkt", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))");
    for inches in ["--units in", "--output-units in"] {
        let line =
            format!("pocket a.wkt {inches} --tool 0.25 --depth 0.125 --feed 30 --safe-z 0.2");
        let told = String::from_utf8(shop.command(&line).output().unwrap().stderr).unwrap();
        let remedy = "give tool 0.25in, depth 0.125in, feed 30ipm, safe-z 0.2in, or --job-units in";
        assert_has(
            told.split("error:").next().unwrap(),
            &["warning: bare numbers are millimetres", remedy],
        );
    }
    let metric = shop.exits(0, "pocket plate.wkt --output-units in --tool 6 --depth 1 --feed 900");
    assert!(!metric.err.contains("warning"), "{}", metric.err);
}

#[test]
fn a_flag_that_changes_a_files_units_is_warned_of() {
    let shop = Shop::new();
    shop.write("a.toml", "version = 1\ndrawing = 'plate.wkt'\ntool = '6mm'\ndepth = 0.1");
    assert_has(
        &shop.exits(0, "pocket a.toml --job-units in").err,
        &["own numbers too (depth 0.1)"],
    );
}

#[test]
fn an_inch_program_has_its_summary_and_comments_in_inches() {
    let run = Shop::new().exits(0, &format!("{SPELLED} --output-units in"));
    assert_has(&run.err, &["2.3622 × 1.5748 in", "0.25 in, stepover 0.1", "30 in/min", "Z0.2"]);
    assert!(!run.err.contains("mm"), "{}", run.err);
    assert_has(&run.out, &["on top to -0.125 in"]);
}
