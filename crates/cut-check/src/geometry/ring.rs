//! Whether a point is inside a closed ring of many edges.

use geo_types::{Coord, Rect};

use super::curve::Curve;
use super::vector::united;

/// Up to this many consecutive edges share one box.
const RUN: usize = 8;

/// A ring with no more runs than this is not worth dividing into bands.
const FEW_RUNS: usize = 16;

/// Some consecutive edges of a ring, by their vertices.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub(crate) vertices: &'a [Coord],
    pub(crate) bounds: Rect,
}

pub(crate) struct Ring<'a> {
    pub(crate) bounds: Rect,
    /// For each of some level bands of equal height, the runs that enter it.
    bands: Vec<Vec<Run<'a>>>,
}

impl<'a> Run<'a> {
    /// The runs of a closed ring with these vertices.
    pub(crate) fn all(ring: &'a [Coord]) -> impl Iterator<Item = Self> {
        let last = ring.len().saturating_sub(1);
        (0..last).step_by(RUN).map(move |first| {
            let vertices = &ring[first..=last.min(first + RUN)];
            let boxes = vertices.iter().map(|&vertex| Rect::new(vertex, vertex));
            Self { vertices, bounds: boxes.fold(Rect::new(ring[first], ring[first]), united) }
        })
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = Curve> + use<'a> {
        self.vertices.windows(2).map(|pair| Curve::line(pair[0], pair[1]))
    }

    /// Whether a ray from `point` to the right crosses it an odd number of times.
    fn is_crossed(&self, point: Coord) -> bool {
        let straddles = |a: Coord, b: Coord| (a.y > point.y) != (b.y > point.y);
        let (min, max) = (self.bounds.min(), self.bounds.max());
        if point.x > max.x || !straddles(min, max) {
            false
        } else if point.x < min.x {
            // All of it is to the right, so its two ends tell.
            straddles(self.vertices[0], self.vertices[self.vertices.len() - 1])
        } else {
            let crosses = |edge: &&[Coord]| {
                let (a, b) = (edge[0], edge[1]);
                straddles(a, b) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
            };
            self.vertices.windows(2).filter(crosses).count() % 2 == 1
        }
    }
}

impl<'a> Ring<'a> {
    /// `None` if there is no run.
    pub(crate) fn new(runs: &[Run<'a>]) -> Option<Self> {
        let bounds = runs.iter().map(|run| run.bounds).reduce(united)?;
        if runs.len() <= FEW_RUNS {
            return Some(Self { bounds, bands: vec![runs.to_vec()] });
        }
        // So many bands that a run enters about three.
        let mean_height =
            runs.iter().map(|run| run.bounds.height()).sum::<f64>() / runs.len() as f64;
        let count = ((2.0 * bounds.height() / mean_height) as usize).clamp(1, runs.len());
        let mut ring = Self { bounds, bands: vec![Vec::new(); count] };
        for &run in runs {
            let [low, high] = [run.bounds.min().y, run.bounds.max().y].map(|y| ring.band_of(y));
            ring.bands[low..=high].iter_mut().for_each(|band| band.push(run));
        }
        Some(ring)
    }

    pub(crate) fn contains(&self, point: Coord) -> bool {
        let band = &self.bands[self.band_of(point.y)];
        band.iter().filter(|run| run.is_crossed(point)).count() % 2 == 1
    }

    fn band_of(&self, y: f64) -> usize {
        let share = (y - self.bounds.min().y) / self.bounds.height();
        ((share * self.bands.len() as f64) as usize).min(self.bands.len() - 1)
    }
}
