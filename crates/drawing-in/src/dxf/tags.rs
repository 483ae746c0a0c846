//! Splits a text or binary DXF into tags: pairs of a group code and a value.

use crate::format::BINARY_DXF;
use crate::words::quote;
use crate::{Error, Position, text};

/// So many pairs after an empty line show whether it is a value or a slip.
const LOOKAHEAD: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Tag<'a> {
    pub(super) code: u16,
    is_binary: bool,
    /// The value's line, or in a binary file its offset.
    at: u32,
    pub(super) value: &'a [u8],
}

impl Tag<'_> {
    pub(super) fn position(&self) -> Position {
        let at = self.at as usize;
        if self.is_binary { Position::Byte(at) } else { Position::Line(at) }
    }

    pub(super) fn number(&self) -> Result<f64, Error> {
        let value = if self.is_binary {
            binary_number(self.code, self.value).filter(|value| value.is_finite())
        } else {
            str::from_utf8(self.value).ok().and_then(text::finite)
        };
        value.ok_or_else(|| {
            let text = String::from_utf8_lossy(self.value);
            let found = if self.is_binary { "its value".to_owned() } else { quote(&text) };
            let hint = if text.contains(',') { "; DXF needs a decimal point" } else { "" };
            let cause = format!("group {} needs a number, and {found} is not one{hint}", self.code);
            Error::at(self.position(), cause)
        })
    }

    pub(super) fn integer(&self) -> Result<i64, Error> {
        let value = self.number()?;
        if value.fract() != 0.0 {
            let cause = format!("group {} needs a whole number, not {value}", self.code);
            return Err(Error::at(self.position(), cause));
        }
        Ok(value as i64)
    }
}

/// The tags of a file. They stop without an error where it is cut short.
#[derive(Clone, Debug)]
pub(super) enum Tags<'a> {
    Text(Lines<'a>),
    Binary(Binary<'a>),
}

impl<'a> Tags<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        match bytes.strip_prefix(BINARY_DXF) {
            // The first code is 0, and R12 writes codes in one byte.
            Some(rest) => {
                Self::Binary(Binary { rest, size: bytes.len(), is_r12: rest.get(1) != Some(&0) })
            }
            None => {
                let rest = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
                let ending = if rest.trim_ascii_end().contains(&b'\n') { b'\n' } else { b'\r' };
                let lines = Lines { rest, ending, line: 0, is_spaced: false };
                let is_spaced = lines.clone().skip(1).step_by(2).all(<[u8]>::is_empty);
                Self::Text(Lines { is_spaced, ..lines })
            }
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Tag<'a>>, Error> {
        match self {
            Self::Text(lines) => lines.tag(),
            Self::Binary(binary) => Ok(binary.tag()),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Lines<'a> {
    rest: &'a [u8],
    ending: u8,
    line: u32,
    /// Whether every line is followed by an empty one, as when line ends are converted twice.
    is_spaced: bool,
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        let line = self.rest.split_inclusive(|&byte| byte == self.ending).next()?;
        self.rest = &self.rest[line.len()..];
        self.line += 1;
        Some(line.strip_suffix(b"\x1a").unwrap_or(line).trim_ascii())
    }
}

impl<'a> Lines<'a> {
    fn tag(&mut self) -> Result<Option<Tag<'a>>, Error> {
        let Some(first) = self.find(|line| !line.is_empty()) else { return Ok(None) };
        let Some(code) = group_code(first) else {
            let found = quote(&String::from_utf8_lossy(first));
            let cause = format!(
                "expected a DXF group code, but found {found}; a line may be missing above"
            );
            return Err(Error::at(Position::Line(self.line as usize), cause));
        };
        let mut value = self.nth(usize::from(self.is_spaced));
        // An empty line is an empty value, unless the codes only stay in step without it.
        let may_be_a_slip = !self.is_spaced && value.is_some_and(<[u8]>::is_empty);
        if may_be_a_slip && !self.is_in_step(0) && self.is_in_step(1) {
            value = self.next();
        }
        Ok(value.map(|value| Tag { code, is_binary: false, at: self.line, value }))
    }

    /// Whether every other line is a group code, once `skip` lines are passed.
    fn is_in_step(&self, skip: usize) -> bool {
        let codes = self.clone().skip(skip).step_by(2).take(LOOKAHEAD);
        codes.take_while(|line| !line.is_empty()).all(|line| group_code(line).is_some())
    }
}

fn group_code(line: &[u8]) -> Option<u16> {
    str::from_utf8(line).ok()?.parse().ok()
}

#[derive(Clone, Debug)]
pub(super) struct Binary<'a> {
    rest: &'a [u8],
    size: usize,
    is_r12: bool,
}

impl<'a> Binary<'a> {
    fn tag(&mut self) -> Option<Tag<'a>> {
        // In R12 a code is one byte, and 255 announces a code of two.
        let short = if self.is_r12 { *self.rest.split_off_first()? } else { u8::MAX };
        let code = match short {
            u8::MAX => u16::from_le_bytes(self.rest.split_off(..2)?.try_into().ok()?),
            code => code.into(),
        };
        let at = (self.size - self.rest.len()) as u32;
        let value = match encoding(code) {
            Encoding::Real => self.rest.split_off(..8)?,
            Encoding::Integer(bytes) => self.rest.split_off(..bytes)?,
            Encoding::Chunk => {
                let length = usize::from(*self.rest.split_off_first()?);
                self.rest.split_off(..length)?
            }
            Encoding::Text => {
                let length = self.rest.iter().position(|&byte| byte == 0)?;
                &self.rest.split_off(..=length)?[..length]
            }
        };
        Some(Tag { code, is_binary: true, at, value })
    }
}

/// How a binary file stores the value of a group.
enum Encoding {
    Real,
    Integer(usize),
    Chunk,
    Text,
}

const fn encoding(code: u16) -> Encoding {
    match code {
        10..60 | 110..150 | 210..240 | 460..470 | 1010..1060 => Encoding::Real,
        290..300 => Encoding::Integer(1),
        60..80 | 170..180 | 270..290 | 370..390 | 400..410 | 1060..1071 => Encoding::Integer(2),
        90..100 | 420..430 | 440..460 | 1071 => Encoding::Integer(4),
        160..170 => Encoding::Integer(8),
        310..320 | 1004 => Encoding::Chunk,
        _ => Encoding::Text,
    }
}

fn binary_number(code: u16, bytes: &[u8]) -> Option<f64> {
    Some(match encoding(code) {
        Encoding::Real => f64::from_le_bytes(bytes.try_into().ok()?),
        Encoding::Integer(2) => i16::from_le_bytes(bytes.try_into().ok()?).into(),
        Encoding::Integer(4) => i32::from_le_bytes(bytes.try_into().ok()?).into(),
        _ => return None,
    })
}
