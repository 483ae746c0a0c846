//! Rounds a path's corners, slants its steps from ring to ring into a spiral, and shortens its spurs.
//!
//! The corners are taken in order. At each, the shortcut with the best [`CostModel`] is taken, of
//! those that stay in the area and keep all the floor within reach. Walls are never changed.

use cutter_space::CentreRegion;
use geo_types::Coord;
use rayon::prelude::*;
use spline_eqd::{Curve, CurveIndex, Vector};

use super::local_load::Surroundings;
use super::search::CornerSearch;
use super::section::{self, Section};
use super::window::{Window, is_corner, is_fixed};
use crate::model::{CostModel, CutParameters, Load, NO_LENGTH, PathSegment, segment};

/// How far from a corner a shortcut may leave or return, in spacings.
const SPANS: [f64; 8] = [0.0, 0.15, 0.35, 0.65, 1.05, 1.6, 2.3, LONGEST_SPAN];
const LONGEST_SPAN: f64 = 3.2;
/// A window has at most this many segments on each side of its corner.
const MOST_SEGMENTS: usize = 8;
/// A shortcut takes at most this share of the path's first or last segment, so that the path keeps
/// its ends and the directions there.
const END_SHARE: f64 = 0.9;
/// A shortcut leaves no part of a segment that is shorter than this many spacings.
const SHORTEST_SCRAP: f64 = 0.1;
/// A cut changes the load on fronts within two radii, and what those meet lies a radius farther.
const INFLUENCE: f64 = 3.0;

/// `path` with its corners smoothed, and every load unknown again.
pub(crate) fn smooth_corners(
    path: Vec<PathSegment>,
    centres: &CentreRegion,
    cut: &CutParameters,
) -> Vec<PathSegment> {
    let (path, mut sections) = section::divide(&path, LONGEST_SPAN * cut.spacing / END_SHARE);
    let entry = |(i, segment): (usize, &PathSegment)| Entry {
        segment: segment.with_load(Load::Stock),
        rank: Some(i as f64),
    };
    let mut smoother = Smoother {
        index: CurveIndex::new(path.iter().map(PathSegment::trace), cut.spacing),
        entries: path.iter().enumerate().map(entry).collect(),
        costs: CostModel::new(cut),
        centres,
        cut,
    };
    // Each round takes the next corner of every section, but for those that could affect each other.
    // The rounds depend only on the path, so it comes out the same on any number of threads.
    while sections.iter().any(|section| !section.to_do.is_empty()) {
        let (mut places, mut chosen) = (Vec::<Coord>::new(), Vec::new());
        for section in &mut sections {
            if let Some(place) = smoother.seek_corner(section)
                && places.iter().all(|other| other.distance(place) > 2.0 * smoother.margin())
            {
                places.push(place);
                chosen.push(section);
            }
        }
        let changes: Vec<_> =
            chosen.par_iter().map(|section| smoother.best_change(section)).collect();
        for (section, change) in chosen.into_iter().zip(changes) {
            if let Some(change) = change {
                smoother.apply(section, change);
            }
            section.step();
        }
    }
    section::join(&sections, |id| smoother.entries[id].segment)
}

/// A segment that the path has, or once had.
#[derive(Clone, Copy)]
struct Entry {
    segment: PathSegment,
    /// Sorts the segments in the order of cutting. `None` once it has been replaced.
    rank: Option<f64>,
}

/// New segments for those round the corner in hand.
struct Change {
    /// How many it replaces, behind the corner and ahead of it.
    replaced: [usize; 2],
    segments: Vec<PathSegment>,
    /// How many of those lie before the far end of the bridge.
    passed: usize,
}

/// All segments of a path, and where they lie.
struct Smoother<'a> {
    /// Numbered as in `index`.
    entries: Vec<Entry>,
    index: CurveIndex,
    costs: CostModel,
    centres: &'a CentreRegion,
    cut: &'a CutParameters,
}

/// The segments on one side of a corner.
struct Side {
    /// The nearest is first.
    ids: Vec<usize>,
    /// How much of them a shortcut may drop.
    free: f64,
    /// The distances to the ends of segments within that.
    joints: Vec<f64>,
}

impl Smoother<'_> {
    /// Moves on to the next corner of `section`, unless one is in hand, and tells where it is.
    fn seek_corner(&self, section: &mut Section) -> Option<Coord> {
        loop {
            let [before, after] =
                [section.done.last()?, section.to_do.last()?].map(|&id| &self.entries[id].segment);
            // Nothing can be done between two fixed segments, as at a corner of a wall.
            if is_corner(before, after) && !(is_fixed(before) && is_fixed(after)) {
                return Some(before.curve.end());
            }
            section.step();
        }
    }

    /// What the best shortcut makes of the corner in hand, if any gains.
    fn best_change(&self, section: &Section) -> Option<Change> {
        let (behind, ahead) = (self.side(&section.done), self.side(&section.to_do));
        let ids: Vec<usize> = behind.ids.iter().rev().chain(&ahead.ids).copied().collect();
        let window = self.window(&ids, &behind, &ahead);
        let around = self.surroundings(self.entries[*section.done.last()?], &ids)?;
        let search = CornerSearch::new(&window, &around, &self.costs, self.centres, self.cut);
        let shortcut = search.best_shortcut()?;
        Some(Change {
            replaced: [behind.ids.len(), ahead.ids.len()],
            segments: window.with(&shortcut),
            passed: window.between(0.0, shortcut.from).count() + shortcut.bridge.len(),
        })
    }

    /// Makes `change`, and leaves `section` at the far end of its bridge.
    fn apply(&mut self, section: &mut Section, change: Change) {
        let (Section { done, to_do, .. }, [behind, ahead]) = (section, change.replaced);
        let mut old = done.split_off(done.len() - behind);
        old.extend(to_do.drain(to_do.len() - ahead..).rev());
        let new = self.replace(&old, change.segments);
        // The next corner needs a segment behind it, so at least one goes back onto `done`.
        let (passed, rest) = new.split_at(change.passed.clamp(1, new.len()));
        done.extend(passed);
        to_do.extend(rest.iter().rev());
    }

    /// How far from a corner its shortcuts have any effect.
    fn margin(&self) -> f64 {
        LONGEST_SPAN * self.cut.spacing + INFLUENCE * self.cut.radius()
    }

    /// The side of the corner that lies in `stack`, whose last segment is the nearest.
    fn side(&self, stack: &[usize]) -> Side {
        let longest = LONGEST_SPAN * self.cut.spacing;
        let mut side = Side { ids: Vec::new(), free: 0.0, joints: Vec::new() };
        for (i, &id) in stack.iter().enumerate().rev() {
            // A segment that may not be dropped still ends the side, since a bridge can join it.
            side.ids.push(id);
            let segment = &self.entries[id].segment;
            if is_fixed(segment) || side.ids.len() > MOST_SEGMENTS {
                break;
            }
            side.free += segment.curve.length() * if i == 0 { END_SHARE } else { 1.0 };
            if side.free > longest {
                break;
            }
            side.joints.push(side.free);
        }
        side
    }

    /// The window over the segments `ids`, with the places where a shortcut may leave and return.
    fn window(&self, ids: &[usize], behind: &Side, ahead: &Side) -> Window {
        let segments: Vec<PathSegment> = ids.iter().map(|&id| self.entries[id].segment).collect();
        let corner = segment::length(&segments[..behind.ids.len()]);
        // A lone corner between two long passes needs only a fillet.
        let is_symmetric = !segments.iter().any(is_fixed)
            && segments.windows(2).filter(|pair| is_corner(&pair[0], &pair[1])).count() == 1;
        // A fillet leaves and returns equally far from its corner. Any other shortcut may also use
        // the ends of segments, and a span that is close to such an end gives way to it.
        let distances = |side: &Side| {
            let free = if is_symmetric { behind.free.min(ahead.free) } else { side.free };
            let spans = SPANS.iter().map(|span| span * self.cut.spacing);
            let joints = side.joints.iter().copied().filter(|_| !is_symmetric);
            let is_apart = |span: f64| {
                is_symmetric
                    || side
                        .joints
                        .iter()
                        .all(|joint| (joint - span).abs() > SHORTEST_SCRAP * self.cut.spacing)
            };
            let spans =
                spans.filter(|&span| span == 0.0 || (span < free - NO_LENGTH && is_apart(span)));
            let mut distances: Vec<f64> = spans.chain(joints).collect();
            distances.sort_by(f64::total_cmp);
            distances
        };
        Window {
            departures: distances(behind).iter().rev().map(|back| corner - back).collect(),
            returns: distances(ahead).iter().map(|forth| corner + forth).collect(),
            is_symmetric,
            segments,
        }
    }

    /// The segments near the end of `corner`, other than those of its window.
    fn surroundings(&self, corner: Entry, window: &[usize]) -> Option<Surroundings> {
        let (place, margin) = (corner.segment.curve.end(), self.margin());
        let nearby = self.index.within(Curve::point(place).bounds(margin));
        let others =
            nearby.into_iter().filter(|id| !window.contains(id)).map(|id| self.entries[id]);
        // The index still holds the segments that have been replaced. They have no rank.
        let mut others: Vec<(f64, PathSegment)> = others
            .filter_map(|entry| Some((entry.rank?, entry.segment)))
            .filter(|(_, s)| s.trace().distance(place) <= margin)
            .collect();
        others.sort_by(|a, b| a.0.total_cmp(&b.0));
        let rank = corner.rank?;
        let (earlier, later) = others.split_at(others.partition_point(|other| other.0 < rank));
        Some(Surroundings {
            earlier: earlier.iter().map(|(_, segment)| segment.trace()).collect(),
            later: later.iter().map(|(_, segment)| *segment).collect(),
        })
    }

    /// Retires the segments `old`, files `new` in their place, and gives the numbers of those.
    fn replace(&mut self, old: &[usize], new: Vec<PathSegment>) -> Vec<usize> {
        let ranks: Vec<f64> = old.iter().filter_map(|&id| self.entries[id].rank.take()).collect();
        let (first, last) = (ranks[0], ranks[ranks.len() - 1]);
        // The new segments share out the old ones' range of ranks, so that no other rank changes.
        let step = (last - first) / (new.len() - 1).max(1) as f64;
        let file = |(i, segment): (usize, PathSegment)| {
            let entry = Entry { segment, rank: Some(first + step * i as f64) };
            // A segment that is unchanged keeps its number, and is not indexed a second time.
            let is_same = |&id: &usize| {
                self.entries[id].rank.is_none() && self.entries[id].segment == segment
            };
            if let Some(id) = old.iter().copied().find(is_same) {
                self.entries[id] = entry;
                return id;
            }
            self.entries.push(entry);
            self.index.add(segment.trace());
            self.entries.len() - 1
        };
        new.into_iter().enumerate().map(file).collect()
    }
}
