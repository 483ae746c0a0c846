//! Tabs: their size, their places, and what they hold.

use nc_path::Role;
use part_path::{Part, Profile, Stock, Tabs, Warning};
use pocket_path::{Cutter, Entry, Options};
use spline_eqd::Vector;

use crate::scene::*;

const THROUGH: f64 = 10.2;

fn cut_out(
    rings: impl IntoIterator<Item = geo_types::LineString>,
    tabs: Tabs,
    options: Options,
) -> Part {
    plan(&Stock::new(10.0), [Profile::new(rings, options).with_tabs(tabs).into()])
}

#[test]
fn a_tab_has_its_height_and_width_and_is_ramped() {
    let finished = to_depth(THROUGH).with_allowance(0.4).with_finisher(Cutter::new(3.0));
    for options in [to_depth(THROUGH).with_entry(Entry::Plunge), finished, to_depth(THROUGH)] {
        let tabs = Tabs::at([(30.0, 0.0).into()]).with_height(4.0).with_width(8.0);
        let part = cut_out([ring(0.0, 0.0, 60.0, 40.0)], tabs, options);
        let probe = Probe::new(part.toolpath());
        probe.assert_depths([26.0, -6.0, 34.0, 0.0], |_, _| Some(6.0));
        assert!((6.1..9.0).contains(&probe.depth(36.0, -1.5)));
        probe.assert_depth((46.0, -0.02), THROUGH);
        probe.assert_depth((14.0, -0.02), THROUGH);
        let rises: Vec<_> = with_role(part.toolpath(), Role::Tab).collect();
        assert!(!rises.is_empty());
        assert!(
            rises.iter().all(|rise| (rise.start().z - rise.end().z).abs() < 0.46 * rise.length())
        );
        assert!(loose_pieces(&part).is_empty());
    }
}

#[test]
fn tabs_are_spread_evenly_round_a_circle() {
    let part = cut_out([circle(0.0, 0.0, 40.0)], Tabs::count(5), to_depth(THROUGH));
    let tabs = part.steps()[0].tabs();
    for (tab, next) in tabs.iter().zip(tabs.iter().cycle().skip(1)) {
        assert!((tab.place().turn_to(next.place()).abs().to_degrees() - 72.0).abs() < 2.0);
    }
    assert_eq!(tabs.len(), 5);
}

#[test]
fn tabs_keep_off_corners() {
    for count in 1..=6 {
        let part = cut_out([ring(0.0, 0.0, 80.0, 50.0)], Tabs::count(count), to_depth(THROUGH));
        assert_eq!(part.steps()[0].tabs().len(), count);
        for tab in part.steps()[0].tabs() {
            let place = tab.place();
            assert!((8.0..72.0).contains(&place.x) || (8.0..42.0).contains(&place.y), "{place:?}");
        }
    }
}

#[test]
fn a_slug_gets_tabs_or_a_warning_and_a_hole_without_one_is_cut_clean() {
    let rings =
        || [ring(0.0, 0.0, 100.0, 60.0), ring(10.0, 10.0, 50.0, 50.0), circle(75.0, 30.0, 5.0)];
    let held = cut_out(rings(), Tabs::count(2), to_depth(THROUGH));
    assert_eq!((held.steps()[0].tabs().len(), loose_pieces(&held).len()), (4, 0));
    Probe::new(held.toolpath()).assert_depths([72.0, 27.0, 78.0, 33.0], |_, _| Some(THROUGH));

    // The slug is the cut-out less a kerf on every side.
    let loose = loose_pieces(&cut_out(rings(), Tabs::at([(50.0, 60.0).into()]), to_depth(THROUGH)));
    assert!(matches!(loose[..], [area] if (area - 28.0 * 28.0).abs() < 1.0), "{loose:?}");
}

#[test]
fn a_short_contour_gets_the_tabs_that_fit() {
    let part = cut_out([circle(0.0, 0.0, 6.0)], Tabs::count(8), to_depth(THROUGH));
    assert!(matches!(part.steps()[0].warnings(), [Warning::FewerTabs { placed: 2, .. }]));
}

#[test]
fn tabs_in_a_tight_nest_are_not_cut_by_the_neighbours() {
    let corner = |i: i32| (f64::from(i % 3) * 48.0, f64::from(i / 3) * 48.0);
    let rings = (0..9).map(corner).map(|(x, y)| ring(x, y, x + 40.0, y + 40.0));
    let part = cut_out(rings, Tabs::count(2), to_depth(THROUGH));
    assert!(loose_pieces(&part).iter().all(|&area| area < 100.0), "{:?}", loose_pieces(&part));
    // The middle part has no frame beside it, so its tabs must span the 8 mm to its neighbours.
    let probe = Probe::new(part.toolpath());
    let middle = part.steps()[0].tabs().iter().map(part_path::Tab::place);
    let middle: Vec<_> =
        middle.filter(|p| (44.9..91.1).contains(&p.x) && (44.9..91.1).contains(&p.y)).collect();
    assert_eq!(middle.len(), 2);
    for place in middle {
        let out = place - (68.0, 68.0).into();
        for distance in [-2.9, 0.0, 3.5, 4.9] {
            let (x, y) = match out.x.abs() > out.y.abs() {
                true => (place.x + distance * out.x.signum(), place.y),
                false => (place.x, place.y + distance * out.y.signum()),
            };
            probe.assert_depth((x, y), 8.0);
        }
    }
}

#[test]
fn a_later_profile_keeps_the_tabs_of_an_earlier_one() {
    let profile =
        |options| Profile::new([circle(0.0, 0.0, 30.0)], options).with_tabs(Tabs::count(3));
    let roughing = profile(to_depth(THROUGH).with_allowance(0.5).with_rough_only(true));
    let part = plan(&Stock::new(10.0), [roughing.into(), profile(to_depth(THROUGH)).into()]);
    let probe = Probe::new(part.toolpath());
    assert_eq!((part.steps()[0].tabs().len(), part.steps()[1].tabs().len()), (3, 0));
    for tab in part.steps()[0].tabs() {
        probe.assert_depth(tab.place().into(), 8.0);
    }
}
