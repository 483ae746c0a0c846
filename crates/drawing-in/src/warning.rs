use std::fmt;

use geo_types::Coord;

use crate::words::{Length, Millimetres, Place, counted};
use crate::{LeftOut, Units, left_out};

/// Something that the author should look at before cutting. Where a thing happens many times,
/// there is one warning, with a count and the place of one of them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The file does not say how large its numbers are.
    #[non_exhaustive]
    AssumedUnits {
        /// What was assumed.
        units: Units,
    },
    /// The drawing is so large or so small that its units are probably wrong.
    #[non_exhaustive]
    SuspiciousSize {
        /// Its longer side, as it was read.
        size: f64,
        /// The units that it was read in.
        units: Units,
        /// Units that would give a usual size.
        likely: Option<Units>,
    },
    /// Parts of the file are not in the region, though the choice did not leave them out.
    #[non_exhaustive]
    LeftOut {
        /// What, and how many of each.
        items: Vec<LeftOut>,
    },
    /// Lines that enclose nothing were left out.
    #[non_exhaustive]
    OpenChains {
        /// How many chains.
        count: usize,
        /// An end of the longest.
        place: Coord,
    },
    /// A chain that was left out runs round closed contours, so it may be their outline.
    #[non_exhaustive]
    OpenOutline {
        /// The distance between its ends.
        width: f64,
        /// One of its ends.
        place: Coord,
    },
    /// Contours cross or touch, and the even-odd rule decided what is pocket.
    #[non_exhaustive]
    Crossing {
        /// At how many places.
        count: usize,
        /// One of them.
        place: Coord,
    },
    /// Contours run so close beside others that they may be copies. Both were kept.
    #[non_exhaustive]
    Doubled {
        /// How many such contours.
        count: usize,
        /// A point on one of them.
        place: Coord,
    },
    /// More than two lines meet, and the outermost way round was taken.
    #[non_exhaustive]
    Branch {
        /// At how many places.
        count: usize,
        /// One of them.
        place: Coord,
    },
    /// Filled shapes lie wholly within others, and vanished when all were united.
    #[non_exhaustive]
    Covered {
        /// How many shapes.
        count: usize,
        /// A point on one of them.
        place: Coord,
    },
    /// The drawing is not in one level plane, and was read as it is seen from above.
    #[non_exhaustive]
    NotFlat {
        /// The distance between its lowest and highest points.
        height: f64,
    },
    /// Something in the file could be read in more than one way, or has no effect on the region.
    #[non_exhaustive]
    Interpreted {
        /// Where in the file.
        position: crate::Position,
        /// How it was read, and how to say otherwise.
        reading: String,
    },
    /// Dashed lines, which are often centre lines or hidden edges, became walls.
    #[non_exhaustive]
    Dashed {
        /// How many contours are dashed, wholly or in part.
        count: usize,
        /// A point on the dashes of the largest.
        place: Coord,
        /// That contour's width and height.
        size: [f64; 2],
        /// Whether it is a circle.
        is_circle: bool,
    },
    /// Filled shapes of different colours overlap, and were united. A viewer shows only the upper.
    #[non_exhaustive]
    OverlappingColours {
        /// At how many places.
        count: usize,
        /// One of them.
        place: Coord,
    },
    /// A filled shape lies within an outline, or an outline within a filled shape, and the inner
    /// one became an island.
    #[non_exhaustive]
    FillAndOutline {
        /// How many such islands.
        count: usize,
        /// A point on one of them.
        place: Coord,
    },
    /// A viewer shows none of the lines, since they have no stroke or no width. They were read
    /// because there is nothing else.
    #[non_exhaustive]
    UnseenLines {
        /// How many lines.
        count: usize,
    },
    /// Contours overlap, so that a choice by nesting or by place counted neither as inside.
    #[non_exhaustive]
    PartlyInside {
        /// How many pairs of contours.
        count: usize,
        /// Where one pair crosses.
        place: Coord,
    },
}

impl Warning {
    /// Where in the drawing to look, in millimetres.
    pub fn place(&self) -> Option<Coord> {
        match self {
            Self::OpenChains { place, .. }
            | Self::OpenOutline { place, .. }
            | Self::Crossing { place, .. }
            | Self::Doubled { place, .. }
            | Self::Branch { place, .. }
            | Self::Dashed { place, .. }
            | Self::OverlappingColours { place, .. }
            | Self::FillAndOutline { place, .. }
            | Self::PartlyInside { place, .. }
            | Self::Covered { place, .. } => Some(*place),
            _ => None,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::AssumedUnits { units } => write!(
                f,
                "the file states no physical size, so it was read in {units}; \
                 --units says otherwise"
            ),
            Self::SuspiciousSize { size, units, likely } => {
                let name: &dyn fmt::Display =
                    if units == Units::INCHES { &"inches" } else { &units };
                write!(f, "read in {name}, the drawing is {} across", Length(size))?;
                match likely {
                    Some(likely) => write!(
                        f,
                        ", which is suspicious; --units {likely} may be meant, and gives {}",
                        Length(size / units.millimetres() * likely.millimetres())
                    ),
                    None => write!(f, ", which is suspicious; check its units"),
                }
            }
            Self::LeftOut { ref items } => write!(f, "left out: {}", left_out::listed(items)),
            Self::OpenChains { count, place } => write!(
                f,
                "left out {}; the longest ends at {}",
                counted(count, "open chain"),
                Place(place)
            ),
            Self::OpenOutline { width, place } => write!(
                f,
                "a chain that is open by {} at {} runs round closed contours; if it is their \
                 outline, its islands have become pockets: close it, or raise --join",
                Length(width),
                Place(place)
            ),
            Self::Crossing { count, place } => write!(
                f,
                "contours cross or touch {}; the even-odd rule was applied: \
                 what lies inside an odd number of contours is pocket; --overlaps unite merges them",
                Places(count, place)
            ),
            Self::Doubled { count, place } => write!(
                f,
                "a contour runs close beside another all the way round {}; both were kept, so \
                 pocket and island change places inside them: if one is a copy, delete it",
                Places(count, place)
            ),
            Self::Branch { count, place } => write!(
                f,
                "more than two lines meet {}; the outermost way round was taken",
                Places(count, place)
            ),
            Self::Covered { count, place } => write!(
                f,
                "filled shapes are united whatever their colour, which hides {}, as at {}; \
                 to make an island, subtract it, or give --fills outlines",
                counted(count, "shape"),
                Place(place)
            ),
            Self::NotFlat { height } => write!(
                f,
                "the drawing is not flat: it spans {} in Z, and was read as seen from above",
                Length(height)
            ),
            Self::Interpreted { position, ref reading } => write!(f, "{position}: {reading}"),
            Self::Dashed { count, place, size, is_circle } => {
                let [width, height] = size.map(Millimetres);
                if is_circle {
                    write!(f, "the dashed circle of diameter {width}")?;
                } else {
                    write!(f, "the dashed contour of {width} by {height}")?;
                }
                write!(f, " through {} becomes a wall", Place(place))?;
                if count > 1 {
                    write!(f, ", with {}", counted(count - 1, "other dashed contour"))?;
                }
                write!(f, "; --skip-dashed leaves out centre lines and hidden edges")
            }
            Self::OverlappingColours { count, place } => write!(
                f,
                "fills of different colours overlap {}; they were united, so a shape that hides \
                 part of another is milled with it: subtract it, or choose one with --colour",
                Places(count, place)
            ),
            Self::FillAndOutline { count, place } => write!(
                f,
                "a filled shape and an outline lie one inside the other {}, so the inner one is \
                 an island and is left standing; to mill it instead, give --contours inner, \
                 --colour or --at",
                Places(count, place)
            ),
            Self::UnseenLines { count } => write!(
                f,
                "read {} that a viewer does not show, with no stroke or a stroke of width 0, \
                 since there is nothing else",
                counted(count, "line")
            ),
            Self::PartlyInside { count, place } => write!(
                f,
                "contours overlap {}, so neither counts as inside the other, and one was left \
                 out; check what was chosen, or merge them with --overlaps unite",
                Places(count, place)
            ),
        }
    }
}

/// "at (1, 2) and 3 other places".
struct Places(usize, Coord);

impl fmt::Display for Places {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}", Place(self.1))?;
        if self.0 > 1 {
            write!(f, " and {}", counted(self.0 - 1, "other place"))?;
        }
        Ok(())
    }
}
