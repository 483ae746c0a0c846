//! The arcs by which a wall is met and left on a tangent, so that no mark shows where.
//!
//! ```text
//!    lead-in  \           /  lead-out
//!              `-._   _.-'
//!    ==============+==============>  the wall's loop
//! ```

use std::f64::consts::FRAC_PI_3;

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Path, Vector};

use crate::model::{CutParameters, PathSegment};
use cutter_space::CentreRegion;
use nc_path::Role;

/// The radii of lead to try, in spacings.
const RADII: [f64; 4] = [0.7, 0.4, 0.2, 0.1];
/// How far along the wall a lap may start from where the cutter comes to it, in spacings. Ahead is
/// better than behind, since the cutter is going that way.
const SHIFTS: [f64; 8] = [1.2, 0.6, 2.0, 0.0, 3.0, -0.8, 4.5, -2.0];
/// A lead turns through this angle.
const SWEEP: f64 = FRAC_PI_3;

/// Leads onto and off the loops of one area.
#[derive(Clone, Copy)]
pub(crate) struct Leads<'a> {
    pub(crate) centres: &'a CentreRegion,
    pub(crate) cut: &'a CutParameters,
}

impl Leads<'_> {
    /// Where to start the lap of `wall`, near the length `along` it, so that leads have room.
    pub(crate) fn lap_start(&self, wall: &Path, along: f64) -> f64 {
        // The size of the leads matters more than the place, so every shift is tried with the
        // largest radius before any is tried with the next.
        let trials =
            RADII.iter().flat_map(|radius| SHIFTS.iter().map(move |shift| (radius, shift)));
        let mut trials = trials.map(|(&radius, shift)| (radius, along + shift * self.cut.spacing));
        let roomy = trials.find(|&(radius, start)| {
            let touch = wall.point_at(start).zip(wall.tangent_at(start));
            touch.is_some_and(|(place, heading)| self.centre(place, heading, radius).is_some())
        });
        roomy.map_or(along, |(_, start)| start.rem_euclid(wall.length()))
    }

    /// `stretch`, which runs along a wall, between its leads, as far as those fit.
    pub(crate) fn added_to(&self, stretch: Vec<PathSegment>) -> Vec<PathSegment> {
        let (Some(first), Some(last)) = (stretch.first(), stretch.last()) else { return stretch };
        // Both arcs are drawn away from the wall. The lead-in is drawn backward, and then reversed.
        let lead_in = self.arc(first.curve.start(), first.curve.start_tangent(), -SWEEP);
        let lead_out = self.arc(last.curve.end(), last.curve.end_tangent(), SWEEP);
        let lead = |arc| PathSegment::new(arc, Role::Link);
        let lead_in = lead_in.map(|arc| lead(arc.reversed()));
        lead_in.into_iter().chain(stretch).chain(lead_out.map(lead)).collect()
    }

    /// From `place` on the wall, forward or backward through `sweep` on the largest circle that fits.
    fn arc(&self, place: Coord, heading: Coord, sweep: f64) -> Option<Curve> {
        let centre = RADII.iter().find_map(|&radius| self.centre(place, heading, radius))?;
        let sweep = sweep * self.cut.direction.sense();
        Some(Curve::arc(place, centre + (place - centre).rotated(sweep), sweep))
    }

    /// The centre of the circle that touches the wall at `place`, if all of it is in the area.
    fn centre(&self, place: Coord, heading: Coord, spacings: f64) -> Option<Coord> {
        let radius = spacings * self.cut.spacing;
        // In climb milling the wall is on the right, and so the free side is the left. In
        // conventional milling the sense is negative, which swaps the sides.
        let centre = place + heading.left() * (self.cut.direction.sense() * radius);
        (self.centres.clearance(centre) >= radius - self.centres.arc_tolerance()).then_some(centre)
    }
}
