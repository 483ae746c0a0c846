use std::fmt;

use geo_types::Coord;
use spline_eqd::Region;

/// Something that the machinist should know before running the plan.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Warning {
    /// There is stock that no cutter reaches. [`Pocket::unreached`](crate::Pocket::unreached) lists it.
    #[non_exhaustive]
    Unreached {
        /// The number of separate pieces.
        count: usize,
        /// Their area together, in mm².
        area: f64,
        /// A point in the largest piece.
        place: Coord,
        /// That piece's area.
        largest: f64,
    },
    /// The cutter goes straight down, because neither a helix nor a ramp fits.
    #[non_exhaustive]
    Plunge {
        /// Where.
        place: Coord,
    },
    /// Adaptive clearing passes its bound on engagement where no loop fits, at a lower feed. The
    /// tips of sharp corners are slowed too, but are not counted here.
    #[non_exhaustive]
    Slowed {
        /// The number of separate stretches on one level.
        count: usize,
        /// Their length together, in mm.
        length: f64,
        /// The middle of the longest.
        place: Coord,
    },
    /// The fit has changed the pocket's shape, and not only its size: it has cut through a thin wall
    /// or island, or closed a gap.
    #[non_exhaustive]
    Fit {
        /// The numbers of separate pockets and of islands, as drawn.
        drawn: [usize; 2],
        /// The same, as they are cut.
        fitted: [usize; 2],
    },
}

impl Warning {
    /// The warning for a fit that turns `drawn` into `fitted`, if it needs one.
    pub(crate) fn about_fit(drawn: &Region, fitted: &Region) -> Option<Self> {
        let [drawn, fitted] = [drawn, fitted].map(|area| [area.parts().len(), area.island_count()]);
        (drawn != fitted).then_some(Self::Fit { drawn, fitted })
    }

    /// Where to look, if it has a place.
    pub fn place(&self) -> Option<Coord> {
        match *self {
            Self::Unreached { place, .. } | Self::Plunge { place } | Self::Slowed { place, .. } => {
                Some(place)
            }
            Self::Fit { .. } => None,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unreached { count: 1, area, place: Coord { x, y }, .. } => write!(
                f,
                "no cutter reaches {area:.2} mm² at ({x:.2}, {y:.2}); a smaller one would leave less"
            ),
            Self::Unreached { count, area, place: Coord { x, y }, largest } => write!(
                f,
                "no cutter reaches {area:.2} mm² in {count} places, the largest {largest:.2} mm² \
                 at ({x:.2}, {y:.2}); a smaller one would leave less"
            ),
            Self::Slowed { count, length, place: Coord { x, y } } => write!(
                f,
                "there is no room to hold the engagement for {length:.1} mm{} at ({x:.2}, {y:.2}), \
                 so the feed is lowered; a smaller cutter would have room",
                if count > 1 { format!(" in {count} places, the longest") } else { String::new() }
            ),
            Self::Plunge { place: Coord { x, y } } => write!(
                f,
                "the cutter plunges straight down at ({x:.2}, {y:.2}), where no helix or ramp \
                 fits; drill there first, or use a centre-cutting tool"
            ),
            Self::Fit { drawn, fitted } => write!(
                f,
                "the fit cuts through a thin wall or closes a gap: pockets go from {} to {}, and \
                 islands from {} to {}; look at the preview, or use a smaller fit",
                drawn[0], fitted[0], drawn[1], fitted[1]
            ),
        }
    }
}
