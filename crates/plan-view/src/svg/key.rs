//! What stands under the drawing: the legend, the scale, and the texts of marks and warnings.

use std::fmt::{self, Write};

use super::frame::{Frame, MARGIN, WIDTH};
use crate::style::INK;
use crate::text::{Escaped, rounded, wrapped};
use crate::{Mark, Picture};

/// So many marks have their texts on the page. The others have them as tooltips.
pub(super) const LISTED: usize = 20;

const LINE: f64 = 20.0;
/// About the width of a letter, in the wider of the usual fonts.
const LETTER: f64 = 7.0;
const LONGEST_BAR: f64 = 120.0;

/// Returns the height of the page.
pub(super) fn write(out: &mut String, picture: &Picture, frame: &Frame) -> Result<f64, fmt::Error> {
    let mut y = frame.bottom() + 26.0;
    scale(out, frame.scale, y)?;
    legend(out, picture, &mut y)?;
    y += 8.0;
    for (number, note) in (1..).zip(picture.notes.iter().take(LISTED)) {
        entry(out, number, note.mark.colour(), &note.text, &mut y)?;
    }
    if let more @ 1.. = picture.notes.len().saturating_sub(LISTED) {
        entry(out, "", INK, &format!("and {more} more: point at a ring to read it"), &mut y)?;
    }
    for warning in picture.warnings() {
        entry(out, "!", Mark::Warning.colour(), &warning, &mut y)?;
    }
    Ok(y + 12.0)
}

/// A bar of 1, 2 or 5 times a power of ten millimetres.
fn scale(out: &mut String, scale: f64, y: f64) -> fmt::Result {
    let most = LONGEST_BAR / scale;
    let power = 10_f64.powf(most.log10().floor());
    let fitting = [5.0, 2.0].map(|step| step * power).into_iter().find(|&length| length <= most);
    let length = rounded(fitting.unwrap_or(power), 6);
    let (right, left) = (WIDTH - MARGIN, rounded(WIDTH - MARGIN - length * scale, 2));
    writeln!(
        out,
        r#"<g id="scale" transform="translate(0 {y})"><path d="M{left} -9V-2H{right}V-9" fill="none" stroke="{INK}" stroke-width="1.5"/><text x="{left}" dx="-8" text-anchor="end">{length} mm</text></g>"#
    )
}

fn legend(out: &mut String, picture: &Picture, y: &mut f64) -> fmt::Result {
    let pocket = Some(picture.pocket()).filter(|pocket| !pocket.is_empty());
    let styles = (pocket.into_iter().map(|layer| layer.style))
        .chain(picture.track.kinds().into_iter().map(|(_, style)| style))
        .chain(picture.overlays().into_iter().map(|layer| layer.style));
    let marks = picture.notes.chunk_by(|a, b| a.mark == b.mark).map(|same| same[0].mark);
    let ring = |mark: Mark| {
        let colour = mark.colour();
        format!(r#"<circle cx="15" cy="7" r="6" fill="none" stroke="{colour}" stroke-width="2"/>"#)
    };
    let entries = styles.map(|style| (style.label, style.swatch()));

    writeln!(out, r#"<g id="legend">"#)?;
    let mut x = MARGIN;
    for (label, swatch) in entries.chain(marks.map(|mark| (mark.label(), ring(mark)))) {
        let width = 46.0 + LETTER * label.len() as f64;
        if x + width > WIDTH - MARGIN - LONGEST_BAR - 50.0 {
            (x, *y) = (MARGIN, *y + LINE);
        }
        let top = *y - 12.0;
        writeln!(
            out,
            r#"<g transform="translate({x} {top})">{swatch}<text x="29" y="12">{label}</text></g>"#
        )?;
        x += width;
    }
    writeln!(out, "</g>")
}

fn entry(
    out: &mut String,
    tag: impl fmt::Display,
    colour: &str,
    text: &str,
    y: &mut f64,
) -> fmt::Result {
    let (right, indent, top) = (MARGIN + 20.0, MARGIN + 29.0, *y + LINE);
    writeln!(
        out,
        r#"<text x="{right}" y="{top}" text-anchor="end" font-weight="700" fill="{colour}">{tag}</text>"#
    )?;
    wrapped(text, ((WIDTH - MARGIN - indent) / LETTER) as usize).into_iter().try_for_each(|line| {
        *y += LINE;
        writeln!(out, r#"<text x="{indent}" y="{y}">{}</text>"#, Escaped(line))
    })
}
