//! A warning is rare, comes in time, and says what to do.

use crate::shop::{POCKET, Shop, assert_has};

/// A 40 × 20 mm pocket, and a 4 mm square one beside it.
const SMALL_HOLE: &str =
    "MULTIPOLYGON (((0 0, 40 0, 40 20, 0 20, 0 0)), ((50 8, 54 8, 54 12, 50 12, 50 8)))";

/// Two rooms, joined by a passage 4 mm wide.
const ROOMS: &str = "POLYGON ((0 0, 20 0, 20 8, 40 8, 40 0, 60 0, 60 20, 40 20, 40 12, 20 12, \
                     20 20, 0 20, 0 0))";

#[test]
fn corner_radii_are_a_line_of_the_summary() {
    let shop = Shop::new();
    let run = shop.exits(0, &format!("{POCKET} --report r.json"));
    assert_has(&run.err, &["inside corners keep a radius of 3 mm, leaving 7."]);
    assert!(!run.err.contains("warning"), "{}", run.err);
    assert_eq!(shop.json("r.json")["warnings"], serde_json::json!([]));
}

#[test]
fn a_pocket_that_is_not_cut_is_warned_of_by_both_verbs() {
    let shop = Shop::new();
    shop.write("a.wkt", SMALL_HOLE);
    let expected = "warning: 1 of 2 pockets is not cut, at (52.00, 10.00); a cutter under 4 mm";
    for verb in ["pocket a.wkt -o a.nc", "verify a.wkt a.nc"] {
        assert_has(&shop.exits(0, &format!("{verb} --tool 6 --depth 1")).err, &[expected]);
    }
    let finished = shop.exits(0, "pocket a.wkt --tool 6 --depth 1 --finish-tool 2");
    assert!(!finished.err.contains("not cut"), "{}", finished.err);
}

#[test]
fn so_is_a_neck() {
    let shop = Shop::new();
    shop.write("a.wkt", ROOMS);
    let run = shop.exits(0, "pocket a.wkt --tool 6 --depth 1");
    assert_has(&run.err, &["warning: 1 neck or slot is not cut", "a cutter under 4 mm"]);
}

#[test]
fn the_drawings_warnings_come_once_and_before_all_else() {
    let shop = Shop::new();
    shop.write("far.wkt", "POLYGON ((9000 0, 9010 0, 9010 10, 9000 10, 9000 0))");
    for (code, flags) in [(0, "--tool 6 --depth 1"), (2, "--tool 12 --depth 1"), (2, "--tool 6")] {
        let told = shop.exits(code, &format!("pocket far.wkt {flags}")).err;
        assert!(told.starts_with("warning: the part lies 9.0 m from X0 Y0"), "{told}");
        assert_eq!(told.matches("warning").count(), 1, "{told}");
    }
    let moved = shop.exits(0, "pocket far.wkt --tool 6 --depth 1 --origin 9000,0").err;
    assert!(!moved.contains("warning") && moved.contains("X 0 to 10"), "{moved}");
}

#[test]
fn settings_that_look_like_slips_are_warned_of() {
    for (flags, expected) in [
        ("--depth 13 --stepdown 13", Some("13 mm deep, which is 2.2 times")),
        ("--depth 13 --stepdown 12.9", None),
        ("--depth 12 --stepdown 12", None),
        ("--feed 3000 --rpm 1000", Some("3 mm per revolution")),
        ("--feed 24", Some("will rub")),
        ("--feed 6000 --rpm 18000", None),
        ("--safe-z 0.25", Some("only 0.25 mm above the stock")),
        ("--safe-z 1", None),
    ] {
        let told = Shop::new().exits(0, &format!("{POCKET} {flags}")).err;
        assert_eq!(told.starts_with("warning"), expected.is_some(), "{flags}: {told}");
        assert_has(&told, expected.as_slice());
    }
}

#[test]
fn the_summary_gives_the_post_the_levels_and_each_tools_time() {
    let told = Shop::new().exits(0, &format!("{POCKET} --depth 7 --finish-tool 3 --post haas")).err;
    assert_has(&told, &["haas (mm)", "7 mm below Z0 in 3 levels", "(T1 ", ", T2 "]);
}

#[test]
fn the_quality_index_is_shown_only_where_the_cutter_follows_the_tour() {
    let shows = |flags| Shop::new().exits(0, &format!("{POCKET} {flags}")).err.contains("quality");
    assert!(shows("--pattern zigzag --route postman") && !shows("--pattern rings"));
}

#[test]
fn an_origin_that_follows_the_choice_is_warned_of() {
    let shop = Shop::new();
    shop.write(
        "a.svg",
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="40mm" viewBox="0 0 90 40">
           <g id="A"><rect x="5" y="10" width="30" height="20"/></g>
           <g id="B"><rect x="50" y="10" width="30" height="20"/></g></svg>"#,
    );
    let told = |flags| shop.exits(0, &format!("pocket a.svg --tool 6 --depth 1 {flags}")).err;
    assert_has(&told("--layer B --origin corner"), &["--origin 5mm,10mm for the whole drawing"]);
    for fixed in ["--layer B", "--origin corner", "--layer B --origin 5mm,10mm"] {
        assert!(!told(fixed).contains("warning"), "{fixed}: {}", told(fixed));
    }
}
