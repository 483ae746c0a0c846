//! Puts Heidenhain's plain lines, arcs and drilling cycle into the same blocks as ISO code's.

use std::collections::BTreeMap;

use nc_path::Turn;

use super::block::{Block, Call, Motion, Special};
use super::cause::Cause;
use super::codes;
use super::drilling::Drilling;
use super::number::value;
use crate::Units;

#[derive(Default)]
pub(super) struct Parser {
    /// The last CC block's X and Y.
    centre: Option<[f64; 2]>,
    /// The Q parameters of the cycle 200 whose definition is being read.
    parameters: Option<BTreeMap<String, f64>>,
}

impl Parser {
    /// The block holds whatever could be read, even if the line is refused.
    pub(super) fn parse(&mut self, line: &[u8]) -> Block {
        let mut block = Block::default();
        if let Err(cause) = self.read_into(&mut block, line) {
            block.refuse(cause);
        }
        block
    }

    fn read_into(&mut self, block: &mut Block, line: &[u8]) -> Result<(), Cause> {
        let code = line.split(|&byte| byte == b';').next().unwrap_or_default();
        let code = String::from_utf8_lossy(code);
        let words: Vec<&str> = code.split_ascii_whitespace().collect();
        let numbered = words.first().is_some_and(|word| word.parse::<u64>().is_ok());
        let words = &words[usize::from(numbered)..];
        if self.parameters.is_some() && words.first().is_some_and(|word| word.starts_with('Q')) {
            return self.set_parameter(block, words[0]);
        }
        self.parameters = None;
        match words {
            [] | ["*", ..] | ["BLK", "FORM", ..] => {}
            ["CYCL", "DEF", "200", ..] => {
                self.parameters = Some(BTreeMap::new());
                block.call = Some(Call::Cancel);
            }
            ["CYCL", "CALL", rest @ ..] => {
                block.call = Some(Call::Once);
                fill(block, rest, b"")?;
            }
            ["CYCL", "DEF", "9.1", _, seconds] => {
                block.special = Some(Special::Dwell);
                block.words.set(b'X', value(seconds)?)?;
            }
            ["CYCL", "DEF", "9.0" | "9.1" | "32.0" | "32.1" | "32.2" | "247", ..] => {}
            ["BEGIN", "PGM", .., "MM"] => block.units = Some(Units::Millimetres),
            ["BEGIN", "PGM", .., "INCH"] => block.units = Some(Units::Inches),
            ["END", "PGM", ..] => block.ends = true,
            ["TOOL", "CALL", "Z", rest @ ..] => fill(block, rest, b"SF")?,
            ["TOOL", "CALL", number, "Z", rest @ ..] => {
                block.words.set(b'T', value(number)?)?;
                block.changes_tool = true;
                fill(block, rest, b"SF")?;
            }
            ["CC", rest @ ..] => self.set_centre(rest)?,
            ["L", rest @ ..] => {
                block.motion = Some(Motion::Line);
                fill(block, rest, b"XYZF")?;
            }
            ["C", rest @ ..] => self.arc(block, rest)?,
            // Preset 1 is counted as G54, in the tenths that the G codes are kept in.
            [preset] if preset.starts_with("Q339=") => {
                block.work_offset = Some(530 + 10 * value(&preset[5..])?.min(1e6) as u32);
            }
            rest @ [first, ..] if first.starts_with('M') => fill(block, rest, b"")?,
            _ => return Err(format!("{:?} is not modelled", code.trim())),
        }
        Ok(())
    }

    /// Adds a parameter to cycle 200, and stores the cycle once it has all that it needs.
    fn set_parameter(&mut self, block: &mut Block, word: &str) -> Result<(), Cause> {
        let (name, number) = word.split_once('=').ok_or("a parameter has no value")?;
        let parameters = self.parameters.get_or_insert_default();
        match (name, value(number)?) {
            // Q210 is a dwell at the top. A Q395 of 0 measures the depth to the drill's tip.
            ("Q210", _) | ("Q395", 0.0) => {}
            ("Q200" | "Q201" | "Q202" | "Q203" | "Q204" | "Q206" | "Q211", number) => {
                parameters.insert(name.to_owned(), number);
            }
            _ => return Err(format!("{word:?} is not modelled")),
        }
        block.stored_cycle = cycle_200(parameters).map(Box::new);
        Ok(())
    }

    fn set_centre(&mut self, words: &[&str]) -> Result<(), Cause> {
        let mut block = Block::default();
        fill(&mut block, words, b"XY")?;
        let (x, y) = block.words.get(b'X').zip(block.words.get(b'Y')).ok_or("CC needs X and Y")?;
        self.centre = Some([x, y]);
        Ok(())
    }

    fn arc(&self, block: &mut Block, words: &[&str]) -> Result<(), Cause> {
        let [x, y] = self.centre.ok_or("an arc comes before any CC")?;
        block.absolute_centre = Some(true);
        block.words.set(b'I', x)?;
        block.words.set(b'J', y)?;
        fill(block, words, b"XYF")?;
        match block.motion {
            Some(Motion::Arc(_)) => Ok(()),
            _ => Err("an arc needs DR+ or DR-, and a feed".into()),
        }
    }
}

/// Adds M codes, and words that begin with one of `letters`.
fn fill(block: &mut Block, words: &[&str], letters: &[u8]) -> Result<(), Cause> {
    let is_arc = block.absolute_centre.is_some();
    for &word in words {
        match word.as_bytes() {
            b"R0" => {}
            b"M91" | b"M92" => block.special = Some(Special::MachineCoordinates),
            b"M99" => block.call = Some(Call::Once),
            b"RL" | b"RR" => return Err(format!("{word} (cutter compensation) is not modelled")),
            b"FMAX" if block.motion == Some(Motion::Line) => block.motion = Some(Motion::Rapid),
            b"DR+" if is_arc => block.motion = Some(Motion::Arc(Turn::CounterClockwise)),
            b"DR-" if is_arc => block.motion = Some(Motion::Arc(Turn::Clockwise)),
            [b'M', ..] => codes::m(block, value(&word[1..])?)?,
            [letter, ..] if letters.contains(letter) => {
                block.words.set(*letter, value(&word[1..])?)?
            }
            _ => return Err(format!("{word:?} is not modelled")),
        }
    }
    Ok(())
}

fn cycle_200(parameters: &BTreeMap<String, f64>) -> Option<Drilling> {
    let get = |name: &str| parameters.get(name).copied();
    let (surface, clearance) = (get("Q203")?, get("Q200")?);
    Some(Drilling {
        retract: surface + clearance,
        surface,
        bottom: surface + get("Q201")?,
        exit: surface + clearance.max(get("Q204")?),
        peck: Some(get("Q202")?).filter(|&peck| peck != 0.0),
        breaks_chips: false,
        dwell: get("Q211").unwrap_or(0.0),
        feed: Some(get("Q206")?),
    })
}
