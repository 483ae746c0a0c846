//! What a job says about finishing with T1, and about the size of the finished walls.

use pocket_path::{Cutter, Options};
use spline_eqd::Region;

use super::shared::IfSet;
use crate::error::Error;
use crate::job::Job;
use crate::value::Step;

/// The keys that go to T1 where there is no T2. Any other `finish-*` key describes T2 itself.
const KEYS_OF_EITHER_CUTTER: [&str; 7] = [
    "finish-stepover",
    "finish-stepdown",
    "finish-feed",
    "finish-plunge-feed",
    "finish-link-feed",
    "finish-full-width-feed",
    "finish-rpm",
];

impl Job {
    /// The steps and feeds with which T1 finishes, if it does, and the job gives it any of its own.
    /// Those that are not given stay as they are for roughing.
    ///
    /// # Errors
    ///
    /// As [`Job::cutters`].
    pub fn finishing_settings(&self) -> Result<Option<Cutter>, Error> {
        let (finishing, rougher) = (&self.settings.finishing, self.cutters()?[0]);
        let is_asked = KEYS_OF_EITHER_CUTTER.iter().any(|key| self.is_given(key));
        if !is_asked || finishing.finish_tool.is_some() || !self.has_finishing() {
            return Ok(None);
        }
        let step = |key: &str, step: Step| self.is_given(key).then(|| step.of(rougher.diameter()));
        let feed = finishing.finish_feed.map_or(rougher.feed(), |feed| feed.0);
        // A slow finishing feed must not leave slots and plunges faster than the cut itself.
        let slot_feed = self.settings.cutter.full_width_feed.map_or(feed, |slot| slot.0.min(feed));
        let plunge_feed = rougher.plunge_feed().min(feed);
        let cutter = rougher
            .if_set(step("finish-stepover", finishing.finish_stepover), Cutter::with_stepover)
            .if_set(step("finish-stepdown", finishing.finish_stepdown), Cutter::with_stepdown)
            .with_feed(feed)
            .with_plunge_feed(finishing.finish_plunge_feed.map_or(plunge_feed, |feed| feed.0))
            .with_link_feed(finishing.finish_link_feed.map_or(rougher.link_feed(), |feed| feed.0))
            .with_full_width_feed(finishing.finish_full_width_feed.map_or(slot_feed, |feed| feed.0))
            .if_set(finishing.finish_rpm.map(|rpm| rpm.0), Cutter::with_rpm);
        Ok(Some(cutter))
    }

    /// `region` with its walls moved by the job's fit: the pocket that its program must make.
    #[doc(hidden)]
    pub fn fitted(&self, region: &Region) -> Result<Region, Error> {
        let options = Options::new(Cutter::new(self.cutters()?[0].diameter()), self.depth()?)
            .with_tolerance(self.settings.drawing.tolerance.0)
            .with_fit(self.settings.finishing.fit.0);
        options.fitted(region).map_err(|error| match error {
            pocket_path::Error::Setting { name, value, remedy, .. } => {
                self.out_of_range(&name, value, &remedy)
            }
            error => error.into(),
        })
    }

    /// Whether anything is left to do after roughing.
    fn has_finishing(&self) -> bool {
        let finishing = &self.settings.finishing;
        let leaves_stock = self.allowance_max() > 0.0 || finishing.floor_allowance.0 > 0.0;
        (leaves_stock || finishing.spring_pass) && !finishing.rough_only
    }

    /// In a job with no T2, refuses a `finish-*` key that would be ignored.
    pub(super) fn refuse_idle_finishing_keys(&self) -> Result<(), Error> {
        for key in self.given_with_prefix("finish-") {
            let cause = if !KEYS_OF_EITHER_CUTTER.contains(&key) {
                "is for T2: set finish-tool too"
            } else if self.has_finishing() || !self.is_own(key) {
                // A default for all operations need not apply to each of them.
                continue;
            } else if self.settings.finishing.rough_only {
                "has no use in a rough-only job: leave out one of the two"
            } else {
                "has nothing to finish: set an allowance for T1 to take off, or set finish-tool too"
            };
            return Err(self.error_in(key, format!("{key} {cause}")));
        }
        Ok(())
    }
}
