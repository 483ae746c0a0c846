//! The report on a drawing.

use drawing_in::{CircleSize, Contents, Inventory, Layer, LeftOut};
use serde_json::{Value, json};

use super::value::{VERSION, each, place, rounded, text, warnings};
use crate::outcome::Inspection;

impl Inspection {
    /// The report that `mill-plan inspect --json` writes, as JSON.
    pub fn to_json(&self) -> String {
        text(json!({
            "version": VERSION,
            "drawing": drawing(self),
            "inventory": inventory(&self.document().inventory()),
            "warnings": warnings(self.warnings()),
        }))
    }
}

pub(super) fn drawing(inspection: &Inspection) -> Value {
    let (drawing, region, bounds) =
        (inspection.drawing(), inspection.region(), inspection.bounds());
    let left_out = |item: &LeftOut| json!({ "what": item.what(), "count": item.count() });
    json!({
        "format": drawing.format(),
        "units": drawing.units().to_string(),
        "unit_mm": drawing.units().millimetres(),
        "units_source": drawing.units_source(),
        "origin": place(inspection.origin()),
        "min": place(bounds.min()),
        "max": place(bounds.max()),
        "width_mm": rounded(bounds.width()),
        "height_mm": rounded(bounds.height()),
        "area_mm2": rounded(region.area()),
        "parts": region.parts().len(),
        "islands": region.island_count(),
        "interpolation_error_mm": drawing.interpolation_error().map(rounded),
        "layers": each(drawing.layers(), layer),
        "closed_gaps": drawing.outlines().closed_gaps().len(),
        "open_chains": drawing.outlines().open_chains().len(),
        "left_out": each(drawing.left_out(), left_out),
    })
}

fn layer(layer: &Layer) -> Value {
    json!({
        "name": layer.name(),
        "entities": layer.entities(),
        "visible": layer.is_visible(),
        "read": layer.is_read(),
    })
}

fn inventory(inventory: &Inventory) -> Value {
    let layers = inventory.layers().map(|(name, has)| contents(name, has));
    let colours = inventory.colours().map(|(colour, has)| contents(&colour.to_string(), has));
    let circle = |size: &CircleSize| json!({ "diameter_mm": rounded(size.diameter()), "count": size.count() });
    json!({
        "layers": layers.collect::<Value>(),
        "colours": colours.collect::<Value>(),
        "circles": each(inventory.circles(), circle),
    })
}

fn contents(name: &str, contents: &Contents) -> Value {
    json!({
        "name": name,
        "min": contents.bounds().map(|bounds| place(bounds.min())),
        "max": contents.bounds().map(|bounds| place(bounds.max())),
        "contours": contents.contours(),
        "open_chains": contents.open_chains(),
        "points": contents.points(),
        "fault": contents.fault(),
    })
}
