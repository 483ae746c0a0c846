//! How the drawing is read and placed.

use drawing_in::{Colour, Contours, Fills, Overlaps};
use geo_types::Coord;

use super::group::group;
use crate::value::{Factor, Length, Origin};

group! {
    "Drawing";
    /// A layer to read; unless set, all visible layers
    layer: Vec<String> = "Pocket",
    /// A colour to read: a name, a hex value or a DXF index; unless set, all
    colour: Vec<Colour> = "blue",
    /// Contours to take: inner drops a plate's outline, and outer drops its holes
    contours: Contours = "all",
    /// Take only the circles of this diameter
    diameter: Vec<Length> = "8",
    /// Take the smallest contour round this point of the drawing, with its islands
    at: Vec<Coord> = "50,30",
    /// Leave out dashed lines, such as centre lines
    skip_dashed: bool = "false",
    /// Filled shapes are united as areas, or nest as their outlines
    fills: Fills = "areas",
    /// Where contours cross, the overlap is an island (even-odd), or they are merged
    overlaps: Overlaps = "even-odd",
    /// Unit of the drawing's numbers; unless set, the file's own
    units: Option<drawing_in::Units> = "mm",
    /// Factor on every length of the drawing
    scale: Factor = "1",
    /// Widest gap between loose ends that is closed
    join: Length = "0.02",
    /// Where X0 Y0 is: as drawn, at the pocket's lower left corner or its centre, or at X,Y of the drawing
    origin: Origin = "drawing",
    /// Greatest error of all approximation together, rounding included
    tolerance: Length = "0.01",
    /// Unit of the lengths and feeds that are given as bare numbers; defaults stay in mm
    job_units: nc_post::Units = "mm",
}
