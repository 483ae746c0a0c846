//! A plan on curved stock, drawn in the plane of its drawing.

use geo_types::{Coord, LineString, Polygon};
use nc_path::{Move, Operation, Point};
use plan_view::Picture;

use crate::outcome::SurfacePlan;

impl SurfacePlan {
    /// Adds the path: unrolled if it is on a cylinder, and otherwise as seen from above.
    #[doc(hidden)]
    pub fn drawn_on(&self, picture: Picture) -> Picture {
        let Some(cylinder) = self.cylinder() else {
            return picture.with_toolpath(&self.toolpath);
        };
        let scale = cylinder.wrap.scale();
        let floor = cylinder.wrap.unroll(&self.toolpath, 0.0).unwrap_or_default();
        let operations = floor.operations().iter().map(|floor| drawn_operation(floor, scale));
        let unreached = cylinder.unreached.parts().iter().map(|floor| drawn_polygon(floor, scale));
        picture.with_toolpath(&operations.collect()).with_unreached(unreached)
    }
}

fn drawn_operation(floor: &Operation, scale: f64) -> Operation {
    let drawn = |point: Point| Point { y: point.y / scale, ..point };
    let line = |line: &Move| Move::line(drawn(line.end()), line.feed()).with_role(line.role());
    let mut operation = Operation::new(floor.tool(), floor.rpm(), drawn(floor.start()));
    operation.extend(floor.moves().iter().map(line));
    operation
}

fn drawn_polygon(floor: &Polygon, scale: f64) -> Polygon {
    let drawn = |&Coord { x, y }: &Coord| Coord { x, y: y / scale };
    let ring = |ring: &LineString| ring.coords().map(drawn).collect();
    Polygon::new(ring(floor.exterior()), floor.interiors().iter().map(ring).collect())
}
