use cut_check::{Fault, FaultKind, Limits, Report};
use nc_path::{Feed, Move, Operation, Point, Tool, Toolpath};

use crate::scene::*;

fn report(pen: Pen, limits: Limits) -> Report {
    check(&pocket(rectangle(100.0, 100.0), vec![]), pen, &options(50.0, limits))
}

fn crashes(pen: Pen) -> Vec<Fault> {
    of_kind(&report(pen, Limits::default()), FaultKind::Crash)
}

fn too_deep(pen: Pen) -> Vec<Fault> {
    of_kind(&report(pen, Limits::default().with_stepdown(1.0)), FaultKind::TooDeep)
}

/// From X10 to X50 along Y10.
fn slot(z: f64) -> Pen {
    Pen::new(1, 6.0, 10.0, 10.0).z(z).to(50.0, 10.0)
}

#[test]
fn a_rapid_or_a_fast_link_into_stock_crashes() {
    for feed in [Feed::Rapid, FAST, Feed::InverseTime(1000.0)] {
        let found = crashes(slot(-2.0).at(feed).to(55.0, 10.0));
        assert_eq!((found.len(), found[0].move_index(), found[0].size()), (1, Some(2), 2.0));
        assert_near(found[0].place().x, 54.0, 4.0);
    }
    assert_eq!(crashes(slot(-2.0).at(Feed::PerMinute(1000.5)).to(55.0, 10.0)), []);
}

#[test]
fn a_fast_link_may_retrace_a_cut_within_the_tolerance() {
    assert_eq!(crashes(slot(-2.0).at(FAST).to(10.0, 10.0)), []);
    assert_eq!(crashes(slot(-2.0).at(FAST).to(23.0, 10.035)), []);
    assert_eq!(crashes(slot(-2.0).at(FAST).to(23.0, 10.06)).len(), 1);
}

#[test]
fn a_fast_link_may_follow_a_curved_wall_by_chords() {
    let by_chords = |count: u32| {
        let pen = Pen::new(1, 6.0, 62.0, 50.0).z(-2.0).round([50.0, 50.0], -2.0).at(FAST);
        let angles = (1..=count).map(|i| 3.0 * f64::from(i) / f64::from(count));
        crashes(angles.fold(pen, |pen, a| pen.to(50.0 + 12.0 * a.cos(), 50.0 + 12.0 * a.sin())))
    };
    assert_eq!(by_chords(26), []);
    assert_eq!(by_chords(12).len(), 1);
}

#[test]
fn a_fast_link_may_cross_rows_that_just_meet_but_not_a_fin_between_them() {
    let across =
        |y: f64| crashes(slot(-2.0).to(50.0, y).to(10.0, y).at(FAST).to(20.0, y).to(30.0, 10.0));
    assert_eq!(across(16.0), []);
    assert_eq!(across(16.004), []);
    assert_near(across(16.02)[0].place().y, 13.01, 0.01);
}

#[test]
fn stock_has_a_height_at_every_level() {
    let second_level = || slot(-2.0).z(-4.0).to(30.0, 10.0);
    assert_eq!(crashes(second_level().at(FAST).to(10.0, 10.0))[0].size(), 2.0);
    assert_eq!(crashes(second_level().at(FAST).z(-2.0).to(10.0, 10.0)), []);
    let down_to = |z| crashes(second_level().hop(15.0, 10.0).at(Feed::Rapid).z(z));
    assert_eq!(down_to(-1.9), []);
    assert_eq!(down_to(-2.0), []);
    assert_near(down_to(-2.01)[0].size(), 0.01, 1e-9);
}

#[test]
fn what_is_cut_later_does_not_excuse_a_rapid() {
    let pen = Pen::new(1, 6.0, 10.0, 10.0).at(Feed::Rapid).z(-2.0).at(CUT).to(50.0, 10.0);
    assert_eq!(crashes(pen)[0].move_index(), Some(0));
}

#[test]
fn a_ramp_clears_only_as_deep_as_it_has_gone() {
    let ramp = || Pen::new(1, 6.0, 10.0, 10.0).z(0.0).ramp(50.0, 10.0, -4.0);
    assert_eq!(crashes(ramp().at(Feed::Rapid).z(-2.0).to(30.0, 10.0)), []);
    assert_eq!(crashes(ramp().at(Feed::Rapid).z(-2.0).to(29.0, 10.0)).len(), 1);
}

#[test]
fn a_slanting_rapid_out_of_the_pocket_crashes() {
    assert_eq!(crashes(slot(-2.0).at(Feed::Rapid).ramp(60.0, 10.0, 5.0)).len(), 1);
}

#[test]
fn an_operation_may_not_start_in_the_stock() {
    let mut cut = Operation::new(Tool::flat(1, 6.0), 1e4, Point::new(10.0, 10.0, -1.0));
    cut.push(Move::rapid(Point::new(10.0, 10.0, 5.0)));
    let (region, path) = (pocket(rectangle(20.0, 20.0), vec![]), Toolpath::from_iter([cut]));
    let report = cut_check::check(&region, &path, &options(2.0, Limits::default())).unwrap();
    assert_eq!(only(&report, FaultKind::Crash).size(), 1.0);
}

#[test]
fn only_the_same_cutter_may_go_on_from_where_an_operation_ended() {
    let crashes_with = |tool| {
        let mut second = Operation::new(Tool::flat(tool, 6.0), 8e3, Point::new(50.0, 10.0, -2.0));
        second.push(Move::line(Point::new(60.0, 10.0, -2.0), CUT));
        let path = Toolpath::from_iter([path([slot(-2.0)]).operations()[0].clone(), second]);
        let region = pocket(rectangle(100.0, 100.0), vec![]);
        let report = cut_check::check(&region, &path, &options(2.0, Limits::default())).unwrap();
        of_kind(&report, FaultKind::Crash).len()
    };
    assert_eq!([1, 2].map(crashes_with), [0, 1]);
}

#[test]
fn many_levels_keep_to_the_stepdown_until_one_strays() {
    let level = |pen: Pen, i: u32| pen.z(-f64::from(i)).to(30.0 + f64::from(i % 7), 10.0);
    let there =
        |pen: Pen, i: u32| level(pen, i).to(if i.is_multiple_of(2) { 10.0 } else { 50.0 }, 10.0);
    let pen = (2..=40).fold(slot(-1.0), there);
    assert_eq!(too_deep(pen.clone()), []);
    let stray = pen.next_index();
    let found = too_deep(pen.to(10.0, 11.0));
    assert_eq!((found.len(), found[0].move_index(), found[0].size()), (1, stray, 40.0));
}

#[test]
fn a_skipped_level_is_too_deep() {
    assert_eq!(too_deep(slot(-1.0).z(-3.0).to(10.0, 10.0))[0].size(), 2.0);
}

#[test]
fn a_helix_may_sink_by_the_stepdown_a_turn() {
    let helix = |pitch: f64| {
        let turn = |pen: Pen, i: u32| pen.round([50.0, 50.0], -pitch * f64::from(i));
        too_deep((1..=3).fold(Pen::new(1, 6.0, 54.0, 50.0).z(0.0), turn))
    };
    assert_eq!(helix(1.0), []);
    assert!(!helix(1.5).is_empty());
}

#[test]
fn a_finishing_pass_may_take_a_skin_at_full_depth_but_no_rest_material() {
    let rough = |inset: f64| {
        let level = |pen: Pen, z| pen.z(z).frame([inset; 2], [100.0 - inset; 2]);
        [-1.0, -2.0, -3.0].into_iter().fold(Pen::new(1, 6.0, inset, inset), level)
    };
    let finish = |diameter: f64, skin| {
        let inset = diameter / 2.0;
        let pen = Pen::new(2, diameter, 50.0, 3.3).z(-3.0).to(50.0, inset).to(100.0 - inset, inset);
        let limits = Limits::default().with_stepdown(1.0).with_skin(skin);
        let options = options(3.0, Limits::default()).with_limits(2, limits);
        let region = pocket(rectangle(100.0, 100.0), vec![]);
        let report = cut_check::check(&region, &path([rough(3.3), pen]), &options).unwrap();
        of_kind(&report, FaultKind::TooDeep)
    };
    assert_eq!(finish(6.0, 0.45), []);
    assert_eq!(finish(6.0, 0.0).len(), 1);
    let corner = finish(3.0, 0.45);
    assert_eq!((corner.len(), corner[0].size()), (1, 3.0));
    assert_near(corner[0].place().x, 98.5, 1.5);
}

#[test]
fn a_fast_move_into_stock_crashes_however_short_its_steps() {
    let start = Pen::new(1, 6.0, 10.0, 10.0).z(-1.0).at(FAST);
    let pen = (1..200).fold(start, |pen, i| pen.to(10.0 + 0.01 * f64::from(i), 10.0));
    let report =
        check(&pocket(rectangle(30.0, 20.0), vec![]), pen, &options(1.0, Limits::default()));
    assert_eq!(only(&report, FaultKind::Crash).size(), 1.0);
}
