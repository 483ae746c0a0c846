//! What is asked of one pocket.

use nc_path::Toolpath;

use crate::error::{Error, not_negative, positive, require};
use crate::limits::{LimitTable, Limits};
use crate::tolerance::Tolerance;

/// What the finished pocket must be.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    pub(crate) depth: f64,
    pub(crate) tolerance: Tolerance,
    pub(crate) wall_stock: f64,
    pub(crate) floor_stock: f64,
    smallest_diameter: Option<f64>,
    pub(crate) limits: LimitTable,
}

impl Options {
    /// A pocket cut to size, whose floor lies `depth` below Z0.
    pub fn new(depth: f64) -> Self {
        Self {
            depth,
            tolerance: Tolerance::DEFAULT,
            wall_stock: 0.0,
            floor_stock: 0.0,
            smallest_diameter: None,
            limits: LimitTable::default(),
        }
    }

    /// Sets how far a cutter may pass a wall, or stay short of stock, without a fault: 0.02 mm by
    /// default. The check of curved walls takes twice as long at a quarter of the tolerance.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Tolerance(tolerance), ..self }
    }

    /// Sets the most stock that may stay on the walls, as after roughing alone.
    #[must_use]
    pub fn with_wall_stock(self, wall_stock: f64) -> Self {
        Self { wall_stock, ..self }
    }

    /// Sets the most stock that may stay on the floor, as after roughing alone.
    #[must_use]
    pub fn with_floor_stock(self, floor_stock: f64) -> Self {
        Self { floor_stock, ..self }
    }

    /// Sets the cutter whose reach decides what must be cut. By default it is the path's smallest.
    #[must_use]
    pub fn with_smallest_diameter(self, diameter: f64) -> Self {
        Self { smallest_diameter: Some(diameter), ..self }
    }

    /// Sets the limits of the cutter with the number `tool`.
    #[must_use]
    pub fn with_limits(self, tool: u32, limits: Limits) -> Self {
        self.with_limits_from(0, tool, limits)
    }

    /// Gives that tool other limits from the move with this place among
    /// [`Toolpath::segments`] on, as when it goes on to finish.
    #[must_use]
    pub fn with_limits_from(mut self, first_move: usize, tool: u32, limits: Limits) -> Self {
        self.limits.insert(tool, first_move, limits);
        self
    }

    pub(crate) fn smallest_radius(&self, path: &Toolpath) -> Result<f64, Error> {
        let diameters = path.operations().iter().map(|operation| operation.tool().diameter());
        let smallest = self.smallest_diameter.or_else(|| diameters.min_by(f64::total_cmp));
        Ok(smallest.ok_or(Error::NoCutter)? / 2.0)
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        positive("depth", self.depth)?;
        self.tolerance.validate()?;
        not_negative("stock left on the walls", self.wall_stock)?;
        let thinner = (0.0..self.depth).contains(&self.floor_stock);
        require(thinner, "stock left on the floor", self.floor_stock, "from zero up to the depth")?;
        self.smallest_diameter.map_or(Ok(()), |size| positive("smallest diameter", size))?;
        self.limits.validate()
    }
}
