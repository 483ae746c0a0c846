//! Finds the tabs that a profile has left, and those that it should have.
//!
//! Just under the tabs' top, a kerf is clear but for them. So what stands in it there are the tabs.

use std::f64::consts::PI;

use geo::{BooleanOps, BoundingRect, ConvexHull, Euclidean, Length};
use geo_types::{Coord, LineString, MultiPolygon, Polygon, Rect};

use super::feature::{Feature, Places, Shape, Tabs};
use super::polygons::band;
use super::shapes::{contours, kerf_width};
use crate::fault::{Fault, FaultKind};
use crate::floor::Floor;
use crate::geometry::{Curve, grown, norm, overlap, square_about};
use crate::history::History;
use crate::progress::Progress;
use crate::remnant::{self, Remnant};

/// A tab has at least this share of the area width × kerf. It has less than all of it inside a curve,
/// where the kerf is shorter than the contour.
const LEAST_SHARE: f64 = 0.75;

/// The round cutter leaves 0.21 kerf² more than that, in two cusps. Asking for this much of it tells
/// even the narrowest tab from one that is cut through, whose cusps have 0.11 kerf² each.
const CUSPS: f64 = 0.15;

/// Round a tab and its ramps, stock may stand for this many cutter diameters more. The tab may reach
/// across the kerf of a neighbouring part too.
const ZONE_MARGIN: f64 = 2.0;

/// The slug of a cut-out is found to this share of the cutter's diameter, and a thinner one needs no tab.
const SLUG_PRECISION: f64 = 0.1;

/// The place round a tab where stock may stand, up to the tab's top.
#[derive(Clone, Copy)]
pub(super) struct Zone {
    pub(super) centre: Coord,
    pub(super) radius: f64,
    /// The height of the tab's top.
    pub(super) top: f64,
}

impl Zone {
    pub(super) fn holds(&self, place: Coord) -> bool {
        norm(place - self.centre) <= self.radius
    }
}

/// The zones of the tabs, and a fault for each that is missing. `kerf` lies just under their `top`.
pub(super) fn find(
    feature: &Feature,
    tabs: &Tabs,
    top: f64,
    kerf: &Floor<'_>,
    history: &History<'_>,
) -> (Vec<Zone>, Vec<Fault>) {
    let across = (kerf_width(feature) - 2.0 * kerf.fringe()).max(0.0);
    let least = LEAST_SHARE * tabs.width * across + CUSPS * across * across;
    let mut standing = remnant::gathered(&kerf.leftovers(history, &Progress::new(&|_| {})).missed);
    standing.retain(|(remnant, _)| remnant.area >= least);
    standing.sort_by(|a, b| b.0.area.total_cmp(&a.0.area));

    let fault = |place: Coord, missing: usize| {
        let (kind, size) = (FaultKind::Tab, missing as f64);
        Fault { kind, place, z: top, size, move_index: None, operation: None }
    };
    let (centres, mut faults): (Vec<Coord>, Vec<Fault>) = match &tabs.places {
        Places::Given(places) => {
            let stands = |place: Coord| {
                let near = |&rect: &Rect| overlap(rect, square_about(place, feature.radius()));
                standing.iter().any(|(whole, boxes)| near(&whole.bounds) && boxes.iter().any(near))
            };
            (places.clone(), places.iter().filter(|&&p| !stands(p)).map(|&p| fault(p, 1)).collect())
        }
        &Places::Count(count) => {
            let contours = contours(feature);
            // Any tabs beyond the number asked for get no zone, and are then found as stock that is
            // left.
            standing.truncate(count.saturating_mul(contours.0.len()));
            let short = contours.iter().filter_map(|contour| {
                let found = count_on(contour, &standing, feature);
                // The slug is costly to find, and mostly there is no need to.
                let needed =
                    if found < count { count.min(room_on(contour, feature, tabs)) } else { 0 };
                (found < needed).then(|| fault(contour.0[0], needed - found))
            });
            (standing.iter().map(|(whole, _)| whole.bounds.center()).collect(), short.collect())
        }
    };
    kerf.name_nearest_moves(&mut faults, history);
    let radius = tabs.width / 2.0 + tabs.ramp_length + ZONE_MARGIN * feature.diameter;
    (centres.into_iter().map(|centre| Zone { centre, radius, top }).collect(), faults)
}

/// How many of the `standing` tabs touch `contour`.
fn count_on(contour: &LineString, standing: &[(Remnant, Vec<Rect>)], feature: &Feature) -> usize {
    let reach = feature.radius() + feature.wall_stock;
    let edges = || contour.lines().map(|line| Curve::line(line.start, line.end));
    let Some(bounds) = contour.bounding_rect() else { return 0 };
    let bounds = grown(bounds, reach);
    let touches = |whole: &Remnant| {
        overlap(bounds, whole.bounds) && edges().any(|e| e.may_reach(whole.bounds, reach))
    };
    standing.iter().filter(|(whole, _)| touches(whole)).count()
}

/// How many tabs surely fit along `contour`, with room for the cutter to come down between them.
fn room_on(contour: &LineString, feature: &Feature, tabs: &Tabs) -> usize {
    let filled = MultiPolygon::from(Polygon::new(contour.clone(), vec![]));
    let is_outline_of = |region: &MultiPolygon| region.iter().any(|p| p.exterior() == contour);
    let is_cut_out = match &feature.shape {
        Shape::Outside(parts) => !is_outline_of(parts),
        Shape::Inside(region) | Shape::Pocket(region) => is_outline_of(region),
        Shape::Along(_) | Shape::Hole(_) => {
            return fitting(Euclidean.length(contour), feature, tabs);
        }
    };
    let precision = SLUG_PRECISION * feature.diameter;
    let kerf = || {
        band(&contour.clone().into(), feature.diameter + feature.wall_stock + precision, precision)
    };
    let held = if is_cut_out { filled.difference(&kerf()) } else { filled };
    // The cutter's way round a piece is no shorter than its way round the piece's hull.
    let way_round =
        |piece: &Polygon| Euclidean.length(piece.convex_hull().exterior()) + PI * feature.diameter;
    held.iter().map(|piece| fitting(way_round(piece), feature, tabs)).max().unwrap_or(0)
}

fn fitting(length: f64, feature: &Feature, tabs: &Tabs) -> usize {
    (length / (tabs.width + 2.0 * tabs.ramp_length + 2.0 * feature.diameter)) as usize
}
