//! Curved stock.

use std::path::PathBuf;

use super::group::group;
use crate::value::{ADirection, Length, Stock};

group! {
    "Surface";
    /// Shape of curved stock: round the A axis, or free-form under a ball-end cutter
    surface_kind: Option<Stock> = "cylinder",
    /// A cylinder's diameter; the drawing is its unrolled surface
    surface_diameter: Option<Length> = "60",
    /// Sense of the A axis: by ISO 841, a growing A turns the top of the bar toward +Y
    surface_a_direction: ADirection = "iso",
    /// The older form of a-direction: true is iso, and false is opposite
    surface_reverse_a: Option<bool> = "true",
    /// The A axis is wrapped: it takes only angles from 0 to 360
    surface_wrapped_a: bool = "false",
    /// A patch's grid of points, X Y Z; the drawing is seen from above
    surface_grid: Option<PathBuf> = "grid.csv",
    /// Unit of the grid's numbers; unless set, as --units, or else mm
    surface_grid_units: Option<drawing_in::Units> = "mm",
    /// Greatest height of the scallops or facets between rows
    surface_scallop: Option<Length> = "0.02",
}
