use crate::shop::{POCKET, Shop, assert_has};

const VERIFY: &str = "verify slot.wkt slot.nc --tool 6 --depth 2";

/// A slot as wide as the cutter, and a program whose line 6 is `cut`.
fn slot(cut: &str) -> Shop {
    let shop = Shop::new();
    shop.write("slot.wkt", "POLYGON ((0 0, 50 0, 50 6, 0 6, 0 0))");
    shop.write(
        "slot.nc",
        &format!("G21 G90\nM3 S9000\nG0 Z5\nX3 Y3\nG1 Z-2 F200\n{cut}\nG0 Z5\nM2\n"),
    );
    shop
}

#[test]
fn a_sound_program_gets_its_figures() {
    let shop = slot("X47 F800");
    assert_has(
        &shop.exits(0, &format!("{VERIFY} --report r.json")).out,
        &["sound", "cutting 44 mm"],
    );
    assert_eq!(shop.json("r.json")["check"]["sound"], true);
}

#[test]
fn a_fault_has_its_line_and_place() {
    let shop = slot("X47.5");
    let run = shop.exits(1, &format!("{VERIFY} --report r.json"));
    assert_has(
        &run.out,
        &["slot.nc: line 6: the cutter gouges a wall by 0.500 mm at X", "1 fault"],
    );
    let fault = &shop.json("r.json")["faults"][0];
    assert_eq!((&fault["kind"], &fault["line"]), (&"gouge".into(), &6.into()));
}

#[test]
fn each_kind_of_fault_gives_exit_1() {
    for (cut, expected) in
        [("X47 Z-2.5", "below the floor"), ("G0 X47", "rapid or fast move meets stock")]
    {
        assert_has(&slot(cut).exits(1, VERIFY).out, &[expected]);
    }
    let thinner = slot("X47").exits(1, &format!("{VERIFY} --tool 5"));
    assert_has(&thinner.out, &["stock within reach is left"]);
}

#[test]
fn limits_hold_only_when_they_are_given() {
    let shop = slot("X47.015 F5000");
    shop.exits(0, VERIFY);
    for limit in ["--feed 800", "--stepdown 1", "--tolerance 0.01"] {
        shop.exits(1, &format!("{VERIFY} {limit}"));
    }
}

#[test]
fn what_is_not_modelled_is_refused_by_line() {
    assert_has(&slot("G41 D1 X47").exits(2, VERIFY).err, &["slot.nc: line 6", "G41"]);
}

#[test]
fn a_cut_with_the_spindle_stopped_is_warned_of() {
    assert_has(&slot("M5\nX47").exits(0, VERIFY).err, &["slot.nc: line 7", "spindle stopped"]);
}

#[test]
fn our_own_program_passes_only_about_its_own_origin() {
    let shop = Shop::new();
    shop.exits(0, &format!("{POCKET} --origin corner -o a.nc"));
    shop.exits(0, "verify plate.wkt a.nc --tool 6 --depth 3 --origin corner");
    shop.exits(1, "verify plate.wkt a.nc --tool 6 --depth 3");
}

#[test]
fn a_wall_may_be_finished_at_full_depth_if_its_allowance_is_given() {
    let shop = Shop::new();
    shop.write("square.wkt", "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))");
    let rough = "X6.7\nY6.7\nX3.3\nY3.3";
    shop.write(
        "a.nc",
        &format!(
            "G21 M3 S9000\nG0 X3.3 Y3.3 Z5\nG1 Z-1 F200\n{rough}\nZ-2\n{rough}\n\
             X3 Y3\nX7\nY7\nX3\nY3\nG0 Z5\n"
        ),
    );
    let line = "verify square.wkt a.nc --tool 6 --depth 2 --stepdown 1";
    assert_has(&shop.exits(1, line).out, &["more than the stepdown"]);
    shop.exits(1, &format!("{line} --allowance 0.1"));
    shop.exits(0, &format!("{line} --allowance 0.45"));
}

#[test]
fn a_program_in_another_form_is_named_for_what_it_is() {
    let shop = Shop::new();
    let verify = "verify plate.wkt a.h --tool 6 --depth 3";
    shop.exits(0, &format!("{POCKET} --post heidenhain -o a.h"));
    assert_has(&shop.exits(2, verify).err, &["Klartext", "heidenhain"]);
    shop.exits(0, &format!("{verify} --post heidenhain"));
    shop.write("a.h", "G\x002\x001\0");
    assert_has(&shop.exits(1, verify).err, &["UTF-16"]);
}

#[test]
fn a_zero_on_the_floor_is_pointed_out() {
    let shop = Shop::new();
    shop.write("a.nc", "G21 M3 S9000\nG0 X20 Y30 Z8\nG1 Z0 F200\nX60\nG0 Z8\n");
    let run = shop.exits(1, "verify plate.wkt a.nc --tool 6 --depth 3");
    assert_has(&run.err, &["a.nc: no move goes below Z0"]);
}

#[test]
fn entries_and_slots_are_held_to_their_limits_when_those_are_given() {
    let shop = slot("X47 F800");
    for (limit, expected) in [
        ("--plunge-feed 150", "line 5: the cutter sinks at 200 mm/min"),
        ("--ramp-angle 3", "line 5: the cutter descends at 90.0°"),
        ("--full-width-feed 500", "line 6: the cutter slots at 800 mm/min"),
        ("--max-engagement 90", "line 6: the cutter's engagement is 180°"),
        ("--max-engagement 90 --allow-slowed --feed 1500", "engagement is 180°"),
    ] {
        assert_has(&shop.exits(1, &format!("{VERIFY} {limit}")).out, &[expected]);
    }
    shop.exits(0, &format!("{VERIFY} --plunge-feed 200 --ramp-angle 3 --entry plunge"));
    shop.exits(0, &format!("{VERIFY} --full-width-feed 800"));
    let slowed = format!("{VERIFY} --max-engagement 90 --allow-slowed");
    assert_has(&shop.exits(2, &slowed).err, &["set feed too"]);
    assert_has(&shop.exits(0, &format!("{slowed} --feed 1600")).out, &["44 mm in 1 place"]);
}

#[test]
fn the_load_is_measured_against_the_stepover() {
    let shop = slot("X47 F800");
    let run =
        shop.exits(0, &format!("{VERIFY} --stepover 3 --feed 800 --stepdown 2 --report r.json"));
    assert_has(&run.out, &["peak engagement 180°, 100 % of the cutting overloaded"]);
    // The slot is two stepovers wide, so a steady load takes its 3.3 s once more.
    let report = shop.json("r.json");
    let [steady, plain] =
        [&report["load"]["steady_seconds"], &report["seconds"]].map(|s| s.as_f64());
    assert!((steady.unwrap() - plain.unwrap() - 3.3).abs() < 1e-3, "{report}");
}
