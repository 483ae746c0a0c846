//! The passes that a pattern lays out, before they are linked.

use geo_types::Coord;
use nc_path::Role;
use spline_eqd::Path;

use crate::model::{PathSegment, segment};

/// A place on a pass, as a length from its start.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PathPosition {
    pub(crate) pass: usize,
    pub(crate) along: f64,
}

/// A path that is to be cut whole: a closed loop, or the open path through all rows.
#[derive(Clone, Debug)]
pub(crate) struct Pass {
    pub(crate) path: Path,
    /// The path's curves with their roles.
    pub(crate) segments: Vec<PathSegment>,
    /// How many passes lie between it and the wall: 0 for the wall's own loop.
    pub(crate) depth: usize,
}

impl Pass {
    /// `segments` is not empty.
    pub(crate) fn new(segments: Vec<PathSegment>, depth: usize) -> Self {
        Self { path: segments.iter().map(|segment| segment.curve).collect(), segments, depth }
    }

    pub(crate) fn ring(path: Path, depth: usize) -> Self {
        let role = if depth == 0 { Role::Wall } else { Role::Row };
        Self { segments: segment::labelled(path.curves().iter().copied(), role), path, depth }
    }

    pub(crate) fn is_wall(&self) -> bool {
        self.depth == 0
    }

    pub(crate) fn point_at(&self, along: f64) -> Coord {
        self.path.point_at(along).unwrap_or_default()
    }

    /// What lies between two lengths from its start. Past its length, it starts again.
    pub(crate) fn between(&self, from: f64, to: f64) -> Vec<PathSegment> {
        let (starts, length) = (self.path.starts(), self.path.length());
        let lap = |from: f64, to: f64| {
            let first = starts.partition_point(|&start| start <= from).saturating_sub(1);
            segment::between(&self.segments[first..], from - starts[first], to - starts[first])
        };
        // The second term is the part that wraps past the end, and is empty if there is none.
        lap(from, to).chain(lap(from - length, to - length)).collect()
    }
}
