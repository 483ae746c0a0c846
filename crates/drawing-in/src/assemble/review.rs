//! Looks over what was read for signs that it is not what the author meant.

use spline_eqd::Vector;

use super::linework::{Linework, MOSTLY};
use crate::canonical::point_order;
use crate::chain::{Chain, chain};
use crate::index::Index;
use crate::nesting::Nesting;
use crate::polyline::{Polyline, area, bounds, encloses, ends, length, segments};
use crate::tolerances::{Tolerances, WIDEST_MISS, is_near_miss};
use crate::{Circle, Error, Gap, Warning, duplicates};

/// A chain with more than this share of its length in gaps is a dashed line, exploded.
const MOST_IN_GAPS: f64 = 0.1;
/// A contour this near another throughout, in millimetres, may be a copy offset for a laser's kerf.
const WIDEST_COPY: f64 = 0.3;
/// A width such as 0.29 may come out this little short of its two figures when it is scaled.
const ROUNDING: f64 = 1e-6;
/// So many of the longest open chains are tried as lost outlines.
const OUTLINES_TRIED: usize = 20;

/// The gaps that keep outlines from closing, the widest first.
pub(super) fn near_misses(lines: &Linework, tolerances: Tolerances) -> Result<Vec<Gap>, Error> {
    // The chains that a much wider join would close are the ones that nearly close.
    let rings = chain(lines.open.clone(), Tolerances { join: WIDEST_MISS, ..tolerances })?.rings;
    let outlines = rings.into_iter().filter(is_an_outline);
    let mut gaps: Vec<Gap> = outlines.flat_map(|ring| ring.gaps).collect();
    gaps.extend(&lines.overshoots);
    gaps.retain(|gap| gap.width() > tolerances.join);
    gaps.iter_mut().for_each(|gap| gap.ends.sort_by(point_order));
    gaps.sort_by(|a, b| b.width().total_cmp(&a.width()));
    Ok(gaps)
}

/// A dashed line is no outline, and nor are two lines side by side.
fn is_an_outline(ring: &Chain) -> bool {
    let widths = || ring.gaps.iter().map(Gap::width);
    let (widest, length) = (widths().fold(0.0, f64::max), length(&ring.points));
    // Two parallel lines that are joined at both ends enclose about their gap times their length.
    let is_roomy = ring.gaps.len() == 1 || area(&ring.points).abs() > widest * length;
    is_near_miss(widest, length) && widths().sum::<f64>() < length * MOST_IN_GAPS && is_roomy
}

/// The next number of two figures above the width.
pub(super) fn join_for(width: f64) -> f64 {
    let scale = 10_f64.powi(1 - width.log10().floor() as i32);
    ((width * scale + ROUNDING).floor() + 1.0) / scale
}

pub(super) fn doubled(rings: &[Polyline]) -> Result<Option<Warning>, Error> {
    let is_copy = duplicates::find(rings, WIDEST_COPY)?;
    let mut copies = rings.iter().zip(is_copy).filter(|&(_, is_copy)| is_copy);
    let first = copies.next().map(|(ring, _)| ring[0]);
    Ok(first.map(|place| Warning::Doubled { count: 1 + copies.count(), place }))
}

pub(super) fn flatness([low, high]: [f64; 2], tolerances: Tolerances) -> Option<Warning> {
    (high - low > tolerances.coincidence).then_some(Warning::NotFlat { height: high - low })
}

/// A warning of an open chain that runs round contours, and so may be their outline.
pub(super) fn open_outline(lines: &Linework) -> Option<Warning> {
    let mut tried = lines.open.iter().take(OUTLINES_TRIED);
    let [place, other] = ends(tried.find(|chain| surrounds_a_contour(chain, &lines.rings))?);
    Some(Warning::OpenOutline { width: place.distance(other), place })
}

fn surrounds_a_contour(chain: &Polyline, rings: &[Polyline]) -> bool {
    let [low, high] = bounds(chain);
    let is_in_the_box = |ring: &&Polyline| {
        ring.iter().all(|p| low.x < p.x && p.x < high.x && low.y < p.y && p.y < high.y)
    };
    rings.iter().filter(is_in_the_box).take(OUTLINES_TRIED).any(|ring| encloses(chain, ring[0]))
}

/// A warning of the contours that dashed lines have gone into.
pub(super) fn dashed(lines: &Linework, tolerances: Tolerances) -> Result<Option<Warning>, Error> {
    if lines.dashed.is_empty() {
        return Ok(None);
    }
    // A centre line that only crosses a contour is no part of it.
    let (contours, near) = (Index::new(&lines.rings), tolerances.coincidence);
    let mut walls = Vec::new();
    for line in &lines.dashed {
        if contours.share_near(line, near)? >= MOSTLY {
            walls.push(line);
        }
    }
    // One dashed edge is enough to count the whole contour.
    let (walls, mut found) = (Index::new(walls), Vec::new());
    for ring in &lines.rings {
        for [a, b] in segments(ring) {
            if walls.covers(&[a, b], near)? {
                found.push((area(ring), ring, a));
                break;
            }
        }
    }
    let largest = found.iter().max_by(|a, b| a.0.total_cmp(&b.0));
    Ok(largest.map(|&(_, ring, place)| {
        let ([low, high], circle) = (bounds(ring), Circle::of(ring));
        let size = circle.map_or((high - low).into(), |circle| [circle.diameter(); 2]);
        Warning::Dashed { count: found.len(), place, size, is_circle: circle.is_some() }
    }))
}

/// A warning of the islands that only come of mixing fills with outlines. In a viewer, a black
/// disc in a thin frame looks like the thing to be milled; by nesting, it is what stays.
pub(super) fn fill_and_outline(lines: &Linework, tolerances: Tolerances) -> Option<Warning> {
    let is_painted: Vec<bool> = lines.rings.iter().map(|ring| lines.is_painted(ring)).collect();
    if !(is_painted.contains(&true) && is_painted.contains(&false)) {
        return None;
    }
    // A drawing too tangled to be nested has a warning of its crossings already.
    let nesting = Nesting::new(&lines.rings, tolerances).ok()?;
    let mut islands = (0..lines.rings.len()).filter(|&ring| {
        let nearest = nesting.enclosing(ring).iter().max_by_key(|&&outer| nesting.depth(outer));
        nesting.depth(ring) % 2 == 1
            && nearest.is_some_and(|&outer| is_painted[outer] != is_painted[ring])
    });
    let place = lines.rings[islands.next()?][0];
    Some(Warning::FillAndOutline { count: 1 + islands.count(), place })
}
