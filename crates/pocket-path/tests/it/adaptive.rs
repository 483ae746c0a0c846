//! Adaptive clearing, held to its bound by `cut-check`.

use std::f64::consts::TAU;

use cut_check::{Limits, Report};
use fastrand::Rng;
use geo_types::{Coord, LineString};
use nc_path::{Feed, Role, Segment};
use pocket_path::{Cutter, Direction, Entry, Error, Options, Pattern, Pocket, Warning, plan};
use spline_eqd::{Region, Vector};

use crate::scene::{
    DEPTH, circle, heading, heights, hourglass, plate, rect, region, ring, to_depth, with_role,
};

/// The cutters' feed, which is their default.
const FEED: f64 = 600.0;

fn adaptive(cutter: Cutter) -> Options {
    Options::new(cutter, DEPTH).with_pattern(Pattern::Adaptive)
}

fn six() -> Options {
    adaptive(Cutter::adaptive(6.0))
}

fn straight_cut(cutter: Cutter) -> f64 {
    (1.0 - 2.0 * cutter.stepover() / cutter.diameter()).acos().to_degrees()
}

fn checked(region: &Region, options: &Options) -> Result<(Pocket, Report), Error> {
    let pocket = plan(region, options)?;
    let mut check = to_depth(options.depth()).with_tolerance(0.01);
    for (tool, cutter) in
        (1..).zip([Some(options.rougher()), options.second_cutter()].into_iter().flatten())
    {
        let limits = Limits::default().with_feed(FEED).with_stepdown(cutter.stepdown());
        let limits =
            limits.with_stepover(cutter.stepover()).with_engagement_bound(straight_cut(cutter));
        check = check.with_limits(tool, limits).with_smallest_diameter(cutter.diameter());
    }
    let report = cut_check::check(region.as_multi_polygon(), pocket.toolpath(), &check).unwrap();
    Ok((pocket, report))
}

/// The plan, which leaves nothing, gouges nothing, and is slowed wherever it passes its bound.
fn bounded(region: &Region, options: &Options) -> (Pocket, Report) {
    let (pocket, report) = checked(region, options).unwrap();
    assert_eq!(report.faults(), [], "{options:?}");
    (pocket, report)
}

fn slowed_length(report: &Report) -> f64 {
    report.slowed().iter().map(|cut| cut.length()).sum()
}

fn rounded_plate() -> Region {
    plate().offset(-5.0, 0.001).unwrap().offset(5.0, 0.001).unwrap()
}

#[test]
fn with_round_corners_no_move_passes_the_bound_or_has_a_kink() {
    for direction in [Direction::Climb, Direction::Conventional] {
        let pocket = region([circle(0.0, 0.0, 30.0), circle(8.0, 3.0, 9.0)]);
        let (pocket, report) = bounded(&pocket, &six().with_direction(direction));
        assert!(report.slowed().is_empty() && pocket.warnings().is_empty());
        assert!((50.0..53.7).contains(&report.load().peak_engagement()));
        assert_eq!(report.entries(), 1);
        let wanted = f64::from(direction == Direction::Conventional);
        assert!((report.load().conventional_share() - wanted).abs() < 0.02);

        let is_down = |segment: &Segment| segment.start().z.max(segment.end().z) < 0.0;
        let down: Vec<Segment> = pocket.toolpath().segments().filter(is_down).collect();
        for pair in down.windows(2) {
            let kink = heading(&pair[0], 1.0).turn_to(heading(&pair[1], 0.0)).to_degrees();
            assert!(kink.abs() < 3.0, "{kink}° at {:?}", pair[0].end());
        }
    }
}

#[test]
fn a_round_pocket_is_one_spiral() {
    let (_, report) = bounded(&region([circle(0.0, 0.0, 25.0)]), &six());
    assert!(report.idle_length() < 0.06 * report.length(), "{}", report.idle_length());
}

#[test]
fn only_the_tips_of_sharp_corners_are_slowed() {
    let (pocket, report) = bounded(&plate(), &six());
    assert!(slowed_length(&report) < 0.6, "{:?}", report.slowed());
    assert!(!pocket.warnings().iter().any(|warning| matches!(warning, Warning::Slowed { .. })));
}

#[test]
fn returns_are_lifted_and_run_at_the_link_feed() {
    let (pocket, _) = bounded(&plate(), &six());
    let long = |link: &Segment| link.length() > 10.0;
    let returns: Vec<Segment> = with_role(&pocket, Role::Link).into_iter().filter(long).collect();
    assert!(returns.len() > 20);
    for link in returns {
        assert_eq!(link.motion().feed(), Feed::PerMinute(3.0 * FEED));
        assert!((0.01..0.2).contains(&(link.point_at(0.5).z + DEPTH)), "{link:?}");
    }
}

#[test]
fn a_neck_is_looped_if_it_can_be_and_else_slowed_and_reported() {
    let (_, report) = bounded(&hourglass(), &adaptive(Cutter::adaptive(4.6)));
    assert!(slowed_length(&report) < 1.0);

    let (pocket, report) = bounded(&hourglass(), &adaptive(Cutter::adaptive(5.0)));
    let slowed = pocket.warnings().iter().find(|warning| matches!(warning, Warning::Slowed { .. }));
    let Some(&Warning::Slowed { length, place, .. }) = slowed else { panic!("no warning") };
    assert!((15.0..19.0).contains(&length), "{length}");
    assert!(place.distance((37.5, 22.5).into()) < 1.0, "{place:?}");
    assert_eq!(report.entries(), 1);
}

#[test]
fn cutting_both_ways_saves_returns() {
    let idle = |both_ways| bounded(&rounded_plate(), &six().with_both_ways(both_ways)).1;
    let (one_way, both_ways) = (idle(false), idle(true));
    assert!(both_ways.idle_length() < 0.9 * one_way.idle_length());
    assert!(
        one_way.load().conventional_share() < 0.01 && both_ways.load().conventional_share() > 0.05
    );
}

#[test]
fn every_entry_works_on_several_levels() {
    let pocket = region([rect(0, 0, 30, 20)]);
    let options = adaptive(Cutter::adaptive(6.0).with_stepdown(1.0));
    let at = |x, y| options.clone().with_entry_points([Coord { x, y }]);
    let entries =
        [Entry::Helix, Entry::Ramp, Entry::Plunge].map(|entry| options.clone().with_entry(entry));
    let others =
        [at(20.0, 9.0), at(3.0, 3.0), at(10.0, 3.0), options.clone().with_ramp_angle(30.0)];
    for options in entries.iter().chain(&others) {
        let (pocket, report) = bounded(&pocket, options);
        assert_eq!(heights(&with_role(&pocket, Role::Wall)), [-1.0, -2.0, -3.0]);
        assert_eq!(report.entries(), 1);
    }
}

#[test]
fn a_hole_or_a_slot_with_no_room_for_loops_is_still_cut() {
    for pocket in
        [circle(0.0, 0.0, 3.02), circle(0.0, 0.0, 3.4), rect(0, 0, 30, 6), rect(0, 0, 6, 6)]
    {
        assert_eq!(bounded(&region([pocket]), &six()).1.entries(), 1);
    }
}

#[test]
fn finishing_keeps_the_bound_too() {
    let with_allowances = |options: Options| options.with_allowance(0.2).with_floor_allowance(0.1);
    bounded(&region([rect(0, 0, 30, 20)]), &with_allowances(six()).with_allowance_max(0.4));
    let two_cutters = adaptive(Cutter::adaptive(8.0)).with_finisher(Cutter::adaptive(3.0));
    bounded(&hourglass(), &with_allowances(two_cutters.clone()));

    // The second cutter goes only into the eight corners and the neck, and slots in neither.
    let (pocket, report) = bounded(&hourglass(), &two_cutters);
    let is_cutting = |segment: &Segment| segment.motion().feed() == Feed::PerMinute(FEED);
    let cutting: f64 =
        pocket.toolpath().operations()[1].segments().filter(is_cutting).map(|s| s.length()).sum();
    assert!((150.0..450.0).contains(&cutting) && slowed_length(&report) < 2.0, "{cutting}");
}

#[test]
fn a_stepover_past_half_the_diameter_is_refused() {
    let refusal = plan(&plate(), &adaptive(Cutter::new(6.0).with_stepover(3.1))).unwrap_err();
    assert!(refusal.to_string().contains("at most half the diameter, 3 mm"), "{refusal}");
}

/// A few round, upright and pointed shapes, less a few smaller ones. Whole millimetres make slots
/// exactly as wide as the cutter, and walls that touch.
fn random_pocket(rng: &mut Rng) -> Region {
    let mut shape = |size: i32| {
        let (x, y) = (rng.i32(0..30), rng.i32(0..20));
        let middle = Coord { x: f64::from(x), y: f64::from(y) };
        let ring: LineString = match rng.u8(..3) {
            0 => rect(x, y, rng.i32(2..2 * size), rng.i32(2..size)),
            1 => circle(middle.x, middle.y, f64::from(rng.i32(1..size)) * 0.7),
            _ => {
                let count = rng.u8(3..12);
                let corner = |i| {
                    middle
                        + Coord::heading(TAU * f64::from(i) / f64::from(count))
                            * f64::from(size)
                            * (0.3 + 0.7 * rng.f64())
                };
                (0..count).map(corner).collect()
            }
        };
        region([ring])
    };
    let rooms = (0..3).fold(Region::default(), |all, _| all.union(&shape(22)));
    (0..3).fold(rooms, |all, _| all.difference(&shape(6)))
}

/// Plans the pocket of each seed, and gives what went wrong with any.
fn failures(seeds: std::ops::Range<u64>) -> Vec<String> {
    let failure = |seed: u64| {
        let mut rng = Rng::with_seed(seed);
        let (pocket, diameter) = (random_pocket(&mut rng), [4.0, 6.0, 8.0][rng.usize(..3)]);
        let share = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5][seed as usize % 6];
        let mut options = adaptive(Cutter::adaptive(diameter).with_stepover(share * diameter))
            .with_direction(if rng.bool() { Direction::Climb } else { Direction::Conventional })
            .with_both_ways(rng.u8(..4) == 0)
            .with_entry(if rng.u8(..4) == 0 { Entry::Plunge } else { Entry::Helix });
        if rng.u8(..4) == 0 {
            options = options.with_finisher(Cutter::adaptive(diameter / 2.0));
        }
        match checked(&pocket, &options) {
            Ok((_, report)) => report.faults().first().map(|fault| format!("seed {seed}: {fault}")),
            Err(Error::NothingToCut { .. }) => None,
            Err(error) => Some(format!("seed {seed}: {error}")),
        }
    };
    seeds.filter_map(failure).collect()
}

#[test]
fn random_pockets_are_cleared_within_the_bound() {
    assert_eq!(failures(0..12), [""; 0]);
}

#[test]
fn a_wall_whose_thin_strips_are_all_in_necks_still_gets_its_lap() {
    assert_eq!([failures(118..119), failures(125..126)].concat(), [""; 0]);
}

#[test]
fn a_lead_beside_an_obtuse_corner_keeps_off_the_next_wall() {
    assert_eq!(failures(340..341), [""; 0]);
}

#[test]
fn the_first_tiny_move_out_of_a_plunged_hole_is_slowed_as_a_slot() {
    assert_eq!(failures(64..65), [""; 0]);
}

#[test]
fn a_finishing_lap_is_slowed_before_it_meets_a_thick_allowance_head_on() {
    let notched = region([ring(&[(0, 0), (12, 0), (12, 9), (7, 5), (0, 9)])]);
    let (_, report) = bounded(&notched, &adaptive(Cutter::adaptive(3.0)).with_allowance(1.0));
    assert!(slowed_length(&report) > 1.0);
}

/// `ADAPTIVE_SEEDS=100..600` chooses other seeds.
#[test]
#[ignore = "takes minutes"]
fn many_random_pockets_are_cleared_within_the_bound() {
    let seeds = std::env::var("ADAPTIVE_SEEDS").unwrap_or_else(|_| "12..512".to_owned());
    let (first, last) = seeds.split_once("..").expect("two numbers, as in 100..600");
    assert_eq!(failures(first.parse().unwrap()..last.parse().unwrap()), [""; 0]);
}
