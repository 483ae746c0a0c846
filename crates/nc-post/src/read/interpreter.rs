//! Obeys blocks in the order that a controller would.

use std::ops::ControlFlow;

use nc_path::{Feed, Move, Tool};

use super::block::{Block, Call, CycleKind, Motion, Plane, Special};
use super::cause::Cause;
use super::drilling::{Drilling, Stroke};
use super::iso_cycle::IsoCycle;
use super::modes::Modes;
use super::options::ReadOptions;
use super::position::{Position, Start};
use super::program::Program;
use super::recorder::Recorder;
use crate::dialect::{Dialect, WrappedAngles};
use crate::{Error, Units, Warning};

/// G54, which is in force until a program chooses another.
const FIRST_WORK_OFFSET: u32 = 540;

/// A cycle that is repeated more often than this is surely a slip.
const MAX_REPEATS: u32 = 9999;

pub(super) struct Interpreter<'a> {
    options: &'a ReadOptions,
    modes: Modes<'a>,
    recorder: Recorder,
    position: Position,
    work_offset: u32,
    /// The tool that the last T word named.
    selected: Option<u32>,
    iso_cycle: Option<IsoCycle>,
    /// The cycle that a Sinumerik or a Heidenhain has been given, in millimetres.
    stored_cycle: Option<Drilling>,
    /// Whether that cycle runs after every move.
    is_call_modal: bool,
    has_nested_comment: bool,
    /// The line being obeyed, from 1.
    line: usize,
    /// The current block's moves; kept to save allocating.
    moves: Vec<Move>,
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(dialect: &'a Dialect, options: &'a ReadOptions) -> Self {
        Self {
            options,
            modes: Modes::new(dialect),
            recorder: Recorder::new(options.stock_top),
            position: Position::new(options.stock_top),
            work_offset: FIRST_WORK_OFFSET,
            selected: None,
            iso_cycle: None,
            stored_cycle: None,
            is_call_modal: false,
            has_nested_comment: false,
            line: 0,
            moves: Vec::new(),
        }
    }

    /// Obeys a block or, if it is refused and the options allow, as much of it as is understood.
    /// Breaks at the program's end.
    pub(super) fn take(&mut self, block: &Block, line: usize) -> Result<ControlFlow<()>, Cause> {
        self.line = line;
        if block.has_nested_comment && !std::mem::replace(&mut self.has_nested_comment, true) {
            self.warn(Warning::NestedComment { line });
        }
        let outcome = self.obey(block);
        if let Some(cause) = block.refusal.clone().or(outcome.err()) {
            if !self.options.skips_unknown_lines {
                return Err(cause);
            }
            self.warn(Warning::UnreadLine { line, cause });
        }
        // The first % opens the program, and one after any move closes it.
        let ends = block.ends || block.percent && self.recorder.blocks() > 0;
        Ok(if ends { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        self.recorder.warn(warning);
    }

    pub(super) fn finish(self, tools: &[Tool]) -> Result<Program, Error> {
        self.recorder.finish(tools)
    }

    fn obey(&mut self, block: &Block) -> Result<(), Cause> {
        self.modes.update(block)?;
        if !matches!(self.modes.motion, Some(Motion::Cycle(_))) {
            self.iso_cycle = None;
        }
        self.set_work_offset(block)?;
        // In a dwell, F or S may be its time.
        if block.special != Some(Special::Dwell) {
            self.modes.update_rates(block)?;
        }
        self.set_tool(block)?;
        if block.is_motion_unknown {
            // The unknown code may be a motion of its own, which stays in force.
            self.modes.motion = None;
            return Ok(());
        }
        self.check_words(block)?;
        match (block.special, self.modes.motion) {
            (None, Some(Motion::Cycle(kind))) => self.run_iso_cycle(block, kind),
            (None, motion) => {
                self.travel(block, motion)?;
                self.call_stored_cycle(block)
            }
            (Some(Special::Home), _) => self.home(block),
            (Some(Special::MachineCoordinates), _) => self.leave(block, named_axes(block)),
            (Some(Special::Dwell), _) => {
                // A dwell above the stock is the wait for the spindle, which is no part of the path.
                if self.position.is_in_stock() {
                    self.recorder.dwell(self.modes.dwell(block));
                }
                Ok(())
            }
            (Some(Special::Setting), _) => Ok(()),
        }
    }

    fn set_work_offset(&mut self, block: &Block) -> Result<(), Cause> {
        if let Some(offset) = block.work_offset.filter(|&offset| offset != self.work_offset) {
            // How the two offsets lie to each other is in the machine, not in the program.
            if self.recorder.has_cut() {
                return Err("a second work offset is not modelled: check each part alone".into());
            }
            self.work_offset = offset;
            self.position = Position::new(self.options.stock_top);
            self.recorder.interrupt();
        }
        Ok(())
    }

    /// Refuses what the line's codes do not account for.
    fn check_words(&self, block: &Block) -> Result<(), Cause> {
        if let Some(letter) = block.stray_word(self.modes.motion) {
            return Err(format!("no code here that is modelled uses {letter}"));
        }
        if block.words.any(b"O").is_some() && self.recorder.blocks() > 0 {
            return Err("subprograms (O) are not modelled".into());
        }
        let letter = match (self.modes.motion, block.lacks_point) {
            (Some(Motion::Arc(_)), [true, _]) => 'K',
            (Some(Motion::Cycle(_)), [_, true]) => 'Q',
            _ => return Ok(()),
        };
        Err(format!("{letter} has no decimal point, so its size depends on a machine setting"))
    }

    fn set_tool(&mut self, block: &Block) -> Result<(), Cause> {
        let named = block.words.whole(b'T')?;
        self.selected = named.or(self.selected);
        // Where there is no M6, a T word can only say what the operator fits.
        if block.changes_tool || named.is_some() && !self.modes.dialect.has_m6() {
            self.recorder.load(self.selected.ok_or("M6 comes before any T")?, self.line);
            self.position.doubt();
            self.iso_cycle = None;
        }
        if let Some((offset, tool)) = block.words.whole(b'H')?.zip(self.recorder.tool())
            && offset != tool
        {
            self.warn(Warning::LengthOffset { line: self.line, tool, offset });
        }
        Ok(())
    }

    /// G28 and G30 go through the point that they name, and then home those axes, or else all.
    fn home(&mut self, block: &Block) -> Result<(), Cause> {
        self.travel(block, Some(Motion::Rapid))?;
        let named = named_axes(block);
        self.leave(block, if named.contains(&true) { named } else { [true; 4] })
    }

    fn leave(&mut self, block: &Block, axes: [bool; 4]) -> Result<(), Cause> {
        if axes.contains(&true) {
            self.recorder.interrupt();
        }
        if block.special == Some(Special::MachineCoordinates) {
            if !axes.contains(&true) {
                return Err("G53 without an axis is not modelled".into());
            }
            self.recorder.count_block();
        }
        self.position.lose(axes)
    }

    /// Makes the move that the block's axis words ask for, if it has any.
    fn travel(&mut self, block: &Block, motion: Option<Motion>) -> Result<(), Cause> {
        if block.words.any(b"XYZAIJKR").is_none() {
            return Ok(());
        }
        let motion = motion.ok_or("an axis moves, but no G0, G1, G2 or G3 is in force")?;
        self.assume_units(block);
        let [x, y, z] = b"XYZ".map(|letter| self.modes.length(block, letter));
        let to = self.position.moved([x, y, z, self.angle(block)?], self.modes.incremental);
        let feed = self.modes.feed(block, motion, self.position.turns_to(&to))?;
        self.recorder.count_block();
        self.go(block, to, motion, feed)
    }

    /// The block's A, as an angle that runs on past 360° even if the axis is wrapped.
    fn angle(&self, block: &Block) -> Result<Option<f64>, Cause> {
        let wrapping =
            if block.shortest_turn { WrappedAngles::Dc } else { self.modes.dialect.wrapping() };
        match block.words.get(b'A') {
            Some(word) if !self.modes.incremental => self.position.unwrap(word, wrapping).map(Some),
            word => Ok(word),
        }
    }

    fn go(&mut self, block: &Block, to: Position, motion: Motion, feed: Feed) -> Result<(), Cause> {
        let from = std::mem::replace(&mut self.position, to);
        let turns = from.turns_to(&to);
        let straight = !matches!(motion, Motion::Arc(_));
        let start = match from.start_of_move(&to, motion == Motion::Rapid, straight) {
            Start::Harmless => return Ok(()),
            Start::Known(start) => start,
            Start::Assumed(start) => {
                self.warn(Warning::AssumedStart { line: self.line });
                self.position.accept(turns);
                start
            }
            Start::Lost => {
                // The way is unknown, but where it ends in the stock can still be checked.
                if let Some(above) = to.above_stock().filter(|_| straight) {
                    let descent = [Move::line(to.point(), feed)];
                    let angles = [to.angle(); 2];
                    self.recorder.record(above, &descent, angles, &self.modes, self.line)?;
                }
                return Err("cuts from a machine position: set X, Y and Z with rapids first".into());
            }
        };
        let end = self.position.point();
        self.moves.clear();
        match motion {
            Motion::Arc(turn) => {
                self.modes.arc_moves(&block.words, [start, end], turn, feed, &mut self.moves)?;
            }
            _ if start == end && !turns => return Ok(()),
            Motion::Rapid => self.moves.push(Move::rapid(end)),
            Motion::Line | Motion::Cycle(_) => self.moves.push(Move::line(end, feed)),
        }
        let angles = [from.angle(), self.position.angle()];
        self.recorder.record(start, &self.moves, angles, &self.modes, self.line)
    }

    fn assume_units(&mut self, block: &Block) {
        // Fusion and its kin retract with `G91 G28 Z0` before they name a unit.
        if self.modes.named_units.is_none() && block.special.is_none() {
            self.warn(Warning::AssumedUnits { line: self.line });
            self.modes.named_units = Some(Units::Millimetres);
        }
    }

    fn run_iso_cycle(&mut self, block: &Block, kind: CycleKind) -> Result<(), Cause> {
        if block.motion.is_none() && block.words.any(b"XYZRQP").is_none() {
            return Ok(());
        }
        self.assume_units(block);
        let height = self.position.height().ok_or("a drilling cycle starts before Z is set")?;
        let cycle = self.iso_cycle.get_or_insert(IsoCycle::new(height));
        cycle.update(block, &self.modes);
        let drilling = cycle.drilling(kind, &self.modes)?;

        // The count of repeats is L on LinuxCNC and Haas, and K on Fanuc.
        let repeats = block.words.whole(b'L')?.or(block.words.whole(b'K')?).unwrap_or(1);
        if repeats > MAX_REPEATS {
            return Err(format!("a drilling cycle is repeated over {MAX_REPEATS} times"));
        }
        let [x, y] = b"XY".map(|letter| self.modes.length(block, letter));
        self.recorder.count_block();
        for _ in 0..repeats {
            // The drill rises to R if it is lower, and crosses to the hole at the height it then
            // has.
            let travel = self.position.point().z.max(drilling.retract);
            self.go(block, self.position.at_height(travel), Motion::Rapid, Feed::Rapid)?;
            let over_hole = self.position.moved([x, y, None, None], self.modes.incremental);
            self.go(block, over_hole, Motion::Rapid, Feed::Rapid)?;
            self.drill(block, &drilling)?;
        }
        Ok(())
    }

    fn call_stored_cycle(&mut self, block: &Block) -> Result<(), Cause> {
        if block.call == Some(Call::Cancel) {
            (self.stored_cycle, self.is_call_modal) = (None, false);
        }
        if let Some(cycle) = &block.stored_cycle {
            let units = self.modes.units();
            let feed_unit = self.modes.dialect.feed_unit(units);
            self.stored_cycle = Some(cycle.scaled(units.millimetres(), feed_unit));
            self.is_call_modal = block.call == Some(Call::Modal);
        }
        let has_moved = block.words.any(b"XYZ").is_some();
        if block.call == Some(Call::Once) || self.is_call_modal && has_moved {
            let cycle = self.stored_cycle.ok_or("a cycle is called before it is fully defined")?;
            self.drill(block, &cycle)?;
        }
        Ok(())
    }

    /// Drills a hole where the tool stands.
    fn drill(&mut self, block: &Block, drilling: &Drilling) -> Result<(), Cause> {
        if self.modes.plane != Plane::Xy {
            return Err("a drilling cycle outside G17 is not modelled".into());
        }
        let cutting = Motion::Cycle(CycleKind::Plain);
        let feed = match drilling.feed.filter(|&feed| feed > 0.0) {
            Some(feed) => Feed::PerMinute(feed),
            None => self.modes.feed(block, cutting, false)?,
        };
        let strokes = drilling.strokes()?;
        self.recorder.reserve(strokes.len())?;
        for stroke in strokes {
            match stroke {
                Stroke::Rapid(z) => {
                    self.go(block, self.position.at_height(z), Motion::Rapid, Feed::Rapid)?;
                }
                Stroke::Feed(z) => self.go(block, self.position.at_height(z), cutting, feed)?,
                Stroke::Dwell(seconds) => self.recorder.dwell(seconds),
            }
        }
        Ok(())
    }
}

fn named_axes(block: &Block) -> [bool; 4] {
    b"XYZA".map(|letter| block.words.get(letter).is_some())
}
