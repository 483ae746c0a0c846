//! The last lap along each wall.

use std::f64::consts::FRAC_PI_2;

use nc_path::Role;
use spline_eqd::{Curve, Vector};

use super::stations::{Station, Stations};
use super::track::Track;
use super::walls::Walls;

/// A lead is worth a detour of this many times its radius, since a wide one marks the wall less.
const WIDE_LEAD: f64 = 100.0;

/// A pass along a wall, between two stations.
struct Lap {
    from: Station,
    to: Station,
    length: f64,
}

/// Cuts the walls, the nearest first. Each is met and left on a tangent where a loop fits.
///
/// Stock no thicker than `spared` is left. After an earlier cutter, that is most of each wall.
pub(super) fn cut_laps(track: &mut Track, walls: &Walls, stations: &Stations, spared: Option<f64>) {
    let has_stock = |track: &Track, curve: &Curve| {
        spared.is_none_or(|spared| {
            !track.stock.is_clear(curve, track.bound.radius - spared, track.bound.film)
        })
    };
    // A whole lap may start at any of several stations, and is listed once for each.
    let (mut choices, mut count) = (Vec::new(), 0);
    for wall in 0..walls.loops.len() {
        for laps in choices_on(wall, walls, stations, |curve| has_stock(track, curve)) {
            choices.extend(laps.into_iter().map(|lap| (count, lap)));
            count += 1;
        }
    }
    loop {
        let here = track.pose.place();
        let cost = |lap: &Lap| {
            lap.from.point.distance(here) - spared.map_or(WIDE_LEAD * lap.from.lead_radius, |_| 0.0)
        };
        let best = choices.iter().min_by(|a, b| cost(&a.1).total_cmp(&cost(&b.1)));
        let Some(&(number, Lap { from, to, length })) = best else { break };
        choices.retain(|&(other, _)| other != number);
        let lead_in = from.against_wall();
        track.go_to(lead_in.circle, Some(lead_in.heading));
        track.slot_along(
            walls.loops[from.wall].between(from.along, from.along + length),
            Role::Wall,
        );
        track.pose = to.against_wall();
        if choices.is_empty() {
            track.go_round(FRAC_PI_2);
        }
    }
    // A wall that is all slot has no station, and no room for a lead.
    for (wall, path) in walls.loops.iter().enumerate() {
        if stations.by_wall[wall].is_empty()
            && path.curves().iter().any(|curve| has_stock(track, curve))
        {
            let along = path.project(track.pose.place());
            track.slot_to(walls.point_and_normal(wall, along).0);
            track.slot_along(path.between(along, along + path.length()), Role::Wall);
        }
    }
}

/// For each stretch of a wall that has stock on it, the laps of which any one will cut it.
fn choices_on(
    wall: usize,
    walls: &Walls,
    stations: &Stations,
    has_stock: impl Fn(&Curve) -> bool,
) -> Vec<Vec<Lap>> {
    let (path, range) = (&walls.loops[wall], stations.by_wall[wall].clone());
    let lap = |from: usize, to: usize| {
        let (from, to) = (stations.all[from], stations.all[to]);
        Lap { from, to, length: path.length() - (from.along - to.along).rem_euclid(path.length()) }
    };
    let is_uncut = |index: usize| {
        let Lap { from, length, .. } = lap(index, stations.next(index, 1.0));
        path.between(from.along, from.along + length).any(|curve| has_stock(&curve))
    };
    let uncut: Vec<bool> = range.clone().map(is_uncut).collect();
    // One more step at each end takes the thin edge of the stock, and gives the lead a clean start.
    let is_needed = |index: usize| {
        [stations.next(index, -1.0), index, stations.next(index, 1.0)]
            .iter()
            .any(|i| uncut[i - range.start])
    };
    let Some(rest) = range.clone().find(|&index| !is_needed(index)) else {
        let starts = range.clone().filter(|&index| stations.has_lead_in(index));
        return vec![starts.map(|index| lap(index, index)).collect()];
    };
    // Starting where nothing is needed keeps a stretch from being cut in two at the loop's start.
    let round: Vec<usize> = stations.onward(rest, 1.0).collect();
    let runs =
        round.chunk_by(|&a, &b| is_needed(a) == is_needed(b)).filter(|run| is_needed(run[0]));
    runs.map(|run| vec![lap(run[0], stations.next(run[run.len() - 1], 1.0))]).collect()
}
