//! A pocket round a cylinder, for a flat cutter and a rotary axis.

mod check;
mod moves;

use std::f64::consts::TAU;

use geo_types::{Coord, LineString, MultiPolygon, Polygon};

use crate::Error;
use crate::error::positive;
use crate::geometry::Outline;

/// A circumference that was typed with three decimals may have been rounded up by this much, in mm.
const TYPED_ROUNDING: f64 = 0.0005;

/// A pocket round a cylinder that turns on the A axis, under a flat cutter.
///
/// The cylinder's axis is along X at Y0, and its top is Z0. The drawing is the unrolled outer
/// surface: its Y is the length round it from A0. The walls are radial, so the pocket narrows
/// toward its floor, and that is where the cutter's corner meets them. It is therefore planned on
/// the unrolled *floor*, where a cutter that stays its radius from the walls gouges them at no depth.
///
/// 1. Plan [`floor`](Self::floor) as a flat pocket, counting only on the [`reach`](Self::reach).
/// 2. Give the moves to [`toolpath`](Self::toolpath).
/// 3. [`check`](Self::check) the result, and [`unroll`](Self::unroll) it for a flat pocket's checks.
#[derive(Clone, Debug, PartialEq)]
pub struct Wrap {
    radius: f64,
    depth: f64,
    drawing: MultiPolygon,
    gap: f64,
    /// 1 if A grows with the drawing's Y, and otherwise -1.
    sense: f64,
}

impl Wrap {
    /// The pocket `drawing`, `depth` deep in a cylinder of `diameter`.
    ///
    /// # Errors
    ///
    /// [`Error::LongerThanCircumference`], [`Error::Region`], and [`Error::Setting`] for a size that
    /// is not positive or a depth that reaches the axis.
    pub fn new(diameter: f64, drawing: &MultiPolygon, depth: f64) -> Result<Self, Error> {
        positive("diameter", diameter)?;
        positive("depth", depth)?;
        let radius = diameter / 2.0;
        if depth >= radius {
            let remedy = format!("use less than the cylinder's radius, {radius} mm");
            return Err(Error::setting("depth", depth, remedy));
        }
        let [min, max] = Outline::of(drawing)?.bounds();
        let (length, circumference) = (max.y - min.y, TAU * radius);
        if length > circumference + TYPED_ROUNDING {
            return Err(Error::LongerThanCircumference { length, circumference });
        }
        let gap = (circumference - length).max(0.0);
        Ok(Self { radius, depth, drawing: drawing.clone(), gap, sense: 1.0 })
    }

    /// Makes A fall as the drawing's Y grows, for a machine on which a growing A turns the top of
    /// the stock toward +Y, as ISO 841 has it. On the wrong setting, the pocket comes out mirrored.
    #[must_use]
    pub fn with_reversed_axis(self, reversed: bool) -> Self {
        Self { sense: if reversed { -1.0 } else { 1.0 }, ..self }
    }

    /// The floor's radius over the cylinder's: a length round the floor, per unit of the drawing's Y.
    pub fn scale(&self) -> f64 {
        self.floor_radius() / self.radius
    }

    /// The length round the cylinder between the drawing's two ends. They are walls even at 0.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// The unrolled floor: the drawing, with its Y multiplied by [`Wrap::scale`].
    pub fn floor(&self) -> MultiPolygon {
        let shrink = |&Coord { x, y }: &Coord| Coord { x, y: y * self.scale() };
        let ring = |ring: &LineString| ring.coords().map(shrink).collect();
        let part = |part: &Polygon| {
            Polygon::new(ring(part.exterior()), part.interiors().iter().map(ring).collect())
        };
        self.drawing.iter().map(part).collect()
    }

    /// The radius of the disc of the unrolled floor over which a cutter of `radius` clears
    /// everything, up to the surface.
    ///
    /// It is less than the cutter's radius, since the cutter spans a smaller angle at the surface
    /// than on the floor. Rows that counted on all of it would leave fins between them.
    pub fn reach(&self, radius: f64) -> f64 {
        self.scale() * radius.min(self.half_width(self.depth))
    }

    /// How far apart rows along X may be on the unrolled floor, for facets `height` high.
    pub fn spacing(&self, height: f64) -> f64 {
        let floor = self.floor_radius();
        2.0 * floor * self.half_width(height).atan2(floor)
    }

    /// How high the flat end leaves the floor, at `offset` round the floor from its middle: half
    /// the rows' spacing between rows, and the cutter's radius along a wall.
    pub fn facet(&self, offset: f64) -> f64 {
        let floor = self.floor_radius();
        let cosine = (offset / floor).min(TAU / 4.0).cos();
        (floor / cosine - floor).min(self.depth)
    }

    /// How far short of the drawing a cutter of `radius` leaves the rim of a wall that runs along
    /// X. The cutter's side is parallel to its axis, and the wall is radial.
    pub fn taper(&self, radius: f64) -> f64 {
        let at_rim = (radius.min(self.half_width(self.depth)) / self.radius).asin();
        self.radius * (radius / self.floor_radius() - at_rim)
    }

    /// How far from its middle a flat end on the floor is `height` above it, or leaves the stock.
    fn half_width(&self, height: f64) -> f64 {
        let floor = self.floor_radius();
        ((floor + height.min(self.depth)).powi(2) - floor.powi(2)).sqrt()
    }

    fn floor_radius(&self) -> f64 {
        self.radius - self.depth
    }
}
