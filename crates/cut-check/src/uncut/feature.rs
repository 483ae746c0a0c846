//! A pocket or a neck that is not cut, as the caller gets it.

use geo_types::Coord;

/// What kind of thing an [`UncutFeature`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum FeatureKind {
    /// A separate pocket that no cutter enters.
    Pocket,
    /// A neck, slot or recess of a pocket that is cut elsewhere. It is narrower than the cutter.
    Neck,
}

/// A pocket or a neck that is not cut at all. That is no fault if no cutter of the path fits it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct UncutFeature {
    pub(super) kind: FeatureKind,
    #[cfg_attr(feature = "serde", serde(with = "crate::fault::Place"))]
    pub(super) place: Coord,
    pub(super) area: f64,
    pub(super) fitting_diameter: f64,
}

impl UncutFeature {
    /// Whether it is a whole pocket or a neck.
    pub const fn kind(&self) -> FeatureKind {
        self.kind
    }

    /// The middle of a pocket's widest place, or of a neck's narrowest.
    pub const fn place(&self) -> Coord {
        self.place
    }

    /// The stock that is left there, in mm².
    pub const fn area(&self) -> f64 {
        self.area
    }

    /// Its width at that place, less any stock that must stay on its walls. A cutter smaller than
    /// this would enter the pocket, or pass through the neck.
    pub const fn fitting_diameter(&self) -> f64 {
        self.fitting_diameter
    }
}
