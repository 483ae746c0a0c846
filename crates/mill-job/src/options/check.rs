//! What a job asks of its path, in the terms of `cut-check`.

use cut_check::{Limits, Options};
use nc_path::Toolpath;
use pocket_path::{Cutter, Entry, Pattern, Warning};

use super::shared::IfSet;
use crate::error::Error;
use crate::job::Job;

/// Which of a job's feeds and stepdowns a path is held to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Held {
    /// Our own path keeps the defaults too. It may plunge where no ramp fits.
    ToAll,
    /// The same, for a path whose planner has warned of no such place.
    ToAllAndRamps,
    /// Another's knows nothing of our defaults.
    ToGiven,
}

impl Held {
    /// What our own path is held to, if its planner gave these warnings.
    pub fn after(warnings: &[Warning]) -> Self {
        let plunges = warnings.iter().any(|warning| matches!(warning, Warning::Plunge { .. }));
        if plunges { Self::ToAll } else { Self::ToAllAndRamps }
    }
}

impl Job {
    /// What the check demands of a path for this job.
    #[doc(hidden)]
    pub fn check_options(&self, held: Held, tolerance: f64) -> Result<Options, Error> {
        let (finishing, cutters) = (&self.settings.finishing, self.cutters()?);
        let mut options = Options::new(self.depth()?)
            .with_tolerance(tolerance)
            .with_smallest_diameter(cutters[cutters.len() - 1].diameter());
        if finishing.rough_only {
            options = options
                .with_wall_stock(self.allowance_max())
                .with_floor_stock(finishing.floor_allowance.0);
        }
        let numbered = (1..).zip(self.check_limits(held)?);
        Ok(numbered.fold(options, |options, (tool, limits)| options.with_limits(tool, limits)))
    }

    /// What the check demands of our own `path`, as it was read back. Where T1 finishes with settings
    /// of its own, that is the path's second operation, and each stage is held to its own limits.
    #[doc(hidden)]
    pub fn check_options_for(
        &self,
        path: &Toolpath,
        held: Held,
        tolerance: f64,
    ) -> Result<Options, Error> {
        let options = self.check_options(held, tolerance)?;
        let (Some([rough, finish]), [roughing, _]) = (self.stage_limits(held)?, path.operations())
        else {
            return Ok(options);
        };
        Ok(options.with_limits(1, rough).with_limits_from(roughing.moves().len(), 1, finish))
    }

    /// T1's limits while it roughs and while it finishes, if it has settings of its own for that.
    #[doc(hidden)]
    pub fn stage_limits(&self, held: Held) -> Result<Option<[Limits; 2]>, Error> {
        let Some(finisher) = self.finishing_settings()? else { return Ok(None) };
        let rough = self.with_engagement(self.limits(&self.cutters()?[0], "", held), held)?;
        let finish = self.with_engagement(self.limits(&finisher, "finish-", held), held)?;
        Ok(Some([self.with_allowances(rough), finish]))
    }

    /// Refuses the settings that a plan would refuse. A full-width feed is not compared with our
    /// default feed, of which another's program knows nothing.
    #[doc(hidden)]
    pub fn validate_for_verify(&self) -> Result<(), Error> {
        let mut job = self.clone();
        let (cutter, finishing) = (&mut job.settings.cutter, &mut job.settings.finishing);
        if !self.is_given("feed") {
            cutter.feed = cutter.full_width_feed.unwrap_or(cutter.feed);
        }
        finishing.finish_feed = finishing.finish_feed.or(finishing.finish_full_width_feed);
        job.planner_options().map(drop)
    }

    /// The limits of each of [`Job::cutters`]. If T1 has settings for finishing too, its limits allow
    /// both, since a program does not say where its finishing starts.
    #[doc(hidden)]
    pub fn check_limits(&self, held: Held) -> Result<Vec<Limits>, Error> {
        let (finishing, mut cutters) = (&self.settings.finishing, self.cutters()?);
        if let Some(finisher) = self.finishing_settings()? {
            cutters[0] = laxer_of(cutters[0], finisher);
        }
        let named = cutters.iter().zip(["", "finish-"]);
        let mut limits: Vec<Limits> = named
            .map(|(cutter, prefix)| self.with_engagement(self.limits(cutter, prefix, held), held))
            .collect::<Result<_, _>>()?;
        if finishing.rough_only || cutters.len() > 1 {
            limits[0] = self.with_allowances(limits[0]);
        }
        Ok(limits)
    }

    fn with_allowances(&self, limits: Limits) -> Limits {
        let finishing = &self.settings.finishing;
        limits
            .with_wall_allowance(finishing.allowance.0)
            .with_floor_allowance(finishing.floor_allowance.0)
    }

    /// The steps, feeds and entries of the cutter whose keys start with `prefix`.
    fn limits(&self, cutter: &Cutter, prefix: &str, held: Held) -> Limits {
        let (path, is_ours) = (&self.settings.path, held != Held::ToGiven);
        let own = |key: &str, value: f64| {
            (is_ours || self.is_given(&format!("{prefix}{key}"))).then_some(value)
        };
        let ramp_angle = (is_ours || self.is_given("ramp-angle")).then_some(path.ramp_angle.0);
        // Other CAM programs take a wall's allowance off at full depth.
        let skin = if is_ours { 0.0 } else { self.allowance_max() };
        let limits = Limits::default()
            .with_skin(skin)
            .if_set(own("feed", cutter.feed().max(cutter.plunge_feed())), Limits::with_feed)
            .if_set(own("plunge-feed", cutter.plunge_feed()), Limits::with_plunge_feed)
            .if_set(own("stepdown", cutter.stepdown()), Limits::with_stepdown)
            .if_set(own("stepover", cutter.stepover()), Limits::with_stepover)
            .if_set(ramp_angle, Limits::with_ramp_angle);
        // Unless it is lower than the feed, the full-width feed adds nothing to that limit.
        let slows = cutter.full_width_feed() < cutter.feed() || !is_ours;
        let full_width = own("full-width-feed", cutter.full_width_feed()).filter(|_| slows);
        let limits = limits.if_set(full_width, Limits::with_full_width_feed);
        // The adaptive pattern is engaged no more than a straight cut is, unless it slows down.
        let straight_cut = (1.0 - 2.0 * cutter.stepover() / cutter.diameter()).acos().to_degrees();
        let bound = (is_ours && path.pattern == Pattern::Adaptive).then_some(straight_cut);
        let limits = limits.if_set(bound, Limits::with_engagement_bound);
        // A steady load means nothing without a feed and a stepover, so their defaults hold too.
        let limits = if self.settings.cutter.steady_load {
            let feed = cutter.feed().max(cutter.plunge_feed());
            limits.with_feed(feed).with_stepover(cutter.stepover()).with_steady_load()
        } else {
            limits
        };
        // The check does not know of the holes that are drilled at the entry points.
        let may_plunge =
            held == Held::ToAll || path.entry == Entry::Plunge || !path.entry_point.is_empty();
        if may_plunge { limits.with_straight_plunges() } else { limits }
    }

    fn with_engagement(&self, limits: Limits, held: Held) -> Result<Limits, Error> {
        let check = &self.settings.check;
        let refuse = |key: &str, cause: &str| Err(self.error_in(key, format!("{key} {cause}")));
        match check.max_engagement.map(|degrees| degrees.0) {
            Some(most) if !(most > 0.0 && most <= 180.0) => {
                refuse("max-engagement", "must be over 0 and at most 180 degrees")
            }
            Some(most) if !check.allow_slowed => Ok(limits.with_max_engagement(most)),
            Some(_) if held == Held::ToGiven && !self.is_given("feed") => {
                refuse("allow-slowed", "needs to know what is slow: set feed too")
            }
            Some(most) => Ok(limits.with_engagement_bound(most)),
            None if check.allow_slowed => {
                refuse("allow-slowed", "needs a limit: set max-engagement too")
            }
            None => Ok(limits),
        }
    }
}

/// A cutter that may do whatever either of two settings of one tool allows.
fn laxer_of(first: Cutter, second: Cutter) -> Cutter {
    let greater = |setting: fn(&Cutter) -> f64| setting(&first).max(setting(&second));
    first
        .with_stepover(greater(Cutter::stepover))
        .with_stepdown(greater(Cutter::stepdown))
        .with_feed(greater(Cutter::feed))
        .with_plunge_feed(greater(Cutter::plunge_feed))
        .with_full_width_feed(greater(Cutter::full_width_feed))
}
