//! Splits CSS into rules and declarations. As in a browser, what cannot be read spoils only itself;
//! `simplecss` would also drop all that follows `font: 12px/14px`.

use simplecss::Declaration;
use svgtypes::Length;

/// What stands before each rule's braces, and what is within them. `@import` has nothing within.
pub(super) fn rules(mut sheet: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (head, mark, rest) = cut(sheet, b"{;");
        let (body, _, rest) = if mark? == b'{' { cut(rest, b"}") } else { ("", None, rest) };
        sheet = rest;
        Some((trim(head), body))
    })
}

pub(super) fn declarations(body: &str) -> impl Iterator<Item = Declaration<'_>> {
    split(body, b';').filter_map(|declaration| {
        let (name, _, rest) = cut(declaration, b":");
        let (value, mark, _) = cut(rest, b"!");
        Some(Declaration { name: trim(name), value: trim(value), important: mark.is_some() })
            .filter(|declaration| !declaration.value.is_empty())
    })
}

/// Whether a name or a value is one of the `words`, whose case does not matter in CSS.
pub(super) fn is_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// A value that is a length, or `auto`, which is `Some(None)`.
pub(super) fn length(value: &str) -> Option<Option<Length>> {
    let lower = value.to_ascii_lowercase();
    if lower == "auto" { Some(None) } else { lower.parse().ok().map(Some) }
}

/// The commands in `path("M 0 0 …")`. The value `none` has no commands.
pub(super) fn path(value: &str) -> Option<&str> {
    if value.eq_ignore_ascii_case("none") {
        return Some("");
    }
    Some(value.strip_prefix("path(")?.strip_suffix(')')?.trim().trim_matches(['"', '\'']))
}

/// The trimmed items of a list.
pub(super) fn split(list: &str, separator: u8) -> impl Iterator<Item = &str> {
    let mut rest = Some(list);
    std::iter::from_fn(move || {
        let (item, mark, after) = cut(rest?, &[separator]);
        rest = mark.map(|_| after);
        Some(trim(item))
    })
}

/// Cuts at the first of the `marks` that is in no string, comment or bracket.
fn cut<'a>(text: &'a str, marks: &[u8]) -> (&'a str, Option<u8>, &'a str) {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(&byte) = text.as_bytes().get(at) {
        let past = |start: usize, end: &str| {
            text[start..].find(end).map_or(text.len(), |found| start + found + end.len())
        };
        // Strings, comments and escapes are skipped whole, so that a mark in them does not count.
        at = match byte {
            _ if depth == 0 && marks.contains(&byte) => {
                return (&text[..at], Some(byte), &text[at + 1..]);
            }
            b'"' | b'\'' => past(at + 1, &text[at..=at]),
            b'/' if text[at..].starts_with("/*") => past(at + 2, "*/"),
            b'\\' => at + 2,
            _ => {
                depth += usize::from(b"([{".contains(&byte));
                depth = depth.saturating_sub(usize::from(b")]}".contains(&byte)));
                at + 1
            }
        };
    }
    (text, None, "")
}

/// Without the space and comments at either end.
fn trim(text: &str) -> &str {
    let mut text = text.trim();
    while let Some((_, rest)) = text.strip_prefix("/*").and_then(|rest| rest.split_once("*/")) {
        text = rest.trim_start();
    }
    while let Some((rest, _)) = text.strip_suffix("*/").and_then(|rest| rest.rsplit_once("/*")) {
        text = rest.trim_end();
    }
    text
}
