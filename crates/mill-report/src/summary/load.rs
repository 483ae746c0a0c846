//! The lines about the load on the cutters.

use cut_check::{Report, SlowedCut};

use super::table::{Summary, counted};
use super::travel::duration;

impl Summary {
    /// `seconds` is the cycle time of the path that was checked.
    pub(super) fn add_load(&mut self, check: &Report, seconds: f64) {
        let load = check.load();
        let mut text = format!("peak engagement {:.0}°", load.peak_engagement());
        if let Some(share) = load.overload_share() {
            text += &format!(", {:.0} % of the cutting overloaded", 100.0 * share);
        }
        if let Some(share) = load.wall_overload_share() {
            text += &format!(" ({:.0} % of the wall pass)", 100.0 * share);
        }
        self.add("Load", text);
        self.add_slowed(check.slowed());
        if let Some((slowing, least)) = load.slowing_seconds().zip(check.least_seconds())
            && least > 0.0
        {
            let (steady, ratio) = (duration(seconds + slowing), (seconds + slowing) / least);
            let least = duration(least);
            self.add(
                "Steady",
                format!("{steady} at a steady load, {ratio:.2} × the limit of {least}"),
            );
        }
    }

    fn add_slowed(&mut self, slowed: &[SlowedCut]) {
        let Some(longest) = slowed.iter().max_by(|a, b| a.length().total_cmp(&b.length())) else {
            return;
        };
        let places = counted(slowed.len(), "place", "places");
        let (all, most) = (slowed.iter().map(SlowedCut::length).sum::<f64>(), longest.length());
        let [x, y] = [longest.place().x, longest.place().y].map(|mm| self.shown.number(mm));
        let [all, most] = [all, most].map(|mm| self.shown.length((mm * 10.0).round() / 10.0));
        self.add("Slowed", format!("{all} in {places}, the longest {most} at X{x} Y{y}"));
    }
}
