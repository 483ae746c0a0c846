//! Regions from rings that may cross.

use geo_types::{Coord, LineString, Polygon};
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::{fill_rule, overlay_rule::OverlayRule};
use i_overlay::i_float::int::point::IntPoint;

use crate::error::{Error, checked};
use crate::region::Region;

/// Which points lie inside rings that cross, by how often the rings wind round them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FillRule {
    /// An odd number of times.
    EvenOdd,
    /// More often one way than the other.
    NonZero,
    /// More often counter-clockwise than clockwise.
    Positive,
}

impl Region {
    /// The spacing of the grid that [`Region::filled`] snaps to, about a millionth. It is a power
    /// of two, so that the result converts back exactly and its rings still do not cross.
    pub const FILL_GRID: f64 = 1.0 / (1 << 20) as f64;

    /// What a rule fills of rings that may cross, touch and overlap, and may be closed or not.
    ///
    /// Unlike [`Region::union`], it snaps to the same grid whatever the rings' extent. That is
    /// slower, but one stray ring far away costs the others no precision, which suits input.
    ///
    /// ```
    /// use geo_types::LineString;
    /// use spline_eqd::{FillRule, Region};
    ///
    /// let square = |x: f64| LineString::from(vec![(x, 0.0), (x + 2.0, 0.0), (x + 2.0, 2.0), (x, 2.0)]);
    /// let area = |rule| Region::filled([square(0.0), square(1.0)], rule).map(|filled| filled.area());
    ///
    /// assert_eq!(area(FillRule::NonZero)?, 6.0);
    /// assert_eq!(area(FillRule::EvenOdd)?, 4.0);
    /// # Ok::<(), spline_eqd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate is out of range.
    pub fn filled(
        rings: impl IntoIterator<Item = LineString>,
        rule: FillRule,
    ) -> Result<Self, Error> {
        let mut overlay = Overlay::<i64>::new(0);
        // This makes rings that touch themselves into separate ones, as a region needs them.
        overlay.options.ogc = true;
        for ring in rings {
            let points = ring.into_iter().map(checked).collect::<Result<Vec<_>, _>>()?;
            overlay.add_path_iter(points.into_iter().map(snapped), ShapeType::Subject);
        }
        let rule = match rule {
            FillRule::EvenOdd => fill_rule::FillRule::EvenOdd,
            FillRule::NonZero => fill_rule::FillRule::NonZero,
            FillRule::Positive => fill_rule::FillRule::Positive,
        };
        let shapes = overlay.overlay(OverlayRule::Subject, rule);
        let parts = shapes.into_iter().filter_map(|shape| {
            let mut rings = shape.into_iter().map(|ring| ring.into_iter().map(restored).collect());
            Some(Polygon::new(rings.next()?, rings.collect()))
        });
        Ok(Self::from_oriented(parts.collect()))
    }
}

fn snapped(point: Coord) -> IntPoint<i64> {
    let [x, y] = [point.x, point.y].map(|value| (value / Region::FILL_GRID).round() as i64);
    IntPoint::new(x, y)
}

fn restored(point: IntPoint<i64>) -> Coord {
    Coord { x: point.x as f64, y: point.y as f64 } * Region::FILL_GRID
}
