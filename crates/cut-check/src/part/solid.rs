//! The solid that a job describes: a stock, and the operations on it.

use geo::{Area, CoordsIter};
use geo_types::MultiPolygon;

use super::feature::Feature;
use crate::error::{Error, not_negative, positive, require, validate_places};
use crate::limits::{LimitTable, Limits};
use crate::tolerance::{SAME_HEIGHT, Tolerance};

/// What a whole program must make of a flat stock whose top is Z0.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub(super) thickness: f64,
    pub(super) outline: Option<MultiPolygon>,
    pub(super) bed_depth: f64,
    pub(super) tolerance: Tolerance,
    pub(super) operations: Vec<Operation>,
}

impl Part {
    /// A stock of this thickness, with no operation yet. Without an outline, it is everywhere.
    pub const fn new(thickness: f64) -> Self {
        let tolerance = Tolerance::DEFAULT;
        Self { thickness, outline: None, bed_depth: 0.0, tolerance, operations: Vec::new() }
    }

    /// Sets the stock's outline. Outside it is air.
    #[must_use]
    pub fn with_outline(self, outline: MultiPolygon) -> Self {
        Self { outline: Some(outline), ..self }
    }

    /// Sets how far below the stock's underside a tool may go: not at all by default. A drill may go
    /// deeper by the length of its point.
    #[must_use]
    pub fn with_bed_depth(self, bed_depth: f64) -> Self {
        Self { bed_depth, ..self }
    }

    /// Sets how far a cutter may pass a wall, or stay short of stock, without a fault: 0.02 mm by
    /// default.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Tolerance(tolerance), ..self }
    }

    /// Adds an operation. Faults name operations by the order in which they are added, from 0.
    #[must_use]
    pub fn with_operation(mut self, operation: Operation) -> Self {
        self.operations.push(operation);
        self
    }

    /// Each with the number of its operation.
    pub(super) fn features(&self) -> impl Iterator<Item = (usize, &Feature)> {
        let numbered = self.operations.iter().enumerate();
        numbered.flat_map(|(number, operation)| operation.features.iter().map(move |f| (number, f)))
    }

    pub(super) fn is_through(&self, depth: f64) -> bool {
        depth >= self.thickness - SAME_HEIGHT
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        positive("stock's thickness", self.thickness)?;
        not_negative("depth into the bed", self.bed_depth)?;
        self.tolerance.validate()?;
        if let Some(outline) = &self.outline {
            validate_places(outline.coords_iter())?;
            (outline.unsigned_area() > 0.0).then_some(()).ok_or(Error::EmptyRegion)?;
        }
        for (_, feature) in self.features() {
            feature.validate()?;
            let height = feature.tabs.as_ref().map_or(0.0, |tabs| tabs.height);
            require(
                height < self.thickness,
                "tab height",
                height,
                "less than the stock's thickness",
            )?;
        }
        self.operations.iter().try_for_each(|operation| operation.limits.validate())?;
        let firsts: Vec<usize> = self.operations.iter().filter_map(|o| o.first_move).collect();
        firsts.windows(2).try_for_each(|pair| {
            let expected = "no earlier than that of the operation before";
            require(pair[0] <= pair[1], "first move of an operation", pair[1] as f64, expected)
        })
    }
}

/// One operation of a [`Part`]: the shapes that it makes, and what its tools may do.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Operation {
    pub(super) features: Vec<Feature>,
    pub(super) limits: LimitTable,
    pub(super) first_move: Option<usize>,
}

impl Operation {
    /// Adds a shape that it makes.
    #[must_use]
    pub fn with_feature(mut self, feature: Feature) -> Self {
        self.features.push(feature);
        self
    }

    /// Says that it uses the tool with the number `tool`, within these limits.
    #[must_use]
    pub fn with_limits(self, tool: u32, limits: Limits) -> Self {
        self.with_limits_from(0, tool, limits)
    }

    /// Gives that tool other limits from the move with this place among
    /// [`Toolpath::segments`](nc_path::Toolpath::segments) on, as when it goes on to finish.
    #[must_use]
    pub fn with_limits_from(mut self, first_move: usize, tool: u32, limits: Limits) -> Self {
        self.limits.insert(tool, first_move, limits);
        self
    }

    /// Sets the place of its first move among [`Toolpath::segments`](nc_path::Toolpath::segments).
    ///
    /// If every operation has one, each move is held to the limits of its own operation. Otherwise,
    /// as for a program from elsewhere, a tool is held to the laxest limits that any operation gives
    /// it, and a fault names the nearest operation that uses the tool.
    #[must_use]
    pub fn with_first_move(self, index: usize) -> Self {
        Self { first_move: Some(index), ..self }
    }
}
