//! Turns a path's moves into cuts: lines and short arcs below the stock's top.

use std::f64::consts::FRAC_PI_2;

use geo_types::Coord;
use nc_path::{Feed, Point, Segment, Shape, Toolpath};

use crate::cut::Cut;
use crate::cutter::{Cutter, feed_of};
use crate::error::{Error, is_plausible};
use crate::geometry::Curve;
use crate::tolerance::SAME_HEIGHT;

/// An arc whose ends differ in radius by more than this is a spiral, in millimetres.
const SPIRAL: f64 = 0.01;

/// A spiral is taken as this many circular arcs to a quarter turn.
const ARCS_IN_SPIRAL: f64 = 16.0;

/// An arc may be longer than a quarter turn by this share, for rounding, and stay in one piece.
const QUARTER_MARGIN: f64 = 1e-6;

/// The moves of `path`, each with its place and its cutter. `cutters` share out all moves, in order.
pub(crate) fn with_cutters<'a>(
    path: &Toolpath,
    cutters: &'a [Cutter],
) -> impl Iterator<Item = (Segment, (usize, &'a Cutter))> {
    let each_move = |cutter: &'a Cutter| cutter.moves.clone().map(move |index| (index, cutter));
    path.segments().zip(cutters.iter().flat_map(each_move))
}

/// All cuts of a path, in order.
pub(crate) fn cuts<'a>(path: &Toolpath, cutters: &'a [Cutter]) -> Result<Vec<Cut<'a>>, Error> {
    let mut cuts = Vec::with_capacity(cutters.last().map_or(0, |cutter| cutter.moves.end));
    for (segment, (move_index, cutter)) in with_cutters(path, cutters) {
        let fail = |cause| Error::Move { move_index, cause };
        validate(&segment).map_err(fail)?;
        let index = u32::try_from(move_index).map_err(|_| fail("the path has too many moves"))?;
        if is_in_stock(&segment) {
            cuts.extend(cuts_of(segment, index, cutter));
        }
    }
    cuts.shrink_to_fit();
    Ok(cuts)
}

pub(crate) fn place_of(point: Point) -> Coord {
    Coord { x: point.x, y: point.y }
}

pub(crate) fn is_in_stock(segment: &Segment) -> bool {
    segment.start().z.min(segment.end().z) < -SAME_HEIGHT
}

/// An arc is taken in quarter turns, and a spiral in less. A fast move is kept whole even where it
/// is above the stock, since a machine need not take it straight.
fn cuts_of(segment: Segment, move_index: u32, cutter: &Cutter) -> impl Iterator<Item = Cut<'_>> {
    let (sweep, feed) = (segment.sweep(), feed_of(&segment));
    let per_quarter = if radius_change(&segment) > SPIRAL { ARCS_IN_SPIRAL } else { 1.0 };
    let count = (per_quarter * sweep.abs() / FRAC_PI_2 - QUARTER_MARGIN).ceil().max(1.0) as usize;
    let mut start = segment.start();
    (1..=count).filter_map(move |i| {
        let end =
            if i == count { segment.end() } else { segment.point_at(i as f64 / count as f64) };
        let cut = Cut {
            curve: Curve::arc(place_of(start), place_of(end), sweep / count as f64),
            z: [start.z, end.z],
            cutter,
            feed,
            cut_before_to: f64::INFINITY,
            move_index,
            fast: cutter.is_fast(feed),
            over_plunge_feed: false,
            over_ramp_angle: false,
        };
        start = end;
        cut.below(-SAME_HEIGHT).map(|below| if cut.fast { cut } else { below })
    })
}

fn radius_change(segment: &Segment) -> f64 {
    let Shape::Arc { centre: [x, y], .. } = segment.motion().shape() else { return 0.0 };
    let radius = |point: Point| (point.x - x).hypot(point.y - y);
    (radius(segment.end()) - radius(segment.start())).abs()
}

fn validate(segment: &Segment) -> Result<(), &'static str> {
    let (start, end, motion) = (segment.start(), segment.end(), segment.motion());
    let [x, y] = match motion.shape() {
        Shape::Line => [0.0; 2],
        Shape::Arc { centre, .. } => centre,
        _ => return Err("it is neither a line nor an arc"),
    };
    if ![start.x, start.y, start.z, end.x, end.y, end.z, x, y].into_iter().all(is_plausible) {
        return Err("a coordinate is not a number, or is over 100 km");
    }
    match motion.feed() {
        _ if motion.rotary().is_some() => Err("it turns a rotary axis"),
        Feed::PerMinute(feed) | Feed::InverseTime(feed) if !(feed > 0.0 && feed.is_finite()) => {
            Err("its feed is not a positive number")
        }
        _ => Ok(()),
    }
}
