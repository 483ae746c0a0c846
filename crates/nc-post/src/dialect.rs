//! What tells one controller's programs from another's. The fields are the keys of a post's TOML.

use crate::template::Template;
use crate::{Error, Units};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Iso,
    Klartext,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comments {
    Brackets,
    Semicolon,
    None,
}

/// The form of a controller's canned drilling cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DrillCycles {
    None,
    /// G81, G82 and G83, with the dwell in seconds.
    Iso,
    /// The same, but a dwell without a decimal point is in milliseconds.
    Fanuc,
    /// CYCLE81, CYCLE82 and CYCLE83.
    Sinumerik,
    /// Cycle 200.
    Klartext,
}

/// How a controller is told which way to turn an axis whose angles stay between 0° and 360°.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WrappedAngles {
    None,
    /// The sign is the direction, so `A-350` turns backward to 350°.
    Signed,
    /// It takes the shorter way by itself.
    Shortest,
    /// `A=DC(350)` asks for the shorter way.
    Dc,
}

/// A setting that has one value for programs in millimetres and one for those in inches.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ByUnits<T> {
    pub mm: T,
    pub inch: T,
}

impl<T> ByUnits<T> {
    pub(crate) const fn of(&self, units: Units) -> &T {
        match units {
            Units::Millimetres => &self.mm,
            Units::Inches => &self.inch,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dialect {
    pub name: String,
    pub extension: String,
    pub syntax: Syntax,
    pub comments: Comments,
    pub upper_case: bool,
    pub max_line_length: usize,
    pub max_line_number: usize,
    pub decimals: ByUnits<usize>,
    pub decimals_angle: usize,
    pub decimal_point: bool,
    pub modal_motion: bool,
    pub rapid_feed: f64,
    pub arcs: bool,
    pub helices: bool,
    pub max_radius: f64,
    pub arc_mismatch: ByUnits<f64>,
    pub arc_mismatch_ratio: f64,
    pub single_precision: bool,
    pub g61_stops: bool,
    pub max_spindle_word: usize,
    pub drill_cycles: DrillCycles,
    pub rotary: bool,
    pub wrapped_angles: WrappedAngles,
    /// Whether this machine's A axis is wrapped. It is no key, since the job says so.
    pub is_wrapped: bool,
    pub inverse_time: bool,
    pub max_inverse_time: f64,
    pub units: ByUnits<String>,
    pub inch_warning: String,
    pub header: Template,
    pub start: Template,
    pub work_offsets: Template,
    pub retract: Template,
    pub optional_retract: Template,
    pub tool_change: Template,
    pub speed_change: Template,
    pub length_offset: Template,
    pub spindle_on: Template,
    pub dwell: Template,
    pub flood: Template,
    pub mist: Template,
    pub coolant_off: Template,
    pub spindle_off: Template,
    pub end: Template,
    pub footer: Template,
}

impl Default for Dialect {
    /// Plain ISO code that asks little of the controller.
    fn default() -> Self {
        Self {
            name: "custom".into(),
            extension: "nc".into(),
            syntax: Syntax::Iso,
            comments: Comments::Brackets,
            upper_case: false,
            max_line_length: 79,
            max_line_number: 99_999,
            decimals: ByUnits { mm: 3, inch: 4 },
            decimals_angle: 3,
            decimal_point: true,
            modal_motion: true,
            rapid_feed: 0.0,
            arcs: true,
            helices: true,
            max_radius: 5000.0,
            arc_mismatch: ByUnits { mm: 0.002, inch: 0.0001 },
            arc_mismatch_ratio: 0.0,
            single_precision: false,
            g61_stops: true,
            max_spindle_word: 0,
            drill_cycles: DrillCycles::None,
            rotary: false,
            wrapped_angles: WrappedAngles::None,
            is_wrapped: false,
            inverse_time: false,
            max_inverse_time: 9999.0,
            units: ByUnits { mm: "G21".into(), inch: "G20".into() },
            inch_warning: String::new(),
            header: Template::default(),
            start: Template::of(["{units} G17 G40 G90 G94"]),
            work_offsets: Template::of(["G54", "G55", "G56", "G57", "G58", "G59"]),
            retract: Template::default(),
            optional_retract: Template::default(),
            tool_change: Template::default(),
            speed_change: Template::default(),
            length_offset: Template::default(),
            spindle_on: Template::of(["S{rpm} M3"]),
            dwell: Template::of(["G4 P{seconds}"]),
            flood: Template::of(["M8"]),
            mist: Template::default(),
            coolant_off: Template::of(["M9"]),
            spindle_off: Template::of(["M5"]),
            end: Template::of(["M30"]),
            footer: Template::default(),
        }
    }
}

/// However large the radius, Grbl and LinuxCNC refuse a mismatch of this many times their least.
const MAX_MISMATCH_FACTOR: f64 = 100.0;

impl Dialect {
    /// `cause` completes a sentence that begins with the post's name.
    pub(crate) fn unsupported(&self, cause: &str) -> Error {
        Error::Unsupported { post: self.name.clone(), cause: cause.to_owned() }
    }

    /// How angles are written and read, which is `None` on an unlimited axis.
    pub(crate) const fn wrapping(&self) -> WrappedAngles {
        if self.is_wrapped { self.wrapped_angles } else { WrappedAngles::None }
    }

    /// By how many millimetres the radii at an arc's two ends may always differ.
    pub(crate) fn least_mismatch(&self, units: Units) -> f64 {
        self.arc_mismatch.of(units) * units.millimetres()
    }

    /// The same for an arc of this radius.
    pub(crate) fn mismatch(&self, units: Units, radius: f64) -> f64 {
        let least = self.least_mismatch(units);
        (self.arc_mismatch_ratio * radius).clamp(least, MAX_MISMATCH_FACTOR * least)
    }

    /// The mm/min that F1 stands for. Klartext counts tenths of an inch.
    pub(crate) const fn feed_unit(&self, units: Units) -> f64 {
        match (self.syntax, units) {
            (Syntax::Klartext, Units::Inches) => 2.54,
            _ => units.millimetres(),
        }
    }

    /// Whether a T word only readies a tool, for an M6 to load.
    pub(crate) fn has_m6(&self) -> bool {
        self.tool_change.mentions("M6") || self.tool_change.mentions("M06")
    }

    /// Whether the post tells the controller how far it may round corners.
    pub(crate) fn blends(&self) -> bool {
        [&self.header, &self.start, &self.tool_change, &self.spindle_on]
            .iter()
            .any(|template| template.mentions("{blend}"))
    }
}
