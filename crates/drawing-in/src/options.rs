use crate::{Choice, Error, Units};

/// The finest tolerance accepted, in millimetres.
const FINEST_TOLERANCE: f64 = 1e-6;
/// This closes the gaps that rounding to two decimals leaves, in millimetres.
const DEFAULT_JOIN: f64 = 0.02;
/// A fifth of the 0.01 mm that a milled wall is usually held to.
const DEFAULT_TOLERANCE: f64 = 0.002;

/// How to read a drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    pub(crate) choice: Choice,
    pub(crate) scale: f64,
    pub(crate) units: Option<Units>,
    pub(crate) join: f64,
    pub(crate) tolerance: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            choice: Choice::default(),
            scale: 1.0,
            units: None,
            join: DEFAULT_JOIN,
            tolerance: DEFAULT_TOLERANCE,
        }
    }
}

impl Options {
    /// Reads only these layers, hidden or not; case is ignored. With none, the default, every
    /// visible layer is read.
    #[must_use]
    pub fn with_layers(mut self, layers: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.choice = self.choice.with_layers(layers);
        self
    }

    /// Reads only what `choice` takes. Its layers replace any that were set before.
    #[must_use]
    pub fn with_choice(mut self, choice: Choice) -> Self {
        self.choice = choice;
        self
    }

    /// Multiplies every length by `factor`, about the drawing's origin and after its units. The
    /// join, the tolerance and a choice's sizes and places are those of the scaled drawing.
    #[must_use]
    pub fn with_scale(mut self, factor: f64) -> Self {
        self.scale = factor;
        self
    }

    /// Takes the file's numbers to be in `units`, whatever the file says.
    #[must_use]
    pub fn with_units(mut self, units: Units) -> Self {
        self.units = Some(units);
        self
    }

    /// Closes gaps between loose ends up to this wide. The default is 0.02 mm.
    #[must_use]
    pub fn with_join(mut self, join: f64) -> Self {
        self.join = join;
        self
    }

    /// The farthest that an edge of the region may lie from the curve it replaces. The default is
    /// 0.002 mm; a quarter of the tolerance takes twice the vertices.
    #[must_use]
    pub fn with_tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = tolerance;
        self
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if !(self.scale.is_normal() && self.scale > 0.0) {
            return Err(Error::Scale { value: self.scale });
        }
        let limits = [("join", self.join, 0.0), ("tolerance", self.tolerance, FINEST_TOLERANCE)];
        match limits.into_iter().find(|&(_, value, least)| !value.is_finite() || value < least) {
            Some((name, value, least)) => Err(Error::Option { name, value, least }),
            None => Ok(()),
        }
    }
}
