//! The outline of a region, indexed for the questions that the checks ask.

use geo_types::{Coord, MultiPolygon, Rect};

use crate::error::{Error, validate_places};
use crate::geometry::{
    Cell, CoverageTest, Curve, Everywhere, Index, Ring, Run, Swath, dot, grown, norm, united,
};

pub(crate) struct Walls<'a> {
    runs: Vec<Run<'a>>,
    index: Index,
    /// For each polygon of the region, the number of runs up to its last.
    polygon_ends: Vec<usize>,
    rings: Vec<Ring<'a>>,
    ring_index: Index,
    bounds: Rect,
}

impl<'a> Walls<'a> {
    pub(crate) fn new(region: &'a MultiPolygon) -> Result<Self, Error> {
        let (mut runs, mut rings, mut polygon_ends) = (Vec::new(), Vec::new(), Vec::new());
        for polygon in region {
            for ring in [polygon.exterior()].into_iter().chain(polygon.interiors()) {
                validate_places(ring.coords().copied())?;
                let first = runs.len();
                runs.extend(Run::all(&ring.0));
                rings.extend(Ring::new(&runs[first..]));
            }
            polygon_ends.push(runs.len());
        }
        let whole = rings.iter().map(|ring| ring.bounds).reduce(united);
        let bounds = whole.filter(|b| b.width() * b.height() > 0.0).ok_or(Error::EmptyRegion)?;
        let index = Index::new(runs.iter().map(|run| run.bounds));
        let ring_index = Index::new(rings.iter().map(|ring| ring.bounds));
        Ok(Self { runs, index, polygon_ends, rings, ring_index, bounds })
    }

    pub(crate) const fn bounds(&self) -> Rect {
        self.bounds
    }

    pub(crate) fn length(&self) -> f64 {
        self.runs.iter().flat_map(Run::edges).map(|edge| norm(edge.chord())).sum()
    }

    /// Whether `point` is in the region, which is to say in an odd number of its rings.
    pub(crate) fn contain(&self, point: Coord) -> bool {
        let rings = self.ring_index.overlapping(Rect::new(point, point));
        rings.filter(|&ring| self.rings[ring].contains(point)).count() % 2 == 1
    }

    /// Whether no edge is nearer to `point` than `clearance`.
    pub(crate) fn are_clear_of(&self, point: Coord, clearance: f64) -> bool {
        let mut edges = self.around(Rect::new(point, point), clearance);
        edges.all(|edge| edge.squared_distance_to_chord(point) >= clearance * clearance)
    }

    /// Every edge within `reach` of `curve`, and some that are farther.
    pub(crate) fn near(&self, curve: Curve, reach: f64) -> impl Iterator<Item = Curve> + '_ {
        self.index.near(curve, reach).flat_map(|run| self.runs[run].edges())
    }

    /// Every edge within `reach` of `rect`, and some that are farther.
    pub(crate) fn around(&self, rect: Rect, reach: f64) -> impl Iterator<Item = Curve> + '_ {
        self.index.overlapping(grown(rect, reach)).flat_map(|run| self.runs[run].edges())
    }

    /// The runs of edges whose boxes come within `reach` of `rect`.
    pub(crate) fn runs_around(&self, rect: Rect, reach: f64) -> Vec<&Run<'a>> {
        self.index.overlapping(grown(rect, reach)).map(|run| &self.runs[run]).collect()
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
        closest_point(self.runs[self.nearest_run(point)].edges(), point).unwrap_or(point)
    }

    /// The number of the region's polygon that `point` is in.
    pub(crate) fn polygon_at(&self, point: Coord) -> Option<usize> {
        // From inside a polygon, no other is nearer than its own walls.
        let run = self.contain(point).then(|| self.nearest_run(point))?;
        Some(self.polygon_ends.partition_point(|&end| end <= run))
    }

    fn nearest_run(&self, point: Coord) -> usize {
        let measure = |run: usize| {
            let squares = self.runs[run].edges().map(|edge| edge.squared_distance_to_chord(point));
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
