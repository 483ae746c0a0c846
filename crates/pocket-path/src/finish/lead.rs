//! The arcs on which the cutter meets a wall and leaves it, so that it never stops on the wall.

use cutter_space::CentreRegion;
use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Path, Vector};

use crate::model::CutParameters;

/// The shape of a lead.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub(super) radius: f64,
    /// The angle that it turns through, in radians.
    pub(super) sweep: f64,
}

impl Lead {
    /// The arc that runs into `wall` at `along`, if its whole circle fits in `area`.
    pub(super) fn arriving(
        self,
        wall: &Path,
        along: f64,
        area: &CentreRegion,
        cut: &CutParameters,
    ) -> Option<Curve> {
        let (place, centre) = self.circle(wall, along, area, cut)?;
        let sweep = self.sweep * cut.direction.sense();
        Some(Curve::arc(centre + (place - centre).rotated(-sweep), place, sweep))
    }

    /// The arc that runs out of `wall` at `along`, if its whole circle fits in `area`.
    pub(super) fn leaving(
        self,
        wall: &Path,
        along: f64,
        area: &CentreRegion,
        cut: &CutParameters,
    ) -> Option<Curve> {
        let (place, centre) = self.circle(wall, along, area, cut)?;
        let sweep = self.sweep * cut.direction.sense();
        Some(Curve::arc(place, centre + (place - centre).rotated(sweep), sweep))
    }

    /// The point of `wall` at `along`, and the centre of the circle that touches it there.
    fn circle(
        self,
        wall: &Path,
        along: f64,
        area: &CentreRegion,
        cut: &CutParameters,
    ) -> Option<(Coord, Coord)> {
        let place = wall.point_at(along)?;
        let centre = place + wall.tangent_at(along)?.left() * (self.radius * cut.direction.sense());
        (area.clearance(centre) >= self.radius - area.arc_tolerance()).then_some((place, centre))
    }
}
