//! Gathers consecutive swaths that lie together, so that an index can take them as one.

use std::ops::Range;

use geo_types::Rect;

use crate::geometry::{Curve, Swath, grown, norm, united};

/// A bundle has at most this many members.
const MOST_MEMBERS: usize = 16;

/// No member lies farther than about this many of its radii from the bundle's longest.
const SPREAD: f64 = 4.0;

pub(crate) struct Bundle {
    pub(crate) members: Range<usize>,
    pub(crate) bounds: Rect,
    /// A straight swath that holds all members. For long slanting rows it is far smaller than the box.
    pub(crate) hull: Swath,
}

pub(crate) fn of(swaths: impl Iterator<Item = Swath>) -> Vec<Bundle> {
    let (mut bundles, mut members, mut first) = (Vec::new(), Vec::new(), 0);
    let mut longest: Option<Curve> = None;
    for swath in swaths {
        if let Some(old) = longest {
            let is_longer = norm(swath.curve.chord()) > norm(old.chord());
            let (long, short) = if is_longer { (swath.curve, old) } else { (old, swath.curve) };
            // The rows of a zigzag and the turns between them all lie close beside the longest row.
            if members.len() < MOST_MEMBERS && farthest(&short, &long) <= SPREAD * swath.radius {
                members.push(swath);
                longest = Some(long);
                continue;
            }
            bundles.push(Bundle::new(first, &members, old));
            first += members.len();
            members.clear();
        }
        members.push(swath);
        longest = Some(swath.curve);
    }
    bundles.extend(longest.map(|longest| Bundle::new(first, &members, longest)));
    bundles
}

impl Bundle {
    fn new(first: usize, members: &[Swath], longest: Curve) -> Self {
        let boxes = members.iter().map(|swath| grown(swath.curve.bounds(), swath.radius));
        let reaches = members.iter().map(|swath| farthest(&swath.curve, &longest) + swath.radius);
        Self {
            members: first..first + members.len(),
            bounds: boxes.fold(longest.bounds(), united),
            hull: Swath {
                curve: Curve::line(longest.start, longest.end),
                radius: reaches.fold(0.0, f64::max),
            },
        }
    }
}

/// No point of `curve` is farther than this from the chord of `other`.
fn farthest(curve: &Curve, other: &Curve) -> f64 {
    let [start, end] = [curve.start, curve.end].map(|end| other.squared_distance_to_chord(end));
    start.max(end).sqrt() + curve.sagitta
}
