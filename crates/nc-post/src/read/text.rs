//! A file's bytes as lines.

/// The text as UTF-8, if it is UTF-16, as Windows's Notepad and PowerShell may save it.
pub(super) fn from_utf16(text: &[u8]) -> Option<String> {
    // Without a byte order mark, the zero half of each ASCII character gives it away.
    let (unit, text): (fn([u8; 2]) -> u16, _) = match text {
        [0xFF, 0xFE, rest @ ..] => (u16::from_le_bytes, rest),
        [0xFE, 0xFF, rest @ ..] => (u16::from_be_bytes, rest),
        [1..=0xFF, 0, _, 0, ..] => (u16::from_le_bytes, text),
        [0, 1..=0xFF, 0, _, ..] => (u16::from_be_bytes, text),
        _ => return None,
    };
    let units: Vec<u16> = text.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
    Some(String::from_utf16_lossy(&units))
}

/// Lines that end in LF, CR LF or CR, less any byte order mark.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let text = text.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(text);
    text.split(|&byte| byte == b'\n')
        .flat_map(|line| line.trim_ascii_end().split(|&byte| byte == b'\r'))
}
