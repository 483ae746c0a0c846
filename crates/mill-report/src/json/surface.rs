//! The figures of curved stock.

use serde_json::{Value, json};
use surface_plan::SurfacePlan;

use super::value::rounded;

pub(super) fn surface(surface: &SurfacePlan) -> Value {
    let check = surface.check();
    json!({
        "kind": if surface.is_cylinder() { "cylinder" } else { "patch" },
        "sound": check.is_sound(),
        "gouge_mm": rounded(check.gouge()),
        "below_floor_mm": rounded(check.below_floor()),
        "scallop_mm": rounded(surface.scallop()),
        "wall_facet_mm": surface.wall_facet().map(rounded),
        "taper_mm": surface.taper().map(rounded),
    })
}
