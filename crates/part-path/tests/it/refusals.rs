//! Jobs that cannot be cut as they are described.

use part_path::{
    Bore, Corners, Drill, Error, ErrorKind, Face, Hole, Operation, Pocket, Profile, Stock, Tabs,
    Work,
};
use pocket_path::{Cutter, Options};

use crate::scene::*;

fn refusal(operations: &[Operation]) -> Error {
    part_path::plan(&Stock::new(10.0), operations).unwrap_err()
}

fn square(options: Options) -> Profile {
    Profile::new([ring(0.0, 0.0, 40.0, 40.0)], options)
}

#[test]
fn each_slip_is_named_with_its_operation() {
    let hole = |diameter| [Hole::circle((5.0, 5.0), diameter)];
    let rough = to_depth(3.0).with_allowance(0.5).with_rough_only(true);
    let crossed = vec![(0.0, 0.0), (9.0, 9.0), (9.0, 0.0), (0.0, 9.0)];
    let fine = Options::new(Cutter::new(6.0).with_stepdown(1e-9), 5.0);
    let cases: [(Work, &str); 17] = [
        (Drill::new(5.0, hole(5.1)).into(), "is 5.100 mm across, and the drill is 5.000 mm"),
        (Drill::new(5.0, []).into(), "no contour"),
        (Drill::new(5.0, [Hole::point((f64::NAN, 0.0))]).into(), "x cannot be NaN"),
        (Drill::new(5.0, hole(5.0)).with_peck(0.0).into(), "peck cannot be 0"),
        (Drill::new(5.0, hole(5.0)).with_depth(15.0).into(), "would cut the bed"),
        (Bore::new(hole(5.0), to_depth(3.0)).into(), "the cutter needs 6.000 mm"),
        (Bore::new([Hole::point((0.0, 0.0))], to_depth(3.0)).into(), "no diameter to bore"),
        (Bore::new(hole(20.0), fine.clone()).into(), "moves, and the limit is"),
        (square(fine).into(), "moves, and the limit is"),
        (Face::new(to_depth(1.0)).into(), "outline is not known"),
        (Pocket::new(block(0.0, 0.0, 5.0, 5.0), to_depth(3.0)).into(), "nothing can be cut"),
        (square(to_depth(10.3)).into(), "would cut the bed"),
        (square(rough).with_corners(Corners::Dogbone).into(), "cut to size"),
        (square(to_depth(3.0)).with_open_lines([crossed.clone().into()]).into(), "is open"),
        (Profile::new([crossed.into()], to_depth(3.0)).into(), "cross at (4.500, 4.500)"),
        (square(to_depth(10.0)).with_tabs(Tabs::count(2).with_height(10.0)).into(), "tab-height"),
        (square(to_depth(10.0)).with_tabs(Tabs::at([(20.0, 20.0).into()])).into(), "on no contour"),
    ];
    for (work, words) in cases {
        let first = Operation::new(Drill::new(3.0, [Hole::point((-50.0, 0.0))]));
        let error = refusal(&[first, Operation::new(work)]);
        assert!(error.to_string().contains(words), "{error}");
        assert_eq!(error.operation(), Some(1));
    }
}

#[test]
fn parts_that_are_too_close_are_shown() {
    let tip = || vec![(44.0, 25.0), (70.0, 10.0), (70.0, 40.0)].into();
    let together = Profile::new([ring(0.0, 0.0, 40.0, 40.0), tip()], to_depth(3.0));
    let beside = square(to_depth(3.0)).with_neighbours(region([tip()]));
    let apart = [square(to_depth(3.0)), Profile::new([tip()], to_depth(3.0))].map(Operation::new);
    for operations in [&[Operation::new(together)][..], &[Operation::new(beside)], &apart] {
        let error = refusal(operations);
        assert!(
            matches!(error.kind(), ErrorKind::TooClose { gap: 4.0, needed: 6.0, .. }),
            "{error}"
        );
        assert_eq!(error.place(), Some((44.0, 25.0).into()));
    }
    let nested = Profile::new(
        [ring(0.0, 0.0, 60.0, 60.0), ring(10.0, 10.0, 50.0, 50.0), ring(15.0, 20.0, 40.0, 40.0)],
        to_depth(3.0),
    );
    assert!(matches!(
        refusal(&[Operation::new(nested)]).kind(),
        ErrorKind::TooClose { gap: 5.0, .. }
    ));
}

#[test]
fn a_piece_that_is_loose_cannot_be_worked_on_but_one_with_tabs_can() {
    let drill = Operation::new(Drill::new(3.0, [Hole::point((20.0, 20.0))]));
    let error = refusal(&[Operation::new(square(to_depth(10.2))), drill.clone()]);
    assert!(matches!(error.kind(), ErrorKind::LoosePiece { .. }));
    let held = Operation::new(square(to_depth(10.2)).with_tabs(Tabs::count(2)));
    assert!(part_path::plan(&Stock::new(10.0), &[held, drill]).is_ok());
}

#[test]
fn tools_must_agree_and_be_long_enough() {
    let drill = |diameter| Operation::new(Drill::new(diameter, [Hole::point((0.0, 0.0))]));
    for (operations, words) in [
        (
            [drill(3.0).with_tool_number(4), drill(5.0).with_tool_number(4)],
            "that is the 3 mm drill",
        ),
        ([drill(3.0).with_tool_number(4), drill(3.0).with_tool_number(5)], "already has 4"),
        (
            [drill(3.0), Operation::new(square(to_depth(9.0))).with_flute_length(8.0)],
            "9.000 mm deep",
        ),
    ] {
        let error = refusal(&operations);
        assert!(error.to_string().contains(words) && error.operation() == Some(1), "{error}");
    }
}
