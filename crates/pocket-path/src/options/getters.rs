//! Reads the options back and derives others from them, for planners that build on this one.

use geo_types::Coord;

use super::{Cutter, Direction, Entry, Options, Pattern};

impl Options {
    /// The same options for another depth.
    #[must_use]
    pub fn with_depth(self, depth: f64) -> Self {
        Self { depth, ..self }
    }

    /// The options for one more cut by the cutter that makes the walls, alone: the finisher becomes
    /// T1 and leaves no allowance. If nothing finishes, they stay as they are.
    #[must_use]
    pub fn for_last_cutter(self) -> Self {
        let Some(rougher) = self.finisher() else { return self };
        Self {
            rougher,
            second_cutter: None,
            finishing_settings: None,
            spring_pass: false,
            allowance: 0.0,
            allowance_max: None,
            floor_allowance: 0.0,
            ..self
        }
    }

    /// The first cutter, T1.
    pub fn rougher(&self) -> Cutter {
        self.rougher
    }

    /// The second cutter, T2, if one was given.
    pub fn second_cutter(&self) -> Option<Cutter> {
        self.second_cutter
    }

    /// The depth of the floor below the stock's top.
    pub fn depth(&self) -> f64 {
        self.depth
    }

    /// The height of travel through the air.
    pub fn safe_z(&self) -> f64 {
        self.safe_z
    }

    /// The least that roughing leaves on a wall.
    pub fn allowance(&self) -> f64 {
        self.allowance
    }

    /// What roughing leaves on the floor.
    pub fn floor_allowance(&self) -> f64 {
        self.floor_allowance
    }

    /// How far a wall may be from where it is drawn.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// The way down into the stock.
    pub fn entry(&self) -> Entry {
        self.entry
    }

    /// The steepest slope of a helix or ramp, in degrees.
    pub fn ramp_angle(&self) -> f64 {
        self.ramp_angle
    }

    /// The places of drilled holes, at which T1 goes straight down.
    pub fn entry_points(&self) -> &[Coord] {
        &self.entry_points
    }

    /// Which way round the walls are cut.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The passes that clear the floor.
    pub fn pattern(&self) -> Pattern {
        self.pattern
    }

    /// The direction of the rows in degrees from the X axis, if it was given.
    pub fn angle(&self) -> Option<f64> {
        self.angle
    }
}
