use std::f64::consts::PI;

use cut_check::{FaultKind, Limits, Report};
use geo_types::{LineString, MultiPolygon, Rect};

use crate::plate;
use crate::scene::*;

fn report(region: &MultiPolygon, pen: Pen) -> Report {
    check(region, pen, &options(2.0, Limits::default()))
}

/// A 6 mm cutter round a pocket 100 mm long, whose two rows are `gap` more than a diameter apart.
fn two_rows(gap: f64, angle: f64, shift: f64) -> Report {
    let (sin, cos) = angle.sin_cos();
    let ring = |inset: f64| {
        let [right, top] = [100.0 - inset, 12.0 + gap - inset];
        [(inset, inset), (right, inset), (right, top), (inset, top), (inset, inset)]
            .map(|(x, y)| (shift + x * cos - y * sin, shift + x * sin + y * cos))
    };
    let [(x, y), corners @ ..] = ring(3.0);
    let pen = corners.iter().fold(Pen::new(1, 6.0, x, y).z(-2.0), |pen, &(x, y)| pen.to(x, y));
    report(&pocket(ring(0.0).into_iter().collect(), vec![]), pen)
}

#[test]
fn a_hair_between_rows_is_found_in_any_direction_and_far_from_the_origin() {
    for (angle, shift) in [(0.0, 0.0), (0.3, 0.0), (PI / 4.0, -50.0), (PI / 2.0, 0.0), (1.0, 5e6)] {
        assert_eq!(two_rows(0.0, angle, shift).uncut_area(), 0.0);
        assert_eq!(two_rows(0.03, angle, shift).uncut_area(), 0.0);
        assert!(only(&two_rows(0.041, angle, shift), FaultKind::Uncut).size() > 0.088);
        assert_near(only(&two_rows(1.04, angle, shift), FaultKind::Uncut).size(), 88.0, 0.8);
    }
}

#[test]
fn a_stud_is_found_with_its_place_and_area() {
    let pen = Pen::new(1, 6.0, 3.0, 3.0).z(-2.0).frame([3.0, 3.0], [9.5, 9.5]);
    let fault = only(&report(&pocket(rectangle(12.5, 12.5), vec![]), pen), FaultKind::Uncut);
    assert_near(fault.size(), 0.46 * 0.46, 0.01);
    assert_near(fault.place().x, 6.25, 0.25);
    assert_near(fault.place().y, 6.25, 0.25);
    assert!(matches!(fault.move_index(), Some(2..=5)));
}

#[test]
fn a_slot_as_wide_as_the_cutter_is_sound() {
    let pen = Pen::new(1, 6.0, 3.0, 3.0).z(-2.0).to(57.0, 3.0);
    assert_eq!(report(&pocket(rectangle(60.0, 6.0), vec![]), pen).faults(), []);
}

#[test]
fn a_level_above_the_floor_leaves_all_that_is_in_reach() {
    let pen = Pen::new(1, 6.0, 3.0, 3.0).z(-1.99).frame([3.0, 3.0], [57.0, 9.0]);
    let fault = only(&report(&pocket(rectangle(60.0, 12.0), vec![]), pen), FaultKind::Uncut);
    assert_near(fault.size(), 59.96 * 11.96 - (4.0 - PI) * 9.0, 0.7);
    assert_eq!(fault.move_index(), None);
}

#[test]
fn corners_count_once_a_smaller_cutter_could_reach_them() {
    let region = pocket(rectangle(60.0, 12.0), vec![]);
    let rough = Pen::new(1, 6.0, 3.0, 3.0).z(-2.0).frame([3.0, 3.0], [57.0, 9.0]);
    let options = options(2.0, Limits::default());
    assert_eq!(check(&region, rough.clone(), &options).faults(), []);

    let corners = check(&region, rough.clone(), &options.clone().with_smallest_diameter(3.0));
    assert_eq!(of_kind(&corners, FaultKind::Uncut).len(), 4);
    assert_near(corners.uncut_area(), (4.0 - PI) * (9.0 - 2.25), 0.7);

    let finish = Pen::new(2, 3.0, 1.5, 1.5).z(-2.0).frame([1.5, 1.5], [58.5, 10.5]);
    assert_eq!(cut_check::check(&region, &path([rough, finish]), &options).unwrap().faults(), []);
}

#[test]
fn a_room_behind_a_neck_counts_only_if_the_cutter_fits_in_it() {
    let left_in_room = |side: f64| {
        let (far, top) = (22.0 + side, 2.0 + side);
        let wall = [(0.0, 0.0), (12.0, 0.0), (12.0, 2.0), (far, 2.0), (far, top), (22.0, top)];
        let rest = [(22.0, 4.0), (12.0, 4.0), (12.0, 12.0), (0.0, 12.0)];
        let pen = Pen::new(1, 6.0, 3.0, 3.0).z(-2.0).frame([3.0, 3.0], [9.0, 9.0]);
        let pen = pen.to(9.0, 3.0).to(9.17, 3.0);
        report(&pocket(wall.into_iter().chain(rest).collect::<LineString>(), vec![]), pen)
            .uncut_area()
    };
    assert!(left_in_room(5.9) < 0.01);
    assert_near(left_in_room(6.05), PI * 9.0, 0.4);
}

#[test]
fn roughing_alone_may_leave_its_allowances_and_no_more() {
    let ring = pocket(circle(0.0, 0.0, 10.0), vec![]);
    let rough = |stock: f64, z| {
        let pen = Pen::new(1, 6.0, 2.0, 0.0).z(z).round([0.0, 0.0], z);
        let pen = pen.to(7.0 - stock, 0.0).round([0.0, 0.0], z);
        check(
            &ring,
            pen,
            &options(2.0, Limits::default()).with_wall_stock(0.5).with_floor_stock(0.2),
        )
    };
    assert_eq!(rough(0.3, -1.8).faults(), []);
    assert_eq!(rough(0.5, -1.8).faults(), []);
    assert_near(only(&rough(0.6, -1.8), FaultKind::Uncut).size(), 0.065 * 2.0 * PI * 9.45, 0.35);
    assert!(rough(0.5, -1.7).uncut_area() > 280.0);
}

#[test]
fn a_small_cutter_in_a_large_frame_leaves_only_the_side_that_it_skips() {
    let island = Rect::new((1.1, 1.1), (998.9, 998.9)).to_polygon().exterior().clone();
    let region = pocket(rectangle(1000.0, 1000.0), vec![island]);
    let inner = Pen::new(1, 1.0, 0.6, 0.6).z(-2.0).frame([0.6, 0.6], [999.4, 999.4]);
    assert_eq!(report(&region, inner.clone().frame([0.5, 0.5], [999.5, 999.5])).uncut_area(), 0.0);
    let skipping = inner.to(0.5, 0.5).to(999.5, 0.5).to(999.5, 999.5).to(0.5, 999.5);
    assert_near(only(&report(&region, skipping), FaultKind::Uncut).size(), 64.0, 5.0);
}

#[test]
fn a_plate_of_islands_is_sound_and_the_same_on_any_number_of_threads() {
    let (region, path) = (plate::region(6, 2), plate::path(6, 2, 3));
    let limits = Limits::default().with_stepdown(1.0);
    let on_threads = |count, depth| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        pool.install(|| cut_check::check(&region, &path, &options(depth, limits)).unwrap())
    };
    assert_eq!(on_threads(1, 3.0).faults(), []);
    assert_eq!(on_threads(1, 4.0), on_threads(3, 4.0));
}

#[test]
fn a_plunge_clears_a_hole_that_is_barely_wider_than_the_cutter() {
    let drilled = |radius, z| {
        report(&pocket(circle(0.0, 0.0, radius), vec![]), Pen::new(1, 6.0, 0.0, 0.0).z(z))
    };
    assert_eq!(drilled(3.025, -2.0).faults(), []);
    assert_near(drilled(3.025, -1.9).uncut_area(), PI * 9.0, 0.4);
    assert_near(drilled(3.2, -2.0).uncut_area(), PI * (3.184 * 3.184 - 3.016 * 3.016), 0.1);
}

#[test]
fn a_skin_on_the_wall_and_one_on_an_island_are_two_faults() {
    let mut pen = Pen::new(1, 6.0, 13.2, 0.0).z(-2.0);
    for radius in [13.2, 17.0, 21.0, 26.8] {
        pen = pen.to(radius, 0.0).round([0.0, 0.0], -2.0);
    }
    let report = report(&pocket(circle(0.0, 0.0, 30.0), vec![circle(0.0, 0.0, 10.0)]), pen);
    assert_eq!(report.faults().len(), 2, "{:?}", report.faults());
    for (fault, radius) in report.faults().iter().zip([29.9, 10.1]) {
        assert_near(fault.place().x.hypot(fault.place().y), radius, 0.1);
        // The tolerance is forgiven on both sides.
        assert_near(fault.size(), 2.0 * PI * radius * 0.165, 0.05 * radius);
    }
}

#[test]
fn a_lap_round_an_island_hides_no_stock_in_a_bay_of_that_island() {
    // The bay is 1 mm wide and 2 mm deep, and the cutter that is to reach it is narrower than that.
    let mut island = circle(30.0, 30.0, 10.0).0;
    island.retain(|vertex| vertex.x < 30.0 || (vertex.y - 30.0).abs() > 0.5);
    island.splice(0..0, [(39.98, 29.5), (38.0, 29.5), (38.0, 30.5), (39.98, 30.5)].map(Into::into));
    let region = pocket(circle(30.0, 30.0, 16.0), vec![island.into()]);
    let lap =
        Pen::new(1, 6.0, 30.0 + 13.0 * 0.6, 30.0 + 13.0 * 0.8).z(-1.0).round([30.0, 30.0], -1.0);
    let options = options(1.0, Limits::default()).with_smallest_diameter(0.1);
    let fault = only(&check(&region, lap, &options), FaultKind::Uncut);
    assert_near(fault.size(), 1.9, 0.1);
}
