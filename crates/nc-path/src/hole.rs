//! A drilled hole, and the plain moves that make it.

use crate::{Feed, Move, Point, Role};

/// After a peck the drill comes back at rapid speed to this far above the depth that it had
/// reached, in millimetres. It is the 0.010 in of LinuxCNC's G83, and leaves room for chips.
const PECK_CLEARANCE: f64 = 0.254;

/// However short the peck, a hole takes no more pecks than this, which bounds its moves.
const MAX_PECKS: f64 = 10_000.0;

/// A remainder below this share of a peck is rounding, and does not get a peck of its own.
const PECK_ROUNDING: f64 = 1e-9;

/// One hole of a drilling cycle. Add it to an operation with
/// [`Operation::drill`](crate::Operation::drill).
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Hole {
    bottom: Point,
    retract: f64,
    feed: f64,
    peck: Option<f64>,
    dwell: f64,
}

impl Hole {
    /// A hole that takes the drill's tip down to `bottom` at `feed` mm/min. The feed starts at the
    /// height `retract` (the R of a canned cycle), which must be clear of the stock.
    pub const fn new(bottom: Point, retract: f64, feed: f64) -> Self {
        Self { bottom, retract, feed, peck: None, dwell: 0.0 }
    }

    /// The same hole, drilled `depth` at a time. The drill rises to the retract height after each
    /// peck to clear the chips. As in G83, the first peck is measured from that height. A depth
    /// that is not positive means no pecks.
    #[must_use]
    pub const fn with_peck(self, depth: f64) -> Self {
        Self { peck: if depth > 0.0 { Some(depth) } else { None }, ..self }
    }

    /// The same hole, with a pause of this many seconds at the bottom.
    #[must_use]
    pub const fn with_dwell(self, seconds: f64) -> Self {
        Self { dwell: seconds, ..self }
    }

    /// The lowest position of the drill's tip.
    pub const fn bottom(&self) -> Point {
        self.bottom
    }

    /// The height at which the feed starts.
    pub const fn retract(&self) -> f64 {
        self.retract
    }

    /// The feed, in mm/min.
    pub const fn feed(&self) -> f64 {
        self.feed
    }

    /// The depth of each peck, if the hole is pecked.
    pub const fn peck(&self) -> Option<f64> {
        self.peck
    }

    /// The pause at the bottom, in seconds.
    pub const fn dwell(&self) -> f64 {
        self.dwell
    }

    pub(crate) fn translated(self, offset: [f64; 3]) -> Self {
        Self { bottom: self.bottom.translated(offset), retract: self.retract + offset[2], ..self }
    }

    /// The moves of a canned cycle under G98, for a drill that stands at `from`.
    pub(crate) fn moves(&self, from: Point) -> Vec<Move> {
        let at_height = |z| Point { z, ..self.bottom };
        let feed_to =
            |z| Move::line(at_height(z), Feed::PerMinute(self.feed)).with_role(Role::Drill);
        let travel = from.z.max(self.retract);
        let mut moves = vec![
            Move::rapid(Point { z: travel, ..from }),
            Move::rapid(at_height(travel)),
            Move::rapid(at_height(self.retract)),
        ];
        for depth in self.peck_depths() {
            moves.extend([
                feed_to(depth),
                Move::rapid(at_height(self.retract)),
                Move::rapid(at_height(self.retract.min(depth + PECK_CLEARANCE))),
            ]);
        }
        moves.push(feed_to(self.bottom.z).with_dwell(self.dwell));
        moves.push(Move::rapid(at_height(travel)));

        // The drill may already stand where a rapid would take it.
        let mut position = from;
        moves.retain(|motion| std::mem::replace(&mut position, motion.end()) != motion.end());
        moves
    }

    /// The heights at which the drill turns back before it reaches the bottom.
    fn peck_depths(&self) -> impl Iterator<Item = f64> {
        let stroke = self.retract - self.bottom.z;
        let peck = self.peck.unwrap_or(stroke).max(stroke / MAX_PECKS);
        let count = (stroke / peck - PECK_ROUNDING).ceil().min(MAX_PECKS) as u32;
        (1..count).map(move |index| self.retract - f64::from(index) * peck)
    }
}
