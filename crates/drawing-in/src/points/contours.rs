//! Sorts a table's points into contours.

use std::collections::HashMap;

use spline_eqd::Vector;

use super::breaks;
use super::point::Point;
use crate::Error;
use crate::sketch::Sketch;

/// Points nearer than this, in millimetres, are the same one.
const SAME: f64 = 1e-6;

pub(super) fn split(mut points: Vec<Point>, sketch: &mut Sketch) -> Result<Vec<Vec<Point>>, Error> {
    // A file with an empty row after every point means nothing by that.
    let spacing = points.iter().skip(1).map(|point| point.rows_above).min().unwrap_or_default();
    points.iter_mut().for_each(|point| point.rows_above = point.rows_above.saturating_sub(spacing));

    let is_named = points.iter().any(|point| !point.contour.is_empty());
    let mut contours = Vec::new();
    for group in by_name(points) {
        for run in runs(&group) {
            let blocks = run.chunk_by(|a, b| b.rows_above == 0 && a.rest == b.rest);
            // A name, or a last point that repeats the first, says that the run is one contour.
            let is_whole = is_named || run.len() > 3 && is_same(&run[0], &run[run.len() - 1]);
            let mut rest = run;
            for length in breaks::contours(blocks.collect(), is_whole, sketch)? {
                contours.extend(rest.split_off(..length).map(<[Point]>::to_vec));
            }
        }
    }
    Ok(contours)
}

fn is_same(a: &Point, b: &Point) -> bool {
    a.place.distance(b.place) < SAME
}

/// The points of each name. A row without one belongs with the row above, as under a merged cell.
fn by_name(points: Vec<Point>) -> Vec<Vec<Point>> {
    let mut groups: Vec<Vec<Point>> = Vec::new();
    let mut group_of = HashMap::new();
    let mut current = 0;
    for mut point in points {
        if !point.contour.is_empty() || groups.is_empty() {
            let group = *group_of.entry(point.contour.clone()).or_insert(groups.len());
            // A name that comes back, such as "island", may stand for another contour.
            point.rows_above += usize::from(group != current);
            current = group;
        }
        if current == groups.len() {
            groups.push(Vec::new());
        }
        groups[current].push(point);
    }
    groups
}

/// Splits where a contour surely ends: its first point is repeated, or the count starts again.
fn runs(mut points: &[Point]) -> Vec<&[Point]> {
    let mut runs = Vec::new();
    while let Some(first) = points.first() {
        // The first point may be repeated at once, which does not close anything.
        let away = points.iter().take_while(|point| is_same(first, point)).count();
        let starts_another = |&i: &usize| {
            let (before, point) = (&points[i - 1], &points[i]);
            let restarts = point.index.zip(before.index).is_some_and(|(now, then)| now < then);
            !is_same(first, point) && (is_same(first, before) || restarts)
        };
        let length = (away + 2..points.len()).find(starts_another).unwrap_or(points.len());
        runs.extend(points.split_off(..length));
    }
    runs
}
