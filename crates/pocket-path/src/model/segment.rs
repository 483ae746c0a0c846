//! Plane paths: labelled lines and arcs, end to end.

use geo_types::Coord;
use nc_path::Role;
use spline_eqd::Curve;

/// A segment shorter than this, in mm, is rounding error and is left out of a path.
pub(crate) const NO_LENGTH: f64 = 1e-6;

/// The path that clears one level of one area. It is never empty.
pub(crate) type LevelPath = Vec<PathSegment>;

/// What the cutter meets, which decides its feed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Load {
    /// Certainly nothing. For a retract: nothing where it lands.
    Clear,
    Stock,
    /// Stock on both sides: a slot.
    FullWidth,
    /// So much stock that the cutter runs at this share of its feed.
    Slowed(f64),
}

/// A line or an arc of a path. One with the role [`Role::Air`] is a *retract*: the cutter goes up,
/// across, and down again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PathSegment {
    pub(crate) curve: Curve,
    pub(crate) role: Role,
    pub(crate) load: Load,
    /// How far above the floor it ends. Only a return over cleared floor is lifted.
    pub(crate) lift: f64,
}

impl PathSegment {
    /// A segment that may cut, until its load is known.
    pub(crate) fn new(curve: Curve, role: Role) -> Self {
        Self { curve, role, load: Load::Stock, lift: 0.0 }
    }

    pub(crate) fn retract(from: Coord, to: Coord) -> Self {
        Self::new(Curve::line(from, to), Role::Air)
    }

    pub(crate) fn is_retract(&self) -> bool {
        self.role == Role::Air
    }

    pub(crate) fn with_load(self, load: Load) -> Self {
        Self { load, ..self }
    }

    pub(crate) fn part(&self, from: f64, to: f64) -> Self {
        Self { curve: self.curve.part(from, to), ..*self }
    }

    /// Where the cutter is down along it: for a retract, only where it lands.
    pub(crate) fn trace(&self) -> Curve {
        if self.is_retract() { Curve::point(self.curve.end()) } else { self.curve }
    }
}

pub(crate) fn labelled(curves: impl IntoIterator<Item = Curve>, role: Role) -> Vec<PathSegment> {
    curves.into_iter().map(|curve| PathSegment::new(curve, role)).collect()
}

pub(crate) fn length(path: &[PathSegment]) -> f64 {
    path.iter().map(|segment| segment.curve.length()).sum()
}

/// The part of `path` between two lengths from its start.
pub(crate) fn between(
    path: &[PathSegment],
    from: f64,
    to: f64,
) -> impl Iterator<Item = PathSegment> {
    let with_starts = path.iter().scan(0.0, |walked, segment| {
        let start = *walked;
        *walked += segment.curve.length();
        Some((start, segment))
    });
    with_starts
        .take_while(move |(start, _)| *start < to - NO_LENGTH)
        .filter(move |(start, segment)| start + segment.curve.length() > from + NO_LENGTH)
        .map(move |(start, segment)| segment.part(from - start, to - start))
        .filter(|segment| segment.curve.length() > 0.0)
}
