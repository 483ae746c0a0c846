//! Finds what the cutter meets along a path, and wastes no time where that is nothing.

use geo::Vector2DOps;
use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, CurveIndex, Vector};

use super::coverage::uncut_point;
use crate::model::{CutParameters, Load, PathSegment, segment};
use crate::route::LinkFinder;

/// A link counts as clear if it meets no more stock than this many tolerances.
const LINK_SLACK: f64 = 1.2;
/// A wall counts as cut if an earlier segment came within this many tolerances of it.
const WALL_SLACK: f64 = 0.6;
/// A link longer than this many diameters may be clear in part, and is tested a radius at a time.
const LONG_LINK: f64 = 2.0;
/// Slots are sought in steps of this many radii.
const SLOT_STEP: f64 = 1.0 / 3.0;
/// The cutter is in a slot if there is stock this many radians to either side of straight ahead,
/// which is a cut of over 85 % of its width.
const SLOT_PROBE_ANGLE: f64 = 0.8;
/// The probes stand this many radii from the centre, just clear of the cutter's own track.
const SLOT_PROBE_RADIUS: f64 = 1.02;
/// The proof that a move is clear takes this many radii of it at a time, so that few cuts are near.
const PROOF_STEP: f64 = 4.0;
/// A curve retraces another if a few of its points are within this share of the slack. The rest of
/// the slack is for the points between.
const RETRACE_SHARE: f64 = 0.95;
/// The proof resolves this share of the slack, and may so refuse a move that is only just clear.
const PROOF_RESOLUTION: f64 = 1.0 / 3.0;

/// `path`, with what cuts nothing shortened, and left out at the end.
pub(crate) fn shorten_idle_links(
    path: &[PathSegment],
    links: &LinkFinder,
    cut: &CutParameters,
) -> Vec<PathSegment> {
    let floor = Floor::new(path, cut);
    let parts = floor.idle_parts(path);
    // Whatever follows the last cut serves no purpose. A path with no cut at all is kept whole,
    // since a level's path must not be empty.
    let busy = parts.iter().rposition(|part| !part.is_idle()).map_or(parts.len(), |last| last + 1);
    let mut shortened = Vec::new();
    for run in parts[..busy].chunk_by(|a, b| a.is_idle() == b.is_idle()) {
        let direct = run[0].is_idle().then(|| floor.direct_link(run, links)).flatten();
        shortened.extend(direct.unwrap_or_else(|| run.iter().map(|part| part.segment).collect()));
    }
    shortened
}

/// `path` with its loads. Where the options allow, the cutter lifts over long idle stretches.
pub(crate) fn assign_feeds(path: &[PathSegment], cut: &CutParameters) -> Vec<PathSegment> {
    let floor = Floor::new(path, cut);
    let mut loaded = Vec::new();
    for run in floor.idle_parts(path).chunk_by(|a, b| a.is_idle() == b.is_idle()) {
        if run[0].is_idle() {
            loaded.extend(floor.idle_run(run));
        } else {
            loaded.extend(run.iter().flat_map(|part| floor.with_slots(part)));
        }
    }
    loaded
}

/// A segment of the path, or a part of one.
struct Part {
    /// The number of the segment.
    id: usize,
    segment: PathSegment,
}

impl Part {
    fn is_idle(&self) -> bool {
        self.segment.load == Load::Clear
    }
}

/// The floor, as the segments before any one of a path leave it.
struct Floor<'a> {
    index: CurveIndex,
    cut: &'a CutParameters,
}

impl<'a> Floor<'a> {
    fn new(path: &[PathSegment], cut: &'a CutParameters) -> Self {
        Self { index: CurveIndex::new(path.iter().map(PathSegment::trace), cut.radius()), cut }
    }

    /// The segments of `path`, each marked as clear or not, and in parts if that changes along it.
    fn idle_parts(&self, path: &[PathSegment]) -> Vec<Part> {
        let is_wall = |id: usize| path.get(id).is_some_and(|segment| segment.role == Role::Wall);
        let mut parts: Vec<Part> = Vec::new();
        for (id, segment) in path.iter().enumerate() {
            // A lead belongs to its wall, and keeps its shape and the wall's feed.
            let leads_out =
                is_wall(id.wrapping_sub(1)) && parts.last().is_some_and(|p| !p.is_idle());
            let is_lead =
                !is_wall(id) && !segment.curve.is_line() && (leads_out || is_wall(id + 1));
            let split = match is_lead {
                true => vec![segment.with_load(Load::Stock)],
                false => self.split_where_clear(id, segment),
            };
            parts.extend(split.into_iter().map(|segment| Part { id, segment }));
        }
        parts
    }

    fn split_where_clear(&self, id: usize, segment: &PathSegment) -> Vec<PathSegment> {
        let slack = if segment.role == Role::Wall { WALL_SLACK } else { LINK_SLACK };
        let load =
            |part: Curve| if self.is_clear(id, &part, slack) { Load::Clear } else { Load::Stock };
        if segment.is_retract() {
            return vec![segment.with_load(load(segment.trace()))];
        }
        let is_long_link = segment.role == Role::Link
            && segment.curve.length() > LONG_LINK * self.cut.cutter.diameter();
        let longest = if is_long_link { self.cut.radius() } else { f64::INFINITY };
        by_load(segment, &segment.curve.parts(longest).map(load).collect::<Vec<_>>())
    }

    /// `part`, split where it goes into and out of a slot, if that changes the feed.
    fn with_slots(&self, Part { id, segment }: &Part) -> Vec<PathSegment> {
        if !self.cut.cutter.slows_at_full_width() || segment.is_retract() {
            return vec![*segment];
        }
        let radius = self.cut.radius();
        let load = |step: Curve| {
            // A side cut has stock at only one of the two probes, and a slot has it at both.
            //
            //   ///////// x  probe
            //   -------.//////
            //        o  |---> heading
            //   -------'//////
            //   ///////// x  probe
            let is_slot = |place: Coord| {
                let probe = |angle| {
                    place + step.tangent(place).rotated(angle) * (SLOT_PROBE_RADIUS * radius)
                };
                [-SLOT_PROBE_ANGLE, SLOT_PROBE_ANGLE]
                    .iter()
                    .all(|&angle| !self.is_cut(*id, probe(angle), radius))
            };
            // Either end is enough, so that the feed is already down when the slot begins.
            if is_slot(step.start()) || is_slot(step.end()) { Load::FullWidth } else { Load::Stock }
        };
        by_load(segment, &segment.curve.parts(SLOT_STEP * radius).map(load).collect::<Vec<_>>())
    }

    /// A way from end to end of `run`, which cuts nothing, if one is faster and clear too.
    fn direct_link(&self, run: &[Part], links: &LinkFinder) -> Option<Vec<PathSegment>> {
        let present = as_link(run);
        if present.len() < 2 || segment::length(&present) < self.cut.radius() {
            return None;
        }
        let mut direct =
            links.link(present[0].curve.start(), present[present.len() - 1].curve.end());
        direct.iter_mut().for_each(|segment| segment.load = Load::Clear);
        // The new link may cross floor that the old one went round, so it needs its own proof,
        // against what has been cut when the run starts.
        let is_better = self.cut.timer.time(&direct) < self.cut.timer.time(&present)
            && direct.iter().all(|segment| self.is_clear(run[0].id, &segment.curve, LINK_SLACK));
        is_better.then_some(direct)
    }

    /// `run`, which cuts nothing, at the link feed or through the air.
    fn idle_run(&self, run: &[Part]) -> Vec<PathSegment> {
        let link = as_link(run);
        if segment::length(&link) < self.cut.radius() && !link.iter().any(PathSegment::is_retract) {
            // Too short to gain by a change of feed.
            return run.iter().map(|part| part.segment.with_load(Load::Stock)).collect();
        }
        let (from, to) = (link[0].curve.start(), link[link.len() - 1].curve.end());
        let retract = PathSegment::retract(from, to).with_load(Load::Clear);
        if self.cut.timer.prefers_retract(&retract, &link) { vec![retract] } else { link }
    }

    /// Whether a segment before `id` comes within `radius` of `place`.
    fn is_cut(&self, id: usize, place: Coord, radius: f64) -> bool {
        self.index.covers(place, radius, |other| other < id)
    }

    /// Whether the segments before `id` leave nothing along `curve` but `slack` tolerances at the
    /// cutter's sides.
    fn is_clear(&self, id: usize, curve: &Curve, slack: f64) -> bool {
        let (radius, slack) = (self.cut.swath / 2.0, slack * self.cut.tolerance.whole());
        // A few probes at the cutter's sides settle nearly every move that cuts.
        let sides = |place: Coord| {
            [-1.0, 1.0].map(|side| place + curve.tangent(place).left() * (side * (radius - slack)))
        };
        let mut probes = [curve.middle(), curve.end()].into_iter().flat_map(sides);
        if !probes.all(|place| self.is_cut(id, place, radius)) {
            return false;
        }
        // Probes can miss a sliver between them, and a move that is called clear runs at the link
        // feed. So the whole band is proved, against each cut that is near enough to overlap it.
        curve.parts(PROOF_STEP * radius).all(|part| {
            let near = self.index.within(part.bounds(2.0 * radius)).into_iter();
            let earlier: Vec<&Curve> =
                near.filter(|&other| other < id).map(|other| &self.index.curves()[other]).collect();
            retraces(&part, &earlier, slack)
                || uncut_point(
                    (&part, radius - slack),
                    (&earlier, radius),
                    PROOF_RESOLUTION * slack,
                )
                .is_none()
        })
    }
}

/// The segments of `run`, relabelled as links. Retracts stay as they are.
fn as_link(run: &[Part]) -> Vec<PathSegment> {
    let relabel = |Part { segment, .. }: &Part| match segment.is_retract() {
        true => *segment,
        false => PathSegment { role: Role::Link, ..*segment },
    };
    run.iter().map(relabel).collect()
}

/// `segment`, split where the `loads` of its equal parts change.
fn by_load(segment: &PathSegment, loads: &[Load]) -> Vec<PathSegment> {
    let mark = |count: usize| segment.curve.length() * (count as f64 / loads.len() as f64);
    let mut done = 0;
    let part = |run: &[Load]| {
        done += run.len();
        segment.part(mark(done - run.len()), mark(done)).with_load(run[0])
    };
    loads.chunk_by(|a, b| a == b).map(part).collect()
}

/// Whether all of `curve` is within `slack` of `others`. That settles quickly the case that the
/// proof of coverage is slowest at, where two edges all but coincide.
fn retraces(curve: &Curve, others: &[&Curve], slack: f64) -> bool {
    let places = [0.5, 0.0, 0.25, 0.75, 1.0].map(|share| curve.point_at(curve.length() * share));
    let is_near = |other: &Curve, place: Coord| other.distance(place) <= RETRACE_SHARE * slack;
    if !places.iter().all(|&place| others.iter().any(|other| is_near(other, place))) {
        return false;
    }
    let middle = curve.length() / 2.0;
    let halves = || [curve.part(0.0, middle), curve.part(middle, curve.length())];
    // If one curve is near all five places, it is taken to be near all between them. If it takes
    // several, there may be a gap where one hands over to the next, so each half is tried.
    others.iter().any(|other| places.iter().all(|&place| is_near(other, place)))
        || curve.length() < slack
        || halves().iter().all(|half| retraces(half, others, slack))
}
