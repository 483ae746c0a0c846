//! The space that the cutter sweeps.

use glam::DVec3;
use nc_path::{Feed, Tip, Toolpath};
use spline_eqd::CurveIndex;

use crate::error::at_most;
use crate::geometry::{box_round, fractions, from_above, step_count, to_upward_sweep, vec3};
use crate::pocket::limits::MAX_SAMPLES;
use crate::{Error, Options};

/// Arcs are followed as chords that stay within this share of the tolerance.
const CHORD_SHARE: f64 = 0.1;

/// A straight piece of the way of the ball's centre.
#[derive(Clone, Copy)]
pub(super) struct CentreLine(pub(super) [DVec3; 2]);

impl CentreLine {
    /// The least distance from `point` to the cutter's axis, which rises from the ball's centre.
    pub(super) fn distance(self, point: DVec3) -> f64 {
        to_upward_sweep(point, self.0)
    }
}

/// Every cutting move that dips below the surface's highest point, each with its number.
pub(super) struct SweptBall {
    lines: Vec<(CentreLine, usize)>,
    /// The same lines, seen from above.
    index: CurveIndex,
    radius: f64,
}

impl SweptBall {
    pub(super) fn new(path: &Toolpath, options: &Options, top: f64) -> Result<Self, Error> {
        validate(path, options)?;
        let radius = options.radius();
        let mut lines = Vec::new();
        for (number, segment) in path.segments().enumerate() {
            if segment.motion().feed() == Feed::Rapid {
                continue;
            }
            let mut from = vec3(segment.start());
            for to in segment.flatten(CHORD_SHARE * options.tolerance).map(vec3) {
                // Short passes have tight boxes, whatever their direction.
                let ends = fractions(step_count(from.distance(to), options.diameter))
                    .map(|t| from.lerp(to, t) + radius * DVec3::Z);
                let parts =
                    ends.clone().zip(ends.skip(1)).filter(|(a, b)| a.z.min(b.z) < top + radius);
                lines.extend(parts.map(|(a, b)| (CentreLine([a, b]), number)));
                from = to;
            }
        }
        let index = CurveIndex::new(lines.iter().map(|(line, _)| from_above(line.0)), radius);
        Ok(Self { lines, index, radius })
    }

    /// The passes that come within `reach` of `place`, seen from above, and some more.
    pub(super) fn near(&self, place: DVec3, reach: f64) -> impl Iterator<Item = CentreLine> {
        self.index.within(box_round([place; 2], reach)).into_iter().map(|id| self.lines[id].0)
    }

    /// How far the cutter reaches past any of `points`, which lie on `line`; with that point, and
    /// the move's number.
    pub(super) fn deepest_reach(
        &self,
        line: [DVec3; 2],
        points: impl IntoIterator<Item = DVec3>,
    ) -> Option<(f64, DVec3, usize)> {
        let (middle, half) = (line[0].midpoint(line[1]), line[0].distance(line[1]) / 2.0);
        let near =
            self.index.within(box_round(line, self.radius)).into_iter().map(|id| &self.lines[id]);
        // Few lines come near enough to the middle to reach any of the points.
        let near: Vec<_> =
            near.filter(|(pass, _)| pass.distance(middle) < self.radius + half).collect();
        let reaches = points.into_iter().flat_map(|point| {
            near.iter()
                .map(move |&&(pass, number)| (self.radius - pass.distance(point), point, number))
        });
        reaches.max_by(|a, b| a.0.total_cmp(&b.0))
    }
}

fn validate(path: &Toolpath, options: &Options) -> Result<(), Error> {
    let with_tools = path
        .operations()
        .iter()
        .flat_map(|operation| operation.segments().map(|segment| (operation.tool(), segment)));
    for (number, (tool, segment)) in with_tools.enumerate() {
        let cause = if tool.tip() != Tip::Ball || tool.diameter() != options.diameter {
            "the cutter is not the pocket's ball"
        } else if segment.motion().rotary().is_some() {
            "a free-form surface is cut on three axes, without A"
        } else if !segment.length().is_finite() {
            "a coordinate is not a number"
        } else {
            continue;
        };
        return Err(Error::toolpath(number, cause));
    }
    at_most(4.0 * path.length() / options.radius(), MAX_SAMPLES)
}
