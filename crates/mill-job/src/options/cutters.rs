//! A job's cutters, with their steps and feeds.

use pocket_path::{Cutter, Pattern};

use super::shared::IfSet;
use crate::error::Error;
use crate::job::Job;
use crate::value::{Feed, Length, Step};

/// A chord strays from its arc by about this share of the tolerance.
const CHORD_SHARE: f64 = 0.2;
/// The adaptive pattern's passes turn on this share of the cutter's diameter.
const TURN_RADIUS: f64 = 0.1;

impl Job {
    /// T1, and T2 if there is one.
    ///
    /// # Errors
    ///
    /// If `tool` is not set, or a `finish-*` setting is but nothing would use it.
    pub fn cutters(&self) -> Result<Vec<Cutter>, Error> {
        let rougher = self.rougher()?;
        if let Some(Length(diameter)) = self.settings.finishing.finish_tool {
            return Ok(vec![rougher, self.finisher(diameter, rougher)]);
        }
        self.refuse_idle_finishing_keys()?;
        Ok(vec![rougher])
    }

    /// The cutters as the planner gets them. Where a post writes arcs as lines, each line starts
    /// headed a little into the stock, so adaptive clearing takes that much off its engagement.
    pub(super) fn planned_cutters(&self) -> Result<Vec<Cutter>, Error> {
        let mut cutters = self.cutters()?;
        if self.settings.path.pattern != Pattern::Adaptive || self.post()?.has_arcs() {
            return Ok(cutters);
        }
        let sagitta = CHORD_SHARE * self.settings.drawing.tolerance.0;
        for cutter in &mut cutters {
            let (radius, stepover) = (cutter.diameter() / 2.0, cutter.stepover());
            // A stepover that is out of range is left as it is, for the planner to refuse.
            if stepover > 0.0 && stepover <= radius {
                let bound = (1.0 - stepover / radius).acos();
                let swerve = (1.0 - sagitta / (TURN_RADIUS * cutter.diameter())).acos();
                let angle = bound - swerve.min(bound / 2.0);
                *cutter = cutter.with_stepover(radius * (1.0 - angle.cos()));
            }
        }
        Ok(cutters)
    }

    fn rougher(&self) -> Result<Cutter, Error> {
        let settings = &self.settings;
        let diameter = self.required(settings.cutter.tool, "tool", "the cutter's diameter")?;
        let (cutter, Feed(feed)) = (Cutter::new(diameter), settings.cutter.feed);
        let [stepover, stepdown] =
            self.steps("", [settings.cutter.stepover, settings.cutter.stepdown], diameter);
        Ok(cutter
            .with_stepover(stepover)
            .with_stepdown(stepdown)
            .with_feed(feed)
            .with_plunge_feed(
                settings.cutter.plunge_feed.map_or(cutter.plunge_feed().min(feed), |f| f.0),
            )
            .with_rpm(settings.cutter.rpm.0)
            .if_set(settings.cutter.link_feed, |cutter, feed| cutter.with_link_feed(feed.0))
            .if_set(settings.cutter.full_width_feed, |cutter, feed| {
                cutter.with_full_width_feed(feed.0)
            }))
    }

    /// A thinner cutter bears a thinner chip, so the feeds that are not given shrink with it.
    fn finisher(&self, diameter: f64, rougher: Cutter) -> Cutter {
        let settings = &self.settings;
        let scale = settings
            .finishing
            .finish_feed
            .map_or(diameter / rougher.diameter(), |f| f.0 / rougher.feed());
        let feed = |given: Option<Feed>, roughers: f64| given.map_or(scale * roughers, |f| f.0);
        let cutting = feed(settings.finishing.finish_feed, rougher.feed());
        let full_width = (scale * rougher.full_width_feed()).min(cutting);
        let slows = rougher.full_width_feed() < rougher.feed();
        let full_width =
            settings.finishing.finish_full_width_feed.or(slows.then_some(Feed(full_width)));
        let steps = [settings.finishing.finish_stepover, settings.finishing.finish_stepdown];
        let [stepover, stepdown] = self.steps("finish-", steps, diameter);
        Cutter::new(diameter)
            .with_stepover(stepover)
            .with_stepdown(stepdown)
            .with_feed(cutting)
            .with_plunge_feed(feed(settings.finishing.finish_plunge_feed, rougher.plunge_feed()))
            .with_link_feed(feed(settings.finishing.finish_link_feed, rougher.link_feed()))
            .with_rpm(settings.finishing.finish_rpm.unwrap_or(settings.cutter.rpm).0)
            .if_set(full_width, |cutter, feed| cutter.with_full_width_feed(feed.0))
    }

    /// The stepover and the stepdown of the cutter whose keys start with `prefix`, in mm. The
    /// adaptive pattern has defaults of its own.
    fn steps(&self, prefix: &str, [stepover, stepdown]: [Step; 2], diameter: f64) -> [f64; 2] {
        let (is_adaptive, usual) =
            (self.settings.path.pattern == Pattern::Adaptive, Cutter::adaptive(diameter));
        let steps =
            [("stepover", stepover, usual.stepover()), ("stepdown", stepdown, usual.stepdown())];
        steps.map(|(key, step, adaptive)| {
            let is_unset = !self.is_given(&format!("{prefix}{key}"));
            if is_adaptive && is_unset { adaptive } else { step.of(diameter) }
        })
    }
}
