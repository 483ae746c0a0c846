//! The still picture: a heading, the drawing, and under it the key.

mod drawing;
mod frame;
mod key;

use std::fmt::{self, Write};

use self::frame::{Frame, MARGIN, WIDTH};
use crate::Picture;
use crate::style::{FAINT_INK, INK};
use crate::text::{Escaped, wrapped, written};

impl Picture {
    /// The picture as an SVG file, 960 pixels wide. A move that several levels share is drawn once.
    pub fn to_svg(&self) -> String {
        written(|out| write(out, self))
    }
}

fn write(out: &mut String, picture: &Picture) -> fmt::Result {
    let frame = Frame::new(picture.bounds());
    let mut key = String::new();
    let height = key::write(&mut key, picture, &frame)?;
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" fill="{INK}">
<title>{}</title>
<rect width="{WIDTH}" height="{height}" fill="#fff"/>"##,
        Escaped(&picture.title)
    )?;
    heading(out, picture)?;
    drawing::write(out, picture, &frame)?;
    writeln!(out, "{key}</svg>")
}

fn heading(out: &mut String, picture: &Picture) -> fmt::Result {
    let lines = wrapped(&picture.title, 56);
    let (title, more) = (Escaped(lines[0]), if lines.len() > 1 { "…" } else { "" });
    let (right, extent) = (WIDTH - MARGIN, picture.extent());
    writeln!(
        out,
        r#"<text x="{MARGIN}" y="34" font-size="18" font-weight="600">{title}{more}</text>
<text x="{right}" y="34" text-anchor="end" fill="{FAINT_INK}">{extent}</text>"#
    )
}
