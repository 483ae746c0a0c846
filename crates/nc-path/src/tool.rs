/// The shape of a cutter's end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Tip {
    /// A square end.
    Flat,
    /// A half sphere.
    Ball,
    /// The cone of a twist drill, which cuts only downwards. See [`Tool::tip_angle`].
    Drill,
}

/// An end mill or a drill.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Tool {
    number: u32,
    diameter: f64,
    tip: Tip,
    #[cfg_attr(feature = "serde", serde(default))]
    tip_angle: Option<f64>,
    #[cfg_attr(feature = "serde", serde(default))]
    flute_length: Option<f64>,
}

impl Tool {
    /// A flat end mill, called `T<number>` in programs.
    pub const fn flat(number: u32, diameter: f64) -> Self {
        Self { number, diameter, tip: Tip::Flat, tip_angle: None, flute_length: None }
    }

    /// A ball-end mill, called `T<number>` in programs.
    pub const fn ball(number: u32, diameter: f64) -> Self {
        Self { tip: Tip::Ball, ..Self::flat(number, diameter) }
    }

    /// A drill, called `T<number>` in programs. `tip_angle` is the included angle of its point in
    /// degrees, which is 118 on an ordinary twist drill.
    pub const fn drill(number: u32, diameter: f64, tip_angle: f64) -> Self {
        Self { tip: Tip::Drill, tip_angle: Some(tip_angle), ..Self::flat(number, diameter) }
    }

    /// The same tool, with flutes that reach this far up from its tip.
    #[must_use]
    pub const fn with_flute_length(self, length: f64) -> Self {
        Self { flute_length: Some(length), ..self }
    }

    /// The same tool under another number.
    #[must_use]
    pub const fn with_number(self, number: u32) -> Self {
        Self { number, ..self }
    }

    /// Its number in the machine's tool table.
    pub const fn number(&self) -> u32 {
        self.number
    }

    /// Its diameter.
    pub const fn diameter(&self) -> f64 {
        self.diameter
    }

    /// Half its diameter.
    pub const fn radius(&self) -> f64 {
        self.diameter / 2.0
    }

    /// The shape of its end.
    pub const fn tip(&self) -> Tip {
        self.tip
    }

    /// The included angle of a drill's point, in degrees. An end mill has none.
    pub const fn tip_angle(&self) -> Option<f64> {
        self.tip_angle
    }

    /// How far above its tip the tool reaches its full diameter. A hole is full size at some depth
    /// only once the tip has gone this much further.
    pub fn tip_length(&self) -> f64 {
        match (self.tip, self.tip_angle) {
            (Tip::Ball, _) => self.radius(),
            (_, Some(angle)) => self.radius() / (angle / 2.0).to_radians().tan(),
            (_, None) => 0.0,
        }
    }

    /// How far up from its tip it can cut, if that is known.
    pub const fn flute_length(&self) -> Option<f64> {
        self.flute_length
    }
}
