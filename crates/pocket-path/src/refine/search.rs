//! The search for the best shortcut at one corner.
//!
//! The tests run from the cheap to the dear: a few points that must stay covered, the time of the
//! motion, the change in load, and last the proof that no floor is lost and no wall is touched.

use cutter_space::CentreRegion;
use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::Curve;

use super::bridge::{Bridge, bridges};
use super::coverage::uncut_point;
use super::local_load::{LocalLoad, Surroundings};
use super::window::{Shortcut, Stub, Window};
use crate::model::{CostModel, CutParameters, NO_LENGTH, PathSegment};

/// The proof of coverage resolves this share of the reach.
const COVERAGE_RESOLUTION: f64 = 0.01;
/// A bridge that comes within this many spacings of a wall gets the fine test.
const WALL_RESOLUTION: f64 = 0.05;
/// Points to either side of the window, at these shares of the reach, are tried as witnesses.
const WITNESS_OFFSETS: [f64; 5] = [0.0, -0.55, 0.55, -0.97, 0.97];
/// They are tried once in this many reaches along it.
const WITNESS_STEP: f64 = 0.6;
/// The fine test resolves this share of the tolerance of the wall's arcs.
const FINE_WALL_RESOLUTION: f64 = 0.25;
/// The first search tries one in this many of the places to leave and to return. Every other place
/// is then next to one that has been tried.
const COARSE_STEP: usize = 3;

/// The numbers of a head and a tail.
type Pair = [usize; 2];

/// A point that only the window covers, and that every shortcut must therefore cover too.
struct Witness {
    place: Coord,
    /// A shortcut covers it if it leaves after the first of these lengths along the window, or
    /// comes back before the second.
    covered: [f64; 2],
}

pub(super) struct CornerSearch<'a> {
    window: &'a Window,
    around: &'a Surroundings,
    /// Where all the rest of the path near the window goes.
    others: Vec<Curve>,
    heads: Vec<Stub>,
    tails: Vec<Stub>,
    witnesses: Vec<Witness>,
    costs: &'a CostModel,
    centres: &'a CentreRegion,
    cut: &'a CutParameters,
}

impl<'a> CornerSearch<'a> {
    pub(super) fn new(
        window: &'a Window,
        around: &'a Surroundings,
        costs: &'a CostModel,
        centres: &'a CentreRegion,
        cut: &'a CutParameters,
    ) -> Self {
        let later = around.later.iter().map(PathSegment::trace);
        let others = around.earlier.iter().copied().chain(later).collect();
        let (heads, tails) = (window.heads(costs), window.tails(costs));
        Self { window, around, others, heads, tails, witnesses: Vec::new(), costs, centres, cut }
    }

    /// The gain changes smoothly with the places where a shortcut leaves and returns. So a few
    /// places are tried first, and then the neighbours of the best, for as long as that changes.
    pub(super) fn best_shortcut(mut self) -> Option<Shortcut> {
        self.find_witnesses()?;
        let mut untried = self.pairs();
        let marks =
            untried.iter().map(|&[head, tail]| [self.heads[head].mark, self.tails[tail].mark]);
        let load = LocalLoad::new(
            self.window,
            marks.collect(),
            self.around,
            self.cut.radius(),
            self.costs,
        )?;
        let mut best: Option<(Pair, Shortcut)> = None;
        let mut best_gain = self.costs.least_gain();
        let is_coarse = |&mut [head, tail]: &mut Pair| {
            let from_corner = [self.heads.len() - 1 - head, tail];
            self.window.is_symmetric
                || from_corner.iter().all(|i| i % COARSE_STEP == COARSE_STEP / 2)
        };
        let mut pairs: Vec<Pair> = untried.extract_if(.., is_coarse).collect();
        loop {
            let shortcuts = self.shortcuts(&pairs);
            // Every shortcut has passed the witnesses found so far, and need only face the new ones.
            let tried = self.witnesses.len();
            for (pair, shortcut) in shortcuts {
                let marks = [shortcut.from, shortcut.to];
                if !self.covers(&self.witnesses[tried..], marks, &shortcut.bridge) {
                    continue;
                }
                let Some(gain) = load.gain(&shortcut, best_gain) else { continue };
                // A point that one shortcut leaves uncut is mostly left by the next too. As a witness
                // it rules those out without another proof.
                match self.uncut_point(&shortcut) {
                    Some(place) => self.witnesses.push(self.witness(place)),
                    None if self.is_inside(&shortcut.bridge) => {
                        (best, best_gain) = (Some((pair, shortcut)), gain)
                    }
                    None => {}
                }
            }
            // If none has gained so far, all the rest are tried.
            let is_next = |pair: &mut Pair| {
                best.as_ref()
                    .is_none_or(|(best, _)| (0..2).all(|end| pair[end].abs_diff(best[end]) <= 1))
            };
            pairs = untried.extract_if(.., is_next).collect();
            if pairs.is_empty() {
                return best.map(|(_, shortcut)| shortcut);
            }
        }
    }

    /// `None` if no shortcut can leave or return.
    fn find_witnesses(&mut self) -> Option<()> {
        let (from, to, reach) = (self.heads.first()?.mark, self.tails.last()?.mark, self.cut.reach);
        let parts = self
            .window
            .between(from, to)
            .flat_map(|segment| segment.curve.parts(WITNESS_STEP * reach));
        for part in parts {
            let side = part.end_tangent().left() * reach;
            for place in WITNESS_OFFSETS.map(|offset| part.end() + side * offset) {
                if self.others.iter().all(|other| other.distance(place) > reach) {
                    self.witnesses.push(self.witness(place));
                }
            }
        }
        Some(())
    }

    fn witness(&self, place: Coord) -> Witness {
        // Each head includes the shorter ones. So all heads from the first that covers the place
        // cover it, and likewise all tails up to the last that does.
        let covers =
            |stub: &&Stub| stub.added.iter().any(|curve| curve.distance(place) <= self.cut.reach);
        let first_head = self.heads.iter().find(covers).map_or(f64::INFINITY, |head| head.mark);
        let last_tail =
            self.tails.iter().rev().find(covers).map_or(f64::NEG_INFINITY, |tail| tail.mark);
        Witness { place, covered: [first_head, last_tail] }
    }

    /// Whether a `bridge` between two `marks` keeps all `witnesses` within reach.
    fn covers(&self, witnesses: &[Witness], [from, to]: [f64; 2], bridge: &Bridge) -> bool {
        witnesses.iter().all(|Witness { place, covered }| {
            from >= covered[0]
                || to <= covered[1]
                || bridge.iter().any(|part| part.curve.distance(*place) <= self.cut.reach)
        })
    }

    /// The heads and tails that a bridge might join.
    fn pairs(&self) -> Vec<Pair> {
        let (heads, tails) = (0..self.heads.len(), 0..self.tails.len());
        let mut pairs: Vec<Pair> = if self.window.is_symmetric {
            // Heads are listed toward the corner and tails away from it, hence the reversal.
            heads.rev().zip(tails).map(Pair::from).collect()
        } else {
            heads.flat_map(|head| tails.clone().map(move |tail| [head, tail])).collect()
        };
        pairs.retain(|&[head, tail]| {
            let (head, tail) = (&self.heads[head], &self.tails[tail]);
            tail.mark > head.mark + NO_LENGTH && !self.is_hopeless(head, tail)
        });
        pairs
    }

    /// The shortcuts for `pairs` that pass the witnesses and gain in motion, those that gain most first.
    fn shortcuts(&self, pairs: &[Pair]) -> Vec<(Pair, Shortcut)> {
        let (costs, mut shortcuts) = (self.costs, Vec::new());
        let present = costs.motion(&self.window.segments);
        for &pair in pairs {
            let (head, tail) = (&self.heads[pair[0]], &self.tails[pair[1]]);
            let marks @ [from, to] = [head.mark, tail.mark];
            for bridge in bridges(&head.edge, &tail.edge) {
                if !self.covers(&self.witnesses, marks, &bridge) {
                    continue;
                }
                let (mut cost, mut before) = (head.cost + tail.cost, &head.edge);
                for segment in &bridge {
                    cost += costs.joint(&before.curve, &segment.curve) + costs.segment(segment);
                    before = segment;
                }
                let motion_gain = present - cost - costs.joint(&before.curve, &tail.edge.curve);
                // A shortcut that would pay only by lightening the load is not considered.
                if motion_gain > costs.least_gain() {
                    shortcuts.push((pair, Shortcut { from, to, bridge, motion_gain }));
                }
            }
        }
        shortcuts.sort_by(|a, b| b.1.motion_gain.total_cmp(&a.1.motion_gain));
        shortcuts
    }

    /// Whether a witness is out of reach of the circle on the chord, which holds the usual bridges.
    fn is_hopeless(&self, head: &Stub, tail: &Stub) -> bool {
        let chord = Curve::line(head.edge.curve.end(), tail.edge.curve.start());
        let (centre, farthest) = (chord.middle(), chord.length() / 2.0 + self.cut.reach);
        self.witnesses.iter().any(|Witness { place, covered }| {
            head.mark < covered[0]
                && tail.mark > covered[1]
                && (*place - centre).magnitude_squared() > farthest.powi(2)
        })
    }

    /// A point that the dropped part of the window covers, and nothing else would.
    fn uncut_point(&self, shortcut: &Shortcut) -> Option<Coord> {
        let traces: Vec<Curve> =
            self.window.with(shortcut).iter().map(PathSegment::trace).collect();
        let (cover, reach): (Vec<&Curve>, _) =
            (traces.iter().chain(&self.others).collect(), self.cut.reach);
        self.window.between(shortcut.from, shortcut.to).find_map(|dropped| {
            uncut_point((&dropped.curve, reach), (&cover, reach), COVERAGE_RESOLUTION * reach)
        })
    }

    /// Whether all of `bridge` stays in the area.
    fn is_inside(&self, bridge: &Bridge) -> bool {
        // The quick test refuses whatever touches a wall, as a lead does. The fine one lets it come
        // as near as the wall's own loop may.
        let tolerance = self.centres.arc_tolerance();
        bridge.iter().all(|PathSegment { curve, .. }| {
            self.centres.holds(curve, 0.0, WALL_RESOLUTION * self.cut.spacing)
                || self.centres.holds(curve, -tolerance, FINE_WALL_RESOLUTION * tolerance)
        })
    }
}
