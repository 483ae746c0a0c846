use std::io::{self, Write};

use crate::{one_box, xtask};

/// The figures of the row that holds `words`.
fn row(text: &str, words: &str) -> Vec<f64> {
    let line = text.lines().find(|line| line.contains(words)).expect(text);
    line.split_whitespace().filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn a_drawing_is_raced_with_the_given_cutter() {
    let folder = one_box("tool = 4");
    let case = folder.path().join("box");
    let (passed, text) = xtask(&[&"compare", &case, &"--tool", &"8", &"--this-build"]);
    assert!(passed, "{text}");
    // The area over the stepover, less what the first pass takes at full width.
    let [drawing, job] = ["box.wkt", "job.toml"].map(|name| row(&text, name)[1]);
    assert!((150.0..300.0).contains(&drawing) && (400.0..700.0).contains(&job), "{text}");

    if text.contains("FreeCAD was not found") {
        // Not `eprintln!`, which the test runner hides.
        return writeln!(io::stderr(), "SKIPPED FreeCAD's side: it is not installed").unwrap();
    }
    let [ours, theirs] = ["box.wkt", "  FreeCAD "].map(|remark| row(&text, remark)[0]);
    assert!((0.3..2.0).contains(&(ours / theirs)) && text.contains("worst of 2"), "{text}");
}

#[test]
fn a_freecad_that_was_named_must_be_there() {
    let folder = one_box("tool = 6");
    let missing = folder.path().join("freecadcmd");
    let (passed, text) =
        xtask(&[&"compare", &folder.path(), &"--freecad", &missing, &"--this-build"]);
    assert!(!passed && text.contains("cannot run"), "{text}");
}

#[test]
fn the_same_race_counts_once() {
    let folder = one_box("tool = 6\nfeed = 100");
    let (passed, text) = xtask(&[&"compare", &folder.path().join("box"), &"--this-build"]);
    assert!(passed && text.contains("the same race as box.wkt"), "{text}");
}

#[test]
fn the_adaptive_patterns_race_at_a_narrow_stepover() {
    let folder = one_box("tool = 6");
    let (passed, text) = xtask(&[&"compare", &folder.path(), &"--adaptive", &"--this-build"]);
    assert!(passed, "{text}");
    let [cycle, length, _, heavy, ..] = row(&text, "box ")[..] else { panic!("{text}") };
    assert!(length > 800.0 && heavy == 0.0, "{text}");
    if !text.contains("FreeCAD was not found") {
        assert!((0.3..1.5).contains(&(cycle / row(&text, "FreeCAD adaptive")[0])), "{text}");
    }
}
