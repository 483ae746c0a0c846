//! How much stock each kind of finishing pass takes sideways.

use crate::model::CutParameters;

/// The skin is at most this share of the radial depth, which leaves room for the spared stock.
const SKIN_SHARE: f64 = 0.7;
/// Stock up to this share of the radial depth beyond the skin is left to the pass along the wall.
const SPARED_SHARE: f64 = 0.25;
/// In a sharp corner the skin is thicker, by √2 in a square one. Up to this many skins are spared.
const CORNER_SKINS: f64 = 1.5;

/// The most that one finishing pass takes sideways: the stepover, and never more than the radius.
pub(super) fn radial_depth(cut: &CutParameters) -> f64 {
    cut.spacing.min(cut.radius())
}

/// The skin that is left on the walls for the finishing lap: the allowance, or as much of it as one
/// pass can take.
pub(super) fn skin(allowance: f64, cut: &CutParameters) -> f64 {
    allowance.min(SKIN_SHARE * radial_depth(cut))
}

/// How much more than the allowance roughing may leave before it counts as rest material.
pub(crate) fn spared_stock(cut: &CutParameters) -> f64 {
    SPARED_SHARE * radial_depth(cut)
}

/// The most that the finishing lap meets anywhere, where it is meant to take `skin`.
pub(super) fn deepest_lap(skin: f64, cut: &CutParameters) -> f64 {
    let most = (SKIN_SHARE + SPARED_SHARE) * radial_depth(cut);
    (skin + spared_stock(cut)).max(CORNER_SKINS * skin).min(most)
}
