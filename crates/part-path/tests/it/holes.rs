//! Drilling and boring, and the tools that they use.

use nc_path::{Role, Shape, Turn};
use part_path::{Bore, Drill, Hole, Operation, Stock, Warning};
use pocket_path::{Cutter, Direction};
use spline_eqd::Vector;

use crate::scene::*;

const ROUND_ORIGIN: [f64; 4] = [-20.0, -20.0, 20.0, 20.0];

fn bore(diameter: f64, options: pocket_path::Options) -> Bore {
    Bore::new([Hole::circle((0.0, 0.0), diameter)], options)
}

#[test]
fn a_through_hole_has_its_full_size_at_the_underside() {
    let drill = Drill::new(10.0, [Hole::circle((0.0, 0.0), 10.0)]).with_tip_angle(90.0);
    let part = plan(&Stock::new(8.0), [drill.with_peck(2.0).with_dwell(0.5).into()]);
    let (_, hole) = part.toolpath().operations()[0].holes().next().unwrap();
    // A 90° point is as long as the drill's radius.
    assert!((hole.bottom().z + 8.0 + 0.2 + 5.0).abs() < 1e-9);
    assert_eq!((hole.peck(), hole.dwell()), (Some(2.0), 0.5));
}

#[test]
fn shuffled_holes_are_drilled_once_each_in_a_short_order() {
    let grid = (0..60).map(|i| Hole::point((f64::from(i % 10) * 10.0, f64::from(i / 10) * 10.0)));
    let mut holes: Vec<Hole> = grid.clone().chain(grid.take(5)).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut holes);
    let part = plan(&Stock::new(8.0), [Drill::new(3.0, holes).into()]);
    let places: Vec<_> =
        part.toolpath().operations()[0].holes().map(|(_, hole)| plan_view(hole.bottom())).collect();
    let length: f64 = places.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    // No order of 60 holes that are 10 mm apart is shorter than 590 mm.
    assert_eq!(places.len(), 60);
    assert!(length < 1.1 * 590.0, "{length}");
}

#[test]
fn a_hole_starts_from_its_counterbore_and_is_left_out_off_the_stock() {
    let stock = Stock::new(10.0).with_outline(block(-20.0, -20.0, 20.0, 20.0));
    let drill = Drill::new(5.0, [(0.0, 0.0), (15.0, 0.0), (30.0, 0.0)].map(Hole::point));
    let part = plan(&stock, [bore(12.0, to_depth(4.0)).into(), drill.into()]);
    let holes = part.toolpath().operations()[1].holes();
    assert_eq!(holes.map(|(_, hole)| hole.retract()).collect::<Vec<_>>(), [-3.0, 1.0]);
    assert!(matches!(part.steps()[1].warnings(), [Warning::HoleInAir { .. }]));
}

#[test]
fn bores_of_every_size_are_cut_to_size_with_no_core() {
    let finished = to_depth(7.0).with_allowance(0.3).with_floor_allowance(0.2);
    for options in [to_depth(7.0), finished.clone(), finished.with_finisher(Cutter::new(4.0))] {
        for diameter in [6.3, 8.0, 11.4, 12.0, 13.0, 30.0] {
            let part = plan(&Stock::new(10.0), [bore(diameter, options.clone()).into()]);
            let (probe, radius) = (Probe::new(part.toolpath()), diameter / 2.0);
            for share in (0..40).map(|i| f64::from(i) / 39.0) {
                let (sin, cos) = (17.0 * share).sin_cos();
                let at = |radius: f64| (radius * cos, radius * sin);
                probe.assert_depth(at(share * (radius - 0.002)), 7.0);
                probe.assert_depth(at(radius - 0.002), 7.0);
                probe.assert_depth(at(radius + 0.002), 0.0);
            }
            assert!(!probe.meets_stock(ROUND_ORIGIN, rushes), "{diameter}");
            assert_eq!(part.warnings().count(), 0);
        }
    }
}

#[test]
fn a_hole_just_wider_than_the_cutter_is_one_helix_in_the_chosen_direction() {
    for (direction, sense) in
        [(Direction::Climb, Turn::CounterClockwise), (Direction::Conventional, Turn::Clockwise)]
    {
        let part =
            plan(&Stock::new(10.0), [bore(6.05, to_depth(8.0).with_direction(direction)).into()]);
        let entries: Vec<_> = with_role(part.toolpath(), Role::Entry).collect();
        assert!(entries.windows(2).all(|pair| pair[0].end() == pair[1].start()));
        assert!(
            entries.iter().all(
                |arc| matches!(arc.motion().shape(), Shape::Arc { turn, .. } if turn == sense)
            )
        );
        assert!((2..250).contains(&entries.len()), "{}", entries.len());
    }
}

#[test]
fn a_hole_as_wide_as_the_cutter_is_plunged_with_a_warning() {
    let part = plan(&Stock::new(10.0), [bore(6.0, to_depth(5.0)).into()]);
    Probe::new(part.toolpath()).assert_depth((2.99, 0.0), 5.0);
    assert!(matches!(part.steps()[0].warnings(), [Warning::Plunge { .. }]));
}

#[test]
fn a_tool_keeps_its_number_and_the_others_take_the_free_ones() {
    let drill =
        |diameter: f64| Operation::new(Drill::new(diameter, [Hole::point((30.0, diameter))]));
    let operations = [
        drill(6.0),
        Operation::new(bore(9.0, to_depth(2.0))).with_name("seat"),
        drill(4.0),
        Operation::new(bore(8.0, to_depth(4.0))).with_tool_number(1).with_flute_length(20.0),
    ];
    let part = part_path::plan(&Stock::new(10.0), &operations).unwrap();
    let runs = part.toolpath().operations();
    assert_eq!(runs.iter().map(|run| run.tool().number()).collect::<Vec<_>>(), [2, 1, 3, 1]);
    assert_eq!(part_path::tools(&operations).unwrap()[2], [runs[2].tool()]);
    assert_eq!((runs[1].name(), runs[1].tool().flute_length()), (Some("seat"), Some(20.0)));
}
