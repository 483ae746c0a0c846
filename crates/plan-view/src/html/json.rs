//! The little of JSON that the viewer's data needs.

use std::fmt::{Display, Write};

use crate::text::written;

pub(super) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    written(|out| {
        out.push('[');
        for (index, item) in items.into_iter().enumerate() {
            write!(out, "{}{item}", if index == 0 { "" } else { "," })?;
        }
        out.write_char(']')
    })
}

pub(super) fn object<const N: usize>(fields: [(&str, String); N]) -> String {
    format!("{{{}}}", fields.map(|(name, value)| format!("\"{name}\":{value}")).join(","))
}

/// A string that is safe inside a `<script>` element, whatever it holds.
pub(super) fn quoted(text: &str) -> String {
    written(|out| {
        out.push('"');
        for letter in text.chars() {
            match letter {
                '\n' => out.push_str("\\n"),
                '"' | '\\' | '<' | '\0'..='\x1f' => write!(out, "\\u{:04x}", u32::from(letter))?,
                _ => out.push(letter),
            }
        }
        out.write_char('"')
    })
}
