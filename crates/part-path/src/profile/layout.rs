//! How the closed contours of all a job's profiles lie: which is within which, and how near.

use geo::{Contains, Intersects};
use geo_types::{Coord, LineString};
use spline_eqd::{CurveIndex, Region};

use crate::contour::Side;
use crate::error::ErrorKind;
use crate::order::least;
use crate::regions::{FILM, distance_to, edges, holds, offset, window};

/// The usual reach of a search among walls, in mm. It affects only the speed.
const SEARCH_SCALE: f64 = 5.0;

/// One closed contour.
pub(super) struct Shape {
    /// The index of the operation that it was given to.
    pub(super) operation: usize,
    /// Whether that operation cuts it. If not, it is a neighbour.
    pub(super) is_cut: bool,
    /// What it encloses, which is nothing if it crosses itself.
    pub(super) drawn: Region,
    /// The same once the fit has moved its wall.
    pub(super) region: Region,
    fit: f64,
    pub(super) side: Side,
    is_through: bool,
    /// The shapes that enclose it, and any that are the same contour again.
    pub(super) within: Vec<usize>,
}

/// The closed contours of a job, as they are gathered.
#[derive(Default)]
pub(crate) struct Layout(Vec<Shape>);

/// The closed contours of a job, each with its side settled.
pub(crate) struct Nesting {
    pub(super) shapes: Vec<Shape>,
    /// The edges of them all.
    pub(super) walls: CurveIndex,
}

impl Shape {
    /// A contour that the operation with this index cuts.
    pub(super) fn new(
        drawn: Region,
        side: Side,
        fit: f64,
        operation: usize,
        is_through: bool,
    ) -> Self {
        let region = drawn.clone();
        Self { operation, is_cut: true, drawn, region, fit, side, is_through, within: Vec::new() }
    }

    /// A contour that the operation with this index must spare.
    pub(super) fn neighbour(region: Region, operation: usize) -> Self {
        Self { is_cut: false, ..Self::new(region, Side::ByNesting, 0.0, operation, false) }
    }
}

impl Layout {
    pub(super) fn add(&mut self, shape: Shape) {
        self.0.push(shape);
    }

    pub(crate) fn nested(self) -> Result<Nesting, ErrorKind> {
        let mut shapes = self.0;
        let bounds: Vec<_> = shapes.iter().map(|shape| window(&shape.region, 0.0)).collect();
        let loose: Vec<_> = shapes.iter().map(|shape| window(&shape.region, FILM)).collect();
        for inner in 0..shapes.len() {
            let region = &shapes[inner].region;
            let film = FILM * region.perimeter() / 2.0;
            let encloses = |&outer: &usize| {
                outer != inner
                    && loose[outer].contains(&bounds[inner])
                    && region.difference(&shapes[outer].region).area()
                        < film.min(region.area() / 2.0)
            };
            shapes[inner].within = (0..shapes.len()).filter(encloses).collect();
        }
        let mut nesting = Nesting { shapes, walls: CurveIndex::new([], SEARCH_SCALE) };
        nesting.settle_sides();
        // Only now is it known which way a fit moves each wall.
        for shape in &mut nesting.shapes {
            match shape.side {
                Side::Outside => shape.region = offset(&shape.drawn, -shape.fit)?,
                Side::Inside => shape.region = offset(&shape.drawn, shape.fit)?,
                _ => {}
            }
        }
        let walls = nesting.shapes.iter().flat_map(|shape| shape.region.rings().flat_map(edges));
        nesting.walls = CurveIndex::new(walls, SEARCH_SCALE);
        Ok(nesting)
    }
}

impl Nesting {
    /// Whether the shape `outer` encloses `inner`, and is not the same contour.
    pub(super) fn encloses(&self, outer: usize, inner: usize) -> bool {
        self.shapes[inner].within.contains(&outer) && !self.shapes[outer].within.contains(&inner)
    }

    /// Gives each shape that goes by nesting the opposite side to the one next outside it.
    fn settle_sides(&mut self) {
        let areas: Vec<f64> = self.shapes.iter().map(|shape| shape.region.area()).collect();
        let mut order: Vec<usize> = (0..areas.len()).collect();
        order.sort_by(|&a, &b| areas[b].total_cmp(&areas[a]));
        for index in order {
            let shape = &self.shapes[index];
            // Another operation's shallow groove round a part does not make the part a cut-out.
            let counts = |&&outer: &&usize| {
                let other = &self.shapes[outer];
                self.encloses(outer, index)
                    && other.side != Side::On
                    && (other.is_through || other.operation == shape.operation)
            };
            let parent = least(shape.within.iter().filter(counts), |&&outer| areas[outer]);
            if shape.side == Side::ByNesting {
                let is_cut_out =
                    parent.is_some_and(|&outer| self.shapes[outer].side == Side::Outside);
                self.shapes[index].side = if is_cut_out { Side::Inside } else { Side::Outside };
            }
        }
    }

    /// Whether the shape `other` lies on the side of `shape` that is cut.
    fn is_in_waste_of(&self, shape: usize, other: usize) -> bool {
        let is_within = self.shapes[other].within.contains(&shape);
        match self.shapes[shape].side {
            Side::Outside => !is_within,
            Side::Inside => self.encloses(shape, other),
            _ => false,
        }
    }

    /// Refuses a shape whose kerf, which reaches `needed` from it, would cut into another part.
    pub(super) fn check_room(
        &self,
        index: usize,
        needed: f64,
        tolerance: f64,
    ) -> Result<(), ErrorKind> {
        let shape = &self.shapes[index];
        let near = window(&shape.region, needed);
        let faces = |&other: &usize| {
            other != index
                && self.is_in_waste_of(index, other)
                && self.is_in_waste_of(other, index)
                && near.intersects(&window(&self.shapes[other].region, 0.0))
        };
        let others: Vec<usize> = (0..self.shapes.len()).filter(faces).collect();
        if others.is_empty() {
            return Ok(());
        }
        // Parts that are exactly a cutter apart share one kerf, and that is allowed.
        let reach = needed - tolerance / 2.0;
        let is_outside = shape.side == Side::Outside;
        let limit = offset(&shape.region, if is_outside { reach } else { -reach })?;
        for other in others.into_iter().map(|other| &self.shapes[other]) {
            let overlap = match (is_outside, other.side) {
                (true, Side::Outside) => other.region.intersection(&limit),
                (true, _) => limit.difference(&other.region),
                (false, _) => other.region.difference(&limit),
            };
            if overlap.is_empty() {
                continue;
            }
            // The least gap between two polygons is at a vertex of one or of the other.
            let nearest =
                [(shape, other), (other, shape)].map(|(from, to)| nearest_vertex(from, to));
            if let Some((place, gap)) = least(nearest.into_iter().flatten(), |vertex| vertex.1) {
                let crosses = gap > needed;
                let place = if crosses { overlap.parts()[0].exterior().0[0] } else { place };
                return Err(ErrorKind::TooClose {
                    place,
                    gap: if crosses { 0.0 } else { gap },
                    needed,
                });
            }
        }
        Ok(())
    }
}

/// The vertex of `from` that is nearest to the part that `to` bounds, and its distance.
fn nearest_vertex(from: &Shape, to: &Shape) -> Option<(Coord, f64)> {
    let walls = CurveIndex::new(to.region.rings().flat_map(edges), SEARCH_SCALE);
    let gap = |vertex: Coord| {
        let is_in_part = holds(&to.region, vertex) == (to.side == Side::Outside);
        (vertex, if is_in_part { 0.0 } else { distance_to(&walls, vertex) })
    };
    least(from.region.rings().flat_map(LineString::coords).copied().map(gap), |vertex| vertex.1)
}
