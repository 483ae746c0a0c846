//! Finds the stretches of wall that the roughing cutter did not reach.
//!
//! Where both cutters touch a wall, their centres are apart by the difference of their radii. Where
//! the finishing cutter's path along the wall is farther than that from every place that the
//! roughing cutter's centre has been, stock is left.
//!
//! ```text
//!    wall ________________________
//!        |   .=========- - - - -      = the stretch
//!        |   ‖                        - the rest of the finishing cutter's path
//!        |   ‖     +_____________     + the stretch's mouth, on the roughing cutter's path
//!        |   :     |
//! ```

use cutter_space::CentreRegion;
use geo_types::{Coord, LineString};
use spline_eqd::{Curve, CurveIndex, Path, Vector};

use super::widths::radial_depth;
use crate::error::Error;
use crate::model::CutParameters;
use crate::options::Direction;

/// Stock thinner than this share of the tolerance is rounding. The offsets for the two cutters may
/// differ by 0.41 of it.
const ROUNDING_SHARE: f64 = 0.5;
/// A stretch starts and ends this share of the cutter's radius onto the wall that is already cut,
/// so that it leaves no step.
const OVERLAP: f64 = 0.05;
/// Mouths that are within this share of the radial depth of each other are one mouth.
const SAME_MOUTH: f64 = 0.5;

/// An open part of the finishing cutter's path along a wall, in the direction of cutting.
pub(super) struct Stretch<'a> {
    /// It has some length.
    pub(super) path: Path,
    /// The area on whose boundary it lies.
    pub(super) area: &'a CentreRegion,
    /// Where the roughing cutter's centre came nearest to its start, and to its end.
    pub(super) mouths: [Coord; 2],
}

impl Stretch<'_> {
    /// Whether it ends where the roughing cutter stood for its start, as in a corner or a dead end.
    /// In a neck between two rooms, it does not.
    pub(super) fn is_dead_end(&self, cut: &CutParameters) -> bool {
        self.mouths[0].distance(self.mouths[1]) <= SAME_MOUTH * radial_depth(cut)
    }
}

/// What is left to do on the walls of one area.
#[derive(Default)]
pub(super) struct UncutWalls<'a> {
    pub(super) stretches: Vec<Stretch<'a>>,
    /// The closed paths along walls that the roughing cutter touched nowhere.
    pub(super) loops: Vec<Path>,
    /// Whether the roughing cutter touched any wall of the area.
    pub(super) is_roughed: bool,
}

/// The boundary of the places that the roughing cutter's centre has been.
pub(super) struct RoughedBoundary<'a> {
    edges: CurveIndex,
    /// A point of the finishing cutter's path counts as reached within this distance of an edge.
    reach: f64,
    /// Within this distance, what is left on the wall is no thicker than the tolerance.
    within_tolerance: f64,
    /// Two reached points that are this near have no stock between them that matters.
    resolution: f64,
    cut: &'a CutParameters,
}

impl<'a> RoughedBoundary<'a> {
    /// `apart` is the most by which the two cutters' centres are apart along a wall that both reach.
    pub(super) fn new(roughed: &[CentreRegion], apart: f64, cut: &'a CutParameters) -> Self {
        let rings = roughed.iter().flat_map(|area| area.region().rings());
        let tolerance = cut.tolerance.whole();
        Self {
            edges: CurveIndex::new(rings.flat_map(edges), apart + cut.radius()),
            reach: apart + ROUNDING_SHARE * tolerance,
            within_tolerance: apart + tolerance,
            // Two positions of a cutter that are d apart leave a cusp of d² ÷ 8r between them,
            // which comes to a quarter of the tolerance.
            resolution: (2.0 * cut.radius() * tolerance).sqrt(),
            cut,
        }
    }

    /// The parts of the walls of `area` on which roughing has left stock.
    pub(super) fn uncut_walls<'b>(&self, area: &'b CentreRegion) -> Result<UncutWalls<'b>, Error> {
        let mut uncut = UncutWalls::default();
        for ring in area.region().rings() {
            let polygon = self.in_cutting_direction(edges(ring).collect());
            let Some(spans) = self.unreached_spans(&polygon) else {
                let path = Path::fit_ring(ring, area.arc_tolerance()).map_err(Error::internal)?;
                uncut.loops.push(self.in_cutting_direction(path));
                continue;
            };
            uncut.is_roughed = true;
            for [from, to] in spans {
                uncut.stretches.extend(self.stretch(polygon.between(from, to).collect(), area)?);
            }
        }
        Ok(uncut)
    }

    /// A ring has the wall on its right, which is climb milling.
    fn in_cutting_direction(&self, ring: Path) -> Path {
        if self.cut.direction == Direction::Climb { ring } else { ring.reversed() }
    }

    /// The stretch along `edges`, with arcs in place of the short ones. There is none if its stock is
    /// nowhere thicker than the tolerance, as between the facets of a curve that is drawn with lines.
    fn stretch<'b>(
        &self,
        edges: Vec<Curve>,
        area: &'b CentreRegion,
    ) -> Result<Option<Stretch<'b>>, Error> {
        let (Some(first), Some(last)) = (edges.first(), edges.last()) else { return Ok(None) };
        // Corners alone would not do: in a neck, the deepest place is in the middle of an edge.
        let mut places = edges.iter().flat_map(|edge| edge.parts(self.resolution));
        if places.all(|part| self.edges.covers(part.end(), self.within_tolerance, |_| true)) {
            return Ok(None);
        }
        let corners = [first.start()].into_iter().chain(edges.iter().map(Curve::end)).collect();
        let path = Path::fit(&corners, area.arc_tolerance()).map_err(Error::internal)?;
        let mouths = [first.start(), last.end()].map(|end| self.closest_point(end).unwrap_or(end));
        Ok(Some(Stretch { path, area, mouths }))
    }

    fn closest_point(&self, place: Coord) -> Option<Coord> {
        let edge = self.edges.curves()[self.edges.nearest(place)?];
        Some(edge.point_at(edge.project(place)))
    }

    /// The spans of the closed `polygon` that are not reached, as lengths along it, each with its
    /// overlap. `None` if no part of it is reached.
    fn unreached_spans(&self, polygon: &Path) -> Option<Vec<[f64; 2]>> {
        let mut samples = Vec::new();
        for (edge, &start) in polygon.curves().iter().zip(polygon.starts()) {
            self.sample(edge, start, &mut samples);
        }
        // The walk starts and ends at a reached sample, so that no span is cut in two.
        let first = samples.iter().position(|&(_, is_reached)| is_reached)?;
        let next_lap = samples[..=first].iter().map(|&(at, hit)| (at + polygon.length(), hit));
        let overlap = OVERLAP * self.cut.radius();
        let (mut spans, mut last_reached, mut is_open) = (Vec::<[f64; 2]>::new(), 0.0, false);
        for (along, is_reached) in samples[first..].iter().copied().chain(next_lap) {
            if is_reached && is_open {
                // Spans whose overlaps meet become one, or the cutter would leave the wall for nothing.
                match spans.last_mut() {
                    Some([_, end]) if *end >= last_reached - overlap => *end = along + overlap,
                    _ => spans.push([last_reached - overlap, along + overlap]),
                }
            }
            is_open = !is_reached;
            if is_reached {
                last_reached = along;
            }
        }
        Some(spans)
    }

    /// Adds places on `edge`, which starts at the length `start`, and whether each is reached.
    fn sample(&self, edge: &Curve, start: f64, samples: &mut Vec<(f64, bool)>) {
        let reaches = |id: usize, place| self.edges.curves()[id].distance(place) <= self.reach;
        // What is within reach of one straight edge is convex. If that holds both ends, it holds
        // the whole of `edge`, which settles a long, straight wall at once.
        if self.edges.covers(edge.start(), self.reach, |id| reaches(id, edge.end())) {
            samples.extend([(start, true), (start + edge.length(), true)]);
        } else if edge.length() <= self.resolution {
            samples.push((start, self.edges.covers(edge.start(), self.reach, |_| true)));
        } else {
            let half = edge.length() / 2.0;
            self.sample(&edge.part(0.0, half), start, samples);
            self.sample(&edge.part(half, edge.length()), start + half, samples);
        }
    }
}

fn edges(ring: &LineString) -> impl Iterator<Item = Curve> {
    ring.lines().map(|line| Curve::line(line.start, line.end))
}
