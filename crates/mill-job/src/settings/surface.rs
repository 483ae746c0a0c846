//! Curved stock.

use std::path::PathBuf;

use super::group::group;
use crate::value::{Length, Stock};

group! {
    "Surface";
    /// Shape of curved stock: round the A axis, or free-form under a ball-end cutter
    surface_kind: Option<Stock> = "cylinder",
    /// A cylinder's diameter; the drawing is its unrolled surface
    surface_diameter: Option<Length> = "60",
    /// Make A fall as the drawing's Y grows
    surface_reverse_a: bool = "false",
    /// A patch's grid of points, X Y Z; the drawing is seen from above
    surface_grid: Option<PathBuf> = "grid.csv",
    /// Unit of the grid's numbers; unless set, as --units, or else mm
    surface_grid_units: Option<drawing_in::Units> = "mm",
    /// Greatest height of the scallops or facets between rows
    surface_scallop: Option<Length> = "0.02",
}
