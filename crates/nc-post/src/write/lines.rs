//! Numbers lines, holds them to the controller's length, and passes them on in large pieces.

use std::io;

use super::number::Decimal;
use super::text;
use crate::Error;
use crate::dialect::{Comments, Dialect, Syntax};

/// How many bytes are gathered before they are passed on.
const BUFFER: usize = 1 << 16;
/// The longest line of a comment, and how much of it a block number and the marks may take.
const COMMENT_LINE: usize = 70;
const COMMENT_MARKS: usize = 12;

pub(super) struct Lines<'a> {
    dialect: &'a Dialect,
    out: &'a mut dyn io::Write,
    buffer: Vec<u8>,
    line_start: usize,
    numbered: bool,
    /// How many blocks have been given a number.
    count: usize,
    finished_lines: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(dialect: &'a Dialect, numbered: bool, out: &'a mut dyn io::Write) -> Self {
        let numbered = numbered && dialect.max_line_number > 0;
        Self {
            dialect,
            out,
            buffer: Vec::new(),
            line_start: 0,
            numbered,
            count: 0,
            finished_lines: 0,
        }
    }

    /// The place in the text, from 1, of the line that is written next.
    pub(super) const fn next_line(&self) -> usize {
        self.finished_lines + 1
    }

    /// Begins a block, with its number if it gets one.
    pub(super) fn begin(&mut self) {
        let number = match self.dialect.syntax {
            Syntax::Klartext => self.count,
            Syntax::Iso if self.numbered => {
                self.buffer.push(b'N');
                // A controller refuses a number above its limit, but takes one that comes again.
                1 + self.count % self.dialect.max_line_number
            }
            Syntax::Iso => return,
        };
        Decimal::new(number as i64, 0).append_to(&mut self.buffer, false);
        self.count += 1;
    }

    pub(super) fn text(&mut self, text: &str) {
        if self.buffer.len() > self.line_start && !text.is_empty() {
            self.buffer.push(b' ');
        }
        self.buffer.extend_from_slice(text.as_bytes());
    }

    pub(super) fn word(&mut self, letter: &str, value: Decimal) {
        self.text(letter);
        if self.dialect.syntax == Syntax::Klartext && letter != "F" && value.steps() >= 0 {
            self.buffer.push(b'+');
        }
        value.append_to(&mut self.buffer, self.dialect.decimal_point);
    }

    pub(super) fn end(&mut self) -> Result<(), Error> {
        let (line, most) = (&self.buffer[self.line_start..], self.dialect.max_line_length);
        if line.len() > most {
            let line = String::from_utf8_lossy(line);
            let cause = format!("takes lines of at most {most} characters, and so not {line:?}");
            return Err(self.dialect.unsupported(&cause));
        }
        self.buffer.push(b'\n');
        self.finished_lines += 1;
        if self.buffer.len() >= BUFFER {
            self.flush()?;
        }
        self.line_start = self.buffer.len();
        Ok(())
    }

    /// Writes a whole block. One that is indented continues the one before, and gets no number.
    pub(super) fn block(&mut self, text: &str) -> Result<(), Error> {
        if !text.starts_with(' ') {
            self.begin();
        }
        self.text(text);
        self.end()
    }

    /// Writes lines that only Klartext counts as blocks.
    pub(super) fn frame(&mut self, lines: &[String]) -> Result<(), Error> {
        lines.iter().try_for_each(|line| {
            if self.dialect.syntax == Syntax::Klartext {
                return self.block(line);
            }
            self.text(line);
            self.end()
        })
    }

    pub(super) fn comment(&mut self, comment: &str) -> Result<(), Error> {
        // The dash keeps a first word such as PROBEOPEN from being a command.
        let (open, close) = match self.dialect.comments {
            Comments::Brackets => ("(- ", ")"),
            Comments::Semicolon => ("; - ", ""),
            Comments::None => return Ok(()),
        };
        let width = self.dialect.max_line_length.min(COMMENT_LINE) - COMMENT_MARKS;
        let lines = text::comment_lines(comment, width, self.dialect.upper_case);
        self.frame(&lines.iter().map(|line| format!("{open}{line}{close}")).collect::<Vec<_>>())
    }

    pub(super) fn flush(&mut self) -> Result<(), Error> {
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(self.out.flush()?)
    }
}
