//! What one line says, whatever its syntax.

use nc_path::Turn;

use super::cause::Cause;
use super::drilling::Drilling;
use crate::Units;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Motion {
    Rapid,
    Line,
    Arc(Turn),
    Cycle(CycleKind),
}

/// The drilling cycles of ISO code.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum CycleKind {
    /// G81.
    Plain,
    /// G82.
    Dwell,
    /// G83, which leaves the hole after each peck.
    Peck,
    /// G73, which only backs off after each peck.
    ChipBreak,
}

/// When the stored cycle of a Sinumerik or a Heidenhain runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Call {
    /// After this block's move, if it has one.
    Once,
    /// After every move from now on.
    Modal,
    /// No longer.
    Cancel,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Plane {
    Xy,
    Zx,
    Yz,
}

/// A code that lasts one block, and changes what its axis words mean.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Special {
    Dwell,
    Home,
    MachineCoordinates,
    /// Sets a mode that leaves the path alone. With axis words it would mean something else.
    Setting,
}

#[derive(Default)]
pub(super) struct Block {
    pub words: Words,
    pub motion: Option<Motion>,
    pub cancels_motion: bool,
    pub special: Option<Special>,
    pub plane: Option<Plane>,
    pub units: Option<Units>,
    /// The unit of a G70 or G71.
    pub old_units: Option<Units>,
    pub incremental: Option<bool>,
    pub absolute_centre: Option<bool>,
    pub inverse_time: Option<bool>,
    /// Ten times its G number.
    pub work_offset: Option<u32>,
    /// Whether a code here sets how corners are rounded, and so owns P, Q and E.
    pub blending: bool,
    /// Whether a code here takes up a tool's length, and so owns H.
    pub length_offset: bool,
    /// 1 clockwise, -1 counter-clockwise, 0 stopped.
    pub spindle: Option<f64>,
    pub changes_tool: bool,
    pub ends: bool,
    pub percent: bool,
    /// G61 or G64.
    pub exact_stop: Option<bool>,
    /// G98 or G99: whether a cycle returns to the height that it started from, or to its R.
    pub returns_to_start: Option<bool>,
    /// The cycle that this block stores, in the program's units.
    pub stored_cycle: Option<Box<Drilling>>,
    pub call: Option<Call>,
    /// Whether P has a decimal point, which on some controllers makes it seconds.
    pub p_has_point: bool,
    /// Whether K and Q lack a decimal point that the controller needs on a length.
    pub lacks_point: [bool; 2],
    /// Whether A is to be reached by the shorter way.
    pub shortest_turn: bool,
    pub has_nested_comment: bool,
    /// The first thing on the line that is wrong or is not modelled.
    pub refusal: Option<Cause>,
    /// Whether that leaves the meaning of the axis words unknown. An unknown M code does not.
    pub is_motion_unknown: bool,
}

impl Block {
    /// Notes something that leaves the line's motion unknown.
    pub(super) fn refuse(&mut self, cause: Cause) {
        self.refusal.get_or_insert(cause);
        self.is_motion_unknown = true;
    }

    /// A word that nothing on the line uses, and so must mean something unknown.
    pub(super) fn stray_word(&self, motion: Option<Motion>) -> Option<char> {
        let arc = self.special.is_none() && matches!(motion, Some(Motion::Arc(_)));
        let dwell = self.special == Some(Special::Dwell);
        let cycle = self.special.is_none() && matches!(motion, Some(Motion::Cycle(_)));
        let allowed: [(&[u8], bool); 11] = [
            (b"L", cycle),
            (b"IJ", arc),
            (b"KR", arc || cycle),
            (b"Q", self.blending || cycle),
            (b"E", self.blending),
            (b"A", !cycle),
            (b"H", self.length_offset),
            (b"P", arc || cycle || dwell || self.blending),
            (b"YZA", !dwell),
            (b"X", !dwell || self.motion.is_none()),
            (b"XYZAS", self.special != Some(Special::Setting)),
        ];
        allowed.iter().filter(|(_, used)| !used).find_map(|(letters, _)| self.words.any(letters))
    }
}

/// The value of each letter but G and M.
#[derive(Default)]
pub(super) struct Words {
    given: u32,
    values: [f64; 26],
}

impl Words {
    pub(super) fn get(&self, letter: u8) -> Option<f64> {
        (self.given & bit(letter) != 0).then(|| self.values[usize::from(letter - b'A')])
    }

    /// The first of `letters` that is given.
    pub(super) fn any(&self, letters: &[u8]) -> Option<char> {
        letters.iter().find(|&&letter| self.given & bit(letter) != 0).map(|&letter| letter.into())
    }

    pub(super) fn set(&mut self, letter: u8, value: f64) -> Result<(), Cause> {
        if self.get(letter).is_some() {
            return Err(format!("{} is given twice", char::from(letter)));
        }
        self.given |= bit(letter);
        self.values[usize::from(letter - b'A')] = value;
        Ok(())
    }

    /// The value of a letter that counts something.
    pub(super) fn whole(&self, letter: u8) -> Result<Option<u32>, Cause> {
        match self.get(letter) {
            Some(value) if value < 0.0 || value.fract() != 0.0 => {
                Err(format!("{}{value} is not a whole number", char::from(letter)))
            }
            value => Ok(value.map(|value| value as u32)),
        }
    }
}

const fn bit(letter: u8) -> u32 {
    1 << (letter - b'A')
}
