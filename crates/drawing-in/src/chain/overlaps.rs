//! Cuts lines where another starts to run along them, so that the shared stretches become
//! duplicates.

use geo::LineLocatePoint;
use geo_types::{Coord, Line};
use spline_eqd::Vector;

use super::graph::End;
use super::joints::WELD;
use crate::index::{Index, Segment};
use crate::polyline::{Polyline, cosine, ends, length, segments};
use crate::tolerances::{Tolerances, is_near_miss};
use crate::{Error, Gap, limits};

/// The cosine of the widest angle between two flattenings of one curve.
const PARALLEL: f64 = 0.96;
/// Lengths along a line that differ by less than this, in millimetres, differ only by rounding.
const ROUNDING: f64 = 1e-9;
/// A point of a line is that line's own tip if the way to it along the line is no more than this
/// many times the straight distance. Farther along, the line has come back to itself.
const OWN_TIP: f64 = 3.0;

/// A place at which to cut a line.
#[derive(Clone, Copy, Debug)]
struct Cut {
    line: usize,
    along: f64,
    place: Coord,
    /// The distance from the end that asks for it.
    width: f64,
}

/// Also cuts at a vertex that a lone end is near, so that the gap there can be closed.
/// Returns whether anything was cut.
pub(super) fn split(lines: &mut Vec<Polyline>, tolerances: Tolerances) -> Result<bool, Error> {
    let lengths: Vec<f64> = lines.iter().map(|line| length(line)).collect();
    let search = Search { index: Index::new(&*lines), lines, lengths, tolerances };
    let mut cuts = Vec::new();
    for end in (0..lines.len()).flat_map(End::both) {
        cuts.extend(search.cuts_for(end)?);
        limits::CONTACTS.check(cuts.len())?;
    }
    cuts.sort_by(|a, b| a.line.cmp(&b.line).then(a.along.total_cmp(&b.along)));
    cuts.dedup_by(|b, a| a.line == b.line && b.along - a.along <= tolerances.coincidence);
    for cuts in cuts.chunk_by(|a, b| a.line == b.line) {
        let (others, last) = stretches(&lines[cuts[0].line], cuts);
        lines[cuts[0].line] = last;
        lines.extend(others);
    }
    lines.iter_mut().for_each(Polyline::dedup);
    lines.retain(|line| line.len() > 1);
    Ok(!cuts.is_empty())
}

/// The ends of a chain that would close, did it not run a little past its start. They miss each
/// other just as the ends of a gap do.
pub(super) fn overshoot(chain: &[Coord], tolerances: Tolerances) -> Option<Gap> {
    let gap = Gap { ends: ends(chain) };
    let [first, last] = gap.ends;
    let passes =
        |[a, b]: [Coord; 2], end: Coord| end.distance_to_segment(a, b) <= tolerances.coincidence;
    // Each end must lie on the half of the chain that the other end belongs to.
    let half = chain.len() / 2;
    (gap.width() > tolerances.join.max(tolerances.coincidence)
        && is_near_miss(gap.width(), length(chain))
        && segments(&chain[..=half]).any(|segment| passes(segment, last))
        && segments(&chain[half..]).any(|segment| passes(segment, first)))
    .then_some(gap)
}

struct Search<'a> {
    lines: &'a [Polyline],
    lengths: Vec<f64>,
    index: Index,
    tolerances: Tolerances,
}

impl Search<'_> {
    fn cuts_for(&self, end: End) -> Result<Vec<Cut>, Error> {
        let [tip, next] = end.tip(self.lines);
        let radius = self.tolerances.coincidence.max(self.tolerances.join);
        let own_place = if end.is_start() { 0.0 } else { self.lengths[end.line()] };
        let is_own_tip = |cut: &Cut| {
            cut.line == end.line()
                && (cut.along - own_place).abs() <= OWN_TIP * cut.width + ROUNDING
        };
        let (mut overlaps, mut vertices) = (Vec::new(), Vec::new());
        for segment in self.index.near(tip, radius)? {
            let [a, b] = segment.ends;
            let closest = Cut::on(
                &segment,
                Line::new(a, b).line_locate_point(&tip.into()).unwrap_or(0.0),
                tip,
            );
            if closest.width <= self.tolerances.coincidence
                && cosine(next - tip, b - a).abs() >= PARALLEL
            {
                // Within the tolerance, the end is as good a point of the curve as the chord's.
                let place =
                    if closest.width <= self.tolerances.flattening { tip } else { closest.place };
                overlaps.push(Cut { place, ..closest });
            }
            vertices.extend([0.0, 1.0].map(|fraction| Cut::on(&segment, fraction, tip)));
        }
        // Each line that ends here will meet all the others, so that much work is known to come.
        let piled = vertices.iter().filter(|cut| cut.width <= WELD).count();
        limits::COMPARISONS.check(piled.saturating_mul(piled))?;

        overlaps.retain(|cut| !is_own_tip(cut));
        // Each other line is cut once, where it is nearest.
        overlaps.sort_by(|a, b| a.line.cmp(&b.line).then(a.width.total_cmp(&b.width)));
        overlaps.dedup_by_key(|cut| cut.line);

        vertices.retain(|cut| cut.width <= self.tolerances.join && !is_own_tip(cut));
        // An end that is near another line's end is left for the closing of gaps.
        if overlaps.is_empty() && vertices.iter().all(|cut| self.is_inside(cut)) {
            overlaps.extend(vertices.into_iter().min_by(|a, b| a.width.total_cmp(&b.width)));
        }
        overlaps.retain(|cut| self.is_inside(cut));
        Ok(overlaps)
    }

    fn is_inside(&self, cut: &Cut) -> bool {
        let margin = self.tolerances.coincidence - self.tolerances.flattening + ROUNDING;
        margin < cut.along && cut.along < self.lengths[cut.line] - margin
    }
}

impl Cut {
    fn on(segment: &Segment, fraction: f64, from: Coord) -> Self {
        let [a, b] = segment.ends;
        let place = a * (1.0 - fraction) + b * fraction;
        let along = segment.along + fraction * a.distance(b);
        Self { line: segment.line, along, place, width: place.distance(from) }
    }
}

/// The stretches that end at the cuts, and the stretch after the last.
fn stretches(line: &Polyline, mut cuts: &[Cut]) -> (Vec<Polyline>, Polyline) {
    let (mut stretches, mut stretch) = (Vec::new(), vec![line[0]]);
    let mut along = 0.0;
    for [a, b] in segments(line) {
        along += a.distance(b);
        let mut is_replaced = false;
        while let [cut, rest @ ..] = cuts
            && cut.along <= along + ROUNDING
        {
            stretch.push(cut.place);
            stretches.push(std::mem::replace(&mut stretch, vec![cut.place]));
            (cuts, is_replaced) = (rest, cut.along >= along - ROUNDING);
        }
        if !is_replaced {
            stretch.push(b);
        }
    }
    (stretches, stretch)
}
