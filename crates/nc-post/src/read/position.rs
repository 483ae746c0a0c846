//! Where the cutter is, and how far that can be trusted.

use nc_path::Point;

use super::cause::Cause;
use crate::dialect::WrappedAngles;

const Z: usize = 2;
const A: usize = 3;

/// Heights closer than this, in mm, differ only by floating point.
const SAME_HEIGHT: f64 = 1e-9;

/// In degrees.
const FULL_TURN: f64 = 360.0;

/// Angles closer than this, in degrees, differ only by floating point.
const SAME_ANGLE: f64 = 1e-9;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Trust {
    /// Sent somewhere in machine coordinates. A lost Z is taken to be above the stock.
    Lost,
    /// Not set since the start, or since a tool change.
    #[default]
    Assumed,
    Known,
}

/// X, Y and Z in millimetres, and A in degrees.
#[derive(Clone, Copy)]
pub(super) struct Position {
    values: [f64; 4],
    trust: [Trust; 4],
    stock_top: f64,
}

/// What can be said of the way from one position to the next.
pub(super) enum Start {
    Known(Point),
    Assumed(Point),
    /// It depends on where the machine stood, but it cuts nothing.
    Harmless,
    /// It may cut, and comes from a place in machine coordinates.
    Lost,
}

impl Position {
    /// Where the machine is assumed to start: over the origin, level with the stock's top.
    pub(super) fn new(stock_top: f64) -> Self {
        Self { values: [0.0, 0.0, stock_top, 0.0], trust: [Trust::default(); 4], stock_top }
    }

    pub(super) fn height(&self) -> Option<f64> {
        (self.trust[Z] == Trust::Known).then_some(self.values[Z])
    }

    pub(super) fn at_height(self, z: f64) -> Self {
        self.moved([None, None, Some(z), None], false)
    }

    /// The point straight above this one that is clear of the stock, if X, Y and Z are all known.
    pub(super) fn above_stock(&self) -> Option<Point> {
        let z = self.values[Z].max(self.stock_top);
        (self.trust[..A] == [Trust::Known; A]).then_some(Point { z, ..self.point() })
    }

    /// The angle, counted on from the present one, that an absolute A word leads to.
    pub(super) fn unwrap(&self, word: f64, wrapping: WrappedAngles) -> Result<f64, Cause> {
        let is_signed = match wrapping {
            WrappedAngles::None => return Ok(word),
            WrappedAngles::Signed if word.abs() >= FULL_TURN => {
                return Err(format!(
                    "A{word} is a full turn or more, which a wrapped axis refuses"
                ));
            }
            WrappedAngles::Signed => true,
            WrappedAngles::Shortest | WrappedAngles::Dc => false,
        };
        let target = if is_signed { word.abs() } else { word };
        let Some(now) = self.angle() else { return Ok(target) };
        // The axis stops at the target plus some whole turns: the nearest such angle, or the first
        // that it comes to in the direction of the sign.
        let turns = (now - target) / FULL_TURN;
        let turns = match (is_signed, word.is_sign_negative()) {
            (false, _) => turns.round(),
            (true, false) => (turns - SAME_ANGLE).ceil(),
            (true, true) => (turns + SAME_ANGLE).floor(),
        };
        Ok(target + turns * FULL_TURN)
    }

    pub(super) const fn point(&self) -> Point {
        Point::new(self.values[0], self.values[1], self.values[Z])
    }

    pub(super) fn angle(&self) -> Option<f64> {
        (self.trust[A] == Trust::Known).then_some(self.values[A])
    }

    /// The position that these axis words lead to.
    pub(super) fn moved(mut self, axes: [Option<f64>; 4], incremental: bool) -> Self {
        for (axis, value) in axes.into_iter().enumerate() {
            match value {
                Some(value) if incremental => self.values[axis] += value,
                Some(value) => (self.values[axis], self.trust[axis]) = (value, Trust::Known),
                None => {}
            }
        }
        self
    }

    /// Moves these axes to places that the program does not give.
    pub(super) fn lose(&mut self, axes: [bool; 4]) -> Result<(), Cause> {
        if self.is_in_stock() && (axes[0] || axes[1] || axes[A]) {
            return Err("moves sideways to a machine position while the cutter is below Z0".into());
        }
        for (trust, _) in self.trust.iter_mut().zip(axes).filter(|&(_, lost)| lost) {
            *trust = Trust::Lost;
        }
        Ok(())
    }

    /// A tool change may move the machine.
    pub(super) fn doubt(&mut self) {
        self.trust = self.trust.map(|trust| trust.min(Trust::Assumed));
    }

    /// Takes an assumption that has been reported for a fact.
    pub(super) fn accept(&mut self, with_angle: bool) {
        self.trust[..A + usize::from(with_angle)].fill(Trust::Known);
    }

    pub(super) fn turns_to(&self, end: &Self) -> bool {
        self.values[A] != end.values[A] || self.trust[A] != end.trust[A]
    }

    pub(super) fn start_of_move(&self, end: &Self, rapid: bool, straight: bool) -> Start {
        let [x, y, z, a] = self.trust;
        let in_stock = self.is_in_stock() || end.is_in_stock();
        // A program that never names A does not depend on it.
        let a = if self.turns_to(end) && (in_stock || !rapid) { a } else { Trust::Known };
        let across = x.min(y).min(a);
        if across.min(z) == Trust::Known {
            return Start::Known(self.point());
        }
        // The start is not fully known. What remains is to tell the moves that cannot cut, wherever
        // they start, from those that might.
        let upright = straight && [0, 1, A].iter().all(|&i| self.values[i] == end.values[i]);
        let lifts = upright && !end.is_in_stock();
        // Straight down from an unknown height, only the part from the stock's top on can cut.
        if upright && across == Trust::Known && end.trust[Z] == Trust::Known && !(rapid && lifts) {
            let Point { x, y, z } = end.point();
            return Start::Known(Point::new(x, y, z.max(self.stock_top)));
        }
        // Some posts position with G1. One that leaves an axis unset may be cutting above Z0.
        let arrives = straight && end.trust[..A].iter().all(|&trust| trust == Trust::Known);
        if lifts || !in_stock && (rapid || arrives) {
            return Start::Harmless;
        }
        if across.min(z) == Trust::Lost {
            return Start::Lost;
        }
        Start::Assumed(self.point())
    }

    pub(super) fn is_in_stock(&self) -> bool {
        self.trust[Z] != Trust::Lost && self.values[Z] < self.stock_top - SAME_HEIGHT
    }
}
