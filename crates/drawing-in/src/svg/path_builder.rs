//! Follows path commands, and gives polylines in millimetres.

use geo_types::Coord;
use kurbo::{Affine, Arc, CubicBez, Point, QuadBez, SvgArc, Vec2};
use svgtypes::PathSegment;

use crate::chain::Chain;
use crate::flatten::{Ellipse, Flattener};
use crate::polyline::Polyline;
use crate::tolerances::Tolerances;
use crate::{Error, limits};

/// The control point that a smooth curve may mirror.
#[derive(Clone, Copy, Debug)]
enum Handle {
    None,
    Cubic(Point),
    Quadratic(Point),
}

#[derive(Debug)]
pub(super) struct PathBuilder {
    transform: Affine,
    tolerances: Tolerances,
    subpaths: Vec<Polyline>,
    points: usize,
    flattener: Flattener,
    /// Where the subpath started and where it is now, in user units.
    start: Point,
    at: Point,
    handle: Handle,
}

impl PathBuilder {
    pub(super) fn new(transform: Affine, tolerances: Tolerances) -> Self {
        let (start, at) = (Point::ZERO, Point::ZERO);
        let flattener = Flattener::new(coord(transform * at), tolerances.flattening);
        Self {
            transform,
            tolerances,
            subpaths: Vec::new(),
            points: 0,
            flattener,
            start,
            at,
            handle: Handle::None,
        }
    }

    pub(super) fn finish(mut self) -> Result<Vec<Polyline>, Error> {
        self.move_to(self.at)?;
        Ok(self.subpaths)
    }

    pub(super) fn follow(&mut self, segment: PathSegment) -> Result<(), Error> {
        let (at, handle) = (self.at, std::mem::replace(&mut self.handle, Handle::None));
        let origin = if segment.is_abs() { Point::ZERO } else { at };
        let point = |x, y| origin + Vec2::new(x, y);
        match segment {
            PathSegment::MoveTo { x, y, .. } => self.move_to(point(x, y))?,
            PathSegment::LineTo { x, y, .. } => self.line_to(point(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => self.line_to(Point::new(origin.x + x, at.y)),
            PathSegment::VerticalLineTo { y, .. } => self.line_to(Point::new(at.x, origin.y + y)),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                self.cubic(CubicBez::new(at, point(x1, y1), point(x2, y2), point(x, y)))?;
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                // A smooth curve mirrors the last control point only after a curve of its own kind.
                let first = if let Handle::Cubic(last) = handle { at + (at - last) } else { at };
                self.cubic(CubicBez::new(at, first, point(x2, y2), point(x, y)))?;
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => {
                self.quadratic(point(x1, y1), point(x, y))?
            }
            PathSegment::SmoothQuadratic { x, y, .. } => {
                let control =
                    if let Handle::Quadratic(last) = handle { at + (at - last) } else { at };
                self.quadratic(control, point(x, y))?;
            }
            PathSegment::EllipticalArc {
                rx, ry, x_axis_rotation, large_arc, sweep, x, y, ..
            } => {
                let (radii, x_rotation) = (Vec2::new(rx, ry), x_axis_rotation.to_radians());
                let arc = SvgArc { from: at, to: point(x, y), radii, x_rotation, large_arc, sweep };
                // An arc with a radius of 0 is a straight line.
                match Arc::from_svg_arc(&arc) {
                    Some(centred) => self.arc_to(centred, arc.to)?,
                    None => self.line_to(arc.to),
                }
            }
            PathSegment::ClosePath { .. } => self.close()?,
        }
        Ok(())
    }

    pub(super) fn move_to(&mut self, to: Point) -> Result<(), Error> {
        let flattener = Flattener::new(self.place(to), self.tolerances.flattening);
        let subpath = std::mem::replace(&mut self.flattener, flattener).finish();
        (self.start, self.at) = (to, to);
        if subpath.len() > 1 {
            self.points += subpath.len();
            self.subpaths.push(Chain::tidied(subpath, self.tolerances.coincidence));
        }
        limits::POINTS.check(self.points)
    }

    pub(super) fn line_to(&mut self, to: Point) {
        self.flattener.line_to(self.place(to));
        self.at = to;
    }

    pub(super) fn arc_to(&mut self, arc: Arc, to: Point) -> Result<(), Error> {
        // A transform makes of an ellipse another ellipse, so it stays exact until it is flattened.
        let turned = self.transform * Affine::rotate(arc.x_rotation);
        let [a, b, c, d, ..] = turned.as_coeffs();
        let axes = [Coord { x: a, y: b } * arc.radii.x, Coord { x: c, y: d } * arc.radii.y];
        let ellipse = Ellipse { centre: self.place(arc.center), axes };
        self.at = to;
        self.flattener.arc_to(ellipse, [arc.start_angle, arc.sweep_angle], self.place(to))
    }

    pub(super) fn close(&mut self) -> Result<(), Error> {
        if self.at != self.start {
            self.line_to(self.start);
        }
        self.move_to(self.start)
    }

    fn cubic(&mut self, curve: CubicBez) -> Result<(), Error> {
        (self.at, self.handle) = (curve.p3, Handle::Cubic(curve.p2));
        self.flattener
            .cubic([curve.p0, curve.p1, curve.p2, curve.p3].map(|point| self.place(point)))
    }

    fn quadratic(&mut self, control: Point, to: Point) -> Result<(), Error> {
        self.cubic(QuadBez::new(self.at, control, to).raise())?;
        self.handle = Handle::Quadratic(control);
        Ok(())
    }

    fn place(&self, point: Point) -> Coord {
        coord(self.transform * point)
    }
}

const fn coord(Point { x, y }: Point) -> Coord {
    Coord { x, y }
}
