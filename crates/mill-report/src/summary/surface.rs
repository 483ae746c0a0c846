//! The lines about curved stock.

use nc_path::Role;
use surface_plan::{Shape, SurfacePlan};

use super::table::{Summary, counted};

impl Summary {
    pub(super) fn add_stock(&mut self, surface: &SurfacePlan, depth: &str, safe_z: &str) {
        let [surface, depth] = match surface.shape {
            Shape::Cylinder(ref cylinder) => {
                let (diameter, way) = (self.shown.length(cylinder.diameter), cylinder.turning());
                [
                    format!("cylinder of {diameter} along X; A+ must turn its top toward {way}"),
                    format!("{depth} below its top, which is Z0, travel at Z{safe_z}"),
                ]
            }
            Shape::Patch { rapid_height, levels } => {
                let (height, levels) =
                    (self.shown.number(rapid_height), counted(levels, "level", "levels"));
                [
                    "free-form patch, for a ball-end cutter".to_owned(),
                    format!("{depth} along the normal in {levels}, travel at Z{height}"),
                ]
            }
        };
        self.add("Surface", surface);
        self.add("Depth", depth);
    }

    pub(super) fn add_outcome(&mut self, surface: &SurfacePlan) {
        let scallop = self.shown.length(surface.scallop());
        match surface.shape {
            Shape::Cylinder(ref cylinder) => {
                let [facet, taper] =
                    [cylinder.wall_facet(), cylinder.taper()].map(|mm| self.shown.length(mm));
                self.add(
                    "Facets",
                    format!("{scallop} high between rows, at most {facet} by a wall"),
                );
                self.add(
                    "Taper",
                    format!("walls along X are true at the floor, {taper} short at the rim"),
                );
                self.add_travel(&cylinder.unrolled);
                self.add(
                    "Checked",
                    "as written, round the cylinder: no gouge of the radial walls or the floor, \
                     no crash, rows within the stepover, no stock left within reach",
                );
            }
            Shape::Patch { .. } => {
                self.add("Scallops", format!("at most {scallop} high between rows"));
                self.add_travel_in_space(surface);
                self.add(
                    "Checked",
                    "as written, at samples in space: no gouge by ball or shank, rapids clear the \
                     whole surface, rows within the stepover, no stock within reach above the \
                     scallops",
                );
            }
        }
    }

    fn add_travel_in_space(&mut self, surface: &SurfacePlan) {
        let length = |roles: &[Role]| -> f64 {
            let segments =
                surface.toolpath().segments().filter(|s| roles.contains(&s.motion().role()));
            segments.fold(0.0, |length, segment| length + segment.length())
        };
        let (cutting, entering) = (length(&[Role::Row, Role::Wall]), length(&[Role::Entry]));
        let linking = length(&[Role::Link, Role::Air]);
        let travel = |mm| format!("{} {}", self.shown.coarse(mm), self.shown.unit());
        let [cutting, entering, linking] = [cutting, entering, linking].map(travel);
        self.add("Entries", surface.areas().len().to_string());
        self.add("Travel", format!("cutting {cutting}, entering {entering}, linking {linking}"));
    }
}
