//! The verdict on a path, and its figures.

use geo_types::Coord;

use crate::fault::Fault;
use crate::load::{Engagement, Load, Measured, SlowedCut, Travel};
use crate::uncut::{Uncut, UncutFeature};

/// The verdict on a path, and its figures.
///
/// Lengths leave out the rapids above the stock with which the path starts and ends, since they
/// depend on where the machine stood.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Report {
    pub(crate) faults: Vec<Fault>,
    pub(crate) gouge: f64,
    pub(crate) below_floor: f64,
    pub(crate) uncut_area: f64,
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub(crate) travel: Travel,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) load: Measured,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) uncut: Uncut,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) least_seconds: Option<f64>,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) loose_pieces: Vec<LoosePiece>,
}

impl Report {
    /// Whether the path has no fault.
    pub fn is_sound(&self) -> bool {
        self.faults.is_empty()
    }

    /// The faults of moves, in their order, and then the stock that is left, largest first. For a whole
    /// part, missing tabs come before the stock left, and that is listed feature by feature.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The farthest that a cutter reaches into a wall or its allowance, even within the tolerance.
    pub const fn gouge(&self) -> f64 {
        self.gouge
    }

    /// The farthest that a cutter goes below the floor or into its allowance. Over 0.002 mm is a
    /// fault.
    pub const fn below_floor(&self) -> f64 {
        self.below_floor
    }

    /// The floor that the smallest cutter could reach, and that no cutter came within the tolerance
    /// of. Over 0.01 mm² in all is a fault.
    pub const fn uncut_area(&self) -> f64 {
        self.uncut_area
    }

    /// The descents from above the stock to below its top.
    pub const fn entries(&self) -> usize {
        self.travel.entries
    }

    /// The moves that go down into stock more steeply than 45°.
    pub const fn straight_plunges(&self) -> usize {
        self.travel.straight_plunges
    }

    /// All travel: the sum of the entry, cutting and idle lengths.
    pub const fn length(&self) -> f64 {
        self.travel.entry_length + self.travel.cutting_length + self.travel.idle_length
    }

    /// Travel downward at a cutting feed: helices, ramps and plunges.
    pub const fn entry_length(&self) -> f64 {
        self.travel.entry_length
    }

    /// Level travel that removes stock, however thin a cut.
    pub const fn cutting_length(&self) -> f64 {
        self.travel.cutting_length
    }

    /// Travel that removes nothing, up or down.
    pub const fn idle_length(&self) -> f64 {
        self.travel.idle_length
    }

    /// Level travel that cuts over 70 % of the cutter's width.
    pub const fn heavy_length(&self) -> f64 {
        self.travel.heavy_length
    }

    /// Level travel that cuts over 90 % of the cutter's width.
    pub const fn full_width_length(&self) -> f64 {
        self.travel.full_width_length
    }

    /// The number of separate pockets.
    pub const fn pockets(&self) -> usize {
        self.uncut.pockets
    }

    /// The pockets that are not cut at all, and then the necks, each largest first.
    pub fn uncut_features(&self) -> &[UncutFeature] {
        &self.uncut.features
    }

    /// The stock that is left in plain corners, in mm². On a sound path, that is what their radii
    /// leave.
    pub const fn corner_area(&self) -> f64 {
        self.uncut.corner_area
    }

    /// The load on all cutters together.
    pub const fn load(&self) -> &Load {
        &self.load.whole
    }

    /// The load on the cutter with the number `tool`, if it travels below the stock's top.
    pub fn load_of(&self, tool: u32) -> Option<&Load> {
        self.load.by_tool.iter().find(|(number, _)| *number == tool).map(|(_, load)| load)
    }

    /// The limit for the time that one pocket takes at a steady load: the area within reach ÷
    /// (stepover × feed), for each level. It needs the first cutter's stepover, stepdown and feed.
    /// Any other cutter adds the same for the area that it cuts.
    pub const fn least_seconds(&self) -> Option<f64> {
        self.least_seconds
    }

    /// Where a cutter is over its bound on engagement but slow enough, in the order of the path.
    pub fn slowed(&self) -> &[SlowedCut] {
        &self.load.slowed
    }

    /// The engagement of each of [`Toolpath::segments`](nc_path::Toolpath::segments).
    pub fn engagements(&self) -> &[Engagement] {
        &self.load.engagements
    }

    /// The pieces of a whole part's stock that come loose, in the order in which they do.
    pub fn loose_pieces(&self) -> &[LoosePiece] {
        &self.loose_pieces
    }
}

/// A piece that is cut free of the stock, such as a part without tabs or the slug of a cut-out. That
/// is no fault, but the piece must be held in some other way.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LoosePiece {
    #[cfg_attr(feature = "serde", serde(with = "crate::fault::Place"))]
    pub(crate) place: Coord,
    pub(crate) area: f64,
    pub(crate) move_index: usize,
    pub(crate) operation: Option<usize>,
}

impl LoosePiece {
    /// A point on it.
    pub const fn place(&self) -> Coord {
        self.place
    }

    /// About how large its underside is, in mm².
    pub const fn area(&self) -> f64 {
        self.area
    }

    /// The place of the move that frees it among [`Toolpath::segments`](nc_path::Toolpath::segments).
    pub const fn move_index(&self) -> usize {
        self.move_index
    }

    /// The place of that move's operation among those of the part, from 0.
    pub const fn operation(&self) -> Option<usize> {
        self.operation
    }
}
