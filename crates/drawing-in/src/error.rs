use geo_types::Coord;

use crate::words::{Length, Place, list};
use crate::{Format, LeftOut, Outlines, Position, left_out};

/// Why a drawing could not be read. The message gives the place, the cause and the remedy, and
/// leaves it to the caller to name the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be opened or read.
    #[error("cannot read the file: {0}")]
    Io(#[from] std::io::Error),

    /// An option is out of range.
    #[error("the {name} is {value}; give a length of at least {least} mm")]
    #[non_exhaustive]
    Option {
        /// Which option.
        name: &'static str,
        /// Its value.
        value: f64,
        /// The least it may be.
        least: f64,
    },

    /// The name of a unit is not known.
    #[error("{name:?} is not a unit; use mm, cm, m, in, ft, pt or px")]
    #[non_exhaustive]
    UnknownUnits {
        /// The name as it was given.
        name: String,
    },

    /// The file is in none of the formats that are read.
    #[error("this is {found}; save the drawing as DXF, SVG, WKT or a list of points")]
    #[non_exhaustive]
    UnknownFormat {
        /// What it seems to be.
        found: &'static str,
    },

    /// The cargo feature that reads this format is off.
    #[error("this build does not read {format}; turn on the cargo feature of that name")]
    #[non_exhaustive]
    FormatDisabled {
        /// The file's format.
        format: Format,
    },

    /// The file breaks the rules of its format, or can be read in more than one way.
    #[error("{position}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// Where in the file.
        position: Position,
        /// What is wrong there.
        cause: String,
    },

    /// The drawing is beyond one of the stated limits.
    #[error("the drawing has more than {most} {what}; export only the outlines to be milled")]
    #[non_exhaustive]
    Limit {
        /// What there is too much of.
        what: &'static str,
        /// The limit.
        most: usize,
    },

    /// A layer was asked for that the drawing does not have.
    #[error("there is no layer {name:?}; {}", known_layers(layers))]
    #[non_exhaustive]
    UnknownLayer {
        /// The name as it was given.
        name: String,
        /// The layers that hold something.
        layers: Vec<String>,
    },

    /// An outline nearly closes. Leaving it out would turn its islands into pockets.
    #[error(
        "an outline does not close: there is a gap of {} between {} and {}; \
         mend the drawing, or close it with --join {join}",
        Length(*width), Place(ends[0]), Place(ends[1])
    )]
    #[non_exhaustive]
    Gap {
        /// The width of the widest such gap.
        width: f64,
        /// The loose ends on either side of it.
        ends: [Coord; 2],
        /// A join that closes it, and every narrower one.
        join: f64,
        /// What was read.
        outlines: Box<Outlines>,
    },

    /// Nothing that was read encloses an area.
    #[error("the drawing has no closed outline{}", why_empty(outlines, left_out))]
    #[non_exhaustive]
    Empty {
        /// What was passed over.
        left_out: Vec<LeftOut>,
        /// What was read.
        outlines: Box<Outlines>,
    },

    /// The contours do not make a valid region.
    #[error(transparent)]
    Region(#[from] spline_eqd::Error),

    /// The factor of [`Options::with_scale`](crate::Options::with_scale) is out of range.
    #[error("the scale is {value}; give a factor above 0")]
    #[non_exhaustive]
    Scale {
        /// Its value.
        value: f64,
    },

    /// The name of a colour is not known.
    #[error(
        "{name:?} is not a colour; give a name such as blue, a hex value such as #0000ff, \
         or a DXF index from 1 to 255"
    )]
    #[non_exhaustive]
    UnknownColour {
        /// The name as it was given.
        name: String,
    },

    /// A colour, a diameter, a place or a nesting was asked for that nothing in the drawing has.
    #[error("{wanted}; {available}")]
    #[non_exhaustive]
    NoMatch {
        /// What was not found, as a clause.
        wanted: String,
        /// What there is instead, as a clause.
        available: String,
    },
}

impl Error {
    /// What was read before the error, where there is something to draw.
    pub fn outlines(&self) -> Option<&Outlines> {
        match self {
            Self::Gap { outlines, .. } | Self::Empty { outlines, .. } => Some(outlines),
            _ => None,
        }
    }

    pub(crate) fn at(position: Position, cause: impl Into<String>) -> Self {
        // A parser's own message may quote the file.
        Self::Malformed { position, cause: cause.into().replace(char::is_control, "\u{fffd}") }
    }
}

fn known_layers(layers: &[String]) -> String {
    if layers.is_empty() {
        return "the drawing has no layers".to_owned();
    }
    format!("the drawing has {}", list(layers.iter().map(|name| format!("{name:?}"))))
}

fn why_empty(outlines: &Outlines, left_out: &[LeftOut]) -> String {
    let mut why = String::new();
    if let Some([first, .., last]) = outlines.open_chains().first().map(|chain| &chain.0[..]) {
        let (first, last) = (Place(*first), Place(*last));
        why += &format!(": the longest open chain ends at {first} and {last}");
        why += "; close it, or raise --join";
    }
    if !left_out.is_empty() {
        why += &format!("; left out: {}", left_out::listed(left_out));
    }
    why
}
