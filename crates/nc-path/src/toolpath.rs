use std::ops::Range;

use crate::{Hole, Move, Point, Segment, Tool};

/// The moves that one tool makes for one purpose, such as a pocket or a set of holes.
///
/// Consecutive operations may share a tool, and a program then changes no tool between them.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Operation {
    tool: Tool,
    rpm: f64,
    start: Point,
    moves: Vec<Move>,
    #[cfg_attr(feature = "serde", serde(default))]
    name: Option<String>,
    #[cfg_attr(feature = "serde", serde(default))]
    holes: Vec<(Range<usize>, Hole)>,
}

impl Operation {
    /// An operation with no moves yet. `start` is at a safe height: a program reaches it from
    /// wherever the machine stands, Z first.
    pub const fn new(tool: Tool, rpm: f64, start: Point) -> Self {
        Self { tool, rpm, start, moves: Vec::new(), name: None, holes: Vec::new() }
    }

    /// The same operation with a name, which a program shows as a comment.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The same moves, made by another tool.
    #[must_use]
    pub fn with_tool(self, tool: Tool) -> Self {
        Self { tool, ..self }
    }

    /// The same operation, moved by `offset` in X, Y and Z.
    #[must_use]
    pub fn translated(mut self, offset: [f64; 3]) -> Self {
        self.start = self.start.translated(offset);
        for motion in &mut self.moves {
            *motion = motion.translated(offset);
        }
        for (_, hole) in &mut self.holes {
            *hole = hole.translated(offset);
        }
        self
    }

    /// Adds a move at the end.
    pub fn push(&mut self, motion: Move) {
        self.moves.push(motion);
    }

    /// Adds the plain moves that drill `hole`, and notes them in [`holes`](Self::holes) so that a
    /// post-processor can write a canned cycle in their place.
    ///
    /// The drill crosses to the hole at its present height, or at the hole's retract height if
    /// that is higher, and returns to the same height afterwards, as it does under G98.
    pub fn drill(&mut self, hole: Hole) {
        let first = self.moves.len();
        self.moves.extend(hole.moves(self.end()));
        self.holes.push((first..self.moves.len(), hole));
    }

    /// Its name, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The drilled holes in order, each with the range of [`moves`](Self::moves) that makes it.
    pub fn holes(&self) -> impl Iterator<Item = (Range<usize>, Hole)> + '_ {
        self.holes.iter().cloned()
    }

    /// The cutter.
    pub const fn tool(&self) -> Tool {
        self.tool
    }

    /// The spindle's speed, clockwise.
    pub const fn rpm(&self) -> f64 {
        self.rpm
    }

    /// Where the first move starts.
    pub const fn start(&self) -> Point {
        self.start
    }

    /// Where the last move ends.
    pub fn end(&self) -> Point {
        self.moves.last().map_or(self.start, Move::end)
    }

    /// The moves, in order.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The moves, each with its start.
    pub fn segments(&self) -> impl Iterator<Item = Segment> + '_ {
        let starts = [self.start].into_iter().chain(self.moves.iter().map(Move::end));
        starts.zip(&self.moves).map(|(start, &motion)| Segment::new(start, motion))
    }
}

impl Extend<Move> for Operation {
    fn extend<I: IntoIterator<Item = Move>>(&mut self, moves: I) {
        self.moves.extend(moves);
    }
}

/// A whole job: operations in the order that they run.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Toolpath {
    operations: Vec<Operation>,
}

impl Toolpath {
    /// The operations, in order.
    pub fn operations(&self) -> &[Operation] {
        &self.operations
    }

    /// Every move of every operation, each with its start.
    pub fn segments(&self) -> impl Iterator<Item = Segment> + '_ {
        self.operations.iter().flat_map(Operation::segments)
    }

    /// The length of all moves.
    pub fn length(&self) -> f64 {
        self.segments().map(|segment| segment.length()).sum()
    }
}

impl FromIterator<Operation> for Toolpath {
    fn from_iter<I: IntoIterator<Item = Operation>>(operations: I) -> Self {
        Self { operations: operations.into_iter().collect() }
    }
}
