use cut_check::Limits;
use nc_path::{Feed, Role, Segment, Shape};
use pocket_path::{Cutter, Direction, Options, Warning, plan};
use spline_eqd::Region;

use crate::scene::*;

/// How far the cutter's centre is from the walls, at many places along `segments`.
fn clearances(region: &Region, segments: &[Segment]) -> Vec<f64> {
    let places = segments.iter().flat_map(|s| [0.0, 0.3, 0.5, 0.8].map(|t| s.point_at(t)));
    places.map(|place| length(to_wall(region, place))).collect()
}

#[test]
fn roughing_leaves_between_the_least_and_the_most_allowance() {
    for (least, most) in [(0.3, 0.3), (0.3, 0.35), (0.2, 0.8)] {
        let options = six().with_allowance(least).with_allowance_max(most).with_rough_only(true);
        let pocket = held_to(to_depth(DEPTH).with_wall_stock(most), &plate(), &options).0;
        let band = 3.0 + least - 0.006..3.0 + most + 0.006;
        assert!(
            clearances(&plate(), &with_role(&pocket, Role::Wall)).iter().all(|c| band.contains(c))
        );
        let low: Vec<_> = pocket.toolpath().segments().filter(|s| s.end().z < 0.0).collect();
        assert!(clearances(&plate(), &low).iter().all(|&clearance| clearance > band.start));
    }
}

#[test]
fn the_outer_wall_and_the_islands_are_both_cut_in_the_chosen_direction() {
    let plate = plate();
    for (direction, side) in [(Direction::Climb, -1.0), (Direction::Conventional, 1.0)] {
        let pocket = sound(&plate, &six().with_allowance(0.3).with_direction(direction)).0;
        for (role, clearance) in [(Role::Wall, 3.31), (Role::Finish, 3.01)] {
            let mut beside = with_role(&pocket, role);
            beside.retain(|segment| length(to_wall(&plate, segment.point_at(0.5))) < clearance);
            for segment in &beside {
                let (ahead, wall) = (heading(segment, 0.5), to_wall(&plate, segment.point_at(0.5)));
                assert!((ahead.x * wall.y - ahead.y * wall.x) * side > 2.9);
            }
            assert!(beside.iter().map(Segment::length).sum::<f64>() > 380.0);
        }
    }
}

#[test]
fn a_contour_is_led_into_and_out_of_by_tangent_arcs_and_overlaps() {
    let disc = region([circle(0.0, 0.0, 20.0)]);
    let (pocket, report) = sound(&disc, &six().with_allowance(0.3));
    let finish = with_role(&pocket, Role::Finish);
    for pair in finish.windows(2) {
        assert!(length(heading(&pair[0], 1.0) - heading(&pair[1], 0.0)) < 0.01);
    }
    let [lead_in, lap @ .., lead_out] = &finish[..] else { panic!() };
    assert!(lead_in.motion().shape() != Shape::Line && lead_out.motion().shape() != Shape::Line);
    assert!([lead_in.start(), lead_out.end()].iter().all(|&end| length(flat(end)) < 16.7));
    let overlap = lap.iter().map(Segment::length).sum::<f64>() - std::f64::consts::TAU * 17.0;
    assert!((0.3..1.5).contains(&overlap));
    assert_eq!(report.entries(), 1);
}

#[test]
fn the_second_cutter_clears_necks_and_small_rooms_within_its_own_limits() {
    let region = hourglass().union(&region([rect(0, 40, 20, 5)]));
    let small = Cutter::new(2.0).with_stepdown(0.7).with_feed(200.0).with_link_feed(900.0);
    let limits = Limits::default().with_stepdown(0.7).with_feed(200.0);
    for allowance in [0.0, 0.3, 1.5] {
        let options = six().with_allowance(allowance).with_finisher(small);
        let (pocket, report) = held_to(to_depth(DEPTH).with_limits(2, limits), &region, &options);
        assert_eq!(report.straight_plunges(), 0);
        assert_eq!(pocket.unreached().len(), 12);
        assert!(pocket.unreached().iter().all(|corner| corner.area() < 0.22));
    }
}

#[test]
fn a_floor_allowance_is_left_by_roughing_and_taken_by_finishing() {
    let options = six().with_floor_allowance(0.25).with_finisher(Cutter::new(4.0));
    let pocket = sound(&plate(), &options).0;
    let lowest =
        pocket.toolpath().operations().iter().map(|operation| {
            operation.segments().map(|segment| segment.end().z).fold(0.0, f64::min)
        });
    assert_eq!(lowest.collect::<Vec<_>>(), [-2.75, -3.0]);
}

#[test]
fn the_feed_is_slower_wherever_the_cutter_is_at_full_width() {
    let options = Options::new(Cutter::new(6.0).with_full_width_feed(250.0), DEPTH);
    let (pocket, report) = sound(&comb(), &options);
    let mut slow: Vec<_> = pocket.toolpath().segments().collect();
    slow.retain(|s| s.motion().feed() == Feed::PerMinute(250.0) && s.start().z == s.end().z);
    let share = slow.iter().map(Segment::length).sum::<f64>() / report.full_width_length();
    assert!((0.95..1.4).contains(&share), "{share}");
}

/// A bore of 22 mm, with 0.2 mm left for finishing.
fn bore(depth: f64) -> (Region, Options) {
    (region([circle(0.0, 0.0, 11.0)]), Options::new(Cutter::new(6.0), depth).with_allowance(0.2))
}

#[test]
fn one_cutter_roughs_in_levels_and_finishes_in_one_slow_lap() {
    let (bore, options) = bore(9.0);
    let slow = Cutter::new(6.0).with_stepdown(9.0).with_feed(200.0).with_rpm(14_000.0);
    let pocket = plan(&bore, &options.with_finishing_settings(slow)).unwrap();
    let [roughing, finishing] = pocket.toolpath().operations() else { panic!() };
    assert_eq!((finishing.tool(), finishing.rpm()), (roughing.tool(), 14_000.0));
    let lap = with_role(&pocket, Role::Finish);
    assert_eq!(heights(&lap), [-9.0]);
    assert!(lap.iter().all(|segment| segment.motion().feed() == Feed::PerMinute(200.0)));

    let rough = Limits::default().with_stepdown(3.0).with_wall_allowance(0.2);
    let first_move = roughing.moves().len();
    let check = to_depth(9.0).with_limits(1, rough);
    let check = check.with_limits_from(first_move, 1, Limits::default().with_feed(200.0));
    assert!(
        cut_check::check(bore.as_multi_polygon(), pocket.toolpath(), &check).unwrap().is_sound()
    );
}

#[test]
fn a_neck_that_roughing_skipped_is_not_slotted_at_the_finishing_depth() {
    let rooms = region([rect(0, 0, 30, 30), rect(45, 0, 30, 30)]);
    let rooms = rooms.union(&region([rect(10, 10, 50, 7)]));
    let options = Options::new(Cutter::new(6.0), 9.0).with_allowance(0.6);
    let options = options.with_finishing_settings(Cutter::new(6.0).with_stepdown(9.0));
    let pocket = plan(&rooms, &options).unwrap();
    // Only the outer 1.4 mm of the cutter may meet stock that is higher than the roughing's levels.
    let check = to_depth(9.0).with_limits(1, Limits::default().with_stepdown(3.0).with_skin(1.4));
    let report = cut_check::check(rooms.as_multi_polygon(), pocket.toolpath(), &check).unwrap();
    assert_eq!(report.faults(), []);
}

#[test]
fn a_spring_pass_is_one_more_lap_at_the_full_depth() {
    let (bore, options) = bore(6.0);
    let laps = |options: Options| {
        let pocket = held_to(to_depth(6.0), &bore, &options).0;
        let mut on_wall = with_role(&pocket, Role::Finish);
        on_wall.retain(|segment| length(flat(segment.point_at(0.5))) > 7.99);
        [-3.0, -6.0].map(|z| {
            let level = on_wall.iter().filter(|segment| segment.end().z == z);
            (level.map(Segment::length).sum::<f64>() / (std::f64::consts::TAU * 8.0)).floor()
        })
    };
    assert_eq!(laps(options.clone()), [1.0, 1.0]);
    assert_eq!(laps(options.clone().with_spring_pass(true)), [1.0, 2.0]);
    assert_eq!(laps(options.with_spring_pass(true).with_allowance(0.0)), [0.0, 1.0]);
}

#[test]
fn a_fit_moves_every_wall_by_its_amount() {
    let drawn = region([circle(0.0, 0.0, 20.0), circle(0.0, 0.0, 5.0)]);
    for fit in [-0.3, 0.05] {
        let fitted = region([circle(0.0, 0.0, 20.0 + fit), circle(0.0, 0.0, 5.0 - fit)]);
        let pocket = plan(&drawn, &six().with_allowance(0.2).with_fit(fit)).unwrap();
        let check = to_depth(DEPTH).with_tolerance(0.01);
        let is_sound = |walls: &Region| {
            cut_check::check(walls.as_multi_polygon(), pocket.toolpath(), &check)
                .unwrap()
                .is_sound()
        };
        assert!(is_sound(&fitted) && !is_sound(&drawn));
        assert_eq!(pocket.warnings(), []);
    }
}

#[test]
fn a_fit_that_changes_the_shape_is_reported() {
    let thin_island = region([rect(0, 0, 40, 30), rect(10, 14, 20, 1)]);
    let pocket = plan(&thin_island, &six().with_fit(0.6)).unwrap();
    assert!(pocket.warnings().iter().any(|warning| matches!(warning, Warning::Fit { .. })));
    let closed = plan(&thin_island, &six().with_fit(-20.0)).unwrap_err().to_string();
    assert!(closed.starts_with("fit cannot be -20: that closes the whole pocket"), "{closed}");
}
