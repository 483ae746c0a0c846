//! Short ways to write a pocket and a path.

use std::f64::consts::TAU;

use cut_check::{Fault, FaultKind, Limits, Options, Report};
use geo_types::{LineString, MultiPolygon, Polygon, Rect};
use nc_path::{Feed, Move, Operation, Point, Tool, Toolpath, Turn};

pub(crate) const CUT: Feed = Feed::PerMinute(1000.0);
pub(crate) const FAST: Feed = Feed::PerMinute(3000.0);

pub(crate) fn rectangle(width: f64, height: f64) -> LineString {
    Rect::new((0.0, 0.0), (width, height)).to_polygon().exterior().clone()
}

pub(crate) fn circle(x: f64, y: f64, radius: f64) -> LineString {
    let at = |i: u32| (f64::from(i) * TAU / 256.0).sin_cos();
    (0..256).map(at).map(|(sin, cos)| (x + radius * cos, y + radius * sin)).collect()
}

pub(crate) fn pocket(wall: LineString, islands: Vec<LineString>) -> MultiPolygon {
    Polygon::new(wall, islands).into()
}

/// The moves of one cutter, at the feed last chosen.
#[derive(Clone)]
pub(crate) struct Pen {
    operation: Operation,
    feed: Feed,
}

impl Pen {
    pub(crate) fn new(tool: u32, diameter: f64, x: f64, y: f64) -> Self {
        Self::with_tool(Tool::flat(tool, diameter), x, y)
    }

    pub(crate) fn with_tool(tool: Tool, x: f64, y: f64) -> Self {
        let operation = Operation::new(tool, 1e4, Point::new(x, y, 5.0));
        Self { operation, feed: CUT }
    }

    pub(crate) fn at(self, feed: Feed) -> Self {
        Self { feed, ..self }
    }

    pub(crate) fn next_index(&self) -> Option<usize> {
        Some(self.operation.moves().len())
    }

    pub(crate) fn ramp(mut self, x: f64, y: f64, z: f64) -> Self {
        self.operation.push(Move::line(Point::new(x, y, z), self.feed));
        self
    }

    pub(crate) fn to(self, x: f64, y: f64) -> Self {
        let z = self.operation.end().z;
        self.ramp(x, y, z)
    }

    pub(crate) fn z(self, z: f64) -> Self {
        let Point { x, y, .. } = self.operation.end();
        self.ramp(x, y, z)
    }

    pub(crate) fn arc(mut self, [x, y, z]: [f64; 3], centre: [f64; 2], turn: Turn) -> Self {
        self.operation.push(Move::arc(Point::new(x, y, z), centre, turn, self.feed));
        self
    }

    /// One full turn, ending at `z`.
    pub(crate) fn round(self, centre: [f64; 2], z: f64) -> Self {
        let Point { x, y, .. } = self.operation.end();
        self.arc([x, y, z], centre, Turn::CounterClockwise)
    }

    /// Through the air to above a place: two moves.
    pub(crate) fn hop(self, x: f64, y: f64) -> Self {
        self.at(Feed::Rapid).z(5.0).to(x, y).at(CUT)
    }

    /// Round the rectangle with these corners, from the first.
    pub(crate) fn frame(self, [x0, y0]: [f64; 2], [x1, y1]: [f64; 2]) -> Self {
        self.to(x0, y0).to(x1, y0).to(x1, y1).to(x0, y1).to(x0, y0)
    }
}

pub(crate) fn path(pens: impl IntoIterator<Item = Pen>) -> Toolpath {
    pens.into_iter().map(|pen| pen.operation).collect()
}

/// A floor at `depth`, and T1 held to [`CUT`] and to `limits`.
pub(crate) fn options(depth: f64, limits: Limits) -> Options {
    Options::new(depth).with_limits(1, limits.with_feed(1000.0))
}

pub(crate) fn check(region: &MultiPolygon, pen: Pen, options: &Options) -> Report {
    cut_check::check(region, &path([pen]), options).unwrap()
}

pub(crate) fn of_kind(report: &Report, kind: FaultKind) -> Vec<Fault> {
    report.faults().iter().copied().filter(|fault| fault.kind() == kind).collect()
}

#[track_caller]
pub(crate) fn only(report: &Report, kind: FaultKind) -> Fault {
    let faults = of_kind(report, kind);
    assert_eq!(faults.len(), 1, "{faults:?}");
    faults[0]
}

#[track_caller]
pub(crate) fn assert_near(got: f64, want: f64, within: f64) {
    assert!((got - want).abs() <= within, "{got} is not within {within} of {want}");
}
