//! The feed that follows the engagement.

use cut_check::{FaultKind, Limits};
use nc_path::{Feed, Machine, Role, Segment};
use pocket_path::{Cutter, Entry, Options, Pattern, plan};
use spline_eqd::Region;

use crate::scene::*;

/// Whether the check finds a cut that removes more than a straight one at half the diameter.
fn is_overloaded(region: &Region, options: &Options) -> bool {
    let limits = |cutter: Cutter| {
        Limits::default().with_feed(600.0).with_stepover(cutter.stepover()).with_steady_load()
    };
    let check = to_depth(DEPTH).with_limits(1, limits(options.rougher()));
    let check = check.with_limits(2, limits(options.finisher().unwrap_or(options.rougher())));
    let path = plan(region, options).unwrap().toolpath().clone();
    let report = cut_check::check(region.as_multi_polygon(), &path, &check).unwrap();
    assert!(report.faults().iter().all(|fault| fault.kind() == FaultKind::RemovalRate));
    !report.is_sound()
}

#[test]
fn no_pattern_and_no_cutter_passes_the_rate_of_a_straight_cut() {
    let jobs = [
        (plate(), six().with_pattern(Pattern::Rings)),
        (plate(), six().with_pattern(Pattern::Zigzag).with_entry(Entry::Ramp)),
        (plate(), six().with_pattern(Pattern::OneWay).with_allowance(0.4)),
        (hourglass(), six().with_finisher(Cutter::new(3.0).with_stepover(0.6))),
        (hourglass(), six().with_finisher(Cutter::new(2.0)).with_allowance(0.3)),
        (hourglass(), six().with_finisher(Cutter::new(4.0)).with_floor_allowance(0.2)),
    ];
    for (region, options) in jobs {
        assert!(is_overloaded(&region, &options));
        assert!(!is_overloaded(&region, &options.clone().with_steady_load(true)), "{options:?}");
    }
}

#[test]
fn a_slot_runs_at_the_feed_times_the_stepover_over_the_diameter() {
    let options = Options::new(Cutter::new(6.0).with_stepover(1.5), DEPTH).with_steady_load(true);
    let pocket = sound(&region([rect(0, 0, 100, 6)]), &options).0;
    let longest = |a: &Segment, b: &Segment| a.length().total_cmp(&b.length());
    let slot = with_role(&pocket, Role::Wall).into_iter().max_by(longest).unwrap();
    let ramp = with_role(&pocket, Role::Entry).into_iter().max_by(longest).unwrap();
    assert_eq!([slot, ramp].map(|s| s.motion().feed()), [Feed::PerMinute(150.0); 2]);
}

#[test]
fn it_slows_little_more_than_it_must_and_in_few_blocks() {
    let limits = Limits::default().with_feed(600.0).with_stepover(3.0);
    let measure = |steady_load: bool| {
        let options = six().with_entry(Entry::Plunge).with_steady_load(steady_load);
        let path = plan(&plate(), &options).unwrap().toolpath().clone();
        let check = to_depth(DEPTH).with_limits(1, limits);
        let report = cut_check::check(plate().as_multi_polygon(), &path, &check).unwrap();
        let seconds = Machine::default().cycle_time(&path);
        (seconds + report.load().slowing_seconds().unwrap(), path.segments().count(), path.length())
    };
    let [(ideal, plain_blocks, length), (seconds, blocks, _)] = [false, true].map(measure);
    assert!(seconds < 1.05 * ideal, "{seconds} {ideal}");
    // Following every sample would add ten blocks for each radius of travel.
    assert!(((blocks - plain_blocks) as f64) < 0.75 * length / 3.0, "{blocks} {plain_blocks}");
}
