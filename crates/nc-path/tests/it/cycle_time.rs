use std::f64::consts::{SQRT_2, TAU};

use nc_path::{Feed, Machine, Move, Operation, Point, Tool, Toolpath, Turn};

use crate::assert_near;

/// 1200 mm/min.
const SPEED: f64 = 20.0;
const FEED: Feed = Feed::PerMinute(60.0 * SPEED);
/// The default machine's, in X and Y.
const ACCELERATION: f64 = 500.0;

fn to(x: f64, y: f64) -> Move {
    Move::line(Point::new(x, y, 0.0), FEED)
}

fn operation(moves: impl IntoIterator<Item = Move>) -> Operation {
    let mut operation = Operation::new(Tool::flat(1, 6.0), 1000.0, Point::default());
    operation.extend(moves);
    operation
}

fn time_on(machine: Machine, moves: impl IntoIterator<Item = Move>) -> f64 {
    machine.cycle_time(&Toolpath::from_iter([operation(moves)]))
}

fn time(moves: impl IntoIterator<Item = Move>) -> f64 {
    time_on(Machine::default(), moves)
}

/// From rest to rest, for a move long enough to reach its speed.
fn trapezium(length: f64, speed: f64, acceleration: f64) -> f64 {
    length / speed + speed / acceleration
}

#[test]
fn a_long_move_cruises_and_a_short_one_never_does() {
    assert_near(time([to(100.0, 0.0)]), trapezium(100.0, SPEED, ACCELERATION), 1e-12);
    assert_near(time([to(0.0, 0.2)]), 2.0 * (0.2 / ACCELERATION).sqrt(), 1e-12);
}

#[test]
fn each_axis_keeps_to_its_own_limits() {
    let machine = Machine::default().with_rapid([6000.0, 3000.0, 600.0]);
    let machine = machine.with_acceleration([400.0, 800.0, 50.0]);
    let rapid = |x, y, z| time_on(machine, [Move::rapid(Point::new(x, y, z))]);
    assert_near(rapid(300.0, 0.0, 0.0), trapezium(300.0, 100.0, 400.0), 1e-12);
    assert_near(rapid(0.0, 0.0, -30.0), trapezium(30.0, 10.0, 50.0), 1e-12);
    // Y limits the speed, and X the acceleration.
    assert_near(rapid(300.0, 400.0, 0.0), trapezium(500.0, 50.0 / 0.8, 400.0 / 0.6), 1e-12);
    let plunge = Move::line(Point::new(0.0, 0.0, -30.0), FEED);
    assert_eq!(time_on(machine, [plunge]), rapid(0.0, 0.0, -30.0));
}

#[test]
fn the_look_ahead_has_no_limit() {
    // Braking takes 0.4 mm, which is 400 of the longer pieces and 40,000 of the shorter.
    for piece in [1e-3, 1e-5] {
        let pieces = (1..=100_000).map(|i| to(piece * f64::from(i), 0.0));
        assert_near(time(pieces), trapezium(piece * 1e5, SPEED, ACCELERATION), 1e-9);
    }
}

#[test]
fn cutting_a_line_into_pieces_costs_nothing() {
    let pieces = (0..=1000).flat_map(|i| [to(f64::from(i) / 100.0, f64::from(i) / 100.0); 2]);
    assert_near(time(pieces), trapezium(10.0 * SQRT_2, SPEED, ACCELERATION * SQRT_2), 1e-9);
}

#[test]
fn a_reversal_is_a_stop() {
    assert_near(time([to(50.0, 0.0), to(0.0, 0.0)]), 2.0 * time([to(50.0, 0.0)]), 1e-9);
}

#[test]
fn a_corner_is_taken_at_the_speed_of_a_circle_that_keeps_to_the_deviation() {
    for deviation in [0.01, 0.1] {
        let radius = deviation / (SQRT_2 - 1.0);
        let lost = (SPEED - (ACCELERATION * radius).sqrt()).powi(2) / (ACCELERATION * SPEED);
        let machine = Machine::default().with_junction_deviation(deviation);
        let expected = trapezium(100.0, SPEED, ACCELERATION) + lost;
        assert_near(time_on(machine, [to(50.0, 0.0), to(50.0, 50.0)]), expected, 1e-12);
    }
}

#[test]
fn the_machine_brakes_before_a_slower_feed() {
    let moves = [to(50.0, 0.0), to(100.0, 0.0).with_feed(Feed::PerMinute(300.0))];
    let ramps = (SPEED + 15.0 * 15.0 / SPEED + 5.0) / (2.0 * ACCELERATION);
    assert_near(time(moves), 50.0 / SPEED + 50.0 / 5.0 + ramps, 1e-12);
}

#[test]
fn a_wide_circle_or_helix_runs_at_its_feed() {
    for z in [0.0, -3.0] {
        let turn = Move::arc(Point::new(0.0, 0.0, z), [10.0, 0.0], Turn::Clockwise, FEED);
        assert_near(time([turn]), trapezium((10.0 * TAU).hypot(z), SPEED, ACCELERATION), 0.001);
    }
}

/// Chords that stray by e meet at corners that allow v² = a r δ / e, where a is from one to √2
/// times an axis's.
#[test]
fn a_tight_circle_is_held_back_by_its_corners() {
    let machine = Machine::default().with_junction_deviation(0.001);
    let turn = Move::arc(Point::default(), [0.2, 0.0], Turn::Clockwise, FEED);
    let slowest = 100.0 * TAU * 0.2 / (ACCELERATION * 0.2).sqrt();
    assert!((slowest / 1.25..slowest).contains(&time_on(machine, [turn; 100])));
}

#[test]
fn inverse_time_takes_what_it_asks_for() {
    let turn = to(0.0, 0.0).with_feed(Feed::InverseTime(30.0)).with_rotary(90.0);
    assert_near(time([turn, to(100.0, 0.0)]), 2.0 + time([to(100.0, 0.0)]), 1e-12);
}

#[test]
fn operations_add_up_and_nothing_takes_no_time() {
    let both = Toolpath::from_iter([operation([to(10.0, 0.0)]), operation([to(10.0, 0.0)])]);
    assert_eq!(Machine::default().cycle_time(&both), 2.0 * time([to(10.0, 0.0)]));
    assert_eq!((time([]), time([to(0.0, 0.0)])), (0.0, 0.0));
}

#[test]
fn an_exact_stop_brakes_even_where_the_path_runs_straight_on() {
    let mut operation = Operation::new(Tool::flat(1, 6.0), 1000.0, Point::default());
    let feed = Feed::PerMinute(600.0);
    operation.extend([10.0, 20.0, 30.0].map(|x| Move::line(Point::new(x, 0.0, 0.0), feed)));
    // Each move takes 1 s at 10 mm/s, and 10 / 500 s more for starting and stopping.
    assert_near(Machine::default().with_exact_stop(true).operation_time(&operation), 3.06, 1e-9);
}
