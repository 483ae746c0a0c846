//! How the tolerance of a wall is spent.

/// The share for the offset that gives the boundary.
const OFFSET_SHARE: f64 = 0.12;
/// The share for the arcs that replace the offset's short edges.
const ARC_SHARE: f64 = 0.48;
/// The share by which the offset falls short, so that a slot as wide as the cutter does not vanish.
const SLOT_SHARE: f64 = 0.25;

/// The tolerance of a whole job, and the planner's shares of it.
///
/// | Share | Spent on |
/// |---|---|
/// | 0.12 | the offset by the cutter's radius |
/// | 0.48 | fitting arcs to it; in an area with a slot as wide as the cutter, 0.25 of this keeps the slot open |
/// | 0.40 | nothing here: it is left for reading the drawing and rounding the program |
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    whole: f64,
}

impl Tolerance {
    /// The budget for a wall that may be `whole` millimetres from where it is drawn.
    pub const fn new(whole: f64) -> Self {
        Self { whole }
    }

    /// The whole tolerance.
    pub const fn whole(self) -> f64 {
        self.whole
    }

    /// The tolerance of an offset that shapes a wall. It errs toward the wall by a third of this.
    pub const fn offset(self) -> f64 {
        OFFSET_SHARE * self.whole
    }

    /// How far arcs may stray from such an offset.
    pub const fn arcs(self) -> f64 {
        ARC_SHARE * self.whole
    }

    /// The most that a planned wall strays: by the offset and the arcs together.
    pub const fn planned(self) -> f64 {
        (OFFSET_SHARE + ARC_SHARE) * self.whole
    }

    /// How far the offset falls short in an area with a slot.
    pub(crate) const fn slot(self) -> f64 {
        SLOT_SHARE * self.whole
    }

    /// What that leaves for arcs.
    pub(crate) const fn arcs_beside_slot(self) -> f64 {
        (ARC_SHARE - SLOT_SHARE) * self.whole
    }
}
