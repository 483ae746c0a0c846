//! What a cutter's front meets.

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

/// How much of the front half of a cutter is in stock.
///
/// Places on the front are angles: 0 at the cutter's right, π/2 straight ahead, and π at its left.
/// With a clockwise spindle, stock on the right is climb milled.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Engagement {
    angle: f64,
    left_angle: f64,
    width: f64,
    span: Option<[f64; 2]>,
}

impl Engagement {
    /// From the parts of the front that are in stock, in order.
    pub(crate) fn new(contacts: impl Iterator<Item = Range<f64>>, radius: f64) -> Self {
        contacts.fold(Self::default(), |sum, Range { start, end }| Self {
            angle: sum.angle + (end - start),
            left_angle: sum.left_angle + (end.max(FRAC_PI_2) - start.max(FRAC_PI_2)),
            width: sum.width + radius * (start.cos() - end.cos()),
            span: Some([sum.span.map_or(start, |[first, _]| first), end]),
        })
    }

    /// The engagement angle: 0 in the air, π/2 at a stepover of half the diameter, and π in a slot.
    pub fn angle(&self) -> f64 {
        self.angle
    }

    /// The part of that angle which is on the cutter's left.
    pub fn left_angle(&self) -> f64 {
        self.left_angle
    }

    /// The radial width of the cut, which is the area removed for each millimetre of travel.
    pub fn width(&self) -> f64 {
        self.width
    }

    /// The rightmost and the leftmost place in stock, if there is any.
    pub fn span(&self) -> Option<[f64; 2]> {
        self.span
    }
}
