//! The plunge feed, the ramp angle and the full-width feed.

use std::f64::consts::TAU;

use cut_check::{FaultKind, Limits, Report};
use nc_path::Feed;

use crate::scene::*;

fn report(pen: Pen, limits: Limits) -> Report {
    check(&pocket(rectangle(200.0, 100.0), vec![]), pen, &options(9.0, limits))
}

fn at_the_top() -> Pen {
    Pen::new(1, 6.0, 50.0, 50.0).z(0.0)
}

#[test]
fn a_plunge_is_held_to_the_plunge_feed_only_where_it_meets_stock() {
    let limits = Limits::default().with_plunge_feed(200.0);
    let slow = at_the_top().at(Feed::PerMinute(200.0)).z(-2.0);
    assert_eq!(of_kind(&report(slow.clone(), limits), FaultKind::PlungeFeed), []);

    let again = slow.hop(50.0, 50.0).z(-2.0);
    assert_eq!(of_kind(&report(again.clone(), limits), FaultKind::PlungeFeed), []);

    let deeper = again.next_index();
    let fault = only(&report(again.z(-2.1), limits), FaultKind::PlungeFeed);
    assert_eq!((fault.size(), fault.move_index()), (1000.0, deeper));
}

#[test]
fn the_plunge_feed_limits_the_downward_part_of_a_ramp() {
    // Three down in five along the slope: 600 mm/min downward.
    let ramp = || at_the_top().ramp(54.0, 50.0, -3.0);
    let held_to = |feed| report(ramp(), Limits::default().with_plunge_feed(feed));
    assert_eq!(of_kind(&held_to(600.0), FaultKind::PlungeFeed), []);
    assert_near(only(&held_to(590.0), FaultKind::PlungeFeed).size(), 600.0, 1e-9);
}

#[test]
fn ramps_and_helices_are_held_to_the_ramp_angle() {
    let limits = Limits::default().with_ramp_angle(3.0);
    for (degrees, faults) in [(3.0_f64, 0), (3.2, 1)] {
        let slope = degrees.to_radians().tan();
        let ramp = at_the_top().ramp(70.0, 50.0, -20.0 * slope);
        let helix = at_the_top().round([48.0, 50.0], -2.0 * TAU * slope);
        for pen in [ramp, helix] {
            let found = of_kind(&report(pen, limits), FaultKind::RampAngle);
            assert_eq!(found.len(), faults, "{degrees}");
            found.iter().for_each(|fault| assert_near(fault.size(), degrees, 1e-6));
        }
    }
}

#[test]
fn rounding_is_excused_but_short_moves_hide_no_steep_ramp() {
    let limits = Limits::default().with_ramp_angle(3.0);
    for (degrees, is_fault) in [(3.0_f64, false), (4.0, true)] {
        let step = |pen: Pen, i: u32| {
            let run = f64::from(i) * 0.01;
            pen.ramp(50.0 + run, 50.0, -(run * degrees.to_radians().tan() * 1e3).round() / 1e3)
        };
        let found =
            of_kind(&report((1..=300).fold(at_the_top(), step), limits), FaultKind::RampAngle);
        assert_eq!(!found.is_empty(), is_fault, "{degrees}");
    }
}

#[test]
fn a_very_tight_helix_may_have_the_pitch_of_a_wider_one() {
    let pitch = TAU * 0.75 * 3.0_f64.to_radians().tan();
    for (drop, faults) in [(pitch, 0), (1.2 * pitch, 1)] {
        let helix = at_the_top().round([49.9, 50.0], -drop);
        let report = report(helix, Limits::default().with_ramp_angle(3.0));
        assert_eq!(of_kind(&report, FaultKind::RampAngle).len(), faults);
    }
}

#[test]
fn a_tight_helix_of_chords_is_judged_as_its_arcs_are_but_a_short_zigzag_is_not() {
    let pitch = TAU * 0.75 * 3.0_f64.to_radians().tan();
    let is_steep = |radius: f64, sides: u32, pitch: f64| {
        let chord = |pen: Pen, i: u32| {
            let turns = f64::from(i) / f64::from(sides);
            let (sin, cos) = (TAU * turns).sin_cos();
            let round = |value: f64| (value * 1e3).round() / 1e3;
            let (x, y) = (50.0 + radius * (cos - 1.0), 50.0 + radius * sin);
            pen.ramp(round(x), round(y), round(-pitch * turns))
        };
        let pen = (1..=4 * sides).fold(at_the_top(), chord);
        let report = report(pen, Limits::default().with_ramp_angle(3.0));
        !of_kind(&report, FaultKind::RampAngle).is_empty()
    };
    for (radius, sides) in [(0.5, 24), (0.025, 6)] {
        assert!(!is_steep(radius, sides, pitch), "{radius}");
        assert!(is_steep(radius, sides, 1.2 * pitch), "{radius}");
    }
    assert!(is_steep(0.5, 2, pitch));
}

#[test]
fn a_straight_plunge_is_over_the_ramp_angle_unless_it_is_allowed() {
    let (limits, plunge) = (Limits::default().with_ramp_angle(3.0), || at_the_top().z(-1.0));
    assert_eq!(only(&report(plunge(), limits), FaultKind::RampAngle).size(), 90.0);
    let limits = limits.with_straight_plunges();
    assert_eq!(of_kind(&report(plunge(), limits), FaultKind::RampAngle), []);
    let steep_through_air = plunge().to(60.0, 50.0).hop(50.0, 50.0).ramp(55.0, 50.0, -1.0);
    assert_eq!(of_kind(&report(steep_through_air, limits), FaultKind::RampAngle), []);
}

#[test]
fn a_slot_is_held_to_the_full_width_feed_and_a_row_beside_it_is_not() {
    let limits = Limits::default().with_full_width_feed(400.0);
    let slot = at_the_top().at(Feed::PerMinute(400.0)).z(-1.0).to(90.0, 50.0).to(90.0, 53.0);
    let row = slot.at(CUT).to(52.0, 53.0);
    assert_eq!(of_kind(&report(row.clone(), limits), FaultKind::FullWidthFeed), []);

    let beyond = row.next_index();
    let fault = only(&report(row.to(30.0, 53.0), limits), FaultKind::FullWidthFeed);
    assert_eq!((fault.size(), fault.move_index()), (1000.0, beyond));
}

#[test]
fn a_ramp_and_a_chain_of_short_moves_are_slots_too() {
    let limits = Limits::default().with_full_width_feed(400.0);
    only(&report(at_the_top().ramp(90.0, 50.0, -1.0), limits), FaultKind::FullWidthFeed);
    let chain =
        (1..50).fold(at_the_top().z(-1.0), |pen, i| pen.to(50.0 + 0.1 * f64::from(i), 50.0));
    only(&report(chain, limits), FaultKind::FullWidthFeed);
}

#[test]
fn a_steady_load_holds_the_rate_of_removal_on_ramps_too() {
    let limits = Limits::default().with_stepover(3.0).with_steady_load();
    for (feed, faults) in [(500.0, 0), (520.0, 1)] {
        let start = || at_the_top().at(Feed::PerMinute(feed));
        for pen in [start().z(-1.0).to(90.0, 50.0), start().ramp(90.0, 50.0, -1.0)] {
            let found = of_kind(&report(pen, limits), FaultKind::RemovalRate);
            assert_eq!(found.len(), faults);
            found.iter().for_each(|fault| assert_near(fault.size(), 104.0, 0.01));
        }
    }
}

#[test]
fn a_tool_may_have_other_limits_from_some_move_on() {
    let pen = at_the_top().z(-1.0).to(60.0, 50.0).to(70.0, 50.0).to(80.0, 50.0);
    let options =
        options(9.0, Limits::default()).with_limits_from(4, 1, Limits::default().with_feed(500.0));
    let report = check(&pocket(rectangle(200.0, 100.0), vec![]), pen, &options);
    assert_eq!(only(&report, FaultKind::Crash).move_index(), Some(4));
}
