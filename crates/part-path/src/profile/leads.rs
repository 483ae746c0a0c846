//! Where a profile starts, and the arcs on which it meets and leaves its wall.

use std::f64::consts::FRAC_PI_2;

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, CurveIndex, Path, Vector};

use crate::regions::{closest_point, distance_to, tangent_arc};
use crate::tabs::Tab;
use crate::tabs::placement::turning;

/// A start is sought at this many places round a path.
const START_PLACES: usize = 96;

/// A radian of turning near the start counts as this many cutter radii of travel to it. A mark on
/// a straight wall is easier to dress than one in a corner.
const TURNING_COST: f64 = 4.0;

/// The sizes of lead to try, as shares of the largest.
const LEAD_SIZES: [f64; 3] = [1.0, 0.5, 0.2];

/// A lead is tested against the walls at this many places.
const LEAD_SAMPLES: usize = 12;

/// Where a lead lies.
#[derive(Clone, Copy)]
pub(super) enum LeadStyle<'a> {
    /// There are no leads.
    None,
    /// Quarters of a circle in the waste, of at most this radius. The whole circle must fit.
    IntoWaste(f64),
    /// On the roughing path, which is this far to the side, so that the lead stays in the kerf.
    InKerf(f64, &'a CurveIndex),
}

/// The start of a closed path, and its leads if they fit.
pub(super) struct Start {
    pub(super) along: f64,
    pub(super) leads: Option<[Curve; 2]>,
}

/// What a start and its leads must keep clear of.
pub(super) struct Obstacles<'a> {
    pub(super) walls: &'a CurveIndex,
    /// How near to a wall the cutter's centre may come.
    pub(super) clearance: f64,
    pub(super) tabs: &'a [&'a Tab],
    /// How near to a tab it may come, the tab's ramp aside.
    pub(super) tab_clearance: f64,
    pub(super) radius: f64,
    /// 1 if the waste is on the left of the path, and −1 if it is on the right.
    pub(super) waste_side: f64,
}

/// The whole circle of which `lead` is the first quarter.
pub(super) fn circle_of(lead: &Curve) -> [Curve; 2] {
    let opposite = lead.centre().map_or(lead.start(), |centre| centre * 2.0 - lead.start());
    let half_turn = 2.0 * lead.sweep();
    [Curve::arc(lead.start(), opposite, half_turn), Curve::arc(opposite, lead.start(), half_turn)]
}

impl Obstacles<'_> {
    /// The start nearest to `near` that is off corners and tabs, and has room for leads. The cutter
    /// will leave the path `run_out` beyond it.
    pub(super) fn start(&self, path: &Path, near: Coord, run_out: f64, style: LeadStyle) -> Start {
        let place = |along: f64| path.point_at(along).unwrap_or(near);
        let cost = |along: f64| {
            let turning = [along, along + run_out].map(|end| turning(path, end, self.radius));
            place(along).distance(near) + TURNING_COST * self.radius * (turning[0] + turning[1])
        };
        let places = (0..START_PLACES).map(|i| path.length() * i as f64 / START_PLACES as f64);
        let mut places: Vec<(f64, f64)> = places.map(|along| (cost(along), along)).collect();
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut places = places.into_iter().map(|(_, along)| along);

        let led = LEAD_SIZES.into_iter().find_map(|size| {
            places.clone().find_map(|along| {
                let lead_in = self.lead(path, along, -size, style)?.reversed();
                let lead_out = self.lead(path, along + run_out, size, style)?;
                Some(Start { along, leads: Some([lead_in, lead_out]) })
            })
        });
        led.unwrap_or_else(|| {
            let first = places.clone().next().unwrap_or_default();
            let along = places.find(|&along| self.is_off_tabs(place(along))).unwrap_or(first);
            Start { along, leads: None }
        })
    }

    /// The arc that leaves `path` on a tangent at a length along it, if it is clear of everything.
    /// It goes backward if `size` is negative.
    fn lead(&self, path: &Path, along: f64, size: f64, style: LeadStyle) -> Option<Curve> {
        let (place, tangent) = (path.point_at(along)?, path.tangent_at(along)?);
        let (ahead, aside) = (tangent * size.signum(), tangent.left() * self.waste_side);
        match style {
            LeadStyle::None => None,
            LeadStyle::IntoWaste(radius) => {
                let end = place + (ahead + aside) * (radius * size.abs());
                let lead = Curve::arc(place, end, FRAC_PI_2 * self.waste_side * size.signum());
                circle_of(&lead).iter().all(|half| self.is_clear(half)).then_some(lead)
            }
            LeadStyle::InKerf(distance, roughed) => {
                // The wall may curve, so the far end is measured from further along it.
                let length = (2.0 * distance).max(self.radius) * size.abs();
                let further = along + length * size.signum();
                let aside = path.tangent_at(further)?.left() * self.waste_side;
                let wanted = path.point_at(further)? + aside * distance;
                let end = closest_point(roughed, wanted)
                    .filter(|end| end.distance(wanted) < length / 4.0)?;
                tangent_arc(place, ahead, end).filter(|lead| self.is_clear(lead))
            }
        }
    }

    fn is_clear(&self, lead: &Curve) -> bool {
        (0..=LEAD_SAMPLES).all(|i| {
            let place = lead.point_at(lead.length() * i as f64 / LEAD_SAMPLES as f64);
            distance_to(self.walls, place) >= self.clearance && self.is_off_tabs(place)
        })
    }

    pub(super) fn is_off_tabs(&self, place: Coord) -> bool {
        self.tabs.iter().all(|tab| tab.distance(place) > self.tab_clearance + tab.ramp_length())
    }
}
