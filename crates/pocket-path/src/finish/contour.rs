//! The finishing pass along one wall, with its leads.

use std::f64::consts::FRAC_PI_2;

use cutter_space::CentreRegion;
use geo::Vector2DOps;
use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, Path, Vector};

use super::cleared::ClearedRegion;
use crate::model::{CutParameters, segment};
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::Levels;

/// The radii of lead to try, as shares of the cutter's.
const LEAD_RADII: [f64; 6] = [0.8, 0.5, 0.3, 0.18, 0.1, 0.05];
/// The pass runs on past its start by this share of the cutter's radius.
const OVERLAP: f64 = 0.25;
/// Leads are tried on this many of the segments nearest to the cutter, and as many of the longest.
const PLACES: usize = 12;

/// Finishes `wall`, a loop of `centres`, on all `levels`.
pub(super) fn cut_contour(
    moves: &mut MoveBuilder,
    wall: &Path,
    levels: Levels,
    centres: &CentreRegion,
    cleared: &ClearedRegion,
) {
    let cut = moves.cut;
    let places = places(wall, moves.place().unwrap_or_default());
    let mut trials = LEAD_RADII
        .iter()
        .flat_map(|share| places.iter().map(move |&along| (share * cut.radius(), along)));
    let led = trials.find_map(|(radius, along)| {
        let [lead_in, lead_out] = leads(wall, along, radius, centres, cut)?;
        let area = cleared.holding([lead_in.start(), lead_out.end()])?;
        let curves =
            [lead_in].into_iter().chain(lap(wall, along, overlap(wall, cut))).chain([lead_out]);
        Some((curves.collect(), area, EntryKind::Open))
    });
    // Where the cutter all but fills a slot, it goes down on the wall's own line.
    let (curves, centres, entry): (Vec<Curve>, _, _) = led.unwrap_or_else(|| {
        let is_open = |&&along: &&f64| {
            wall.point_at(along).is_some_and(|place| cleared.holding([place; 2]).is_some())
        };
        let open = places.iter().find(is_open);
        let curves = lap(wall, *open.unwrap_or(&places[0]), 0.0).collect();
        (curves, centres, open.map_or(EntryKind::Stock, |_| EntryKind::Open))
    });
    let path = segment::labelled(curves, Role::Finish);
    cleared.go_to(moves, path[0].curve.start());
    cut_levels(moves, &[path], levels, entry, centres);
}

/// Where a pass might start, as lengths along `wall`: in the middles of segments, away from corners.
fn places(wall: &Path, near: Coord) -> Vec<f64> {
    let middle = |(&curve, start): (&Curve, &f64)| (start + curve.length() / 2.0, curve);
    let mut middles: Vec<(f64, Curve)> =
        wall.curves().iter().zip(wall.starts()).map(middle).collect();
    middles.sort_by(|a, b| a.1.middle().distance(near).total_cmp(&b.1.middle().distance(near)));
    let nearest = PLACES.min(middles.len());
    middles[nearest..].sort_by(|a, b| b.1.length().total_cmp(&a.1.length()));
    middles.into_iter().take(2 * PLACES).map(|(along, _)| along).collect()
}

fn overlap(wall: &Path, cut: &CutParameters) -> f64 {
    (OVERLAP * cut.radius()).min(wall.length() / 4.0)
}

/// Once round `wall` from `along`, and `further`.
fn lap(wall: &Path, along: f64, further: f64) -> impl Iterator<Item = Curve> {
    wall.between(along, along + wall.length() + further)
}

/// The quarter circles that run into `wall` at `along` and out of it past there, if their whole
/// circles fit in `centres`.
fn leads(
    wall: &Path,
    along: f64,
    radius: f64,
    centres: &CentreRegion,
    cut: &CutParameters,
) -> Option<[Curve; 2]> {
    let sense = cut.direction.sense();
    let touch = |along: f64| {
        let curve = wall.between(0.0, along).last()?;
        let (place, ahead) = (curve.end(), curve.tangent(curve.end()) * radius);
        let centre = place + ahead.left() * sense;
        (centres.clearance(centre) >= radius - centres.arc_tolerance())
            .then_some((place, centre, ahead))
    };
    let (first, centre, ahead) = touch(along)?;
    let lead_in = Curve::arc(centre - ahead, first, sense * FRAC_PI_2);
    let (last, centre, ahead) = touch((along + overlap(wall, cut)) % wall.length())?;
    Some([lead_in, Curve::arc(last, centre + ahead, sense * FRAC_PI_2)])
}
