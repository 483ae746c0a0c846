use geo_types::{Coord, LineString};
use spline_eqd::Vector;

/// The lines of a drawing once they are chained, for a picture of what was read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outlines {
    pub(crate) contours: Vec<LineString>,
    pub(crate) open_chains: Vec<LineString>,
    pub(crate) closed_gaps: Vec<Gap>,
    pub(crate) open_gaps: Vec<Gap>,
}

impl Outlines {
    /// The closed contours, before nesting. Each ends with its first point.
    pub fn contours(&self) -> &[LineString] {
        &self.contours
    }

    /// The chains that enclose nothing, longest first.
    pub fn open_chains(&self) -> &[LineString] {
        &self.open_chains
    }

    /// The gaps that were within the join, and were closed.
    pub fn closed_gaps(&self) -> &[Gap] {
        &self.closed_gaps
    }

    /// The gaps in outlines that nearly close, widest first. Only an error has any.
    pub fn open_gaps(&self) -> &[Gap] {
        &self.open_gaps
    }
}

/// The space between two loose ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub(crate) ends: [Coord; 2],
}

impl Gap {
    /// The two ends.
    pub const fn ends(&self) -> [Coord; 2] {
        self.ends
    }

    /// The point halfway between them.
    pub fn place(&self) -> Coord {
        (self.ends[0] + self.ends[1]) / 2.0
    }

    /// The distance between them.
    pub fn width(&self) -> f64 {
        self.ends[0].distance(self.ends[1])
    }
}
