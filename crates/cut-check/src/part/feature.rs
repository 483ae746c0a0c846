//! The shapes that an operation is to make.

use geo::CoordsIter;
use geo_types::{Coord, MultiLineString, MultiPolygon};

use crate::error::{Error, not_negative, positive, require, validate_places};

/// Unless set, a profile may cut this many cutter diameters into the waste: its kerf, and its leads.
const WASTE_WIDTH: f64 = 2.0;

/// Unless set, the ramp on each side of a tab may be this many times as long as the tab is high.
const RAMP_PER_HEIGHT: f64 = 2.0;

/// A shape of the drawing, and the depth below Z0 to which it is cut.
///
/// A depth of the stock's thickness or more is a through cut. `diameter` is that of the smallest
/// cutter, whose reach decides what must be cut.
#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    pub(super) shape: Shape,
    pub(super) depth: f64,
    pub(super) diameter: f64,
    pub(super) waste_width: f64,
    pub(super) wall_stock: f64,
    pub(super) floor_stock: f64,
    pub(super) reliefs: Vec<[Coord; 2]>,
    pub(super) tabs: Option<Tabs>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Pocket(MultiPolygon),
    Outside(MultiPolygon),
    Inside(MultiPolygon),
    Along(MultiLineString),
    Hole(Coord),
}

impl Feature {
    /// All of `region` is cleared. An edge on or beyond the stock's outline is open, so a face is a
    /// pocket of that outline. A bore is a round pocket.
    pub fn pocket(region: MultiPolygon, depth: f64, diameter: f64) -> Self {
        Self::new(Shape::Pocket(region), depth, diameter)
    }

    /// A profile round `parts`: outside their outlines, and inside their holes. If it is a through
    /// cut, no other profile may cut into those parts from outside.
    pub fn outside(parts: MultiPolygon, depth: f64, diameter: f64) -> Self {
        Self::new(Shape::Outside(parts), depth, diameter)
    }

    /// A profile along the inside of the walls of `region`.
    pub fn inside(region: MultiPolygon, depth: f64, diameter: f64) -> Self {
        Self::new(Shape::Inside(region), depth, diameter)
    }

    /// A groove as wide as the cutter, whose centre follows `lines`.
    pub fn along(lines: MultiLineString, depth: f64, diameter: f64) -> Self {
        Self::new(Shape::Along(lines), depth, diameter)
    }

    /// A drilled hole. `depth` is that of the drill's tip.
    pub fn hole(centre: Coord, diameter: f64, depth: f64) -> Self {
        Self::new(Shape::Hole(centre), depth, diameter)
    }

    fn new(shape: Shape, depth: f64, diameter: f64) -> Self {
        Self {
            shape,
            depth,
            diameter,
            waste_width: WASTE_WIDTH * diameter,
            wall_stock: 0.0,
            floor_stock: 0.0,
            reliefs: Vec::new(),
            tabs: None,
        }
    }

    /// Sets how far from its contour a profile may cut, leads included: two diameters by default.
    #[must_use]
    pub fn with_waste_width(self, waste_width: f64) -> Self {
        Self { waste_width, ..self }
    }

    /// Sets the most stock that may stay on the walls, as after roughing alone.
    #[must_use]
    pub fn with_wall_stock(self, wall_stock: f64) -> Self {
        Self { wall_stock, ..self }
    }

    /// Sets the most stock that may stay on the floor, as after roughing alone.
    #[must_use]
    pub fn with_floor_stock(self, floor_stock: f64) -> Self {
        Self { floor_stock, ..self }
    }

    /// Adds the relief of one corner, such as a dog-bone. The cutter may cut all that it passes over
    /// between these two places of its centre, and it must get as far as `to`.
    #[must_use]
    pub fn with_relief(mut self, from: Coord, to: Coord) -> Self {
        self.reliefs.push([from, to]);
        self
    }

    /// Sets the tabs that a profile must leave.
    #[must_use]
    pub fn with_tabs(self, tabs: Tabs) -> Self {
        Self { tabs: Some(tabs), ..self }
    }

    pub(super) fn radius(&self) -> f64 {
        self.diameter / 2.0
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        positive("depth", self.depth)?;
        positive("smallest diameter", self.diameter)?;
        positive("waste width", self.waste_width)?;
        not_negative("stock left on the walls", self.wall_stock)?;
        let thinner = (0.0..self.depth).contains(&self.floor_stock);
        require(thinner, "stock left on the floor", self.floor_stock, "from zero up to the depth")?;
        match &self.shape {
            Shape::Pocket(region) | Shape::Outside(region) | Shape::Inside(region) => {
                validate_places(region.coords_iter())
            }
            Shape::Along(lines) => validate_places(lines.coords_iter()),
            Shape::Hole(centre) => validate_places([*centre]),
        }?;
        validate_places(self.reliefs.as_flattened().iter().copied())?;
        self.tabs.iter().try_for_each(Tabs::validate)
    }
}

/// The bridges of stock that a profile leaves across its kerf, to hold the part.
///
/// `height` is above the stock's underside. `width` is the length along the kerf over which a tab
/// has that height.
#[derive(Clone, Debug, PartialEq)]
pub struct Tabs {
    pub(super) places: Places,
    pub(super) height: f64,
    pub(super) width: f64,
    pub(super) ramp_length: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Places {
    Count(usize),
    Given(Vec<Coord>),
}

impl Tabs {
    /// So many on each contour, anywhere along it. A contour too short for them needs only as many
    /// as fit, and a cut-out that leaves no slug needs none.
    pub fn count(count: usize, height: f64, width: f64) -> Self {
        Self { places: Places::Count(count), height, width, ramp_length: RAMP_PER_HEIGHT * height }
    }

    /// One at each of `places`, which lie on the contour or in its kerf.
    pub fn at(places: impl IntoIterator<Item = Coord>, height: f64, width: f64) -> Self {
        Self {
            places: Places::Given(places.into_iter().collect()),
            ..Self::count(0, height, width)
        }
    }

    /// Sets how long the ramp on each side of a tab may be: twice its height by default. The way down
    /// off a tab is held to the plunge feed, but not to the ramp angle.
    #[must_use]
    pub fn with_ramp_length(self, ramp_length: f64) -> Self {
        Self { ramp_length, ..self }
    }

    fn validate(&self) -> Result<(), Error> {
        positive("tab height", self.height)?;
        positive("tab width", self.width)?;
        not_negative("length of a tab's ramp", self.ramp_length)?;
        match &self.places {
            Places::Count(_) => Ok(()),
            Places::Given(places) => validate_places(places.iter().copied()),
        }
    }
}
