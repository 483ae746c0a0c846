//! What is drawn to scale.

use std::fmt::{self, Write};

use geo_types::Coord;
use nc_path::{Segment, Shape};

use super::frame::{Frame, HEADING, MARGIN, WIDTH};
use super::key::LISTED;
use crate::Picture;
use crate::layer::Layer;
use crate::style::{self, FAINT_INK, Form, STOCK};
use crate::text::{Escaped, rounded};
use crate::track::{Track, from_above};

pub(super) fn write(out: &mut String, picture: &Picture, frame: &Frame) -> fmt::Result {
    let (width, height) = (WIDTH - 2.0 * MARGIN, frame.height);
    writeln!(
        out,
        r#"<rect x="{MARGIN}" y="{HEADING}" width="{width}" height="{height}" rx="8" fill="{STOCK}"/>
<g stroke-linecap="round" stroke-linejoin="round" fill-rule="evenodd">"#
    )?;
    let weight = weight(&picture.track, frame);
    layer(out, &picture.pocket(), frame, weight)?;
    track(out, &picture.track, frame, weight)?;
    picture.overlays().iter().try_for_each(|overlay| layer(out, overlay, frame, 1.0))?;
    writeln!(out, "</g>")?;
    origin(out, frame)?;
    marks(out, picture, frame)
}

/// Lines get thinner where passes lie so close that they would run together.
fn weight(track: &Track, frame: &Frame) -> f64 {
    let widest = track.tools.iter().map(|tool| tool.diameter()).reduce(f64::max);
    widest.map_or(1.0, |diameter| (diameter * frame.scale / 14.0).clamp(0.3, 1.0))
}

fn layer(out: &mut String, layer: &Layer, frame: &Frame, weight: f64) -> fmt::Result {
    if layer.is_empty() {
        return Ok(());
    }
    writeln!(out, r#"<g id="{}" {}>"#, layer.style.id, layer.style.attributes(weight))?;
    let mut pen = Pen::new(out, frame);
    for line in &layer.lines {
        // A hole must be in the same path as the ring round it.
        if !matches!(layer.style.form, Form::Area { .. }) {
            pen.rest()?;
        }
        pen.lift_to(line[0])?;
        line[1..].iter().try_for_each(|&place| pen.line_to(place))?;
    }
    pen.finish()?;
    writeln!(out, "</g>")
}

fn track(out: &mut String, track: &Track, frame: &Frame, weight: f64) -> fmt::Result {
    let (repeats, mut kinds) = (track.repeats(), track.kinds());
    // Idle moves run along passes, and must not hide them. Entries are small, and go on top.
    kinds.sort_by_key(|&(_, kind)| {
        (kind == style::ENTRY, ![style::LINK, style::AIR].contains(&kind))
    });
    for (kind, style) in kinds {
        let weight = if [style::ENTRY, style::DRILL].contains(&style) { 1.0 } else { weight };
        writeln!(out, r#"<g id="{}" {}>"#, style.id, style.attributes(weight))?;
        let mut pen = Pen::new(out, frame);
        for (motion, &repeat) in track.moves.iter().zip(&repeats) {
            if motion.kind == kind && repeat == 0 {
                pen.rest()?;
                pen.follow(&motion.segment)?;
            }
        }
        pen.finish()?;
        writeln!(out, "</g>")?;
    }
    Ok(())
}

/// The program's X0 Y0, if it is in view.
fn origin(out: &mut String, frame: &Frame) -> fmt::Result {
    let [x, y] = frame.pixel(Coord::zero());
    if !(MARGIN..WIDTH - MARGIN).contains(&x) || !(HEADING..frame.bottom()).contains(&y) {
        return Ok(());
    }
    writeln!(
        out,
        r##"<g id="origin" transform="translate({x} {y})"><title>X0 Y0</title><circle r="6" fill="#fff" stroke="{FAINT_INK}"/><path d="M0 0H6A6 6 0 0 0 0 -6V6A6 6 0 0 1 -6 0Z" fill="{FAINT_INK}"/></g>"##
    )
}

fn marks(out: &mut String, picture: &Picture, frame: &Frame) -> fmt::Result {
    // Backward, so that the most serious are on top.
    for (index, note) in picture.notes.iter().enumerate().rev() {
        let ([x, y], colour, text) =
            (frame.pixel(note.place), note.mark.colour(), Escaped(&note.text));
        write!(
            out,
            r#"<g class="mark" transform="translate({x} {y})" fill="{colour}"><title>{text}</title><circle r="9" fill-opacity="0.15" stroke="{colour}" stroke-width="2"/><circle r="1.2"/>"#
        )?;
        if index < LISTED {
            let label = r##"x="10" y="-8" font-weight="700" stroke="#fff" stroke-width="3" paint-order="stroke""##;
            write!(out, "<text {label}>{}</text>", index + 1)?;
        }
        writeln!(out, "</g>")?;
    }
    Ok(())
}

/// Writes `<path>` elements.
struct Pen<'a> {
    out: &'a mut String,
    frame: &'a Frame,
    /// Where it is, and where in `out` its element began, unless it is between elements.
    down: Option<([f64; 2], usize)>,
}

impl<'a> Pen<'a> {
    /// XML parsers limit the length of an attribute.
    const LONGEST: usize = 100_000;

    fn new(out: &'a mut String, frame: &'a Frame) -> Self {
        Self { out, frame, down: None }
    }

    /// Begins a line. It is a dot if nothing follows.
    fn lift_to(&mut self, place: Coord) -> fmt::Result {
        if self.down.is_none() {
            self.out.push_str(r#"<path d=""#);
            self.down = Some(([0.0; 2], self.out.len()));
        }
        self.command("M", place)?;
        self.out.write_str("h0")
    }

    fn line_to(&mut self, place: Coord) -> fmt::Result {
        if self.is_at(place) { Ok(()) } else { self.command("L", place) }
    }

    fn follow(&mut self, segment: &Segment) -> fmt::Result {
        let start = from_above(segment.start());
        if !self.is_at(start) {
            self.lift_to(start)?;
        }
        let Shape::Arc { centre: [x, y], .. } = segment.motion().shape() else {
            return self.line_to(from_above(segment.end()));
        };
        let radius = rounded((start.x - x).hypot(start.y - y) * self.frame.scale, 2);
        let arc = format!("A{radius} {radius} 0 0 {} ", u8::from(segment.sweep() < 0.0));
        // SVG finds an arc's centre from its ends, which goes badly near half a turn and beyond.
        let pieces = (segment.sweep().abs() / 2.0).ceil() as u8;
        (1..=pieces).try_for_each(|piece| {
            self.command(&arc, from_above(segment.point_at(f64::from(piece) / f64::from(pieces))))
        })
    }

    fn is_at(&self, place: Coord) -> bool {
        self.down.is_some_and(|(at, _)| at == self.frame.pixel(place))
    }

    fn command(&mut self, command: &str, place: Coord) -> fmt::Result {
        let [x, y] = self.frame.pixel(place);
        self.down = self.down.map(|(_, began)| ([x, y], began));
        write!(self.out, "{command}{x} {y}")
    }

    /// Ends the element if it has grown long.
    fn rest(&mut self) -> fmt::Result {
        let is_long = self.down.is_some_and(|(_, began)| self.out.len() - began > Self::LONGEST);
        if is_long { self.finish() } else { Ok(()) }
    }

    fn finish(&mut self) -> fmt::Result {
        self.down.take().map_or(Ok(()), |_| writeln!(self.out, r#""/>"#))
    }
}
