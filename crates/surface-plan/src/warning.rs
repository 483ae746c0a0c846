use std::fmt;

use geo_types::Coord;

/// Something that the machinist should know about a path on curved stock. Places are the drawing's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum SurfaceWarning {
    /// There is stock that the cutter does not reach.
    #[non_exhaustive]
    Unreached {
        /// The area of all of it on the surface, in mm².
        area: f64,
        /// A point at the worst of it.
        place: Coord,
    },
    /// The cutter goes straight in, because no ramp fits.
    #[non_exhaustive]
    Plunge {
        /// Where.
        place: Coord,
    },
    /// The drawing goes all the way round the cylinder, and its two ends are still walls.
    Seam,
}

impl SurfaceWarning {
    /// Where in the drawing, if it is about one place.
    pub const fn place(&self) -> Option<Coord> {
        match *self {
            Self::Unreached { place, .. } | Self::Plunge { place } => Some(place),
            Self::Seam => None,
        }
    }
}

impl fmt::Display for SurfaceWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unreached { area, place: Coord { x, y } } => write!(
                f,
                "the cutter does not reach about {area:.1} mm² along the walls, the worst of it at \
                 ({x:.2}, {y:.2}); a smaller one would leave less"
            ),
            Self::Plunge { place: Coord { x, y } } => write!(
                f,
                "the cutter plunges straight in at ({x:.2}, {y:.2}), where no ramp fits; drill \
                 there first, or use a centre-cutting tool"
            ),
            Self::Seam => f.write_str(
                "the drawing's two ends meet round the cylinder, and a thin wall is left between \
                 them; cut it away with a second job that straddles the seam",
            ),
        }
    }
}
