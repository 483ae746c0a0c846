//! Finds what the cutter meets along a path, and wastes no time where that is nothing.

use cutter_space::CentreRegion;
use geo::Vector2DOps;
use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, CurveIndex, Vector};

use super::coverage::uncut_point;
use crate::model::centres::link;
use crate::model::{CutParameters, Load, PathSegment, segment};

/// A link counts as clear if it meets no more stock than this many tolerances.
const LINK_SLACK: f64 = 1.2;
/// A wall counts as cut if an earlier segment came within this many tolerances of it.
const WALL_SLACK: f64 = 0.6;

/// `path` with its loads. What cuts nothing is shortened or hopped over, and left out at the end.
pub(crate) fn assign_feeds(
    path: &[PathSegment],
    centres: &CentreRegion,
    cut: &CutParameters,
) -> Vec<PathSegment> {
    let floor =
        Floor { index: CurveIndex::new(path.iter().map(PathSegment::trace), cut.radius()), cut };
    let loaded = path.iter().enumerate().flat_map(|(id, segment)| {
        floor.loaded(id, segment).into_iter().map(move |part| (id, part))
    });
    let loaded: Vec<(usize, PathSegment)> = loaded.collect();
    let is_idle = |(_, segment): &(usize, PathSegment)| segment.load == Load::Clear;
    let busy = loaded.iter().rposition(|part| !is_idle(part)).map_or(0, |last| last + 1);
    let mut paced = Vec::new();
    for run in loaded[..busy].chunk_by(|a, b| is_idle(a) == is_idle(b)) {
        let segments: Vec<PathSegment> = run.iter().map(|(_, segment)| *segment).collect();
        paced.extend(if is_idle(&run[0]) {
            floor.shorten_idle_link(run[0].0, segments, centres)
        } else {
            segments
        });
    }
    paced
}

/// The floor, as the segments before any one of a path leave it.
struct Floor<'a> {
    index: CurveIndex,
    cut: &'a CutParameters,
}

impl Floor<'_> {
    /// The segment `id` with its load, in parts if that changes along it.
    fn loaded(&self, id: usize, segment: &PathSegment) -> Vec<PathSegment> {
        let CutParameters { cutter, .. } = *self.cut;
        let tolerance = self.cut.tolerance.whole();
        if segment.is_retract() {
            let lands_clear = self.is_clear(id, &segment.trace(), LINK_SLACK * tolerance);
            return vec![if lands_clear { segment.with_load(Load::Clear) } else { *segment }];
        }
        let slack = tolerance * if segment.role == Role::Wall { WALL_SLACK } else { LINK_SLACK };
        let is_long_link =
            segment.role == Role::Link && segment.curve.length() > 2.0 * cutter.diameter();
        let longest = if is_long_link { cutter.radius() } else { f64::INFINITY };
        let clear =
            |part: &Curve| if self.is_clear(id, part, slack) { Load::Clear } else { Load::Stock };
        let parts =
            by_load(segment, segment.curve.parts(longest).map(|part| clear(&part)).collect());
        if !cutter.slows_at_full_width() {
            return parts;
        }
        let with_slots = |part: PathSegment| match part.load {
            Load::Clear => vec![part],
            _ => by_load(
                &part,
                part.curve.parts(cutter.radius() / 3.0).map(|step| self.width(id, &step)).collect(),
            ),
        };
        parts.into_iter().flat_map(with_slots).collect()
    }

    /// Whether the cutter meets stock on both sides at either end of `step`.
    fn width(&self, id: usize, step: &Curve) -> Load {
        let radius = self.cut.radius();
        let is_slot = |place: Coord| {
            let feeler = |angle: f64| place + step.tangent(place).rotated(angle) * (1.02 * radius);
            [-0.8, 0.8].into_iter().all(|angle| !self.is_cut(id, feeler(angle), radius))
        };
        if is_slot(step.start()) || is_slot(step.end()) { Load::FullWidth } else { Load::Stock }
    }

    fn is_cut(&self, id: usize, place: Coord, radius: f64) -> bool {
        self.index.covers(place, radius, |other| other < id)
    }

    /// Whether the segments before `id` leave nothing along `curve` but `slack` at the cutter's sides.
    fn is_clear(&self, id: usize, curve: &Curve, slack: f64) -> bool {
        let radius = self.cut.swath / 2.0;
        let sides = |place: Coord| {
            [-1.0, 1.0].map(|side| place + curve.tangent(place).left() * (side * (radius - slack)))
        };
        if ![curve.middle(), curve.end()]
            .into_iter()
            .flat_map(sides)
            .all(|place| self.is_cut(id, place, radius))
        {
            return false;
        }
        curve.parts(4.0 * radius).all(|part| {
            let earlier = self
                .index
                .within(part.bounds(2.0 * radius))
                .into_iter()
                .filter(|&other| other < id);
            let earlier: Vec<&Curve> = earlier.map(|other| &self.index.curves()[other]).collect();
            retraces(&part, &earlier, slack)
                || uncut_point((&part, radius - slack), (&earlier, radius), slack / 3.0).is_none()
        })
    }

    /// The fastest way found from end to end of `run`, which cuts nothing and starts in the segment `id`.
    fn shorten_idle_link(
        &self,
        id: usize,
        run: Vec<PathSegment>,
        centres: &CentreRegion,
    ) -> Vec<PathSegment> {
        let (timer, tolerance) = (self.cut.timer, self.cut.tolerance.whole());
        let (from, to) = (run[0].curve.start(), run[run.len() - 1].curve.end());
        if segment::length(&run) < self.cut.radius() && !run.iter().any(PathSegment::is_retract) {
            // Too short to gain by a change of feed.
            return run.into_iter().map(|segment| segment.with_load(Load::Stock)).collect();
        }
        let as_link = |segment: PathSegment| PathSegment {
            role: if segment.is_retract() { Role::Air } else { Role::Link },
            load: Load::Clear,
            ..segment
        };
        let run: Vec<PathSegment> = run.into_iter().map(as_link).collect();
        let direct: Vec<PathSegment> = link(centres, from, to).into_iter().map(as_link).collect();
        let is_better = timer.time(&direct) < timer.time(&run)
            && direct
                .iter()
                .all(|segment| self.is_clear(id, &segment.curve, LINK_SLACK * tolerance));
        let down = if is_better { direct } else { run };
        let retract = PathSegment::retract(from, to).with_load(Load::Clear);
        if timer.prefers_retract(&retract, &down) { vec![retract] } else { down }
    }
}

/// `segment`, split where the `loads` of its equal parts change.
fn by_load(segment: &PathSegment, loads: Vec<Load>) -> Vec<PathSegment> {
    let mark = |count: usize| segment.curve.length() * (count as f64 / loads.len() as f64);
    let mut done = 0;
    let part = |run: &[Load]| {
        done += run.len();
        segment.part(mark(done - run.len()), mark(done)).with_load(run[0])
    };
    loads.chunk_by(|a, b| a == b).map(part).collect()
}

/// Whether all of `curve` is within `slack` of `others`. That settles quickly what the sieve is slow at.
fn retraces(curve: &Curve, others: &[&Curve], slack: f64) -> bool {
    let places = [0.5, 0.0, 0.25, 0.75, 1.0].map(|share| curve.point_at(curve.length() * share));
    let is_near = |other: &Curve, place: Coord| other.distance(place) <= 0.95 * slack;
    if !places.iter().all(|&place| others.iter().any(|other| is_near(other, place))) {
        return false;
    }
    others.iter().any(|other| places.iter().all(|&place| is_near(other, place)))
        || curve.length() < slack
        || curve.parts(0.6 * curve.length()).all(|half| retraces(&half, others, slack))
}
