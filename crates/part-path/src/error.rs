//! Why a part cannot be planned.

use geo_types::Coord;

/// No size, feed or speed may be larger than this.
const LARGEST_VALUE: f64 = 1e6;

/// No operation may take more moves than this, which bounds the time and the memory for a plan.
const MAX_MOVES: usize = 5_000_000;

/// Why there is no plan, and in which operation. The message gives the cause and the remedy, and
/// leaves it to the caller to name the operation.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{kind}")]
pub struct Error {
    operation: Option<usize>,
    kind: ErrorKind,
}

impl Error {
    pub(crate) fn new(operation: Option<usize>, kind: ErrorKind) -> Self {
        Self { operation, kind }
    }

    /// The index of the operation at fault. `None` if the fault is the stock's or the whole job's.
    pub fn operation(&self) -> Option<usize> {
        self.operation
    }

    /// What is wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// Where to look, if the fault has a place.
    pub fn place(&self) -> Option<Coord> {
        match &self.kind {
            ErrorKind::Geometry(error) => error.place(),
            ErrorKind::Pocket(pocket_path::Error::EntryPoint { place, .. })
            | ErrorKind::StrayEntryPoint { place }
            | ErrorKind::OpenLine { place }
            | ErrorKind::TooClose { place, .. }
            | ErrorKind::StrayTab { place }
            | ErrorKind::DrillMismatch { place, .. }
            | ErrorKind::NoDiameter { place }
            | ErrorKind::BoreTooSmall { place, .. }
            | ErrorKind::LoosePiece { place } => Some(*place),
            _ => None,
        }
    }

    /// Whether the fault is the planner's own, and not the input's.
    pub fn is_internal(&self) -> bool {
        matches!(
            self.kind,
            ErrorKind::Internal { .. } | ErrorKind::Pocket(pocket_path::Error::Internal { .. })
        )
    }
}

/// What is wrong with a job. Lengths are in mm.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A setting is out of range, or contradicts another.
    #[error("{name} cannot be {value}: {remedy}")]
    #[non_exhaustive]
    Setting {
        /// The setting, such as `tab-height`.
        name: &'static str,
        /// The value given.
        value: f64,
        /// What to give instead.
        remedy: String,
    },
    /// The options of a milling operation are wrong, or its pocket cannot be planned.
    #[error(transparent)]
    Pocket(#[from] pocket_path::Error),
    /// A contour crosses itself, encloses nothing, or is out of range.
    #[error(transparent)]
    Geometry(#[from] spline_eqd::Error),
    /// The job has no operations.
    #[error("the job has no operation; add one")]
    NoOperations,
    /// An operation was given no contour, line or hole.
    #[error("the operation has no contour to cut; choose one, or leave the operation out")]
    NoContours,
    /// Facing needs the stock's outline, and an outline may not be empty.
    #[error("the stock's outline is not known; give one, or a margin round the drawing")]
    NoStockOutline,
    /// Corner relief was asked of an operation that does not cut its walls to size.
    #[error(
        "corners can be relieved only on a wall that is cut to size; leave out corners, or \
         rough-only and side \"on\""
    )]
    ReliefWithoutWall,
    /// An entry point lies in no part of its pocket.
    #[error(
        "the entry point ({:.3}, {:.3}) is not in the pocket; move it there, or leave it out",
        place.x, place.y
    )]
    #[non_exhaustive]
    StrayEntryPoint {
        /// The point given.
        place: Coord,
    },
    /// An open line has no inside or outside.
    #[error(
        "the line from ({:.3}, {:.3}) is open, so it has no inside or outside; close it, or cut \
         on the line with side \"on\"",
        place.x, place.y
    )]
    #[non_exhaustive]
    OpenLine {
        /// Its first point.
        place: Coord,
    },
    /// The cutter cannot pass between two parts.
    #[error(
        "two parts are too close at ({:.3}, {:.3}): they are {gap:.3} mm apart, and the cutter \
         needs {needed:.3} mm; move them apart, or use a smaller tool or allowance",
        place.x, place.y
    )]
    #[non_exhaustive]
    TooClose {
        /// Where they are nearest.
        place: Coord,
        /// How far apart they are there.
        gap: f64,
        /// The cutter's diameter and the allowance together.
        needed: f64,
    },
    /// A place given for a tab is near none of the profile's contours, or has no stock.
    #[error(
        "the tab at ({:.3}, {:.3}) is on no contour that can take one; move it to a contour with \
         stock beside it",
        place.x, place.y
    )]
    #[non_exhaustive]
    StrayTab {
        /// The place given.
        place: Coord,
    },
    /// A circle is not of the drill's size.
    #[error(
        "the circle at ({:.3}, {:.3}) is {circle:.3} mm across, and the drill is {drill:.3} mm; \
         use a drill of that size, choose the circles by diameter, or bore this one",
        place.x, place.y
    )]
    #[non_exhaustive]
    DrillMismatch {
        /// The circle's centre.
        place: Coord,
        /// Its diameter.
        circle: f64,
        /// The drill's diameter.
        drill: f64,
    },
    /// A point cannot be bored.
    #[error(
        "the hole at ({:.3}, {:.3}) is a point, with no diameter to bore; draw a circle, or drill it",
        place.x, place.y
    )]
    #[non_exhaustive]
    NoDiameter {
        /// The point.
        place: Coord,
    },
    /// The end mill does not fit in a hole.
    #[error(
        "the hole at ({:.3}, {:.3}) is {circle:.3} mm across, and the cutter needs {needed:.3} mm; \
         use a smaller tool or allowance, or drill it",
        place.x, place.y
    )]
    #[non_exhaustive]
    BoreTooSmall {
        /// The hole's centre.
        place: Coord,
        /// Its diameter.
        circle: f64,
        /// The least diameter that can be bored.
        needed: f64,
    },
    /// An operation would cut a piece that an earlier one has cut free.
    #[error(
        "the piece at ({:.3}, {:.3}) has already been cut loose; put this operation before the \
         one that cuts it out, or hold it with tabs",
        place.x, place.y
    )]
    #[non_exhaustive]
    LoosePiece {
        /// A point of it that would be cut.
        place: Coord,
    },
    /// An operation takes too many moves.
    #[error(
        "the operation needs about {moves:.1e} moves, and the limit is {limit}: use a larger \
         tool, stepover, stepdown, peck or ramp angle, or check the drawing's units"
    )]
    #[non_exhaustive]
    TooManyMoves {
        /// The estimate.
        moves: f64,
        /// The limit.
        limit: usize,
    },
    /// A fault of the planner's own.
    #[error("the planner failed, which is a bug: {cause}")]
    #[non_exhaustive]
    Internal {
        /// What went wrong.
        cause: String,
    },
}

impl ErrorKind {
    pub(crate) fn setting(name: &'static str, value: f64, remedy: impl Into<String>) -> Self {
        Self::Setting { name, value, remedy: remedy.into() }
    }

    pub(crate) fn internal(cause: impl ToString) -> Self {
        Self::Internal { cause: cause.to_string() }
    }
}

pub(crate) fn positive(name: &'static str, value: f64) -> Result<(), ErrorKind> {
    if value > 0.0 && value <= LARGEST_VALUE {
        return Ok(());
    }
    Err(ErrorKind::setting(name, value, "give a number above 0, and at most 1,000,000"))
}

pub(crate) fn within(
    name: &'static str,
    value: f64,
    least: f64,
    most: f64,
) -> Result<(), ErrorKind> {
    if (least..=most).contains(&value) {
        return Ok(());
    }
    Err(ErrorKind::setting(name, value, format!("give a number from {least} to {most}")))
}

/// Refuses a place that no machine could reach, or that is not a number.
pub(crate) fn valid_place(place: Coord) -> Result<(), ErrorKind> {
    within("x", place.x, -LARGEST_VALUE, LARGEST_VALUE)?;
    within("y", place.y, -LARGEST_VALUE, LARGEST_VALUE)
}

/// Refuses an operation of about so many `moves`, before any time goes into it.
pub(crate) fn within_move_limit(moves: f64) -> Result<(), ErrorKind> {
    if moves <= MAX_MOVES as f64 {
        return Ok(());
    }
    Err(ErrorKind::TooManyMoves { moves, limit: MAX_MOVES })
}
