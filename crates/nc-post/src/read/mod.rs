//! Text to moves: a line becomes a [`Block`], which the interpreter obeys.

mod arc;
mod block;
mod cause;
mod codes;
mod drilling;
mod interpreter;
mod iso;
mod iso_cycle;
mod klartext;
mod modes;
mod number;
mod options;
mod position;
mod program;
mod recorder;
mod sinumerik;
mod text;

use nc_path::Tool;

use self::block::Block;
use self::interpreter::Interpreter;
pub use self::options::ReadOptions;
pub use self::program::Program;
use crate::dialect::{Dialect, Syntax};
use crate::{Error, Warning};

pub(crate) fn program(
    dialect: &Dialect,
    bytes: &[u8],
    tools: &[Tool],
    options: &ReadOptions,
) -> Result<Program, Error> {
    if tools.is_empty() || !options.stock_top.is_finite() {
        let cause = "give at least one tool, and a finite stock top, to read a program with";
        return Err(Error::Options { cause: cause.into() });
    }
    let mut interpreter = Interpreter::new(dialect, options);
    let decoded = text::from_utf16(bytes);
    if decoded.is_some() {
        interpreter.warn(Warning::Utf16);
    }
    let bytes = decoded.as_ref().map_or(bytes, String::as_bytes);
    if dialect.syntax == Syntax::Iso && is_klartext(bytes) {
        let cause = "this is Klartext: read it with the heidenhain post".into();
        return Err(Error::Program { line: 1, cause });
    }

    let mut klartext = klartext::Parser::default();
    let mut blocks = text::lines(bytes)
        .map(|text| match dialect.syntax {
            Syntax::Iso => iso::parse(dialect, text),
            Syntax::Klartext => klartext.parse(text),
        })
        .zip(1..);
    for (block, line) in blocks.by_ref() {
        let goes_on = interpreter.take(&block, line);
        if goes_on.map_err(|cause| Error::Program { line, cause })?.is_break() {
            break;
        }
    }
    // A sender may stream the rest all the same.
    let moves = |block: &Block| block.refusal.is_none() && block.words.any(b"XYZA").is_some();
    if let Some((_, line)) = blocks.find(|(block, _)| moves(block)) {
        interpreter.warn(Warning::AfterEnd { line });
    }
    interpreter.finish(tools)
}

fn is_klartext(bytes: &[u8]) -> bool {
    let first_line = text::lines(bytes).next().unwrap_or_default();
    let unnumbered = first_line.iter().skip_while(|byte| b"0 ".contains(byte));
    unnumbered.take(9).eq(b"BEGIN PGM")
}
