//! The material that a part is cut from.

use spline_eqd::Region;

use crate::error::{ErrorKind, positive, within};

/// Enough to part a sheet that lies a little unevenly, and little enough to spare the spoilboard.
const DEFAULT_BREAKTHROUGH: f64 = 0.2;

/// Depths that differ by less than this, in mm, are one depth. No program has the decimals for less.
pub(crate) const SAME_DEPTH: f64 = 1e-4;

/// A flat plate, with its top at Z0. Lengths are in mm.
#[derive(Clone, Debug, PartialEq)]
pub struct Stock {
    thickness: f64,
    outline: Option<Region>,
    breakthrough: f64,
}

impl Stock {
    /// A plate with no known edge: there is stock everywhere, and no edge of a pocket is open.
    pub fn new(thickness: f64) -> Self {
        Self { thickness, outline: None, breakthrough: DEFAULT_BREAKTHROUGH }
    }

    /// Gives the plate's shape. Beyond it there is air, which the cutter may use at any depth.
    #[must_use]
    pub fn with_outline(self, outline: Region) -> Self {
        Self { outline: Some(outline), ..self }
    }

    /// Sets how far a through cut goes past the underside: 0.2 unless set.
    #[must_use]
    pub fn with_breakthrough(self, breakthrough: f64) -> Self {
        Self { breakthrough, ..self }
    }

    /// Its thickness.
    pub fn thickness(&self) -> f64 {
        self.thickness
    }

    /// Its shape, if that is known.
    pub fn outline(&self) -> Option<&Region> {
        self.outline.as_ref()
    }

    /// How far a through cut goes past the underside.
    pub fn breakthrough(&self) -> f64 {
        self.breakthrough
    }

    /// The depth of a through cut with an end mill. No end mill may go deeper.
    pub fn through(&self) -> f64 {
        self.thickness + self.breakthrough
    }

    /// Whether a cut of this depth leaves no floor.
    pub(crate) fn is_cut_through_at(&self, depth: f64) -> bool {
        depth >= self.thickness - SAME_DEPTH
    }

    pub(crate) fn validate(&self) -> Result<(), ErrorKind> {
        positive("thickness", self.thickness)?;
        within("breakthrough", self.breakthrough, 0.0, 1000.0)?;
        match &self.outline {
            Some(outline) if outline.is_empty() => Err(ErrorKind::NoStockOutline),
            _ => Ok(()),
        }
    }

    /// Refuses a depth beyond `deepest`, which would cut the bed.
    pub(crate) fn validate_depth(&self, depth: f64, deepest: f64) -> Result<(), ErrorKind> {
        if depth <= deepest + SAME_DEPTH {
            return Ok(());
        }
        let remedy = format!(
            "the stock is {} mm thick, so that would cut the bed; give less, or cut through",
            self.thickness
        );
        Err(ErrorKind::setting("depth", depth, remedy))
    }
}
