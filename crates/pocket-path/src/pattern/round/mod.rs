//! Round pockets: a helix at the centre, a spiral outward, and one lap of the wall. A hole only a
//! little wider than the cutter has just the lap, which is also its helix.

mod spiral;

use std::f64::consts::PI;

use cutter_space::CentreRegion;
use geo::Centroid;
use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, Path, Vector};

use self::spiral::{circle, spiral};
use super::interface::{Clearing, Request};
use crate::error::Error;
use crate::model::centres::{link, walls};
use crate::model::{LevelPath, Load, PathSegment, segment};
use crate::motion::EntryKind;
use crate::options::{Entry, Pattern};
use crate::refine::{assign_feeds, smooth_corners};
use crate::route::Leads;

/// An area is round if its distance from its centre varies by at most this many spacings, so that
/// a circle drawn as a polygon counts.
const ROUNDNESS: f64 = 0.1;
/// The helix has at most this share of the swath's half width as its radius, and so leaves no stud.
const HELIX_RADIUS: f64 = 0.8;
/// A hole is bored by a helix along its wall up to this share, where that saves the spiral.
const HOLE_RADIUS: f64 = 0.95;
/// After a plunge the spiral starts this near to the centre, as a share of the spacing.
const PLUNGE_RADIUS: f64 = 0.3;
/// A lead starts on the wall's loop, which may have used nearly all of the tolerance. Its test
/// resolves this share of that.
const LEAD_RESOLUTION: f64 = 0.01;

/// The two circles between which an area's boundary lies.
#[derive(Clone, Copy)]
struct Round {
    centre: Coord,
    inner: f64,
    outer: f64,
}

/// Whether the area is a small hole, which every pattern would cut in the same way.
pub(super) fn is_hole(request: &Request) -> bool {
    Round::of(request).is_some_and(|round| round.is_hole(request))
}

/// Whether the area is a small hole or a round pocket, and may be entered where that suits.
pub(super) fn is_round(request: &Request) -> bool {
    Round::of(request).is_some()
}

pub(super) fn plan(request: &Request) -> Result<Option<Clearing>, Error> {
    let Some(round) = Round::of(request) else { return Ok(None) };
    let path = if round.is_hole(request) { round.hole(request)? } else { round.pocket(request)? };
    Ok(Some(Clearing::new(Pattern::Rings, path)))
}

impl Round {
    fn of(&Request { centres, cut, start, .. }: &Request) -> Option<Self> {
        // This pattern starts near the centre, which a fixed start or an island rules out.
        if start.is_some() || centres.region().island_count() > 0 {
            return None;
        }
        let centre = centres.polygon().centroid()?.0;
        let distances = centres.polygon().exterior().coords().map(|point| point.distance(centre));
        let (inner, outer) = (centres.clearance(centre), distances.fold(0.0, f64::max));
        (inner > 0.0 && outer - inner <= ROUNDNESS * cut.spacing).then_some(Self {
            centre,
            inner,
            outer,
        })
    }

    fn is_hole(&self, request: &Request) -> bool {
        self.outer <= HOLE_RADIUS * request.cut.swath / 2.0 && !plunges(request)
    }

    /// The loop along the wall: a true circle if that is within the tolerance, or else as drawn.
    fn wall(&self, request: &Request) -> Result<Path, Error> {
        let Request { centres, cut, .. } = *request;
        if self.outer - self.inner > 2.0 * centres.arc_tolerance() {
            return Ok(walls(centres, cut.direction)?.swap_remove(0));
        }
        let radius = (self.inner + self.outer) / 2.0;
        Ok(circle(self.centre, Coord { x: radius, y: 0.0 }, cut.direction).into_iter().collect())
    }

    /// The wall's loop, and half a turn to the centre, so that the cutter lifts clear of the wall.
    fn hole(&self, request: &Request) -> Result<LevelPath, Error> {
        let wall = self.wall(request)?;
        let mut path = segment::labelled(wall.curves().iter().copied(), Role::Wall);
        let lead_out =
            Curve::arc(wall.curves()[0].start(), self.centre, request.cut.direction.sense() * PI);
        let lead_out = Some(lead_out).filter(|lead| stays_in(request.centres, lead));
        path.extend(lead_out.map(|lead| PathSegment::new(lead, Role::Link)));
        // The level turn takes the wedge that the helix leaves, which is as wide as the cutter.
        Ok(path.into_iter().map(|segment| segment.with_load(Load::FullWidth)).collect())
    }

    /// A spiral outward from near the centre, and then one lap of the wall between its leads.
    fn pocket(&self, request: &Request) -> Result<LevelPath, Error> {
        let Request { centres, cut, .. } = *request;
        let has_helix = !plunges(request);
        let first =
            if has_helix { HELIX_RADIUS * cut.swath / 2.0 } else { PLUNGE_RADIUS * cut.spacing };
        let mut path = spiral(self.centre, first, [self.inner, self.outer], cut);
        if has_helix {
            // The first two half circles make a closed loop. With this role it becomes the helix.
            path.iter_mut().take(2).for_each(|half| half.role = Role::Entry);
        }

        let (wall, leads) = (self.wall(request)?, Leads { centres, cut });
        let at = path.last().map_or(self.centre, |last| last.curve.end());
        let start = leads.lap_start(&wall, wall.project(at));
        let lap = leads
            .added_to(segment::labelled(wall.between(start, start + wall.length()), Role::Wall));
        path.extend(
            lap.first().into_iter().flat_map(|first| link(centres, at, first.curve.start())),
        );
        path.extend(lap);
        Ok(assign_feeds(&smooth_corners(path, centres, cut), cut))
    }
}

/// Whether the cutter goes straight down: by choice, or because there is no stock below the start.
fn plunges(request: &Request) -> bool {
    request.cut.descent.entry == Entry::Plunge || request.entry != EntryKind::Stock
}

/// Whether `curve` comes no nearer to a wall than the wall's own loop may.
fn stays_in(centres: &CentreRegion, curve: &Curve) -> bool {
    centres.holds(curve, -centres.arc_tolerance(), LEAD_RESOLUTION * centres.arc_tolerance())
}
