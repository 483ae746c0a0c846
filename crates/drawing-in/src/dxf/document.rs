//! The sections of a DXF that bear on its outlines.

use std::collections::HashMap;

use super::codes::{COLOUR_INDEX, FLAGS, KIND, NAME, VARIABLE, variable};
use super::names::CodePage;
use super::record::Record;
use super::style::{Style, has_gaps, is_dashed_name};
use super::tags::{Tag, Tags};
use crate::{Error, Position, Units, limits};

/// The units of `$INSUNITS`, from 1 on.
const UNITS: [Units; 24] = [
    Units::INCHES,
    Units::FEET,
    Units::new("miles", 1_609_344.0),
    Units::MILLIMETRES,
    Units::CENTIMETRES,
    Units::METRES,
    Units::new("km", 1e6),
    Units::new("microinches", 25.4e-6),
    Units::MILS,
    Units::new("yards", 914.4),
    Units::new("ångströms", 1e-7),
    Units::new("nm", 1e-6),
    Units::MICROMETRES,
    Units::new("dm", 100.0),
    Units::new("dam", 1e4),
    Units::new("hm", 1e5),
    Units::new("Gm", 1e12),
    Units::new("astronomical units", 1.495_978_707e14),
    Units::new("light years", 9.460_730_472_580_8e18),
    Units::new("parsecs", 3.085_677_581_491_367e19),
    Units::new("US survey feet", 1.2e6 / 3937.0),
    Units::new("US survey inches", 1e5 / 3937.0),
    Units::new("US survey yards", 3.6e6 / 3937.0),
    Units::new("US survey miles", 6.336e9 / 3937.0),
];

/// The flag of a layer that is frozen.
const FROZEN: i64 = 1;

/// The entities that can give an outline.
pub(super) const OUTLINES: [&[u8]; 9] = [
    b"LINE",
    b"ARC",
    b"CIRCLE",
    b"ELLIPSE",
    b"LWPOLYLINE",
    b"POLYLINE",
    b"SPLINE",
    b"HATCH",
    b"INSERT",
];

#[derive(Debug, Default)]
pub(super) struct Sections<'a> {
    header: Vec<Tag<'a>>,
    tables: Vec<Tag<'a>>,
    blocks: Vec<Tag<'a>>,
    pub(super) entities: Vec<Tag<'a>>,
    /// Where the first boundary is that clips a block.
    pub(super) clip: Option<Position>,
}

impl<'a> Sections<'a> {
    pub(super) fn read(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut sections = Self::default();
        let mut tags = Tags::new(bytes);
        let (mut last, mut has_entities, mut count) = (Position::Line(1), false, 0);
        let (mut open, mut is_in_section) = (None, false);
        while let Some(tag) = tags.next()? {
            last = tag.position();
            match (tag.code, tag.value) {
                (KIND, b"EOF") => return Ok(sections),
                (KIND, b"ENDSEC") => (open, is_in_section) = (None, false),
                (KIND, b"SECTION") => {
                    is_in_section = true;
                    open = match tags.next()?.map(|name| name.value) {
                        Some(b"HEADER") => Some(&mut sections.header),
                        Some(b"TABLES") => Some(&mut sections.tables),
                        Some(b"BLOCKS") => Some(&mut sections.blocks),
                        Some(b"ENTITIES") => {
                            has_entities = true;
                            Some(&mut sections.entities)
                        }
                        _ => None,
                    }
                }
                (KIND, kind) if !is_in_section && OUTLINES.contains(&kind) => {
                    let cause = "this entity is in no section; save the file again";
                    return Err(Error::at(last, cause));
                }
                (KIND, b"SPATIAL_FILTER") => _ = sections.clip.get_or_insert(last),
                // Comments, and applications' own data.
                (999.., _) => {}
                _ => {
                    if let Some(section) = &mut open {
                        count += 1;
                        limits::VALUES.check(count)?;
                        section.push(tag);
                    }
                }
            }
        }
        // Some programs write no EOF, so only a section left open shows a file that is cut short.
        if open.is_some() || !has_entities {
            return Err(Error::at(last, "the file is cut short; save or copy it again"));
        }
        Ok(sections)
    }

    fn variable(&self, name: &[u8]) -> Option<Record<'_>> {
        Record::split(&self.header, VARIABLE).find(|variable| variable.kind() == name)
    }

    pub(super) fn units(&self) -> Result<Option<Units>, Error> {
        let Some(variable) = self.variable(b"$INSUNITS") else { return Ok(None) };
        match variable.integer_or(variable::INTEGER, 0)? {
            0 => Ok(None),
            code @ 1..=24 => Ok(Some(UNITS[code as usize - 1])),
            code => {
                Err(variable.error(format!("$INSUNITS is {code}, which is no unit; give --units")))
            }
        }
    }
}

/// Whether a layer is shown, and how.
#[derive(Clone, Copy, Debug)]
pub(super) struct LayerState {
    pub(super) is_off: bool,
    /// Unlike a layer that is off, a frozen one hides all of a block that is inserted on it.
    pub(super) is_frozen: bool,
    pub(super) style: Style,
}

#[derive(Debug)]
pub(super) struct Block<'a> {
    pub(super) definition: Record<'a>,
    pub(super) entities: Vec<Record<'a>>,
}

/// What entities refer to, by names in lower case.
#[derive(Debug)]
pub(super) struct Definitions<'a> {
    pub(super) code_page: CodePage,
    layers: HashMap<String, LayerState>,
    blocks: HashMap<String, Block<'a>>,
    /// Whether each line type that has a pattern has gaps in it.
    line_types: HashMap<String, bool>,
}

impl<'a> Definitions<'a> {
    pub(super) fn new(sections: &'a Sections<'a>) -> Result<Self, Error> {
        let code_page = CodePage::named(
            sections.variable(b"$DWGCODEPAGE").and_then(|v| v.text(variable::TEXT)),
        );
        let key =
            |record: Record| code_page.decode(record.text(NAME).unwrap_or_default()).to_lowercase();

        let mut blocks = HashMap::new();
        let records: Vec<Record> = Record::split(&sections.blocks, KIND).collect();
        for block in records.chunk_by(|_, next| next.kind() != b"BLOCK") {
            let entities =
                block[1..].iter().copied().take_while(|record| record.kind() != b"ENDBLK");
            blocks.insert(
                key(block[0]),
                Block { definition: block[0], entities: entities.collect() },
            );
        }

        let table = |kind| Record::split(&sections.tables, KIND).filter(move |e| e.kind() == kind);
        let line_types =
            table(&b"LTYPE"[..]).filter_map(|entry| Some((key(entry), has_gaps(entry)?)));
        let mut definitions =
            Self { code_page, layers: HashMap::new(), blocks, line_types: line_types.collect() };
        for layer in table(b"LAYER") {
            // A layer is switched off by negating its colour.
            let (is_off, is_frozen) =
                (layer.integer_or(COLOUR_INDEX, 0)? < 0, layer.flag(FLAGS, FROZEN)?);
            let style = definitions.style(layer, Style::DEFAULT, Style::DEFAULT);
            definitions.layers.insert(key(layer), LayerState { is_off, is_frozen, style });
        }
        Ok(definitions)
    }

    pub(super) fn style(&self, record: Record, by_layer: Style, by_block: Style) -> Style {
        Style::of(record, by_layer, by_block, |name| {
            let name = self.code_page.decode(name).to_lowercase();
            self.line_types.get(&name).copied().unwrap_or_else(|| is_dashed_name(&name))
        })
    }

    /// The blocks that hold layouts, in the order of their names.
    pub(super) fn paper_spaces(&self) -> Vec<&Block<'a>> {
        let mut named: Vec<_> =
            self.blocks.iter().filter(|(name, _)| name.starts_with("*paper_space")).collect();
        named.sort_by_key(|&(name, _)| (name.len(), name));
        named.into_iter().map(|(_, block)| block).collect()
    }

    pub(super) fn layer(&self, name: &str) -> LayerState {
        let undefined = LayerState { is_off: false, is_frozen: false, style: Style::DEFAULT };
        self.layers.get(&name.to_lowercase()).copied().unwrap_or(undefined)
    }

    pub(super) fn block(&self, name: &str) -> Option<&Block<'a>> {
        self.blocks.get(&name.to_lowercase())
    }
}
