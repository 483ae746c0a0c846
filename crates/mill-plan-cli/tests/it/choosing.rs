//! The flags and keys that choose contours.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::shop::{Shop, assert_has};

/// A red plate with a blue window, two 8 mm holes on a layer of their own, and a dashed circle.
const PANEL: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='100mm' height='60mm' \
    viewBox='0 0 100 60' fill='none' stroke='red' stroke-width='.2'>
    <g id='Plate'><rect width='100' height='60'/>
    <rect x='30' y='20' width='40' height='20' stroke='blue'/>
    <circle cx='85' cy='45' r='5' stroke-dasharray='2 1'/></g>
    <g id='Holes'><circle cx='10' cy='10' r='4'/><circle cx='90' cy='10' r='4'/></g></svg>";

fn shop() -> Shop {
    let shop = Shop::new();
    shop.write("panel.svg", PANEL);
    shop
}

/// Asserts the area that `inspect` finds, and that it has no warning.
#[track_caller]
fn assert_area(shop: &Shop, input_and_flags: &str, area: f64) {
    let run = shop.exits(0, &format!("inspect {input_and_flags} --json"));
    let report: Value = serde_json::from_str(&run.out).unwrap();
    let found = report["drawing"]["area_mm2"].as_f64().unwrap();
    assert!((found - area).abs() < 0.2, "{input_and_flags}: {found}");
    assert_eq!(run.err, "", "{input_and_flags}");
}

#[test]
fn each_flag_chooses_its_area_without_a_warning() {
    let shop = shop();
    for (flags, area) in [
        ("--contours outer", 6000.0),
        ("--contours inner --skip-dashed", 800.0 + 32.0 * PI),
        ("--at 50,30", 800.0),
        ("--at 50,30 --at 10,50", 800.0 + 16.0 * PI),
        ("--diameter 8", 32.0 * PI),
        ("--diameter 0.315in --at 90,50", 16.0 * PI),
        ("--colour blue", 800.0),
        ("--colour 0000ff --scale 50%", 200.0),
        ("--layer Holes", 32.0 * PI),
    ] {
        assert_area(&shop, &format!("panel.svg {flags}"), area);
    }
    let squares = "POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0)) POLYGON ((5 5, 9 5, 9 9, 5 9, 5 5)) \
                   POLYGON ((15 15, 25 15, 25 25, 15 25, 15 15))";
    shop.write("squares.wkt", squares);
    assert_area(&shop, "squares.wkt --fills outlines --overlaps unite", 400.0 + 75.0 - 16.0);
}

#[test]
fn the_choice_is_saved_in_a_job_and_holds_for_every_command() {
    let shop = shop();
    let choice = "--colour 5 --colour red --contours inner --at 50,30 --skip-dashed --scale 3/3";
    let cut = "--tool 6 --depth 2";
    shop.exits(0, &format!("pocket panel.svg {cut} {choice} -o a.nc --save-job job.toml"));
    assert_has(&shop.read("job.toml"), &["\nat = [[50, 30]]", "\ncontours = \"inner\""]);
    assert_area(&shop, "job.toml", 800.0);
    shop.exits(0, &format!("verify panel.svg a.nc {cut} {choice}"));
    shop.exits(1, &format!("verify panel.svg a.nc {cut}"));
}

#[test]
fn inspect_lists_what_there_is_whatever_was_chosen() {
    let shop = shop();
    assert_has(
        &shop.exits(0, "inspect panel.svg --layer Plate").out,
        &[
            "\"Holes\": 2 entities, not read; 2 contours, 88 × 8 mm from (6, 46)",
            "blue: 1 contour, 40 × 20 mm from (30, 20)",
            "red: 4 contours, 100 × 60 mm",
            "2 of diameter 8 mm",
            "1 of diameter 10 mm",
        ],
    );
    let report: Value =
        serde_json::from_str(&shop.exits(0, "inspect panel.svg --json").out).unwrap();
    assert_eq!(report["inventory"]["circles"][0], json!({ "diameter_mm": 8.0, "count": 2 }));
    assert_eq!(report["inventory"]["layers"][0]["max"], json!([94.0, 54.0]));
}

#[test]
fn a_choice_that_matches_nothing_is_refused_with_what_there_is() {
    let shop = shop();
    for (flags, phrase) in [
        ("--colour green", "are blue, red"),
        ("--diameter 6", "2 × 8 mm, 1 × 10 mm"),
        ("--at -5,30", "(0, 0) to (100, 60)"),
        ("--layer Holes --contours inner", "no contour lies inside another"),
        ("--colour bleu", "give a name such as blue"),
        ("--scale 0", "give a factor above 0"),
    ] {
        assert_has(&shop.exits(2, &format!("inspect panel.svg {flags}")).err, &[phrase]);
    }
}
