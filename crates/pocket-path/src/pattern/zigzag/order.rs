//! The order in which the stacks of rows are cut, and the corner at which each is begun.

use cutter_space::CentreRegion;
use geo_types::{Coord, Line};
use spline_eqd::{Region, Vector};

use super::rows::Stack;
use crate::model::{Load, Metric};
use crate::options::{Direction, Links, Pattern, Route};
use crate::pattern::interface::Request;
use crate::route::{PostmanTour, Tour, Way};

/// The rows in the order and the directions that they are cut: first in the postman's order, and
/// then improved.
pub(super) fn order(stacks: &[Stack], postman: &PostmanTour, request: &Request) -> Vec<Stack> {
    let Request { cut, strategy, metric, start: origin, .. } = *request;
    let timer = cut.timer;
    // Links are weighed on the inscribed polygon, which has far fewer corners than the walls.
    let mesh = Region::try_from(postman.polygon.clone())
        .ok()
        .and_then(|polygon| CentreRegion::new(polygon, cut.tolerance.arcs()).ok());
    let mesh = mesh.as_ref().unwrap_or(request.centres);
    let link = |from: Coord, to: Coord| {
        let corners = mesh.shortest_path(from, to).unwrap_or_else(|| vec![from, to]);
        let down: f64 = corners.windows(2).map(|step| metric(step[0], step[1])).sum();
        // The tour is weighed in mm, so a retract counts as the cut that takes as long.
        let air = timer.retract(from.distance(to), Load::Stock) * timer.speed();
        if strategy.links == Links::Down { down } else { down.min(air) }
    };
    let variants: Vec<Vec<Stack>> = stacks.iter().map(|stack| variants(stack, request)).collect();
    let stops: Vec<Vec<Way>> =
        variants.iter().map(|ways| ways.iter().map(|rows| way(rows, metric)).collect()).collect();
    // A stack may span many trapezoids. The one under its middle row gives its place in the order.
    let middle = |stack: &Stack| (stack[stack.len() / 2].start + stack[stack.len() / 2].end) / 2.0;
    let middles: Vec<Coord> = stacks.iter().map(middle).collect();
    let start = postman.by_first_visit(middles.iter().copied());
    let mut tour = Tour::new(&stops, &start, origin, &link);
    if strategy.route == Route::Best {
        tour.improve(strategy.effort.tour_rounds());
    }
    tour.visits().iter().map(|visit| variants[visit.stop][visit.way].clone()).collect()
}

/// The ways to cut a stack: from each of its four corners, or from two if all rows run one way.
fn variants(stack: &Stack, request: &Request) -> Vec<Stack> {
    let run = |downward: bool, rightward: &dyn Fn(usize) -> bool| {
        let row = |i: usize| stack[if downward { i } else { stack.len() - 1 - i }];
        let directed =
            |i: usize| if rightward(i) { row(i) } else { Line::new(row(i).end, row(i).start) };
        (0..stack.len()).map(directed).collect()
    };
    if request.strategy.pattern == Pattern::OneWay {
        // Climbing has the stock on the right, which is below for a row that runs rightward.
        let climbs = request.cut.direction == Direction::Climb;
        return vec![run(true, &|_| climbs), run(false, &|_| !climbs)];
    }
    let corners = [(true, 0), (true, 1), (false, 0), (false, 1)];
    corners.map(|(downward, parity)| run(downward, &|i| i % 2 == parity)).to_vec()
}

/// Where `rows` start and end, and the length of the steps between them. The rows themselves are
/// left out of the cost, since they are as long whichever way they are cut.
fn way(rows: &[Line], metric: Metric) -> Way {
    let steps = rows.windows(2).map(|pair| metric(pair[0].end, pair[1].start));
    Way { entry: rows[0].start, exit: rows[rows.len() - 1].end, cost: steps.sum() }
}
