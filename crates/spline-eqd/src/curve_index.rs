//! Finding curves by place.

use std::fmt;
use std::ops::ControlFlow;

use geo_types::{Coord, Rect};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RStarInsertionStrategy, RTree, RTreeParams};

use crate::curve::Curve;

/// The box of a long slanting line holds much that is far from it, so it is filed in parts of at
/// most this many search radii.
const LONGEST_LINE: f64 = 12.0;
/// The same for an arc, whose box is looser still.
const LONGEST_ARC: f64 = 4.0;
/// But none has more parts than this. Filing the passes over a whole sheet would otherwise take far
/// longer than all searches among them.
const MOST_PARTS: f64 = 16.0;

type Entry = GeomWithData<Rectangle<(f64, f64)>, usize>;

/// The parameters of a tree that takes new entries quickly.
struct NoReinsertion;

impl RTreeParams for NoReinsertion {
    const MIN_SIZE: usize = 3;
    const MAX_SIZE: usize = 6;
    const REINSERTION_COUNT: usize = 0;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}

/// An R-tree of lines and arcs, which are numbered from 0 in the order that they were added.
///
/// ```
/// use spline_eqd::{Curve, CurveIndex};
///
/// let row = |y: f64| Curve::line((0.0, y).into(), (100.0, y).into());
/// let index = CurveIndex::new([row(0.0), row(10.0), row(20.0)], 3.0);
/// assert_eq!(index.nearest((50.0, 12.0).into()), Some(1));
/// ```
pub struct CurveIndex {
    curves: Vec<Curve>,
    tree: RTree<Entry, NoReinsertion>,
    scale: f64,
}

impl CurveIndex {
    /// `scale` is the usual radius of a search, and is positive. It affects only the speed.
    pub fn new(curves: impl IntoIterator<Item = Curve>, scale: f64) -> Self {
        let curves: Vec<Curve> = curves.into_iter().collect();
        let entries = curves.iter().enumerate().flat_map(|(id, &curve)| entries(id, curve, scale));
        Self { tree: RTree::bulk_load_with_params(entries.collect()), curves, scale }
    }

    /// Adds a curve, which takes the next number.
    pub fn add(&mut self, curve: Curve) {
        entries(self.curves.len(), curve, self.scale).for_each(|entry| self.tree.insert(entry));
        self.curves.push(curve);
    }

    /// All curves, by their numbers.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// The numbers of every curve that enters `bounds`, and of some that come near, in order.
    pub fn within(&self, bounds: Rect) -> Vec<usize> {
        let mut found = Vec::new();
        let _ = self.tree.locate_in_envelope_intersecting_int(envelope(bounds), |entry| {
            found.push(entry.data);
            ControlFlow::<()>::Continue(())
        });
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether a curve whose number `counts` passes within `radius` of `place`.
    pub fn covers(&self, place: Coord, radius: f64, counts: impl Fn(usize) -> bool) -> bool {
        let bounds = envelope(Curve::point(place).bounds(radius));
        let search = self.tree.locate_in_envelope_intersecting_int(bounds, |entry| {
            if counts(entry.data) && self.curves[entry.data].distance(place) <= radius {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        search.is_break()
    }

    /// The number of the nearest curve, unless there are none.
    pub fn nearest(&self, place: Coord) -> Option<usize> {
        // The nearest box need not hold the nearest curve, but it bounds the search.
        let guess = self.tree.nearest_neighbor(place.into())?.data;
        let distance = |id: usize| self.curves[id].distance(place);
        let rivals = self.within(Curve::point(place).bounds(distance(guess)));
        rivals.into_iter().chain([guess]).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
    }
}

impl fmt::Debug for CurveIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CurveIndex").field("curves", &self.curves).finish_non_exhaustive()
    }
}

fn entries(id: usize, curve: Curve, scale: f64) -> impl Iterator<Item = Entry> {
    let longest = scale * if curve.is_line() { LONGEST_LINE } else { LONGEST_ARC };
    curve
        .parts(longest.max(curve.length() / MOST_PARTS))
        .map(move |part| Entry::new(envelope(part.bounds(0.0)).into(), id))
}

fn envelope(bounds: Rect) -> AABB<(f64, f64)> {
    AABB::from_corners(bounds.min().into(), bounds.max().into())
}
