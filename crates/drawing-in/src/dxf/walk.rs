//! Visits every entity of a layout, with blocks expanded.

use super::codes::{self, FLAGS, INVISIBLE, LAYER, NAME, POINT};
use super::document::{Block, Definitions};
use super::layout::Layout;
use super::record::Record;
use super::shapes::{EntityReader, normal};
use super::space::{Frame, Vector};
use super::style::Style;
use crate::groups::{Collector, Groups, OnLayer, Properties};
use crate::sketch::Sketch;
use crate::tolerances::Tolerances;
use crate::words::quote;
use crate::{Error, Options, limits};

/// The flag of a block that refers to another file.
const EXTERNAL: i64 = 4;

pub(super) fn layout(
    layout: &Layout,
    definitions: &Definitions,
    options: &Options,
    common: Sketch,
) -> Result<Groups, Error> {
    let frame = Frame::WORLD.scaled([common.scale; 3]);
    let context = Context { frame, layer: "0", is_frozen: false, style: Style::DEFAULT };
    let mut walk = Walk {
        layout,
        definitions,
        tolerances: Tolerances::new(options),
        collector: Collector::of_entities(common, &options.choice),
        open_blocks: Vec::new(),
        inserted_on: Vec::new(),
        entities: 0,
        tags: 0,
    };
    for run in &layout.runs {
        walk.visit_all(run, context)?;
    }
    Ok(walk.collector.finish())
}

/// What a block's entities take from the inserts above them.
#[derive(Clone, Copy, Debug)]
struct Context<'a> {
    frame: Frame,
    /// The layer of those that are on layer 0.
    layer: &'a str,
    is_frozen: bool,
    /// The colour and line type of those that take them from their block.
    style: Style,
}

struct Walk<'a> {
    layout: &'a Layout<'a>,
    definitions: &'a Definitions<'a>,
    tolerances: Tolerances,
    collector: Collector<'a>,
    open_blocks: Vec<&'a Block<'a>>,
    /// The layers that the open blocks are inserted on, each once.
    inserted_on: Vec<String>,
    entities: usize,
    tags: usize,
}

impl<'a> Walk<'a> {
    fn visit_all(&mut self, records: &[Record], context: Context) -> Result<(), Error> {
        // A POLYLINE's vertices are records of their own, which follow it.
        for entity in records.chunk_by(|_, next| matches!(next.kind(), b"VERTEX" | b"SEQEND")) {
            self.entities += 1;
            self.tags += entity.iter().map(|record| record.0.len()).sum::<usize>();
            limits::EXPANSION.check(self.entities)?;
            limits::VALUES.check(self.tags)?;
            self.visit(entity[0], &entity[1..], context)?;
        }
        Ok(())
    }

    fn visit(
        &mut self,
        entity: Record,
        vertices: &[Record],
        context: Context,
    ) -> Result<(), Error> {
        let own_layer = self.definitions.code_page.decode(entity.text(LAYER).unwrap_or_default());
        let layer = if matches!(&*own_layer, "0" | "") { context.layer } else { &own_layer };
        let state = self.definitions.layer(layer);
        let style = self.definitions.style(entity, state.style, context.style);
        let is_frozen = context.is_frozen || state.is_frozen;
        let is_visible = !state.is_off && !state.is_frozen;
        let properties = Properties {
            layers: vec![OnLayer { name: layer.to_owned(), is_visible, would_show: true }],
            inserted_on: self.inserted_on.clone(),
            is_shown: is_visible && !is_frozen,
            colours: vec![style.colour],
            // A hatch's line type is that of its pattern, and its boundary is not drawn at all.
            is_dashed: style.is_dashed && entity.kind() != b"HATCH",
        };

        // A viewport is a window onto the model, with no content of its own.
        if entity.kind() == b"VIEWPORT" {
            return Ok(());
        }
        let stranger =
            if self.open_blocks.is_empty() { self.layout.stranger(entity)? } else { None };
        if let Some(what) = stranger.or(entity.flag(INVISIBLE, 1)?.then_some("invisible entity")) {
            self.collector.leave_out(properties, what);
            return Ok(());
        }
        if entity.kind() != b"INSERT" {
            let (frame, tolerances) = (context.frame, self.tolerances);
            let read =
                |sketch: &mut _| draw(entity, vertices, EntityReader { frame, tolerances, sketch });
            return self.collector.add(properties, 1, read);
        }
        let block = match self.block_of(entity) {
            Ok(block) => block,
            // A missing block matters only to whoever chooses its layer.
            Err(error) => return self.collector.add(properties, 1, |_| Err(error)),
        };
        let is_external = block.entities.is_empty() && block.definition.flag(FLAGS, EXTERNAL)?;
        // An insert makes its layer known, though only its block's entities are counted.
        self.collector.add(properties, 0, |sketch| {
            sketch.left_out.add("reference to another file", usize::from(is_external));
            Ok(())
        })?;
        let outer_layers = self.inserted_on.len();
        if !self.inserted_on.iter().any(|outer| outer == layer) {
            self.inserted_on.push(layer.to_owned());
        }
        self.insert(entity, block, Context { layer, is_frozen, style, ..context })?;
        self.inserted_on.truncate(outer_layers);
        Ok(())
    }

    fn block_of(&self, insert: Record) -> Result<&'a Block<'a>, Error> {
        let name = self.definitions.code_page.decode(insert.text(NAME).unwrap_or_default());
        let wrong = |what: &str| Err(insert.error(format!("the block {} {what}", quote(&name))));
        match self.definitions.block(&name) {
            None => wrong("is not in the file; export the drawing again, with its blocks exploded"),
            Some(block) if self.open_blocks.iter().any(|&open| std::ptr::eq(open, block)) => {
                wrong("contains itself")
            }
            Some(block) => Ok(block),
        }
    }

    fn insert(
        &mut self,
        insert: Record,
        block: &'a Block<'a>,
        context: Context,
    ) -> Result<(), Error> {
        let [x, y, z] = codes::insert::SCALES.map(|code| insert.number_or(code, 1.0));
        // LibreCAD writes a Z scale of 0, which flattens nothing that matters here.
        let scale = [x?, y?, z?];
        if scale[..2].contains(&0.0) {
            return Err(insert.error("a block is inserted at a scale of 0"));
        }
        let base = block.definition.point_or(POINT, Vector::ZERO)?;
        let place = insert.point_or(POINT, Vector::ZERO)?;
        let grid = context
            .frame
            .facing(normal(insert)?)
            .moved(place)
            .turned(insert.number_or(codes::insert::ROTATION, 0.0)?);
        let (columns, rows) = (
            insert.integer_or(codes::insert::COLUMNS, 1)?.max(1),
            insert.integer_or(codes::insert::ROWS, 1)?.max(1),
        );
        let spacing = [
            insert.number_or(codes::insert::COLUMN_SPACING, 0.0)?,
            insert.number_or(codes::insert::ROW_SPACING, 0.0)?,
        ];

        // A huge array is refused before any of it is drawn.
        let cells = columns.saturating_mul(rows);
        self.entities =
            self.entities.saturating_add(usize::try_from(cells - 1).unwrap_or(usize::MAX));
        limits::EXPANSION.check(self.entities)?;
        self.open_blocks.push(block);
        limits::NESTING.check(self.open_blocks.len())?;
        for cell in 0..cells {
            let (column, row) = ((cell % columns) as f64, (cell / columns) as f64);
            let offset = Vector([column * spacing[0], row * spacing[1], 0.0]);
            // An array's spacing turns with the insert, but does not grow with its scale.
            let frame = grid.moved(offset).scaled(scale).moved(base * -1.0);
            self.visit_all(&block.entities, Context { frame, ..context })?;
        }
        self.open_blocks.pop();
        Ok(())
    }
}

/// Adds the entity to the reader's sketch, or counts it there if it has no outline.
fn draw(entity: Record, vertices: &[Record], mut reader: EntityReader) -> Result<(), Error> {
    let stroke = match entity.kind() {
        b"LINE" => reader.line(entity)?,
        b"ARC" => reader.arc(entity)?,
        b"CIRCLE" => reader.circle(entity)?,
        b"ELLIPSE" => reader.ellipse(entity)?,
        b"LWPOLYLINE" => reader.light_polyline(entity)?,
        b"POLYLINE" if !entity.flag(FLAGS, codes::polyline::IS_MESH)? => {
            reader.polyline(entity, vertices)?
        }
        b"SPLINE" => reader.spline(entity)?,
        b"HATCH" => return reader.hatch(entity),
        b"POINT" => {
            let place = entity.point(POINT).ok().map(|local| reader.frame.point(local).xy());
            reader.sketch.add_point(place);
            return Ok(());
        }
        kind => {
            reader.sketch.left_out.add(&name_of(kind), 1);
            return Ok(());
        }
    };
    reader.sketch.admit(&stroke, || entity.position())?;
    reader.sketch.strokes.push(stroke);
    Ok(())
}

/// What a message calls an entity that has no outline.
fn name_of(kind: &[u8]) -> String {
    match kind {
        b"POLYLINE" => "mesh".into(),
        b"TEXT" | b"MTEXT" | b"ATTRIB" | b"ATTDEF" => "text".into(),
        b"DIMENSION" | b"ARC_DIMENSION" | b"LARGE_RADIAL_DIMENSION" => "dimension".into(),
        _ => format!("{:.40} entity", kind.escape_ascii().to_string()),
    }
}
