//! The options that decide how the walls come out: who finishes them, and to what size.

use spline_eqd::Region;

use super::{Cutter, LARGEST_ALLOWANCE, Options};
use crate::error::{Error, within};

/// Moving the walls by the fit takes this share of the tolerance.
const FIT_TOLERANCE: f64 = 0.05;

impl Options {
    /// Gives T1 other steps, feeds and a spindle speed for finishing. `settings` has T1's diameter.
    ///
    /// Its stepdown may be the whole depth, since it holds only for the laps that take the allowance
    /// off the walls. The finishing is a second operation with the same tool, after all roughing.
    ///
    /// ```
    /// use pocket_path::{Cutter, Options};
    ///
    /// // Rough in levels of 3 mm, and then finish in one slow lap.
    /// let cutter = Cutter::new(6.0).with_feed(1200.0);
    /// let options = Options::new(cutter, 12.0)
    ///     .with_allowance(0.2)
    ///     .with_finishing_settings(cutter.with_stepdown(12.0).with_feed(300.0));
    /// assert_eq!(options.finisher().map(|cutter| cutter.feed()), Some(300.0));
    /// ```
    #[must_use]
    pub fn with_finishing_settings(self, settings: Cutter) -> Self {
        Self { finishing_settings: Some(settings), ..self }
    }

    /// Goes round each finished wall once more, at the full depth and on the same line. This spring
    /// pass takes off what the cutter left by bending away from its load.
    #[must_use]
    pub fn with_spring_pass(self, spring_pass: bool) -> Self {
        Self { spring_pass, ..self }
    }

    /// Moves every wall by `fit`: 0 unless set. A positive fit cuts more away, so that a bore's
    /// diameter grows by twice as much, and an island shrinks. A negative one cuts less.
    #[must_use]
    pub fn with_fit(self, fit: f64) -> Self {
        Self { fit, ..self }
    }

    /// The cutter that finishes, if any does: the second one, or else the first with its finishing
    /// settings, if it left stock or makes a spring pass.
    pub fn finisher(&self) -> Option<Cutter> {
        let has_work = self.allowance_max() > 0.0 || self.floor_allowance > 0.0 || self.spring_pass;
        let first = self.finishing_settings.unwrap_or(self.rougher);
        self.second_cutter.or(has_work.then_some(first)).filter(|_| !self.rough_only)
    }

    /// T1's settings for finishing, if they were given.
    pub fn finishing_settings(&self) -> Option<Cutter> {
        self.finishing_settings
    }

    /// Whether each wall gets a spring pass.
    pub fn spring_pass(&self) -> bool {
        self.spring_pass
    }

    /// How far every wall is moved, into the material that stays.
    pub fn fit(&self) -> f64 {
        self.fit
    }

    /// `region` with its walls moved by the fit. This is the pocket that [`plan`](crate::plan) cuts,
    /// and so the one to check its path against.
    ///
    /// # Errors
    ///
    /// [`Error::Setting`], if the fit is out of range or leaves nothing of the region.
    pub fn fitted(&self, region: &Region) -> Result<Region, Error> {
        self.validate()?;
        let fitted =
            region.offset(self.fit, FIT_TOLERANCE * self.tolerance).map_err(Error::internal)?;
        if fitted.is_empty() && !region.is_empty() {
            let remedy = "that closes the whole pocket; give how far each wall is to move";
            return Err(Error::setting("fit", self.fit, remedy));
        }
        Ok(fitted)
    }

    pub(super) fn validate_finishing(&self) -> Result<(), Error> {
        within("fit", self.fit, -LARGEST_ALLOWANCE, LARGEST_ALLOWANCE)?;
        if self.rough_only && self.spring_pass {
            let remedy = "a rough-only job finishes no wall; leave out one of the two";
            return Err(Error::setting("spring-pass", 1.0, remedy));
        }
        self.validate_second_cutter()?;
        self.validate_finishing_settings()
    }

    fn validate_second_cutter(&self) -> Result<(), Error> {
        let Some(second) = self.second_cutter else { return Ok(()) };
        second.validate("finish-")?;
        let remedy = if self.rough_only {
            "a rough-only job has no finishing cutter; leave out one of the two".to_owned()
        } else if second.diameter() > self.rougher.diameter() {
            format!("use at most the roughing cutter's diameter, {} mm", self.rougher.diameter())
        } else {
            return Ok(());
        };
        Err(Error::setting("finish-tool", second.diameter(), remedy))
    }

    fn validate_finishing_settings(&self) -> Result<(), Error> {
        let Some(settings) = self.finishing_settings else { return Ok(()) };
        settings.validate("finish-")?;
        let remedy = if self.second_cutter.is_some() {
            "a second cutter finishes, so T1 takes no finishing settings".to_owned()
        } else if settings.diameter() != self.rougher.diameter() {
            format!(
                "T1's finishing settings must have its diameter, {} mm",
                self.rougher.diameter()
            )
        } else {
            return Ok(());
        };
        Err(Error::setting("finish-tool", settings.diameter(), remedy))
    }
}
