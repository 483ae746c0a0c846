//! What a pattern is given, and what it gives back.

use cutter_space::CentreRegion;
use geo_types::Coord;

use crate::error::Error;
use crate::model::{CutParameters, LevelPath, Load, Metric, PathSegment, segment};
use crate::motion::EntryKind;
use crate::options::{Levels, Links, Pattern, Strategy};
use crate::route::PostmanTour;

/// Besides its own time, idle travel counts as this share of as much travel in the cut.
const IDLE_PENALTY: f64 = 0.6;

/// A pattern. It may give `None` as soon as it knows that one level will take longer than the
/// number of seconds in its second argument.
pub(super) type PatternFn = fn(&Request, f64) -> Result<Option<Clearing>, Error>;

/// One connected area to clear.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) centres: &'a CentreRegion,
    /// Where the path must start, if that is fixed.
    pub(crate) start: Option<Coord>,
    /// What lies below the start.
    pub(crate) entry: EntryKind,
    pub(crate) levels: Levels,
    pub(crate) cut: &'a CutParameters,
    pub(crate) strategy: Strategy,
    pub(crate) metric: Metric<'a>,
}

/// How one area is cleared.
pub(crate) struct Clearing {
    /// The paths for the levels, which take turns. There is at least one.
    pub(crate) paths: Vec<LevelPath>,
    /// Never [`Pattern::Auto`].
    pub(crate) pattern: Pattern,
    /// The direction of the rows in radians, if it has any.
    pub(crate) angle: Option<f64>,
    /// The tour of the trapezoids, if the cutter follows it.
    pub(crate) tour: Option<PostmanTour>,
}

impl Request<'_> {
    /// The time for `path`, and a little more for idle travel, which gains less than it seems to.
    pub(super) fn cost(&self, path: &[PathSegment]) -> f64 {
        let is_idle = |segment: &&PathSegment| segment.load == Load::Clear && !segment.is_retract();
        let idle: Vec<PathSegment> = path.iter().filter(is_idle).copied().collect();
        let penalty = if self.strategy.links == Links::Down { IDLE_PENALTY } else { 0.0 };
        self.cut.timer.time(path) + penalty * segment::length(&idle) / self.cut.timer.speed()
    }
}

impl Clearing {
    /// The same path on every level, with no rows.
    pub(super) fn new(pattern: Pattern, path: LevelPath) -> Self {
        Self { paths: vec![path], pattern, angle: None, tour: None }
    }

    /// Where the area is entered.
    pub(crate) fn start(&self) -> Coord {
        self.paths[0][0].curve.start()
    }
}
