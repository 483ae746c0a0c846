//! How exact a pocket's path is, and how large a pocket may be.

/// The shares of the tolerance that each approximation may use up.
pub(super) mod share {
    /// The outline's edges in the parameter plane.
    pub(crate) const OUTLINE: f64 = 0.1;
    /// The polygon round one point of a wall. It is drawn that much larger, so it errs away.
    pub(crate) const ZONE: f64 = 0.3;
    /// The straight way from one such polygon to the next.
    pub(crate) const WALL: f64 = 0.15;
    /// The straight moves.
    pub(crate) const CHORD: f64 = 0.3;
}

/// The most moves, and the most samples of the check, that a job may need. Beyond them,
/// planning would take gigabytes or many minutes.
pub(super) const MAX_MOVES: f64 = 5e6;
pub(super) const MAX_SAMPLES: f64 = 1e8;
