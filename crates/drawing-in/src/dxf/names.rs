//! Names of layers and blocks, in whatever code page the file uses.

use std::borrow::Cow;

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

#[derive(Clone, Copy, Debug)]
pub(super) struct CodePage(&'static Encoding);

impl CodePage {
    /// From the value of `$DWGCODEPAGE`, such as `ANSI_1251` or `DOS866`.
    pub(super) fn named(name: Option<&[u8]>) -> Self {
        let name = String::from_utf8_lossy(name.unwrap_or_default());
        let number = name.trim_start_matches(|c: char| !c.is_ascii_digit());
        let labels = [name.to_string(), format!("windows-{number}"), format!("cp{number}")];
        let labelled = labels.iter().find_map(|label| Encoding::for_label(label.as_bytes()));
        // These East Asian pages have no label of the form windows-N.
        Self(match number {
            "932" => SHIFT_JIS,
            "936" => GBK,
            "950" => BIG5,
            _ => labelled.filter(|page| page.is_ascii_compatible()).unwrap_or(WINDOWS_1252),
        })
    }

    /// UTF-8 comes first: it is the rule from 2007 on, and many programs write it in any version.
    pub(super) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let text = str::from_utf8(bytes)
            .map_or_else(|_| self.0.decode_without_bom_handling(bytes).0, Cow::Borrowed);
        if text.contains('\\') { unescaped(&text).into() } else { text }
    }
}

fn unescaped(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once('\\') {
        let (character, length) = escape(after).unwrap_or(('\\', 0));
        plain += before;
        plain.push(character);
        text = &after[length..];
    }
    plain + text
}

/// The character that `U+00E9` or `M+5B2E3` stands for, and the length of that.
fn escape(text: &str) -> Option<(char, usize)> {
    let hex = |start: usize| u16::from_str_radix(text.get(start..start + 4)?, 16).ok();
    let page = match text.as_bytes() {
        [b'U', b'+', ..] => return Some((char::from_u32(hex(2)?.into())?, 6)),
        [b'M', b'+', b'1', ..] => SHIFT_JIS,
        [b'M', b'+', b'2', ..] => BIG5,
        [b'M', b'+', b'3', ..] => EUC_KR,
        [b'M', b'+', b'5', ..] => GBK,
        _ => return None,
    };
    Some((page.decode_without_bom_handling(&hex(3)?.to_be_bytes()).0.chars().next()?, 7))
}
