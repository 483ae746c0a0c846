//! Walls, spirals and the choice of pattern, measured by `cut-check`.

use cut_check::{Limits, Report};
use nc_path::{Machine, Role, Segment};
use pocket_path::{Cutter, Effort, Entry, Options, Pattern, Pocket, plan};
use spline_eqd::Region;

use crate::scene::*;

/// The plan, and a report with the load against a stepover of 3 mm.
fn loaded(region: &Region, options: &Options, depth: f64) -> (Pocket, Report) {
    let pocket = plan(region, options).unwrap();
    let limits = Limits::default().with_feed(600.0).with_stepover(3.0);
    let check = to_depth(depth).with_tolerance(0.01).with_limits(1, limits);
    let report = cut_check::check(region.as_multi_polygon(), pocket.toolpath(), &check).unwrap();
    assert_eq!(report.faults(), []);
    (pocket, report)
}

fn kink(before: &Segment, after: &Segment) -> f64 {
    length(heading(before, 1.0) - heading(after, 0.0))
}

/// Two rooms of 30 × 30, and between them a neck that is 9 wide and 6 long.
fn rooms() -> Region {
    region([rect(0, 0, 30, 30), rect(36, 0, 30, 30)]).union(&region([rect(20, 10, 30, 9)]))
}

#[test]
fn each_wall_takes_one_lap_that_is_met_and_left_on_a_tangent() {
    for (region, walls) in [(plate(), 3), (comb(), 1), (rooms(), 1)] {
        for pattern in [Pattern::Rings, Pattern::Zigzag, Pattern::OneWay] {
            for effort in [Effort::Quick, Effort::Normal] {
                let pocket = sound(&region, &six().with_pattern(pattern).with_effort(effort)).0;
                let moves: Vec<Segment> = pocket.toolpath().segments().collect();
                let is_wall = |segment: &Segment| segment.motion().role() == Role::Wall;
                let ends = moves.windows(2).filter(|pair| is_wall(&pair[0]) != is_wall(&pair[1]));
                let kinks: Vec<f64> = ends.map(|pair| kink(&pair[0], &pair[1])).collect();
                assert_eq!(kinks.len(), 2 * walls, "{pattern:?} {effort:?}");
                assert!(kinks.iter().all(|&kink| kink < 0.02), "{pattern:?} {effort:?} {kinks:?}");
            }
        }
    }
}

#[test]
fn nothing_but_its_lap_and_leads_comes_near_a_wall() {
    let plate = plate();
    for pattern in [Pattern::Rings, Pattern::Zigzag] {
        let moves: Vec<Segment> =
            sound(&plate, &six().with_pattern(pattern)).0.toolpath().segments().collect();
        let away =
            moves.windows(3).filter(|three| three.iter().all(|s| s.motion().role() != Role::Wall));
        for segment in away.map(|three| three[1]).filter(|segment| segment.end().z < 0.0) {
            assert!(segment.flatten(0.01).all(|place| length(to_wall(&plate, place)) > 3.1));
        }
    }
}

#[test]
fn the_wall_meets_an_even_strip_in_every_pattern() {
    for pattern in [Pattern::Auto, Pattern::Rings, Pattern::Zigzag] {
        let report = loaded(&plate(), &six().with_pattern(pattern), DEPTH).1;
        let share = report.load().wall_overload_share().unwrap();
        assert!(share < 0.05, "{pattern:?} {share}");
    }
}

#[test]
fn rings_flow_into_each_other_and_only_the_wall_has_corners() {
    let options =
        Options::new(Cutter::new(6.0).with_feed(1500.0), DEPTH).with_pattern(Pattern::Rings);
    let pocket = plan(&region([rect(0, 0, 120, 80)]), &options).unwrap();
    let level: Vec<Segment> = pocket
        .toolpath()
        .segments()
        .filter(|s| s.start().z == -DEPTH && s.end().z == -DEPTH)
        .collect();
    let rings = level.iter().rposition(|segment| segment.motion().role() == Role::Row).unwrap();
    let wall = level.iter().position(|segment| segment.motion().role() == Role::Wall).unwrap();
    // A turn of 30° parts two unit headings by 0.52.
    let sharp =
        |moves: &[Segment]| moves.windows(2).filter(|pair| kink(&pair[0], &pair[1]) > 0.52).count();
    assert!(rings > 100 && wall - rings <= 3);
    assert_eq!((sharp(&level[..=rings]), sharp(&level[wall..])), (0, 4));
}

#[test]
fn a_straight_channel_gets_straight_passes() {
    for width in 13..=24 {
        let channel = region([rect(0, 0, 200, width)]);
        let pocket = sound(&channel, &six().with_entry(Entry::Plunge)).0;
        let in_middle =
            |s: &Segment| [s.start().x, s.end().x].iter().any(|x| (20.0..180.0).contains(x));
        // Only the steps from ring to ring and the leads may end there.
        let ends = pocket.toolpath().segments().filter(in_middle).count();
        assert!(ends <= 20, "{width}: {ends}");
    }
}

#[test]
fn auto_takes_the_pattern_with_the_shorter_time_at_a_steady_load() {
    let wedge = region([ring(&[(0, 0), (90, 9), (0, 44)])]);
    let mut chosen = Vec::new();
    for region in
        [plate(), comb(), wedge, region([rect(0, 0, 150, 27)]), region([rect(0, 0, 24, 52)])]
    {
        for depth in [3.0, 12.0] {
            let steady = |pattern| {
                let options = Options::new(Cutter::new(6.0), depth).with_pattern(pattern);
                let (pocket, report) = loaded(&region, &options, depth);
                let seconds = Machine::default().cycle_time(pocket.toolpath());
                (pocket.areas()[0].pattern(), seconds + report.load().slowing_seconds().unwrap())
            };
            let (pattern, auto) = steady(Pattern::Auto);
            let best = steady(Pattern::Rings).1.min(steady(Pattern::Zigzag).1);
            // Rings are kept within 1 %, and the check samples the load at other places.
            assert!(auto < 1.015 * best, "{pattern:?} takes {auto} s, and the other {best} s");
            chosen.push(pattern);
        }
    }
    assert!(chosen.contains(&Pattern::Rings) && chosen.contains(&Pattern::Zigzag));
}

#[test]
fn only_rows_follow_the_tour_but_its_stages_are_there_for_the_asking() {
    for (pattern, follows) in [(Pattern::Rings, false), (Pattern::Zigzag, true)] {
        let pocket = plan(&plate(), &six().with_pattern(pattern)).unwrap();
        let area = &pocket.areas()[0];
        assert_eq!(area.follows_tour(), follows);
        // Euler's formula: Q has one independent cycle for each island.
        assert_eq!(area.chains().len() + 1 - area.junctions().len(), 2);
    }
}
