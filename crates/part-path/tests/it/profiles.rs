//! Profiles: sides, order, ramps, leads and finishing.

use geo_types::LineString;
use nc_path::{Role, Segment};
use part_path::{Drill, Hole, Profile, Side, Stock, Warning};
use pocket_path::{Cutter, Direction, Entry};
use spline_eqd::Vector;

use crate::scene::*;

const EVERYWHERE: [f64; 4] = [-1e3, -1e3, 1e3, 1e3];

fn sides(step: &part_path::Step) -> Vec<Side> {
    step.contours().iter().map(part_path::Contour::side).collect()
}

fn heading(segment: &Segment, from: f64) -> geo_types::Coord {
    plan_view(segment.point_at(from + 1e-6)) - plan_view(segment.point_at(from))
}

#[test]
fn nesting_decides_the_side_and_inner_contours_go_first() {
    let stock = Stock::new(5.0);
    let rings =
        [ring(0.0, 0.0, 100.0, 80.0), ring(40.0, 30.0, 60.0, 50.0), ring(20.0, 10.0, 80.0, 70.0)];
    let part = plan(&stock, [Profile::new(rings, to_depth(stock.through())).into()]);
    assert_eq!(sides(&part.steps()[0]), [Side::Outside, Side::Outside, Side::Inside]);
    let probe = Probe::new(part.toolpath());
    for (kept, cut) in [(0.01, -0.01), (19.99, 20.01), (40.01, 39.99)] {
        probe.assert_depth((kept, 40.0), 0.0);
        probe.assert_depth((cut, 40.0), 5.2);
    }
    let mut distances: Vec<i32> = with_role(part.toolpath(), Role::Entry)
        .map(|segment| (segment.end().x - 50.0).abs().max((segment.end().y - 40.0).abs()))
        .map(|distance| [20.0, 35.0].iter().filter(|&&limit| distance > limit).count() as i32)
        .collect();
    distances.dedup();
    assert_eq!(distances, [0, 1, 2]);
    assert_eq!(loose_pieces(&part).len(), 3);
}

#[test]
fn a_cut_out_is_known_by_the_outline_of_a_later_operation_but_not_by_a_groove() {
    let stock = Stock::new(5.0);
    let profile = |ring, depth| Profile::new([ring], to_depth(depth)).into();
    let part = plan(
        &stock,
        [
            profile(ring(-20.0, -20.0, 120.0, 100.0), 1.0),
            profile(ring(20.0, 10.0, 80.0, 70.0), stock.through()),
            profile(ring(0.0, 0.0, 100.0, 80.0), stock.through()),
        ],
    );
    let found: Vec<Side> = part.steps().iter().flat_map(sides).collect();
    assert_eq!(found, [Side::Outside, Side::Inside, Side::Outside]);
}

#[test]
fn a_window_is_known_by_an_outline_that_is_not_cut() {
    let others = region([ring(0.0, 0.0, 100.0, 80.0), ring(40.0, 30.0, 60.0, 50.0)]);
    let window = Profile::new([ring(20.0, 10.0, 80.0, 70.0)], to_depth(2.0));
    let part = plan(&Stock::new(5.0), [window.with_neighbours(others).into()]);
    assert_eq!(sides(&part.steps()[0]), [Side::Inside]);
}

#[test]
fn the_cutter_ramps_along_its_path_in_the_chosen_direction() {
    for (direction, sense) in [(Direction::Climb, -1.0), (Direction::Conventional, 1.0)] {
        let options = to_depth(10.0).with_direction(direction);
        let part =
            plan(&Stock::new(12.0), [Profile::new([circle(0.0, 0.0, 30.0)], options).into()]);
        let cuts: Vec<Segment> =
            part.toolpath().segments().filter(|s| s.motion().role() != Role::Air).collect();
        for cut in &cuts {
            assert!((cut.start().z - cut.end().z) / cut.length() <= 3.0_f64.to_radians().sin());
            let is_on_wall =
                [cut.start(), cut.end()].iter().all(|&end| plan_view(end).length() < 33.01);
            assert!(!is_on_wall || plan_view(cut.start()).turn_to(heading(cut, 0.0)) * sense > 0.0);
        }
        // There is no corner from the lead in to the lead out, and both end off the wall.
        assert!(
            cuts.windows(2)
                .all(|pair| heading(&pair[0], 0.999).turn_to(heading(&pair[1], 0.0)).abs() < 0.03)
        );
        for end in [cuts[0].start(), cuts[cuts.len() - 1].end()] {
            assert!(plan_view(end).length() > 33.2);
        }
        let probe = Probe::new(part.toolpath());
        for angle in 0..24 {
            let (sin, cos) = (f64::from(angle) * 15.0).to_radians().sin_cos();
            probe.assert_depth((30.01 * cos, 30.01 * sin), 10.0);
            assert!(probe.deepest_step(30.5 * cos, 30.5 * sin) <= 3.0);
        }
    }
}

#[test]
fn roughing_leaves_the_allowance_and_a_skin_for_the_finishing_lap() {
    let stock = Stock::new(8.0);
    let finisher = Cutter::new(4.0).with_stepdown(10.0);
    let options = to_depth(stock.through()).with_allowance(0.5).with_finisher(finisher);
    let part = plan(&stock, [Profile::new([ring(0.0, 0.0, 50.0, 30.0)], options).into()]);
    let roughed = Probe::new(&part.toolpath().operations()[..1].iter().cloned().collect());
    roughed.assert_depth((25.0, -0.49), 0.0);
    roughed.assert_depth((25.0, -0.51), 7.7);
    let probe = Probe::new(part.toolpath());
    probe.assert_depths([0.0, 0.0, 50.0, 30.0], |_, _| Some(0.0));
    probe.assert_depths([0.0, -3.0, 50.0, 0.0], |_, _| Some(8.2));
    assert!(!probe.meets_stock(EVERYWHERE, rushes));
    // The finisher goes round once, and on over its ramp through the skin.
    let lap: f64 = with_role(part.toolpath(), Role::Finish).map(|segment| segment.length()).sum();
    assert!((170.0..190.0).contains(&lap), "{lap}");
}

#[test]
fn a_finisher_cuts_a_hole_and_a_notch_that_the_rougher_cannot_enter() {
    let notched: LineString = vec![
        (0.0, 0.0),
        (50.0, 0.0),
        (50.0, 30.0),
        (24.0, 30.0),
        (24.0, 15.0),
        (20.0, 15.0),
        (20.0, 30.0),
        (0.0, 30.0),
    ]
    .into();
    let finisher = Cutter::new(3.0).with_stepdown(20.0);
    let options = to_depth(6.0).with_allowance(0.2).with_finisher(finisher);
    let part =
        plan(&Stock::new(8.0), [Profile::new([notched, circle(38.0, 15.0, 2.5)], options).into()]);
    let probe = Probe::new(part.toolpath());
    probe.assert_depth((38.0, 15.0), 6.0);
    probe.assert_depth((22.0, 15.1), 6.0);
    assert!(probe.deepest_step(22.0, 22.0) <= 1.5 + 1e-6);
    assert!(!probe.meets_stock(EVERYWHERE, rushes));
}

#[test]
fn lines_are_engraved_with_the_cutter_on_them() {
    let line: LineString = vec![(0.0, 0.0), (20.0, 0.0), (20.0, 10.0)].into();
    let short: LineString = vec![(0.0, 20.0), (2.0, 20.0)].into();
    let eight: LineString = vec![(40.0, 0.0), (60.0, 20.0), (60.0, 0.0), (40.0, 20.0)].into();
    for entry in [Entry::Plunge, Entry::Ramp] {
        let profile = Profile::new([eight.clone()], to_depth(5.0).with_entry(entry));
        let profile = profile.with_open_lines([line.clone(), short.clone()]).with_side(Side::On);
        let probe = Probe::new(plan(&Stock::new(8.0), [profile.into()]).toolpath());
        for place in
            [(-2.99, 0.0), (10.0, 2.99), (10.0, -2.99), (20.0, 12.99), (4.99, 20.0), (50.0, 10.0)]
        {
            probe.assert_depth(place, 5.0);
        }
        probe.assert_depth((10.0, 3.01), 0.0);
        assert_eq!(probe.meets_stock(EVERYWHERE, rushes), entry == Entry::Plunge);
    }
}

#[test]
fn parts_exactly_a_cutter_apart_share_a_kerf_and_no_lead_marks_them() {
    let rings = (0..9).map(|i| (f64::from(i % 3) * 26.0, f64::from(i / 3) * 26.0));
    let profile =
        Profile::new(rings.clone().map(|(x, y)| ring(x, y, x + 20.0, y + 20.0)), to_depth(3.0));
    let probe = Probe::new(plan(&Stock::new(8.0), [profile.into()]).toolpath());
    for (x, y) in rings {
        probe.assert_depths([x, y, x + 20.0, y + 20.0], |_, _| Some(0.0));
    }
}

#[test]
fn a_cut_out_that_is_too_small_is_named_unless_it_has_been_drilled() {
    let rings = [ring(0.0, 0.0, 40.0, 40.0), circle(20.0, 20.0, 2.0)];
    let profile = Profile::new(rings, to_depth(3.0));
    let part = plan(&Stock::new(8.0), [profile.clone().into()]);
    assert!(matches!(part.steps()[0].warnings(), [Warning::ContourTooSmall { .. }]));
    let drill = Drill::new(4.0, [Hole::point((20.0, 20.0))]);
    assert_eq!(plan(&Stock::new(8.0), [drill.into(), profile.into()]).warnings().count(), 0);
}

#[test]
fn a_spring_pass_is_one_more_lap_made_while_the_skin_still_holds_the_part() {
    let (stock, lap) = (Stock::new(6.0), std::f64::consts::TAU * 23.0);
    let laps_at = |spring_pass: bool, depth: f64| {
        let slow = to_depth(1.0).rougher().with_stepdown(10.0).with_feed(500.0);
        let options = to_depth(stock.through()).with_allowance(0.2).with_finishing_settings(slow);
        let options = options.with_spring_pass(spring_pass).with_fit(1.0);
        let part = plan(&stock, [Profile::new([circle(0.0, 0.0, 21.0)], options).into()]);
        Probe::new(part.toolpath()).assert_depth((20.01, 0.0), 6.2);
        let finishing = with_role(part.toolpath(), Role::Finish)
            .filter(|cut| (cut.end().z + depth).abs() < 1e-6);
        (finishing.map(|cut| cut.length()).sum::<f64>() / lap).round()
    };
    assert_eq!([laps_at(false, 5.7), laps_at(false, 6.2)], [0.0, 1.0]);
    assert_eq!([laps_at(true, 5.7), laps_at(true, 6.2)], [2.0, 1.0]);
}
