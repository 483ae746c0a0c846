//! Bytes to text, however an editor or a spreadsheet saved them.

use std::borrow::Cow;

/// The text of a file, with `\n` or `\r\n` ending its lines. Bytes that are in no Unicode encoding
/// are taken for Latin-1, which keeps every digit and separator of any code page.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let text = unicode(bytes).unwrap_or_else(|| bytes.iter().map(|&b| char::from(b)).collect());
    tidy(text)
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
pub(crate) fn unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some(utf32(bytes, u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, ..] => Some(utf32(bytes, u32::from_be_bytes)),
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(utf16(bytes, u16::from_le_bytes)),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(utf16(bytes, u16::from_be_bytes)),
        [0xef, 0xbb, 0xbf, ..] => Some(String::from_utf8_lossy(bytes)),
        _ => str::from_utf8(bytes).ok().map(Cow::Borrowed),
    }
}

/// Drops byte-order marks and the DOS end-of-file mark, and mends old Macintosh line ends.
pub(crate) fn tidy(text: Cow<'_, str>) -> Cow<'_, str> {
    let marks = ['\u{feff}', '\u{1a}'];
    let text = if text.contains(marks[0]) || text.contains(marks[1]) {
        text.replace(marks, "").into()
    } else {
        text
    };
    if text.trim_end().contains('\n') { text } else { text.replace('\r', "\n").into() }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The line, counted from 1, that holds the byte at `offset`.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// A number as programs write it. `nan` and `inf` are not numbers.
pub(crate) fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// Where each line of a text starts, for finding many line numbers quickly.
#[cfg(feature = "svg")]
#[derive(Debug)]
pub(crate) struct LineStarts(Vec<usize>);

#[cfg(feature = "svg")]
impl LineStarts {
    pub(crate) fn new(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(offset, _)| offset + 1).collect())
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub(crate) fn line_at(&self, offset: usize) -> usize {
        1 + self.0.partition_point(|&start| start <= offset)
    }
}
