//! Bytes to text, however an editor or a spreadsheet saved them.

use std::borrow::Cow;

/// The text of a file, with `\n` or `\r\n` ending its lines. Bytes that are in no Unicode encoding
/// are taken for Latin-1, which keeps every digit and separator of any code page.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    decode_or(bytes, || None)
}

/// As [`decode`], but bytes that are in no Unicode encoding are offered to `code_page` first.
pub fn decode_or<'a>(
    bytes: &'a [u8],
    code_page: impl FnOnce() -> Option<Cow<'a, str>>,
) -> Cow<'a, str> {
    let latin_1 = || bytes.iter().copied().map(char::from).collect();
    tidy(unicode(bytes).or_else(code_page).unwrap_or_else(latin_1))
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
fn unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    // Without a mark, the zeros in the first two letters show UTF-16 and its byte order.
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
fn tidy(text: Cow<'_, str>) -> Cow<'_, str> {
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
