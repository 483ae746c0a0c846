//! The figures of the load, as the caller gets them.

use geo_types::Coord;

/// The engagement along one move: how many degrees of the cutter's front are in stock.
///
/// A slot has 180°. A straight pass has 90° at a stepover of half the diameter, and 53° at a fifth.
/// Plunges, drilling, and moves too fast to cut have none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Engagement {
    pub(super) peak: f32,
    pub(super) mean: f32,
}

impl Engagement {
    /// The highest anywhere along the move.
    pub fn peak(&self) -> f64 {
        self.peak.into()
    }

    /// The mean over the part of the move that is below the stock's top.
    pub fn mean(&self) -> f64 {
        self.mean.into()
    }
}

/// How evenly a cutter is loaded on its level travel. Shares are from 0 to 1, and are of the travel
/// with over 5° of [`Engagement`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Load {
    pub(super) peak_engagement: f64,
    pub(super) overload_share: Option<f64>,
    pub(super) wall_overload_share: Option<f64>,
    pub(super) conventional_share: f64,
    pub(super) sharp_turns: usize,
    pub(super) slowing_seconds: Option<f64>,
}

impl Load {
    /// The highest engagement, in degrees. Ramps and helices into the stock are left out.
    pub const fn peak_engagement(&self) -> f64 {
        self.peak_engagement
    }

    /// The share of the cutting whose engagement is more than 15° over that of a straight cut at the
    /// [stepover](crate::Limits::with_stepover), if that is known.
    pub const fn overload_share(&self) -> Option<f64> {
        self.overload_share
    }

    /// The same for the pass along a wall, where there is room for another pass beside it. It is
    /// measured only in the check of one pocket.
    pub const fn wall_overload_share(&self) -> Option<f64> {
        self.wall_overload_share
    }

    /// The share of the cutting with the stock mainly on the cutter's left.
    pub const fn conventional_share(&self) -> f64 {
        self.conventional_share
    }

    /// The changes of direction by over 30° at once, between level moves below the stock's top.
    pub const fn sharp_turns(&self) -> usize {
        self.sharp_turns
    }

    /// The time that it would add to slow every cut until width × feed is no more than stepover ×
    /// cutting feed, if those two are known. The cycle time plus this is the time at a steady load.
    pub const fn slowing_seconds(&self) -> Option<f64> {
        self.slowing_seconds
    }
}

/// An unbroken stretch that is over the [bound on engagement](crate::Limits::with_engagement_bound),
/// but slow enough to hold the rate of removal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SlowedCut {
    #[cfg_attr(feature = "serde", serde(with = "crate::fault::Place"))]
    pub(super) place: Coord,
    pub(super) z: f64,
    pub(super) length: f64,
    pub(super) engagement: f64,
    pub(super) move_index: usize,
}

impl SlowedCut {
    /// The cutter's centre where the engagement is highest.
    pub const fn place(&self) -> Coord {
        self.place
    }

    /// The height of the tip there.
    pub const fn z(&self) -> f64 {
        self.z
    }

    /// How far the cutter travels over the bound.
    pub const fn length(&self) -> f64 {
        self.length
    }

    /// The highest engagement, in degrees.
    pub const fn engagement(&self) -> f64 {
        self.engagement
    }

    /// The place of the move with that engagement among
    /// [`Toolpath::segments`](nc_path::Toolpath::segments), from 0.
    pub const fn move_index(&self) -> usize {
        self.move_index
    }
}
