//! The unit in which the viewer gives its figures.

use crate::text::rounded;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub(crate) name: &'static str,
    pub(crate) millimetres: f64,
    /// As many as a program has.
    pub(crate) decimals: i32,
}

impl Unit {
    pub(crate) const MILLIMETRE: Self = Self { name: "mm", millimetres: 1.0, decimals: 3 };
    pub(crate) const INCH: Self = Self { name: "in", millimetres: 25.4, decimals: 4 };

    /// A length as a bare number.
    pub(crate) fn figure(self, millimetres: f64) -> f64 {
        rounded(millimetres / self.millimetres, self.decimals)
    }

    /// A length with the unit's name.
    pub(crate) fn length(self, millimetres: f64) -> String {
        format!("{} {}", self.figure(millimetres), self.name)
    }
}
