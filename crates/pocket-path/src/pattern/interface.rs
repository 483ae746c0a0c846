//! What a pattern is given, and what it gives back.

use cutter_space::CentreRegion;
use geo_types::Coord;
use stock_model::Stock;

use crate::error::Error;
use crate::model::{CutParameters, LevelPath, Metric, PathSegment, SECONDS_PER_MINUTE};
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::{Levels, Pattern, Strategy};
use crate::route::PostmanTour;

/// So many levels are timed. The rest repeat the last two, which may take turns.
const TIMED_LEVELS: f64 = 3.0;
/// The width of the cut is sampled once in this many radii of travel.
const SAMPLE_STEP: f64 = 0.4;

/// A pattern. Where others are tried too, it gives `None` for an area that does not suit it.
pub(super) type PatternFn = fn(&Request) -> Result<Option<Clearing>, Error>;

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
        let count = self.levels.count(self.cut.cutter.stepdown());
        let seconds = |timed: f64| {
            let Levels { top, bottom } = self.levels;
            let levels = Levels { top, bottom: top + (bottom - top) * timed / count };
            // The slowing is added below, by one rule for all patterns, and must not count twice.
            let as_given = CutParameters { steady_load: false, ..*self.cut };
            let mut moves = MoveBuilder::new(1, &as_given);
            moves.retract_to(paths[0][0].curve.start());
            cut_levels(&mut moves, paths, levels, self.entry, self.centres);
            moves.end().0.map_or(0.0, |operation| self.cut.timer.machine.operation_time(&operation))
        };
        let plain = if count <= TIMED_LEVELS {
            seconds(count)
        } else {
            // The first level has no way back to the start before it, and so is unlike the others.
            // Each further level counts as the mean of the second and the third.
            let first = seconds(1.0);
            first + (seconds(TIMED_LEVELS) - first) * (count - 1.0) / (TIMED_LEVELS - 1.0)
        };
        let slowing: f64 = paths.iter().map(|path| slowing_seconds(path, self.cut)).sum();
        plain + slowing * count / paths.len() as f64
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

/// What one level along `path` would lose by slowing for every cut that is wider than the stepover.
fn slowing_seconds(path: &[PathSegment], cut: &CutParameters) -> f64 {
    let (radius, mut minutes) = (cut.radius(), 0.0);
    let mut stock = Stock::everywhere(radius);
    for segment in path {
        let curve = segment.trace();
        let samples = (curve.length() / (SAMPLE_STEP * radius)).ceil();
        let step = curve.length() / samples;
        for i in 0..samples as usize {
            let width = stock.engagement_along(&curve, step * (i as f64 + 0.5), radius).width();
            // This is the pace that removes as much per minute as a straight pass. Only what it
            // adds to the time at the segment's own feed is a loss.
            let minutes_per_mm = width / (cut.cutter.stepover() * cut.cutter.feed());
            minutes += step * (minutes_per_mm - 1.0 / cut.timer.feed(segment.load)).max(0.0);
        }
        // Stock thinner than the tolerance is no load.
        stock.cut(&curve, radius + cut.tolerance.whole());
    }
    SECONDS_PER_MINUTE * minutes
}
