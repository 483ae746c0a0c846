mod choices;
mod cutter;
mod finishing;
mod getters;
mod steps;

use geo_types::Coord;
use nc_path::Machine;

pub use self::choices::{Direction, Effort, Entry, Links, Pattern, Route};
pub use self::cutter::Cutter;
pub(crate) use self::steps::{Descent, Levels, StockToLeave, Strategy};
use crate::error::{Error, positive, within};

/// An allowance of more than this many mm is a mistake of units.
const LARGEST_ALLOWANCE: f64 = 1000.0;

/// What to cut with, and how. Lengths are in mm, and the stock's top is Z0.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Options {
    pub(crate) rougher: Cutter,
    pub(crate) second_cutter: Option<Cutter>,
    pub(crate) rough_only: bool,
    pub(crate) depth: f64,
    pub(crate) safe_z: f64,
    pub(crate) allowance: f64,
    allowance_max: Option<f64>,
    pub(crate) floor_allowance: f64,
    pub(crate) tolerance: f64,
    pub(crate) entry: Entry,
    pub(crate) ramp_angle: f64,
    pub(crate) entry_points: Vec<Coord>,
    pub(crate) direction: Direction,
    pub(crate) pattern: Pattern,
    #[cfg_attr(feature = "serde", serde(default))]
    both_ways: bool,
    pub(crate) strict_stepover: bool,
    pub(crate) angle: Option<f64>,
    pub(crate) route: Route,
    pub(crate) links: Links,
    pub(crate) effort: Effort,
    pub(crate) machine: Machine,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) finishing_settings: Option<Cutter>,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) spring_pass: bool,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) fit: f64,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) steady_load: bool,
}

impl Options {
    /// Cuts to size with `rougher`, as T1, down to `depth` below the stock's top.
    pub fn new(rougher: Cutter, depth: f64) -> Self {
        Self {
            rougher,
            second_cutter: None,
            rough_only: false,
            depth,
            safe_z: 5.0,
            allowance: 0.0,
            allowance_max: None,
            floor_allowance: 0.0,
            tolerance: 0.01,
            entry: Entry::default(),
            ramp_angle: 3.0,
            entry_points: Vec::new(),
            direction: Direction::default(),
            pattern: Pattern::default(),
            both_ways: false,
            strict_stepover: false,
            angle: None,
            route: Route::default(),
            links: Links::default(),
            effort: Effort::default(),
            machine: Machine::default(),
            finishing_settings: None,
            spring_pass: false,
            fit: 0.0,
            steady_load: false,
        }
    }

    /// Finishes with a second cutter, T2, which is no larger than the first.
    #[must_use]
    pub fn with_finisher(self, finisher: Cutter) -> Self {
        Self { second_cutter: Some(finisher), ..self }
    }

    /// Leaves the allowances standing. Otherwise T1 finishes them, if there is no second cutter.
    #[must_use]
    pub fn with_rough_only(self, rough_only: bool) -> Self {
        Self { rough_only, ..self }
    }

    /// Sets the height of travel through the air: 5 unless set.
    #[must_use]
    pub fn with_safe_z(self, safe_z: f64) -> Self {
        Self { safe_z, ..self }
    }

    /// Sets α, the least that roughing leaves on a wall: 0 unless set.
    #[must_use]
    pub fn with_allowance(self, allowance: f64) -> Self {
        Self { allowance, ..self }
    }

    /// Sets δ, the most that roughing leaves on a wall that it reaches: α unless set.
    #[must_use]
    pub fn with_allowance_max(self, allowance_max: f64) -> Self {
        Self { allowance_max: Some(allowance_max), ..self }
    }

    /// Sets what roughing leaves on the floor: 0 unless set.
    #[must_use]
    pub fn with_floor_allowance(self, floor_allowance: f64) -> Self {
        Self { floor_allowance, ..self }
    }

    /// Sets the tolerance: 0.01 unless set. The planner strays by at most 0.6 of it, which leaves
    /// the rest for reading the drawing and rounding the program.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets the way down into the stock.
    #[must_use]
    pub fn with_entry(self, entry: Entry) -> Self {
        Self { entry, ..self }
    }

    /// Sets the steepest slope of a helix or ramp, in degrees: 3 unless set.
    #[must_use]
    pub fn with_ramp_angle(self, degrees: f64) -> Self {
        Self { ramp_angle: degrees, ..self }
    }

    /// Gives the places of drilled holes, at most one to an area. T1 goes straight down there.
    #[must_use]
    pub fn with_entry_points(self, places: impl IntoIterator<Item = Coord>) -> Self {
        Self { entry_points: places.into_iter().collect(), ..self }
    }

    /// Sets which way round the walls are cut.
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// Sets the passes that clear the floor.
    #[must_use]
    pub fn with_pattern(self, pattern: Pattern) -> Self {
        Self { pattern, ..self }
    }

    /// Lets [`Pattern::Adaptive`] cut on the way back too, against the [`Direction`], where that is
    /// faster than an idle return. The walls keep their direction. Other patterns ignore this.
    #[must_use]
    pub fn with_both_ways(self, both_ways: bool) -> Self {
        Self { both_ways, ..self }
    }

    /// Fixes the direction of the rows, in degrees from the X axis. Unless set, it is searched for.
    #[must_use]
    pub fn with_angle(self, degrees: f64) -> Self {
        Self { angle: Some(degrees), ..self }
    }

    /// Sets the order of the strips.
    #[must_use]
    pub fn with_route(self, route: Route) -> Self {
        Self { route, ..self }
    }

    /// Sets whether the cutter may lift within an area.
    #[must_use]
    pub fn with_links(self, links: Links) -> Self {
        Self { links, ..self }
    }

    /// Holds the stepover in corners and at the ends of rows too: no point between the wall loops
    /// is then farther than half of it from the path. Unless set, only neighbouring passes keep it,
    /// and their turns are cut short, which widens the cut there to as much as twice the stepover.
    #[must_use]
    pub fn with_strict_stepover(self, strict_stepover: bool) -> Self {
        Self { strict_stepover, ..self }
    }

    /// Sets how hard the planner searches.
    #[must_use]
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Sets the machine whose cycle time is to be short.
    #[must_use]
    pub fn with_machine(self, machine: Machine) -> Self {
        Self { machine, ..self }
    }

    /// Makes the feed follow the engagement, so that no move removes stock faster than a straight
    /// cut at the stepover does. A slot at a stepover of 50 % then runs at half the feed.
    #[must_use]
    pub fn with_steady_load(self, steady_load: bool) -> Self {
        Self { steady_load, ..self }
    }

    /// Whether the feed follows the engagement.
    pub fn steady_load(&self) -> bool {
        self.steady_load
    }

    /// δ, the most that roughing leaves on a wall that it reaches.
    pub fn allowance_max(&self) -> f64 {
        self.allowance_max.unwrap_or(self.allowance)
    }

    /// Checks the settings, as planning does first.
    ///
    /// # Errors
    ///
    /// [`Error::Setting`], for the first that is out of range or contradicts another.
    pub fn validate(&self) -> Result<(), Error> {
        self.rougher.validate("")?;
        positive("depth", self.depth)?;
        if self.safe_z <= 0.0 {
            let remedy = "that is inside the stock, whose top is Z0; give a height above 0";
            return Err(Error::setting("safe-z", self.safe_z, remedy));
        }
        positive("safe-z", self.safe_z)?;
        within("tolerance", self.tolerance, 0.001, 1.0)?;
        within("ramp-angle", self.ramp_angle, 0.1, 45.0)?;
        within("angle", self.angle.unwrap_or(0.0), -360.0, 360.0)?;
        for axis in 0..3 {
            positive("rapid", self.machine.rapid()[axis])?;
            positive("acceleration", self.machine.acceleration()[axis])?;
        }
        positive("junction-deviation", self.machine.junction_deviation())?;
        self.validate_allowances()?;
        self.validate_adaptive()?;
        self.validate_finishing()
    }

    pub(crate) fn roughing_levels(&self) -> Levels {
        Levels { top: 0.0, bottom: self.floor_allowance - self.depth }
    }

    pub(crate) fn wall_levels(&self) -> Levels {
        Levels { top: 0.0, bottom: -self.depth }
    }

    pub(crate) fn strategy(&self) -> Strategy {
        let Self { pattern, route, links, effort, both_ways, .. } = *self;
        Strategy {
            pattern,
            angle: self.angle.map(f64::to_radians),
            route,
            links,
            effort,
            both_ways,
        }
    }

    pub(crate) fn descent(&self) -> Descent {
        Descent { safe_z: self.safe_z, entry: self.entry, ramp_angle: self.ramp_angle.to_radians() }
    }

    pub(crate) fn floor_levels(&self) -> Levels {
        Levels { top: self.floor_allowance - self.depth, bottom: -self.depth }
    }

    fn validate_allowances(&self) -> Result<(), Error> {
        within("allowance", self.allowance, 0.0, LARGEST_ALLOWANCE)?;
        within("allowance-max", self.allowance_max(), self.allowance, LARGEST_ALLOWANCE)?;
        if !(0.0..self.depth).contains(&self.floor_allowance) {
            let remedy = format!("give 0 or more, and less than the depth, {}", self.depth);
            return Err(Error::setting("floor-allowance", self.floor_allowance, remedy));
        }
        Ok(())
    }

    /// Past half the diameter, stock is on both sides of the cutter, and a bound means little.
    fn validate_adaptive(&self) -> Result<(), Error> {
        let cutters = [("stepover", Some(self.rougher)), ("finish-stepover", self.finisher())];
        for (name, cutter) in cutters.into_iter().filter(|_| self.pattern == Pattern::Adaptive) {
            if let Some(cutter) = cutter.filter(|cutter| cutter.stepover() > cutter.radius()) {
                let remedy = format!(
                    "adaptive clearing takes at most half the diameter, {} mm; a fifth is usual",
                    cutter.radius()
                );
                return Err(Error::setting(name, cutter.stepover(), remedy));
            }
        }
        Ok(())
    }
}
