//! The settings that pick one of a few ways to work.

/// How the cutter goes down into the stock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Entry {
    /// On a helix, or on a ramp where no helix fits.
    #[default]
    Helix,
    /// On a ramp along the path.
    Ramp,
    /// Straight down.
    Plunge,
}

/// Which way round the walls are cut, with the spindle turning clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Direction {
    /// With the wall on the cutter's right.
    #[default]
    Climb,
    /// With the wall on the cutter's left.
    Conventional,
}

impl Direction {
    /// The sign of the turns of a helix or a lead: 1 for counter-clockwise.
    pub(crate) fn sense(self) -> f64 {
        if self == Self::Climb { 1.0 } else { -1.0 }
    }
}

/// The passes that clear the floor within the wall loops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Pattern {
    /// For each area, whichever of zigzag and rings is faster at a steady load, and rings if they
    /// are within 1 %. Rings too for a round pocket, where rows would be short, and below
    /// [`Effort::High`] for a very large area or one with over eight islands.
    /// With a given angle or [`Route::Postman`], zigzag.
    #[default]
    Auto,
    /// Straight rows, back and forth.
    Zigzag,
    /// Straight rows, every one cut in the chosen [`Direction`].
    OneWay,
    /// Rows that follow the walls, from the inside out, all in the chosen [`Direction`].
    Rings,
    /// Spirals and loops on which the cutter is never engaged more than in a straight cut at the
    /// stepover, which may be at most half the diameter. See [`Cutter::adaptive`](crate::Cutter::adaptive).
    Adaptive,
}

/// The order in which strips of rows are cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Route {
    /// The postman's order, improved on the real cost of the links.
    #[default]
    Best,
    /// The postman's order, as the paper gives it.
    Postman,
}

/// How the cutter gets from one pass to a distant one in the same area.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Links {
    /// It stays down, so that each area is entered once.
    #[default]
    Down,
    /// It lifts for every link longer than two diameters.
    Air,
    /// It lifts where that saves time, the new entry counted.
    Auto,
}

/// How much work goes into the search for a short path. It is counted, never timed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Effort {
    /// One angle for the rows, and no corner is rounded.
    Quick,
    /// Up to 15 angles, and two rounds of smoothing corners.
    #[default]
    Normal,
    /// Up to 68 angles, a longer search for the order of the rows, and four rounds.
    High,
}

impl Effort {
    /// How many directions to try for rows: those of the longest walls, and an even fan.
    pub(crate) fn row_directions(self) -> (usize, u32) {
        match self {
            Self::Quick => (1, 0),
            Self::Normal => (3, 12),
            Self::High => (8, 60),
        }
    }

    /// The most rounds of improving the order of the rows. A round that gains nothing is the last.
    pub(crate) fn tour_rounds(self) -> usize {
        match self {
            Self::Quick => 1,
            Self::Normal => 6,
            Self::High => 40,
        }
    }

    /// How often every corner is smoothed. A third round gains about a thousandth of the time.
    pub(crate) fn smoothing_rounds(self) -> usize {
        match self {
            Self::Quick => 0,
            Self::Normal => 2,
            Self::High => 4,
        }
    }
}
