//! From rings to areas. Rings that do not cross keep their exact coordinates.

use std::collections::BTreeMap;

use geo_types::LineString;
use spline_eqd::{FillRule, Region};

use crate::canonical::{point_order, sort_rings};
use crate::index::Index;
use crate::nesting::Nesting;
use crate::overlay::{self, ON_EDGE};
use crate::polyline::{Polyline, area, crossing, is_straight, segments};
use crate::sketch::{Fill, Sketch};
use crate::tolerances::Tolerances;
use crate::{Error, Warning, limits};

/// Two areas that differ by less than this share differ only by rounding.
const SAME_AREA: f64 = 1e-9;

/// What lies inside an odd number of the rings, with a warning if they cross.
pub(super) fn even_odd(
    rings: &[Polyline],
    tolerances: Tolerances,
    warnings: &mut Vec<Warning>,
) -> Result<Region, Error> {
    // Rings that do not cross keep their exact coordinates. Only a fault with a place is a
    // crossing.
    let error = match nested(rings) {
        Ok(region) => return Ok(region),
        Err(error) => error,
    };
    let place = error.place().ok_or(error)?;
    warnings.push(Warning::Crossing { count: crossings(&Index::new(rings))?.max(1), place });
    Ok(nested(&overlay::filled(rings, FillRule::EvenOdd, tolerances.straightness())?)?)
}

/// Replaces each set of rings that touch or cross with the boundary of their union.
pub(super) fn unite_crossing(
    rings: Vec<Polyline>,
    tolerances: Tolerances,
) -> Result<Vec<Polyline>, Error> {
    crossings(&Index::new(&rings))?;
    let mut neighbours = vec![Vec::new(); rings.len()];
    for ([a, b], _) in Nesting::new(&rings, tolerances)?.neighbours {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let sliver = tolerances.straightness();
    let mut waiting: Vec<Option<Polyline>> = rings.into_iter().map(Some).collect();
    let mut united = Vec::new();
    for first in 0..waiting.len() {
        // A depth-first search gathers all the rings that are linked with this one.
        let (mut connected, mut stack) = (Vec::new(), vec![first]);
        while let Some(number) = stack.pop() {
            if let Some(ring) = waiting[number].take() {
                connected.push([ring]);
                stack.extend(&neighbours[number]);
            }
        }
        match &connected[..] {
            [ring] if nested(ring).is_ok() => united.extend_from_slice(ring),
            _ => {
                // Each is resolved alone first, or the backward loop of a figure of eight would
                // cancel what it lies on.
                let mut simple = Vec::new();
                for ring in &connected {
                    simple.extend(overlay::filled(ring, FillRule::NonZero, sliver)?);
                }
                united.extend(overlay::filled(&simple, FillRule::NonZero, sliver)?);
            }
        }
    }
    Ok(united)
}

/// The boundary of all the fills together.
pub(super) fn unite_fills(
    fills: Vec<Fill>,
    tolerances: Tolerances,
    sketch: &mut Sketch,
) -> Result<Vec<Polyline>, Error> {
    let sliver = tolerances.straightness();
    let (mut shapes, mut paints, mut crossed) = (Vec::new(), Vec::new(), Vec::new());
    for mut fill in fills {
        let flat = fill.rings.extract_if(.., |ring| is_straight(ring, sliver));
        sketch.left_out.add("contour without area", flat.count());
        let rings = boundary(&fill, tolerances, &mut crossed)?;
        if !rings.is_empty() {
            shapes.push(rings);
            paints.push(fill.paint);
        }
    }
    let leftmost = |a: &Warning, b: &Warning| {
        point_order(&a.place().unwrap_or_default(), &b.place().unwrap_or_default())
    };
    sketch.warnings.extend(crossed.into_iter().min_by(leftmost));

    let rings = shapes.concat();
    let total: f64 = rings.iter().map(|ring| area(ring)).sum();
    // Shapes that lie apart need no union, and so keep their exact coordinates.
    let are_apart = |region: Region| (region.area() - total).abs() <= SAME_AREA * total;
    if shapes.len() < 2 || nested(&rings).is_ok_and(are_apart) {
        return Ok(rings);
    }
    let index = Index::new(&rings);
    crossings(&index)?;
    let union = overlay::filled(&rings, FillRule::NonZero, sliver)?;
    sketch.warnings.extend(covered(&shapes, &index, &union)?);
    sketch.warnings.extend(overlapping_colours(&shapes, &paints, tolerances)?);
    Ok(union)
}

/// A fill's rings, not crossing, and with the area on their left.
fn boundary(
    fill: &Fill,
    tolerances: Tolerances,
    crossed: &mut Vec<Warning>,
) -> Result<Vec<Polyline>, Error> {
    if fill.even_odd {
        return Ok(rings_of(&even_odd(&fill.rings, tolerances, crossed)?));
    }
    // The rules agree where rings alternate in direction as they nest.
    let signed: f64 = fill.rings.iter().map(|ring| area(ring)).sum();
    match nested(&fill.rings) {
        Ok(region) if (region.area() - signed.abs()).abs() <= SAME_AREA * signed.abs() => {
            Ok(rings_of(&region))
        }
        _ => {
            crossings(&Index::new(&fill.rings))?;
            overlay::filled(&fill.rings, FillRule::NonZero, tolerances.straightness())
        }
    }
}

/// A warning of the places where one paint hides another.
fn overlapping_colours(
    shapes: &[Vec<Polyline>],
    paints: &[Option<usize>],
    tolerances: Tolerances,
) -> Result<Option<Warning>, Error> {
    let mut by_paint: BTreeMap<_, Vec<Polyline>> = BTreeMap::new();
    for (rings, paint) in shapes.iter().zip(paints) {
        by_paint.entry(paint).or_default().extend_from_slice(rings);
    }
    if by_paint.len() < 2 {
        return Ok(None);
    }
    // Once each paint covers its area just once, whatever is covered twice has two paints.
    let sliver = tolerances.straightness();
    let mut united = Vec::new();
    for rings in by_paint.values() {
        united.extend(overlay::filled(rings, FillRule::NonZero, sliver)?);
    }
    let mut overlaps = overlay::overlap(united, tolerances.coincidence)?;
    overlaps.retain(|ring| area(ring) > 0.0);
    sort_rings(&mut overlaps);
    let count = overlaps.len();
    Ok(overlaps.first().map(|ring| Warning::OverlappingColours { count, place: ring[0] }))
}

/// A warning of the shapes that give nothing to the union's boundary.
fn covered(
    shapes: &[Vec<Polyline>],
    index: &Index,
    union: &[Polyline],
) -> Result<Option<Warning>, Error> {
    let shape_of: Vec<usize> =
        shapes.iter().enumerate().flat_map(|(i, rings)| rings.iter().map(move |_| i)).collect();
    // A shape shows if a vertex or an edge's middle of the union lies on its own boundary.
    let mut shows = vec![false; shapes.len()];
    for [a, b] in union.iter().flat_map(|ring| segments(ring)) {
        for place in [a, (a + b) / 2.0] {
            index.near(place, ON_EDGE)?.for_each(|found| shows[shape_of[found.line]] = true);
        }
    }
    if !shows.contains(&false) {
        return Ok(None);
    }
    // Where shapes stand in a row, one edge of the union runs along many of them.
    let outline = Index::new(union);
    for segment in index.segments() {
        let (shape, middle) = (shape_of[segment.line], (segment.ends[0] + segment.ends[1]) / 2.0);
        if !shows[shape] && outline.is_near(middle, ON_EDGE)? {
            shows[shape] = index.near(middle, ON_EDGE)?.all(|own| shape_of[own.line] == shape);
        }
    }
    let hidden = shapes.iter().zip(shows).filter(|(_, shows)| !shows);
    let places: Vec<_> = hidden.map(|(rings, _)| rings[0][0]).collect();
    let leftmost = places.iter().copied().min_by(point_order);
    Ok(leftmost.map(|place| Warning::Covered { count: places.len(), place }))
}

fn nested(rings: &[Polyline]) -> Result<Region, spline_eqd::Error> {
    Region::from_rings(rings.iter().cloned().map(LineString))
}

fn rings_of(region: &Region) -> Vec<Polyline> {
    region.rings().map(|ring| ring.0.clone()).collect()
}

/// Counts the crossings, and refuses more than can be resolved in good time.
fn crossings(index: &Index) -> Result<usize, Error> {
    // Each crossing is found from both of its segments.
    let mut twice = 0;
    for segment in index.segments() {
        let others = index.meeting(segment.ends, 0.0)?;
        twice += others.filter_map(|other| crossing(segment.ends, other.ends)).count();
        limits::CONTACTS.check(twice / 2)?;
    }
    Ok(twice / 2)
}
