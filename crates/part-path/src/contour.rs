//! A profile's contour, and the side that it is cut on.

use geo_types::LineString;

/// Where the cutter runs in relation to a contour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// Outside an outline, inside its cut-outs, outside a part that lies in a cut-out, and so on.
    /// The through profiles of the job's other operations count as well, so cut-outs and their
    /// outline may be cut by separate operations.
    #[default]
    ByNesting,
    /// Outside, so that what the contour encloses is kept.
    Outside,
    /// Inside, so that the contour becomes a hole.
    Inside,
    /// With its centre on the line, as for engraving.
    On,
}

/// A line that a profile follows.
#[derive(Clone, Debug, PartialEq)]
pub struct Contour {
    pub(crate) line: LineString,
    pub(crate) side: Side,
}

impl Contour {
    /// The line as it was given. A closed one ends at its first point.
    pub fn line(&self) -> &LineString {
        &self.line
    }

    /// The side that it is cut on, which is never [`Side::ByNesting`].
    pub fn side(&self) -> Side {
        self.side
    }

    /// Whether it is closed.
    pub fn is_closed(&self) -> bool {
        self.line.is_closed()
    }
}
