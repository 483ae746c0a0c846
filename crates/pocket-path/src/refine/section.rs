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
    /// Moves on to the next joint.
    pub(super) fn step(&mut self) {
        self.done.extend(self.to_do.pop());
    }
}

/// Divides `path` where no shortcut could cross, given that none spans a segment that is
/// `too_long`. The sections' numbers are those of the segments returned with them.
pub(super) fn divide(path: &[PathSegment], too_long: f64) -> (Vec<PathSegment>, Vec<Section>) {
    let stops = |segment: &PathSegment| is_fixed(segment) || segment.curve.length() > too_long;
    let mut segments = Vec::with_capacity(path.len());
    // The first segment of each section, and whether that is half of a line.
    let mut starts = vec![(0, false)];
    for &segment in path {
        let is_due =
            starts.last().is_some_and(|start| segments.len() - start.0 >= SHORTEST_SECTION);
        let half = segment.curve.length() / 2.0;
        match segments.last().filter(|_| is_due) {
            Some(last) if stops(last) && stops(&segment) && !is_corner(last, &segment) => {
                starts.push((segments.len(), false));
                segments.push(segment);
            }
            // Among straight passes every joint is a corner, so a pass itself is divided.
            Some(_) if segment.curve.is_line() && !is_fixed(&segment) && half > too_long => {
                starts.push((segments.len() + 1, true));
                segments.extend([segment.part(0.0, half), segment.part(half, 2.0 * half)]);
            }
            _ => segments.push(segment),
        }
    }
    let ends = starts.iter().skip(1).map(|start| start.0).chain([segments.len()]);
    let sections = starts.iter().zip(ends).filter(|(start, end)| start.0 < *end).map(
        |(&(start, begins_within_line), end)| Section {
            done: vec![start],
            to_do: (start + 1..end).rev().collect(),
            begins_within_line,
        },
    );
    let sections = sections.collect();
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
