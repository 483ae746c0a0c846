//! The boundaries of a HATCH.

use std::f64::consts::TAU;

use super::codes::hatch::{
    AFTER_BOUNDARIES, BOUNDARY, COUNTER_CLOCKWISE, EDGE, SPLINE_DEGREE, SPLINE_PERIODIC,
    SPLINE_WEIGHT, STYLE,
};
use super::codes::{HEIGHT, POINT, SECOND_POINT, arc, ellipse};
use super::record::Record;
use super::shapes::{EntityReader, flat_vertex, sweep};
use super::space::Vector;
use super::spline::{CUBIC, Form};
use crate::Error;
use crate::canonical::sort_lines;
use crate::chain::chain;
use crate::nesting::Nesting;
use crate::polyline::Polyline;

/// Flags of a boundary.
const POLYLINE: i64 = 2;
const TEXT_BOX: i64 = 8;

/// The kinds of edge.
const LINE: i64 = 1;
const CIRCULAR_ARC: i64 = 2;
const ELLIPTIC_ARC: i64 = 3;
const SPLINE: i64 = 4;

/// Only the area between the outermost boundaries and the next is hatched.
const OUTER_STYLE: i64 = 1;
/// Islands are hatched over.
const IGNORE_STYLE: i64 = 2;

impl EntityReader<'_> {
    pub(super) fn hatch(&mut self, hatch: Record) -> Result<(), Error> {
        self.enter_plane(hatch)?;
        self.frame = self.frame.moved(Vector::Z * hatch.number_or(HEIGHT, 0.0)?);
        // The pattern and the seed points that follow use the boundaries' codes again.
        let end = hatch.0.iter().position(|tag| AFTER_BOUNDARIES.contains(&tag.code));
        let boundaries: Vec<Record> =
            Record::split(&hatch.0[..end.unwrap_or(hatch.0.len())], BOUNDARY).collect();
        if boundaries.is_empty() {
            self.sketch.left_out.add("hatch without a boundary", 1);
        }
        let mut rings = Vec::new();
        for boundary in boundaries {
            if boundary.flag(BOUNDARY, TEXT_BOX)? {
                self.sketch.left_out.add("box round text in a hatch", 1);
                continue;
            }
            let mut edges = self.edges(boundary)?;
            for edge in &mut edges {
                self.sketch.admit(edge, || boundary.position())?;
                edge.dedup();
            }
            edges.retain(|edge| edge.len() > 1);
            // Edges should come in order round the boundary, but often do not, or leave small gaps.
            sort_lines(&mut edges);
            let chains = chain(edges, self.tolerances)?;
            rings.extend(chains.rings.into_iter().map(|ring| ring.points));
            self.sketch.strokes.extend(chains.open);
        }
        let hatched = self.by_style(rings, hatch.integer_or(STYLE, 0)?)?;
        self.sketch.hatches.extend(hatched);
        Ok(())
    }

    /// The rings that bound what is hatched. The boundaries have flags for their depth too, but
    /// many programs leave those unset.
    fn by_style(&self, rings: Vec<Polyline>, style: i64) -> Result<Vec<Polyline>, Error> {
        let deepest = match style {
            OUTER_STYLE if rings.len() > 2 => 1,
            IGNORE_STYLE if rings.len() > 1 => 0,
            _ => return Ok(rings),
        };
        let nesting = Nesting::new(&rings, self.tolerances)?;
        let kept =
            rings.into_iter().enumerate().filter(|&(ring, _)| nesting.depth(ring) <= deepest);
        Ok(kept.map(|(_, ring)| ring).collect())
    }

    fn edges(&mut self, boundary: Record) -> Result<Vec<Polyline>, Error> {
        if boundary.flag(BOUNDARY, POLYLINE)? {
            let vertices = boundary.vertices(POINT)?.map(flat_vertex).collect::<Result<_, _>>()?;
            return Ok(vec![self.bulged(vertices, true)?]);
        }
        Record::split(boundary.0, EDGE).map(|edge| self.edge(edge)).collect()
    }

    fn edge(&mut self, edge: Record) -> Result<Polyline, Error> {
        match edge.integer_or(EDGE, 0)? {
            LINE => self.line(edge),
            CIRCULAR_ARC => self.circular_arc(edge, span(edge, 1.0)?),
            ELLIPTIC_ARC => {
                let (major, ratio) = (edge.point(SECOND_POINT)?, edge.number(ellipse::RATIO)?);
                let minor = Vector::Z.cross(major) * ratio;
                self.conic(edge.point(POINT)?, [major, minor], span(edge, ratio)?)
            }
            SPLINE => {
                let (degree, weights) =
                    (edge.integer_or(SPLINE_DEGREE, CUBIC)?, edge.numbers(SPLINE_WEIGHT)?);
                let is_closed = edge.flag(SPLINE_PERIODIC, 1)?;
                self.spline_of(edge, &Form { degree, weights, is_closed, is_periodic: false })
            }
            kind => Err(edge.error(format!("a hatch has no edges of type {kind}"))),
        }
    }
}

/// The start and sweep of an edge's parameter. Unlike an ELLIPSE, the edge gives true angles, and
/// a clockwise edge measures them clockwise.
fn span(edge: Record, ratio: f64) -> Result<[f64; 2], Error> {
    let angles =
        [edge.number(arc::START_ANGLE)?, edge.number(arc::END_ANGLE)?].map(f64::to_radians);
    let [start, end] = angles.map(|angle| angle.sin().atan2(ratio * angle.cos()));
    let is_whole = sweep(angles[0], angles[1]) == TAU;
    let sweep = if is_whole { TAU } else { sweep(start, end) };
    Ok(if edge.integer_or(COUNTER_CLOCKWISE, 1)? == 0 { [-start, -sweep] } else { [start, sweep] })
}
