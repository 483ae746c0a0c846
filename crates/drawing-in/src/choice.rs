//! Which part of a drawing is wanted.

use geo_types::Coord;

use crate::Colour;

/// Which part of a drawing to take. The default is everything that a viewer shows.
///
/// All the conditions that are set must hold. Each works on what the ones before it have left, in
/// this order: layers, colours, dashed lines, [`Contours`], diameters, and places. So
/// [`Contours::Outer`] with a layer gives the outermost contours of that layer.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    pub(crate) layers: Vec<String>,
    pub(crate) colours: Vec<Colour>,
    pub(crate) skips_dashed: bool,
    pub(crate) fills: Fills,
    pub(crate) overlaps: Overlaps,
    pub(crate) contours: Contours,
    pub(crate) diameters: Vec<f64>,
    pub(crate) at: Vec<Coord>,
    pub(crate) takes_points: bool,
    pub(crate) takes_open_lines: bool,
}

impl Choice {
    /// Takes only these layers, hidden or not; case is ignored. With none, every visible layer is
    /// taken.
    #[must_use]
    pub fn with_layers(mut self, layers: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.layers = layers.into_iter().map(Into::into).collect();
        self
    }

    /// Takes only what is drawn in one of these colours. An SVG shape has that of its fill and
    /// that of its stroke.
    #[must_use]
    pub fn with_colours(mut self, colours: impl IntoIterator<Item = Colour>) -> Self {
        self.colours = colours.into_iter().collect();
        self
    }

    /// Leaves out dashed and dotted lines, such as centre lines and hidden edges.
    #[must_use]
    pub fn with_skip_dashed(mut self, skip: bool) -> Self {
        self.skips_dashed = skip;
        self
    }

    /// Says how filled shapes are read.
    #[must_use]
    pub fn with_fills(mut self, fills: Fills) -> Self {
        self.fills = fills;
        self
    }

    /// Says what becomes of contours that cross.
    #[must_use]
    pub fn with_overlaps(mut self, overlaps: Overlaps) -> Self {
        self.overlaps = overlaps;
        self
    }

    /// Takes contours by whether another lies round them.
    #[must_use]
    pub fn with_contours(mut self, contours: Contours) -> Self {
        self.contours = contours;
        self
    }

    /// Takes only the [circles](crate::Circle) of these diameters, in millimetres, to within
    /// 0.02 mm or 0.1 %.
    #[must_use]
    pub fn with_diameters(mut self, diameters: impl IntoIterator<Item = f64>) -> Self {
        self.diameters = diameters.into_iter().collect();
        self
    }

    /// Takes, for each place, the smallest contour round it, with the contours directly inside
    /// that one as its islands. Places are in millimetres from the drawing's own origin.
    #[must_use]
    pub fn with_at(mut self, places: impl IntoIterator<Item = impl Into<Coord>>) -> Self {
        self.at = places.into_iter().map(Into::into).collect();
        self
    }

    /// Also takes lone points, as for drilling. The region may then be empty.
    #[must_use]
    pub fn with_points(mut self, take: bool) -> Self {
        self.takes_points = take;
        self
    }

    /// Also takes lines that enclose nothing, as for engraving. They then bring no warning, a line
    /// that nearly closes is no error, and the region may be empty.
    #[must_use]
    pub fn with_open_lines(mut self, take: bool) -> Self {
        self.takes_open_lines = take;
        self
    }

    /// Whether a layer was asked for by name.
    pub(crate) fn names_layer(&self, layer: &str) -> bool {
        self.layers.iter().any(|name| name.to_lowercase() == layer.to_lowercase())
    }

    /// Whether it chooses among the contours by their shape or place.
    pub(crate) fn is_geometric(&self) -> bool {
        self.contours != Contours::All || !self.diameters.is_empty() || !self.at.is_empty()
    }
}

/// Which contours are taken, by their nesting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contours {
    /// Every contour.
    #[default]
    All,
    /// Those that lie inside another: a plate's holes and windows, without its outline.
    Inner,
    /// Those that lie inside no other: a plate's outline, without its holes.
    Outer,
}

/// How filled shapes are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fills {
    /// As areas, which are united whatever their colour.
    #[default]
    Areas,
    /// As their outlines, so that a shape on top of another is an island in it.
    Outlines,
}

/// What becomes of contours that cross.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Overlaps {
    /// What lies inside an odd number of them is pocket, and there is a warning.
    #[default]
    EvenOdd,
    /// They become one contour round them all. One that lies wholly inside another stays an island.
    Unite,
}
