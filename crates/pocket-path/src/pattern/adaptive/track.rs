//! The path so far, and the stock that it leaves.

use std::f64::consts::{PI, TAU};

use geo::Vector2DOps;
use geo_types::Coord;
use nc_path::Role;
use petgraph::graph::NodeIndex;
use spline_eqd::{Curve, Vector};
use stock_model::Stock;

use super::bound::Bound;
use super::circle::{Circle, Pose};
use super::link::Linker;
use super::load::{self, Contact};
use super::moves::{Feed, Move};
use super::roadmap::{ClearDisc, Roadmap};
use super::steer::Step;
use super::walls::Walls;

/// A pass adds a place to the roadmap at least this often, as a share of the cutter's radius.
const ROADMAP_SPACING: f64 = 0.5;
/// A curve shorter than this, in mm, is rounding error.
const NO_LENGTH: f64 = 1e-7;

/// Makes moves, and cuts them from the stock. Each is either proved to keep the bound, or is
/// measured and slowed where it does not.
pub(super) struct Track<'a> {
    pub(super) stock: Stock,
    pub(super) roadmap: Roadmap,
    pub(super) moves: Vec<Move>,
    pub(super) pose: Pose,
    /// Whether some link could not be found, which is a bug. The moves are then of no use.
    pub(super) is_lost: bool,
    pub(super) bound: Bound,
    walls: &'a Walls<'a>,
    /// The roadmap's place that was passed last, unless a link has been made since.
    last_node: Option<NodeIndex>,
}

impl<'a> Track<'a> {
    pub(super) fn new(stock: Stock, pose: Pose, bound: Bound, walls: &'a Walls<'a>) -> Self {
        let roadmap = Roadmap::new(bound.radius);
        Self {
            stock,
            roadmap,
            moves: Vec::new(),
            pose,
            is_lost: false,
            bound,
            walls,
            last_node: None,
        }
    }

    /// Cuts the circle that the cutter has come down on, which levels the floor under the helix.
    pub(super) fn enter(&mut self) {
        self.stock.cut(&Curve::point(self.pose.place()), self.bound.radius);
        let Pose { circle, heading } = self.pose;
        // The helix repeats these two halves, so they must close exactly.
        let (start, opposite) = (circle.point(heading), circle.point(-heading));
        for (from, to) in
            [(start, opposite), (opposite, start)].into_iter().filter(|_| circle.radius > 0.0)
        {
            self.push(Curve::arc(from, to, circle.sense * PI), Role::Entry, Feed::Cutting);
        }
        self.note_circle();
    }

    /// Takes a steered step. One along the stock's edge needs no measuring.
    pub(super) fn step(&mut self, step: Step, is_engaged: bool) {
        let curve = step.track(&self.pose, Pose::place);
        if is_engaged {
            self.push(curve, Role::Row, Feed::Cutting);
        } else {
            self.follow(curve, Role::Row);
        }
        let radius = self.bound.guard_radius(self.pose.circle.radius);
        let centres = step.track(&self.pose, |pose| pose.circle.centre);
        for part in centres.parts(ROADMAP_SPACING * self.bound.radius) {
            self.note(part.end(), radius);
        }
        self.pose = step.end(&self.pose);
    }

    /// Goes to `circle`, and on round it to `goal` if that is given.
    pub(super) fn go_to(&mut self, circle: Circle, goal: Option<Coord>) {
        let Self { bound, stock, walls, roadmap, .. } = &*self;
        let linker =
            Linker { bound: *bound, stock, walls, roadmap, from: self.pose, to: circle, goal };
        match linker.best() {
            Some(link) => {
                link.curves.into_iter().for_each(|curve| self.follow(curve, Role::Row));
                self.pose = Pose { circle, heading: link.heading };
                self.last_node = None;
            }
            None => {
                self.slot_to(circle.centre);
                self.swing_onto(circle);
            }
        }
        if let Some(goal) = goal {
            self.go_round(circle.turn(self.pose.heading, goal));
        }
    }

    /// Goes round the present circle until all stock within its reach is cut.
    pub(super) fn cut_circle(&mut self) {
        let Pose { circle, heading } = self.pose;
        let reach =
            Circle { radius: circle.radius + self.bound.radius - self.bound.film, ..circle };
        // The cutter touches this larger circle from within, so the last stock on it says when to
        // stop.
        let halves: Vec<Curve> = reach.arcs(heading, TAU).collect();
        let last_stock = halves.iter().zip([0.0, PI]).rev().find_map(|(half, before)| {
            Some(before + self.stock.stretches(half).last()?.end / reach.radius)
        });
        self.go_round(last_stock.unwrap_or(0.0));
        // A crumb may stand inside that reach without touching its edge.
        if !self.stock.is_clear(&Curve::point(circle.centre), reach.radius, self.bound.film) {
            self.go_round(TAU);
        }
        self.note_circle();
    }

    pub(super) fn go_round(&mut self, turn: f64) {
        let Pose { circle, heading } = self.pose;
        circle.arcs(heading, turn).for_each(|curve| self.follow(curve, Role::Row));
        self.pose.heading = heading.rotated(circle.sense * turn).unit();
    }

    /// Follows `curves`, which start where the cutter is. It ends on no circle.
    pub(super) fn slot_along(&mut self, curves: impl IntoIterator<Item = Curve>, role: Role) {
        for curve in curves.into_iter().filter(|curve| curve.length() > NO_LENGTH) {
            self.follow(curve, role);
            let circle = Circle { centre: curve.end(), radius: 0.0, ..self.pose.circle };
            self.pose = Pose { circle, heading: curve.end_tangent() };
            // The way back through a slot has no room to spare, so the roadmap needs all its bends.
            if role != Role::Wall {
                let corners = curve.flatten(self.bound.film / 4.0);
                corners.for_each(|corner| self.note(corner, self.bound.radius));
            }
        }
    }

    /// Takes the shortest way to `place`, whatever stock is in it. This is the last resort.
    pub(super) fn slot_to(&mut self, place: Coord) {
        let here = self.pose.place();
        self.note(here, self.bound.radius);
        match self.walls.area.shortest_link(here, place) {
            Some(link) => self.slot_along(link.curves().iter().copied(), Role::Row),
            None if here.distance(place) < NO_LENGTH => {}
            None => self.is_lost = true,
        }
    }

    /// From a place on or inside `circle`, onto it on a tangent.
    pub(super) fn swing_onto(&mut self, circle: Circle) {
        let (here, heading) = (self.pose.place(), self.pose.heading);
        let arm = circle.centre - here;
        let outward =
            if arm.length() > NO_LENGTH { arm.unit() } else { heading.left() * circle.sense };
        self.follow(
            Curve::arc(here, circle.centre + outward * circle.radius, circle.sense * PI),
            Role::Row,
        );
        self.pose = Pose { circle, heading: circle.heading_at(outward) };
    }

    /// Measures `curve`, and gives each stretch of it the feed that it can bear.
    fn follow(&mut self, curve: Curve, role: Role) {
        let Bound { radius, film, .. } = self.bound;
        if curve.length() <= NO_LENGTH {
            return;
        }
        // A wall is cut at an even feed, even where there is next to nothing on it.
        let may_hurry = role != Role::Wall;
        if may_hurry && self.stock.is_clear(&curve, radius, film) {
            return self.moves.push(Move::new(curve, role, Feed::Linking));
        }
        for stretch in load::stretches(&curve, &self.stock, &self.bound) {
            let feed = match stretch.contact {
                // Samples can miss a crumb, but a search of the whole area cannot.
                Contact::Air
                    if may_hurry && self.stock.is_clear(&stretch.curve, radius, 2.0 * film) =>
                {
                    Feed::Linking
                }
                Contact::OverBound if stretch.feed_share(&self.bound) < 1.0 => {
                    Feed::Slowed(stretch.feed_share(&self.bound))
                }
                _ => Feed::Cutting,
            };
            self.push(stretch.curve, role, feed);
        }
    }

    fn push(&mut self, curve: Curve, role: Role, feed: Feed) {
        // Splitting a move can leave a piece of no length, which has no direction either.
        if curve.length() > NO_LENGTH {
            self.stock.cut(&curve, self.bound.radius);
            self.moves.push(Move::new(curve, role, feed));
        }
    }

    fn note_circle(&mut self) {
        let Circle { centre, radius, .. } = self.pose.circle;
        self.note(centre, radius + self.bound.radius);
    }

    fn note(&mut self, centre: Coord, radius: f64) {
        self.last_node = Some(self.roadmap.add(ClearDisc { centre, radius }, self.last_node));
    }
}
