//! The engagement and its figures, against closed forms and brute force.

use std::f64::consts::{PI, TAU};

use cut_check::{FaultKind, Limits, Report};
use fastrand::Rng;
use nc_path::{Feed, Point, Segment};

use crate::random::wander;
use crate::scene::*;

/// Stock this thin does not count.
const FILM: f64 = 0.015;

fn report(pen: Pen, limits: Limits) -> Report {
    check(&pocket(rectangle(400.0, 200.0), vec![]), pen, &options(1.0, limits))
}

fn last_peak(report: &Report) -> f64 {
    report.engagements().last().unwrap().peak()
}

/// A slot 300 mm long, and then the way to the start of a row beside it.
fn beside_a_slot(step: f64) -> Pen {
    Pen::new(1, 6.0, 10.0, 50.0).z(-1.0).to(310.0, 50.0).hop(300.0, 50.0 + step).z(-1.0)
}

#[test]
fn a_straight_pass_has_the_angle_of_its_stepover() {
    for step in [0.05, 0.3, 1.2, 3.0, 5.4] {
        let report = report(beside_a_slot(step).to(20.0, 50.0 + step), Limits::default());
        let (row, want) =
            (report.engagements()[5], (1.0 - (step - FILM) / 3.0).acos().to_degrees());
        assert_near(row.peak(), want, 1e-3);
        assert_near(row.mean(), want, 1e-3);
        assert_near(report.engagements()[1].mean(), 180.0, 1e-3);
        // Even the thinnest of these is cutting, and not idle.
        assert_near(report.cutting_length(), 580.0, 1e-6);
    }
}

#[test]
fn a_concave_pass_has_the_angle_of_the_law_of_cosines() {
    for (inner, step) in [(1.0, 0.5), (2.0, 1.0), (2.5, 2.0)] {
        let (outer, centre) = (inner + step, [50.0, 50.0]);
        let hole = Pen::new(1, 6.0, 50.0 + inner, 50.0).z(-1.0).round(centre, -1.0);
        let start = hole.to(50.0 + outer, 50.0);
        let quarter = |pen: Pen, [x, y]: [f64; 2]| {
            pen.arc(
                [50.0 + x * outer, 50.0 + y * outer, -1.0],
                centre,
                nc_path::Turn::CounterClockwise,
            )
        };
        let pen = quarter(quarter(start, [0.0, 1.0]), [-1.0, 0.0]);
        let wall: f64 = inner + 3.0 + FILM;
        let want = ((wall * wall - outer * outer - 9.0) / (6.0 * outer)).acos().to_degrees();
        assert_near(last_peak(&report(pen, Limits::default())), want, 1e-3);
    }
}

/// The engagement at `t` of the last of `segments`, by trying each degree against each earlier point.
fn brute_force(segments: &[Segment], t: f64, radius: f64) -> f64 {
    let (last, earlier) = segments.split_last().unwrap();
    let points = |segment: &Segment, to: f64| {
        let (segment, count) = (*segment, (to * segment.length() / 0.05).ceil());
        (0..=count as u32).map(move |i| segment.point_at(to * f64::from(i) / count))
    };
    let (centre, behind) = (last.point_at(t), last.point_at(t - 1e-6));
    let past =
        earlier.iter().flat_map(|segment| points(segment, 1.0)).chain(points(last, t - 1e-4));
    let past: Vec<Point> = past.filter(|point| point.distance(centre) < 2.1 * radius).collect();
    let heading = (centre.y - behind.y).atan2(centre.x - behind.x);
    let in_stock = |degree: &u32| {
        let (sin, cos) = (heading + (f64::from(*degree) + 0.5).to_radians() - PI / 2.0).sin_cos();
        let rim = Point::new(centre.x + radius * cos, centre.y + radius * sin, centre.z);
        past.iter().all(|point| point.distance(rim) >= radius)
    };
    (0..180).filter(in_stock).count() as f64
}

#[test]
fn each_moves_peak_and_mean_match_brute_force() {
    let region = pocket(rectangle(20.0, 20.0), vec![]);
    // So fine a tolerance leaves no film to speak of.
    let options = options(1.0, Limits::default()).with_tolerance(1e-3);
    let mut between = 0;
    for seed in 0..10 {
        let pen = wander(Pen::new(1, 4.0, 10.0, 10.0).z(-1.0), 7, 6.0, &mut Rng::with_seed(seed));
        let segments: Vec<Segment> = path([pen.clone()]).segments().skip(1).collect();
        let report = check(&region, pen, &options);
        for (i, got) in report.engagements()[1..].iter().enumerate() {
            let count = (segments[i].length() / 0.1).ceil().max(20.0);
            let at = |k: u32| brute_force(&segments[..=i], (f64::from(k) + 0.5) / count, 2.0);
            let angles: Vec<f64> = (0..count as u32).map(at).collect();
            let peak = angles.iter().copied().fold(0.0, f64::max);
            assert_near(
                got.mean(),
                angles.iter().sum::<f64>() / count,
                2.0 + 3.0 / segments[i].length(),
            );
            assert!(
                (peak - 4.0..peak + 12.0).contains(&got.peak()),
                "seed {seed}, {i}: {got:?}, {peak}"
            );
            between += usize::from((10.0..170.0).contains(&peak));
        }
    }
    assert!(between >= 10, "{between}");
}

#[test]
fn the_figures_follow_from_the_lengths_of_a_slot_and_a_row() {
    let limits = Limits::default().with_stepover(3.0).with_stepdown(0.5);
    // Going toward −X at the higher Y, the stock is on the right: a climb cut.
    for (step, conventional) in [(3.0, 0.0), (-3.0, 280.0 / 580.0)] {
        let report = report(beside_a_slot(step).to(20.0, 50.0 + step), limits);
        let load = report.load();
        assert_near(load.peak_engagement(), 180.0, 1e-3);
        assert_near(load.overload_share().unwrap(), 300.0 / 580.0, 1e-9);
        assert_near(load.conventional_share(), conventional, 1e-9);
        // The slot is twice the stepover, and would take twice its 18 s.
        assert_near(load.slowing_seconds().unwrap(), 18.0, 1e-3);
        assert_eq!((report.load_of(1), report.load_of(2)), (Some(load), None));
    }
    let unknown = report(beside_a_slot(3.0), Limits::default());
    assert_eq!((unknown.load().overload_share(), unknown.least_seconds()), (None, None));
}

/// Clears 40 × 30 along rectangles this far from the wall, in this order.
fn frames(insets: &[f64]) -> Report {
    let frame =
        |pen: Pen, &by: &f64| pen.hop(by, by).z(-1.0).frame([by, by], [40.0 - by, 30.0 - by]);
    let pen = insets.iter().fold(Pen::new(1, 6.0, 20.0, 15.0), frame);
    let limits = Limits::default().with_stepover(3.0).with_stepdown(0.5);
    check(&pocket(rectangle(40.0, 30.0), vec![]), pen, &options(1.0, limits))
}

#[test]
fn the_wall_pass_is_overloaded_if_it_comes_first() {
    let first = frames(&[3.0, 6.0, 9.0, 12.0]);
    assert!(first.load().wall_overload_share().unwrap() > 0.95);
    // When it comes last, it is overloaded only in the corners, where there is no room beside it.
    let last = frames(&[12.0, 9.0, 6.0, 3.0]);
    assert!(
        (0.01..0.15).contains(&last.load().wall_overload_share().unwrap()),
        "{:?}",
        last.load()
    );
    assert_eq!(last.load().sharp_turns(), 4 * 3);
    let area = 40.0 * 30.0 - (4.0 - PI) * 9.0;
    assert_near(last.least_seconds().unwrap(), 2.0 * 60.0 * area / 3000.0, 0.05);
}

#[test]
fn a_cut_over_the_bound_is_a_fault_unless_it_is_slowed_to_hold_the_rate() {
    let limits = Limits::default().with_stepover(1.2).with_engagement_bound(53.2);
    let slot = |feed| Pen::new(1, 6.0, 10.0, 50.0).z(-1.0).at(Feed::PerMinute(feed)).to(40.0, 50.0);
    assert_near(only(&report(slot(210.0), limits), FaultKind::Engagement).size(), 180.0, 0.1);

    let slowed = slot(200.0).to(70.0, 50.0).hop(60.0, 51.2).z(-1.0).to(20.0, 51.2);
    let held = report(slowed.clone(), limits);
    assert_eq!(of_kind(&held, FaultKind::Engagement), []);
    let [stretch] = held.slowed() else { panic!("{:?}", held.slowed()) };
    assert_near(stretch.length(), 60.0, 1e-9);
    assert_eq!((stretch.place().y, stretch.z()), (50.0, -1.0));

    let strict = report(slowed, Limits::default().with_max_engagement(53.2));
    assert_near(only(&strict, FaultKind::Engagement).place().y, 50.0, 1e-9);
}

#[test]
fn a_helix_is_exempt_and_the_wedge_that_it_leaves_adds_no_engagement() {
    let top = Pen::new(1, 6.0, 52.0, 50.0).z(0.0);
    let helix =
        [-0.25, -0.5, -0.75, -1.0].into_iter().fold(top, |pen, z| pen.round([50.0, 50.0], z));
    let report =
        report(helix.round([50.0, 50.0], -1.0), Limits::default().with_max_engagement(30.0));
    assert_eq!(of_kind(&report, FaultKind::Engagement), []);
    assert_eq!(report.load().peak_engagement(), 0.0);
    assert!(report.cutting_length() > TAU);
}

#[test]
fn a_shallow_level_under_another_is_still_a_slot() {
    let level = |pen: Pen, z: f64| pen.hop(10.0, 50.0).z(z).to(40.0, 50.0);
    let pen = [-0.8, -0.9, -1.0].into_iter().fold(Pen::new(1, 6.0, 10.0, 50.0), level);
    assert_near(last_peak(&report(pen, Limits::default())), 180.0, 0.1);
}

#[test]
fn a_second_cutter_adds_its_own_area_to_the_limit() {
    let limits =
        |stepover| Limits::default().with_stepover(stepover).with_stepdown(1.0).with_feed(1000.0);
    let options = options(1.0, limits(3.0)).with_limits(2, limits(1.0));
    let least = |length: f64| {
        let pens = [
            Pen::new(1, 6.0, 10.0, 10.0).z(-1.0),
            Pen::new(2, 2.0, 10.0, 30.0).z(-1.0).to(10.0 + length, 30.0),
        ];
        let report =
            cut_check::check(&pocket(rectangle(99.0, 40.0), vec![]), &path(pens), &options);
        report.unwrap().least_seconds().unwrap()
    };
    assert_near(least(60.0) - least(10.0), 60.0 * 50.0 * 2.0 / 1000.0, 1e-3);
}
