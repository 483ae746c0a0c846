//! Shapes to cut, and probes of a plan that share no code with the planner.

use std::f64::consts::TAU;

use geo_types::{Coord, LineString, Rect};
use nc_path::{Feed, Point, Role, Segment, Toolpath};
use part_path::{Operation, Part, Stock, Warning, Work};
use pocket_path::{Cutter, Options};
use spline_eqd::{Region, Vector};

/// The planner's default tolerance. A probe this far from a wall is clearly on one side of it.
pub(crate) const TOLERANCE: f64 = 0.01;

pub(crate) fn ring(x0: f64, y0: f64, x1: f64, y1: f64) -> LineString {
    Rect::new((x0, y0), (x1, y1)).to_polygon().into_inner().0
}

pub(crate) fn circle(x: f64, y: f64, radius: f64) -> LineString {
    let point = |i: i32| Coord { x, y } + Coord::heading(TAU * f64::from(i % 360) / 360.0) * radius;
    (0..=360).map(point).collect()
}

pub(crate) fn region(rings: impl IntoIterator<Item = LineString>) -> Region {
    Region::from_rings(rings).unwrap()
}

pub(crate) fn block(x0: f64, y0: f64, x1: f64, y1: f64) -> Region {
    region([ring(x0, y0, x1, y1)])
}

/// A 6 mm end mill, which takes 3 mm at a time.
pub(crate) fn to_depth(depth: f64) -> Options {
    Options::new(Cutter::new(6.0).with_feed(1500.0).with_plunge_feed(400.0), depth)
}

pub(crate) fn plan<const N: usize>(stock: &Stock, works: [Work; N]) -> Part {
    part_path::plan(stock, &works.map(Operation::new)).unwrap()
}

pub(crate) fn loose_pieces(part: &Part) -> Vec<f64> {
    let area = |(_, warning): (usize, &Warning)| match warning {
        Warning::LoosePiece { area, .. } => Some(*area),
        _ => None,
    };
    part.warnings().filter_map(area).collect()
}

pub(crate) fn plan_view(point: Point) -> Coord {
    Coord { x: point.x, y: point.y }
}

pub(crate) fn with_role(path: &Toolpath, role: Role) -> impl Iterator<Item = Segment> + '_ {
    path.segments().filter(move |segment| segment.motion().role() == role)
}

/// A straight piece of a path, and the radius of its tool.
struct Chord {
    ends: [Point; 2],
    radius: f64,
    feed: Feed,
}

impl Chord {
    /// The greatest depth at which the tool covers `place`, by the roots of a quadratic.
    fn depth_at(&self, place: Coord) -> Option<f64> {
        let [start, end] = self.ends;
        let (step, arm) = (plan_view(end) - plan_view(start), place - plan_view(start));
        let square = step.length().powi(2);
        if square < 1e-18 {
            return (arm.length() < self.radius).then_some(-start.z.min(end.z));
        }
        let middle = (step.x * arm.x + step.y * arm.y) / square;
        let half = ((self.radius.powi(2) - arm.distance(step * middle).powi(2)) / square).sqrt();
        let (first, last) = (middle - half, middle + half);
        let z = |share: f64| start.z + (end.z - start.z) * share.clamp(0.0, 1.0);
        (first < 1.0 && last > 0.0).then(|| -z(first).min(z(last)))
    }
}

/// What a path leaves of stock whose top is at Z0.
pub(crate) struct Probe(Vec<Chord>);

impl Probe {
    pub(crate) fn new(path: &Toolpath) -> Self {
        let mut chords = Vec::new();
        for operation in path.operations() {
            for segment in operation.segments() {
                let (mut start, feed) = (segment.start(), segment.motion().feed());
                for end in segment.flatten(0.001) {
                    chords.push(Chord {
                        ends: [start, end],
                        radius: operation.tool().radius(),
                        feed,
                    });
                    start = end;
                }
            }
        }
        Self(chords)
    }

    /// How deep the stock is cut at a place.
    pub(crate) fn depth(&self, x: f64, y: f64) -> f64 {
        depth_after(&self.0, Coord { x, y })
    }

    #[track_caller]
    pub(crate) fn assert_depth(&self, (x, y): (f64, f64), expected: f64) {
        let found = self.depth(x, y);
        assert!((found - expected).abs() < 1e-6, "({x}, {y}) is cut to {found}, not {expected}");
    }

    /// Asserts the depth at every point of a grid over `bounds` for which `expected` has one.
    #[track_caller]
    pub(crate) fn assert_depths(
        &self,
        bounds: [f64; 4],
        expected: impl Fn(f64, f64) -> Option<f64>,
    ) {
        for (x, y) in grid(bounds) {
            if let Some(depth) = expected(x, y) {
                self.assert_depth((x, y), depth);
            }
        }
    }

    /// The most that any one move takes in depth at a place.
    pub(crate) fn deepest_step(&self, x: f64, y: f64) -> f64 {
        // The chords of one pass follow each other, and together they make one step.
        let depths: Vec<Option<f64>> =
            self.0.iter().map(|chord| chord.depth_at(Coord { x, y })).collect();
        let (mut floor, mut most) = (0.0_f64, 0.0_f64);
        for pass in depths.split(Option::is_none) {
            let depth = pass.iter().flatten().copied().fold(floor, f64::max);
            most = most.max(depth - floor);
            floor = depth;
        }
        most
    }

    /// Whether a move that `counts` meets stock round the edge of its tool, within `outline`.
    pub(crate) fn meets_stock(
        &self,
        outline: [f64; 4],
        counts: impl Fn([Point; 2], Feed) -> bool,
    ) -> bool {
        let [x0, y0, x1, y1] = outline;
        let meets = |(index, chord): (usize, &Chord)| {
            let end = chord.ends[1];
            let rim = (0..16).map(|i| {
                plan_view(end) + Coord::heading(TAU * f64::from(i) / 16.0) * (chord.radius - 0.03)
            });
            rim.chain([plan_view(end)])
                .filter(|p| (x0..x1).contains(&p.x) && (y0..y1).contains(&p.y))
                .any(|place| depth_after(&self.0[..index], place) < -end.z - 1e-6)
        };
        self.0.iter().enumerate().filter(|(_, chord)| counts(chord.ends, chord.feed)).any(meets)
    }
}

fn depth_after(chords: &[Chord], place: Coord) -> f64 {
    chords.iter().filter_map(|chord| chord.depth_at(place)).fold(0.0, f64::max)
}

/// Points over `bounds`, the outermost a tolerance within them.
pub(crate) fn grid([x0, y0, x1, y1]: [f64; 4]) -> impl Iterator<Item = (f64, f64)> {
    let spread = |low: f64, high: f64| {
        (0..=40)
            .map(move |i| low + TOLERANCE + (high - low - 2.0 * TOLERANCE) * f64::from(i) / 40.0)
    };
    spread(x0, x1).flat_map(move |x| spread(y0, y1).map(move |y| (x, y)))
}

pub(crate) fn descends([start, end]: [Point; 2], _: Feed) -> bool {
    end.z < start.z
}

/// Whether a move is a rapid, or steeper than 45°.
pub(crate) fn rushes([start, end]: [Point; 2], feed: Feed) -> bool {
    feed == Feed::Rapid || start.z - end.z > plan_view(start).distance(plan_view(end))
}
