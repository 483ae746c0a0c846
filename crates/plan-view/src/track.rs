//! A toolpath, sorted for showing: each move's kind and level, and which moves repeat.

use std::collections::{BTreeSet, HashMap};

use geo_types::Coord;
use nc_path::{Feed, Operation, Point, Role, Segment, Shape, Tool, Toolpath};

use crate::layer::is_length;
use crate::style::{self, MOVES, Style};

/// A path with more depths than this is not cut in levels.
const MOST_LEVELS: usize = 500;

#[derive(Clone, Debug, Default)]
pub(crate) struct Track {
    pub(crate) tools: Vec<Tool>,
    pub(crate) moves: Vec<PathMove>,
    /// What the viewer lists as operations. Each has one or more of the toolpath's.
    pub(crate) operations: Vec<Vec<Operation>>,
    /// For each operation that was given, the one above that it went into, unless it was left out.
    pub(crate) listed_as: Vec<Option<usize>>,
    /// How many moves were given, with those that cannot be drawn.
    given: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PathMove {
    pub(crate) segment: Segment,
    /// Its index in [`Track::tools`].
    pub(crate) tool: usize,
    /// Its index in [`MOVES`].
    pub(crate) kind: usize,
    /// Its index in [`Track::operations`].
    pub(crate) operation: usize,
    /// Its index among all the moves that were given.
    pub(crate) number: usize,
}

impl Track {
    /// Adds the moves that can be drawn, and counts the others.
    pub(crate) fn add(&mut self, path: &Toolpath, stock_top: f64) -> usize {
        let (given, drawn) = (self.given, self.moves.len());
        for operation in path.operations() {
            let is_shown = is_length(operation.tool().diameter()) && !operation.moves().is_empty();
            if is_shown {
                self.add_operation(operation, stock_top);
            }
            self.listed_as.push(is_shown.then(|| self.operations.len() - 1));
            self.given += operation.moves().len();
        }
        (self.given - given) - (self.moves.len() - drawn)
    }

    fn add_operation(&mut self, operation: &Operation, stock_top: f64) {
        if !self.tools.contains(&operation.tool()) {
            self.tools.push(operation.tool());
        }
        // A program that is read from text starts anew at each retract and each new speed.
        let label = |operation: &Operation| (operation.tool(), operation.name().map(str::to_owned));
        match self.operations.last_mut() {
            Some(last) if label(&last[0]) == label(operation) => last.push(operation.clone()),
            _ => self.operations.push(vec![operation.clone()]),
        }
        let (tool, index) = (position(&self.tools, &operation.tool()), self.operations.len() - 1);
        for (number, segment) in (self.given..).zip(operation.segments()) {
            if is_drawable(&segment) {
                let kind = position(&MOVES, &kind(&segment, stock_top));
                self.moves.push(PathMove { segment, tool, kind, operation: index, number });
            }
        }
    }

    /// Decides anew which moves without a role are in the air.
    pub(crate) fn set_stock_top(&mut self, stock_top: f64) {
        for motion in &mut self.moves {
            motion.kind = position(&MOVES, &kind(&motion.segment, stock_top));
        }
    }

    /// Enough points of the path to find its bounds.
    pub(crate) fn outline(&self) -> impl Iterator<Item = Coord> {
        let points = |PathMove { segment, .. }: &PathMove| {
            segment.flatten(segment.length() / 100.0).chain([segment.start()])
        };
        self.moves.iter().flat_map(points).map(from_above)
    }

    /// The kinds of move that occur, with their indices in [`MOVES`].
    pub(crate) fn kinds(&self) -> Vec<(usize, Style)> {
        let occurs = |&(kind, _): &(usize, Style)| self.moves.iter().any(|s| s.kind == kind);
        MOVES.into_iter().enumerate().filter(occurs).collect()
    }

    /// The depths at which the path works, in micrometres, from the top down. A path on a curved
    /// surface has none.
    pub(crate) fn levels(&self) -> Vec<i64> {
        let (mut levels, mut level_surplus) = (BTreeSet::new(), 0.0);
        for motion in self.moves.iter().filter(|motion| motion.is_work()) {
            levels.extend(motion.level());
            let (start, end) = (motion.segment.start(), motion.segment.end());
            let run = (motion.segment.length().powi(2) - (end.z - start.z).powi(2)).max(0.0).sqrt();
            // On flat stock, more of the work is level than is not.
            level_surplus += if motion.level().is_some() { run } else { -run };
        }
        let is_flat = level_surplus > 0.0 && levels.len() <= MOST_LEVELS;
        levels.into_iter().rev().filter(|_| is_flat).collect()
    }

    /// For each move, its index in `levels`. Entries, links and air belong to the work they lead to.
    pub(crate) fn level_indices(&self, levels: &[i64]) -> Vec<usize> {
        let own = |motion: &PathMove| {
            let level = motion.level().filter(|_| motion.is_work())?;
            levels.binary_search_by(|other| level.cmp(other)).ok()
        };
        let mut indices = Vec::with_capacity(self.moves.len());
        for moves in self.moves.chunk_by(|a, b| a.tool == b.tool) {
            let (end, mut last) = (indices.len() + moves.len(), 0);
            for (count, motion) in (indices.len() + 1..).zip(moves) {
                if let Some(level) = own(motion) {
                    indices.resize(count, level);
                    last = level;
                }
            }
            indices.resize(end, last);
        }
        indices
    }

    /// For each move, how many moves later the same one comes again, seen from above and no higher.
    /// It is 0 for one that does not.
    pub(crate) fn repeats(&self) -> Vec<usize> {
        let (mut latest, mut repeats) = (HashMap::new(), vec![0; self.moves.len()]);
        for (index, &PathMove { segment, tool, kind, .. }) in self.moves.iter().enumerate() {
            // The point at a quarter tells an arc from its chord, and from the arc the other way
            // round.
            let places = [segment.start(), segment.point_at(0.25), segment.end()];
            let key = (tool, kind, places.map(|place| [place.x, place.y].map(micrometres)));
            if let Some(earlier) = latest.insert(key, index)
                && segment.start().z <= self.moves[earlier].segment.start().z
                && segment.end().z <= self.moves[earlier].segment.end().z
            {
                repeats[earlier] = index - earlier;
            }
        }
        repeats
    }
}

impl PathMove {
    fn is_work(&self) -> bool {
        [style::ROW, style::WALL, style::FINISH, style::PROFILE, style::FEED]
            .contains(&MOVES[self.kind])
    }

    fn level(&self) -> Option<i64> {
        let [start, end] = [self.segment.start().z, self.segment.end().z].map(micrometres);
        (start == end).then_some(end)
    }
}

pub(crate) fn micrometres(millimetres: f64) -> i64 {
    (millimetres * 1000.0).round() as i64
}

pub(crate) const fn from_above(point: Point) -> Coord {
    Coord { x: point.x, y: point.y }
}

fn position<T: PartialEq>(list: &[T], item: &T) -> usize {
    list.iter().take_while(|&other| other != item).count()
}

fn kind(segment: &Segment, stock_top: f64) -> Style {
    let is_above_stock = segment.start().z.min(segment.end().z) >= stock_top;
    match segment.motion().role() {
        Role::Entry => style::ENTRY,
        Role::Row => style::ROW,
        Role::Wall => style::WALL,
        Role::Link => style::LINK,
        Role::Air => style::AIR,
        Role::Finish => style::FINISH,
        Role::Profile => style::PROFILE,
        Role::Tab => style::OVER_TAB,
        Role::Drill => style::DRILL,
        _ if segment.motion().feed() == Feed::Rapid || is_above_stock => style::AIR,
        _ => style::FEED,
    }
}

fn is_drawable(segment: &Segment) -> bool {
    let centre = match segment.motion().shape() {
        Shape::Arc { centre, .. } => centre,
        _ => [0.0; 2],
    };
    let ends = [segment.start(), segment.end()].map(|end| [end.x, end.y, end.z]);
    ends.as_flattened().iter().chain(&centre).all(|&value| is_length(value))
}
