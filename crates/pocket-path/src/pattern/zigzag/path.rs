//! One open path through all stacks of rows.

use cutter_space::CentreRegion;
use geo_types::{Coord, Line};
use nc_path::Role;
use spline_eqd::{Curve, Region, Vector};

use super::rows::Stack;
use crate::error::Error;
use crate::model::centres::link;
use crate::model::{Load, Metric, PathSegment};
use crate::options::{Direction, Effort, Links, Pattern, Route};
use crate::pattern::interface::Request;
use crate::route::{PostmanTour, Tour, Way};

/// The rows in the order and the directions that they are cut: first in the postman's order, and
/// then improved.
pub(super) fn order(
    stacks: &[Stack],
    postman: &PostmanTour,
    request: &Request,
) -> Result<Vec<Stack>, Error> {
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
        let air = timer.retract(from.distance(to), Load::Stock) * timer.speed();
        if strategy.links == Links::Down { down } else { down.min(air) }
    };
    let variants: Vec<Vec<Stack>> = stacks.iter().map(|stack| variants(stack, request)).collect();
    let stops: Vec<Vec<Way>> =
        variants.iter().map(|ways| ways.iter().map(|rows| way(rows, metric)).collect()).collect();
    let middles =
        stacks.iter().map(|stack| stack[stack.len() / 2]).map(|row| (row.start + row.end) / 2.0);
    let mut tour = Tour::new(&stops, &postman.by_first_visit(middles), origin, &link);
    if strategy.route == Route::Best {
        tour.improve(match strategy.effort {
            Effort::Quick => 1,
            Effort::Normal => 6,
            Effort::High => 40,
        });
    }
    Ok(tour.visits().iter().map(|visit| variants[visit.stop][visit.way].clone()).collect())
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

fn way(rows: &[Line], metric: Metric) -> Way {
    let steps = rows.windows(2).map(|pair| metric(pair[0].end, pair[1].start));
    Way { entry: rows[0].start, exit: rows[rows.len() - 1].end, cost: steps.sum() }
}

/// The path along `stacks` as they are given. Where `may_lift`, long links between them are retracts.
pub(super) fn zigzag_path(stacks: &[Stack], may_lift: bool, request: &Request) -> Vec<PathSegment> {
    let Request { centres, cut, start: origin, .. } = *request;
    let (mut path, mut at) = (Vec::new(), origin);
    for stack in stacks {
        if let Some(at) = at {
            let (link, retract) =
                (link(centres, at, stack[0].start), PathSegment::retract(at, stack[0].start));
            let lifts = may_lift && !path.is_empty() && cut.timer.prefers_retract(&retract, &link);
            path.extend(if lifts { vec![retract] } else { link });
        }
        for (i, row) in stack.iter().enumerate() {
            let curve = Curve::line(row.start, row.end);
            path.push(PathSegment::new(curve, Role::Row));
            let Some(next) = stack.get(i + 1) else { break };
            if request.strategy.pattern == Pattern::OneWay {
                // The way back is over the row just cut, as far as the next one goes.
                let back = Curve::line(row.end, curve.point_at(curve.project(next.start)));
                path.extend((back.length() > 0.0).then_some(PathSegment::new(back, Role::Link)));
                path.extend(link(centres, back.end(), next.start));
            } else {
                path.extend(link(centres, row.end, next.start));
            }
        }
        at = stack.last().map(|row| row.end);
    }
    path
}
