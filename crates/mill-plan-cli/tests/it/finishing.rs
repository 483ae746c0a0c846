//! Finishing with one cutter, the fit and a steady load, and how the check follows each.

use crate::shop::{POCKET, Shop, assert_has};

const VERIFY: &str = "verify plate.wkt out.nc --tool 6 --depth 3";

#[test]
fn the_finishing_settings_go_to_t1_where_there_is_no_t2() {
    let shop = Shop::new();
    let job = "--depth 9 --stepdown 3 --feed 900 --allowance 0.2 --finish-stepdown 9";
    let run =
        shop.exits(0, &format!("{POCKET} {job} --finish-feed 250 --finish-rpm 14000 -o out.nc"));
    assert_has(&run.err, &["Finishing stepdown 9, 250 mm/min, 14000 rpm"]);
    let program = shop.read("out.nc");
    let (roughing, finishing) = program.split_once("S14000").unwrap();
    assert!(roughing.contains("F900") && !roughing.contains("F250"));
    assert!(finishing.contains("F250") && !finishing.contains("F900"));
    assert!(!finishing.contains("M6") && !finishing.contains("Z-3") && !finishing.contains("Z-6"));
    shop.exits(0, &format!("{VERIFY} {job}"));
}

#[test]
fn a_finishing_setting_with_nothing_to_finish_is_refused() {
    for (flags, cause) in [
        ("--finish-feed 300", "finish-feed has nothing to finish"),
        ("--allowance 0.2 --rough-only --finish-rpm 9000", "no use in a rough-only job"),
        ("--rough-only --spring-pass", "a rough-only job finishes no wall"),
        ("--allowance 0.2 --finish-stepover 7", "finish-stepover cannot be 7"),
        ("--fit -30", "closes the whole pocket"),
    ] {
        assert_has(&Shop::new().exits(2, &format!("{POCKET} {flags}")).err, &[cause]);
    }
}

#[test]
fn a_thin_finishing_cut_counts_as_cutting() {
    let shop = Shop::new();
    let cutting = |flags: &str| {
        shop.exits(0, &format!("{POCKET} --allowance 0.04 {flags} -o out.nc --report r.json"));
        shop.json("r.json")["check"]["cutting_mm"].as_f64().unwrap()
    };
    // The two laps: 54 × 34 within the outer wall, and 10 × 10 grown by 3 round the island.
    let laps = 2.0 * (54.0 + 34.0) + 40.0 + std::f64::consts::TAU * 3.0;
    let gained = cutting("") - cutting("--rough-only");
    assert!((0.9 * laps..1.02 * laps).contains(&gained), "{gained} of {laps}");
}

#[test]
fn a_fitted_program_is_sound_only_for_the_same_fit() {
    let shop = Shop::new();
    for (fit, fault) in [("0.1", "gouges a wall"), ("-0.1", "mm²")] {
        shop.exits(0, &format!("{POCKET} --fit {fit} -o out.nc"));
        shop.exits(0, &format!("{VERIFY} --fit {fit}"));
        assert_has(&shop.exits(1, VERIFY).out, &[fault]);
    }
}

#[test]
fn only_a_steady_program_passes_the_check_for_a_steady_load() {
    let shop = Shop::new();
    for (flag, code) in [("--steady-load", 0), ("", 1)] {
        shop.exits(0, &format!("{POCKET} {flag} -o out.nc"));
        shop.exits(code, &format!("{VERIFY} --steady-load"));
    }
}

#[test]
fn curved_stock_refuses_what_only_flat_stock_has() {
    let cylinder = format!("{POCKET} --surface-kind cylinder --surface-diameter 60");
    for flags in ["fit 0.1", "spring-pass", "steady-load", "finish-feed 200 --allowance 0.2"] {
        let key = flags.split(' ').next().unwrap();
        let refusal = Shop::new().exits(2, &format!("{cylinder} --{flags}")).err;
        assert_has(&refusal, &[&format!("{key} is for")]);
    }
}

#[test]
fn each_operation_of_a_part_finishes_as_the_job_says() {
    let shop = Shop::new();
    shop.write(
        "a.svg",
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="70mm" viewBox="0 0 90 70"
        fill="none" stroke="black"><g id="OUTLINE"><rect x="15" y="15" width="60" height="40"/></g>
        <g id="RECESS"><rect x="22" y="27" width="20" height="16"/></g>
        <g id="BORE"><circle cx="58" cy="35" r="8"/></g></svg>"#,
    );
    let operation = |kind: &str, layer: &str| {
        format!("[[operation]]\nkind = \"{kind}\"\nlayer = \"{layer}\"\ndepth = 6\n")
    };
    let job = "version = 1\ndrawing = \"a.svg\"\ntool = 6\nallowance = 0.2\nfinish-stepdown = 6\n\
               finish-feed = 220\nspring-pass = true\nfit = 0.05\nsteady-load = true\n\
               [stock]\nthickness = 10\n";
    let kinds = [("pocket", "RECESS"), ("bore", "BORE"), ("profile", "OUTLINE")];
    shop.write("a.toml", &(job.to_owned() + &kinds.map(|(k, l)| operation(k, l)).concat()));
    shop.exits(0, "job a.toml -o a.nc");
    assert!(shop.read("a.nc").contains("F220"));
    shop.exits(0, "verify a.toml a.nc");
    shop.exits(1, "verify a.toml a.nc --fit 0");
}
