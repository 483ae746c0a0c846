//! Lines laid end to end, with each joint made tidy.

use geo_types::Coord;
use spline_eqd::Vector;

use crate::Gap;
use crate::polyline::{Polyline, closed, cosine, crossing};

/// Ends this near, in millimetres, differ only by rounding. A power of two keeps round decimal
/// coordinates away from the places where they would round apart.
pub(super) const WELD: f64 = 1.0 / 8192.0;
/// A gap narrower than this, in millimetres, is not worth an edge of its own.
const SHORTEST_BRIDGE: f64 = 0.002;
/// The cosine of the angle beyond which a bridge would run back along the line that it continues.
const BACKWARDS: f64 = -0.5;

/// A polyline, and the gaps that were closed to make it.
#[derive(Debug, Default)]
pub(crate) struct Chain {
    pub(crate) points: Polyline,
    pub(crate) gaps: Vec<Gap>,
}

impl Chain {
    /// A closed polyline whose first or last edge only makes up for rounding loses any spike there. Other
    /// polylines stay as they are.
    pub(crate) fn tidied(mut points: Polyline, join: f64) -> Polyline {
        match points[..] {
            [first, _, _, .., last, end] if first == end && last.distance(end) <= join => {
                points.pop();
                Self { points, gaps: Vec::new() }.closed().points
            }
            [first, second, _, _, .., end] if first == end && first.distance(second) <= join => {
                points.reverse();
                let mut tidy = Self::tidied(points, join);
                // The direction matters to a fill by the non-zero rule.
                tidy.reverse();
                tidy
            }
            _ => points,
        }
    }

    /// Goes on along another line.
    pub(crate) fn append(&mut self, points: impl IntoIterator<Item = Coord>) {
        let seam = self.points.len();
        self.points.extend(points);
        if seam >= 2 && self.points.len() >= seam + 2 {
            let [a, b, c, d] = std::array::from_fn(|i| self.points[seam - 2 + i]);
            let joint = self.joint([a, b], [c, d]);
            self.points.splice(seam - 1..=seam, joint.into_iter().flatten());
        }
    }

    /// Joins the end to the start.
    pub(crate) fn closed(mut self) -> Self {
        if let [c, d, .., a, b] = self.points[..] {
            let joint = self.joint([a, b], [c, d]);
            self.points.pop();
            self.points.splice(..1, joint.into_iter().flatten());
        }
        self.points.dedup();
        Self { points: closed(self.points), ..self }
    }

    /// What replaces `b` and `c` where the line `a`–`b` is followed by `c`–`d`. Lines that overshoot
    /// are cut back, since a straight bridge between their ends would make a spike or a loop.
    fn joint(&mut self, [a, b]: [Coord; 2], [c, d]: [Coord; 2]) -> [Option<Coord>; 2] {
        let width = b.distance(c);
        if width > 2.0 * WELD {
            self.gaps.push(Gap { ends: [b, c] });
        }
        if width < SHORTEST_BRIDGE {
            return [Some(b), None];
        }
        // Lines that cross just before their ends meet where they cross.
        let is_near = |&place: &Coord| place.distance(b).max(place.distance(c)) <= 2.0 * width;
        if let Some(corner) = crossing([a, b], [c, d]).filter(is_near) {
            return [Some(corner), None];
        }
        // Otherwise both ends stay, unless the bridge would double back. Then the end that
        // overshoots is dropped.
        let (along_first, along_second) = (cosine(c - b, b - a), cosine(c - b, d - c));
        if along_first.min(along_second) > BACKWARDS {
            [Some(b), Some(c)]
        } else if along_first < along_second {
            [None, Some(c)]
        } else {
            [Some(b), None]
        }
    }
}
