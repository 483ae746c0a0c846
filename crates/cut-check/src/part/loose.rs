//! Pieces that come loose, and work on them after that.
//!
//! The cuts that go through the stock divide it into pieces. A piece is taken to be clamped if it
//! reaches the stock's outline, and loose if it does not. Only a piece that is still there at the end
//! counts, and not a sliver that stands between two passes for a moment.

use geo::{Area, BooleanOps, BoundingRect, Contains};
use geo_types::{Coord, MultiPolygon, Polygon, Rect};
use rayon::prelude::*;

use super::polygons::{inner_point, nudged, swept, union, walls_of};
use super::solid::Part;
use crate::contact::{Envelope, Surroundings};
use crate::cut::Cut;
use crate::fault::{Fault, FaultKind};
use crate::geometry::{Approach, Index, grown, overlap, united};
use crate::history::History;
use crate::report::LoosePiece;
use crate::tolerance::SAME_HEIGHT;
use crate::walls::Walls;

/// Kerfs are drawn to this share of the cutter's radius, and too wide rather than too narrow. A web
/// of stock that is lost by that would not hold anything.
const KERF_PRECISION: f64 = 0.01;

/// A piece smaller than this many times the square of the largest radius is a chip.
const CHIP: f64 = 0.1;

/// The cut that frees a piece is sought within this many cutter radii of it. That takes in a
/// roughing lap which leaves up to a diameter on the wall.
const NEAR: f64 = 3.0;

/// Stock that reaches this many radii beyond a piece goes on past all of those cuts.
const WINDOW: f64 = 8.0;

/// A piece is free as soon as the kerf's two ends touch. The cutter may go on for this many radii
/// without lifting, to close its lap and lead out.
const RUN_OUT: f64 = 8.0;

/// The pieces that come loose, in the order in which they do, and the cuts that work on them then.
pub(super) fn find(
    part: &Part,
    outline: Option<&Walls<'_>>,
    history: &History<'_>,
) -> (Vec<LoosePiece>, Vec<Fault>) {
    let mut through = Vec::new();
    for track in (0..history.track_count()).map(|number| history.track(number)) {
        // A drill is through only once its full diameter is.
        let z = SAME_HEIGHT - part.thickness - track.first().cutter.tip_length;
        track.below(z, usize::MAX, |number, cut| through.push((number, *cut)));
    }
    through.sort_by_key(|&(number, _)| number);
    let Some(bounds) = through.iter().map(|(_, cut)| cut.curve.bounds()).reduce(united) else {
        return Default::default();
    };
    let radius = through.iter().map(|(_, cut)| cut.cutter.radius).fold(0.0, f64::max);
    let index = Index::new(through.iter().map(|(_, cut)| cut.curve.bounds()));
    let search = Search { part, outline, history, through: &through, index, radius };

    let window = outline.map_or(bounds, |outline| united(bounds, outline.bounds()));
    let window = grown(window, WINDOW * radius);
    let mut pieces = search.pieces(window, through.iter().map(|(_, cut)| cut)).0;
    pieces.sort_by(|a, b| b.unsigned_area().total_cmp(&a.unsigned_area()));
    let count = pieces.len();
    pieces.retain(|piece| !search.is_held(piece, window));
    // If the whole outline is cut away, the stock must be held from below, by its largest piece.
    let loose = pieces.par_iter().skip(usize::from(pieces.len() == count));
    let loose = loose.filter(|piece| piece.unsigned_area() > CHIP * radius * radius);
    let (mut loose, faults): (Vec<LoosePiece>, Vec<Option<Fault>>) =
        loose.filter_map(|piece| search.follow(piece)).unzip();
    loose.sort_by_key(LoosePiece::move_index);
    (loose, faults.into_iter().flatten().collect())
}

struct Search<'a> {
    part: &'a Part,
    outline: Option<&'a Walls<'a>>,
    history: &'a History<'a>,
    /// The stretches of cuts that go through the stock, each with its cut's number, in order.
    through: &'a [(usize, Cut<'a>)],
    index: Index,
    /// The largest among those.
    radius: f64,
}

impl Search<'_> {
    /// When `piece` comes loose, and the first cut that works on it after that.
    fn follow(&self, piece: &Polygon) -> Option<(LoosePiece, Option<Fault>)> {
        let (place, window) =
            (inner_point(piece)?, grown(piece.bounding_rect()?, WINDOW * self.radius));
        let near = self.cuts_round(piece)?;
        let loose_after = |last: usize| {
            let pieces = self.pieces(window, near[..=last].iter().map(|(_, cut)| cut));
            pieces.into_iter().find(|p| p.contains(&place)).filter(|p| !self.is_held(p, window))
        };
        // A piece that is loose stays so. Mostly the last cut frees it or one just before, so the
        // search goes back from there in growing strides, and then bisects.
        let (mut last, mut stride) = (near.len().checked_sub(1)?, 1);
        let (mut freed, mut first) = (loose_after(last)?, 0);
        while first < last {
            let trial = last.saturating_sub(stride).max(first.midpoint(last));
            match loose_after(trial) {
                Some(piece) => (last, freed, stride) = (trial, piece, 2 * stride),
                None => first = trial + 1,
            }
        }
        let (number, cut) = near[last];
        let fault = self.work_on(freed, *number);
        let (area, move_index) = (piece.unsigned_area(), cut.move_index as usize);
        Some((LoosePiece { place, area, move_index, operation: None }, fault))
    }

    /// The through cuts along the outline of `piece`, in order.
    fn cuts_round(&self, piece: &Polygon) -> Option<Vec<&(usize, Cut<'_>)>> {
        let filled = Polygon::new(piece.exterior().clone(), Vec::new()).into();
        let (walls, reach) = (walls_of(&filled)?, NEAR * self.radius + self.margin(self.radius));
        let is_near = |(_, cut): &&(usize, Cut<'_>)| {
            let edges = walls.near(cut.curve, reach);
            let approach = Approach::closest(&cut.curve, edges, self.part.tolerance.0);
            approach.is_some_and(|approach| approach.distance < reach)
        };
        let mut numbers: Vec<usize> =
            self.index.overlapping(grown(walls.bounds(), reach)).collect();
        numbers.sort_unstable();
        Some(numbers.into_iter().map(|number| &self.through[number]).filter(is_near).collect())
    }

    /// The first cut that meets the stock of `piece`, which the cut with the number `freed` has freed.
    fn work_on(&self, piece: Polygon, freed: usize) -> Option<Fault> {
        let (cuts, tolerance) = (self.history.cuts(), self.part.tolerance);
        // The piece gets back what the drawing of the kerfs took from it.
        let piece = nudged(&piece.into(), 2.0 * self.margin(self.radius));
        let walls = walls_of(&piece)?;
        let (first, run_out) = end_of_run_out(cuts, freed);

        let mut later = Vec::new();
        for track in self.history.within(walls.bounds()) {
            later.extend(
                track.cuts().filter(|&(number, _)| number >= first).map(|(n, _)| (n, track)),
            );
        }
        later.sort_by_key(|&(number, _)| number);
        later.into_iter().find_map(|(number, track)| {
            let cut = if number == first { cuts[number].part(run_out, 1.0) } else { cuts[number] };
            // What is under the stock is the bed, and not the piece.
            let cut = Cut {
                z: cut.z.map(|z| z.max(-self.part.thickness - cut.cutter.tip_length)),
                ..cut
            };
            let envelope = Envelope::whole(cut.cutter.radius, tolerance);
            let reaches = walls.contain(cut.curve.end)
                || walls.near(cut.curve, envelope.radius).next().is_some();
            if !reaches || cut.cut_before_to <= envelope.ceiling(&cut) {
                return None;
            }
            let nearby = &self.history.near(track, tolerance.0);
            let stock = Surroundings { number, nearby, outline: Some(&walls), tolerance };
            let (part, place) = stock.contact(&cut, envelope)?;
            Some(part.fault(FaultKind::LoosePiece, place, stock.height_at(place) - part.low()))
        })
    }

    /// What `cuts` leave of the stock within `window`.
    fn pieces<'c>(&self, window: Rect, cuts: impl Iterator<Item = &'c Cut<'c>>) -> MultiPolygon {
        let mut cuts: Vec<&Cut<'_>> = cuts.collect();
        cuts.sort_by(|a, b| a.cutter.radius.total_cmp(&b.cutter.radius));
        let kerf = |cuts: &[&Cut<'_>]| {
            let radius = cuts[0].cutter.radius;
            let precision = KERF_PRECISION * radius;
            swept(cuts.iter().map(|cut| cut.curve), radius + self.margin(radius), precision)
        };
        let kerfs: Vec<MultiPolygon> =
            cuts.chunk_by(|a, b| a.cutter.radius == b.cutter.radius).map(kerf).collect();
        let window = MultiPolygon::from(window.to_polygon());
        let stock =
            self.part.outline.as_ref().map_or(window.clone(), |stock| stock.intersection(&window));
        stock.difference(&union(&kerfs))
    }

    /// How much wider than its cutter a kerf is drawn: both its line and its outline are flattened.
    fn margin(&self, radius: f64) -> f64 {
        2.0 * KERF_PRECISION * radius + self.part.tolerance.0
    }

    /// Whether `piece` reaches the stock's outline, or goes on beyond `window`.
    fn is_held(&self, piece: &Polygon, window: Rect) -> bool {
        let near = self.part.tolerance.0;
        let inner = grown(window, -near);
        piece.exterior().coords().any(|&vertex: &Coord| {
            !overlap(inner, Rect::new(vertex, vertex))
                || self.outline.is_some_and(|outline| outline.distance(vertex) <= near)
        })
    }
}

/// The number of the cut on which the run-out after the cut `freed` ends, and how far along it.
fn end_of_run_out(cuts: &[Cut<'_>], freed: usize) -> (usize, f64) {
    let mut to_go = RUN_OUT * cuts[freed].cutter.radius;
    for (number, cut) in cuts.iter().enumerate().skip(freed + 1) {
        if cut.fast || cut.curve.start != cuts[number - 1].curve.end {
            return (number, 0.0);
        }
        if cut.curve.length() > to_go {
            return (number, to_go / cut.curve.length());
        }
        to_go -= cut.curve.length();
    }
    (cuts.len(), 0.0)
}
