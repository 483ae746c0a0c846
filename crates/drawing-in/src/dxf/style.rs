//! An entity's colour and line type, which it may take from its layer or from its block's insert.

use super::codes::{COLOUR_INDEX, LINE_TYPE, TRUE_COLOUR};
use super::record::Record;
use crate::Colour;

/// The length of an element of a line type's pattern. That of a gap is negative.
const ELEMENT_LENGTH: u16 = 49;
/// The colour index that stands for the colour of the insert.
const BY_BLOCK: i64 = 0;

/// Parts of the names of the standard line types that have gaps.
const DASHED_NAMES: [&str; 8] =
    ["dash", "dot", "center", "hidden", "phantom", "divide", "border", "acad_iso"];

#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    pub(super) colour: Colour,
    pub(super) is_dashed: bool,
}

impl Style {
    pub(super) const DEFAULT: Self = Self { colour: Colour::FOREGROUND, is_dashed: false };

    /// The style of an entity or a layer. `is_dashed` looks up a line type by its name.
    ///
    /// A colour that cannot be read is taken as missing, since it does not bear on any outline.
    pub(super) fn of(
        record: Record,
        by_layer: Self,
        by_block: Self,
        is_dashed: impl Fn(&[u8]) -> bool,
    ) -> Self {
        let integer = |code| record.find(code)?.integer().ok();
        let colour = match (integer(TRUE_COLOUR), integer(COLOUR_INDEX)) {
            (Some(packed), _) => Colour::from_rgb([16, 8, 0].map(|shift| (packed >> shift) as u8)),
            (None, Some(BY_BLOCK)) => by_block.colour,
            // A layer that is off has its index negated, and 256 stands for the layer's colour.
            (None, index) => index
                .and_then(|index| Colour::from_index(index.saturating_abs()))
                .unwrap_or(by_layer.colour),
        };
        let is_dashed = match record.text(LINE_TYPE).unwrap_or_default() {
            name if name.is_empty() || name.eq_ignore_ascii_case(b"BYLAYER") => by_layer.is_dashed,
            name if name.eq_ignore_ascii_case(b"BYBLOCK") => by_block.is_dashed,
            name => is_dashed(name),
        };
        Self { colour, is_dashed }
    }
}

/// Whether an entry of the table of line types has gaps, unless it has no pattern to tell by.
pub(super) fn has_gaps(line_type: Record) -> Option<bool> {
    let lengths = line_type.numbers(ELEMENT_LENGTH).ok().filter(|lengths| !lengths.is_empty())?;
    Some(lengths.iter().any(|&length| length < 0.0))
}

/// Whether a line type that the file does not define is dashed, by its name in lower case.
pub(super) fn is_dashed_name(name: &str) -> bool {
    DASHED_NAMES.iter().any(|part| name.contains(part))
}
