//! Pulls a path tight: rounds its corners, slants its steps and shortens its spurs, wherever that
//! saves time and the floor stays within reach. Walls are never touched.

use cutter_space::CentreRegion;
use geo::Vector2DOps;
use geo_types::{Coord, Rect};
use nc_path::Role;
use spline_eqd::{Curve, CurveIndex};

use super::coverage::uncut_point;
use super::shortcut::{Shortcut, Stub, shortcuts};
use crate::model::{CutParameters, PathSegment, segment};

/// How far from a corner a shortcut may start or end, in spacings.
const SPANS: [f64; 7] = [0.0, 0.2, 0.45, 0.8, 1.2, 1.8, 2.6];
/// A corner whose turn has a greater cosine than this is left alone.
const BLUNT: f64 = 0.9;

pub(crate) fn smooth_corners(
    path: Vec<PathSegment>,
    centres: &CentreRegion,
    cut: &CutParameters,
) -> Vec<PathSegment> {
    let mut smoother = Smoother {
        index: CurveIndex::new(path.iter().map(PathSegment::trace), cut.spacing),
        in_use: vec![true; path.len()],
        done: Vec::new(),
        to_do: (0..path.len()).rev().collect(),
        segments: path,
        centres,
        cut,
    };
    while let Some(next) = smoother.to_do.pop() {
        smoother.done.push(next);
        smoother.cut_corner();
    }
    smoother.done.iter().map(|&id| smoother.segments[id]).collect()
}

/// A path that is being worked through. The corner in hand is between `done` and `to_do`.
struct Smoother<'a> {
    /// Every segment that the path has ever had.
    segments: Vec<PathSegment>,
    in_use: Vec<bool>,
    index: CurveIndex,
    done: Vec<usize>,
    /// The next is last.
    to_do: Vec<usize>,
    centres: &'a CentreRegion,
    cut: &'a CutParameters,
}

impl Smoother<'_> {
    fn cut_corner(&mut self) {
        let (Some(&before), Some(&after)) = (self.done.last(), self.to_do.last()) else { return };
        let [before, after] = [self.segments[before].curve, self.segments[after].curve];
        if before.tangent(before.end()).dot_product(after.tangent(after.start())) > BLUNT {
            return;
        }
        let (behind, back) = self.arm(&self.done);
        let (ahead, forth) = self.arm(&self.to_do);
        let ids: Vec<usize> = behind.iter().rev().chain(&ahead).copied().collect();
        let window: Vec<PathSegment> = ids.iter().map(|&id| self.segments[id]).collect();
        let corner = segment::length(&window[..behind.len()]);
        let heads: Vec<Stub> =
            back.iter().filter_map(|back| Stub::head(&window, corner - back, self.cut)).collect();
        let tails: Vec<Stub> = forth
            .iter()
            .filter_map(|forth| Stub::tail(&window, corner + forth, self.cut))
            .collect();
        let shortcuts = shortcuts(&window, &heads, &tails, self.cut);
        let Some(shortcut) = self.first_sound(shortcuts, &window, &ids) else { return };

        self.done.truncate(self.done.len() - behind.len());
        self.to_do.truncate(self.to_do.len() - ahead.len());
        let mut renewed: Vec<usize> =
            shortcut.segments().map(|segment| self.id_of(&segment, &ids)).collect();
        ids.iter().for_each(|&id| self.in_use[id] = renewed.contains(&id));
        let past_bridge = shortcut.head.segments.len() + 1;
        self.to_do.extend(renewed.drain(past_bridge.min(renewed.len())..).rev());
        self.done.extend(renewed);
    }

    /// The segments on one side of the corner, nearest first, and the lengths at which to leave them.
    fn arm(&self, stack: &[usize]) -> (Vec<usize>, Vec<f64>) {
        let longest = SPANS[SPANS.len() - 1] * self.cut.spacing;
        let (mut ids, mut stops, mut free) = (Vec::new(), Vec::new(), 0.0);
        for (i, &id) in stack.iter().enumerate().rev() {
            ids.push(id);
            let segment = &self.segments[id];
            if segment.is_retract() || segment.role == Role::Wall || free > longest || ids.len() > 8
            {
                break;
            }
            // The path's first and last points stay where they are, and keep their directions.
            free += segment.curve.length() * if i == 0 { 0.9 } else { 1.0 };
            stops.extend((free <= longest).then_some(free));
        }
        let spans = SPANS.iter().map(|span| span * self.cut.spacing);
        stops.extend(spans.filter(|&span| span == 0.0 || span < free));
        (ids, stops)
    }

    /// The first of `shortcuts` that uncovers nothing, and stays inside.
    fn first_sound<'s>(
        &self,
        shortcuts: Vec<Shortcut<'s>>,
        window: &[PathSegment],
        ids: &[usize],
    ) -> Option<Shortcut<'s>> {
        shortcuts.first()?;
        let CutParameters { reach, spacing, .. } = *self.cut;
        let corner = self.segments[*self.done.last()?].curve.end();
        let margin = Coord { x: 1.0, y: 1.0 } * (SPANS[SPANS.len() - 1] * spacing + reach);
        let nearby = self.index.within(Rect::new(corner - margin, corner + margin));
        let others = nearby.into_iter().filter(|id| self.in_use[*id] && !ids.contains(id));
        let others: Vec<&Curve> = others.map(|id| &self.index.curves()[id]).collect();
        // Points that only the window covers. One that sank a shortcut mostly sinks the next too.
        let mut witnesses: Vec<Coord> = Vec::new();
        shortcuts.into_iter().find(|shortcut| {
            let traces = || shortcut.segments().map(|segment| segment.trace());
            if witnesses.iter().any(|&point| traces().all(|trace| trace.distance(point) > reach)) {
                return false;
            }
            let traces: Vec<Curve> = traces().collect();
            let cover: Vec<&Curve> = traces.iter().chain(others.iter().copied()).collect();
            let bare = segment::between(window, shortcut.head.mark, shortcut.tail.mark).find_map(
                |dropped| uncut_point((&dropped.curve, reach), (&cover, reach), 0.01 * reach),
            );
            witnesses.extend(bare);
            bare.is_none() && self.is_inside(&shortcut.bridge)
        })
    }

    fn is_inside(&self, bridge: &Curve) -> bool {
        let mesh = self.centres;
        mesh.holds(bridge, 0.0, 0.05 * self.cut.spacing)
            || (bridge.is_line()
                && mesh
                    .shortest_path(bridge.start(), bridge.end())
                    .is_some_and(|way| way.len() == 2))
    }

    /// The id of `segment`, which is new unless it is one of `old`.
    fn id_of(&mut self, segment: &PathSegment, old: &[usize]) -> usize {
        old.iter().copied().find(|&id| self.segments[id] == *segment).unwrap_or_else(|| {
            self.segments.push(*segment);
            self.in_use.push(true);
            self.index.add(segment.trace());
            self.segments.len() - 1
        })
    }
}
