//! The boundaries of a HATCH.

use std::f64::consts::TAU;

use super::record::Record;
use super::shapes::{EntityReader, flat_vertex, sweep};
use super::space::Vector;
use super::spline::Form;
use crate::Error;
use crate::canonical::sort_lines;
use crate::chain::chain;
use crate::nesting::Nesting;
use crate::polyline::Polyline;

/// Flags of a boundary.
const POLYLINE: i64 = 2;
const TEXT_BOX: i64 = 8;

/// The group that says how islands are hatched.
const STYLE: u16 = 75;
/// Only the area between the outermost boundaries and the next is hatched.
const OUTER_STYLE: i64 = 1;
/// Islands are hatched over.
const IGNORE_STYLE: i64 = 2;

impl EntityReader<'_> {
    pub(super) fn hatch(&mut self, hatch: Record) -> Result<(), Error> {
        self.face(hatch)?;
        self.frame = self.frame.moved(Vector::Z * hatch.number_or(30, 0.0)?);
        // The pattern and the seed points that follow use the boundaries' codes again.
        let end = hatch.0.iter().position(|tag| matches!(tag.code, 75 | 76 | 98));
        let boundaries: Vec<Record> =
            Record::split(&hatch.0[..end.unwrap_or(hatch.0.len())], 92).collect();
        if boundaries.is_empty() {
            self.sketch.left_out.add("hatch without a boundary", 1);
        }
        let mut rings = Vec::new();
        for boundary in boundaries {
            if boundary.flag(92, TEXT_BOX)? {
                self.sketch.left_out.add("box round text in a hatch", 1);
                continue;
            }
            let mut edges = self.edges(boundary)?;
            for edge in &mut edges {
                self.sketch.admit(edge, || boundary.position())?;
                edge.dedup();
            }
            edges.retain(|edge| edge.len() > 1);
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
        if boundary.flag(92, POLYLINE)? {
            let vertices = boundary.vertices(10)?.map(flat_vertex).collect::<Result<_, _>>()?;
            return Ok(vec![self.bulged(vertices, true)?]);
        }
        Record::split(boundary.0, 72).map(|edge| self.edge(edge)).collect()
    }

    fn edge(&mut self, edge: Record) -> Result<Polyline, Error> {
        match edge.integer_or(72, 0)? {
            1 => self.line(edge),
            2 => self.round(edge, span(edge, 1.0)?),
            3 => {
                let (major, ratio) = (edge.point(11)?, edge.number(40)?);
                let minor = Vector::Z.cross(major) * ratio;
                self.conic(edge.point(10)?, [major, minor], span(edge, ratio)?)
            }
            4 => {
                let (degree, weights) = (edge.integer_or(94, 3)?, edge.numbers(42)?);
                let is_closed = edge.flag(74, 1)?;
                self.spline_of(edge, &Form { degree, weights, is_closed, is_periodic: false })
            }
            kind => Err(edge.error(format!("a hatch has no edges of type {kind}"))),
        }
    }
}

/// The start and sweep of an edge's parameter. Unlike an ELLIPSE, the edge gives true angles, and
/// a clockwise edge measures them clockwise.
fn span(edge: Record, ratio: f64) -> Result<[f64; 2], Error> {
    let angles = [edge.number(50)?, edge.number(51)?].map(f64::to_radians);
    let [start, end] = angles.map(|angle| angle.sin().atan2(ratio * angle.cos()));
    let is_whole = sweep(angles[0], angles[1]) == TAU;
    let sweep = if is_whole { TAU } else { sweep(start, end) };
    Ok(if edge.integer_or(73, 1)? == 0 { [-start, -sweep] } else { [start, sweep] })
}
