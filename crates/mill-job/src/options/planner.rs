//! A job's settings, as the options of `pocket-path`.

use nc_path::Machine;

use super::shared::IfSet;
use crate::error::Error;
use crate::job::Job;
use crate::value::{Acceleration, Depth, Feed};

impl Job {
    /// The depth of the floor.
    ///
    /// # Errors
    ///
    /// If it is not set, or is `through` and the stock's thickness is not.
    pub fn depth(&self) -> Result<f64, Error> {
        let stock = &self.settings.stock;
        match self.settings.cutter.depth {
            Some(Depth::Of(depth)) => Ok(depth.0),
            Some(Depth::Through) => Ok(self.thickness("a through cut")? + stock.breakthrough.0),
            None => self.required(None, "depth", "the depth"),
        }
    }

    /// The planner's options.
    ///
    /// # Errors
    ///
    /// For the first setting that is missing, out of range, or at odds with another.
    pub fn planner_options(&self) -> Result<pocket_path::Options, Error> {
        let (settings, cutters) = (&self.settings, self.planned_cutters()?);
        let options = pocket_path::Options::new(cutters[0], self.depth()?)
            .with_allowance(settings.finishing.allowance.0)
            .with_allowance_max(self.allowance_max())
            .with_floor_allowance(settings.finishing.floor_allowance.0)
            .with_rough_only(settings.finishing.rough_only)
            .with_spring_pass(settings.finishing.spring_pass)
            .with_fit(settings.finishing.fit.0)
            .with_steady_load(settings.cutter.steady_load)
            .with_strict_stepover(settings.cutter.strict_stepover)
            .with_entry(settings.path.entry)
            .with_ramp_angle(settings.path.ramp_angle.0)
            .with_entry_points(settings.path.entry_point.iter().copied())
            .with_direction(settings.path.direction)
            .with_pattern(settings.path.pattern)
            .with_both_ways(settings.path.both_ways)
            .with_route(settings.path.route)
            .with_links(settings.path.links)
            .with_effort(settings.path.effort)
            .with_safe_z(settings.path.safe_z.0)
            .with_tolerance(settings.drawing.tolerance.0)
            .with_machine(self.machine())
            .if_set(cutters.get(1).copied(), pocket_path::Options::with_finisher)
            .if_set(self.finishing_settings()?, pocket_path::Options::with_finishing_settings)
            .if_set(settings.path.angle.0, |options, angle| options.with_angle(angle.0));
        match options.validate() {
            Err(pocket_path::Error::Setting { name, value, remedy, .. }) => {
                Err(self.out_of_range(&name, value, &remedy))
            }
            outcome => Ok(outcome.map(|()| options)?),
        }
    }

    /// The machine whose cycle time is estimated.
    pub fn machine(&self) -> Machine {
        Machine::default()
            .with_rapid(self.settings.machine.rapid.map(|Feed(speed)| speed))
            .with_acceleration(self.settings.machine.acceleration.map(|Acceleration(rate)| rate))
            .with_junction_deviation(self.settings.machine.junction_deviation.0)
    }

    #[doc(hidden)]
    pub fn allowance_max(&self) -> f64 {
        self.settings.finishing.allowance_max.unwrap_or(self.settings.finishing.allowance).0
    }
}
