use crate::error::{Error, positive};

/// A flat end mill, and how hard it may be worked. Lengths are in mm, and feeds in mm/min.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cutter {
    diameter: f64,
    stepover: f64,
    stepdown: f64,
    feed: f64,
    plunge_feed: f64,
    link_feed: Option<f64>,
    full_width_feed: Option<f64>,
    rpm: f64,
}

impl Cutter {
    /// A cutter with cautious settings: half its diameter as stepover and as stepdown, 600 mm/min
    /// in the cut, 150 mm/min downward, and 10,000 rpm.
    pub fn new(diameter: f64) -> Self {
        Self {
            diameter,
            stepover: diameter / 2.0,
            stepdown: diameter / 2.0,
            feed: 600.0,
            plunge_feed: 150.0,
            link_feed: None,
            full_width_feed: None,
            rpm: 10_000.0,
        }
    }

    /// As [`Cutter::new`], with the narrow and deep cut that suits
    /// [`Pattern::Adaptive`](crate::Pattern::Adaptive): a fifth of its diameter as stepover, and all
    /// of it as stepdown.
    pub fn adaptive(diameter: f64) -> Self {
        Self { stepover: diameter / 5.0, stepdown: diameter, ..Self::new(diameter) }
    }

    /// Sets the greatest distance between neighbouring passes, up to the diameter. For their turns,
    /// see [`Options::with_strict_stepover`](crate::Options::with_strict_stepover).
    #[must_use]
    pub fn with_stepover(self, stepover: f64) -> Self {
        Self { stepover, ..self }
    }

    /// Sets the greatest depth of one level.
    #[must_use]
    pub fn with_stepdown(self, stepdown: f64) -> Self {
        Self { stepdown, ..self }
    }

    /// Sets the feed in the cut.
    #[must_use]
    pub fn with_feed(self, feed: f64) -> Self {
        Self { feed, ..self }
    }

    /// Sets the greatest downward speed into stock.
    #[must_use]
    pub fn with_plunge_feed(self, plunge_feed: f64) -> Self {
        Self { plunge_feed, ..self }
    }

    /// Sets the feed over cleared floor. Unless set, it is three times the feed in the cut.
    #[must_use]
    pub fn with_link_feed(self, link_feed: f64) -> Self {
        Self { link_feed: Some(link_feed), ..self }
    }

    /// Sets a slower feed for entries, and for wherever the cutter cuts at its full width.
    #[must_use]
    pub fn with_full_width_feed(self, full_width_feed: f64) -> Self {
        Self { full_width_feed: Some(full_width_feed), ..self }
    }

    /// Sets the spindle's speed.
    #[must_use]
    pub fn with_rpm(self, rpm: f64) -> Self {
        Self { rpm, ..self }
    }

    /// Its diameter.
    pub fn diameter(&self) -> f64 {
        self.diameter
    }

    /// The greatest distance between neighbouring passes.
    pub fn stepover(&self) -> f64 {
        self.stepover
    }

    /// The greatest depth of one level.
    pub fn stepdown(&self) -> f64 {
        self.stepdown
    }

    /// The feed in the cut.
    pub fn feed(&self) -> f64 {
        self.feed
    }

    /// The greatest downward speed into stock.
    pub fn plunge_feed(&self) -> f64 {
        self.plunge_feed
    }

    /// The feed over cleared floor.
    pub fn link_feed(&self) -> f64 {
        self.link_feed.unwrap_or(3.0 * self.feed)
    }

    /// The feed at full width.
    pub fn full_width_feed(&self) -> f64 {
        self.full_width_feed.unwrap_or(self.feed)
    }

    /// The spindle's speed.
    pub fn rpm(&self) -> f64 {
        self.rpm
    }

    pub(crate) fn radius(&self) -> f64 {
        self.diameter / 2.0
    }

    pub(crate) fn slows_at_full_width(&self) -> bool {
        self.full_width_feed() < self.feed
    }

    /// `prefix` starts the name of each setting in a message.
    pub(crate) fn validate(&self, prefix: &str) -> Result<(), Error> {
        let name = |setting: &str| format!("{prefix}{setting}");
        for (setting, value) in [
            ("tool", self.diameter),
            ("stepover", self.stepover),
            ("stepdown", self.stepdown),
            ("feed", self.feed),
            ("plunge-feed", self.plunge_feed),
            ("link-feed", self.link_feed()),
            ("full-width-feed", self.full_width_feed()),
            ("rpm", self.rpm),
        ] {
            positive(&name(setting), value)?;
        }
        if self.stepover > self.diameter * (1.0 + 1e-9) {
            let remedy = format!("use at most the cutter's diameter, {} mm", self.diameter);
            return Err(Error::setting(&name("stepover"), self.stepover, remedy));
        }
        if self.full_width_feed() > self.feed {
            let remedy = format!("use at most the feed, {} mm/min", self.feed);
            return Err(Error::setting(&name("full-width-feed"), self.full_width_feed(), remedy));
        }
        Ok(())
    }
}
