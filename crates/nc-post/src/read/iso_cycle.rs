//! The words of G81, G82, G83 and G73, which stay in force from one hole to the next.

use super::block::{Block, CycleKind};
use super::cause::Cause;
use super::drilling::Drilling;
use super::modes::Modes;

/// A cycle that is in force. Lengths are in millimetres, and incremental under G91.
#[derive(Clone, Copy)]
pub(super) struct IsoCycle {
    /// The drill's height when the cycle began, which G98 returns to.
    start_height: f64,
    r: Option<f64>,
    z: Option<f64>,
    q: Option<f64>,
    /// In seconds.
    p: Option<f64>,
}

impl IsoCycle {
    pub(super) const fn new(start_height: f64) -> Self {
        Self { start_height, r: None, z: None, q: None, p: None }
    }

    /// Takes up the words that the block gives, and keeps the others.
    pub(super) fn update(&mut self, block: &Block, modes: &Modes) {
        let [r, z, q] = b"RZQ".map(|letter| modes.length(block, letter));
        (self.r, self.z, self.q) = (r.or(self.r), z.or(self.z), q.or(self.q));
        self.p = modes.p_in_seconds(block).or(self.p);
    }

    pub(super) fn drilling(&self, kind: CycleKind, modes: &Modes) -> Result<Drilling, Cause> {
        let (r, z) = self.r.zip(self.z).ok_or("a drilling cycle needs both R and Z")?;
        // Under G91, R counts from the starting height, and Z from R.
        let (retract, bottom) = if modes.incremental {
            (self.start_height + r, self.start_height + r + z)
        } else {
            (r, z)
        };
        let peck = match kind {
            CycleKind::Plain | CycleKind::Dwell => None,
            _ => Some(self.q.ok_or("a pecking cycle needs Q, the depth of a peck")?),
        };
        Ok(Drilling {
            retract,
            surface: retract,
            bottom,
            exit: if modes.returns_to_start { self.start_height.max(retract) } else { retract },
            peck,
            breaks_chips: kind == CycleKind::ChipBreak,
            dwell: self.p.filter(|_| kind == CycleKind::Dwell).unwrap_or(0.0),
            feed: None,
        })
    }
}
