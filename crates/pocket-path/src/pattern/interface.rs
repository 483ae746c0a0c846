//! What a pattern is given, and what it gives back.

use cutter_space::CentreRegion;
use geo_types::Coord;

use crate::error::Error;
use crate::model::{CutParameters, LevelPath, Metric};
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::{Levels, Pattern, Strategy};
use crate::route::PostmanTour;

/// So many levels are timed. The rest repeat the last two, which may take turns.
const TIMED_LEVELS: f64 = 3.0;

/// A pattern.
pub(super) type PatternFn = fn(&Request) -> Result<Clearing, Error>;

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
    /// The cycle time of all levels along `paths`, entries and the ways back included, if every cut
    /// that is wider than the stepover is slowed to hold the rate of removal.
    pub(super) fn steady_seconds(&self, paths: &[LevelPath]) -> f64 {
        let steady = CutParameters { steady_load: true, ..*self.cut };
        let paths = MoveBuilder::new(1, &steady).with_feeds(paths, false);
        let count = self.levels.count(self.cut.cutter.stepdown());
        let seconds = |timed: f64| {
            let Levels { top, bottom } = self.levels;
            let levels = Levels { top, bottom: top + (bottom - top) * timed / count };
            // The feeds are in the paths by now.
            let as_given = CutParameters { steady_load: false, ..*self.cut };
            let mut moves = MoveBuilder::new(1, &as_given);
            moves.retract_to(paths[0][0].curve.start());
            cut_levels(&mut moves, &paths, levels, self.entry, self.centres);
            moves.end().0.map_or(0.0, |operation| self.cut.timer.machine.operation_time(&operation))
        };
        if count <= TIMED_LEVELS {
            return seconds(count);
        }
        let first = seconds(1.0);
        first + (seconds(TIMED_LEVELS) - first) * (count - 1.0) / (TIMED_LEVELS - 1.0)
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
