use crate::Error;

/// The unit of a program's lengths. Toolpaths are always in millimetres.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Units {
    /// G21.
    #[default]
    Millimetres,
    /// G20.
    Inches,
}

impl Units {
    /// One unit, in millimetres.
    pub(crate) const fn millimetres(self) -> f64 {
        match self {
            Self::Millimetres => 1.0,
            Self::Inches => 25.4,
        }
    }
}

/// What cools the cutter while the spindle runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Coolant {
    /// Nothing.
    #[default]
    Off,
    /// M8.
    Flood,
    /// M7.
    Mist,
}

/// How to write a program.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Options {
    pub(crate) units: Units,
    pub(crate) tolerance: f64,
    pub(crate) name: String,
    pub(crate) number: u32,
    pub(crate) comments: Vec<String>,
    pub(crate) line_numbers: bool,
    pub(crate) work_offset: Option<u32>,
    pub(crate) spin_up: f64,
    pub(crate) coolant: Coolant,
    pub(crate) stock_top: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            units: Units::Millimetres,
            tolerance: 0.002,
            name: String::new(),
            number: 1000,
            comments: Vec::new(),
            line_numbers: false,
            work_offset: None,
            spin_up: 3.0,
            coolant: Coolant::Off,
            stock_top: 0.0,
        }
    }
}

impl Options {
    /// Sets the program's unit. The default is millimetres.
    #[must_use]
    pub fn with_units(self, units: Units) -> Self {
        Self { units, ..self }
    }

    /// Sets how far the machine may stray from the toolpath, in mm, through rounding, arcs written
    /// as lines and corner blending together. The default is 0.002. A controller with too few
    /// decimals for it gets the best that they allow, and [`crate::Warning::Tolerance`] says so.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Names the program. Any text is safe: what a controller cannot take is replaced.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Sets the O number, from 1 to 99999, for controllers that need one. The default is 1000.
    #[must_use]
    pub fn with_number(self, number: u32) -> Self {
        Self { number, ..self }
    }

    /// Adds a comment at the top. Any text is safe: it is spelt out in plain ASCII, and wrapped.
    #[must_use]
    pub fn with_comment(mut self, comment: impl Into<String>) -> Self {
        self.comments.push(comment.into());
        self
    }

    /// Numbers the blocks. Klartext's are always numbered.
    #[must_use]
    pub fn with_line_numbers(self, line_numbers: bool) -> Self {
        Self { line_numbers, ..self }
    }

    /// Chooses the work offset by its G number: 54 for G54, 55 for G55, and so on. In Klartext 54 is
    /// preset 1. The default is G54, and in Klartext whichever preset is active.
    #[must_use]
    pub fn with_work_offset(self, g_number: u32) -> Self {
        Self { work_offset: Some(g_number), ..self }
    }

    /// Sets the seconds to wait for the spindle, from 0 to 600. The default is 3.
    #[must_use]
    pub fn with_spin_up(self, seconds: f64) -> Self {
        Self { spin_up: seconds, ..self }
    }

    /// Sets the coolant. The default is none.
    #[must_use]
    pub fn with_coolant(self, coolant: Coolant) -> Self {
        Self { coolant, ..self }
    }

    /// Sets the height of the stock's top in the toolpath's coordinates, in mm. The default is 0.
    /// With Z0 on the bed it is the stock's thickness. It shifts nothing: it tells which rapids are
    /// clear of the stock.
    #[must_use]
    pub fn with_stock_top(self, stock_top: f64) -> Self {
        Self { stock_top, ..self }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        let cause = if !(self.tolerance > 0.0 && self.tolerance <= 10.0) {
            format!("the tolerance is {} mm: give more than 0, and at most 10", self.tolerance)
        } else if !(0.0..=600.0).contains(&self.spin_up) {
            format!("the spin-up time is {} s: give 0 to 600", self.spin_up)
        } else if !(1..=99_999).contains(&self.number) {
            format!("the program number is {}: give 1 to 99999", self.number)
        } else if !self.stock_top.is_finite() {
            format!("the stock's top is at {}: give a height in mm", self.stock_top)
        } else {
            return Ok(());
        };
        Err(Error::Options { cause })
    }
}
