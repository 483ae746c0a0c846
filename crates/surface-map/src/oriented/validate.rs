//! Examines a whole surface at a grid of samples.

use geo_types::Polygon;
use glam::{DVec2, DVec3};

use super::surface::{COARSE_GRID, OrientedSurface};
use crate::geometry::{Outline, coord, edges, fractions, lattice, point, vec2};
use crate::{Error, Surface};

/// A normal whose Z is below this, one degree above level, belongs to an upright wall.
const UPRIGHT: f64 = 0.0175;

/// A cell whose area is below this share of the mean has collapsed.
const COLLAPSED: f64 = 1e-4;

/// The grid of samples, as [`Surface::detail`] promises it: four cells to a feature, and from 128
/// to 2,048 each way.
const CELLS_PER_FEATURE: usize = 4;
const MIN_CELLS: usize = 128;
const MAX_FEATURES: usize = 512;

/// The sample with the least of some figure so far.
#[derive(Clone, Copy)]
struct Minimum(f64, DVec3);

impl Minimum {
    const NONE: Self = Self(f64::INFINITY, DVec3::ZERO);

    fn offer(&mut self, figure: f64, place: DVec3) {
        if figure < self.0 {
            *self = Self(figure, place);
        }
    }
}

impl<'a> OrientedSurface<'a> {
    pub(crate) fn new(surface: &'a dyn Surface) -> Result<Self, Error> {
        let domain = [surface.domain().min(), surface.domain().max()].map(vec2);
        let cells = surface.detail().map(|features| {
            let features = features.clamp(1, MAX_FEATURES);
            features * MIN_CELLS.div_ceil(features).max(CELLS_PER_FEATURE)
        });
        let cell = (domain[1] - domain[0]) / DVec2::from(cells.map(|count| count as f64));
        let (speed, top) = (DVec2::ZERO, f64::NEG_INFINITY);
        let mut oriented = Self { surface, domain, cell, up: 1.0, is_mirrored: false, speed, top };
        oriented.orient();
        oriented.sample(cells)?;
        oriented.refuse_overlap(cells[0].max(cells[1]))?;
        Ok(oriented)
    }

    /// Takes as the upper side the one of which more is seen from above.
    fn orient(&mut self) {
        // `seen` is the area from above, signed by the parameters' handedness. `agreement` tells
        // whether the surface's own normals follow that handedness.
        let (mut seen, mut agreement) = (0.0, 0.0);
        for at in lattice(self.domain, COARSE_GRID) {
            let [first, second] = self.tangents(at);
            let (area, normal) = (first.cross(second), self.normal(at));
            if normal.is_finite() {
                seen += area.z;
                agreement += area.dot(normal);
            }
        }
        self.is_mirrored = seen < 0.0;
        self.up = (seen * agreement).signum();
    }

    /// Finds the top and the speeds, and refuses a surface that collapses or overhangs.
    fn sample(&mut self, cells: [usize; 2]) -> Result<(), Error> {
        let (mut smallest, mut steepest, mut total_area) = (Minimum::NONE, Minimum::NONE, 0.0);
        let handedness = if self.is_mirrored { -1.0 } else { 1.0 };
        for at in lattice(self.domain, cells) {
            let (place, [first, second]) = (self.point(at), self.tangents(at));
            // This is a cell's area as a vector along the normal, which points down on an overhang.
            let area = handedness * self.cell.element_product() * first.cross(second);
            if !(place.is_finite() && area.normalize().is_finite()) {
                return Err(Error::Degenerate { place: point(place) });
            }
            total_area += area.length();
            smallest.offer(area.length(), place);
            steepest.offer(area.normalize().z, place);
            self.speed = self.speed.max(DVec2::new(first.length(), second.length()));
            // A summit between samples is within half a cell of one.
            let rise = DVec2::new(first.z, second.z).abs().dot(self.cell) / 2.0;
            self.top = self.top.max(place.z + rise);
        }
        if smallest.0 < COLLAPSED * total_area / (cells[0] * cells[1]) as f64 {
            return Err(Error::Degenerate { place: point(smallest.1) });
        }
        if steepest.0 < UPRIGHT {
            return Err(Error::Undercut { place: point(steepest.1) });
        }
        Ok(())
    }

    /// A surface that faces up everywhere can still pass over itself, like a spiral ramp. Its edge
    /// then crosses itself, seen from above.
    fn refuse_overlap(&self, samples: usize) -> Result<(), Error> {
        let [min, max] = self.domain;
        let corners = [min, min.with_x(max.x), max, min.with_y(max.y)];
        let sides = edges(&corners)
            .flat_map(|[a, b]| fractions(samples).skip(1).map(move |t| self.point(a.lerp(b, t))));
        let edge: Vec<DVec3> = sides.collect();
        let seen = Polygon::new(edge.iter().map(|p| coord(p.truncate())).collect(), Vec::new());
        let crossing = Outline::of(&seen.into())?.crossing();
        let place = edge.into_iter().find(|p| Some(p.truncate()) == crossing);
        place.map_or(Ok(()), |place| Err(Error::Undercut { place: point(place) }))
    }
}
