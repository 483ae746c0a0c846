use geo_types::Coord;

/// No coordinate may be larger, in millimetres.
const FARTHEST: f64 = 1e8;

/// The walls and the moves in the stock may together be this many cutter radii long.
const MOST_RADII: f64 = 5e8;

/// Why a path could not be checked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is missing or out of range.
    #[error("the {name} is {value}, but must be {expected}")]
    #[non_exhaustive]
    Setting {
        /// Which setting.
        name: &'static str,
        /// What it was.
        value: f64,
        /// What it may be.
        expected: &'static str,
    },
    /// The region has no wall.
    #[error("the region is empty: give at least one closed contour")]
    EmptyRegion,
    /// A vertex of the region is not a number, or absurdly far away.
    #[error("the region has a vertex at X{} Y{}: check the drawing's numbers and units", place.x, place.y)]
    #[non_exhaustive]
    Vertex {
        /// The vertex.
        place: Coord,
    },
    /// Neither the path nor the options name a cutter.
    #[error("the path has no operation, so no cutter is known: give the smallest diameter")]
    NoCutter,
    /// A move cannot be followed.
    #[error("move {move_index} cannot be checked: {cause}")]
    #[non_exhaustive]
    Move {
        /// Its place among [`Toolpath::segments`](nc_path::Toolpath::segments), from 0.
        move_index: usize,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// A cutter is not a flat end mill, nor a drill in the check of a whole part.
    #[error(
        "T{tool} cannot be checked: only flat end mills are modelled, and drills in a whole part"
    )]
    #[non_exhaustive]
    Tip {
        /// The cutter's number.
        tool: u32,
    },
    /// The check would run for many minutes.
    #[error(
        "the walls and cuts are {radii:.1e} cutter radii long, and the limit is {MOST_RADII:.0e}: \
         check the units and the cutter's size"
    )]
    #[non_exhaustive]
    TooLarge {
        /// The length of the walls and of the moves in the stock, in cutter radii.
        radii: f64,
    },
}

/// Whether `value` is a number that a drawing or a machine could hold.
pub(crate) fn is_plausible(value: f64) -> bool {
    value.abs() <= FARTHEST
}

pub(crate) fn validate_places(places: impl IntoIterator<Item = Coord>) -> Result<(), Error> {
    let bad = places.into_iter().find(|place| !(is_plausible(place.x) && is_plausible(place.y)));
    bad.map_or(Ok(()), |place| Err(Error::Vertex { place }))
}

pub(crate) fn within_limit(radii: f64) -> Result<(), Error> {
    if radii <= MOST_RADII { Ok(()) } else { Err(Error::TooLarge { radii }) }
}

pub(crate) fn positive(name: &'static str, value: f64) -> Result<(), Error> {
    require(value > 0.0 && is_plausible(value), name, value, "a positive number")
}

pub(crate) fn not_negative(name: &'static str, value: f64) -> Result<(), Error> {
    require(value >= 0.0 && is_plausible(value), name, value, "zero or a positive number")
}

pub(crate) fn require(
    holds: bool,
    name: &'static str,
    value: f64,
    expected: &'static str,
) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Setting { name, value, expected }) }
}
