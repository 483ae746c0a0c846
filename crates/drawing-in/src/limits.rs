//! Sizes far beyond real drawings, at which reading stops rather than exhaust time or memory.

use geo_types::Coord;

use crate::{Error, Position};

/// The most there may be of something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub(crate) most: usize,
    what: &'static str,
}

pub(crate) const BYTES: Limit = Limit { most: 256 << 20, what: "bytes" };
pub(crate) const POINTS: Limit = Limit { most: 5_000_000, what: "points, with curves flattened" };
pub(crate) const NESTING: Limit = Limit { most: 100, what: "levels of nested blocks or groups" };
#[cfg(any(feature = "dxf", feature = "svg"))]
pub(crate) const EXPANSION: Limit =
    Limit { most: 2_000_000, what: "entities, with blocks, arrays and clones expanded" };
#[cfg(feature = "dxf")]
pub(crate) const VALUES: Limit =
    Limit { most: 50_000_000, what: "values, with blocks and arrays expanded" };
#[cfg(feature = "svg")]
pub(crate) const MATCHES: Limit =
    Limit { most: 100_000_000, what: "pairs of an element and a style rule" };
pub(crate) const CONTACTS: Limit = Limit { most: 1_000_000, what: "places where contours meet" };
pub(crate) const COMPARISONS: Limit =
    Limit { most: 50_000_000, what: "pairs of lines piled on one another" };

/// No coordinate may be farther from the origin than this, in millimetres.
const REACH: f64 = 1e9;

pub(crate) fn is_in_range(point: &Coord) -> bool {
    point.x.abs() <= REACH && point.y.abs() <= REACH
}

/// Refuses points that are too far away, or are not numbers.
pub(crate) fn check_reach(
    points: &[Coord],
    position: impl FnOnce() -> Position,
) -> Result<(), Error> {
    if !points.iter().all(is_in_range) {
        return Err(Error::at(position(), "a point lies more than 1,000 km from the origin"));
    }
    Ok(())
}

impl Limit {
    pub(crate) fn check(self, count: usize) -> Result<(), Error> {
        if count > self.most { Err(self.error()) } else { Ok(()) }
    }

    /// Whether it is this limit that an error reports.
    #[cfg(any(feature = "dxf", feature = "svg"))]
    pub(crate) fn caused(self, error: &Error) -> bool {
        matches!(error, Error::Limit { what, .. } if *what == self.what)
    }

    pub(crate) const fn error(self) -> Error {
        Error::Limit { what: self.what, most: self.most }
    }
}
