//! Straight rows, strip by strip, over one part of the field that has been inset for them.

use std::f64::consts::PI;

use geo::{Area, LinesIter, Vector2DOps};
use geo_types::{Coord, Line, Polygon};
use rayon::prelude::*;
use spline_eqd::Vector;
use trapezoid::{Decomposition, decompose};

use crate::error::Error;
use crate::model::{CutParameters, least};
use crate::options::Strategy;
use crate::route::main_directions;

/// A row runs this share of the spacing inside a level edge, so as to be on its near side.
const NUDGE: f64 = 0.01;
/// Where the ends of neighbouring rows are farther apart than this many spacings, a new stack starts.
const LONGEST_STEP: f64 = 4.0;
/// The links to and from a stack are guessed to be this many spacings long.
const LINK_GUESS: f64 = 3.0;

/// The turn at a row's end overloads the cutter, and counts as this many spacings of travel.
const TURN_COST: f64 = 1.0;
/// An edge gets a row of its own if it is level and longer than this share of the field's width.
const LONG_EDGE: f64 = 0.25;
/// An area with this share of its boundary in one direction is a channel, and its rows run along it.
/// Slanting ones may seem shorter, but only because they leave more to the next pass.
const CHANNEL_SHARE: f64 = 0.7;
/// Rows closer than this many spacings are one.
const CLOSEST_ROWS: f64 = 0.25;
/// Two directions are parallel if the sine between them is less than this.
const PARALLEL: f64 = 0.01;

/// Neighbouring rows from the top down, each from left to right. There is at least one.
pub(super) type Stack = Vec<Line>;

/// The rows of one part of the field.
pub(super) struct Rows {
    /// Their direction, in radians.
    pub(super) angle: f64,
    pub(super) stacks: Vec<Stack>,
    /// An estimate of their time, links included.
    pub(super) seconds: f64,
}

/// The rows over `field` in the direction given, or else in the one that promises to be fastest.
pub(super) fn rows(
    field: &Polygon,
    cut: &CutParameters,
    strategy: Strategy,
) -> Result<Rows, Error> {
    let layouts = angles(field, strategy).into_par_iter().map(|angle| lay(field, angle, cut));
    let layouts: Vec<Rows> = layouts.collect::<Result<_, _>>()?;
    least(layouts, |rows| rows.seconds).ok_or_else(|| Error::internal("no direction was tried"))
}

/// The directions to try: those that most of the boundary runs in, and an even fan.
fn angles(field: &Polygon, strategy: Strategy) -> Vec<f64> {
    if let Some(angle) = strategy.angle {
        return vec![angle];
    }
    let (along_edges, fan) = strategy.effort.row_directions();
    let mut angles = main_directions(field);
    let is_along =
        |edge: &Line| edge.delta().unit().wedge_product(Coord::heading(angles[0])).abs() < PARALLEL;
    let length = |edge: Line| edge.delta().length();
    let along: f64 = field.lines_iter().filter(is_along).map(length).sum();
    if along > CHANNEL_SHARE * field.lines_iter().map(length).sum::<f64>() {
        return vec![angles[0]];
    }
    angles.truncate(along_edges);
    angles.extend((0..fan).map(|i| PI * f64::from(i) / f64::from(fan)));
    angles
}

/// The rows at one angle, and an estimate of their time.
fn lay(field: &Polygon, angle: f64, cut: &CutParameters) -> Result<Rows, Error> {
    let CutParameters { timer, spacing, .. } = *cut;
    let decomposition = decompose(field, angle).map_err(Error::internal)?;
    let stacks = stacks(&decomposition, &heights(field, angle, spacing), spacing);
    let length = |stack: &Stack| {
        let rows: f64 = stack.iter().map(|row| row.delta().length()).sum();
        // Each pair of rows is joined at one of its two ends.
        let steps =
            stack.windows(2).map(|pair| steps(&pair[0], &pair[1]).iter().sum::<f64>() / 2.0);
        rows + steps.sum::<f64>()
    };
    // Rows that are shorter than the area needs only leave more to the next pass.
    let length = stacks.iter().map(length).sum::<f64>().max(field.unsigned_area() / spacing);
    let turns = stacks.iter().map(Vec::len).sum::<usize>() as f64;
    let extra = (TURN_COST * turns + LINK_GUESS * stacks.len() as f64) * spacing;
    // Each row ends in two corners, which are taken as right angles, whose cosine is 0.
    let seconds = (length + extra) / timer.speed() + 2.0 * timer.corner(0.0) * turns;
    Ok(Rows { angle, stacks, seconds })
}

/// The distances from one row to the next, at their left and right ends.
fn steps(upper: &Line, lower: &Line) -> [f64; 2] {
    [upper.start.distance(lower.start), upper.end.distance(lower.end)]
}

/// The heights of the rows from the top down: along each long level edge, and evenly in between.
fn heights(field: &Polygon, angle: f64, spacing: f64) -> Vec<f64> {
    let (along, up) = (Coord::heading(angle), Coord::heading(angle).left());
    let extent = |axis: Coord| {
        let values = || field.exterior().coords().map(|point| point.dot_product(axis));
        (values().fold(f64::MIN, f64::max), values().fold(f64::MAX, f64::min))
    };
    let ((top, bottom), (right, left)) = (extent(up), extent(along));
    let is_long_and_level = |edge: &Line| {
        edge.delta().dot_product(up).abs() < NUDGE * spacing
            && edge.delta().length() > LONG_EDGE * (right - left)
    };
    let level_edges = field.lines_iter().filter(is_long_and_level);
    // The polygon lies on the left of its edges: above one that runs the way of the rows, and below
    // one that runs against them.
    let inside = |edge: Line| {
        edge.start.dot_product(up) + NUDGE * spacing * edge.delta().dot_product(along).signum()
    };
    let mut marks: Vec<f64> = level_edges.map(inside).collect();
    // A round or pointed end needs no row at its very tip.
    let tip = (spacing / 2.0).min((top - bottom) / 2.0);
    for end in [top - tip, bottom + tip] {
        if marks.iter().all(|mark| (mark - end).abs() > tip) {
            marks.push(end);
        }
    }
    marks.sort_by(|a, b| b.total_cmp(a));
    marks.dedup_by(|lower, upper| *upper - *lower < CLOSEST_ROWS * spacing);
    // Each gap between marks is divided evenly, so that no last row takes a mere sliver.
    let mut heights = marks[..1].to_vec();
    for pair in marks.windows(2) {
        let count = ((pair[0] - pair[1]) / spacing).ceil();
        heights
            .extend((1..=count as usize).map(|i| pair[0] - (pair[0] - pair[1]) * i as f64 / count));
    }
    heights
}

/// The rows at `heights`, stacked by strip.
fn stacks(decomposition: &Decomposition, heights: &[f64], spacing: f64) -> Vec<Stack> {
    let rows_of = |&id: &usize| {
        let trapezoid = decomposition.trapezoids()[id];
        // A row at the very height where two trapezoids meet goes to the lower one alone.
        let above = |height: f64| heights.partition_point(|&row| row > height);
        heights[above(trapezoid.top())..above(trapezoid.bottom())]
            .iter()
            .map(move |&height| trapezoid.chord(height))
    };
    // Where a strip widens abruptly, the step from one row's end to the next would be a long cut
    // along the edge. A new stack lets the tour choose a better way.
    let follows = |upper: &Line, lower: &Line| {
        steps(upper, lower).iter().all(|&step| step < LONGEST_STEP * spacing)
    };
    let of_strip = |strip: &[usize]| {
        let rows: Vec<Line> =
            strip.iter().flat_map(rows_of).filter(|row| row.start != row.end).collect();
        rows.chunk_by(follows).map(<[Line]>::to_vec).collect::<Vec<Stack>>()
    };
    decomposition.strips().flat_map(of_strip).collect()
}
