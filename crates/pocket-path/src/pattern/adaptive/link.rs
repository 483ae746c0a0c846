//! The way from the end of one pass to the circle on which the next one starts.
//!
//! A link is a belt round a few circles: it leaves the first on a tangent, and joins the last on one.

use std::f64::consts::{PI, TAU};

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Vector};
use stock_model::Stock;

use super::bound::Bound;
use super::circle::{Circle, Pose};
use super::load::{self, Contact};
use super::roadmap::{ClearDisc, Roadmap};
use super::walls::Walls;

/// The cost of a millimetre over cleared floor, where one in the cut costs 1.
const IDLE_COST: f64 = 0.35;
/// The cost of a millimetre over the bound or against the chosen direction. Almost any detour is better.
const FORBIDDEN_COST: f64 = 1000.0;
/// Stock that leans this many radians to the wrong side is cut against the chosen direction.
const WRONG_SIDE: f64 = 0.15;
/// The direct link is taken without looking further if it cuts for less than this many cutter radii.
const SHORT_CUT: f64 = 0.2;
/// A detour keeps this many cutter radii to the cleared side of the direct link.
const DETOURS: [f64; 2] = [0.15, 0.6];
/// The number of directions in which an extra circle is tried.
const DIRECTIONS: u32 = 8;
/// The radii with which a link's corner is rounded, as shares of the cutter's: the first that is clear.
const FILLET_RADII: [f64; 5] = [3.0, 1.0, 0.4, 0.15, 0.05];

/// A link, and the cutter's heading as it joins the last circle.
pub(super) struct Link {
    pub(super) curves: Vec<Curve>,
    pub(super) heading: Coord,
    cost: f64,
    /// The part of the cost that is for cutting between the two circles.
    cutting: f64,
}

/// Finds links.
pub(super) struct Linker<'a> {
    pub(super) bound: Bound,
    pub(super) stock: &'a Stock,
    pub(super) walls: &'a Walls<'a>,
    pub(super) roadmap: &'a Roadmap,
    pub(super) from: Pose,
    pub(super) to: Circle,
    /// The heading on the last circle at which the next pass starts, if that is fixed.
    pub(super) goal: Option<Coord>,
}

impl Linker<'_> {
    /// The cheapest of the links that stay in the area, if any does.
    pub(super) fn best(&self) -> Option<Link> {
        let (from, to) = (self.from.circle, self.to);
        if from == to {
            return Some(Link {
                curves: Vec::new(),
                heading: self.from.heading,
                cost: 0.0,
                cutting: 0.0,
            });
        }
        // Candidates are tried from the cheapest to find to the dearest. Nearly all links are
        // direct.
        let is_good = |link: &Link| link.cutting < SHORT_CUT * self.bound.radius;
        let mut best = self.belt(&[]);
        if best.as_ref().is_some_and(is_good) {
            return best;
        }
        let cheaper = |a: &Link, b: &Link| a.cost.total_cmp(&b.cost);
        best = self
            .extra_circles()
            .iter()
            .filter_map(|&extra| self.belt(&[extra]))
            .chain(best)
            .min_by(cheaper);
        if best.as_ref().is_some_and(is_good) {
            return best;
        }
        self.by_roadmap().into_iter().chain(best).min_by(cheaper)
    }

    /// Circles of which one may make a link where there is no good tangent.
    fn extra_circles(&self) -> Vec<Circle> {
        let (from, to) = (self.from.circle, self.to);
        let directions =
            (0..DIRECTIONS).map(|i| Coord::heading(TAU * f64::from(i) / f64::from(DIRECTIONS)));
        let apart = from.centre.distance(to.centre);
        if from.sense != to.sense && apart < 2.0 * (from.radius + to.radius) {
            // A figure of eight changes the sense of turning.
            let beside = |outward| Circle {
                centre: to.centre + outward * (from.radius + to.radius),
                ..from
            };
            return directions.map(beside).collect();
        }
        // Nested circles have no common tangent, and are joined by a circle that touches both.
        if from.is_nested_with(&to) {
            return directions.filter_map(|outward| to.bridge_to(&from, outward)).collect();
        }
        // A link along a wall would clip the cusps between passes, and so could not run fast.
        let across = (to.centre - from.centre).unit().left() * from.sense;
        let detour = |share: f64| {
            let shift = share * self.bound.radius - from.radius.min(to.radius);
            Circle { centre: (from.centre + to.centre) / 2.0 + across * shift, radius: 0.0, ..from }
        };
        DETOURS.map(detour).into()
    }

    /// The link over places that were cleared earlier, pulled straight wherever it can be.
    fn by_roadmap(&self) -> Option<Link> {
        let (from, to) = (self.from.circle, self.to);
        let guard =
            |c: Circle| ClearDisc { centre: c.centre, radius: self.bound.guard_radius(c.radius) };
        let route = self.roadmap.route(guard(from), guard(to))?;
        // No tangent leads to a corner that lies in one of the two circles.
        let is_outside =
            |place: &Coord| [from, to].iter().all(|c| c.centre.distance(*place) > 1.5 * c.radius);
        let corners = route.into_iter().filter(is_outside).map(|centre| Circle {
            centre,
            radius: 0.0,
            ..from
        });
        let stops: Vec<Circle> = [from].into_iter().chain(corners).chain([to]).collect();
        let sees = |a: usize, b: usize| {
            let line = stops[a]
                .tangent_to(&stops[b])
                .map(|h| Curve::line(stops[a].point(h), stops[b].point(h)));
            line.is_some_and(|line| match a == 0 || b + 1 == stops.len() {
                true => self.cutting_cost(&line).is_some_and(|cost| cost < self.bound.radius),
                false => self.is_clear(&line),
            })
        };
        let (mut kept, mut here) = (Vec::new(), 0);
        while here + 1 < stops.len() {
            // By doubling and then bisection, the farthest stop in sight.
            let (mut seen, mut hidden) = (here + 1, stops.len());
            while seen + 1 < hidden {
                let trial = (2 * seen - here + 2).min(seen.midpoint(hidden));
                *(if sees(here, trial) { &mut seen } else { &mut hidden }) = trial;
            }
            here = seen;
            kept.push(stops[here]);
        }
        kept.pop();
        self.belt(&kept)
    }

    /// The link round `between`. A circle of no radius is a corner, and is rounded if there is room.
    fn belt(&self, between: &[Circle]) -> Option<Link> {
        let (mut on, mut heading) = (self.from.circle, self.from.heading);
        let mut curves = Vec::new();
        let mut first_own = None;
        for next in between.iter().chain([&self.to]) {
            let leaving = on.tangent_to(next)?;
            curves.extend(on.arcs(heading, on.turn(heading, leaving)));
            first_own.get_or_insert(curves.len());
            let line = Curve::line(on.point(leaving), next.point(leaving));
            let is_corner = on.radius == 0.0 && curves.last().is_some_and(Curve::is_line);
            match curves.pop_if(|_| is_corner) {
                Some(before) => curves.extend(self.rounded(before, line)),
                None => curves.push(line),
            }
            (on, heading) = (*next, leaving);
        }
        // The first and the last circle can be cut within the bound, and need no measuring.
        let own = curves.iter().skip(first_own?);
        let cutting = own.map(|curve| self.cutting_cost(curve)).sum::<Option<f64>>()?;
        let onward = self.goal.map_or(0.0, |goal| on.turn(heading, goal) * on.radius);
        let length = curves.iter().map(Curve::length).sum::<f64>() + onward;
        Some(Link { curves, heading, cost: IDLE_COST * length + cutting, cutting })
    }

    /// Two lines, with a fillet between them if one is clear.
    fn rounded(&self, before: Curve, after: Curve) -> Vec<Curve> {
        let turn = before.end_tangent().turn_to(after.start_tangent());
        // Half of the second line is kept for the corner at its other end.
        let most = before.length().min(after.length() / 2.0);
        let fillets = FILLET_RADII.iter().map(|share| {
            let trim = (share * self.bound.radius * (turn.abs().min(PI) / 2.0).tan()).min(most);
            let (before, after) =
                (before.part(0.0, before.length() - trim), after.part(trim, after.length()));
            [before, Curve::arc(before.end(), after.start(), turn), after]
        });
        let mut clear = fillets.filter(|[_, fillet, _]| self.is_clear(fillet));
        clear.next().map_or(vec![before, after], Vec::from)
    }

    fn is_clear(&self, curve: &Curve) -> bool {
        self.stock.is_clear(curve, self.bound.radius, self.bound.film)
    }

    /// What it costs that `curve` meets stock. `None` if it leaves the area.
    fn cutting_cost(&self, curve: &Curve) -> Option<f64> {
        // No wall can be in the way where the cutter has been before.
        if self.is_clear(curve) {
            return Some(0.0);
        }
        let wrong_side = usize::from(self.to.sense < 0.0);
        let cost = |stretch: load::Stretch| {
            let is_reversed =
                stretch.lean[wrong_side] > WRONG_SIDE && self.from.circle.sense == self.to.sense;
            match stretch.contact {
                Contact::Air => 0.0,
                Contact::WithinBound if !is_reversed => stretch.curve.length(),
                Contact::WithinBound => stretch.curve.length() * FORBIDDEN_COST / 10.0,
                Contact::OverBound => stretch.curve.length() * FORBIDDEN_COST,
            }
        };
        (self.walls.hold(curve))
            .then(|| load::stretches(curve, self.stock, &self.bound).into_iter().map(cost).sum())
    }
}
