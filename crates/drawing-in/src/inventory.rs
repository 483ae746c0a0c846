//! What there is to choose from in a file.

use std::collections::{BTreeMap, HashMap};

use geo_types::Rect;

use crate::assemble::Linework;
use crate::groups::{Groups, LayerMatch, Selection};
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
        let mut by_layer: BTreeMap<String, (&str, Vec<usize>)> = BTreeMap::new();
        let mut by_colour: BTreeMap<Colour, Vec<usize>> = BTreeMap::new();
        for (number, group) in groups.list.iter().enumerate() {
            for layer in group.properties.layers.iter().filter(|_| group.entities.is_some()) {
                let entry = by_layer.entry(layer.name.to_lowercase());
                entry.or_insert((&layer.name, Vec::new())).1.push(number);
            }
            if group.properties.is_shown && group.sketch.has_geometry() {
                for &colour in &group.properties.colours {
                    by_colour.entry(colour).or_default().push(number);
                }
            }
        }

        let mut survey = Survey { groups, tolerances, known: HashMap::new() };
        let everything = Choice::default();
        let layers = by_layer.into_values().map(|(name, members)| {
            (name.to_owned(), survey.of(members, &Choice::default().with_layers([name])).0.clone())
        });
        let layers = layers.collect();
        let colours = by_colour.into_iter();
        let colours =
            colours.map(|(colour, members)| (colour, survey.of(members, &everything).0.clone()));
        let colours = colours.collect();

        // A fault on one layer is reported with that layer, and hides no circle of another.
        let sound = (0..groups.list.len()).filter(|&number| groups.list[number].fault.is_none());
        let circles = survey.of(sound.collect(), &everything).1.iter().copied();
        let sizes = circle::sizes(circles).into_iter();
        let circles = sizes.map(|(diameter, count)| CircleSize { diameter, count }).collect();
        Self { layers, colours, circles }
    }
}

/// Chains sets of groups, each set once. In most drawings a layer and a colour are the same set.
struct Survey<'a> {
    groups: &'a Groups,
    tolerances: Tolerances,
    known: HashMap<Vec<usize>, (Contents, Vec<Circle>)>,
}

impl Survey<'_> {
    /// What `choice` takes of the groups with these numbers, which are in order.
    fn of(&mut self, mut members: Vec<usize>, choice: &Choice) -> &(Contents, Vec<Circle>) {
        let Self { groups, tolerances, known } = self;
        // A layer may lie within another of the same name.
        members.dedup();
        members.retain(|&number| {
            let group = &groups.list[number];
            group.properties.layer_match(choice) == LayerMatch::Read
                && (group.sketch.has_geometry() || group.fault.is_some())
        });
        known.entry(members).or_insert_with_key(|members| {
            let members = members.iter().map(|&number| &groups.list[number]);
            let lines = Selection::new(groups, members, choice)
                .and_then(|mut selection| Linework::gather(&mut selection, choice, *tolerances));
            let rings = lines.iter().flat_map(|lines| &lines.rings);
            let circles = rings.filter_map(|ring| Circle::of(ring)).collect();
            (Contents::new(lines), circles)
        })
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
