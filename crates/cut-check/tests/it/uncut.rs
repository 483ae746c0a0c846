//! Pockets and necks that are not cut, as distinct from corners.

use std::f64::consts::PI;

use cut_check::{FeatureKind, Limits, Report};
use geo_types::{LineString, MultiPolygon, Polygon};

use crate::scene::*;

/// Clears the rectangle from the origin to X40 Y30 with a 6 mm cutter.
fn room() -> Pen {
    let frame = |pen: Pen, by: f64| pen.frame([by, by], [40.0 - by, 30.0 - by]);
    [3.0, 6.0, 9.0, 12.0].into_iter().fold(Pen::new(1, 6.0, 3.0, 3.0).z(-1.0), frame)
}

/// That rectangle, with these corners added to its right wall from below.
fn room_with(bay: &[(f64, f64)]) -> LineString {
    [&[(0.0, 0.0), (40.0, 0.0)], bay, &[(40.0, 30.0), (0.0, 30.0)]].concat().into()
}

fn report(region: &MultiPolygon, pen: Pen) -> Report {
    check(region, pen, &options(1.0, Limits::default()))
}

#[test]
fn plain_corners_are_only_an_area() {
    let report = report(&pocket(room_with(&[]), vec![]), room());
    assert_eq!((report.pockets(), report.uncut_features()), (1, &[][..]));
    assert_near(report.corner_area(), (4.0 - PI) * 9.0, 0.8);
}

#[test]
fn a_pocket_too_small_for_the_cutter_is_named_with_its_size() {
    let slot: LineString = vec![(50.0, 0.0), (90.0, 0.0), (90.0, 2.5), (50.0, 2.5)].into();
    let rings = [circle(60.0, 20.0, 2.0), room_with(&[]), slot];
    let report =
        report(&rings.into_iter().map(|ring| Polygon::new(ring, vec![])).collect(), room());
    assert!(report.is_sound());
    assert_eq!(report.pockets(), 3);
    let [slot, hole] = report.uncut_features() else { panic!("{:?}", report.uncut_features()) };
    assert_eq!([slot.kind(), hole.kind()], [FeatureKind::Pocket; 2]);
    assert_near(slot.fitting_diameter(), 2.5, 0.01);
    assert_near(hole.fitting_diameter(), 4.0, 0.01);
    assert_near((hole.place().x - 60.0).hypot(hole.place().y - 20.0), 0.0, 0.01);
    assert_near(hole.area(), 4.0 * PI, 0.01);
    assert_near(report.corner_area(), (4.0 - PI) * 9.0, 0.8);
}

#[test]
fn a_slot_or_a_neck_is_named_with_its_narrowest_width() {
    let slot = vec![(40.0, 13.0), (60.0, 13.0), (60.0, 17.0), (40.0, 17.0)];
    let tapered = vec![(40.0, 12.5), (60.0, 13.5), (60.0, 16.5), (40.0, 17.5)];
    let lower = [(40.0, 14.0), (45.0, 14.0), (45.0, 12.5), (50.0, 12.5)];
    let keyhole = [lower, [(50.0, 17.5), (45.0, 17.5), (45.0, 16.0), (40.0, 16.0)]].concat();
    for (bay, width) in [(slot, 4.0), (tapered, 3.15), (keyhole, 2.0)] {
        for wall in [room_with(&bay), room_with(&bay).0.into_iter().rev().collect()] {
            let report = report(&pocket(wall, vec![]), room());
            let [neck] = report.uncut_features() else { panic!("{:?}", report.uncut_features()) };
            assert_eq!(neck.kind(), FeatureKind::Neck);
            assert_near(neck.fitting_diameter(), width, 0.05);
            assert_near(neck.place().y, 15.0, 0.01);
        }
    }
}

#[test]
fn a_sharp_corner_and_a_shallow_notch_are_no_necks() {
    let spike = |length: f64| vec![(40.0, 13.0), (40.0 + length, 15.0), (40.0, 17.0)];
    let notch = vec![(40.0, 13.0), (40.5, 13.0), (40.5, 17.0), (40.0, 17.0)];
    for bay in [spike(5.0), spike(30.0), notch] {
        assert_eq!(report(&pocket(room_with(&bay), vec![]), room()).uncut_features(), []);
    }
}

#[test]
fn the_gap_beside_an_island_is_a_neck_but_the_cusp_where_it_touches_is_not() {
    for (gap, necks) in [(2.0, 1), (0.0, 0)] {
        let region = pocket(rectangle(60.0, 60.0), vec![circle(30.0, 10.0 + gap, 10.0)]);
        let report = report(&region, Pen::new(1, 6.0, 30.0, 50.0).z(-1.0));
        assert_eq!(report.uncut_features().len(), necks, "{:?}", report.uncut_features());
        report
            .uncut_features()
            .iter()
            .for_each(|neck| assert_near(neck.fitting_diameter(), gap, 0.02));
    }
}
