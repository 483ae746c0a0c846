//! The summary of a planned pocket.

use pocket_path::{Area, Cutter};

use super::table::{Summary, counted};
use super::travel::levels;
use crate::outcome::{Plan, Work, quality_index};

impl Plan {
    /// The size, tools, feeds, entries, lengths, post and time, and what was checked.
    pub fn summary(&self) -> Summary {
        if let (Work::Part { part, check }, Some(setup)) = (&self.work, &self.inspection().setup) {
            return self.summary_of_part(setup, part, check);
        }
        let (settings, mut summary) = (&self.job.settings, Summary::new(self.job.shown()));
        let shown = summary.shown;
        summary.add_pocket(self.inspection());
        let (depth, safe_z) = (shown.length(self.depth), shown.number(settings.path.safe_z.0));
        match &self.work {
            Work::Flat { .. } | Work::Part { .. } => {
                let levels =
                    counted(levels(self.toolpath().operations().first()), "level", "levels");
                summary.add("Depth", format!("{depth} below Z0 in {levels}, travel at Z{safe_z}"));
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
            summary.add("To leave", allowances);
        }
        match &self.work {
            Work::Flat { check, .. } | Work::Part { check, .. } => {
                summary.add_corners(check, self.toolpath());
                summary.add_travel(check);
                summary.add_load(check, self.seconds());
                summary.add("Checked", "no gouge, no crash, no stock left within reach");
            }
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => summary.add_outcome(surface),
        }
        summary.qualify_check(self.warnings());
        // The index says nothing of a path that ignores the tour, and asking would work it out.
        if self.areas().iter().any(Area::follows_tour) {
            let index = quality_index(self.areas().iter().filter(|area| area.follows_tour()));
            summary.add("Route", format!("quality index {index:.2}"));
        }
        summary.add("Post", format!("{}, in {}", self.post, shown.unit()));
        summary.add_time(self.seconds(), self.blocks(), &self.tool_seconds);
        summary
    }

    fn allowances(&self) -> Option<String> {
        let settings = &self.job.settings;
        let sizes = [
            settings.finishing.allowance.0,
            self.job.allowance_max(),
            settings.finishing.floor_allowance.0,
        ];
        let [least, most, floor] = sizes.map(|mm| self.job.shown().number(mm));
        let walls = if least == most { least } else { format!("{least} to {most}") };
        let fate = match self.cutters.len() {
            _ if settings.finishing.rough_only => "left standing".to_owned(),
            last => format!("finished by T{last}"),
        };
        let unit = self.job.shown().unit();
        let text = format!("{walls} {unit} on the walls, {floor} on the floor, {fate}");
        sizes.iter().any(|&size| size > 0.0).then_some(text)
    }
}

impl Summary {
    fn add_cutter(&mut self, number: u32, cutter: &Cutter) {
        let (shown, label) = (self.shown, format!("T{number}"));
        let [over, down] = [cutter.stepover(), cutter.stepdown()].map(|mm| shown.number(mm));
        let (diameter, rpm) = (shown.length(cutter.diameter()), cutter.rpm());
        self.add(&label, format!("{diameter}, stepover {over}, stepdown {down}, {rpm:.0} rpm"));
        let [feed, plunge, link] =
            [cutter.feed(), cutter.plunge_feed(), cutter.link_feed()].map(|f| shown.coarse(f));
        let mut feeds = format!("{feed} {}/min, plunge {plunge}, links {link}", shown.unit());
        if cutter.full_width_feed() < cutter.feed() {
            feeds += &format!(", slotting {}", shown.coarse(cutter.full_width_feed()));
        }
        self.add(&format!("{label} feed"), feeds);
    }
}
