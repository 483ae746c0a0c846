//! Gathers a selection's strokes, fills and hatches into one set of rings and open chains.

use std::mem::take;

use geo_types::Coord;
use spline_eqd::Vector;

use super::areas;
use crate::canonical::{line_order, point_order, rank, sort_lines, sort_rings};
use crate::chain::{Chain, chain};
use crate::groups::Selection;
use crate::index::Index;
use crate::left_out::Tally;
use crate::polyline::{Polyline, is_straight, length};
use crate::tolerances::Tolerances;
use crate::{Choice, Error, Gap, Overlaps, Warning, duplicates};

/// Points nearer than this, in millimetres, are one point.
const SAME_POINT: f64 = 1e-7;
/// A line runs along others if at least this share of it does.
pub(super) const MOSTLY: f64 = 0.5;

#[derive(Debug, Default)]
pub(crate) struct Linework {
    /// They run counter-clockwise, and are sorted from left to right.
    pub(crate) rings: Vec<Polyline>,
    /// The longest comes first.
    pub(crate) open: Vec<Polyline>,
    /// Lone points, from left to right.
    pub(crate) points: Vec<Coord>,
    pub(super) closed_gaps: Vec<Gap>,
    pub(super) overshoots: Vec<Gap>,
    /// The dashed lines that no solid line runs along.
    pub(super) dashed: Vec<Polyline>,
    /// The rings that bound painted areas, sorted.
    painted: Vec<Polyline>,
}

impl Linework {
    /// Takes the lines out of the selection, and adds to its warnings and to what it left out.
    pub(crate) fn gather(
        selection: &mut Selection,
        choice: &Choice,
        tolerances: Tolerances,
    ) -> Result<Self, Error> {
        let sketch = &mut selection.sketch;
        let mut lines = Self::default();
        let is_painted = sketch.fills.iter().any(|fill| fill.paint.is_some());
        lines.rings = areas::unite_fills(take(&mut sketch.fills), tolerances, sketch)?;
        sort_rings(&mut lines.rings);
        if is_painted {
            lines.painted.clone_from(&lines.rings);
        }

        let mut strokes = take(&mut sketch.strokes);
        lines.dashed =
            only_dashed(&selection.dashed, strokes.iter().chain(&lines.rings), tolerances)?;
        strokes.append(&mut selection.dashed);
        sort_lines(&mut strokes);
        let (mut drawn, loose) = closed_and_loose(strokes, tolerances, &mut sketch.left_out);
        let chains = chain(loose, tolerances)?;
        sketch.left_out.add("duplicate line", chains.duplicates);
        if let Some(&place) = chains.branches.first() {
            sketch.warnings.push(Warning::Branch { count: chains.branches.len(), place });
        }
        (lines.open, lines.overshoots) = (chains.open, chains.overshoots);
        for ring in chains.rings {
            drawn.push(ring.points);
            lines.closed_gaps.extend(ring.gaps);
        }

        // Of two duplicates the first is kept: a fill before a line, and a line before a hatch.
        sort_rings(&mut drawn);
        lines.rings.append(&mut drawn);
        lines.add_hatches(take(&mut sketch.hatches), tolerances, &mut sketch.left_out)?;
        lines.drop_needless(tolerances, &mut sketch.left_out)?;
        if choice.overlaps == Overlaps::Unite {
            lines.rings = areas::unite_crossing(take(&mut lines.rings), tolerances)?;
        }
        sort_rings(&mut lines.rings);
        lines.open.sort_by_cached_key(|chain| std::cmp::Reverse(rank(length(chain))));
        lines.points = distinct(take(&mut sketch.points), tolerances);
        Ok(lines)
    }

    pub(super) fn coords(&self) -> impl Iterator<Item = &Coord> {
        self.rings.iter().chain(&self.open).flatten().chain(&self.points)
    }

    /// Whether a ring is the boundary of a painted area, and not a drawn line.
    pub(super) fn is_painted(&self, ring: &Polyline) -> bool {
        self.painted.binary_search_by(|other| line_order(other, ring)).is_ok()
    }

    /// Takes a hatch's boundary unless most of it runs along contours that are there already.
    fn add_hatches(
        &mut self,
        mut hatches: Vec<Polyline>,
        tolerances: Tolerances,
        left_out: &mut Tally,
    ) -> Result<(), Error> {
        if hatches.is_empty() {
            return Ok(());
        }
        sort_rings(&mut hatches);
        let drawn = Index::new(&self.rings);
        for hatch in hatches {
            if drawn.share_near(&hatch, tolerances.coincidence)? >= MOSTLY {
                left_out.add("hatch boundary along an outline", 1);
            } else {
                self.rings.push(hatch);
            }
        }
        Ok(())
    }

    fn drop_needless(&mut self, tolerances: Tolerances, left_out: &mut Tally) -> Result<(), Error> {
        let flat = self.rings.extract_if(.., |ring| is_straight(ring, tolerances.straightness()));
        left_out.add("contour without area", flat.count());
        let copies = duplicates::remove(&mut self.rings, tolerances.coincidence)?;
        left_out.add("duplicate contour", copies);
        if !self.open.is_empty() {
            let drawn = Index::new(&self.rings);
            for chain in take(&mut self.open) {
                if drawn.covers(&chain, tolerances.coincidence)? {
                    left_out.add("duplicate line", 1);
                } else {
                    self.open.push(chain);
                }
            }
        }
        Ok(())
    }
}

/// A view of a solid often has a hidden edge right behind a visible one, which changes nothing.
fn only_dashed<'a>(
    dashed: &[Polyline],
    solid: impl Iterator<Item = &'a Polyline>,
    tolerances: Tolerances,
) -> Result<Vec<Polyline>, Error> {
    let mut alone = Vec::new();
    if !dashed.is_empty() {
        let solid = Index::new(solid);
        for line in dashed.iter().filter(|line| line.len() > 1) {
            if !solid.covers(line, tolerances.coincidence)? {
                alone.push(line.clone());
            }
        }
    }
    Ok(alone)
}

/// The strokes that are closed, and the others.
fn closed_and_loose(
    strokes: Vec<Polyline>,
    tolerances: Tolerances,
    left_out: &mut Tally,
) -> (Vec<Polyline>, Vec<Polyline>) {
    let (mut rings, mut loose) = (Vec::new(), Vec::new());
    for mut stroke in strokes {
        stroke.dedup_by(|a, b| a.distance(*b) < SAME_POINT);
        if stroke.len() < 2 {
            left_out.add("line without length", 1);
            continue;
        }
        // A stroke that goes round twice would cancel itself, so each lap is a ring.
        let start = stroke[0];
        let is_start = |point: &Coord| point.distance(start) < SAME_POINT;
        for lap in stroke[1..].split_inclusive(is_start) {
            match lap {
                [turn, last] if is_start(last) => loose.push(vec![start, *turn]),
                [inner @ .., last] if is_start(last) => {
                    let ring = [&[start], inner, &[start]].concat();
                    rings.push(Chain::tidied(ring, tolerances.coincidence));
                }
                _ => loose.push([&[start], lap].concat()),
            }
        }
    }
    (rings, loose)
}

/// A point that is drawn twice is drilled once.
fn distinct(mut points: Vec<Coord>, tolerances: Tolerances) -> Vec<Coord> {
    points.sort_unstable_by(point_order);
    let mut seen = std::collections::HashSet::new();
    let cell = |value: f64| (value / tolerances.coincidence).floor() as i64;
    points.retain(|point| {
        // Two points that are nearly the same may still fall into neighbouring cells.
        let (x, y) = (cell(point.x), cell(point.y));
        let is_copy = (x - 1..=x).any(|x| (y - 1..=y + 1).any(|y| seen.contains(&(x, y))));
        !is_copy && seen.insert((x, y))
    });
    points
}
