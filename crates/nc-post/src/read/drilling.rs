//! The strokes of a drilling cycle, whichever controller's it is.

use super::cause::Cause;

/// How far short of the last peck's depth a drill stops at rapid speed, in mm. This is LinuxCNC's
/// 0.010 in. Other controllers have a setting for it, which changes the time but not the hole.
pub(super) const PECK_CLEARANCE: f64 = 0.254;

/// A hole of more pecks than this is surely a slip.
const MAX_PECKS: f64 = 10_000.0;

/// A remainder below this share of a peck is the error of floating point.
const PECK_ROUNDING: f64 = 1e-9;

/// One cycle's heights and times.
#[derive(Clone, Copy, Default)]
pub(super) struct Drilling {
    /// Where the feed starts.
    pub retract: f64,
    /// Where the first peck is measured from.
    pub surface: f64,
    pub bottom: f64,
    /// Where the drill is left.
    pub exit: f64,
    pub peck: Option<f64>,
    /// Whether the drill only backs off after a peck, and stays in the hole.
    pub breaks_chips: bool,
    /// In seconds, at the bottom.
    pub dwell: f64,
    /// The cycle's own feed, if it does not use the one in force.
    pub feed: Option<f64>,
}

/// An upright move to a height.
#[derive(Clone, Copy)]
pub(super) enum Stroke {
    Rapid(f64),
    Feed(f64),
    /// Seconds without moving.
    Dwell(f64),
}

impl Drilling {
    /// The same cycle in millimetres and mm/min, given the worth of its units.
    pub(super) fn scaled(self, length_unit: f64, feed_unit: f64) -> Self {
        Self {
            retract: self.retract * length_unit,
            surface: self.surface * length_unit,
            bottom: self.bottom * length_unit,
            exit: self.exit * length_unit,
            peck: self.peck.map(|peck| peck * length_unit),
            feed: self.feed.map(|feed| feed * feed_unit),
            ..self
        }
    }

    /// What the drill does once it stands over the hole.
    pub(super) fn strokes(&self) -> Result<Vec<Stroke>, Cause> {
        if self.bottom > self.surface {
            return Err("a drilling cycle's bottom is above its start".into());
        }
        let mut strokes = vec![Stroke::Rapid(self.retract)];
        if let Some(peck) = self.peck {
            let count = ((self.surface - self.bottom) / peck - PECK_ROUNDING).ceil();
            if peck <= 0.0 || count > MAX_PECKS {
                return Err(format!("a peck of {peck} mm is too small for its hole"));
            }
            for depth in (1..count as u32).map(|index| self.surface - f64::from(index) * peck) {
                strokes.push(Stroke::Feed(depth));
                strokes.extend((!self.breaks_chips).then_some(Stroke::Rapid(self.retract)));
                strokes.push(Stroke::Rapid(depth + PECK_CLEARANCE));
            }
        }
        strokes.extend([
            Stroke::Feed(self.bottom),
            Stroke::Dwell(self.dwell),
            Stroke::Rapid(self.exit),
        ]);
        Ok(strokes)
    }
}
