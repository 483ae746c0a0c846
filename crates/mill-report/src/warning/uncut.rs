//! Warnings about pockets and necks that no cutter enters.

use std::fmt;

use cut_check::{FaultKind, FeatureKind, Report, UncutFeature};
use mill_job::internal::figure;

/// A message gives at most this many places.
const PLACES_SHOWN: usize = 3;

/// Pockets, or necks, that are not cut at all.
#[derive(Clone, Debug, PartialEq)]
pub struct Uncut {
    features: Vec<UncutFeature>,
    /// The number of all pockets, cut or not.
    pockets: usize,
}

impl Uncut {
    /// One for the pockets that the check found uncut, and one for the necks.
    pub(crate) fn in_report(check: &Report) -> impl Iterator<Item = Self> {
        let kinds = check.uncut_features().chunk_by(|a, b| a.kind() == b.kind());
        // Where the cutter would have fitted, the program is at fault and not the cutter's size.
        let is_at_fault = check.faults().iter().any(|fault| fault.kind() == FaultKind::Uncut);
        kinds
            .filter(move |_| !is_at_fault)
            .map(|features| Self { features: features.to_vec(), pockets: check.pockets() })
    }

    /// Each of them, the largest first. All are of one kind.
    pub fn features(&self) -> &[UncutFeature] {
        &self.features
    }
}

impl fmt::Display for Uncut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, all) = (self.features.len(), self.pockets);
        let verb = if count == 1 { "is" } else { "are" };
        match self.features[0].kind() {
            FeatureKind::Pocket if all == 1 => f.write_str("the pocket is not cut")?,
            FeatureKind::Pocket => write!(f, "{count} of {all} pockets {verb} not cut")?,
            _ if count == 1 => f.write_str("1 neck or slot is not cut")?,
            _ => write!(f, "{count} necks or slots are not cut")?,
        }
        for (index, feature) in self.features.iter().take(PLACES_SHOWN).enumerate() {
            let place = feature.place();
            write!(f, ",{} ({:.2}, {:.2})", if index == 0 { " at" } else { "" }, place.x, place.y)?;
        }
        if count > PLACES_SHOWN {
            write!(f, " and {} more", count - PLACES_SHOWN)?;
        }
        let diameters = self.features.iter().map(UncutFeature::fitting_diameter);
        // The walls are known no better than this.
        let fitting = (diameters.fold(f64::INFINITY, f64::min) * 100.0).round() / 100.0;
        let them = if count == 1 { "" } else { " them all" };
        write!(f, "; a cutter under {} mm would fit{them}", figure(fitting))
    }
}
