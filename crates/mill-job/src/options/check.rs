//! What a job asks of its path, in the terms of `cut-check`.

use cut_check::{Limits, Options};
use pocket_path::Cutter;

use super::shared::IfSet;
use crate::error::Error;
use crate::job::Job;

/// Which of a job's feeds and stepdowns a path is held to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Held {
    /// Our own path keeps the defaults too.
    ToAll,
    /// Another's knows nothing of our defaults.
    ToGiven,
}

impl Job {
    /// What the check demands of a path for this self.
    #[doc(hidden)]
    pub fn check_options(&self, held: Held, tolerance: f64) -> Result<Options, Error> {
        let (settings, cutters) = (&self.settings, self.cutters()?);
        let limits = |cutter: Cutter, prefix: &str| {
            let holds = |key: &str| held == Held::ToAll || self.is_given(&format!("{prefix}{key}"));
            let fastest_cut = cutter.feed().max(cutter.plunge_feed());
            // Other CAM programs take a wall's allowance off at full depth.
            let skin = if held == Held::ToAll { 0.0 } else { self.allowance_max() };
            Limits::default()
                .with_skin(skin)
                .if_set(holds("feed").then_some(fastest_cut), Limits::with_feed)
                .if_set(holds("stepdown").then_some(cutter.stepdown()), Limits::with_stepdown)
        };

        let mut options = Options::new(self.depth()?)
            .with_tolerance(tolerance)
            .with_smallest_diameter(cutters[cutters.len() - 1].diameter())
            .if_set(cutters.get(1), |options, &t2| options.with_limits(2, limits(t2, "finish-")));
        let mut t1 = limits(cutters[0], "");
        if settings.finishing.rough_only || cutters.len() > 1 {
            t1 = t1
                .with_wall_allowance(settings.finishing.allowance.0)
                .with_floor_allowance(settings.finishing.floor_allowance.0);
        }
        if settings.finishing.rough_only {
            options = options
                .with_wall_stock(self.allowance_max())
                .with_floor_stock(settings.finishing.floor_allowance.0);
        }
        Ok(options.with_limits(1, t1))
    }
}
