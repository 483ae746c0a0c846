//! Offsets of regions.
//!
//! Every edge is moved sideways, and the moved edges are joined into one raw curve for each ring.
//! The offset is where these curves wind positively.
//!
//! Where two moved edges overlap, the usual construction joins them by way of the original vertex.
//! Past the radius of a finely flattened arc, all those spokes cross each other. Joining the edges
//! directly avoids that, and gives a point the winding number 1 − χ, where χ is the Euler
//! characteristic of what a disc about the point holds of the outside. That is right unless the
//! disc holds a whole ring that closes up, so such rings are taken out first.

use std::f64::consts::{FRAC_PI_2, PI};

use geo::Vector2DOps;
use geo_types::{Coord, LineString, Polygon};

use crate::boolean::{Contour, positive};
use crate::error::{Error, checked_distance, checked_tolerance};
use crate::vector::Vector;
use crate::{Region, simplify::simplify};

impl Region {
    /// The region grown by `distance`, or shrunk if that is negative. Parts and islands split, merge
    /// and vanish as they must.
    ///
    /// Every point of the result's boundary is within `tolerance` of the distance asked for, and
    /// less than a third of `tolerance` short of it. A tolerance four times finer gives twice the
    /// vertices on curves.
    ///
    /// ```
    /// use geo_types::Rect;
    /// use spline_eqd::Region;
    ///
    /// let square = Region::try_from(Rect::new((0.0, 0.0), (10.0, 10.0)).to_polygon())?;
    /// assert_eq!(square.offset(-2.0, 0.001)?.area(), 36.0);
    /// assert!(square.offset(-6.0, 0.001)?.is_empty());
    /// assert!((square.offset(1.0, 0.001)?.area() - 143.1416).abs() < 0.005);
    /// # Ok::<(), spline_eqd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the distance is out of range, or the tolerance is not positive.
    pub fn offset(&self, distance: f64, tolerance: f64) -> Result<Self, Error> {
        let (distance, tolerance) = (checked_distance(distance)?, checked_tolerance(tolerance)?);
        if distance == 0.0 {
            return Ok(self.clone());
        }
        let thinning = (tolerance / 3.0).min(distance.abs() / 2.0);
        let curves: Vec<Contour> = (self.parts().iter())
            .flat_map(|part| surviving_rings(part, distance))
            .map(|ring| raw_curve(&simplify(ring, thinning), distance, tolerance * 2.0 / 3.0))
            .collect();
        Ok(positive(&curves))
    }
}

/// The part's rings, without those so narrow that the offset closes them.
fn surviving_rings(part: &Polygon, distance: f64) -> impl Iterator<Item = &LineString> {
    let closes = move |ring: &LineString| narrowest_extent(ring) <= 2.0 * distance.abs();
    let vanishes = distance < 0.0 && closes(part.exterior());
    let islands = part.interiors().iter().filter(move |ring| distance < 0.0 || !closes(ring));
    [part.exterior()].into_iter().chain(islands).filter(move |_| !vanishes)
}

fn narrowest_extent(ring: &LineString) -> f64 {
    let extent = |axis: fn(&Coord) -> f64| {
        let values = || ring.coords().map(axis);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    extent(|point| point.x).min(extent(|point| point.y))
}

/// The ring's edges moved to their right by `distance`, and joined.
pub(crate) fn raw_curve(ring: &[Coord], distance: f64, tolerance: f64) -> Contour {
    let reach = distance.abs();
    // Round joins are circumscribed, so they never come too near. This is one vertex's turn.
    let step = (2.0 * (reach / (reach + tolerance)).acos()).clamp(1e-3, FRAC_PI_2);
    let mut curve = Contour::with_capacity(2 * ring.len());
    for (i, &vertex) in ring.iter().enumerate() {
        let before = vertex - ring[(i + ring.len() - 1) % ring.len()];
        let after = ring[(i + 1) % ring.len()] - vertex;
        let side = |edge: Coord| edge.left() * (-distance / edge.length());
        // How far the moved edges part at this vertex. A reversal parts them.
        let parting = match (before.wedge_product(after) * distance.signum())
            .atan2(before.dot_product(after))
        {
            angle if angle == -PI => PI,
            angle => angle,
        };
        let shorter = before.length().min(after.length());
        if parting < 0.0 && reach * (-parting / 2.0).tan() > shorter / 2.0 {
            curve.push((vertex + side(before)).into());
            curve.push((vertex + side(after)).into());
            continue;
        }
        let count = (parting / step).ceil().max(1.0);
        let share = parting * distance.signum() / count;
        let spoke = side(before) / (share / 2.0).cos();
        curve.extend((0..count as usize).map(|k| {
            let (sin, cos) = (share * (k as f64 + 0.5)).sin_cos();
            <[f64; 2]>::from(vertex + spoke * cos + spoke.left() * sin)
        }));
    }
    curve
}
