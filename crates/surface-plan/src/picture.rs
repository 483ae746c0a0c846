//! A plan on curved stock, drawn in the plane of its drawing.

use geo_types::{Coord, LineString, Polygon};
use nc_path::{Move, Operation, Point, Role, Toolpath};
use plan_view::Picture;

use crate::outcome::SurfacePlan;

impl SurfacePlan {
    /// Adds the moves as they were written: unrolled if they are on a cylinder, and otherwise as
    /// seen from above.
    #[doc(hidden)]
    pub fn drawn_on(&self, picture: Picture, path: &Toolpath) -> Picture {
        let Some(cylinder) = self.cylinder() else {
            // The viewer knows only flat stock, so a patch is shown as a block that holds its cuts.
            let cuts = path.segments().filter(|segment| segment.motion().role() != Role::Air);
            let top = cuts.map(|cut| cut.start().z.max(cut.end().z)).reduce(f64::max);
            let note = "the curved stock is drawn as a flat block, and depths are from its top";
            let picture = picture.with_summary([("Picture", note)]);
            return picture.with_stock_top(top.unwrap_or(0.0)).with_toolpath(path);
        };
        let scale = cylinder.wrap.scale();
        let floor = cylinder.wrap.unroll(path, 0.0).unwrap_or_default();
        let operations =
            floor.operations().iter().zip(path.operations()).map(|(floor, written)| {
                written.name().into_iter().fold(drawn_operation(floor, scale), Operation::with_name)
            });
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
