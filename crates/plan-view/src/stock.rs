//! The material before the first cut.

use geo_types::Polygon;

#[derive(Clone, Debug, Default)]
pub(crate) struct Stock {
    /// With none, there is stock everywhere.
    pub(crate) outline: Vec<Polygon>,
    pub(crate) top: f64,
    /// With none, no cut goes through.
    pub(crate) thickness: Option<f64>,
}

impl Stock {
    pub(crate) fn underside(&self) -> Option<f64> {
        self.thickness.map(|thickness| self.top - thickness)
    }
}
