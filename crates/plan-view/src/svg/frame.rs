//! The page's layout.

use geo_types::{Coord, Rect};

use crate::text::rounded;

// Lengths on the page are pixels.
pub(super) const WIDTH: f64 = 960.0;
pub(super) const MARGIN: f64 = 20.0;
pub(super) const HEADING: f64 = 52.0;
/// The stock that shows round the drawing.
const PADDING: f64 = 30.0;
const TALLEST: f64 = 760.0;

/// Where the drawing lies on the page.
pub(super) struct Frame {
    centre: Coord,
    /// Pixels to a millimetre.
    pub(super) scale: f64,
    pub(super) height: f64,
}

impl Frame {
    pub(super) fn new(bounds: Rect) -> Self {
        let widest = WIDTH - 2.0 * (MARGIN + PADDING);
        let scale = (widest / bounds.width()).min(TALLEST / bounds.height());
        let height = (bounds.height() * scale + 2.0 * PADDING).round();
        Self { centre: bounds.center(), scale, height }
    }

    pub(super) fn pixel(&self, place: Coord) -> [f64; 2] {
        let Coord { x, y } = (place - self.centre) * self.scale;
        [WIDTH / 2.0 + x, HEADING + self.height / 2.0 - y].map(|pixels| rounded(pixels, 2))
    }

    pub(super) fn bottom(&self) -> f64 {
        HEADING + self.height
    }
}
