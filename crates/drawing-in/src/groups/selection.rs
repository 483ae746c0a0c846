//! The first half of a choice: by layer, colour and line type, before any lines are chained.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use geo_types::Coord;

use super::group::{Group, Groups, LayerMatch};
use crate::left_out::Tally;
use crate::polyline::{Polyline, bounding_rect};
use crate::sketch::Sketch;
use crate::words::list;
use crate::{Choice, Colour, Error, Fills, Layer, Warning};

const OWN_LAYER: &str = "entity of a block, on a layer of its own that was not chosen";

/// The groups that a choice takes, merged into one sketch.
#[derive(Debug)]
pub(crate) struct Selection {
    pub(crate) sketch: Sketch,
    /// Dashed lines. They are not among the sketch's strokes.
    pub(crate) dashed: Vec<Polyline>,
    /// What the choice itself left out. The user knows of that, so it brings no warning.
    pub(crate) unchosen: Tally,
    /// Whether that includes lines which a viewer shows.
    pub(crate) is_partial: bool,
    /// Whether the groups had dashed lines, skipped or not.
    has_dashed: bool,
}

impl Selection {
    /// Selects among `candidates`, which are some or all of the `groups`.
    pub(crate) fn new<'a>(
        groups: &Groups,
        candidates: impl IntoIterator<Item = &'a Group>,
        choice: &Choice,
    ) -> Result<Self, Error> {
        let mut selection = Self {
            sketch: groups.common.clone(),
            dashed: Vec::new(),
            unchosen: Tally::default(),
            is_partial: false,
            has_dashed: false,
        };
        for group in candidates {
            let (properties, entities) = (&group.properties, group.entities.unwrap_or(0));
            let has_colour = choice.colours.is_empty()
                || choice.colours.iter().any(|&colour| properties.has_colour(colour));
            let is_in_chosen_block =
                properties.inserted_on.iter().any(|layer| choice.names_layer(layer));
            let (surprising, expected) = (&mut selection.sketch.left_out, &mut selection.unchosen);
            match properties.layer_match(choice) {
                // Whoever chooses the layer of an insert may well expect all of its block.
                LayerMatch::OtherLayer if is_in_chosen_block => surprising.add(OWN_LAYER, entities),
                LayerMatch::OtherLayer => expected.add(groups.names.on_another_layer, entities),
                _ if !has_colour => expected.add(groups.names.of_another_colour, entities),
                LayerMatch::Hidden => surprising.add(groups.names.hidden, entities),
                LayerMatch::Read => {
                    selection.add(group, choice)?;
                    continue;
                }
            }
            selection.is_partial |= properties.is_shown && group.sketch.has_geometry();
        }
        selection.fall_back_on_unseen();
        Ok(selection)
    }

    fn add(&mut self, group: &Group, choice: &Choice) -> Result<(), Error> {
        if let Some(fault) = &group.fault {
            return Err(fault.clone().into());
        }
        let mut sketch = group.sketch.clone();
        if choice.fills == Fills::Outlines {
            sketch.strokes.extend(take(&mut sketch.fills).into_iter().flat_map(|fill| fill.rings));
        }
        if group.properties.is_dashed {
            let dashed = take(&mut sketch.strokes);
            self.has_dashed |= !dashed.is_empty();
            if choice.skips_dashed {
                self.unchosen.add("dashed line", dashed.len());
                self.is_partial |= !dashed.is_empty();
            } else {
                self.dashed.extend(dashed);
            }
        }
        self.sketch.merge(sketch);
        Ok(())
    }

    /// Lines without width and a page's background are not part of a drawing, unless they are all
    /// that it has. Some CAD programs export every line with a width of 0.
    fn fall_back_on_unseen(&mut self) {
        let sketch = &mut self.sketch;
        let is_blank = |sketch: &Sketch| sketch.fills.is_empty() && sketch.strokes.is_empty();
        if !self.has_dashed && is_blank(sketch) {
            sketch.strokes = take(&mut sketch.unseen_strokes);
            if !sketch.strokes.is_empty() {
                sketch.warnings.push(Warning::UnseenLines { count: sketch.strokes.len() });
            } else {
                sketch.fills = take(&mut sketch.backgrounds);
            }
        }
        sketch.left_out.add("line that is not drawn or has no width", sketch.unseen_strokes.len());
        sketch.left_out.add("page-sized background", sketch.backgrounds.len());
    }
}

impl Groups {
    /// The layers in the order of their names, unless one was asked for that is not among them.
    pub(crate) fn layers(&self, choice: &Choice) -> Result<Vec<Layer>, Error> {
        let mut layers = BTreeMap::new();
        for group in &self.list {
            let Some(entities) = group.entities else { continue };
            let read = group.properties.layer_match(choice) == LayerMatch::Read;
            for on in &group.properties.layers {
                let (name, visible) = (on.name.clone(), on.is_visible);
                let new = Layer { name, entities: 0, visible, read };
                let layer = layers.entry(on.name.to_lowercase()).or_insert(new);
                layer.entities += entities;
                layer.read |= read;
            }
        }
        match choice.layers.iter().find(|name| !layers.contains_key(&name.to_lowercase())) {
            Some(name) => {
                let layers = layers.into_values().map(|layer| layer.name).collect();
                Err(Error::UnknownLayer { name: name.clone(), layers })
            }
            None => Ok(layers.into_values().collect()),
        }
    }

    /// Refuses a colour in which nothing is drawn on the chosen layers.
    pub(crate) fn check_colours(&self, choice: &Choice) -> Result<(), Error> {
        let read = self.list.iter().filter(|group| {
            group.properties.layer_match(choice) == LayerMatch::Read
                && (group.sketch.has_geometry() || group.fault.is_some())
        });
        let drawn: BTreeSet<Colour> =
            read.flat_map(|group| group.properties.colours.iter().copied()).collect();
        let is_missing = |wanted: &&Colour| !drawn.iter().any(|&colour| wanted.matches(colour));
        let Some(missing) = choice.colours.iter().find(is_missing) else { return Ok(()) };
        let scope = if choice.layers.is_empty() { "in the drawing" } else { "on those layers" };
        let available = match drawn.len() {
            0 => format!("there are no colours {scope}"),
            _ => format!("the colours {scope} are {}", list(drawn.iter().map(Colour::to_string))),
        };
        Err(Error::NoMatch { wanted: format!("nothing has the colour {missing}"), available })
    }

    /// The corners of the box round every line that a viewer shows, if there is one.
    pub(crate) fn bounds(&self) -> Option<[Coord; 2]> {
        let shown = self.list.iter().filter(|group| group.properties.is_shown);
        let rect = bounding_rect(shown.flat_map(|group| group.sketch.lines()).flatten())?;
        Some([rect.min(), rect.max()])
    }
}
