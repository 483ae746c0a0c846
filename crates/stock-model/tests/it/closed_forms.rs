use std::f64::consts::{FRAC_PI_2, PI};

use geo_types::{Coord, Rect};
use spline_eqd::{Curve, Region};
use stock_model::Stock;

const RADIUS: f64 = 3.0;

fn row(y: f64) -> Curve {
    Curve::line((-50.0, y).into(), (50.0, y).into())
}

/// A counter-clockwise circle about the origin.
fn circle(radius: f64) -> [Curve; 2] {
    let east = Coord { x: radius, y: 0.0 };
    [Curve::arc(east, -east, PI), Curve::arc(-east, east, PI)]
}

#[test]
fn a_straight_pass_engages_by_its_stepover() {
    for stepover in [0.01, 0.3, 1.2, 3.0, 5.0, 6.0] {
        let mut stock = Stock::everywhere(RADIUS);
        stock.cut(&row(0.0), RADIUS);
        let angle = (1.0 - stepover / RADIUS).acos();
        let (right, left) = (row(-stepover), row(stepover));
        let (right, left) = (
            stock.engagement_along(&right, 40.0, RADIUS),
            stock.engagement_along(&left, 40.0, RADIUS),
        );
        for found in [right, left] {
            assert!((found.angle() - angle).abs() < 1e-6, "{stepover}: {found:?}");
            assert!((found.width() - stepover).abs() < 1e-6, "{stepover}: {found:?}");
        }
        assert!((right.left_angle() - (angle - FRAC_PI_2).max(0.0)).abs() < 1e-6);
        assert!((left.left_angle() - angle.min(FRAC_PI_2)).abs() < 1e-6);
        assert!((right.span().unwrap()[1] - angle).abs() < 1e-6);
    }
}

#[test]
fn a_concave_pass_engages_more() {
    let angle = 53.0_f64.to_radians();
    for path in [0.75, 3.0, 20.0] {
        let hole = (path * path + RADIUS * RADIUS + 2.0 * path * RADIUS * angle.cos()).sqrt();
        let mut stock = Stock::everywhere(RADIUS);
        stock.cut(&Curve::point(Coord::zero()), hole);
        let peak = stock.peak_engagement(&circle(path)[0], RADIUS);
        assert!((peak.angle() - angle).abs() < 1e-6, "{path}: {peak:?}");
    }
}

#[test]
fn a_move_that_is_repeated_meets_nothing() {
    let mut stock = Stock::everywhere(RADIUS);
    for curve in [row(20.0), circle(1.0)[0], circle(9.0)[1]] {
        stock.cut(&curve, RADIUS);
        for again in [curve, curve.reversed()] {
            assert!(stock.peak_engagement(&again, RADIUS).angle() < 1e-3);
            assert!(stock.is_clear(&again, RADIUS, 1e-3));
        }
    }
}

#[test]
fn a_slot_goes_on_as_a_slot() {
    let mut stock = Stock::everywhere(RADIUS);
    stock.cut(&row(0.0), RADIUS);
    let next = Curve::line(row(0.0).end(), (50.01, 0.0).into());
    assert!((stock.engagement_along(&next, 0.0, RADIUS).angle() - PI).abs() < 1e-3);
}

#[test]
fn a_thin_stud_is_found() {
    let mut stock = Stock::everywhere(RADIUS);
    for half in circle(RADIUS + 0.002) {
        stock.cut(&half, RADIUS);
    }
    let link = Curve::line((-1.0, 0.7).into(), (1.0, 0.4).into());
    let stud = stock.find(&link, RADIUS, 0.001).unwrap();
    assert!(stud.x.hypot(stud.y) <= 0.002);
}

#[test]
fn an_outline_parts_stock_from_air() {
    let block = Region::try_from(Rect::new((-20.0, -9.0), (20.0, 0.0)).to_polygon()).unwrap();
    let (inside, outside) = (Stock::within(&block, RADIUS), Stock::around(&block, RADIUS));
    assert!((inside.engagement_along(&row(2.0), 50.0, RADIUS).width() - 1.0).abs() < 1e-9);
    assert!((outside.engagement_along(&row(2.0), 50.0, RADIUS).width() - 5.0).abs() < 1e-9);
    assert!(inside.is_clear(&row(3.0), RADIUS, 0.01) && !inside.is_clear(&row(2.98), RADIUS, 0.01));
    let [stretch] = &inside.stretches(&row(-1.0))[..] else { panic!("one stretch") };
    assert!((stretch.start - 30.0).abs() < 1e-9 && (stretch.end - 70.0).abs() < 1e-9);
}
