//! The summary of a whole part: its stock, a line for each operation, and one for each tool.

use std::collections::BTreeMap;

use mill_job::internal::{Depth, OperationKind};
use nc_path::Tool;
use part_path::{Part, Side, Step};
use part_plan::{Chosen, Setup};

use super::table::{Summary, counted};
use super::travel::{duration, levels};
use crate::outcome::Plan;

impl Plan {
    pub(super) fn summary_of_part(
        &self,
        setup: &Setup,
        part: &Part,
        check: &cut_check::Report,
    ) -> Summary {
        let mut summary = Summary::new(self.job.shown());
        summary.add_plate(setup);
        for (index, (chosen, step)) in setup.chosen.iter().zip(part.steps()).enumerate() {
            summary.add_step(index + 1, chosen, step, self.operation_seconds[index]);
        }
        for (number, tool) in tools(part) {
            summary.add_tool(tool, self.tool_seconds.get(&number).copied().unwrap_or_default());
        }
        summary.add_corners(check, part.toolpath());
        summary.add_travel(check);
        summary.add_load(check, self.seconds());
        let has_tabs = part.steps().iter().any(|step| !step.tabs().is_empty());
        let tabs = if has_tabs { ", every tab in place" } else { "" };
        summary.add("Checked", format!("no gouge, no crash, no stock left within reach{tabs}"));
        summary.qualify_check(self.warnings());
        summary.add("Post", format!("{} ({})", self.post, summary.shown.unit()));
        summary.add_time(self.seconds(), self.blocks(), &BTreeMap::new());
        summary
    }
}

/// The tools that have work to do, by their numbers.
pub(crate) fn tools(part: &Part) -> BTreeMap<u32, Tool> {
    part.toolpath().operations().iter().map(|run| (run.tool().number(), run.tool())).collect()
}

impl Summary {
    /// The stock's size, and where it lies.
    pub(super) fn add_plate(&mut self, setup: &Setup) {
        let (shown, bounds, job) = (self.shown, setup.bounds(), &setup.chosen[0].job);
        let size = format!("{} × {}", shown.number(bounds.width()), shown.length(bounds.height()));
        let mut text = if setup.outline().is_some() { size } else { format!("larger than {size}") };
        if let Some(thickness) = job.settings.stock.thickness {
            text += &format!(", {} thick", shown.length(thickness.0));
        }
        let zero = if job.stock_top().is_ok_and(|top| top > 0.0) { "the bed" } else { "its top" };
        self.add("Stock", format!("{text}, Z0 on {zero}"));
        self.add_extent(bounds);
    }

    /// What an operation takes from the drawing, before anything is planned.
    pub(super) fn add_choice(&mut self, number: usize, chosen: &Chosen) {
        let found = match chosen.job.kind() {
            OperationKind::Face => "the whole top".to_owned(),
            OperationKind::Drill | OperationKind::Bore => {
                counted(chosen.holes.len(), "hole", "holes")
            }
            _ => counted(chosen.contours.len() + chosen.open_lines.len(), "contour", "contours"),
        };
        self.add(&format!("Op {number}"), format!("{}: {found}", chosen.job.label()));
    }

    fn add_step(&mut self, number: usize, chosen: &Chosen, step: &Step, seconds: f64) {
        let job = &chosen.job;
        let (label, runs) = (format!("Op {number}"), step.toolpath().operations());
        if runs.is_empty() {
            return self.add(&label, format!("{}: has nothing to cut", job.label()));
        }
        let mut facts = what_is_cut(chosen, step);
        let depth = match job.settings.cutter.depth {
            Some(Depth::Through) => "through".to_owned(),
            _ => format!("{} deep", self.shown.length(step.depth())),
        };
        // A profile or a bore that spirals down has only one level that is flat.
        facts.push(match (job.kind(), levels(runs.first())) {
            (OperationKind::Pocket | OperationKind::Face, count @ 1..) => {
                format!("{depth} in {}", counted(count, "level", "levels"))
            }
            _ => depth,
        });
        let mut numbers: Vec<_> =
            runs.iter().map(|run| format!("T{}", run.tool().number())).collect();
        numbers.dedup();
        let feed = match job.kind() {
            OperationKind::Drill => job.drill_feed().unwrap_or_default(),
            _ => job.settings.cutter.feed.0,
        };
        let (feed, unit, rpm) =
            (self.shown.coarse(feed), self.shown.unit(), job.settings.cutter.rpm.0);
        let (facts, tools, time) = (facts.join(", "), numbers.join(" then "), duration(seconds));
        self.add(
            &label,
            format!("{}: {facts}; {tools}, {feed} {unit}/min, {rpm:.0} rpm; {time}", job.label()),
        );
    }

    fn add_tool(&mut self, tool: Tool, seconds: f64) {
        let kind = if tool.tip_angle().is_some() { "drill" } else { "end mill" };
        let flutes =
            tool.flute_length().map(|length| format!(" with {} flutes", self.shown.length(length)));
        let (diameter, flutes) = (self.shown.length(tool.diameter()), flutes.unwrap_or_default());
        self.add(
            &format!("T{}", tool.number()),
            format!("{diameter} {kind}{flutes}, for {}", duration(seconds)),
        );
    }
}

/// The counts that let a machinist see that the right things were chosen, and on the right side.
fn what_is_cut(chosen: &Chosen, step: &Step) -> Vec<String> {
    let on = |side| step.contours().iter().filter(|contour| contour.side() == side).count();
    let counts = [
        (chosen.holes.len(), "hole", "holes"),
        (on(Side::Inside), "cut inside", "cut inside"),
        (on(Side::Outside), "cut outside", "cut outside"),
        (on(Side::On), "cut on the line", "cut on the line"),
        (step.tabs().len(), "tab", "tabs"),
        (step.reliefs().len(), "corner relieved", "corners relieved"),
    ];
    counts
        .into_iter()
        .filter(|count| count.0 > 0)
        .map(|(count, one, many)| counted(count, one, many))
        .collect()
}
