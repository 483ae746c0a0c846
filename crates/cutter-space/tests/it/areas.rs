//! The areas for a cutter's centre, against closed forms.

use std::f64::consts::PI;

use cutter_space::{CentreRegion, Error, Tolerance, centre_regions};
use geo_types::{Coord, Rect};
use spline_eqd::{Curve, Region};

fn rect(x: f64, y: f64, width: f64, height: f64) -> Region {
    Region::try_from(Rect::new((x, y), (x + width, y + height)).to_polygon()).unwrap()
}

/// Two rooms of 30 × 30, joined by a passage 20 long.
fn rooms(passage: f64) -> Vec<CentreRegion> {
    let rooms = rect(0.0, 0.0, 30.0, 30.0).union(&rect(50.0, 0.0, 30.0, 30.0));
    let pocket = rooms.union(&rect(20.0, 15.0 - passage / 2.0, 40.0, passage));
    centre_regions(&pocket, 3.0, Tolerance::new(0.01)).unwrap()
}

#[test]
fn a_passage_as_wide_as_the_cutter_stays_open_and_a_narrower_one_does_not() {
    assert_eq!((rooms(6.0).len(), rooms(5.98).len()), (1, 2));
    let link = rooms(6.0)[0].shortest_link((15.0, 15.0).into(), (65.0, 15.0).into()).unwrap();
    assert!((link.length() - 50.0).abs() < 1e-6);
}

#[test]
fn loops_keep_the_radius_from_the_walls() {
    let pocket = rect(0.0, 0.0, 60.0, 40.0).difference(&rect(25.0, 15.0, 10.0, 10.0));
    let area = &centre_regions(&pocket, 3.0, Tolerance::new(0.01)).unwrap()[0];
    let loops = area.loops().unwrap();
    assert!((loops[0].length() - 2.0 * (54.0 + 34.0)).abs() < 0.01);
    assert!((loops[1].length() - (40.0 + 2.0 * PI * 3.0)).abs() < 0.02);
    assert!((area.clearance((10.0, 20.0).into()) - 7.0).abs() < 1e-3);
    assert!((area.clearance((30.0, 20.0).into()) + 8.0).abs() < 1e-2);

    let across = |y: f64| Curve::line(Coord { x: 5.0, y }, Coord { x: 55.0, y });
    assert!(area.holds(&across(11.0), 0.0, 0.1));
    assert!(!area.holds(&across(12.5), 0.0, 0.1));
}

#[test]
fn a_region_without_one_part_is_refused() {
    let refusal = CentreRegion::new(Region::default(), 0.01).unwrap_err();
    assert!(matches!(refusal, Error::NotOnePart { parts: 0, .. }));
}
