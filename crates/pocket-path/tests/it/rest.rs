//! What the second cutter does where roughing has left no allowance.

use cut_check::{Limits, Report};
use geo_types::Coord;
use nc_path::{Feed, Role, Segment};
use pocket_path::{Cutter, Direction, Options, Pocket};
use spline_eqd::Region;

use crate::scene::*;

/// A 10 mm cutter, and then a 3 mm one on two levels.
fn ten_then_three() -> Options {
    Options::new(Cutter::new(10.0).with_stepdown(DEPTH), DEPTH).with_finisher(Cutter::new(3.0))
}

fn planned(region: &Region, options: &Options) -> (Pocket, Report) {
    let limits = Limits::default().with_stepdown(1.5).with_feed(600.0).with_stepover(1.5);
    held_to(to_depth(DEPTH).with_limits(2, limits), region, options)
}

/// T2's level moves on the floor.
fn on_floor(pocket: &Pocket) -> Vec<Segment> {
    let is_on_floor = |s: &Segment| s.start().z == -DEPTH && s.end().z == -DEPTH;
    pocket.toolpath().operations()[1].segments().filter(is_on_floor).collect()
}

/// The length of those on which T2 touches a wall.
fn length_on_walls(region: &Region, pocket: &Pocket) -> f64 {
    let touches = |s: &&Segment| length(to_wall(region, s.point_at(0.5))) < 1.51;
    on_floor(pocket).iter().filter(touches).map(Segment::length).sum()
}

#[test]
fn it_touches_a_wall_only_where_the_first_cutter_did_not() {
    let rectangle = region([rect(0, 0, 80, 50)]);
    for direction in [Direction::Climb, Direction::Conventional] {
        let pocket = planned(&rectangle, &ten_then_three().with_direction(direction)).0;
        // On each of the eight walls of the corners, T2 gets 5 − 1.5 mm farther than T1.
        let on_walls = length_on_walls(&rectangle, &pocket);
        assert!((8.0 * 3.3..8.0 * 3.7).contains(&on_walls), "{on_walls}");
    }
}

#[test]
fn it_has_nothing_to_do_where_the_first_cutter_reached_everything() {
    let ring = region([circle(0.0, 0.0, 30.0), circle(0.0, 0.0, 8.0)]);
    assert_eq!(planned(&ring, &ten_then_three()).0.toolpath().operations().len(), 1);
}

#[test]
fn it_peels_a_corner_and_does_not_slot_into_it() {
    let wedge = region([ring(&[(0, 0), (70, -20), (70, 20)])]);
    for direction in [Direction::Climb, Direction::Conventional] {
        let (pocket, report) = planned(&wedge, &ten_then_three().with_direction(direction));
        let first = pocket.toolpath().operations()[0].moves().len();
        let moves = pocket.toolpath().segments().zip(report.engagements()).skip(first);
        let arcs: Vec<_> = moves.filter(|(s, _)| s.motion().role() == Role::Row).collect();
        assert!(arcs.len() > 20);
        // A straight pass has 90°. Following the wall into this corner would take 180°.
        assert!(arcs.iter().all(|(_, engagement)| engagement.peak() < 115.0));
        let side = if direction == Direction::Climb { 1.0 } else { -1.0 };
        let turn = |a: Coord, b: Coord| a.x * b.y - a.y * b.x;
        assert!(arcs.iter().all(|(s, _)| side * turn(heading(s, 0.4), heading(s, 0.6)) > 0.0));
    }
}

#[test]
fn it_meets_and_leaves_each_wall_on_a_tangent() {
    let rooms = hourglass();
    let moves = on_floor(&planned(&rooms, &ten_then_three()).0);
    let touches = |s: &Segment| length(to_wall(&rooms, s.point_at(0.5))) < 1.51;
    let joints: Vec<_> = moves.windows(2).filter(|p| touches(&p[0]) != touches(&p[1])).collect();
    // Eight corners and the two walls of the neck, each met once and left once.
    assert_eq!(joints.len(), 20);
    assert!(joints.iter().all(|p| length(heading(&p[0], 1.0) - heading(&p[1], 0.0)) < 0.01));
}

#[test]
fn between_corners_it_takes_the_quicker_of_the_floor_and_the_air() {
    let lifts = |side: i32, link_feed: f64| {
        let options = ten_then_three().with_finisher(Cutter::new(3.0).with_link_feed(link_feed));
        let pocket = planned(&region([rect(0, 0, side, side)]), &options).0;
        let crosses = |s: &Segment| s.motion().feed() == Feed::Rapid && s.start().z == s.end().z;
        pocket.toolpath().operations()[1].segments().filter(crosses).count()
    };
    assert_eq!((lifts(20, 1800.0), lifts(150, 700.0)), (0, 3));
}

#[test]
fn any_shape_is_left_sound() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..10 {
        let corner = |i: i32| {
            let (radius, angle) = (4.0 + 26.0 * random.f64(), f64::from(i) * 0.448);
            (radius * angle.cos(), radius * angle.sin())
        };
        let star = region([(0..14).map(corner).collect()]).union(&region([circle(0.0, 0.0, 7.0)]));
        let star = star.difference(&region([circle(12.0 * random.f64(), 9.0, 1.5)]));
        let options = ten_then_three()
            .with_allowance([0.0, 0.0, 0.2][random.usize(..3)])
            .with_floor_allowance([0.0, 0.2][random.usize(..2)])
            .with_direction([Direction::Climb, Direction::Conventional][random.usize(..2)]);
        assert_eq!(planned(&star, &options).0.toolpath().operations().len(), 2);
    }
}

#[test]
fn it_leaves_the_facets_of_a_curve_that_are_within_the_tolerance() {
    // T1 stands 3.5 × (1 ÷ cos(half the turn) − 1) farther from each corner than T2 could.
    let operations = |sides: u32| {
        let angles = (0..sides).map(|i| std::f64::consts::TAU * f64::from(i) / f64::from(sides));
        let polygon = region([angles.map(|a| (30.0 * a.cos(), 30.0 * a.sin())).collect()]);
        planned(&polygon, &ten_then_three()).0.toolpath().operations().len()
    };
    assert_eq!([operations(48), operations(24)], [1, 2]);
}
