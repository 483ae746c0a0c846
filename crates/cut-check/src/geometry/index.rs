use geo_types::{Coord, Rect};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree, RTreeObject, SelectionFunction};

use super::curve::Curve;
use super::vector::grown;

type Entry = GeomWithData<Rectangle<(f64, f64)>, usize>;

/// Finds boxes by place, and answers with their numbers.
pub(crate) struct Index(RTree<Entry>);

impl Index {
    pub(crate) fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        let entry = |(number, rect): (usize, Rect)| {
            Entry::new(Rectangle::from_corners(rect.min().into(), rect.max().into()), number)
        };
        Self(RTree::bulk_load(boxes.enumerate().map(entry).collect()))
    }

    pub(crate) fn overlapping(&self, rect: Rect) -> impl Iterator<Item = usize> + '_ {
        let envelope = AABB::from_corners(rect.min().into(), rect.max().into());
        self.0.locate_in_envelope_intersecting(envelope).map(|entry| entry.data)
    }

    /// Every box within `reach` of `curve`, and some that are a little farther.
    pub(crate) fn near(&self, curve: Curve, reach: f64) -> impl Iterator<Item = usize> + '_ {
        let bounds = grown(curve.bounds(), reach);
        let envelope = AABB::from_corners(bounds.min().into(), bounds.max().into());
        self.0
            .locate_with_selection_function(Near { curve, reach, envelope })
            .map(|entry| entry.data)
    }

    /// The box whose content is nearest to `point`, by the squared distance that `measure` gives.
    pub(crate) fn nearest(
        &self,
        point: Coord,
        measure: impl Fn(usize) -> f64,
    ) -> Option<(usize, f64)> {
        let mut best: Option<(usize, f64)> = None;
        for (entry, at_least) in self.0.nearest_neighbor_iter_with_distance_2(point.into()) {
            // Boxes come nearest first, and no content is nearer than its box.
            if best.is_some_and(|(_, least)| least <= at_least) {
                break;
            }
            let squared = measure(entry.data);
            best = best.filter(|&(_, least)| least <= squared).or(Some((entry.data, squared)));
        }
        best
    }
}

struct Near {
    curve: Curve,
    reach: f64,
    /// The box of all that is within reach, which turns most others away cheaply.
    envelope: AABB<(f64, f64)>,
}

impl SelectionFunction<Entry> for Near {
    fn should_unpack_parent(&self, envelope: &AABB<(f64, f64)>) -> bool {
        self.envelope.intersects(envelope)
            && self.curve.may_reach(Rect::new(envelope.lower(), envelope.upper()), self.reach)
    }

    fn should_unpack_leaf(&self, leaf: &Entry) -> bool {
        self.should_unpack_parent(&leaf.envelope())
    }
}
