//! Which settings an operation may have, and which kinds of operation use them.

use crate::key::Key;
use crate::value::OperationKind::{self, Bore, Drill, Face, Pocket, Profile};
use crate::value::Value;

/// The groups whose keys hold for the whole job, and so cannot differ between operations.
const GROUPS_OF_JOB: [&str; 6] = ["Stock", "Drawing", "Program", "Machine", "Surface", "Output"];

/// The fields that pick contours from the drawing, which each operation does for itself.
const CHOOSING: [&str; 8] =
    ["layer", "colour", "contours", "diameter", "at", "skip_dashed", "fills", "overlaps"];

/// What a drill takes, besides the keys that choose its holes.
const KEYS_OF_DRILL: [&str; 10] = [
    "kind",
    "name",
    "tool",
    "tool-number",
    "flute-length",
    "depth",
    "feed",
    "plunge-feed",
    "rpm",
    "safe-z",
];

impl Key {
    /// Whether it has any effect on an operation of this kind, such as `drill`. A key of the whole
    /// job has, unless it describes curved stock, which takes only a pocket.
    pub fn applies_to(&self, kind: &str) -> bool {
        OperationKind::parse(kind).is_ok_and(|kind| self.applies(kind))
    }

    pub(crate) fn applies(&self, kind: OperationKind) -> bool {
        let name = self.name();
        match name.as_str() {
            _ if self.chooses() => kind != Face,
            _ if self.group == "Surface" => kind == Pocket,
            _ if GROUPS_OF_JOB.contains(&self.group) => true,
            "peck" | "dwell" | "tip-angle" => kind == Drill,
            "side" | "tabs" | "tab-at" | "tab-height" | "tab-width" => kind == Profile,
            "fit" | "spring-pass" => !matches!(kind, Face | Drill),
            "corners" => matches!(kind, Pocket | Profile),
            "pattern" | "both-ways" | "angle" | "route" | "links" | "entry-point" => {
                matches!(kind, Pocket | Face)
            }
            "entry" => !matches!(kind, Drill | Bore),
            name => kind != Drill || KEYS_OF_DRILL.contains(&name),
        }
    }

    /// Whether it picks contours from the drawing.
    pub(crate) fn chooses(&self) -> bool {
        CHOOSING.contains(&self.field)
    }
}

/// Whether only the job of a whole part has this key.
pub(crate) fn is_for_part(key: &Key) -> bool {
    ["Stock", "Operation"].contains(&key.group)
}

pub(crate) fn check_is_for_operation(key: &Key) -> Result<(), String> {
    if key.chooses() || !GROUPS_OF_JOB.contains(&key.group) {
        return Ok(());
    }
    let place = match key.group {
        "Stock" => "under [stock]",
        _ => "at the top of the file, above every table",
    };
    Err(format!("{} belongs to the whole job, not to one operation: put it {place}", key.name()))
}
