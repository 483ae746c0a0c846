//! Finds the segments near a place, and says which polyline each belongs to.

use std::cell::Cell;

use geo_types::{Coord, Rect};
use spline_eqd::{Curve, CurveIndex, Vector};

use crate::polyline::{Polyline, segments};
use crate::{Error, limits};

/// A segment of one of the indexed polylines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub(crate) ends: [Coord; 2],
    /// Which polyline.
    pub(crate) line: usize,
    /// How far along the polyline it starts.
    pub(crate) along: f64,
}

/// The segments of some polylines. It counts the work that it is asked for, and gives up when
/// lines are so piled up that the time would grow with the square of their number.
#[derive(Debug)]
pub(crate) struct Index {
    curves: CurveIndex,
    /// For each curve, its polyline and how far along that it starts.
    sources: Vec<(usize, f64)>,
    comparisons: Cell<usize>,
}

impl Index {
    pub(crate) fn new<'a>(lines: impl IntoIterator<Item = &'a Polyline>) -> Self {
        let (mut curves, mut sources) = (Vec::new(), Vec::new());
        for (line, points) in lines.into_iter().enumerate() {
            let mut along = 0.0;
            for [start, end] in segments(points) {
                curves.push(Curve::line(start, end));
                sources.push((line, along));
                along += start.distance(end);
            }
        }
        // Segments are filed whole. A drawing's may be kilometres long, and have no usual size.
        Self { curves: CurveIndex::new(curves, f64::INFINITY), sources, comparisons: Cell::new(0) }
    }

    pub(crate) fn segments(&self) -> impl Iterator<Item = Segment> {
        (0..self.sources.len()).map(|number| self.segment(number))
    }

    /// The segments whose boxes come within `margin` of the box round `corners`.
    pub(crate) fn meeting(
        &self,
        [a, b]: [Coord; 2],
        margin: f64,
    ) -> Result<impl Iterator<Item = Segment>, Error> {
        let (bounds, margin) = (Rect::new(a, b), Coord { x: margin, y: margin });
        let found = self.curves.within(Rect::new(bounds.min() - margin, bounds.max() + margin));
        self.comparisons.update(|count| count + found.len());
        limits::COMPARISONS.check(self.comparisons.get())?;
        Ok(found.into_iter().map(|number| self.segment(number)))
    }

    /// The segments within `distance` of `place`.
    pub(crate) fn near(
        &self,
        place: Coord,
        distance: f64,
    ) -> Result<impl Iterator<Item = Segment>, Error> {
        let found = self.meeting([place; 2], distance)?;
        Ok(found.filter(move |&Segment { ends: [a, b], .. }| {
            place.distance_to_segment(a, b) <= distance
        }))
    }

    /// Whether any segment is within `distance` of `place`.
    pub(crate) fn is_near(&self, place: Coord, distance: f64) -> Result<bool, Error> {
        limits::COMPARISONS.check(self.comparisons.get())?;
        Ok(self.curves.covers(place, distance, |_| {
            self.comparisons.update(|count| count + 1);
            true
        }))
    }

    /// The share of a polyline's vertices and midpoints that are within `distance` of a segment.
    pub(crate) fn share_near(&self, points: &[Coord], distance: f64) -> Result<f64, Error> {
        let mut near = 0;
        for place in samples(points) {
            near += usize::from(self.is_near(place, distance)?);
        }
        Ok(near as f64 / samples(points).count() as f64)
    }

    /// Whether a polyline lies on the indexed ones from end to end.
    pub(crate) fn covers(&self, points: &[Coord], distance: f64) -> Result<bool, Error> {
        for place in samples(points) {
            if !self.is_near(place, distance)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn segment(&self, number: usize) -> Segment {
        let (curve, (line, along)) = (self.curves.curves()[number], self.sources[number]);
        Segment { ends: [curve.start(), curve.end()], line, along }
    }
}

fn samples(points: &[Coord]) -> impl Iterator<Item = Coord> {
    let last = points.last().filter(|&last| last != &points[0]).copied();
    segments(points).flat_map(|[a, b]| [a, (a + b) / 2.0]).chain(last)
}
