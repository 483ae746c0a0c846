//! From a pocket to the areas for a cutter's centre.

use std::f64::consts::TAU;

use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use spline_eqd::{Region, Vector};

use crate::centre_region::CentreRegion;
use crate::error::Error;
use crate::tolerance::Tolerance;

/// Growing an area moves the tip of a sharp corner by many times the growth. Beyond this many, the
/// tip is the start of a slot.
const CORNER_GROWTH: f64 = 40.0;
/// Likewise for the perimeter, which all the corners add to.
const PERIMETER_GROWTH: f64 = 200.0;

/// The separate areas of `pocket` that are at least `clearance` from its walls: the cutter's
/// radius, and any stock to leave.
///
/// A slot exactly as wide as the cutter would shrink to a line and vanish. In an area that has one,
/// the clearance falls short by a little of the tolerance, which keeps the slot.
///
/// # Errors
///
/// If the clearance is out of range, or the tolerance is not positive.
pub fn centre_regions(
    pocket: &Region,
    clearance: f64,
    tolerance: Tolerance,
) -> Result<Vec<CentreRegion>, Error> {
    let slack = tolerance.slot();
    let inset = |distance: f64| pocket.offset(-distance, tolerance.offset());
    let (exact, loose) = rayon::join(|| inset(clearance), || inset(clearance - slack));

    // Each part of the loose offset gives way to the exact one, unless it has gained a slot.
    // The two offsets need not have the same parts, so they are paired by their boxes' centres.
    let middle = |part: &Region| part.bounds().map_or([0.0; 2], |bounds| bounds.center().into());
    let exact = RTree::bulk_load(
        exact?.split().map(|part| GeomWithData::new(middle(&part), part)).collect(),
    );
    let choose = |loose: Region| match exact.nearest_neighbor(middle(&loose)) {
        Some(exact) if is_only_grown(&exact.data, &loose, slack) => {
            CentreRegion::new(exact.data.clone(), tolerance.arcs())
        }
        _ => CentreRegion::new(loose, tolerance.arcs_beside_slot()),
    };
    loose?.split().collect::<Vec<_>>().into_par_iter().map(choose).collect()
}

/// Whether `loose` is only `exact` grown by `slack`, with no slot added.
fn is_only_grown(exact: &Region, loose: &Region, slack: f64) -> bool {
    let (Some(inner), Some(outer)) = (exact.bounds(), loose.bounds()) else { return false };
    let moved = inner.min().distance(outer.min()).max(inner.max().distance(outer.max()));
    // A smooth outer ring gains 2π times the growth, and each island loses as much.
    let expected = TAU * slack * (1.0 - exact.island_count() as f64);
    let surplus = loose.perimeter() - exact.perimeter() - expected;
    // A slot shows in one of three ways: it closes a ring round an island, it pushes out the
    // bounds, or it adds its two long sides to the perimeter.
    exact.island_count() == loose.island_count()
        && moved < CORNER_GROWTH * slack
        && surplus.abs() < PERIMETER_GROWTH * slack
}
