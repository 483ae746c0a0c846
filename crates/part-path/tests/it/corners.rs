//! Dog-bones and T-bones.

use std::f64::consts::SQRT_2;

use geo_types::LineString;
use part_path::{Corners, Pocket, Profile, Side, Stock};
use pocket_path::Cutter;

use crate::scene::*;

const EVERYWHERE: [f64; 4] = [-1e3, -1e3, 1e3, 1e3];

#[test]
fn a_dogbone_is_the_least_that_lets_a_square_part_in() {
    let two_cutters = to_depth(7.0).with_allowance(0.3).with_finisher(Cutter::new(4.0));
    for (options, radius) in [(two_cutters, 2.0), (to_depth(7.0), 3.0)] {
        let pocket = Pocket::new(block(0.0, 0.0, 40.0, 12.0), options.clone());
        let profile = Profile::new([ring(0.0, 0.0, 40.0, 12.0)], options).with_side(Side::Inside);
        for work in [
            profile.with_corners(Corners::Dogbone).into(),
            pocket.with_corners(Corners::Dogbone).into(),
        ] {
            let part = plan(&Stock::new(10.0), [work]);
            let probe = Probe::new(part.toolpath());
            probe.assert_depths([0.0, 0.0, 40.0, 3.0], |_, _| Some(7.0));
            probe.assert_depths([0.0, 9.0, 40.0, 12.0], |_, _| Some(7.0));
            // The cutter's centre is on the bisector, one radius from the corner.
            let centre = radius / SQRT_2;
            probe.assert_depth((centre, centre - radius + 0.01), 7.0);
            probe.assert_depth((centre, centre - radius - 0.01), 0.0);
            probe.assert_depth((-0.01, -0.01), 0.0);
            assert!(!probe.meets_stock(EVERYWHERE, rushes));
            assert_eq!(part.warnings().count(), 0);
        }
    }
}

#[test]
fn a_t_bone_keeps_the_shorter_wall_straight() {
    for width in [6.0, 12.0, 40.0] {
        let pocket = Pocket::new(block(0.0, 0.0, 40.0, width), to_depth(5.0));
        let part = plan(&Stock::new(10.0), [pocket.with_corners(Corners::TBone).into()]);
        let probe = Probe::new(part.toolpath());
        probe.assert_depths([0.0, 0.0, 40.0, width], |_, _| Some(5.0));
        probe.assert_depths([-3.0, -3.0, 0.0, width + 3.0], |_, _| Some(0.0));
        probe.assert_depth((3.0, -2.99), 5.0);
        probe.assert_depth((37.0, width + 2.99), 5.0);
    }
}

#[test]
fn only_the_inside_corners_of_the_solid_are_relieved() {
    let ell: LineString =
        vec![(0.0, 0.0), (50.0, 0.0), (50.0, 20.0), (20.0, 20.0), (20.0, 50.0), (0.0, 50.0)].into();
    let profile = Profile::new([ell, circle(100.0, 0.0, 10.0)], to_depth(3.0));
    let notch = Pocket::new(block(-50.0, 10.0, -30.0, 30.0), to_depth(3.0));
    let stock = Stock::new(10.0).with_outline(block(-50.0, -50.0, 150.0, 100.0));
    let part = plan(
        &stock,
        [
            profile.with_corners(Corners::Dogbone).into(),
            notch.with_corners(Corners::Dogbone).into(),
        ],
    );
    let corners = |step: usize| -> Vec<(f64, f64)> {
        part.steps()[step]
            .reliefs()
            .iter()
            .map(|relief| relief.corner())
            .map(|c| (c.x.round(), c.y.round()))
            .collect()
    };
    assert_eq!(corners(0), [(20.0, 20.0)]);
    assert_eq!(corners(1), [(-30.0, 10.0), (-30.0, 30.0)]);
}

#[test]
fn sharp_and_blunt_corners_are_reached() {
    let points = [(0.0, 0.0), (60.0, 0.0), (25.0, 25.0), (8.0, 20.0)];
    let pocket = Pocket::new(region([points.to_vec().into()]), to_depth(3.0));
    let part = plan(&Stock::new(10.0), [pocket.with_corners(Corners::Dogbone).into()]);
    let probe = Probe::new(part.toolpath());
    for (x, y) in points {
        probe.assert_depth((x + (25.0 - x) * 0.001, y + (10.0 - y) * 0.001), 3.0);
    }
    assert_eq!(part.warnings().count(), 0);
}

#[test]
fn a_fit_moves_the_walls_and_keeps_the_dogbones() {
    for fit in [0.15, -0.15] {
        let options = to_depth(3.0).with_fit(fit);
        let pocket = Pocket::new(block(0.0, 0.0, 40.0, 12.0), options.clone());
        let profile =
            Profile::new([ring(-20.0, -20.0, 60.0, 30.0), ring(0.0, 0.0, 40.0, 12.0)], options);
        for work in [
            profile.with_corners(Corners::Dogbone).into(),
            pocket.with_corners(Corners::Dogbone).into(),
        ] {
            let part = plan(&Stock::new(10.0), [work]);
            let probe = Probe::new(part.toolpath());
            probe.assert_depth((20.0, TOLERANCE - fit), 3.0);
            probe.assert_depth((20.0, -TOLERANCE - fit), 0.0);
            // The corner of a part that fits is clear.
            probe.assert_depth((TOLERANCE - fit.min(0.0), TOLERANCE - fit.min(0.0)), 3.0);
            assert_eq!(part.steps()[0].reliefs().len(), 4);
        }
    }
}
