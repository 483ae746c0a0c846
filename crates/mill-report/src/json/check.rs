//! What the check measured.

use cut_check::{Report, SlowedCut, UncutFeature};
use serde_json::{Value, json};

use super::value::{each, place, rounded};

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
        "pockets": check.pockets(),
        "not_cut": each(check.uncut_features(), not_cut),
        "corners_mm2": rounded(check.corner_area()),
    })
}

/// `seconds` is the cycle time of the path that was checked.
pub(super) fn load(check: &Report, seconds: f64) -> Value {
    let load = check.load();
    json!({
        "peak_engagement": rounded(load.peak_engagement()),
        "overload": load.overload_share().map(rounded),
        "wall_overload": load.wall_overload_share().map(rounded),
        "conventional": rounded(load.conventional_share()),
        "sharp_turns": load.sharp_turns(),
        "steady_seconds": load.slowing_seconds().map(|slowing| rounded(seconds + slowing)),
        "least_seconds": check.least_seconds().map(rounded),
        "slowed": each(check.slowed(), slowed),
    })
}

fn not_cut(feature: &UncutFeature) -> Value {
    json!({
        "kind": feature.kind(),
        "place": place(feature.place()),
        "area_mm2": rounded(feature.area()),
        "fitting_diameter_mm": rounded(feature.fitting_diameter()),
    })
}

fn slowed(cut: &SlowedCut) -> Value {
    json!({
        "place": place(cut.place()),
        "z": rounded(cut.z()),
        "length_mm": rounded(cut.length()),
        "engagement": rounded(cut.engagement()),
    })
}
