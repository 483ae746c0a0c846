//! The outline of a region, indexed for the questions that the checks ask.

use geo_types::{Coord, MultiPolygon, Rect};

use crate::error::{Error, is_plausible};
use crate::geometry::{
    Cell, CoverageTest, Curve, Everywhere, Index, Swath, dot, grown, norm, united,
};

/// Up to this many consecutive edges of a ring share one box of the index.
const RUN: usize = 8;

pub(crate) struct Walls<'a> {
    runs: Vec<&'a [Coord]>,
    /// For each polygon of the region, the number of runs up to its last.
    polygon_ends: Vec<usize>,
    index: Index,
    bounds: Rect,
    /// For each of some level bands of equal height, the runs that enter it.
    bands: Vec<Vec<(Rect, &'a [Coord])>>,
}

impl<'a> Walls<'a> {
    pub(crate) fn new(region: &'a MultiPolygon) -> Result<Self, Error> {
        let (mut runs, mut polygon_ends) = (Vec::new(), Vec::new());
        for polygon in region {
            let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
            runs.extend(rings.flat_map(|ring| runs_of(&ring.0)));
            polygon_ends.push(runs.len());
        }
        let mut vertices = runs.iter().copied().flatten();
        if let Some(&place) = vertices.find(|v| !(is_plausible(v.x) && is_plausible(v.y))) {
            return Err(Error::Vertex { place });
        }
        let box_of = |run: &&[Coord]| edges(run).map(|edge| edge.bounds()).reduce(united);
        let boxes: Vec<Rect> = runs.iter().filter_map(box_of).collect();
        let whole = boxes.iter().copied().reduce(united);
        let bounds = whole.filter(|b| b.width() * b.height() > 0.0).ok_or(Error::EmptyRegion)?;

        // So many bands that a run enters about three.
        let mean_height = boxes.iter().map(|rect| rect.height()).sum::<f64>() / boxes.len() as f64;
        let count = ((2.0 * bounds.height() / mean_height) as usize).clamp(1, runs.len());
        let mut bands = vec![Vec::new(); count];
        for (&rect, &run) in boxes.iter().zip(&runs) {
            let [low, high] = [rect.min().y, rect.max().y].map(|y| band_of(y, bounds, count));
            bands[low..=high].iter_mut().for_each(|band| band.push((rect, run)));
        }
        Ok(Self { runs, polygon_ends, index: Index::new(boxes.into_iter()), bounds, bands })
    }

    pub(crate) const fn bounds(&self) -> Rect {
        self.bounds
    }

    pub(crate) fn length(&self) -> f64 {
        self.runs.iter().flat_map(|run| edges(run)).map(|edge| norm(edge.chord())).sum()
    }

    /// Whether `point` is in the region: a ray to its right crosses an odd number of edges.
    pub(crate) fn contain(&self, point: Coord) -> bool {
        let straddles = |a: Coord, b: Coord| (a.y > point.y) != (b.y > point.y);
        let crossed = |&Curve { start: a, end: b, .. }: &Curve| {
            straddles(a, b) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
        };
        let crossings = |&(rect, run): &(Rect, &[Coord])| {
            // A run that lies wholly to the right is crossed an odd number of times if its ends are
            // on different sides of the ray.
            if point.x > rect.max().x {
                0
            } else if point.x < rect.min().x {
                usize::from(straddles(run[0], run[run.len() - 1]))
            } else {
                edges(run).filter(crossed).count()
            }
        };
        let band = &self.bands[band_of(point.y, self.bounds, self.bands.len())];
        band.iter().map(crossings).sum::<usize>() % 2 == 1
    }

    /// Every edge within `reach` of `curve`, and some that are farther.
    pub(crate) fn near(&self, curve: Curve, reach: f64) -> impl Iterator<Item = Curve> + '_ {
        self.index.near(curve, reach).flat_map(|run| edges(self.runs[run]))
    }

    /// Every edge within `reach` of `rect`, and some that are farther.
    pub(crate) fn around(&self, rect: Rect, reach: f64) -> impl Iterator<Item = Curve> + '_ {
        self.index.overlapping(grown(rect, reach)).flat_map(|run| edges(self.runs[run]))
    }

    /// Swaths of `radius` along the edges that may reach into `area`.
    pub(crate) fn swaths(&self, area: Rect, radius: f64) -> Vec<Swath> {
        self.around(area, radius).map(|curve| Swath { curve, radius }).collect()
    }

    /// Visits the parts of `cell` that are in the region and outside `swaths`, which must include
    /// one along each edge that enters the cell.
    pub(crate) fn interior(
        &self,
        cell: &Cell,
        swaths: &[Swath],
        test: CoverageTest,
        mut visit: impl FnMut(&Cell),
    ) {
        // No edge enters an uncovered part, so its centre speaks for all of it.
        test.uncovered(cell, swaths, &Everywhere, |part, _| {
            if self.contain(part.centre) {
                visit(part);
            }
        });
    }

    pub(crate) fn distance(&self, point: Coord) -> f64 {
        norm(self.closest_point(point) - point)
    }

    pub(crate) fn closest_point(&self, point: Coord) -> Coord {
        closest_point(edges(self.runs[self.nearest_run(point)]), point).unwrap_or(point)
    }

    /// The number of the region's polygon that `point` is in.
    pub(crate) fn polygon_at(&self, point: Coord) -> Option<usize> {
        // From inside a polygon, no other is nearer than its own walls.
        let run = self.contain(point).then(|| self.nearest_run(point))?;
        Some(self.polygon_ends.partition_point(|&end| end <= run))
    }

    fn nearest_run(&self, point: Coord) -> usize {
        let measure = |run: usize| {
            let squares = edges(self.runs[run]).map(|edge| edge.squared_distance_to_chord(point));
            squares.fold(f64::INFINITY, f64::min)
        };
        self.index.nearest(point, measure).map_or(0, |(run, _)| run)
    }
}

/// The point of `edges` that is nearest to `point`.
pub(crate) fn closest_point(edges: impl Iterator<Item = Curve>, point: Coord) -> Option<Coord> {
    let squared = |place: Coord| dot(place - point, place - point);
    let places = edges.map(|edge| edge.closest_on_chord(point));
    places.reduce(|best, next| if squared(next) < squared(best) { next } else { best })
}

fn runs_of(ring: &[Coord]) -> impl Iterator<Item = &[Coord]> {
    let last = ring.len().saturating_sub(1);
    (0..last).step_by(RUN).map(move |first| &ring[first..=last.min(first + RUN)])
}

fn edges(run: &[Coord]) -> impl Iterator<Item = Curve> + '_ {
    run.windows(2).map(|pair| Curve::line(pair[0], pair[1]))
}

fn band_of(y: f64, bounds: Rect, count: usize) -> usize {
    (((y - bounds.min().y) / bounds.height() * count as f64) as usize).min(count - 1)
}
