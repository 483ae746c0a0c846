//! How the drawing is read and placed.

use super::group::group;
use crate::value::{Length, Origin};

group! {
    "Drawing";
    /// A layer to read; unless set, all visible layers
    layer: Vec<String> = "Pocket",
    /// Unit of the drawing's numbers; unless set, the file's own
    units: Option<drawing_in::Units> = "mm",
    /// Widest gap between loose ends that is closed
    join: Length = "0.02",
    /// Where X0 Y0 is: as drawn, or at the pocket's lower left corner or centre
    origin: Origin = "drawing",
    /// Greatest error of all approximation together, rounding included
    tolerance: Length = "0.01",
}
