//! The lines about the lengths and the time of a path.

use std::collections::{BTreeMap, BTreeSet};

use nc_path::{Operation, Role, Tip, Toolpath};

use super::table::{Summary, counted};

/// Less stock than this, in mm², is the noise of approximation.
const LEAST_CORNER_AREA: f64 = 0.05;

impl Summary {
    pub(super) fn add_travel(&mut self, check: &cut_check::Report) {
        let plunges = counted(check.straight_plunges(), "straight plunge", "straight plunges");
        self.add("Entries", format!("{}, with {plunges}", check.entries()));
        let (cutting, idle) = (check.cutting_length(), check.idle_length());
        let (full, entry) = (check.full_width_length(), check.entry_length());
        let share = 100.0 * idle / check.length().max(f64::MIN_POSITIVE);
        let [cutting, full, entry, idle] =
            [cutting, full, entry, idle].map(|mm| self.shown.coarse(mm));
        let unit = self.shown.unit();
        self.add(
            "Travel",
            format!(
                "cutting {cutting} {unit} ({full} of it slotting), entering {entry} {unit}, \
                 idle {idle} {unit} ({share:.1} %)"
            ),
        );
    }

    /// What the radius of the smallest end mill in `path` leaves, if it leaves anything.
    pub(super) fn add_corners(&mut self, check: &cut_check::Report, path: &Toolpath) {
        let tools = path.operations().iter().map(Operation::tool);
        let radius = tools.filter(|t| t.tip() != Tip::Drill).map(|t| t.radius()).reduce(f64::min);
        if let Some(radius) = radius.filter(|_| check.corner_area() > LEAST_CORNER_AREA) {
            // The check's measure is good to about a tenth of a square millimetre.
            let area = self.shown.area((check.corner_area() * 10.0).round() / 10.0);
            let radius = self.shown.length(radius);
            self.add(
                "Corners",
                format!("inside corners keep a radius of {radius}, leaving {area}"),
            );
        }
    }

    /// The whole time and, if there are several tools, each one's share.
    pub(super) fn add_time(&mut self, seconds: f64, blocks: usize, tools: &BTreeMap<u32, f64>) {
        let blocks = counted(blocks, "block", "blocks");
        let mut text = format!("about {}, in {blocks}", duration(seconds));
        if tools.len() > 1 {
            let each =
                tools.iter().map(|(tool, &seconds)| format!("T{tool} {}", duration(seconds)));
            text += &format!(" ({})", each.collect::<Vec<_>>().join(", "));
        }
        self.add("Time", text);
    }
}

pub(super) fn duration(seconds: f64) -> String {
    match seconds.round() as u64 {
        all @ ..60 => format!("{all} s"),
        all @ ..3600 => format!("{} min {} s", all / 60, all % 60),
        all => format!("{} h {} min", all / 3600, all % 3600 / 60),
    }
}

/// The number of heights at which these operations cut.
pub(super) fn levels<'a>(operations: impl IntoIterator<Item = &'a Operation>) -> usize {
    let cuts = operations.into_iter().flat_map(Operation::segments).filter(|segment| {
        matches!(segment.motion().role(), Role::Row | Role::Wall | Role::Profile)
            && segment.start().z == segment.end().z
    });
    // In whole micrometres, so that the noise of arithmetic makes no level of its own.
    cuts.map(|cut| (cut.end().z * 1000.0).round() as i64).collect::<BTreeSet<_>>().len()
}
