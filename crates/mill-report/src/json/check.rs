//! What the check measured.

use cut_check::Report;
use serde_json::{Value, json};

use super::value::rounded;

pub(super) fn check(check: &Report) -> Value {
    json!({
        "sound": check.is_sound(),
        "gouge_mm": rounded(check.gouge()),
        "below_floor_mm": rounded(check.below_floor()),
        "uncut_mm2": rounded(check.uncut_area()),
        "entries": check.entries(),
        "straight_plunges": check.straight_plunges(),
        "path_mm": rounded(check.length()),
        "entry_mm": rounded(check.entry_length()),
        "cutting_mm": rounded(check.cutting_length()),
        "idle_mm": rounded(check.idle_length()),
        "heavy_mm": rounded(check.heavy_length()),
        "full_width_mm": rounded(check.full_width_length()),
    })
}
