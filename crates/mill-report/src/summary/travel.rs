//! The lines about the lengths and the time of a path.

use super::table::{Summary, counted};

impl Summary {
    pub(super) fn add_travel(&mut self, check: &cut_check::Report) {
        let plunges = counted(check.straight_plunges(), "straight plunge", "straight plunges");
        self.add("Entries", format!("{}, with {plunges}", check.entries()));
        let (cutting, idle) = (check.cutting_length(), check.idle_length());
        let (full, entry) = (check.full_width_length(), check.entry_length());
        let share = 100.0 * idle / check.length().max(f64::MIN_POSITIVE);
        self.add(
            "Travel",
            format!(
                "cutting {cutting:.0} mm ({full:.0} at full width), entering {entry:.0} mm, \
                 idle {idle:.0} mm ({share:.1} %)"
            ),
        );
    }

    pub(super) fn add_time(&mut self, seconds: f64, blocks: usize) {
        let time = duration(seconds);
        self.add("Time", format!("about {time}, in {}", counted(blocks, "block", "blocks")));
    }
}

pub(super) fn duration(seconds: f64) -> String {
    match seconds.round() as u64 {
        all @ ..60 => format!("{all} s"),
        all @ ..3600 => format!("{} min {} s", all / 60, all % 60),
        all => format!("{} h {} min", all / 3600, all % 3600 / 60),
    }
}
