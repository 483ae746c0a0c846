//! The report on a whole part.

use mill_job::internal::Depth;
use nc_path::{Operation, Tool};
use part_path::{Part, Step, Tab};
use part_plan::{Chosen, Setup};
use serde_json::{Value, json};

use super::check::{check, load};
use super::drawing::drawing;
use super::value::{VERSION, each, place, rounded, warnings};
use crate::outcome::Plan;
use crate::summary::tools;

impl Plan {
    pub(super) fn report_of_part(&self, setup: &Setup, part: &Part) -> Value {
        let steps = setup.chosen.iter().zip(part.steps()).zip(&self.operation_seconds);
        let operations = (1..)
            .zip(steps)
            .map(|(number, ((chosen, step), &seconds))| operation(number, chosen, step, seconds));
        let tools = tools(part)
            .into_iter()
            .map(|(number, one)| tool(one, self.tool_seconds.get(&number).copied()));
        json!({
            "version": VERSION,
            "drawing": drawing(self.inspection()),
            "stock": {
                "thickness_mm": self.job.settings.stock.thickness.map(|thickness| thickness.0),
                "has_outline": setup.outline().is_some(),
                "min": place(setup.bounds().min()),
                "max": place(setup.bounds().max()),
                "top_z": self.job.stock_top().ok(),
            },
            "operations": operations.collect::<Value>(),
            "depth_mm": rounded(self.depth),
            "tools": tools.collect::<Value>(),
            "post": self.post,
            "seconds": rounded(self.seconds()),
            "blocks": self.blocks(),
            "check": self.check().map(check),
            "load": self.check().map(|check| load(check, self.seconds())),
            "warnings": warnings(self.warnings()),
        })
    }
}

fn operation(number: usize, chosen: &Chosen, step: &Step, seconds: f64) -> Value {
    let mut tools: Vec<u32> = step
        .toolpath()
        .operations()
        .iter()
        .map(Operation::tool)
        .map(|tool| tool.number())
        .collect();
    tools.dedup();
    json!({
        "number": number,
        "kind": chosen.job.kind().word(),
        "name": chosen.job.label(),
        "depth_mm": rounded(step.depth()),
        "through": chosen.job.settings.cutter.depth == Some(Depth::Through),
        "tools": tools,
        "seconds": rounded(seconds),
        "contours": chosen.contours.len() + chosen.open_lines.len(),
        "holes": chosen.holes.len(),
        "tabs": each(step.tabs(), tab),
        "relieved_corners": step.reliefs().len(),
    })
}

fn tab(tab: &Tab) -> Value {
    json!({ "place": place(tab.place()), "height_mm": rounded(tab.height()), "width_mm": rounded(tab.width()) })
}

fn tool(tool: Tool, seconds: Option<f64>) -> Value {
    json!({
        "number": tool.number(),
        "kind": if tool.tip_angle().is_some() { "drill" } else { "end-mill" },
        "diameter_mm": rounded(tool.diameter()),
        "flute_length_mm": tool.flute_length().map(rounded),
        "seconds": seconds.map(rounded),
    })
}
