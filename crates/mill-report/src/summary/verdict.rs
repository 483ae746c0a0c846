//! The summary of a program that was verified.

use super::table::{Summary, counted};
use crate::outcome::Verdict;

impl Verdict {
    /// The size, entries, lengths and time, the worst of each measure, and the verdict.
    pub fn summary(&self) -> Summary {
        let (check, mut summary) = (self.check(), Summary::new(self.inspection().shown));
        summary.add_pocket(self.inspection());
        summary.add_corners(check, self.toolpath());
        summary.add_travel(check);
        summary.add_load(check, self.seconds());
        summary.add_time(self.seconds(), self.blocks(), &self.tool_seconds);
        let [gouge, dig, tolerance] =
            [check.gouge(), check.below_floor(), self.tolerance].map(|mm| summary.shown.length(mm));
        summary.add("Gouge", format!("{gouge} into the walls, {dig} into the floor"));
        summary.add("Uncut", format!("{} within reach", summary.shown.area(check.uncut_area())));
        let verdict = match self.findings().len() {
            0 => "sound".to_owned(),
            count => counted(count, "fault", "faults"),
        };
        summary.add("Verdict", format!("{verdict}, at a tolerance of {tolerance}"));
        summary
    }
}
