//! Decides between model space and the layouts of paper space.

use super::codes::IN_PAPER_SPACE;
use super::document::{Definitions, OUTLINES};
use super::record::Record;
use crate::Error;
use crate::sketch::Sketch;

/// The entities that make up the drawing.
#[derive(Debug)]
pub(super) struct Layout<'a> {
    /// The ENTITIES section mixes model space with the layout that was last open.
    pub(super) runs: Vec<&'a [Record<'a>]>,
    is_paper: bool,
    /// Whether every one of them belongs, however it is marked.
    is_one_block: bool,
}

impl<'a> Layout<'a> {
    /// Model space; or, if nothing is drawn there, the first layout that has something. Paper space
    /// usually holds only a frame and a title block, but some people draw their part there.
    pub(super) fn find(
        entities: &'a [Record<'a>],
        definitions: &'a Definitions<'a>,
        sketch: &mut Sketch,
    ) -> Result<Self, Error> {
        let block = definitions.block("*Model_Space").map(|block| &block.entities[..]);
        let runs = [entities].into_iter().chain(block).collect();
        let model = Self { runs, is_paper: false, is_one_block: false };
        if model.first_outline()?.is_some() {
            return Ok(model);
        }
        let last_open = Self { runs: vec![entities], is_paper: true, is_one_block: false };
        let others = definitions.paper_spaces().into_iter().map(|block| Self {
            runs: vec![&block.entities],
            is_paper: true,
            is_one_block: true,
        });
        let mut drawn_on = Vec::new();
        for layout in [last_open].into_iter().chain(others) {
            drawn_on.extend(layout.first_outline()?.map(|first| (layout, first)));
        }
        sketch.left_out.add("other layout of paper space", drawn_on.len().saturating_sub(1));
        let Some((layout, first)) = drawn_on.into_iter().next() else { return Ok(model) };
        let reading = "model space has no outline, so paper space was read; \
                       check that it is at full size and has no frame";
        sketch.interpreted(first.position(), reading);
        Ok(layout)
    }

    /// What an entity of its runs is called if it belongs to the other space.
    pub(super) fn stranger(&self, entity: Record) -> Result<Option<&'static str>, Error> {
        let belongs = self.is_one_block || entity.flag(IN_PAPER_SPACE, 1)? == self.is_paper;
        let name = if self.is_paper { "entity in model space" } else { "entity in paper space" };
        Ok((!belongs).then_some(name))
    }

    fn first_outline(&self) -> Result<Option<Record<'a>>, Error> {
        for &entity in self.runs.iter().copied().flatten() {
            let can_be_cut = OUTLINES.contains(&entity.kind()) || entity.kind() == b"POINT";
            if can_be_cut && self.stranger(entity)?.is_none() {
                return Ok(Some(entity));
            }
        }
        Ok(None)
    }
}
