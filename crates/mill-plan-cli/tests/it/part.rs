//! Whole parts: `job`, `new`, the commands for one operation, and `verify` of a job.

use crate::shop::{Shop, assert_has};

/// A 60 × 40 plate on a larger stock, with a recess, a 12 mm hole, and two of 4 mm.
const DRAWING: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="70mm"
  viewBox="0 0 90 70" fill="none" stroke="black" stroke-width="0.1">
  <g id="STOCK"><rect width="90" height="70"/></g>
  <g id="OUTLINE"><rect x="15" y="15" width="60" height="40"/></g>
  <g id="RECESS"><rect x="22" y="27" width="20" height="16"/></g>
  <g id="HOLES"><circle cx="58" cy="35" r="6"/><circle cx="70" cy="20" r="2"/>
    <circle cx="70" cy="50" r="2"/></g></svg>"#;

const JOB: &str = r#"version = 1
drawing = "a.svg"
tool = 6
feed = 1500

[stock]
layer = "STOCK"
thickness = 5

[[operation]]
kind = "pocket"
layer = "RECESS"
depth = 2
corners = "dogbone"

[[operation]]
kind = "drill"
diameter = 4
tool = 4
depth = "through"

[[operation]]
kind = "bore"
diameter = 12
depth = "through"

[[operation]]
kind = "profile"
contours = "outer"
depth = "through"
tabs = 3
"#;

fn shop() -> Shop {
    let shop = Shop::new();
    shop.write("a.svg", DRAWING);
    shop.write("a.toml", JOB);
    shop
}

#[test]
fn a_job_gives_one_program_and_a_line_for_each_operation() {
    let shop = shop();
    let told = shop.exits(0, "job a.toml -o a.nc --report r.json --preview a.html").err;
    assert!(!told.contains("warning"), "{told}");
    assert_has(&told, &["90 × 70 mm, 5 mm thick", "pocket RECESS: 4 corners relieved, 2 mm deep"]);
    assert_has(
        &told,
        &["2 holes, through; T2", "1 cut outside, 3 tabs, through; T1", "4 mm drill"],
    );

    let report = shop.json("r.json");
    let operations = report["operations"].as_array().unwrap();
    let seconds: f64 = operations.iter().map(|one| one["seconds"].as_f64().unwrap()).sum();
    assert!((seconds / report["seconds"].as_f64().unwrap() - 1.0).abs() < 0.1);
    // A 118° point on a 4 mm drill is 2 / tan 59° long.
    let tip = 5.2 + 2.0 / 59_f64.to_radians().tan();
    assert!((operations[1]["depth_mm"].as_f64().unwrap() - tip).abs() < 1e-5);
    assert_has(&shop.exits(0, "verify a.toml a.nc").out, &["sound"]);
}

#[test]
fn verify_names_the_operation_that_a_program_spoils() {
    let shop = shop();
    shop.exits(0, "job a.toml -o a.nc");
    for (from, to, expected) in [
        ("depth = 2", "depth = 1", "in operation 1 (pocket RECESS)"),
        ("corners = \"dogbone\"", "", "in operation 1 (pocket RECESS)"),
        ("tabs = 3", "tabs = 4", "in operation 4 (profile outer)"),
    ] {
        shop.write("b.toml", &JOB.replace(from, to));
        assert_has(&shop.exits(1, "verify b.toml a.nc").out, &["fault: ", expected]);
    }
}

#[test]
fn z0_on_the_bed_raises_the_program_by_the_thickness() {
    let shop = shop();
    let run = shop.exits(0, "job a.toml --z0 bed -o a.nc");
    assert_has(&run.err, &["Z0 on the bed"]);
    assert_has(&shop.read("a.nc"), &["Z0 is on the bed", "Z10", "Z-0.2"]);
    shop.exits(0, "verify a.toml a.nc --z0 bed");
    shop.exits(1, "verify a.toml a.nc");
}

#[test]
fn a_controller_with_no_changer_gets_a_file_for_each_run_of_a_tool() {
    let shop = shop();
    shop.exits(0, "job a.toml --post grbl -o a.nc");
    assert_eq!(shop.files()[..3], ["a-1-T1.nc", "a-2-T2.nc", "a-3-T1.nc"]);
    shop.exits(0, "verify a.toml a-1-T1.nc a-2-T2.nc a-3-T1.nc");
    shop.exits(1, "verify a.toml a-1-T1.nc a-3-T1.nc");
}

#[test]
fn a_saved_job_gives_the_same_program() {
    let shop = shop();
    for line in
        ["job a.toml --rpm 9000", "profile a.svg --layer OUTLINE --tool 6 --thickness 5 --tabs 2"]
    {
        let first = shop.exits(0, &format!("{line} --save-job b.toml")).out;
        assert_eq!(shop.exits(0, "job b.toml").out, first);
    }
}

#[test]
fn an_error_names_the_operation_and_its_line() {
    let shop = shop();
    for (from, to, expected) in [
        ("layer = \"RECESS\"", "layer = \"RECES\"", "line 10: operation 1 (pocket RECES): a.svg"),
        ("depth = 2", "", "line 10: operation 1 (pocket RECESS): the depth is missing"),
        ("depth = 2", "depth = 7", "line 13: operation 1 (pocket RECESS): depth cannot be 7"),
        ("depth = 2", "dpeth = 2", "line 13: operation 1: there is no key \"dpeth\""),
        ("depth = 2", "post = 'haas'", "line 13: operation 1: post belongs to the whole job"),
        (
            "corners = \"dogbone\"",
            "peck = 2",
            "line 14: operation 1 (pocket RECESS): peck does not",
        ),
        ("tool = 4", "tool = 5", "line 16: operation 2 (drill diameter 4): the circle at"),
        ("diameter = 12", "diameter = 13", "line 22: operation 3 (bore diameter 13)"),
        ("kind = \"bore\"", "", "the kind is missing"),
        (
            "tabs = 3",
            "tab-height = 1",
            "line 31: operation 4 (profile outer): tab-height is for tabs",
        ),
        ("thickness = 5", "", "a through cut needs the stock's thickness"),
        ("thickness = 5", "feed = 5", "line 8: there is no key \"feed\" in [stock]; move it"),
        ("[[operation]]", "[[operations]]", "the nearest is \"operation\""),
    ] {
        shop.write("b.toml", &JOB.replace(from, to));
        assert_has(&shop.exits(2, "job b.toml").err, &[expected]);
    }
    assert_has(&shop.exits(2, "pocket a.toml").err, &["run `mill-plan job`"]);
}

#[test]
fn one_operation_needs_no_file() {
    let shop = shop();
    let told = |line: &str| shop.exits(0, &format!("{line} --thickness 5")).err;
    assert_has(&told("drill a.svg --diameter 4 --tool 4 --feed 90"), &["2 holes, through; T1, 90"]);
    assert_has(
        &told("bore a.svg --diameter 12 --tool 6 --depth 2"),
        &["bore diameter 12: ", "2 mm deep"],
    );
    let profile = "profile a.svg --stock-layer STOCK --layer OUTLINE --layer RECESS --tool 6";
    assert_has(&told(&format!("{profile} --tabs 2")), &["1 cut inside, 1 cut outside"]);
    assert_has(&told(profile), &["comes loose"]);
    assert_has(&told("profile a.svg --layer RECESS --tool 6 --tabs 2"), &["give side inside"]);
}

#[test]
fn new_writes_a_job_that_lacks_only_its_depths_and_replaces_none() {
    let shop = shop();
    assert_has(&shop.exits(2, "new a.svg").err, &["a.toml is there already"]);
    assert_eq!(shop.read("a.toml"), JOB);

    shop.exits(0, "new a.svg --tool 6 --thickness 5 -o b.toml");
    assert_has(&shop.exits(2, "job b.toml").err, &["the depth is missing"]);
    shop.write("b.toml", &shop.read("b.toml").replace("# depth =", "depth ="));
    let told = shop.exits(0, "job b.toml").err;
    assert_has(
        &told,
        &["90 × 70", "drill HOLES", "bore HOLES", "pocket RECESS", "profile OUTLINE"],
    );
    assert!(!told.contains("warning"), "{told}");
}

#[test]
fn many_warnings_of_one_kind_are_counted() {
    let shop = Shop::new();
    let square = |x: i32| format!("(({x} 0, {0} 0, {0} 10, {x} 10, {x} 0))", x + 10);
    let squares: Vec<_> = (0..5).map(|index| square(40 * index)).collect();
    shop.write("a.wkt", &format!("MULTIPOLYGON ({})", squares.join(", ")));
    let told = shop.exits(0, "profile a.wkt --tool 6 --thickness 1").err;
    assert_eq!(told.matches("comes loose").count(), 3, "{told}");
    assert_has(&told, &["and 2 more of the same kind"]);
}
