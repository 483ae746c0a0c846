use std::sync::OnceLock;

use geo_types::{Coord, Polygon};
use spline_eqd::{Region, Vector};
use trapezoid::Decomposition;

use crate::model::Metric;
use crate::options::Pattern;
use crate::pattern::{Clearing, Request};
use crate::route::{Chain, PostmanProblem, PostmanTour, main_directions};

/// One separate area of the roughing, and the stages of the method on it.
///
/// Unless the cutter [follows the tour](Area::follows_tour), the stages played no part in the plan.
/// They are then worked out when one of them is first asked for.
#[derive(Clone, Debug)]
pub struct Area {
    centres: Region,
    pattern: Pattern,
    follows_tour: bool,
    problem: PostmanProblem,
    tour: OnceLock<PostmanTour>,
}

impl Area {
    /// Takes the tour out of `clearing`, if it has one.
    pub(crate) fn new(request: &Request, clearing: &mut Clearing) -> Self {
        // A pattern with no rows has no direction, so the trapezoids follow the area's main one.
        let angle = clearing.angle.unwrap_or_else(|| main_directions(request.centres.polygon())[0]);
        Self {
            centres: request.centres.region().clone(),
            pattern: clearing.pattern,
            follows_tour: clearing.tour.is_some(),
            problem: PostmanProblem::new(angle, request.start, request.cut, request.strategy),
            tour: clearing.tour.take().map(OnceLock::from).unwrap_or_default(),
        }
    }

    /// The stages, worked out with `metric` unless they are known.
    pub(crate) fn tour_by(&self, metric: Metric) -> &PostmanTour {
        // The steps fail only by a bug. No path rests on them here, so the stages are then empty.
        self.tour.get_or_init(|| {
            let tour = self.problem.solve(&self.centres, metric);
            tour.unwrap_or_else(|_| PostmanTour::empty(self.centres().clone()))
        })
    }

    fn tour(&self) -> &PostmanTour {
        self.tour_by(&Coord::distance)
    }

    /// Whether the order of the passes comes from the postman's tour of the trapezoids.
    pub fn follows_tour(&self) -> bool {
        self.follows_tour
    }

    /// Where the cutter's centre may go: the region, offset by the radius and the allowance.
    pub fn centres(&self) -> &Polygon {
        &self.centres.parts()[0]
    }

    /// The pattern that clears it. Never [`Pattern::Auto`].
    pub fn pattern(&self) -> Pattern {
        self.pattern
    }

    /// The direction of the trapezoids' bases, in degrees from the X axis.
    pub fn angle(&self) -> f64 {
        self.problem.angle.to_degrees()
    }

    /// The polygon inscribed in [`Area::centres`].
    pub fn polygon(&self) -> &Polygon {
        &self.tour().polygon
    }

    /// That polygon's trapezoids and contacts, which are the vertices and edges of the graph G.
    pub fn decomposition(&self) -> &Decomposition {
        &self.tour().decomposition
    }

    /// The vertices of the contracted graph Q, as indices of trapezoids.
    pub fn junctions(&self) -> &[usize] {
        &self.tour().junctions
    }

    /// The edges of Q.
    pub fn chains(&self) -> &[Chain] {
        &self.tour().chains
    }

    /// The weight of the matching of Q's odd vertices, in mm.
    pub fn matching_weight(&self) -> f64 {
        self.tour().matching_weight
    }

    /// Whether that matching is the exact minimum, and not the paper's approximation.
    pub fn matching_is_exact(&self) -> bool {
        self.tour().matching_is_exact
    }

    /// The postman's visiting order, as indices of trapezoids. Some come more than once.
    pub fn visiting_order(&self) -> &[usize] {
        &self.tour().visiting_order
    }

    /// The paper's quality index: visits ÷ trapezoids, and 1 at best.
    pub fn quality_index(&self) -> f64 {
        self.tour().visiting_order.len().max(1) as f64
            / self.tour().decomposition.trapezoids().len().max(1) as f64
    }
}
