use cutter_space::CentreRegion;
use geo_types::Coord;
use nc_path::Role;
use spline_eqd::Path;

use crate::error::Error;
use crate::model::{PathSegment, centres, segment};
use crate::options::Direction;

/// A place on a pass, as a length from its start.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PathPosition {
    pub(crate) pass: usize,
    pub(crate) along: f64,
}

/// A path that is to be cut whole: a closed loop, or the open tour of the rows.
#[derive(Clone, Debug)]
pub(crate) struct Pass {
    pub(crate) segments: Vec<PathSegment>,
    /// The length up to the start of each segment.
    pub(crate) marks: Vec<f64>,
    pub(crate) length: f64,
    /// How many passes lie between it and the wall.
    pub(crate) depth: usize,
}

impl Pass {
    /// `segments` is not empty.
    pub(crate) fn new(segments: Vec<PathSegment>, depth: usize) -> Self {
        let mut length = 0.0;
        let mark = |segment: &PathSegment| {
            let mark = length;
            length += segment.curve.length();
            mark
        };
        Self { marks: segments.iter().map(mark).collect(), segments, length, depth }
    }

    pub(crate) fn along(path: &Path, role: Role, depth: usize) -> Self {
        Self::new(segment::labelled(path.curves().iter().copied(), role), depth)
    }

    pub(crate) fn walls(centres: &CentreRegion, direction: Direction) -> Result<Vec<Self>, Error> {
        let walls = centres::walls(centres, direction)?;
        Ok(walls.iter().map(|wall| Self::along(wall, Role::Wall, 0)).collect())
    }

    fn segment_at(&self, along: f64) -> usize {
        self.marks.partition_point(|&mark| mark <= along).saturating_sub(1)
    }

    pub(crate) fn point_at(&self, along: f64) -> Coord {
        let i = self.segment_at(along);
        self.segments[i].curve.point_at(along - self.marks[i])
    }

    /// What lies between two lengths from its start. Past its length, it starts again.
    pub(crate) fn between(&self, from: f64, to: f64) -> Vec<PathSegment> {
        let lap = |from: f64, to: f64| {
            let i = self.segment_at(from);
            segment::between(&self.segments[i..], from - self.marks[i], to - self.marks[i])
        };
        lap(from, to).chain(lap(from - self.length, to - self.length)).collect()
    }
}
