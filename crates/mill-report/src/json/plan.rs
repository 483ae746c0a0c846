//! The report on a planned pocket.

use pocket_path::{Area, Cutter, Pattern, Unreached};
use serde_json::{Value, json};

use super::check::{check, load};
use super::drawing::drawing;
use super::value::{VERSION, each, place, rounded, text, warnings};
use crate::outcome::Plan;

impl Plan {
    /// The report that the command's `--report` writes, as JSON.
    pub fn to_json(&self) -> String {
        if let Some((setup, part)) = self.inspection().setup.as_ref().zip(self.part()) {
            return text(self.report_of_part(setup, part));
        }
        #[cfg(feature = "surfaces")]
        let surface = self.surface().map(super::surface::surface);
        #[cfg(not(feature = "surfaces"))]
        let surface = Value::Null;
        let unreached = self.pocket().map(|pocket| each(pocket.unreached(), unreached));
        text(json!({
            "version": VERSION,
            "drawing": drawing(self.inspection()),
            "depth_mm": self.depth,
            "tools": (1..).zip(self.cutters()).map(tool).collect::<Value>(),
            "post": self.post,
            "seconds": rounded(self.seconds()),
            "blocks": self.blocks(),
            "check": self.check().map(check),
            "load": self.check().map(|check| load(check, self.seconds())),
            "quality_index": rounded(self.quality_index()),
            "areas": each(self.areas(), area),
            "unreached": unreached,
            "surface": surface,
            "warnings": warnings(self.warnings()),
        }))
    }
}

fn tool((number, cutter): (u32, &Cutter)) -> Value {
    json!({
        "number": number,
        "diameter_mm": rounded(cutter.diameter()),
        "stepover_mm": rounded(cutter.stepover()),
        "stepdown_mm": rounded(cutter.stepdown()),
        "feed": rounded(cutter.feed()),
        "plunge_feed": rounded(cutter.plunge_feed()),
        "link_feed": rounded(cutter.link_feed()),
        "full_width_feed": rounded(cutter.full_width_feed()),
        "rpm": cutter.rpm(),
    })
}

fn area(area: &Area) -> Value {
    let trapezoids = area.decomposition().trapezoids().len();
    let pattern = match area.pattern() {
        Pattern::OneWay => "one-way".to_owned(),
        pattern => format!("{pattern:?}").to_lowercase(),
    };
    json!({
        "pattern": pattern,
        "angle": rounded(area.angle()),
        "trapezoids": trapezoids,
        "g": { "vertices": trapezoids, "edges": area.decomposition().contacts().len() },
        "q": { "vertices": area.junctions().len(), "edges": area.chains().len() },
        "matching_mm": rounded(area.matching_weight()),
        "matching_exact": area.matching_is_exact(),
        "quality_index": rounded(area.quality_index()),
        // The paper and the pictures number trapezoids from 1.
        "visiting_order": each(area.visiting_order(), |index| json!(index + 1)),
    })
}

fn unreached(stock: &Unreached) -> Value {
    json!({ "place": place(stock.place()), "area_mm2": rounded(stock.area()) })
}
