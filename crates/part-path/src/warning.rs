//! What the machinist should know before running a plan.

use std::fmt;

use geo_types::Coord;

/// Something that the machinist should know before running the plan. Areas are in mm².
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The cutter is too large for a corner, a neck or a small feature, and leaves stock there.
    #[non_exhaustive]
    Unreached {
        /// The number of separate places.
        count: usize,
        /// Their area together.
        area: f64,
        /// A point in the largest.
        place: Coord,
    },
    /// A cut-out is not cut at all, because the cutter does not fit in it.
    #[non_exhaustive]
    ContourTooSmall {
        /// A point in it.
        place: Coord,
    },
    /// The cutter goes straight down, because neither a helix nor a ramp fits.
    #[non_exhaustive]
    Plunge {
        /// Where.
        place: Coord,
    },
    /// Nothing holds a piece to the rest of the stock after this operation.
    #[non_exhaustive]
    LoosePiece {
        /// A point in it.
        place: Coord,
        /// Its area.
        area: f64,
    },
    /// A contour is too short for as many tabs as were asked for, or the stock for them is gone.
    #[non_exhaustive]
    FewerTabs {
        /// A point beside the contour.
        place: Coord,
        /// How many were asked for.
        wanted: usize,
        /// How many it has.
        placed: usize,
    },
    /// A hole is left out, because there is no stock at its place and depth.
    #[non_exhaustive]
    HoleInAir {
        /// Its centre.
        place: Coord,
    },
    /// The operation makes no move.
    NothingLeft,
    /// Any other warning of the pocket planner's.
    Pocket(pocket_path::Warning),
}

impl Warning {
    /// Where to look, if it has a place.
    pub fn place(&self) -> Option<Coord> {
        match *self {
            Self::Unreached { place, .. }
            | Self::ContourTooSmall { place }
            | Self::Plunge { place }
            | Self::LoosePiece { place, .. }
            | Self::FewerTabs { place, .. }
            | Self::HoleInAir { place } => Some(place),
            Self::NothingLeft => None,
            Self::Pocket(ref warning) => warning.place(),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Coord { x, y } = self.place().unwrap_or_default();
        let place = format!("({x:.2}, {y:.2})");
        match self {
            Self::Unreached { count: 1, area, .. } => write!(
                f,
                "no cutter reaches {area:.2} mm² at {place}; a smaller one would leave less"
            ),
            Self::Unreached { count, area, .. } => write!(
                f,
                "no cutter reaches {area:.2} mm² in {count} places, the largest at {place}; \
                 a smaller one would leave less"
            ),
            Self::ContourTooSmall { .. } => write!(
                f,
                "the cut-out at {place} is not cut, because the cutter does not fit in it; \
                 drill it, or use a smaller tool"
            ),
            Self::Plunge { .. } => write!(
                f,
                "the cutter plunges straight down at {place}, where no helix or ramp fits; \
                 drill there first, or use a centre-cutting tool"
            ),
            Self::LoosePiece { area, .. } => write!(
                f,
                "a piece of {area:.0} mm² at {place} comes loose, and the cutter may throw it; \
                 hold it down, give it tabs, or pocket it away"
            ),
            Self::FewerTabs { wanted, placed, .. } => write!(
                f,
                "the contour at {place} has room or stock for only {placed} of its {wanted} tabs; \
                 narrower or lower tabs take less"
            ),
            Self::HoleInAir { .. } => write!(
                f,
                "the hole at {place} is left out: it is off the stock, or has been cut away"
            ),
            Self::NothingLeft => f.write_str(
                "the operation cuts nothing: all that its cutter can reach is off the stock, or \
                 has been cut already; depths count from the top of the stock",
            ),
            Self::Pocket(warning) => warning.fmt(f),
        }
    }
}
