//! Gathers moves into operations, and decides at the end which tool made each.

use nc_path::{Feed, Move, Operation, Point, Tool};

use super::cause::Cause;
use super::modes::Modes;
use super::program::Program;
use crate::{Error, Warning};

/// The most moves that coils, cycles and upright arcs may add to one a block, to keep memory in bounds.
const MOST_EXTRA_MOVES: usize = 2_000_000;

/// A tool change.
#[derive(Clone, Copy)]
struct Load {
    number: u32,
    line: usize,
}

/// An unbroken run of moves.
struct Run {
    load: Option<Load>,
    /// The spindle's speed during its cuts, if it has any.
    rpm: Option<f64>,
    start: Point,
    start_angle: Option<f64>,
    /// Each with the A angle at its end.
    moves: Vec<(Move, Option<f64>)>,
    lines: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Recorder {
    runs: Vec<Run>,
    continues: bool,
    load: Option<Load>,
    blocks: usize,
    extra_moves: usize,
    /// How many more cuts were made under an exact stop than without one.
    exact_stop_surplus: isize,
    stock_top: f64,
    warnings: Vec<Warning>,
}

impl Recorder {
    pub(super) fn new(stock_top: f64) -> Self {
        Self { stock_top, ..Self::default() }
    }

    pub(super) const fn blocks(&self) -> usize {
        self.blocks
    }

    pub(super) fn tool(&self) -> Option<u32> {
        self.load.map(|load| load.number)
    }

    pub(super) fn has_cut(&self) -> bool {
        self.runs.iter().any(|run| run.rpm.is_some())
    }

    pub(super) const fn count_block(&mut self) {
        self.blocks += 1;
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        self.warnings.push(warning);
    }

    /// The next move need not start where the last one ended.
    pub(super) const fn interrupt(&mut self) {
        self.continues = false;
    }

    pub(super) const fn load(&mut self, number: u32, line: usize) {
        self.load = Some(Load { number, line });
        self.interrupt();
    }

    /// Makes the last move end with a pause.
    pub(super) fn dwell(&mut self, seconds: f64) {
        if let Some((motion, _)) = self.runs.last_mut().and_then(|run| run.moves.last_mut()) {
            *motion = motion.with_dwell(motion.dwell() + seconds.max(0.0));
        }
    }

    /// Accounts for moves that have no block of their own.
    pub(super) fn reserve(&mut self, count: usize) -> Result<(), Cause> {
        self.extra_moves += count;
        if self.extra_moves > MOST_EXTRA_MOVES {
            return Err(format!(
                "coils, cycles and upright arcs make over {MOST_EXTRA_MOVES} moves: split the program"
            ));
        }
        Ok(())
    }

    /// Adds one block's moves.
    pub(super) fn record(
        &mut self,
        start: Point,
        moves: &[Move],
        [start_angle, end_angle]: [Option<f64>; 2],
        modes: &Modes,
        line: usize,
    ) -> Result<(), Cause> {
        self.reserve(moves.len().saturating_sub(1))?;
        let rpm = moves.iter().any(|motion| motion.feed() != Feed::Rapid).then(|| modes.rpm());
        if rpm.is_some() {
            self.exact_stop_surplus += if modes.exact_stop { 1 } else { -1 };
        }
        // An operation has one spindle speed. Rapids belong to any, so only a cut can begin
        // another.
        let same_speed = |run: &mut Run| rpm.is_none() || run.rpm.is_none() || run.rpm == rpm;
        if !(self.continues && self.runs.last_mut().is_some_and(same_speed)) {
            let (moves, lines) = Default::default();
            self.runs.push(Run { load: self.load, rpm, start, start_angle, moves, lines });
        }
        self.continues = true;
        if let Some(run) = self.runs.last_mut() {
            run.rpm = run.rpm.or(rpm);
            run.moves.extend(moves.iter().map(|&motion| (motion, end_angle)));
            run.lines.resize(run.moves.len(), line);
        }
        Ok(())
    }

    pub(super) fn finish(mut self, tools: &[Tool]) -> Result<Program, Error> {
        let table = self.tool_table(tools)?;
        let mut angles =
            self.runs.iter().flat_map(|run| &run.moves).filter_map(|&(_, angle)| angle);
        // Many posts park an unused table with A0.
        let rotary = angles.any(|angle| angle != 0.0);
        let (operations, lines) = (self.runs.into_iter())
            .map(|run| {
                let listed = table.iter().find(|(number, _)| *number == run.tool_number(tools));
                run.into_operation(listed.map_or(tools[0], |&(_, tool)| tool), rotary)
            })
            .unzip::<_, _, Vec<_>, _>();
        Ok(Program {
            toolpath: operations.into_iter().collect(),
            lines,
            blocks: self.blocks,
            has_exact_stop: self.exact_stop_surplus > 0,
            stock_top: self.stock_top,
            warnings: self.warnings,
        })
    }

    /// The tool that each of the program's numbers stands for.
    fn tool_table(&mut self, tools: &[Tool]) -> Result<Vec<(u32, Tool)>, Error> {
        let mut used: Vec<Load> = Vec::new();
        for run in self.runs.iter().filter(|run| run.may_cut(self.stock_top)) {
            let number = run.tool_number(tools);
            if used.iter().any(|load| load.number == number) {
                continue;
            }
            let line = run.load.map_or(run.lines[0], |load| load.line);
            if used.len() == tools.len() {
                let cause = format!(
                    "T{number} is one tool more than the {} given: give its diameter",
                    tools.len()
                );
                return Err(Error::Program { line, cause });
            }
            used.push(Load { number, line });
        }
        // Where the program's numbers are all among those given, they are taken at their word.
        // Otherwise the order of use is all there is to go by.
        if used.iter().all(|load| tools.iter().any(|tool| tool.number() == load.number)) {
            return Ok(tools.iter().map(|&tool| (tool.number(), tool)).collect());
        }
        for (&Load { number, line }, tool) in used.iter().zip(tools) {
            self.warn(Warning::AssumedTool { line, number, diameter: tool.diameter() });
        }
        Ok(used.iter().map(|load| load.number).zip(tools.iter().copied()).collect())
    }
}

impl Run {
    fn tool_number(&self, tools: &[Tool]) -> u32 {
        self.load.map_or(tools[0].number(), |load| load.number)
    }

    fn may_cut(&self, stock_top: f64) -> bool {
        self.rpm.is_some() || self.moves.iter().any(|(motion, _)| motion.end().z < stock_top)
    }

    fn into_operation(mut self, tool: Tool, rotary: bool) -> (Operation, Vec<usize>) {
        let mut operation = Operation::new(tool, self.rpm.unwrap_or(0.0), self.start);
        // An operation's start has no angle, so a move that goes nowhere else carries it.
        if let Some(angle) = self.start_angle.filter(|_| rotary) {
            operation.push(Move::rapid(self.start).with_rotary(angle));
            self.lines.insert(0, self.lines[0]);
        }
        operation.extend(self.moves.into_iter().map(|(motion, angle)| {
            angle.filter(|_| rotary).map_or(motion, |angle| motion.with_rotary(angle))
        }));
        (operation, self.lines)
    }
}
