//! Tells the formats apart.

use std::path::Path;

use crate::format::BINARY_DXF;
use crate::{Error, Format, wkt};

/// So many bytes at the start of a file decide its format.
const HEAD: usize = 1 << 16;

/// How files begin that people mistake for drawings that can be read.
const FOREIGN: [(&[u8], &str); 11] = [
    (b"AC10", "a DWG file"),
    (b"%PDF", "a PDF or Illustrator file"),
    (b"%!PS", "a PostScript file"),
    (b"ISO-10303", "a STEP model"),
    (b"solid ", "an STL mesh"),
    (b"PK\x03\x04", "a zip archive or a workbook"),
    (b"\xd0\xcf\x11\xe0", "a workbook or a CAD program's own file"),
    (b"\x1f\x8b", "a compressed file"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"version https://git-lfs", "a Git LFS pointer, not the file that it stands for"),
];

/// The format that a file's name suggests.
pub(crate) fn by_name(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_lowercase().as_str() {
        "dxf" => Some(Format::Dxf),
        "svg" => Some(Format::Svg),
        "wkt" => Some(Format::Wkt),
        _ => None,
    }
}

/// The format that the content shows; failing that `named`, and failing that a point list.
pub(crate) fn by_content(bytes: &[u8], named: Option<Format>) -> Result<Format, Error> {
    if bytes.starts_with(BINARY_DXF) {
        return Ok(Format::Dxf);
    }
    if let Some(&(_, found)) = FOREIGN.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Error::UnknownFormat { found });
    }
    let head = point_table::decode(&bytes[..bytes.len().min(HEAD)]);
    let head = head.trim_start();
    let mut lines = head.lines().map(str::trim).filter(|line| !line.is_empty());
    match (lines.next(), lines.next()) {
        (None, _) if bytes.len() <= HEAD => Err(Error::UnknownFormat { found: "an empty file" }),
        // A DXF starts with its first section, or with a comment, whose group code is 999.
        (Some("0"), Some("SECTION")) | (Some("999"), _) => Ok(Format::Dxf),
        _ if head.starts_with('<') => Ok(Format::Svg),
        _ if wkt::begins(head) => Ok(Format::Wkt),
        _ if head.contains('\0') => Err(Error::UnknownFormat { found: "a binary file" }),
        _ => Ok(named.unwrap_or(Format::PointList)),
    }
}
