//! One connected area for a cutter's centre.

use std::fmt;
use std::sync::Arc;

use geo_types::{Coord, Polygon, Rect};
use spline_eqd::{Curve, Path, Region, Vector};

use crate::error::Error;
use crate::mesh::Mesh;

/// One connected area in which a cutter's centre may move without touching a wall.
#[derive(Clone)]
pub struct CentreRegion {
    region: Region,
    bounds: Rect,
    arc_tolerance: f64,
    /// It is many times the size of the region, so clones share it.
    pub(crate) mesh: Arc<Mesh>,
}

impl CentreRegion {
    /// Triangulates `region`. Arcs along its boundary may stray from it by `arc_tolerance`.
    ///
    /// # Errors
    ///
    /// Unless the region has exactly one part.
    pub fn new(region: Region, arc_tolerance: f64) -> Result<Self, Error> {
        let ([polygon], Some(bounds)) = (region.parts(), region.bounds()) else {
            return Err(Error::NotOnePart { parts: region.parts().len() });
        };
        Ok(Self { mesh: Arc::new(Mesh::new(polygon)?), region, bounds, arc_tolerance })
    }

    /// Its shape, as a region of one part.
    pub fn region(&self) -> &Region {
        &self.region
    }

    /// That one part.
    pub fn polygon(&self) -> &Polygon {
        &self.region.parts()[0]
    }

    /// The smallest upright rectangle that holds it.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// How far its loops and links may stray beyond it.
    pub fn arc_tolerance(&self) -> f64 {
        self.arc_tolerance
    }

    /// Whether `place` is in it, as nearly as its loops are.
    pub fn contains(&self, place: Coord) -> bool {
        // The circle round the bounds settles most questions about other areas at once.
        let middle = self.bounds.center();
        let beyond = place.distance(middle) - self.bounds.min().distance(middle);
        beyond <= self.arc_tolerance && self.clearance(place) >= -self.arc_tolerance
    }

    /// The distance from `place` to the boundary, negative outside.
    pub fn clearance(&self, place: Coord) -> f64 {
        self.mesh.clearance(place)
    }

    /// Whether all of `curve` keeps `margin` from the boundary, on the inside. A curve that comes
    /// within `resolution` of that may be refused. The finer that is, the longer the test takes
    /// beside a wall. With a negative margin, a curve that touches the boundary can pass.
    pub fn holds(&self, curve: &Curve, margin: f64, resolution: f64) -> bool {
        let mut along = 0.0;
        loop {
            // The curve cannot use up its room in less than that length.
            let room = self.clearance(curve.point_at(along)) - margin;
            // The steps shrink as the curve nears the margin. The resolution bounds their number.
            let is_inside = room > 0.0 && room >= resolution;
            along += room;
            if !is_inside || along >= curve.length() {
                return is_inside;
            }
        }
    }

    /// A point about as far from the boundary as any.
    pub fn roomiest_point(&self) -> Coord {
        self.mesh.roomiest_point()
    }

    /// The closed paths along its boundary: the outer one, then one round each island. Each has the
    /// wall on its right, which is climb milling with a clockwise spindle.
    ///
    /// # Errors
    ///
    /// If the tolerance for arcs is not positive.
    pub fn loops(&self) -> Result<Vec<Path>, Error> {
        self.region.rings().map(|ring| Ok(Path::fit_ring(ring, self.arc_tolerance)?)).collect()
    }

    /// The corners of the shortest way within it, both ends included. An end that lies outside is
    /// joined to the way from the nearest point inside. `None` if the search fails.
    pub fn shortest_path(&self, from: Coord, to: Coord) -> Option<Vec<Coord>> {
        self.mesh.shortest_path(from, to)
    }

    /// As [`CentreRegion::shortest_path`], with arcs where the way bends round a curved wall.
    pub fn shortest_link(&self, from: Coord, to: Coord) -> Option<Path> {
        Path::fit(&self.shortest_path(from, to)?.into(), self.arc_tolerance).ok()
    }
}

impl fmt::Debug for CentreRegion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CentreRegion")
            .field("region", &self.region)
            .field("arc_tolerance", &self.arc_tolerance)
            .finish_non_exhaustive()
    }
}
