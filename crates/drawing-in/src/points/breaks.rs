//! Tells an empty row between two contours from a stray one within a contour, by the points' shape.

use geo_types::{Coord, LineString};
use spline_eqd::Region;
use spline_eqd::Vector;

use super::point::{FEWEST_POINTS, Point};
use crate::polyline::{cosine, ends, segments};
use crate::sketch::Sketch;
use crate::{Error, Position};

/// A step is a leap if it is so many times longer than the others.
const LEAP: f64 = 1.5;
/// The cosine of the sharpest turn at which points still run on along one curve.
const SMOOTH: f64 = 0.7;
/// One contour may have so many empty rows that need a look at its whole shape.
const MOST_STRAYS: usize = 50;
/// The pace of the points at the end of a table is judged by so many of them.
const RECENT_POINTS: usize = 100;
/// A point this near an edge, in millimetres, lies on it.
const ON_EDGE: f64 = 1e-9;

/// What an empty row means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Stray,
    LikelyStray,
    LikelyEnd,
    End,
}

/// The number of points in each contour that the blocks make. With `is_whole`, something else
/// says that they are one contour, and only their shape can say otherwise.
pub(super) fn contours(
    blocks: Vec<&[Point]>,
    is_whole: bool,
    sketch: &mut Sketch,
) -> Result<Vec<usize>, Error> {
    let mut lengths = Vec::new();
    let mut contour: Vec<Coord> = Vec::new();
    let mut strays = 0;
    for Block { line, places } in merge_short_blocks(&blocks, is_whole, sketch) {
        // The cheap test comes first: most stray rows fall where the points plainly run on.
        if contour.len() >= FEWEST_POINTS && !runs_on(&contour, &places) {
            let verdict = judge(&contour, &places);
            let ends = verdict == Verdict::End || verdict == Verdict::LikelyEnd && !is_whole;
            if !is_whole && matches!(verdict, Verdict::LikelyStray | Verdict::LikelyEnd) {
                doubt(line, ends, sketch);
            }
            strays = if ends { 0 } else { strays + 1 };
            if strays > MOST_STRAYS {
                let cause = "there are too many empty rows to tell where contours end; remove them";
                return Err(Error::at(Position::Line(line), cause));
            }
            if ends {
                lengths.push(std::mem::take(&mut contour).len());
            }
        }
        contour.extend(places);
    }
    lengths.push(contour.len());
    Ok(lengths)
}

fn doubt(line: usize, ends: bool, sketch: &mut Sketch) {
    let how = if ends { "starts a new contour" } else { "continues the contour above" };
    let reading = format!(
        "it was assumed that this point {how}; to be sure, add a column named contour, \
         or end each contour with its first point"
    );
    sketch.interpreted(Position::Line(line), &reading);
}

/// Points with no empty row between them that could end a contour.
struct Block {
    line: usize,
    places: Vec<Coord>,
}

/// Joins each block that is too short for a contour to the neighbour whose ends are nearer.
fn merge_short_blocks(blocks: &[&[Point]], is_whole: bool, sketch: &mut Sketch) -> Vec<Block> {
    let mut kept: Vec<Block> = Vec::new();
    for (i, block) in blocks.iter().enumerate() {
        let line = block[0].line;
        let places: Vec<Coord> = block.iter().map(|point| point.place).collect();
        let next = blocks.get(i + 1).map(|next| [next[0].place, next[next.len() - 1].place]);
        let joins_before = kept.last().is_some_and(|before| {
            if before.places.len() < FEWEST_POINTS || places.len() >= FEWEST_POINTS {
                return before.places.len() < FEWEST_POINTS;
            }
            let (is_nearer, is_sure) = is_nearer_before(&before.places, ends(&places), next);
            if !is_sure && !is_whole {
                doubt(line, !is_nearer, sketch);
            }
            is_nearer
        });
        match kept.last_mut() {
            Some(before) if joins_before => before.places.extend(places),
            _ => kept.push(Block { line, places }),
        }
    }
    kept
}

/// Whether a short block fits better with the points before it than the `next`, and whether that is sure.
fn is_nearer_before(
    before: &[Coord],
    [first, last]: [Coord; 2],
    next: Option<[Coord; 2]>,
) -> (bool, bool) {
    let Some(next) = next else {
        let recent = &before[before.len().saturating_sub(RECENT_POINTS)..];
        return (true, ends(before)[1].distance(first) <= 2.0 * LEAP * longest_step(recent));
    };
    // Closing a contour through the short block takes two links. It is sure if the same side wins
    // by their length and by what they add to closing without the block.
    let links = |[start, end]: [Coord; 2]| end.distance(first) + last.distance(start);
    let detour = |[start, end]: [Coord; 2]| links([start, end]) - end.distance(start);
    let is_nearer = links(ends(before)) <= links(next);
    (is_nearer, is_nearer == (detour(ends(before)) <= detour(next)))
}

/// Whether the points go on across the empty row at the same pace and in the same direction.
fn runs_on(before: &[Coord], after: &[Coord]) -> bool {
    let ([.., a, b], [c, d, ..]) = (before, after) else { return false };
    let is_smooth = |p: Coord, q: Coord, r: Coord| cosine(q - p, r - q) > SMOOTH;
    b.distance(*c) <= LEAP * a.distance(*b).max(c.distance(*d))
        && b.distance(*c) < b.distance(before[0])
        && is_smooth(*a, *b, *c)
        && is_smooth(*b, *c, *d)
}

fn judge(before: &[Coord], after: &[Coord]) -> Verdict {
    let region = |rings: &[&[Coord]]| {
        Region::from_rings(rings.iter().map(|ring| LineString(ring.to_vec()))).ok()
    };
    let ([start, end], [next_start, next_end]) = (ends(before), ends(after));
    let is_leap = |a: Coord, b: Coord, step: f64| a.distance(b) > LEAP * step;
    let steps = [longest_step(before), longest_step(after)];
    let step = steps[0].max(steps[1]);
    let leaps_to_close = is_leap(end, start, steps[0]) || is_leap(next_end, next_start, steps[1]);
    let leaps_to_join = is_leap(end, next_start, step) || is_leap(next_end, start, step);

    // If the two cross themselves as one contour, they are two, if the first can stand alone.
    if region(&[&[before, after].concat()]).is_none() {
        return if region(&[before]).is_some() { Verdict::End } else { Verdict::LikelyStray };
    }
    let touches = |points: &[Coord], [a, b]: [Coord; 2]| {
        points.iter().any(|p| p.distance_to_segment(a, b) < ON_EDGE)
    };
    let ends_touch = touches(after, [end, start]) || touches(before, [next_end, next_start]);
    // If they cross or touch as two contours, they are one.
    let Some(apart) = region(&[before, after]).filter(|_| !ends_touch) else {
        return if leaps_to_join { Verdict::LikelyStray } else { Verdict::Stray };
    };
    // Both readings are possible, so the one that needs no leap wins. Failing that, one contour
    // inside the other is more likely an island than a coincidence.
    match (leaps_to_close, leaps_to_join) {
        (true, false) => Verdict::Stray,
        (false, true) => Verdict::End,
        _ if apart.island_count() > 0 => Verdict::LikelyEnd,
        _ => Verdict::LikelyStray,
    }
}

fn longest_step(points: &[Coord]) -> f64 {
    segments(points).map(|[a, b]| a.distance(b)).fold(0.0, f64::max)
}
