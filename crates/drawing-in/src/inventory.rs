//! What there is to choose from in a file.

use std::collections::BTreeMap;

use geo_types::Rect;

use crate::assemble::Linework;
use crate::groups::{Group, Groups, Selection};
use crate::polyline::bounding_rect;
use crate::tolerances::Tolerances;
use crate::{Choice, Circle, Colour, Error, circle};

/// What a file has on each layer and in each colour, and its circles.
#[derive(Clone, Debug, PartialEq)]
pub struct Inventory {
    layers: Vec<(String, Contents)>,
    colours: Vec<(Colour, Contents)>,
    circles: Vec<CircleSize>,
}

impl Inventory {
    /// Each layer, hidden or not, in the order of their names.
    pub fn layers(&self) -> impl ExactSizeIterator<Item = (&str, &Contents)> {
        self.layers.iter().map(|(name, contents)| (name.as_str(), contents))
    }

    /// Each colour of the visible layers.
    pub fn colours(&self) -> impl ExactSizeIterator<Item = (Colour, &Contents)> {
        self.colours.iter().map(|(colour, contents)| (*colour, contents))
    }

    /// The circles of the visible layers, the smallest first.
    pub fn circles(&self) -> &[CircleSize] {
        &self.circles
    }

    pub(crate) fn new(groups: &Groups, tolerances: Tolerances) -> Self {
        let mut by_layer: BTreeMap<String, (&str, Vec<&Group>)> = BTreeMap::new();
        let mut by_colour: BTreeMap<Colour, Vec<&Group>> = BTreeMap::new();
        for group in groups.list.iter().filter(|group| group.entities.is_some()) {
            for layer in &group.properties.layers {
                let entry = by_layer.entry(layer.name.to_lowercase());
                let (_, members) = entry.or_insert((&layer.name, Vec::new()));
                // A layer may lie within another of the same name.
                if !members.last().is_some_and(|&last| std::ptr::eq(last, group)) {
                    members.push(group);
                }
            }
            if group.properties.is_shown && group.sketch.has_geometry() {
                for &colour in &group.properties.colours {
                    by_colour.entry(colour).or_default().push(group);
                }
            }
        }

        let everything = Choice::default();
        let gather = |members: Vec<&Group>, choice: &Choice| {
            Linework::gather(&mut Selection::new(groups, members, choice)?, choice, tolerances)
        };
        let layers = by_layer.into_values().map(|(name, members)| {
            let choice = Choice::default().with_layers([name]);
            (name.to_owned(), Contents::new(gather(members, &choice)))
        });
        let colours = by_colour
            .into_iter()
            .map(|(colour, members)| (colour, Contents::new(gather(members, &everything))));

        // A fault on one layer is reported with that layer, and hides no circle of another.
        let sound = groups.list.iter().filter(|group| group.fault.is_none()).collect();
        let rings = gather(sound, &everything).map(|all| all.rings).unwrap_or_default();
        let sizes = circle::sizes(rings.iter().filter_map(|ring| Circle::of(ring))).into_iter();
        Self {
            layers: layers.collect(),
            colours: colours.collect(),
            circles: sizes.map(|(diameter, count)| CircleSize { diameter, count }).collect(),
        }
    }
}

/// What choosing one layer, or one colour, would give.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    bounds: Option<Rect>,
    contours: usize,
    open_chains: usize,
    points: usize,
    fault: Option<String>,
}

impl Contents {
    /// The box round its contours, open chains and points, if it has any.
    pub const fn bounds(&self) -> Option<Rect> {
        self.bounds
    }

    /// How many closed contours it has.
    pub const fn contours(&self) -> usize {
        self.contours
    }

    /// How many chains it has that enclose nothing.
    pub const fn open_chains(&self) -> usize {
        self.open_chains
    }

    /// How many lone points it has.
    pub const fn points(&self) -> usize {
        self.points
    }

    /// Why it cannot be read, if so. All its counts are then 0.
    pub fn fault(&self) -> Option<&str> {
        self.fault.as_deref()
    }

    fn new(gathered: Result<Linework, Error>) -> Self {
        match gathered {
            Ok(Linework { rings, open, points, .. }) => Self {
                bounds: bounding_rect(rings.iter().chain(&open).flatten().chain(&points)),
                contours: rings.len(),
                open_chains: open.len(),
                points: points.len(),
                fault: None,
            },
            Err(error) => Self { fault: Some(error.to_string()), ..Self::default() },
        }
    }
}

/// The circles of one diameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CircleSize {
    diameter: f64,
    count: usize,
}

impl CircleSize {
    /// Their diameter.
    pub const fn diameter(&self) -> f64 {
        self.diameter
    }

    /// How many there are.
    pub const fn count(&self) -> usize {
        self.count
    }
}
