use geo_types::Coord;

/// Why an area for the cutter's centre could not be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A distance, a tolerance or a coordinate is out of range.
    #[error(transparent)]
    Geometry(#[from] spline_eqd::Error),
    /// The region given is empty, or has several parts.
    #[error("an area for the cutter's centre has one part, and this region has {parts}")]
    #[non_exhaustive]
    NotOnePart {
        /// How many it has.
        parts: usize,
    },
    /// The area could not be triangulated, which is a fault of this crate's own.
    #[error("the area at ({:.3}, {:.3}) could not be triangulated, which is a bug", place.x, place.y)]
    #[non_exhaustive]
    Triangulation {
        /// A point of its boundary.
        place: Coord,
    },
}
