//! Moves the walls of a shape by its operation's fit, as a check must expect them.

use geo_types::{Coord, MultiPolygon, Rect};
use spline_eqd::{Error, Region};

use crate::features::Shape;

/// The moved walls are true to this, in mm: a twentieth of the usual tolerance.
const PRECISION: f64 = 5e-4;

/// An edge this near to the stock's outline, in mm, lies on it.
const ON_OUTLINE: f64 = 2e-3;

impl Shape {
    /// The shape with each wall moved by `fit` into the material that stays.
    pub(crate) fn fitted(&self, fit: f64, stock: Option<&Region>) -> Result<Self, Error> {
        let region = |parts: &MultiPolygon| Region::try_from(parts.clone());
        let moved = |region: Region, by: f64| {
            Ok::<_, Error>(region.offset(by, PRECISION)?.as_multi_polygon().clone())
        };
        Ok(match (self, stock) {
            _ if fit == 0.0 => self.clone(),
            (Self::Pocket(parts), Some(stock)) if fit < 0.0 => {
                // An open edge is no wall. Joined to the air beyond it, it does not move.
                let pocket = region(parts)?;
                let joined = pocket.union(&air(stock, &pocket, -fit)?).offset(fit, PRECISION)?;
                Self::Pocket(joined.intersection(&pocket).as_multi_polygon().clone())
            }
            (Self::Pocket(parts), _) => Self::Pocket(moved(region(parts)?, fit)?),
            (Self::Inside(parts), _) => Self::Inside(moved(region(parts)?, fit)?),
            (Self::Outside(parts), _) => Self::Outside(moved(region(parts)?, -fit)?),
            (Self::Along(_) | Self::Hole(_), _) => self.clone(),
        })
    }
}

/// What is not `stock`, out to well over `reach` from `pocket`.
fn air(stock: &Region, pocket: &Region, reach: f64) -> Result<Region, Error> {
    let Some(bounds) = pocket.bounds() else { return Ok(Region::default()) };
    let margin = Coord { x: 2.0 * reach, y: 2.0 * reach };
    let window = Rect::new(bounds.min() - margin, bounds.max() + margin);
    Ok(Region::try_from(window.to_polygon())?.difference(&stock.offset(-ON_OUTLINE, PRECISION)?))
}
