use std::f64::consts::TAU;

use cut_check::{Limits, Report};
use nc_path::Feed;

use crate::scene::*;

fn report(pens: impl IntoIterator<Item = Pen>) -> Report {
    let region = pocket(rectangle(600.0, 600.0), vec![]);
    cut_check::check(&region, &path(pens), &options(2.0, Limits::default())).unwrap()
}

/// 500 mm, and so several tiles long.
fn slot() -> Pen {
    Pen::new(1, 6.0, 10.0, 10.0).z(-1.0).to(510.0, 10.0)
}

#[test]
fn a_row_is_sorted_by_its_width() {
    for (step, heavy, full) in [(3.0, 0.0, 0.0), (4.8, 500.0, 0.0), (6.0, 500.0, 500.0)] {
        let report = report([slot().hop(510.0, 10.0 + step).z(-1.0).to(10.0, 10.0 + step)]);
        assert_near(report.cutting_length(), 1000.0, 1e-6);
        assert_near(report.heavy_length(), 500.0 + heavy, 4.0);
        assert_near(report.full_width_length(), 500.0 + full, 4.0);
    }
}

#[test]
fn slots_at_an_angle_and_round_a_circle_are_at_full_width() {
    let line = report([Pen::new(1, 6.0, 10.0, 10.0).z(-1.0).to(310.0, 410.0)]);
    assert_near(line.full_width_length(), 500.0, 4.0);
    let round = report([Pen::new(1, 6.0, 400.0, 300.0).z(-1.0).round([300.0, 300.0], -1.0)]);
    assert_near(round.full_width_length(), TAU * 100.0 - 6.0, 4.0);
}

#[test]
fn going_back_is_idle_unless_it_is_deeper() {
    assert_near(report([slot().to(10.0, 10.0)]).idle_length(), 500.0, 1e-6);
    assert_near(report([slot().at(FAST).to(10.0, 10.0)]).idle_length(), 500.0, 1e-6);
    assert_eq!(report([slot().z(-2.0).to(10.0, 10.0)]).idle_length(), 0.0);
}

#[test]
fn a_second_cutter_finds_what_the_first_has_cut() {
    let report = report([slot(), Pen::new(2, 1.0, 10.0, 11.0).z(-1.0).to(510.0, 11.0)]);
    assert_near(report.idle_length(), 500.0, 1e-6);
    assert_eq!((report.entries(), report.straight_plunges()), (2, 1));
}

#[test]
fn a_helix_and_a_ramp_are_entries_but_no_plunges() {
    let helix =
        Pen::new(1, 6.0, 52.0, 50.0).at(Feed::Rapid).z(0.0).at(CUT).round([50.0, 50.0], -1.0);
    let report =
        report([helix.hop(100.0, 50.0).at(Feed::Rapid).z(0.0).at(CUT).ramp(110.0, 50.0, -1.0)]);
    assert_eq!((report.entries(), report.straight_plunges()), (2, 0));
    assert_near(report.entry_length(), (2.0 * TAU).hypot(1.0) + 10.0_f64.hypot(1.0), 1e-9);
    assert_near(report.idle_length(), 5.0 + 6.0 + 48.0 + 5.0, 1e-9);
}

#[test]
fn the_way_there_and_the_way_home_are_left_out() {
    let there = Pen::new(1, 6.0, 0.0, 0.0).at(Feed::Rapid).to(10.0, 10.0).z(1.0).at(CUT);
    let report = report([there.z(-1.0).to(20.0, 10.0).hop(0.0, 0.0)]);
    assert_near(report.length(), 2.0 + 10.0 + 6.0, 1e-9);
}

#[test]
fn progress_rises_to_one() {
    let (region, path) = (crate::plate::region(3, 2), crate::plate::path(3, 2, 1));
    let fractions = std::sync::Mutex::new(Vec::new());
    let note = |fraction| fractions.lock().unwrap().push(fraction);
    cut_check::check_with_progress(&region, &path, &options(1.0, Limits::default()), &note)
        .unwrap();
    let fractions = fractions.into_inner().unwrap();
    assert!(fractions.len() > 4 && fractions.is_sorted() && fractions[0] < 0.5, "{fractions:?}");
    assert_eq!(fractions.last(), Some(&1.0));
}
