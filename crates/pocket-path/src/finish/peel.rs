//! Peels a corner in steps, along ever smaller circles that fit between its two walls.
//!
//! A cutter that simply followed the wall into a corner would be buried in it. Each circle instead
//! reaches only one step beyond an earlier one, and its arc starts and ends in the clear:
//!
//! ```text
//!     ________________________
//!    | 3 .-' _.-'   _.--'
//!    | .'2 .'    .-'          1, 2, 3: the arcs, in the order of cutting
//!    |/   / 1  .'
//!    |   /    /   the mouth: what the roughing cutter has cleared
//!    |  |    |
//! ```
//!
//! The circles are those of the medial axis. They are found by walking along the wall, and taking at
//! each place the largest circle that touches it there. That meets the branches of a forked corner
//! one after the other.
//!
//! All of this is about the cutter's centre: the walls here are its path along the real ones.

use std::f64::consts::{PI, TAU};

use geo::Vector2DOps;
use geo_types::{Coord, LineString};
use nc_path::Role;
use spline_eqd::{Curve, Path, Region, Vector};

use super::stretch::Stretch;
use super::widths::radial_depth;
use crate::error::Error;
use crate::model::segment::labelled;
use crate::model::{CutParameters, Load, PathSegment, least};

/// The circles keep at least this share of the cutter's radius from the wall, so that the pass along
/// the wall has an even strip to cut, and takes their marks off.
const THINNEST_SKIN: f64 = 0.06;
/// A circle below this share of the cutter's radius gains too little. The pass along the wall takes
/// the tip of the corner.
const SMALLEST_CIRCLE: f64 = 0.25;
/// An arc may engage this many radians more than a straight pass: 15°, which is not yet an overload.
const ENGAGEMENT_MARGIN: f64 = PI / 12.0;
/// The last circle in a corner is cut only if it takes this share of the radial depth.
const SHORTEST_STEP: f64 = 0.15;
/// The cutter goes down this share of its radius short of the first arc, clear of the stock.
const RUN_UP: f64 = 0.25;
/// The circles that are tried touch the wall this share of the radial depth apart.
const WALK_SHARE: f64 = 0.07;
/// A wall of more than this many of the roughing cutter's diameters is that of a channel, which is
/// cleared in half the time by passes along it. A corner of 15° is just within the limit.
const LONGEST_WALL: f64 = 6.0;
/// The search for a circle settles in two or three rounds, and is given up after this many.
const MOST_ROUNDS: usize = 12;
/// A circle counts as cleared by a polygon of this many sides within it.
const POLYGON_SIDES: u32 = 16;

#[derive(Clone, Copy)]
struct Circle {
    centre: Coord,
    radius: f64,
}

impl Circle {
    /// The point in it that is nearest to `place`.
    fn closest_point(&self, place: Coord) -> Coord {
        let outward = place - self.centre;
        self.centre + outward.unit() * outward.length().min(self.radius)
    }

    /// How far it reaches beyond `other`.
    fn step_from(&self, other: &Self) -> f64 {
        self.centre.distance(other.centre) + self.radius - other.radius
    }
}

/// A circle, as one step on from a circle that is cleared.
#[derive(Clone, Copy)]
struct Step {
    circle: Circle,
    /// The index of the cleared circle.
    parent: usize,
    depth: f64,
}

/// The circles that peel one corner.
pub(super) struct Peel {
    /// In the order of cutting. The first is the mouth, which is clear from the start.
    steps: Vec<Step>,
}

impl Peel {
    /// The circles for `stretch`, if it is a corner. They leave `allowance` on its walls. The
    /// roughing cutter's radius is larger than this one's by `room`.
    pub(super) fn new(
        stretch: &Stretch,
        room: f64,
        allowance: f64,
        cut: &CutParameters,
    ) -> Option<Self> {
        let wall = &stretch.path;
        if !stretch.is_dead_end(cut) || wall.length() > LONGEST_WALL * 2.0 * (cut.radius() + room) {
            return None;
        }
        let mouth = Circle { centre: stretch.mouths[0], radius: room };
        let mut peel = Self { steps: vec![Step { circle: mouth, parent: 0, depth: 0.0 }] };
        let skin = allowance.max(THINNEST_SKIN * cut.radius());
        let count = (wall.length() / (WALK_SHARE * radial_depth(cut))).ceil();
        // The circle before this one, which is cut as soon as the next would be too far on.
        let mut pending: Option<Step> = None;
        for i in 0..=count as usize {
            let along = wall.length() * i as f64 / count;
            let circle = medial_point(wall, along, room + skin, cut)
                // The clearance counts every wall, and so also an island that stands in the corner.
                .map(|centre| Circle { centre, radius: stretch.area.clearance(centre) - skin })
                .filter(|circle| circle.radius >= SMALLEST_CIRCLE * cut.radius());
            if let Some(last) = pending {
                let is_last_due = match circle {
                    Some(next) => peel.step_to(next).depth > deepest_step(next.radius, cut),
                    // The tip of the corner has been reached.
                    None => last.depth > SHORTEST_STEP * radial_depth(cut),
                };
                peel.steps.extend(is_last_due.then_some(last));
            }
            pending = circle.map(|circle| peel.step_to(circle));
            // A circle that is out of reach of the last one lies in a room beyond a neck.
            if pending.is_some_and(|s| s.depth > radial_depth(cut).min(2.0 * s.circle.radius)) {
                return None;
            }
            pending = pending.filter(|step| step.depth > cut.tolerance.whole());
        }
        Some(peel)
    }

    /// `circle`, as a step from the cleared circle that it reaches least far beyond.
    fn step_to(&self, circle: Circle) -> Step {
        let from = |(parent, step): (usize, &Step)| Step {
            circle,
            parent,
            depth: circle.step_from(&step.circle),
        };
        least(self.steps.iter().enumerate().map(from), |step| step.depth).unwrap_or(self.steps[0])
    }

    /// The arcs and the links between them. The path starts in the mouth, and ends at `exit` in the
    /// mouth, or else where it starts. It is empty if the corner is too shallow to need any.
    pub(super) fn path(
        &self,
        exit: Option<Coord>,
        cut: &CutParameters,
    ) -> Result<Vec<PathSegment>, Error> {
        let arcs = |step: &Step| arcs_beyond(&step.circle, &self.steps[step.parent].circle, cut);
        let Some(first) = self.steps.get(1) else { return Ok(Vec::new()) };
        let (mouth, edge) = (self.steps[0].circle, arcs(first)[0].start());
        let run_up = (RUN_UP * cut.radius()).min(mouth.radius);
        let start = edge + (mouth.centre - edge).unit() * run_up;

        let (mut path, mut at) = (Vec::new(), (start, 0));
        for (i, step) in self.steps.iter().enumerate().skip(1) {
            let arcs = arcs(step);
            path.extend(self.link(at, (arcs[0].start(), step.parent), cut)?);
            at = (arcs[arcs.len() - 1].end(), i);
            path.extend(labelled(arcs, Role::Row));
        }
        path.extend(self.link(at, (exit.unwrap_or(start), 0), cut)?);
        Ok(path)
    }

    /// The way between two points, each given with the index of a cleared circle that holds it.
    fn link(
        &self,
        (from, mut here): (Coord, usize),
        (to, mut there): (Coord, usize),
        cut: &CutParameters,
    ) -> Result<Vec<PathSegment>, Error> {
        let (mut corners, mut from_the_end) = (vec![from], vec![to]);
        // Both ends climb toward the mouth until they are in one circle, by way of points that lie in
        // both a circle and its parent. The end of an arc is such a point already.
        here = if here == there { here } else { self.steps[here].parent };
        while here != there {
            let (index, side) = if here > there {
                (&mut here, &mut corners)
            } else {
                (&mut there, &mut from_the_end)
            };
            let Step { circle, parent, .. } = self.steps[*index];
            side.push(self.steps[parent].circle.closest_point(circle.centre));
            *index = parent;
        }
        corners.extend(from_the_end.into_iter().rev());
        // Between straight walls those points lie on one line, which then takes one move.
        let link = Path::fit(&corners.into(), cut.tolerance.arcs()).map_err(Error::internal)?;
        let clear = |&curve| PathSegment::new(curve, Role::Link).with_load(Load::Clear);
        Ok(link.curves().iter().map(clear).collect())
    }

    /// The places that the arcs clear for the cutter's centre, a region for each arc.
    pub(super) fn cleared(&self) -> impl Iterator<Item = Result<Region, Error>> {
        self.steps[1..].iter().map(|&Step { circle: Circle { centre, radius }, .. }| {
            let angles = (0..POLYGON_SIDES).map(|i| TAU * f64::from(i) / f64::from(POLYGON_SIDES));
            let ring: LineString = angles.map(|a| centre + Coord::heading(a) * radius).collect();
            Region::from_rings([ring]).map_err(Error::internal)
        })
    }
}

/// The centre of the largest circle that touches `wall` at `along` and crosses it nowhere, if that
/// is smaller than `largest` and touches the wall again farther on. The walk along the wall meets
/// each circle twice, and so this gives it only on the way in.
fn medial_point(wall: &Path, along: f64, largest: f64, cut: &CutParameters) -> Option<Coord> {
    let place = wall.point_at(along)?;
    let inward = wall.tangent_at(along)?.left() * cut.direction.sense();
    let (mut radius, mut other_contact) = (largest, along);
    for _ in 0..MOST_ROUNDS {
        let centre = place + inward * radius;
        let deepest = wall.project(centre);
        let chord = wall.point_at(deepest)? - place;
        let rise = chord.dot_product(inward);
        if (place + chord).distance(centre) >= radius - cut.tolerance.whole() || rise <= 0.0 {
            break;
        }
        // The circle shrinks until it passes through the point of the wall that was deepest in it.
        (radius, other_contact) = (chord.magnitude_squared() / (2.0 * rise), deepest);
    }
    (other_contact > along).then(|| place + inward * radius)
}

/// How far a circle of `radius` may reach beyond the last one. The tighter the arc, the more the
/// stock wraps round the cutter, and so the less it may take.
fn deepest_step(radius: f64, cut: &CutParameters) -> f64 {
    let cutter = cut.radius();
    let engagement = (1.0 - radial_depth(cut) / cutter).acos() + ENGAGEMENT_MARGIN;
    // The law of cosines gives the radius of the stock's edge at which the cutter engages so much.
    let edge = (radius.powi(2) + cutter.powi(2) + 2.0 * radius * cutter * engagement.cos()).sqrt();
    (radius + cutter - edge).min(radial_depth(cut))
}

/// The part of `circle` that lies outside `parent`, in the direction of cutting: one arc, or two if
/// it is more than half a turn.
fn arcs_beyond(circle: &Circle, parent: &Circle, cut: &CutParameters) -> Vec<Curve> {
    let (ahead, radius) = (circle.centre - parent.centre, circle.radius);
    // The two circles cross at this angle to either side of the line through their centres.
    let cosine = (parent.radius.powi(2) - ahead.magnitude_squared() - radius.powi(2))
        / (2.0 * ahead.length() * radius);
    let half = cosine.clamp(-1.0, 1.0).acos() * cut.direction.sense();
    let [start, middle, end] =
        [-half, 0.0, half].map(|angle| circle.centre + ahead.unit().rotated(angle) * radius);
    if 2.0 * half.abs() <= PI {
        vec![Curve::arc(start, end, 2.0 * half)]
    } else {
        vec![Curve::arc(start, middle, half), Curve::arc(middle, end, half)]
    }
}
