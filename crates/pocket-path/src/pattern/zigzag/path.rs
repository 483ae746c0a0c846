//! One open path through all stacks of rows.

use nc_path::Role;
use spline_eqd::Curve;

use super::rows::Stack;
use crate::model::PathSegment;
use crate::options::Pattern;
use crate::pattern::interface::Request;
use crate::route::LinkFinder;

/// The path along `stacks` as they are given. Where `may_lift`, long links between them are retracts.
pub(super) fn zigzag_path(
    stacks: &[Stack],
    may_lift: bool,
    links: &LinkFinder,
    request: &Request,
) -> Vec<PathSegment> {
    let Request { cut, start: origin, .. } = *request;
    let (mut path, mut at) = (Vec::new(), origin);
    for stack in stacks {
        if let Some(at) = at {
            // The first link is never a retract: it leads from the fixed start, where the cutter
            // has just gone down.
            let (link, retract) =
                (links.link(at, stack[0].start), PathSegment::retract(at, stack[0].start));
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
                path.extend(links.link(back.end(), next.start));
            } else {
                path.extend(links.link(row.end, next.start));
            }
        }
        at = stack.last().map(|row| row.end);
    }
    path
}
