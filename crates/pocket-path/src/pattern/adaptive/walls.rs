//! The boundary of the area for the cutter's centre, as the last lap will follow it.

use cutter_space::CentreRegion;
use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, CurveIndex, Path, Vector};

/// The search for the largest disc converges like Newton's method, and needs about half of these.
const MOST_SHRINKINGS: usize = 24;
/// A lead may cross the loops by this share of the tolerance to which they were fitted.
const LEAD_OVERLAP: f64 = 0.25;

/// Closed loops of lines and arcs, in the direction of cutting.
pub(super) struct Walls<'a> {
    pub(super) area: &'a CentreRegion,
    pub(super) loops: Vec<Path>,
    /// 1 if the walls are on the loops' right, else −1.
    pub(super) sense: f64,
    index: CurveIndex,
    /// For each curve of the index, its loop and the length of that loop before it.
    positions: Vec<(usize, f64)>,
}

/// The point of the walls that is nearest to some place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Nearest {
    pub(super) wall: usize,
    pub(super) along: f64,
    pub(super) point: Coord,
    pub(super) distance: f64,
}

impl<'a> Walls<'a> {
    pub(super) fn new(
        area: &'a CentreRegion,
        sense: f64,
        cutter_radius: f64,
    ) -> Result<Self, cutter_space::Error> {
        let loops = area.loops()?.into_iter().filter(|path| !path.curves().is_empty());
        let loops: Vec<Path> = loops.map(|p| if sense > 0.0 { p } else { p.reversed() }).collect();
        let curves = loops.iter().flat_map(|path| path.curves().iter().copied());
        let positions = (loops.iter().enumerate())
            .flat_map(|(wall, path)| path.starts().iter().map(move |&start| (wall, start)));
        Ok(Self {
            area,
            index: CurveIndex::new(curves, cutter_radius / 2.0),
            positions: positions.collect(),
            loops,
            sense,
        })
    }

    /// The point at a length along a loop, and the unit direction away from the wall there.
    pub(super) fn point_and_normal(&self, wall: usize, along: f64) -> (Coord, Coord) {
        let path = &self.loops[wall];
        let tangent = path.tangent_at(along).unwrap_or_default();
        (path.point_at(along).unwrap_or_default(), tangent.left() * self.sense)
    }

    pub(super) fn nearest(&self, place: Coord) -> Nearest {
        // An area has a boundary, so there is a nearest curve.
        let id = self.index.nearest(place).unwrap_or_default();
        let (curve, (wall, start)) = (&self.index.curves()[id], self.positions[id]);
        let along = curve.project(place);
        let point = curve.point_at(along);
        Nearest { wall, along: start + along, point, distance: point.distance(place) }
    }

    /// The radius, up to `largest`, of the largest disc that touches the wall at `point`.
    ///
    /// A disc may overlap the walls by `slack` times its radius. Otherwise the slight kinks between
    /// fitted arcs would each count as a sharp corner.
    pub(super) fn largest_disc(
        &self,
        point: Coord,
        normal: Coord,
        largest: f64,
        slack: f64,
    ) -> f64 {
        let mut radius = largest;
        for _ in 0..MOST_SHRINKINGS {
            let centre = point + normal * radius;
            // Across a hairline slot, the far wall is within the slack, but the disc is not inside.
            if self.area.clearance(centre) <= 0.0 {
                radius /= 2.0;
                continue;
            }
            let nearest = self.nearest(centre);
            if nearest.distance >= radius * (1.0 - slack) {
                break;
            }
            // The next disc is the one that passes through the offending point.
            let chord = nearest.point - point;
            radius =
                (chord.magnitude_squared() / (2.0 * chord.dot_product(normal))).clamp(0.0, radius);
        }
        radius
    }

    /// The radius, up to `largest`, of a circle through `point` that the cutter may go right round.
    pub(super) fn largest_lead(&self, point: Coord, normal: Coord, largest: f64) -> f64 {
        let overlap = LEAD_OVERLAP * self.area.arc_tolerance();
        self.largest_disc(point, normal, largest, overlap / largest)
    }

    /// Whether `curve` stays in the area, as nearly as the loops do.
    pub(super) fn hold(&self, curve: &Curve) -> bool {
        let stray = self.area.arc_tolerance();
        self.area.holds(curve, -stray, stray / 4.0)
    }
}
