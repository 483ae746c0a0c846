//! Dog-bones and T-bones, which let a square part into a milled corner.

use geo::Vector2DOps;
use geo_types::{Coord, LineString};
use pocket_path::Options;
use spline_eqd::{CurveIndex, Region, Vector};

use crate::error::ErrorKind;
use crate::regions::{closest_point, stroke, union_of};

/// A wall that turns by less than this at a vertex, in radians, is a curve drawn with short
/// straight edges. It is 25°, a little less than the corner of a twelve-sided hole.
const LEAST_TURN: f64 = 0.436;

/// Curved walls may keep the cutter this much further from a corner than straight ones would.
const STROKE_SLACK: f64 = 1.25;

/// A stroke up to this share of the cutter's radius is always made, as into a chamfered corner.
const SHORT_STROKE: f64 = 0.5;

/// What becomes of the sharp inside corners that a round cutter cannot reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Corners {
    /// They keep the cutter's radius.
    #[default]
    Round,
    /// The cutter goes along the corner's bisector until it just touches the corner. This takes the
    /// least stock, a little from each wall.
    Dogbone,
    /// The cutter runs on along the shorter wall until it touches the corner. That wall stays
    /// straight, and the longer one gets a half-round notch.
    TBone,
}

impl Corners {
    /// Refuses relief where the walls are left with stock on them.
    pub(crate) fn validate(self, options: &Options) -> Result<(), ErrorKind> {
        let leaves_stock = options.finisher().is_none() && options.allowance_max() > 0.0;
        if self != Self::Round && leaves_stock { Err(ErrorKind::ReliefWithoutWall) } else { Ok(()) }
    }
}

/// One dog-bone or T-bone: a straight stroke into a corner and back, by the cutter that finishes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relief {
    corner: Coord,
    from: Coord,
    to: Coord,
}

impl Relief {
    /// The corner, moved by any fit.
    pub fn corner(&self) -> Coord {
        self.corner
    }

    /// Where the cutter's centre leaves its path along the walls.
    pub fn from(&self) -> Coord {
        self.from
    }

    /// Where the cutter's centre turns back, one radius from the corner.
    pub fn to(&self) -> Coord {
        self.to
    }
}

/// How an operation relieves its corners.
#[derive(Clone, Copy)]
pub(crate) struct ReliefStyle {
    corners: Corners,
    /// The radius of the cutter that makes the walls.
    radius: f64,
    fit: f64,
    tolerance: f64,
}

impl ReliefStyle {
    /// `None` if the corners stay round.
    pub(crate) fn new(corners: Corners, options: &Options) -> Option<Self> {
        let radius = options.finisher().unwrap_or(options.rougher()).diameter() / 2.0;
        let (fit, tolerance) = (options.fit(), options.tolerance());
        (corners != Corners::Round).then_some(Self { corners, radius, fit, tolerance })
    }

    /// The waste whose corners are to be relieved. A fit that enlarges the waste rounds its corners,
    /// so they must then be found in the `drawn` one.
    pub(crate) fn corners_of(self, drawn: &Region, fitted: &Region) -> Region {
        if self.fit > 0.0 { drawn.intersection(fitted) } else { fitted.clone() }
    }

    /// The reliefs for the corners of `waste`, by a cutter whose centre follows `paths`. A corner
    /// that the cutter cannot come near gets none.
    pub(crate) fn reliefs(self, waste: &Region, paths: &CurveIndex) -> Vec<Relief> {
        waste.rings().flat_map(corners).filter_map(|corner| self.relief(&corner, paths)).collect()
    }

    fn relief(self, corner: &Corner, paths: &CurveIndex) -> Option<Relief> {
        let half_turn = corner.before.turn_to(corner.after) / 2.0;
        let bisector = corner.before.left().rotated(half_turn);
        let direction = match self.corners {
            Corners::TBone if corner.follows_shorter_wall(self.tolerance) => corner.before.left(),
            Corners::TBone => corner.after.left(),
            _ => bisector,
        };
        // The cutter's centre keeps this far from the walls of `waste`.
        let clearance = self.radius - self.fit.max(0.0);
        let nearest = corner.place + bisector * (clearance / half_turn.cos());
        let to = corner.place + direction * clearance;
        let from = closest_point(paths, to)?;

        let is_reached = nearest.distance(corner.place) < clearance + 2.0 * self.tolerance;
        let longest = (STROKE_SLACK * nearest.distance(to)).max(SHORT_STROKE * self.radius);
        // The nearest path could be one on the far side of a thin wall.
        let is_in_front = (from - corner.place).dot_product(bisector) > 0.0;
        let is_near = from.distance(to) <= longest + self.tolerance;
        let is_wanted = half_turn > 0.0 && clearance > 0.0 && !is_reached;
        (is_wanted && is_in_front && is_near).then_some(Relief {
            corner: to - direction * self.radius,
            from,
            to,
        })
    }
}

/// What a cutter of `radius` sweeps in all of `reliefs`.
pub(crate) fn swept(reliefs: &[Relief], radius: f64) -> Result<Region, ErrorKind> {
    let strokes = reliefs.iter().map(|relief| stroke(relief.from, relief.to, radius));
    Ok(union_of(&strokes.collect::<Result<Vec<_>, _>>()?))
}

/// A vertex at which a wall turns sharply. The waste is on the left, so a left turn is an inside corner.
struct Corner {
    place: Coord,
    /// The wall's direction on the way in.
    before: Coord,
    /// Its direction on the way out.
    after: Coord,
    /// The lengths of wall back to the corner before, and on to the next.
    walls: [f64; 2],
}

impl Corner {
    /// Whether the wall before it is the shorter. Of equal walls the one nearer to the Y axis counts
    /// as that, so that the T-bones of a square all point one way.
    fn follows_shorter_wall(&self, tolerance: f64) -> bool {
        let [before, after] = self.walls;
        if (before - after).abs() > tolerance {
            before < after
        } else {
            self.before.y.abs() > self.after.y.abs()
        }
    }
}

fn corners(ring: &LineString) -> Vec<Corner> {
    let edges: Vec<_> = ring.lines().collect();
    let (mut corners, mut wall) = (Vec::new(), 0.0);
    for (edge, next) in edges.iter().zip(edges.iter().cycle().skip(1)) {
        wall += edge.delta().length();
        let (before, after) = (edge.delta().unit(), next.delta().unit());
        if before.turn_to(after).abs() >= LEAST_TURN {
            let walls = [std::mem::take(&mut wall), 0.0];
            corners.push(Corner { place: edge.end, before, after, walls });
        }
    }
    // What follows the last corner belongs to the wall that leads to the first.
    if let Some(first) = corners.first_mut() {
        first.walls[0] += wall;
    }
    for index in 0..corners.len() {
        corners[index].walls[1] = corners[(index + 1) % corners.len()].walls[0];
    }
    corners
}
