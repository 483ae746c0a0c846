//! The last lap along each wall.

use std::f64::consts::FRAC_PI_2;

use nc_path::Role;
use spline_eqd::Vector;

use super::circle::{Circle, Pose};
use super::stations::Stations;
use super::track::Track;
use super::walls::Walls;

/// A lead is worth a detour of this many times its radius, since a wide one marks the wall less.
const WIDE_LEAD: f64 = 100.0;

/// Cuts every wall in one lap, the nearest first. Each is met and left on a tangent where a loop fits.
pub(super) fn cut_laps(track: &mut Track, walls: &Walls, stations: &Stations) {
    let mut leads: Vec<usize> =
        (0..stations.all.len()).filter(|&index| stations.has_lead_in(index)).collect();
    loop {
        let here = track.pose.place();
        let cost = |index: usize| {
            let station = &stations.all[index];
            station.point.distance(here) - WIDE_LEAD * station.circle.radius
        };
        let Some(&best) = leads.iter().min_by(|&&a, &&b| cost(a).total_cmp(&cost(b))) else {
            break;
        };
        let station = stations.all[best];
        leads.retain(|&index| stations.all[index].wall != station.wall);
        let heading = station.circle.heading_at(-station.normal);
        let circle = Circle::through(station.point, heading, station.circle.radius, walls.sense);
        track.go_to(circle, Some(heading));
        cut_lap(track, walls, station.wall, station.along);
        track.pose = Pose { circle, heading };
        if leads.is_empty() {
            track.go_round(FRAC_PI_2);
        }
    }
    for wall in (0..walls.loops.len()).filter(|&wall| stations.by_wall[wall].is_empty()) {
        let along = walls.loops[wall].project(track.pose.place());
        track.slot_to(walls.point_and_normal(wall, along).0);
        cut_lap(track, walls, wall, along);
    }
}

fn cut_lap(track: &mut Track, walls: &Walls, wall: usize, along: f64) {
    let path = &walls.loops[wall];
    track.slot_along(path.between(along, along + path.length()), Role::Wall);
}
