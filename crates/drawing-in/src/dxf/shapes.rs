//! Lines, arcs, ellipses and polylines.

use std::f64::consts::TAU;

use geo_types::Coord;
use spline_eqd::Vector as _;

use super::codes::{self, EXTRUSION, FLAGS, HEIGHT, POINT, SECOND_POINT};
use super::record::Record;
use super::space::{Frame, Vector};
use crate::Error;
use crate::flatten::{Ellipse, Flattener};
use crate::polyline::Polyline;
use crate::sketch::Sketch;
use crate::tolerances::Tolerances;

/// A polyline wider than this, in millimetres, may be meant as a band and not as a line.
const WIDEST_LINE: f64 = 0.5;
/// A bulge below this is a straight line.
const LEAST_BULGE: f64 = 1e-8;
/// Angles that differ by less than this, in radians, differ only by rounding.
const SAME_ANGLE: f64 = 1e-12;
/// A whole turn may be written as too much by this, in radians, as 6.2832 and 6.284 are.
const TURN_EXCESS: f64 = 2e-3;

/// Turns entities into polylines in millimetres.
#[derive(Debug)]
pub(super) struct EntityReader<'a> {
    pub(super) frame: Frame,
    pub(super) tolerances: Tolerances,
    pub(super) sketch: &'a mut Sketch,
}

/// A polyline's point, and the tangent of a quarter of the angle that the arc from it sweeps.
pub(super) type Vertex = (Vector, f64);

impl EntityReader<'_> {
    pub(super) fn line(&mut self, line: Record) -> Result<Polyline, Error> {
        Ok(vec![self.place(line.point(POINT)?), self.place(line.point(SECOND_POINT)?)])
    }

    pub(super) fn circle(&mut self, circle: Record) -> Result<Polyline, Error> {
        self.enter_plane(circle)?;
        self.circular_arc(circle, [0.0, TAU])
    }

    pub(super) fn arc(&mut self, arc: Record) -> Result<Polyline, Error> {
        self.enter_plane(arc)?;
        let [start, end] =
            [arc.number(codes::arc::START_ANGLE)?, arc.number(codes::arc::END_ANGLE)?]
                .map(f64::to_radians);
        let sweep = sweep(start, end);
        if sweep == 0.0 {
            let reading = "this arc ends at the angle at which it starts, and was left out; \
                           if it is a circle, draw it as one";
            self.sketch.interpreted_once(|| arc.position(), reading);
        }
        self.circular_arc(arc, [start, sweep])
    }

    pub(super) fn ellipse(&mut self, ellipse: Record) -> Result<Polyline, Error> {
        // Unlike a circle's, an ellipse's points are in world coordinates, whatever its extrusion.
        let major = ellipse.point(SECOND_POINT)?;
        let minor = normal(ellipse)?.cross(major) * ellipse.number(codes::ellipse::RATIO)?;
        let start = ellipse.number_or(codes::ellipse::START, 0.0)?;
        // An ellipse that ends where it starts is a whole one.
        let sweep = Some(sweep(start, ellipse.number_or(codes::ellipse::END, TAU)?))
            .filter(|&sweep| sweep > 0.0);
        self.conic(ellipse.point(POINT)?, [major, minor], [start, sweep.unwrap_or(TAU)])
    }

    pub(super) fn light_polyline(&mut self, polyline: Record) -> Result<Polyline, Error> {
        self.enter_plane(polyline)?;
        self.frame =
            self.frame.moved(Vector::Z * polyline.number_or(codes::polyline::ELEVATION, 0.0)?);
        let vertices = polyline.vertices(POINT)?.map(flat_vertex).collect::<Result<Vec<_>, _>>()?;
        self.note_width(polyline)?;
        let stated = polyline.integer_or(codes::polyline::VERTEX_COUNT, 0)?;
        if stated > vertices.len() as i64 {
            let reading =
                format!("this polyline should have {stated} vertices, and has {}", vertices.len());
            self.sketch.interpreted(polyline.position(), &reading);
        }
        self.bulged(vertices, polyline.flag(FLAGS, codes::polyline::IS_CLOSED)?)
    }

    pub(super) fn polyline(
        &mut self,
        polyline: Record,
        records: &[Record],
    ) -> Result<Polyline, Error> {
        // A 2D polyline's vertices lie in its own plane, and a 3D one's in world coordinates.
        let is_flat = !polyline.flag(FLAGS, codes::polyline::IS_3D)?;
        if is_flat {
            self.enter_plane(polyline)?;
            self.frame = self.frame.moved(Vector::Z * polyline.number_or(HEIGHT, 0.0)?);
        }
        self.note_width(polyline)?;
        let mut vertices = Vec::new();
        for &vertex in records.iter().filter(|record| record.kind() == b"VERTEX") {
            self.note_width(vertex)?;
            // A smoothed polyline also lists its control points, which are not on the curve.
            if !vertex.flag(FLAGS, codes::polyline::IS_CONTROL_POINT)? {
                vertices.push(if is_flat {
                    flat_vertex(vertex)?
                } else {
                    (vertex.point(POINT)?, 0.0)
                });
            }
        }
        self.bulged(vertices, polyline.flag(FLAGS, codes::polyline::IS_CLOSED)?)
    }

    fn note_width(&mut self, record: Record) -> Result<(), Error> {
        // A width grows with the scale of the inserts above it.
        let scale = self.frame.direction(Vector::X).xy().distance(Coord::zero());
        for width in record.0.iter().filter(|tag| codes::polyline::WIDTHS.contains(&tag.code)) {
            if width.number()? * scale > WIDEST_LINE {
                let reading = "this polyline has a width; all such were read by their centre lines";
                self.sketch.interpreted_once(|| width.position(), reading);
            }
        }
        Ok(())
    }

    /// Enters the plane that a flat entity is drawn in.
    pub(super) fn enter_plane(&mut self, entity: Record) -> Result<(), Error> {
        self.frame = self.frame.facing(normal(entity)?);
        Ok(())
    }

    /// A local point as it is seen from above.
    pub(super) fn place(&mut self, local: Vector) -> Coord {
        let point = self.frame.point(local);
        self.sketch.note_height(point.z());
        point.xy()
    }

    /// An arc of the circle that the record gives.
    pub(super) fn circular_arc(
        &mut self,
        record: Record,
        angles: [f64; 2],
    ) -> Result<Polyline, Error> {
        let radius = record.number(codes::arc::RADIUS)?.abs();
        self.conic(record.point(POINT)?, [Vector::X * radius, Vector::Y * radius], angles)
    }

    pub(super) fn conic(
        &mut self,
        centre: Vector,
        axes: [Vector; 2],
        [start, sweep]: [f64; 2],
    ) -> Result<Polyline, Error> {
        // Three points of the arc show whether it is level.
        for t in [start, start + sweep / 3.0, start + sweep * 2.0 / 3.0] {
            self.place(centre + axes[0] * t.cos() + axes[1] * t.sin());
        }
        let ellipse = self.plan_view(centre, axes);
        // A whole turn must end exactly where it starts, or it would not count as closed.
        let end = ellipse.point(if sweep.abs() == TAU { start } else { start + sweep });
        let mut flattener = Flattener::new(ellipse.point(start), self.tolerances.flattening);
        flattener.arc_to(ellipse, [start, sweep], end)?;
        Ok(flattener.finish())
    }

    pub(super) fn bulged(
        &mut self,
        mut vertices: Vec<Vertex>,
        is_closed: bool,
    ) -> Result<Polyline, Error> {
        let Some(&first) = vertices.first() else { return Ok(Vec::new()) };
        vertices.extend(is_closed.then_some(first));
        let mut flattener = Flattener::new(self.place(first.0), self.tolerances.flattening);
        for (&(from, bulge), &(to, _)) in vertices.iter().zip(&vertices[1..]) {
            let end = self.place(to);
            // A slight bulge has its centre so far away that rounding would outweigh it.
            if bulge.abs() < LEAST_BULGE || from.xy().distance(to.xy()) == 0.0 {
                flattener.line_to(end);
                continue;
            }
            // The centre is off the chord's middle by half the chord times cot(sweep / 2).
            let left = Vector::Z.cross(to - from);
            let centre = (from + to) * 0.5 + left * ((1.0 / bulge - bulge) / 4.0);
            let circle = self.plan_view(centre, [from - centre, Vector::Z.cross(from - centre)]);
            flattener.arc_to(circle, [0.0, 4.0 * bulge.atan()], end)?;
        }
        Ok(flattener.finish())
    }

    fn plan_view(&self, centre: Vector, axes: [Vector; 2]) -> Ellipse {
        let axes = axes.map(|axis| self.frame.direction(axis).xy());
        Ellipse { centre: self.frame.point(centre).xy(), axes }
    }
}

/// The entity's extrusion direction.
pub(super) fn normal(entity: Record) -> Result<Vector, Error> {
    Ok(entity.point_or(EXTRUSION, Vector::Z)?.unit().unwrap_or(Vector::Z))
}

pub(super) fn flat_vertex(vertex: Record) -> Result<Vertex, Error> {
    Ok((
        Vector::at_height(vertex.point(POINT)?.xy(), 0.0),
        vertex.number_or(codes::polyline::BULGE, 0.0)?,
    ))
}

/// The angle from `start` counter-clockwise to `end`. Angles a turn apart give a whole turn, even
/// when 2π was rounded up.
pub(super) fn sweep(start: f64, end: f64) -> f64 {
    let difference = end - start;
    if difference.abs() < SAME_ANGLE {
        0.0
    } else if (TAU - SAME_ANGLE..TAU + TURN_EXCESS).contains(&difference)
        || (difference + TAU).abs() < SAME_ANGLE
    {
        TAU
    } else {
        difference.rem_euclid(TAU)
    }
}
