//! Entities that no choice of layer, colour or line type can tell apart.

use crate::sketch::Sketch;
use crate::{Choice, Colour, Error, Position};

/// All that a format's reader hands on.
#[derive(Clone, Debug)]
pub(crate) struct Groups {
    /// It has no lines: only the units, and the warnings that hold whatever is chosen.
    pub(crate) common: Sketch,
    /// In the order of their first entities.
    pub(crate) list: Vec<Group>,
    pub(crate) names: LeftOutNames,
}

impl Groups {
    /// The content of a format that has no layers, colours or line types.
    pub(crate) fn single(sketch: Sketch) -> Self {
        let properties = Properties { is_shown: true, ..Properties::default() };
        let common = sketch.emptied();
        let list = vec![Group { properties, entities: None, sketch, fault: None }];
        Self { common, list, names: LeftOutNames::ENTITIES }
    }
}

/// What a format calls the things that are not read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LeftOutNames {
    pub(crate) hidden: &'static str,
    pub(crate) on_another_layer: &'static str,
    pub(crate) of_another_colour: &'static str,
}

impl LeftOutNames {
    pub(crate) const ENTITIES: Self = Self {
        hidden: "entity on a hidden layer",
        on_another_layer: "entity on another layer",
        of_another_colour: "entity of another colour",
    };
    #[cfg(feature = "svg")]
    pub(crate) const ELEMENTS: Self = Self {
        hidden: "hidden element",
        on_another_layer: "element on another layer",
        of_another_colour: "element of another colour",
    };
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) properties: Properties,
    /// How many entities it adds to its layers. With `None`, it does not even make them known.
    pub(crate) entities: Option<usize>,
    pub(crate) sketch: Sketch,
    /// The first thing that could not be read. It is an error only once the group is chosen.
    pub(crate) fault: Option<Fault>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Properties {
    /// An SVG's layers may nest. The outermost comes first.
    pub(crate) layers: Vec<OnLayer>,
    /// The layers of the DXF inserts that brought the entity here.
    pub(crate) inserted_on: Vec<String>,
    /// Whether a viewer shows it.
    pub(crate) is_shown: bool,
    pub(crate) colours: Vec<Colour>,
    pub(crate) is_dashed: bool,
}

/// A layer that an entity is on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OnLayer {
    pub(crate) name: String,
    pub(crate) is_visible: bool,
    /// Whether a viewer would show the entity if the layer were visible.
    pub(crate) would_show: bool,
}

/// What a choice of layers makes of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LayerMatch {
    Read,
    Hidden,
    OtherLayer,
}

impl Properties {
    pub(crate) fn layer_match(&self, choice: &Choice) -> LayerMatch {
        let is_shown = match self.layers.iter().rfind(|layer| choice.names_layer(&layer.name)) {
            Some(layer) => layer.would_show,
            None if choice.layers.is_empty() => self.is_shown,
            None => return LayerMatch::OtherLayer,
        };
        if is_shown { LayerMatch::Read } else { LayerMatch::Hidden }
    }

    pub(crate) fn has_colour(&self, wanted: Colour) -> bool {
        self.colours.iter().any(|&drawn| wanted.matches(drawn))
    }
}

/// The errors that one entity can cause. Unlike an [`Error`], it can be copied for each choice.
#[derive(Clone, Debug)]
#[cfg_attr(not(any(feature = "dxf", feature = "svg")), expect(dead_code))]
pub(crate) enum Fault {
    Malformed(Position, String),
    TooManyPoints,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Malformed(position, cause) => Self::Malformed { position, cause },
            Fault::TooManyPoints => crate::limits::POINTS.error(),
        }
    }
}
