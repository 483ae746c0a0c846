use nc_path::{Feed, Hole, Machine, Move, Operation, Point, Shape, Tool, Turn};

const BOTTOM: Point = Point::new(10.0, 0.0, -5.0);

fn drilled(hole: Hole, height: f64) -> Operation {
    let start = Point::new(0.0, 0.0, height);
    let mut operation = Operation::new(Tool::drill(1, 6.0, 90.0), 2000.0, start);
    operation.drill(hole);
    operation
}

fn heights(operation: &Operation) -> Vec<f64> {
    operation.moves().iter().map(|motion| (motion.end().z * 1e3).round() / 1e3).collect()
}

#[test]
fn pecks_are_measured_from_the_retract_height() {
    let operation = drilled(Hole::new(BOTTOM, 1.0, 100.0).with_peck(2.5), 5.0);
    assert_eq!(heights(&operation), [5.0, 1.0, -1.5, 1.0, -1.246, -4.0, 1.0, -3.746, -5.0, 5.0]);
    assert_eq!(operation.holes().map(|(moves, _)| moves.len()).collect::<Vec<_>>(), [10]);
}

#[test]
fn a_drill_below_the_retract_height_rises_before_it_crosses() {
    let operation = drilled(Hole::new(BOTTOM, 2.0, 100.0), 1.0);
    assert_eq!(heights(&operation), [2.0, 2.0, -5.0, 2.0]);
    assert_eq!(operation.moves()[0].end(), Point::new(0.0, 0.0, 2.0));
}

#[test]
fn a_dwell_adds_its_seconds() {
    let time = |hole| Machine::default().operation_time(&drilled(hole, 5.0));
    let hole = Hole::new(BOTTOM, 1.0, 100.0);
    assert!((time(hole.with_dwell(1.5)) - time(hole) - 1.5).abs() < 1e-9);
}

#[test]
fn a_right_angled_point_is_as_long_as_its_radius() {
    assert!((Tool::drill(1, 6.0, 90.0).tip_length() - 3.0).abs() < 1e-12);
}

#[test]
fn translating_moves_holes_and_arc_centres_too() {
    let mut operation = drilled(Hole::new(BOTTOM, 1.0, 100.0), 5.0);
    let turn = Turn::Clockwise;
    operation.push(Move::arc(operation.end(), [0.0, 0.0], turn, Feed::PerMinute(100.0)));
    let moved = operation.translated([1.0, 2.0, 12.0]);
    let holes: Vec<_> = moved.holes().map(|(_, hole)| hole).collect();
    assert_eq!(holes, [Hole::new(Point::new(11.0, 2.0, 7.0), 13.0, 100.0)]);
    assert_eq!(moved.moves()[4].shape(), Shape::Arc { centre: [1.0, 2.0], turn });
    assert_eq!(heights(&moved), [17.0, 13.0, 7.0, 17.0, 17.0]);
}
