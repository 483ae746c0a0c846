//! The summary of a program that was verified.

use mill_job::internal::figure;

use super::table::{Summary, counted};
use crate::outcome::Verdict;

impl Verdict {
    /// The size, entries, lengths and time, the worst of each measure, and the verdict.
    pub fn summary(&self) -> Summary {
        let (check, mut summary) = (self.check(), Summary::default());
        summary.add_pocket(self.inspection());
        summary.add_travel(check);
        summary.add_load(check, self.seconds());
        summary.add_time(self.seconds(), self.blocks());
        let [gouge, dig, tolerance] =
            [check.gouge(), check.below_floor(), self.tolerance].map(figure);
        summary.add("Gouge", format!("{gouge} mm into the walls, {dig} mm into the floor"));
        summary.add("Uncut", format!("{} mm² within reach", figure(check.uncut_area())));
        let verdict = match self.findings().len() {
            0 => "sound".to_owned(),
            count => counted(count, "fault", "faults"),
        };
        summary.add("Verdict", format!("{verdict}, at a tolerance of {tolerance} mm"));
        summary
    }
}
