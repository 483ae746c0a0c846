//! Sinumerik's keywords, which stand among the words of ISO code.

use super::block::{Block, Call, Special};
use super::cause::Cause;
use super::drilling::Drilling;
use super::number::value;

/// If `text` begins with a keyword, adds that to the block and returns the text after it.
pub(super) fn keyword<'a>(block: &mut Block, text: &'a [u8]) -> Result<Option<&'a [u8]>, Cause> {
    if let Some(rest) = text.strip_prefix(b"SUPA") {
        block.special = Some(Special::MachineCoordinates);
        Ok(Some(rest))
    } else if let Some(rest) = text.strip_prefix(b"MCALL") {
        // A cycle that follows on the line turns this into a modal call.
        block.call = Some(Call::Cancel);
        Ok(Some(rest))
    } else if let Some(rest) = text.strip_prefix(b"A=DC") {
        let (arguments, rest) = arguments(rest)?;
        let [Some(angle)] = arguments[..] else { return Err("DC takes one angle".into()) };
        block.words.set(b'A', angle)?;
        block.shortest_turn = true;
        Ok(Some(rest))
    } else if let Some([digit @ b'1'..=b'3', rest @ ..]) = text.strip_prefix(b"CYCLE8") {
        let (arguments, rest) = arguments(rest)?;
        block.stored_cycle = Some(Box::new(cycle(*digit, &arguments)?));
        block.call = Some(if block.call.is_some() { Call::Modal } else { Call::Once });
        Ok(Some(rest))
    } else if text.starts_with(b"CYCLE") {
        Err("a cycle other than CYCLE81, CYCLE82 and CYCLE83 is not modelled".into())
    } else {
        Ok(None)
    }
}

/// The numbers in the brackets that `text` begins with, of which any may be left out, and the text
/// after them.
fn arguments(text: &[u8]) -> Result<(Vec<Option<f64>>, &[u8]), Cause> {
    let text = text.trim_ascii_start().strip_prefix(b"(").ok_or("an opening bracket is missing")?;
    let end = text.iter().position(|&byte| byte == b')').ok_or("a bracket is not closed")?;
    let list = String::from_utf8_lossy(&text[..end]);
    let argument = |text: &str| (!text.trim().is_empty()).then(|| value(text)).transpose();
    Ok((list.split(',').map(argument).collect::<Result<_, _>>()?, &text[end + 1..]))
}

/// CYCLE81, CYCLE82 or CYCLE83, by its last digit. They share their first five arguments.
fn cycle(digit: u8, arguments: &[Option<f64>]) -> Result<Drilling, Cause> {
    let given = |index: usize| arguments.get(index).copied().flatten();
    let [exit, surface, clearance] = [0, 1, 2].map(|index| given(index).unwrap_or(0.0));
    // A depth is given either as a height or, in the next argument, as a way down from the surface.
    let depth = |index| given(index + 1).filter(|&way| way != 0.0).map(|way| surface - way.abs());
    let height = |index| depth(index).or(given(index)).ok_or("a drilling cycle lacks a depth");
    let retract = surface + clearance.abs();
    let plain = Drilling { retract, surface, bottom: height(3)?, exit, ..Drilling::default() };
    let (drilling, known_arguments) = match digit {
        b'1' => (plain, 5),
        b'2' => (Drilling { dwell: given(5).unwrap_or(0.0), ..plain }, 6),
        _ => {
            let (peck, dwell) = (Some(surface - height(5)?), given(8).unwrap_or(0.0));
            (Drilling { peck, dwell, breaks_chips: given(11) != Some(1.0), ..plain }, 12)
        }
    };
    // The later arguments can choose another axis, or change what the depth means.
    if arguments.iter().skip(known_arguments).flatten().any(|&argument| argument != 0.0) {
        return Err(format!(
            "a cycle's arguments after the first {known_arguments} are not modelled"
        ));
    }
    Ok(drilling)
}
