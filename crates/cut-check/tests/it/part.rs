//! A whole part, cut soundly and then with each kind of fault planted.

use cut_check::{FaultKind, Feature, Limits, Operation, Part, Report, Tabs, check_part};
use geo_types::{Coord, LineString, MultiLineString, MultiPolygon, Rect};
use nc_path::{Feed, Tool};

use crate::scene::*;

const THICKNESS: f64 = 6.0;
const THROUGH: f64 = 6.2;
const DRILL: Tool = Tool::drill(2, 4.0, 90.0);

fn area([x0, y0]: [f64; 2], [x1, y1]: [f64; 2]) -> MultiPolygon {
    Rect::new((x0, y0), (x1, y1)).to_polygon().into()
}

fn stock() -> Part {
    Part::new(THICKNESS).with_outline(area([0.0, 0.0], [100.0, 70.0])).with_bed_depth(0.2)
}

fn milling(feature: Feature) -> Operation {
    Operation::default().with_feature(feature).with_limits(1, Limits::default().with_feed(1000.0))
}

fn hole(x: f64, y: f64, depth: f64) -> Operation {
    let feature = Feature::hole(Coord { x, y }, 4.0, depth);
    Operation::default().with_feature(feature).with_limits(2, Limits::default())
}

fn outline() -> Feature {
    Feature::outside(area([15.0, 15.0], [85.0, 55.0]), THROUGH, 6.0)
}

/// A recess 2 deep, a through hole, and the outline with these tabs.
fn plate(tabs: Tabs) -> Part {
    stock()
        .with_operation(milling(Feature::pocket(area([25.0, 25.0], [50.0, 35.0]), 2.0, 6.0)))
        .with_operation(hole(70.0, 35.0, THROUGH + 2.0))
        .with_operation(milling(outline().with_tabs(tabs)))
}

fn two_tabs() -> Tabs {
    Tabs::at([(50.0, 12.0), (50.0, 58.0)].map(Coord::from), 2.0, 6.0)
}

fn mill() -> Pen {
    Pen::new(1, 6.0, 28.0, 28.0)
}

fn recess(z: f64) -> Pen {
    mill().z(z).frame([28.0, 28.0], [47.0, 32.0]).hop(0.0, 0.0)
}

fn drilled(x: f64, z: f64) -> Pen {
    Pen::with_tool(DRILL, x, 35.0).z(z).hop(0.0, 0.0)
}

/// Round the outline at `z`, rising to `top` for a tab of this width on each long side.
fn cut_out(z: f64, top: f64, width: f64) -> Pen {
    let over = |pen: Pen, y: f64, sense: f64| {
        let x = |from_middle: f64| 50.0 + sense * from_middle;
        let half = width / 2.0 + 3.0;
        pen.to(x(-half - 4.0), y).ramp(x(-half), y, top).to(x(half), y).ramp(x(half + 4.0), y, z)
    };
    let lower = over(mill().hop(12.0, 12.0).z(z), 12.0, 1.0).to(88.0, 12.0).to(88.0, 58.0);
    over(lower, 58.0, -1.0).to(12.0, 58.0).to(12.0, 12.0).hop(0.0, 0.0)
}

fn sound_pens() -> [Pen; 3] {
    [recess(-2.0), drilled(70.0, -8.2), cut_out(-THROUGH, -4.0, 6.0)]
}

fn report(part: &Part, pens: impl IntoIterator<Item = Pen>) -> Report {
    check_part(part, &path(pens)).unwrap()
}

/// The plate, with the pen of one operation replaced.
fn spoilt(operation: usize, pen: Pen) -> Report {
    let mut pens = sound_pens();
    pens[operation] = pen;
    report(&plate(two_tabs()), pens)
}

/// The size of the worst fault, all of which must be of one kind and in one operation.
#[track_caller]
fn size_of(report: &Report, kind: FaultKind, operation: usize) -> f64 {
    let faults = report.faults();
    let is_expected = |f: &cut_check::Fault| (f.kind(), f.operation()) == (kind, Some(operation));
    assert!(!faults.is_empty() && faults.iter().all(is_expected), "{faults:?}");
    faults.iter().map(cut_check::Fault::size).fold(0.0, f64::max)
}

#[test]
fn the_plate_is_sound_with_its_tabs_placed_or_counted() {
    for tabs in [two_tabs(), Tabs::count(2, 2.0, 6.0)] {
        let report = report(&plate(tabs), sound_pens());
        assert_eq!((report.faults(), report.loose_pieces()), (&[][..], &[][..]));
        assert_eq!(report.uncut_features(), []);
    }
}

#[test]
fn a_wall_and_a_floor_are_held_at_their_own_depths() {
    let wide = recess(-2.0).hop(47.0, 30.0).z(-1.0).to(47.3, 30.0);
    assert_near(size_of(&spoilt(0, wide), FaultKind::Gouge, 0), 0.3, 1e-3);
    assert_near(size_of(&spoilt(0, recess(-2.1)), FaultKind::BelowFloor, 0), 0.1, 1e-9);
    assert_near(size_of(&spoilt(0, recess(-1.9)), FaultKind::Uncut, 0), 250.0 - 7.7, 1.5);
    let astray = cut_out(-THROUGH, -4.0, 6.0).hop(88.0, 30.0).z(-1.0).to(95.0, 30.0);
    assert_near(size_of(&spoilt(2, astray), FaultKind::Gouge, 2), 1.0, 0.25);
}

#[test]
fn a_through_cut_must_reach_the_underside_and_may_go_the_stated_way_past_it() {
    assert!(spoilt(2, cut_out(-THICKNESS, -4.0, 6.0)).is_sound());
    assert!(size_of(&spoilt(2, cut_out(-5.9, -4.0, 6.0)), FaultKind::Uncut, 2) > 400.0);
    assert_near(size_of(&spoilt(2, cut_out(-6.5, -4.0, 6.0)), FaultKind::IntoBed, 2), 0.3, 1e-9);
}

#[test]
fn a_through_hole_needs_the_drills_point_beyond_the_underside() {
    assert!(spoilt(1, drilled(70.0, -8.0)).is_sound());
    assert_near(size_of(&spoilt(1, drilled(70.0, -7.9)), FaultKind::Uncut, 1), 12.3, 0.3);
    assert_near(size_of(&spoilt(1, drilled(70.0, -8.3)), FaultKind::IntoBed, 1), 0.1, 1e-9);
    let beside = spoilt(1, drilled(70.1, -8.2));
    assert_near(only(&beside, FaultKind::Gouge).size(), 0.1, 0.01);
}

#[test]
fn a_blind_hole_ends_at_its_tip_and_a_drill_cuts_only_downward() {
    let part = stock().with_operation(hole(70.0, 35.0, 4.0));
    let pecked = Pen::with_tool(DRILL, 70.0, 35.0).z(-2.0).at(Feed::Rapid).z(1.0);
    assert!(report(&part, [pecked.clone().z(-1.9).at(CUT).z(-4.0)]).is_sound());
    let hasty = report(&part, [pecked.z(-2.5).at(CUT).z(-4.0)]);
    size_of(&hasty, FaultKind::Crash, 0);
    assert_near(
        size_of(&report(&part, [drilled(70.0, -4.2)]), FaultKind::BelowFloor, 0),
        0.2,
        1e-9,
    );

    let part = stock().with_operation(milling(Feature::pocket(
        area([60.0, 30.0], [80.0, 40.0]),
        2.0,
        6.0,
    )));
    let sideways = Pen::with_tool(DRILL, 70.0, 35.0).z(-1.0).to(72.0, 35.0);
    only(&report(&part, [sideways]), FaultKind::DrillSideways);
}

#[test]
fn an_end_mill_meets_the_cone_at_the_bottom_of_a_drilled_hole() {
    let part = stock().with_operation(hole(70.0, 35.0, 5.0));
    for (z, crashes) in [(-3.0, 0), (-4.0, 1)] {
        let rapid = Pen::new(1, 3.0, 70.0, 35.0).at(Feed::Rapid).z(z);
        assert_eq!(
            of_kind(&report(&part, [drilled(70.0, -5.0), rapid]), FaultKind::Crash).len(),
            crashes
        );
    }
}

#[test]
fn a_tab_that_is_too_low_too_narrow_or_too_high_is_a_fault() {
    for tabs in [two_tabs(), Tabs::count(2, 2.0, 6.0)] {
        let with =
            |pen: Pen| report(&plate(tabs.clone()), [recess(-2.0), drilled(70.0, -8.2), pen]);
        for pen in [cut_out(-THROUGH, -4.1, 6.0), cut_out(-THROUGH, -4.0, 2.0)] {
            let missing = of_kind(&with(pen), FaultKind::Tab);
            assert_eq!(missing.iter().map(|fault| fault.size()).sum::<f64>(), 2.0);
            assert!(missing.iter().all(|f| f.operation() == Some(2) && f.move_index().is_some()));
        }
        size_of(&with(cut_out(-THROUGH, -3.9, 6.0)), FaultKind::Uncut, 2);
    }
    let with_count = |count| report(&plate(Tabs::count(count, 2.0, 6.0)), sound_pens());
    assert_eq!(size_of(&with_count(3), FaultKind::Tab, 2), 1.0);
    size_of(&with_count(1), FaultKind::Uncut, 2);
}

#[test]
fn a_rapid_may_pass_over_a_tab_and_through_the_air_but_not_through_either_stock() {
    let after = |z: f64, y: f64| {
        spoilt(2, cut_out(-THROUGH, -4.0, 6.0).hop(20.0, y).at(Feed::Rapid).z(z).to(80.0, y))
    };
    assert!(after(-3.9, 12.0).is_sound() && after(-6.0, -3.0).is_sound());
    only(&after(-5.0, 12.0), FaultKind::Crash);
    assert!(!of_kind(&after(-1.0, -2.5), FaultKind::Crash).is_empty());
}

#[test]
fn the_way_down_off_a_tab_is_exempt_from_the_ramp_angle() {
    let limits = Limits::default().with_ramp_angle(3.0).with_straight_plunges();
    let part =
        stock().with_operation(milling(outline().with_tabs(two_tabs())).with_limits(1, limits));
    assert_eq!(report(&part, [cut_out(-THROUGH, -4.0, 6.0)]).faults(), []);
    let steep = mill().hop(12.0, 40.0).z(0.0).ramp(12.0, 30.0, -5.0).hop(0.0, 0.0);
    size_of(&report(&part, [steep, cut_out(-THROUGH, -4.0, 6.0)]), FaultKind::RampAngle, 0);
}

#[test]
fn a_wall_higher_than_the_flutes_is_a_fault_however_shallow_the_levels() {
    let groove = Feature::along(
        MultiLineString::new(vec![vec![(20.0, 20.0), (60.0, 20.0)].into()]),
        5.0,
        6.0,
    );
    let part = stock().with_operation(milling(groove));
    let cut = |flutes: f64| {
        let start = Pen::with_tool(Tool::flat(1, 6.0).with_flute_length(flutes), 20.0, 20.0);
        report(
            &part,
            [(1..=5).fold(start, |pen, z| pen.z(-f64::from(z)).to(60.0, 20.0).to(20.0, 20.0))],
        )
    };
    assert_eq!(cut(5.0).faults(), []);
    assert_near(size_of(&cut(4.5), FaultKind::FluteLength, 0), 5.0, 1e-9);
}

#[test]
fn a_piece_may_come_loose_but_may_not_be_worked_on_then() {
    let part = stock().with_operation(milling(outline())).with_operation(hole(70.0, 35.0, 8.2));
    let lap = || mill().hop(12.0, 30.0).z(-THROUGH).frame([12.0, 12.0], [88.0, 58.0]).hop(0.0, 0.0);
    let in_order = report(&part, [drilled(70.0, -8.2), lap()]);
    assert_eq!(in_order.faults(), []);
    let [piece] = in_order.loose_pieces() else { panic!("{:?}", in_order.loose_pieces()) };
    assert_near(piece.area(), 70.0 * 40.0 - 12.6, 30.0);
    assert_eq!(piece.operation(), Some(0));

    let late = report(&part, [lap(), drilled(70.0, -8.2)]);
    size_of(&late, FaultKind::LoosePiece, 1);
    assert_eq!(late.faults()[0].move_index(), lap().next_index());

    let rough = mill().hop(11.9, 11.9).z(-THROUGH).frame([11.9, 11.9], [88.1, 58.1]).hop(0.0, 0.0);
    size_of(&report(&part, [drilled(70.0, -8.2), rough, lap()]), FaultKind::LoosePiece, 0);
}

#[test]
fn an_open_edge_must_be_cut_to_its_corners_and_is_entered_through_air() {
    let limits = Limits::default().with_ramp_angle(3.0);
    let step =
        milling(Feature::pocket(area([0.0, 0.0], [5.0, 70.0]), 2.0, 6.0)).with_limits(1, limits);
    let part = stock().with_operation(step);
    let to = |y: f64| report(&part, [Pen::new(1, 6.0, 2.0, -4.0).z(-2.0).to(2.0, y)]);
    assert_eq!(to(70.0).faults(), []);
    // The cutter is 5 mm in stock and 1 mm in the air.
    assert_near(to(70.0).load().peak_engagement(), (-2.0_f64 / 3.0).acos().to_degrees(), 0.01);
    assert_eq!(to(70.0).straight_plunges(), 0);
    size_of(&to(67.0), FaultKind::Uncut, 0);
}

#[test]
fn a_profile_may_not_cut_into_the_part_beside_it() {
    let beside = Feature::outside(area([90.0, 20.0], [96.0, 40.0]), THROUGH, 6.0);
    let part = stock().with_operation(milling(outline())).with_operation(milling(beside));
    let down = mill().hop(88.0, 12.0).z(-1.0).to(88.0, 58.0);
    assert_near(only(&report(&part, [down]), FaultKind::Gouge).size(), 1.0, 0.01);
}

#[test]
fn a_relief_may_and_must_be_cut() {
    let (from, to) = (Coord { x: 28.0, y: 28.0 }, Coord { x: 27.121, y: 27.121 });
    let recessed = Feature::pocket(area([25.0, 25.0], [50.0, 35.0]), 2.0, 6.0);
    let part = stock().with_operation(milling(recessed.with_relief(from, to)));
    let relieved = |by: f64| {
        report(&part, [recess(-2.0).hop(from.x, from.y).z(-2.0).to(to.x - by, to.y - by)])
    };
    assert_eq!(relieved(0.0).faults(), []);
    size_of(&relieved(0.1), FaultKind::Gouge, 0);
    size_of(&relieved(-0.1), FaultKind::Uncut, 0);
}

#[test]
fn each_operation_has_its_own_limits_once_its_moves_are_known() {
    let recess_of = |x: f64, feed: f64| {
        let limits = Limits::default().with_feed(feed);
        milling(Feature::pocket(area([x, 25.0], [x + 25.0, 35.0]), 2.0, 6.0)).with_limits(1, limits)
    };
    let pen = recess(-2.0).hop(58.0, 28.0).z(-2.0).frame([58.0, 28.0], [77.0, 32.0]);
    let (fast, slow) = (recess_of(25.0, 1000.0), recess_of(55.0, 500.0));
    let unknown = stock().with_operation(fast.clone()).with_operation(slow.clone());
    assert_eq!(report(&unknown, [pen.clone()]).faults(), []);
    let second = recess(-2.0).next_index().unwrap();
    let known = stock()
        .with_operation(fast.with_first_move(0))
        .with_operation(slow.with_first_move(second));
    size_of(&report(&known, [pen]), FaultKind::Crash, 1);
}

#[test]
fn a_cut_out_too_small_for_the_cutter_is_named() {
    let walls: LineString = area([15.0, 15.0], [85.0, 55.0]).0[0].exterior().clone();
    let feature = Feature::outside(pocket(walls, vec![circle(40.0, 30.0, 2.0)]), THROUGH, 6.0);
    let part = stock().with_operation(milling(feature.with_tabs(Tabs::count(2, 2.0, 6.0))));
    let report = report(&part, [cut_out(-THROUGH, -4.0, 6.0)]);
    assert_eq!(report.faults(), []);
    let [hole] = report.uncut_features() else { panic!("{:?}", report.uncut_features()) };
    assert_near(hole.fitting_diameter(), 4.0, 0.01);
}

#[test]
fn a_part_that_makes_no_sense_is_refused() {
    let nowhere = Feature::hole(Coord { x: f64::NAN, y: 0.0 }, 4.0, 1.0);
    for (part, expected) in [
        (Part::new(0.0), "thickness"),
        (stock().with_outline(MultiPolygon::empty()), "empty"),
        (stock().with_operation(milling(nowhere)), "XNaN"),
        (plate(Tabs::count(2, THICKNESS, 6.0)), "tab height"),
    ] {
        let error = check_part(&part, &path(sound_pens())).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_round_cut_out_frees_its_slug_unless_it_is_too_small_to_have_one() {
    for (radius, slug) in [(15.0, Some(9.0)), (8.0, Some(2.0)), (5.5, None)] {
        let window = Feature::inside(pocket(circle(50.0, 35.0, radius), vec![]), THROUGH, 6.0);
        let top = Pen::new(1, 6.0, 47.0 + radius, 35.0).z(0.0);
        let turn = |pen: Pen, z: f64| pen.round([50.0, 35.0], z);
        let helix = [-3.0, -THROUGH, -THROUGH].into_iter().fold(top, turn);
        let report = report(&stock().with_operation(milling(window)), [helix]);
        assert_eq!(report.faults(), []);
        assert_eq!(report.loose_pieces().len(), usize::from(slug.is_some()));
        for (piece, slug) in report.loose_pieces().iter().zip(slug) {
            assert_near((piece.area() / std::f64::consts::PI).sqrt(), slug, 0.1);
            assert_eq!(piece.move_index(), 3);
        }
    }
}
