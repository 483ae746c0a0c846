use nc_path::{Feed, Operation, Segment, Toolpath};

use crate::{Warning, Written};

/// The moves that a program's text stands for.
///
/// An operation's rpm is 0 if it cuts with the spindle stopped, and negative under M4. Moves have
/// A angles only if the program turns A away from 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub(super) toolpath: Toolpath,
    pub(super) lines: Vec<Vec<usize>>,
    pub(super) blocks: usize,
    pub(super) has_exact_stop: bool,
    pub(super) stock_top: f64,
    pub(super) warnings: Vec<Warning>,
}

impl Program {
    /// The moves.
    pub const fn toolpath(&self) -> &Toolpath {
        &self.toolpath
    }

    /// The moves, for keeping.
    pub fn into_toolpath(self) -> Toolpath {
        self.toolpath
    }

    /// The line of the text, from 1, that gave this move of this operation (both from 0).
    pub fn line(&self, operation: usize, index: usize) -> Option<usize> {
        self.lines.get(operation)?.get(index).copied()
    }

    /// The line of each move, in the order of [`Toolpath::segments`].
    pub fn lines(&self) -> impl Iterator<Item = usize> + '_ {
        self.lines.iter().flatten().copied()
    }

    /// The number of motion blocks in the text, whether or not they gave a move.
    pub const fn blocks(&self) -> usize {
        self.blocks
    }

    /// Whether most of its cuts are made under G61, so that the machine stops after each. Give this
    /// to [`Machine::with_exact_stop`](nc_path::Machine::with_exact_stop) to time the program.
    pub const fn has_exact_stop(&self) -> bool {
        self.has_exact_stop
    }

    /// What had to be assumed, and what looks like a slip.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The same program without its first and last rapids that stay above the stock. They are a
    /// post's habit, not the path's, so this makes the times of programs for flat stock comparable.
    #[must_use]
    pub fn without_approach(self) -> Self {
        let matters = |s: &Segment| {
            s.motion().feed() != Feed::Rapid || s.start().z.min(s.end().z) <= self.stock_top
        };
        let mut mattering =
            self.toolpath.segments().enumerate().filter(|(_, s)| matters(s)).map(|(i, _)| i);
        let kept =
            mattering.next().map_or(0..0, |first| first..mattering.last().unwrap_or(first) + 1);

        let (mut operations, mut lines, mut before) = (Vec::new(), Vec::new(), 0);
        for (whole, its_lines) in self.toolpath.operations().iter().zip(&self.lines) {
            let [first, end] =
                [kept.start, kept.end].map(|i| i.saturating_sub(before).min(its_lines.len()));
            before += its_lines.len();
            if let Some(segment) = whole.segments().take(end).nth(first) {
                let mut operation = Operation::new(whole.tool(), whole.rpm(), segment.start());
                operation.extend(whole.moves()[first..end].iter().copied());
                operations.push(operation);
                lines.push(its_lines[first..end].to_vec());
            }
        }
        Self { toolpath: operations.into_iter().collect(), lines, ..self }
    }

    /// The same moves, with what the text does not tell put back from when it was `written`: a new
    /// operation starts wherever one did then, under its name, and each cut has its role. On a
    /// wrapped A axis, each rapid also gets back the whole turns that its angle lost.
    #[must_use]
    pub fn labelled(self, written: &Written) -> Self {
        let (mut operations, mut lines) = (Vec::<Operation>::new(), Vec::<Vec<usize>>::new());
        let mut lost_turns = 0.0;
        let same_section =
            |a: &usize, b: &usize| written.operation_at(*a) == written.operation_at(*b);
        for (whole, its_lines) in self.toolpath.operations().iter().zip(&self.lines) {
            let mut segments = whole.segments().peekable();
            for run in its_lines.chunk_by(same_section) {
                let start = segments.peek().map_or(whole.start(), Segment::start);
                // The reader starts an operation at the first cut with a new speed, and so leaves
                // the rapids that lead there behind.
                let is_approach = |earlier: &mut Operation| {
                    (earlier.tool(), earlier.end()) == (whole.tool(), start)
                        && earlier.moves().iter().all(|motion| motion.feed() == Feed::Rapid)
                        && lines.last().is_some_and(|last| same_section(&last[0], &run[0]))
                };
                let approach = operations.pop_if(is_approach);
                let start = approach.as_ref().map_or(start, Operation::start);
                let mut operation = Operation::new(whole.tool(), whole.rpm(), start);
                let mut its_lines = approach.as_ref().and_then(|_| lines.pop()).unwrap_or_default();
                operation.extend(approach.iter().flat_map(Operation::moves).copied());

                for (&line, segment) in run.iter().zip(segments.by_ref()) {
                    let mut motion = segment.motion();
                    if motion.feed() != Feed::Rapid {
                        motion = motion.with_role(written.role_at(line));
                    }
                    // Cuts keep the turns of the rapid before them, so that one which goes the
                    // wrong way round still shows.
                    if let Some(angle) = motion.rotary() {
                        let turns =
                            written.rapid_angle_at(line).map(|meant| (meant - angle) / 360.0);
                        lost_turns = turns.map_or(lost_turns, f64::round);
                        motion = motion.with_rotary(angle + 360.0 * lost_turns);
                    }
                    operation.push(motion);
                    its_lines.push(line);
                }
                let name = written.section_at(run[0]).and_then(|section| section.name.as_ref());
                operations.push(name.into_iter().fold(operation, Operation::with_name));
                lines.push(its_lines);
            }
        }
        Self { toolpath: operations.into_iter().collect(), lines, ..self }
    }
}
