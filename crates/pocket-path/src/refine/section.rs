//! The parts of a long path, whose corners are smoothed side by side.

use spline_eqd::Curve;

use super::window::{is_corner, is_fixed};
use crate::model::PathSegment;

/// A section has at least this many segments, unless it is the last.
const SHORTEST_SECTION: usize = 100;

/// A part of the path that is being worked through. It holds the numbers of its segments in two
/// stacks, and the corner in hand is between those.
pub(super) struct Section {
    pub(super) done: Vec<usize>,
    /// The next is last.
    pub(super) to_do: Vec<usize>,
    /// Whether it begins with the second half of a line that was divided.
    begins_within_line: bool,
}

impl Section {
    fn starting_at(id: usize, begins_within_line: bool) -> Self {
        Self { done: vec![id], to_do: Vec::new(), begins_within_line }
    }

    /// Moves on to the next joint.
    pub(super) fn step(&mut self) {
        self.done.extend(self.to_do.pop());
    }
}

/// Divides `path` where no shortcut could cross, given that none spans a segment that is
/// `too_long`. The sections' numbers are those of the segments returned with them.
pub(super) fn divide(path: &[PathSegment], too_long: f64) -> (Vec<PathSegment>, Vec<Section>) {
    let stops = |segment: &PathSegment| is_fixed(segment) || segment.curve.length() > too_long;
    let (mut segments, mut sections) = (Vec::with_capacity(path.len()), Vec::<Section>::new());
    for &segment in path {
        let id = segments.len();
        let Some(open) = sections.last_mut() else {
            sections.push(Section::starting_at(id, false));
            segments.push(segment);
            continue;
        };
        let is_due = open.done.len() + open.to_do.len() >= SHORTEST_SECTION;
        let (last, half) = (&segments[id - 1], segment.curve.length() / 2.0);
        if is_due && stops(last) && stops(&segment) && !is_corner(last, &segment) {
            sections.push(Section::starting_at(id, false));
            segments.push(segment);
        } else if is_due && segment.curve.is_line() && !is_fixed(&segment) && half > too_long {
            // Among straight passes every joint is a corner, so a pass itself is divided.
            open.to_do.push(id);
            sections.push(Section::starting_at(id + 1, true));
            segments.extend([segment.part(0.0, half), segment.part(half, 2.0 * half)]);
        } else {
            open.to_do.push(id);
            segments.push(segment);
        }
    }
    sections.iter_mut().for_each(|section| section.to_do.reverse());
    (segments, sections)
}

/// The path through the finished `sections`, with each divided line whole again.
pub(super) fn join(
    sections: &[Section],
    segment_of: impl Fn(usize) -> PathSegment,
) -> Vec<PathSegment> {
    let mut path: Vec<PathSegment> = Vec::new();
    for section in sections {
        let mut segments = section.done.iter().map(|&id| segment_of(id));
        // No shortcut takes all of a section's first or last segment, so both halves are still there.
        if section.begins_within_line
            && let (Some(first_half), Some(second_half)) = (path.last_mut(), segments.next())
        {
            first_half.curve = Curve::line(first_half.curve.start(), second_half.curve.end());
        }
        path.extend(segments);
    }
    path
}
