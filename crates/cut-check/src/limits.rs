//! What one cutter may do.

use std::collections::BTreeMap;

use crate::error::{Error, not_negative, positive, require};

/// What one cutter may do. By default it cuts to size, at any feed and any depth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Limits {
    pub(crate) wall_allowance: f64,
    pub(crate) floor_allowance: f64,
    pub(crate) feed: Option<f64>,
    pub(crate) plunge_feed: Option<f64>,
    pub(crate) full_width_feed: Option<f64>,
    pub(crate) ramp_angle: Option<f64>,
    pub(crate) straight_plunges: bool,
    pub(crate) stepdown: Option<f64>,
    pub(crate) stepover: Option<f64>,
    pub(crate) engagement_bound: Option<f64>,
    pub(crate) max_engagement: Option<f64>,
    pub(crate) steady_load: bool,
    pub(crate) skin: f64,
}

impl Limits {
    /// Sets the stock that it must leave on the walls.
    #[must_use]
    pub const fn with_wall_allowance(self, wall_allowance: f64) -> Self {
        Self { wall_allowance, ..self }
    }

    /// Sets the stock that it must leave on the floor.
    #[must_use]
    pub const fn with_floor_allowance(self, floor_allowance: f64) -> Self {
        Self { floor_allowance, ..self }
    }

    /// Sets its cutting feed, in mm/min. A faster move, like a rapid, may meet no stock.
    #[must_use]
    pub const fn with_feed(self, feed: f64) -> Self {
        Self { feed: Some(feed), ..self }
    }

    /// Sets how high above its tip the stock that it cuts may stand.
    #[must_use]
    pub const fn with_stepdown(self, stepdown: f64) -> Self {
        Self { stepdown: Some(stepdown), ..self }
    }

    /// Exempts the cutter's outermost `skin` from the stepdown, so that it may take a thin
    /// allowance off a wall at full depth. Stock that reaches farther in than that is still a fault.
    #[must_use]
    pub const fn with_skin(self, skin: f64) -> Self {
        Self { skin, ..self }
    }

    /// Sets how fast it may sink into stock, in mm/min. On a ramp or a helix, this limits the
    /// downward part of the feed.
    #[must_use]
    pub const fn with_plunge_feed(self, feed: f64) -> Self {
        Self { plunge_feed: Some(feed), ..self }
    }

    /// Sets its feed for slotting, in mm/min. That is a cut of over 90 % of its width which goes on
    /// for more than a quarter of its radius, whether level or on a ramp.
    #[must_use]
    pub const fn with_full_width_feed(self, feed: f64) -> Self {
        Self { full_width_feed: Some(feed), ..self }
    }

    /// Sets how steeply it may descend into stock, in degrees from the level. A straight plunge has
    /// 90°, unless [`Limits::with_straight_plunges`] allows it. A helix whose radius is under a quarter
    /// of the cutter's may have the pitch of one with that radius.
    #[must_use]
    pub const fn with_ramp_angle(self, degrees: f64) -> Self {
        Self { ramp_angle: Some(degrees), ..self }
    }

    /// Exempts moves straight down from the ramp angle. The plunge feed still holds for them.
    #[must_use]
    pub const fn with_straight_plunges(self) -> Self {
        Self { straight_plunges: true, ..self }
    }

    /// Sets the width of cut that its feed is meant for. A wider cut is no fault, but the figures
    /// of its [`Load`](crate::Load) are measured against this.
    #[must_use]
    pub const fn with_stepover(self, stepover: f64) -> Self {
        Self { stepover: Some(stepover), ..self }
    }

    /// Sets the engagement, in degrees, above which it must slow down: width × feed may then be no
    /// more than stepover × cutting feed. With no stepover, the width is that of a straight cut at
    /// the bound, and with no cutting feed, slowing down is no excuse. Descents are exempt.
    #[must_use]
    pub const fn with_engagement_bound(self, degrees: f64) -> Self {
        Self { engagement_bound: Some(degrees), ..self }
    }

    /// Sets the engagement, in degrees, that it may not pass at any feed. Descents are exempt, since
    /// every way into solid stock starts at the full width.
    #[must_use]
    pub const fn with_max_engagement(self, degrees: f64) -> Self {
        Self { max_engagement: Some(degrees), ..self }
    }

    /// Holds width × feed to stepover × cutting feed on every cut, ramps included, with 2 % to spare
    /// for rounding. A surge shorter than an eighth of its radius is excused. It has no
    /// effect unless those two are set.
    #[must_use]
    pub const fn with_steady_load(self) -> Self {
        Self { steady_load: true, ..self }
    }

    /// The limits that a move keeps if it keeps either of these.
    pub(crate) fn laxer(self, other: Self) -> Self {
        let higher =
            |of: fn(&Self) -> Option<f64>| of(&self).zip(of(&other)).map(|(a, b)| a.max(b));
        Self {
            wall_allowance: self.wall_allowance.min(other.wall_allowance),
            floor_allowance: self.floor_allowance.min(other.floor_allowance),
            feed: higher(|limits| limits.feed),
            plunge_feed: higher(|limits| limits.plunge_feed),
            full_width_feed: higher(|limits| limits.full_width_feed),
            ramp_angle: higher(|limits| limits.ramp_angle),
            straight_plunges: self.straight_plunges || other.straight_plunges,
            stepdown: higher(|limits| limits.stepdown),
            stepover: higher(|limits| limits.stepover),
            engagement_bound: higher(|limits| limits.engagement_bound),
            max_engagement: higher(|limits| limits.max_engagement),
            steady_load: self.steady_load && other.steady_load,
            skin: self.skin.max(other.skin),
        }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        not_negative("wall allowance", self.wall_allowance)?;
        not_negative("floor allowance", self.floor_allowance)?;
        not_negative("skin", self.skin)?;
        for (name, value) in [
            ("feed", self.feed),
            ("plunge feed", self.plunge_feed),
            ("full-width feed", self.full_width_feed),
            ("stepdown", self.stepdown),
            ("stepover", self.stepover),
        ] {
            value.map_or(Ok(()), |value| positive(name, value))?;
        }
        for (name, angle, most, expected) in [
            ("ramp angle", self.ramp_angle, 90.0, "over 0° and at most 90°"),
            ("engagement bound", self.engagement_bound, 180.0, "over 0° and at most 180°"),
            ("greatest engagement", self.max_engagement, 180.0, "over 0° and at most 180°"),
        ] {
            angle.map_or(Ok(()), |a| require(a > 0.0 && a <= most, name, a, expected))?;
        }
        Ok(())
    }
}

/// The limits of several tools, by the tool's number and the first move that they hold for.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct LimitTable(BTreeMap<(u32, usize), Limits>);

impl LimitTable {
    pub(crate) fn insert(&mut self, tool: u32, first_move: usize, limits: Limits) {
        self.0.insert((tool, first_move), limits);
    }

    /// Those in force for `tool` on the move with this index.
    pub(crate) fn at(&self, tool: u32, index: usize) -> Option<Limits> {
        self.0.range((tool, 0)..=(tool, index)).next_back().map(|(_, &limits)| limits)
    }

    /// The index of the next move, after this one, on which the limits of `tool` change.
    pub(crate) fn next_change(&self, tool: u32, index: usize) -> usize {
        let mut later = self.0.range((tool, index + 1)..=(tool, usize::MAX));
        later.next().map_or(usize::MAX, |(&(_, first_move), _)| first_move)
    }

    /// All that `tool` has at any time.
    pub(crate) fn of(&self, tool: u32) -> impl Iterator<Item = Limits> {
        self.0.range((tool, 0)..=(tool, usize::MAX)).map(|(_, &limits)| limits)
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        self.0.values().try_for_each(Limits::validate)
    }
}
