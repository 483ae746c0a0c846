//! Links that keep off the walls.
//!
//! A shortest way bends round the corners of its area, and so would rub a finished wall or bite into
//! the strip that is left for the wall's own pass. A link is therefore sought first in the core,
//! then in an area that stands a little off the walls, and only then in the whole area. The *core*
//! is the area shrunk by one spacing: what the inner passes run in.

use std::sync::OnceLock;

use cutter_space::CentreRegion;
use geo_types::Coord;
use nc_path::Role;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use spline_eqd::{Curve, Region, Vector};

use crate::model::{NO_LENGTH, PathSegment, centres};

/// Through a neck, a link stands this many spacings off the walls.
const STANDOFF: f64 = 0.12;
/// Away from the walls, links and their areas may err by this many spacings.
const INNER_TOLERANCE: f64 = 0.02;
/// A link under this many spacings is tried as a straight line first.
const SHORT_LINK: f64 = 2.0;

/// Finds the links within one area.
pub(crate) struct LinkFinder<'a> {
    pub(crate) centres: &'a CentreRegion,
    spacing: f64,
    core: Parts,
    /// Most areas never need it.
    off_walls: OnceLock<Parts>,
}

/// The parts of a region, each triangulated when it is first needed.
struct Parts {
    parts: Vec<(Region, OnceLock<Option<CentreRegion>>)>,
    bounds: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    tolerance: f64,
}

impl<'a> LinkFinder<'a> {
    /// `core` is `centres`, shrunk by `spacing`.
    pub(crate) fn new(centres: &'a CentreRegion, core: &Region, spacing: f64) -> Self {
        let core = Parts::new(core, INNER_TOLERANCE * spacing);
        Self { centres, spacing, core, off_walls: OnceLock::new() }
    }

    /// Triangulates those parts of the core that links are all but sure to need: the ones with
    /// islands. A caller can do this beside other work, where the first link would have to wait for it.
    pub(crate) fn prepare(&self) {
        let parts = self.core.parts.iter().enumerate();
        for (id, _) in parts.filter(|(_, (part, _))| part.island_count() > 0) {
            self.core.area(id);
        }
    }

    /// A short way between two points of the area.
    pub(crate) fn link(&self, from: Coord, to: Coord) -> Vec<PathSegment> {
        if from.distance(to) < NO_LENGTH {
            return Vec::new();
        }
        // Most links are one step from a pass to the next, and need no search.
        let straight = Curve::line(from, to);
        if straight.length() < SHORT_LINK * self.spacing
            && self.centres.holds(&straight, 0.0, STANDOFF * self.spacing)
        {
            return vec![PathSegment::new(straight, Role::Link)];
        }
        self.off_walls(from, to).unwrap_or_else(|| centres::link(self.centres, from, to))
    }

    /// The same, if there is one that touches no wall.
    pub(crate) fn off_walls(&self, from: Coord, to: Coord) -> Option<Vec<PathSegment>> {
        self.core.link(from, to).or_else(|| {
            let parts = self.off_walls.get_or_init(|| {
                let tolerance = INNER_TOLERANCE * self.spacing;
                let region = self.centres.region().offset(-STANDOFF * self.spacing, tolerance);
                // If the offset fails, no link is found here, and `link` uses the whole area.
                Parts::new(&region.unwrap_or_default(), tolerance)
            });
            parts.link(from, to)
        })
    }
}

impl Parts {
    fn new(region: &Region, tolerance: f64) -> Self {
        let parts: Vec<_> = region.split().map(|part| (part, OnceLock::new())).collect();
        // A part also holds points that are just outside it, so its box must hold them too.
        let margin = Coord { x: tolerance, y: tolerance };
        let entries = parts.iter().enumerate().filter_map(|(id, (part, _))| {
            let bounds = part.bounds()?;
            let corners = [bounds.min() - margin, bounds.max() + margin].map(<[f64; 2]>::from);
            Some(GeomWithData::new(Rectangle::from_corners(corners[0], corners[1]), id))
        });
        Self { bounds: RTree::bulk_load(entries.collect()), parts, tolerance }
    }

    fn area(&self, id: usize) -> Option<&CentreRegion> {
        let (region, area) = &self.parts[id];
        area.get_or_init(|| CentreRegion::new(region.clone(), self.tolerance).ok()).as_ref()
    }

    /// The shortest way within the part that holds both ends, if one does.
    fn link(&self, from: Coord, to: Coord) -> Option<Vec<PathSegment>> {
        let holding = self.bounds.locate_all_at_point(from.into()).find_map(|entry| {
            self.area(entry.data).filter(|area| area.contains(to) && area.contains(from))
        })?;
        Some(centres::link(holding, from, to))
    }
}
