//! Pockets and facing: open edges, and the floors of earlier operations.

use geo_types::LineString;
use nc_path::{Feed, Role};
use part_path::{Face, Pocket, Stock, Warning};
use pocket_path::{Cutter, Pattern};

use crate::scene::*;

const PLATE: [f64; 4] = [0.0, 0.0, 60.0, 40.0];

fn plate() -> Stock {
    Stock::new(20.0).with_outline(block(0.0, 0.0, 60.0, 40.0))
}

#[test]
fn a_closed_pocket_is_the_pocket_planners_own() {
    let (shape, options) = (block(10.0, 10.0, 50.0, 30.0), to_depth(5.0).with_allowance(0.3));
    let alone = pocket_path::plan(&shape, &options).unwrap();
    let part = plan(&plate(), [Pocket::new(shape, options).into()]);
    assert_eq!(part.toolpath().operations()[0].moves(), alone.toolpath().operations()[0].moves());
}

#[test]
fn a_pocket_starts_from_the_floor_of_an_earlier_one() {
    let recess = Pocket::new(block(5.0, 5.0, 55.0, 35.0), to_depth(6.0));
    let well = Pocket::new(region([circle(30.0, 20.0, 10.0)]), to_depth(9.0));
    let part = plan(&plate(), [recess.into(), well.into()]);
    let second = part.steps()[1].toolpath();
    let cuts = second.segments().filter(|segment| segment.motion().role() != Role::Air);
    assert!(cuts.map(|segment| segment.start().z).all(|z| z <= -6.0));
    let probe = Probe::new(part.toolpath());
    probe.assert_depth((39.98, 20.0), 9.0);
    probe.assert_depth((40.02, 20.0), 6.0);
    assert!(!probe.meets_stock(PLATE, rushes));
}

#[test]
fn a_pocket_partly_over_an_earlier_one_takes_no_more_than_its_stepdown() {
    let first = Pocket::new(block(5.0, 5.0, 35.0, 35.0), to_depth(5.0));
    let second = Pocket::new(block(20.0, 12.0, 55.0, 28.0), to_depth(8.0));
    let part = plan(&plate(), [first.into(), second.into()]);
    let probe = Probe::new(part.toolpath());
    probe.assert_depths([24.0, 12.0, 51.0, 28.0], |_, _| Some(8.0));
    probe.assert_depth((45.0, 28.02), 0.0);
    assert!(probe.deepest_step(45.0, 12.5) <= 3.0 + 1e-6);
    assert!(!probe.meets_stock(PLATE, rushes));
}

#[test]
fn open_edges_are_entered_from_the_side_and_leave_no_post() {
    let finished = to_depth(7.0).with_allowance(0.4).with_floor_allowance(0.2);
    let two_cutters = finished.clone().with_finisher(Cutter::new(3.0));
    let zigzag = to_depth(7.0).with_pattern(Pattern::Zigzag);
    for options in [two_cutters, finished, zigzag, to_depth(7.0)] {
        let has_floor_pass = options.floor_allowance() > 0.0;
        let step = region([ring(0.0, 0.0, 30.0, 40.0), circle(14.0, 20.0, 5.0)]);
        let part = plan(&plate(), [Pocket::new(step, options).into()]);
        let probe = Probe::new(part.toolpath());
        probe.assert_depths([0.0, 0.0, 30.0, 40.0], |x, y| {
            let from_boss = (x - 14.0).hypot(y - 20.0) - 5.0;
            (from_boss.abs() > TOLERANCE).then_some(if from_boss > 0.0 { 7.0 } else { 0.0 })
        });
        probe.assert_depths([30.0, 0.0, 60.0, 40.0], |_, _| Some(0.0));
        assert!(has_floor_pass || !probe.meets_stock(PLATE, descends));
        assert_eq!(part.warnings().count(), 0);
    }
}

#[test]
fn a_wall_that_leaves_the_stock_at_a_sharp_angle_is_cut_to_its_tip() {
    let wedge: LineString = vec![(0.0, 0.0), (50.0, 0.0), (0.0, 12.0)].into();
    let part = plan(&plate(), [Pocket::new(region([wedge]), to_depth(3.0)).into()]);
    let probe = Probe::new(part.toolpath());
    probe.assert_depth((49.7, 0.02), 3.0);
    probe.assert_depth((50.1, 0.02), 0.0);
    probe.assert_depth((0.01, 11.97), 3.0);
    assert!(!probe.meets_stock(PLATE, descends));
}

#[test]
fn a_channel_as_wide_as_the_cutter_is_entered_from_its_end() {
    let part = plan(&plate(), [Pocket::new(block(20.0, 0.0, 26.0, 40.0), to_depth(5.0)).into()]);
    let probe = Probe::new(part.toolpath());
    probe.assert_depths([20.0, 0.0, 26.0, 40.0], |_, _| Some(5.0));
    assert!(!probe.meets_stock(PLATE, descends));
}

#[test]
fn an_edge_that_misses_the_outline_by_rounding_is_open() {
    let part = plan(&plate(), [Pocket::new(block(0.003, 10.0, 20.0, 30.0), to_depth(3.0)).into()]);
    let probe = Probe::new(part.toolpath());
    probe.assert_depth((0.001, 10.02), 3.0);
    assert!(!probe.meets_stock(PLATE, descends));
}

#[test]
fn a_smaller_cutter_goes_only_where_stock_is_left() {
    let shape = block(10.0, 5.0, 50.0, 35.0);
    let small = pocket_path::Options::new(Cutter::new(2.0), 3.0);
    let part = plan(
        &plate(),
        [Pocket::new(shape.clone(), to_depth(3.0)).into(), Pocket::new(shape, small).into()],
    );
    let second = Probe::new(part.steps()[1].toolpath());
    second.assert_depth((10.35, 5.35), 3.0);
    second.assert_depth((30.0, 20.0), 0.0);
    second.assert_depth((30.0, 5.5), 0.0);
    assert!(!Probe::new(part.toolpath()).meets_stock(PLATE, rushes));
}

#[test]
fn a_pocket_that_has_been_cut_away_says_so() {
    let deep = Pocket::new(block(5.0, 5.0, 55.0, 35.0), to_depth(4.0));
    let shallow = Pocket::new(block(20.0, 10.0, 40.0, 30.0), to_depth(2.0));
    let part = plan(&plate(), [deep.into(), shallow.into()]);
    assert_eq!(part.steps()[1].warnings(), [Warning::NothingLeft]);
}

#[test]
fn the_island_of_a_through_pocket_comes_loose() {
    let stock = Stock::new(3.0);
    let frame = region([ring(0.0, 0.0, 30.0, 30.0), ring(10.0, 10.0, 20.0, 20.0)]);
    let loose = loose_pieces(&plan(&stock, [Pocket::new(frame, to_depth(stock.through())).into()]));
    assert!(matches!(loose[..], [area] if (area - 100.0).abs() < 0.1), "{loose:?}");
}

#[test]
fn facing_takes_the_whole_top_from_outside() {
    let wide = pocket_path::Options::new(Cutter::new(6.0).with_stepover(6.0), 4.0);
    for options in [
        wide,
        to_depth(4.0).with_pattern(Pattern::OneWay),
        to_depth(4.0).with_pattern(Pattern::Rings),
        to_depth(4.0).with_floor_allowance(0.2),
        to_depth(4.0).with_angle(30.0),
    ] {
        let part = plan(&plate(), [Face::new(options).into()]);
        let probe = Probe::new(part.toolpath());
        probe.assert_depths(PLATE, |_, _| Some(4.0));
        assert!(
            !probe.meets_stock(PLATE, |ends, feed| descends(ends, feed) || feed == Feed::Rapid)
        );
    }
}

#[test]
fn a_step_is_peeled_from_its_edge_with_no_slot() {
    let part = plan(&plate(), [Pocket::new(block(0.0, 0.0, 20.0, 40.0), to_depth(3.0)).into()]);
    let crosses =
        |segment: &nc_path::Segment| (segment.start().y - 20.0) * (segment.end().y - 20.0) < 0.0;
    let passes = part.toolpath().segments().filter(|segment| segment.end().z < 0.0).filter(crosses);
    let passes: Vec<_> = passes.collect();
    // Each pass takes the cutter's edge at most one stepover further in, from the stock's edge at 0.
    let mut edge = 0.0;
    for pass in &passes {
        assert!((0.0..3.01).contains(&(pass.start().x + 3.0 - edge)), "{pass:?}");
        edge = pass.start().x + 3.0;
    }
    assert!((edge - 20.0).abs() < TOLERANCE);
    // The last climbs, with the wall on its right.
    assert!(passes[passes.len() - 1].end().y > 20.0);
}

#[test]
fn open_pockets_are_cleared_at_any_stepover_and_behind_a_neck() {
    let bottle: LineString = vec![
        (0.0, 16.0),
        (15.0, 16.0),
        (15.0, 4.0),
        (55.0, 4.0),
        (55.0, 36.0),
        (15.0, 36.0),
        (15.0, 24.0),
        (0.0, 24.0),
    ]
    .into();
    let shapes = [
        (region([bottle]), [18.0, 4.0, 52.0, 36.0]),
        (block(30.0, 10.0, 70.0, 50.0), [33.0, 10.0, 60.0, 40.0]),
        (block(15.0, 0.0, 42.0, 40.0), [15.0, 0.0, 42.0, 40.0]),
    ];
    for (shape, floor) in shapes {
        for stepover in [6.0, 4.5, 2.0] {
            let options = pocket_path::Options::new(Cutter::new(6.0).with_stepover(stepover), 3.0);
            let part = plan(&plate(), [Pocket::new(shape.clone(), options).into()]);
            let probe = Probe::new(part.toolpath());
            probe.assert_depths(floor, |_, _| Some(3.0));
            assert!(!probe.meets_stock(PLATE, descends));
        }
    }
}

#[test]
fn a_tight_fit_moves_the_walls_but_leaves_an_open_edge_open() {
    let notch = Pocket::new(block(0.0, 10.0, 20.0, 30.0), to_depth(3.0).with_fit(-0.2));
    let probe = Probe::new(plan(&plate(), [notch.into()]).toolpath());
    probe.assert_depths([0.0, 10.2, 16.0, 29.8], |_, _| Some(3.0));
    probe.assert_depths([0.0, 9.0, 16.0, 10.2], |_, _| Some(0.0));
}
