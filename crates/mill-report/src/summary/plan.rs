//! The summary of a planned pocket.

use mill_job::internal::figure;
use pocket_path::Cutter;

use super::table::Summary;
use crate::outcome::{Plan, Work};

impl Plan {
    /// The size, tools, feeds, entries, lengths, quality index and time, and what was checked.
    pub fn summary(&self) -> Summary {
        let (settings, mut summary) = (&self.job.settings, Summary::default());
        summary.add_pocket(self.inspection());
        let [depth, safe_z] = [self.depth, settings.path.safe_z.0].map(figure);
        match &self.work {
            Work::Flat { .. } => {
                summary.add("Depth", format!("{depth} mm below Z0, travel at Z{safe_z}"));
            }
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => summary.add_stock(surface, &depth, &safe_z),
        }
        for (number, cutter) in (1..).zip(&self.cutters) {
            if self.toolpath().operations().iter().any(|o| o.tool().number() == number) {
                summary.add_cutter(number, cutter);
            } else {
                summary.add(&format!("T{number}"), "has nothing to cut");
            }
        }
        if let Some(allowances) = self.allowances() {
            summary.add("Allowance", allowances);
        }
        match &self.work {
            Work::Flat { check, .. } => {
                summary.add_travel(check);
                summary.add_load(check, self.seconds());
                summary.add("Checked", "no gouge, no crash, no stock left within reach");
            }
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => summary.add_outcome(surface),
        }
        summary.add("Route", format!("quality index {:.2}", self.quality_index()));
        summary.add_time(self.seconds(), self.blocks());
        summary
    }

    fn allowances(&self) -> Option<String> {
        let settings = &self.job.settings;
        let sizes = [
            settings.finishing.allowance.0,
            self.job.allowance_max(),
            settings.finishing.floor_allowance.0,
        ];
        let [least, most, floor] = sizes.map(figure);
        let walls = if least == most { least } else { format!("{least} to {most}") };
        let fate = match self.cutters.len() {
            _ if settings.finishing.rough_only => "left standing".to_owned(),
            last => format!("finished by T{last}"),
        };
        let text = format!("{walls} mm on the walls, {floor} on the floor, {fate}");
        sizes.iter().any(|&size| size > 0.0).then_some(text)
    }
}

impl Summary {
    fn add_cutter(&mut self, number: u32, cutter: &Cutter) {
        let [diameter, over, down] =
            [cutter.diameter(), cutter.stepover(), cutter.stepdown()].map(figure);
        let rpm = cutter.rpm();
        let label = format!("T{number}");
        self.add(&label, format!("{diameter} mm, stepover {over}, stepdown {down}, {rpm:.0} rpm"));
        let (feed, plunge, link) = (cutter.feed(), cutter.plunge_feed(), cutter.link_feed());
        let mut feeds = format!("{feed:.0} mm/min, plunge {plunge:.0}, links {link:.0}");
        if cutter.full_width_feed() < feed {
            feeds += &format!(", full width {:.0}", cutter.full_width_feed());
        }
        self.add(&format!("{label} feed"), feeds);
    }
}
