//! The summary of a planned pocket.

use mill_job::Job;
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
        summary.add_finishing(&self.job);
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
        summary.add("Post", format!("{} ({})", self.post, shown.unit()));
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
    /// The lines for T1's own finishing settings, the spring pass, the fit and a steady load.
    fn add_finishing(&mut self, job: &Job) {
        let (shown, settings) = (self.shown, &job.settings);
        let own = job.finishing_settings().ok().flatten().map(|cutter| {
            let (stepdown, feed) = (shown.number(cutter.stepdown()), shown.coarse(cutter.feed()));
            format!("stepdown {stepdown}, {feed} {}/min, {:.0} rpm", shown.unit(), cutter.rpm())
        });
        let spring_pass = settings.finishing.spring_pass.then(|| "a spring pass".to_owned());
        let finishing: Vec<String> = own.into_iter().chain(spring_pass).collect();
        if !finishing.is_empty() {
            self.add("Finishing", finishing.join(", with "));
        }
        let fit = settings.finishing.fit.0;
        if fit != 0.0 {
            let side = if fit > 0.0 { "more" } else { "less" };
            self.add(
                "Fit",
                format!("{} {side} than drawn is cut off every wall", shown.length(fit.abs())),
            );
        }
        if settings.cutter.steady_load {
            self.add("Feeds", "lowered wherever the cut is wider than the stepover");
        }
    }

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
