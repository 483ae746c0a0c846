//! Splits a line of ISO code into its words.

use super::block::Block;
use super::cause::Cause;
use super::number::{LARGEST, Number, number};
use super::{codes, sinumerik};
use crate::dialect::{Comments, Dialect};

/// The block holds whatever could be read, even if the line is refused.
pub(super) fn parse(dialect: &Dialect, line: &[u8]) -> Block {
    let mut block = Block::default();
    if let Err(cause) = fill(dialect, &mut block, line) {
        block.refuse(cause);
    }
    block
}

fn fill(dialect: &Dialect, block: &mut Block, line: &[u8]) -> Result<(), Cause> {
    let mut rest = line.trim_ascii_start();
    if rest.starts_with(b"%") {
        block.percent = true;
        return Ok(());
    }
    while let [first, tail @ ..] = rest {
        rest = match first {
            b' ' | b'\t' | 0 | 0x1A => tail,
            b';' => break,
            b'(' if dialect.comments != Comments::Semicolon => after_comment(block, tail)?,
            b'A'..=b'Z' | b'a'..=b'z' => match sinumerik::keyword(block, rest)? {
                Some(after) => after,
                None => word(dialect, block, first.to_ascii_uppercase(), tail)?,
            },
            b'/' => return Err("a block that the operator may skip (/) is not modelled".into()),
            b'#' | b'[' => return Err("variables and expressions are not modelled".into()),
            _ => return Err(format!("'{}' is not G-code", first.escape_ascii())),
        };
    }
    Ok(())
}

/// The text after a comment whose opening bracket has been read.
fn after_comment<'a>(block: &mut Block, text: &'a [u8]) -> Result<&'a [u8], Cause> {
    let first_close = text.iter().position(|&byte| byte == b')');
    let first_close = first_close.ok_or("a comment is not closed")?;
    block.has_nested_comment |= text[..first_close].contains(&b'(');
    let mut depth = 1;
    let matching_close = text.iter().position(|&byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    });
    // If the brackets do not pair up, the comment ends where a controller would end it.
    Ok(&text[matching_close.unwrap_or(first_close) + 1..])
}

/// Adds one word to the block, and returns the text after it.
fn word<'a>(
    dialect: &Dialect,
    block: &mut Block,
    letter: u8,
    text: &'a [u8],
) -> Result<&'a [u8], Cause> {
    let name = char::from(letter);
    let Some(Number { value, has_point, rest }) = number(text) else {
        return Err(match text.trim_ascii_start().first() {
            Some(b'#' | b'[' | b'<' | b'=') => "variables and expressions are not modelled".into(),
            _ if block.words.get(b'O').is_some() => "subprograms (O) are not modelled".into(),
            _ => format!("{name} has no number: only words such as X1.5 are modelled"),
        });
    };
    match letter {
        _ if value.abs() > LARGEST => return Err(format!("{name}'s number is too large")),
        // The rest of the line is still read after an unknown code, for the modes that it sets.
        b'G' => codes::g(block, value).unwrap_or_else(|cause| block.refuse(cause)),
        b'M' => {
            let refusal = codes::m(block, value).err();
            block.refusal = block.refusal.take().or(refusal);
        }
        b'N' => {}
        b'B' | b'C' | b'U' | b'V' | b'W' => return Err(format!("the {name} axis is not modelled")),
        b'A' | b'I' | b'J' | b'R' | b'X'..=b'Z'
            if dialect.decimal_point && !has_point && value != 0.0 =>
        {
            return Err(format!(
                "{name}{value} has no decimal point, so its size depends on a machine setting"
            ));
        }
        _ => block.words.set(letter, value)?,
    }
    block.p_has_point |= letter == b'P' && has_point;
    // K and Q are lengths in some blocks only, so the interpreter decides whether this matters.
    if matches!(letter, b'K' | b'Q') && dialect.decimal_point && !has_point && value != 0.0 {
        block.lacks_point[usize::from(letter == b'Q')] = true;
    }
    Ok(rest)
}
