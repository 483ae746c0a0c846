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
    /// Where X0 Y0 is: as drawn, at the pocket's lower left corner or its centre, or at X,Y of the drawing
    origin: Origin = "drawing",
    /// Greatest error of all approximation together, rounding included
    tolerance: Length = "0.01",
    /// Unit of the lengths and feeds that are given as bare numbers; defaults stay in mm
    job_units: nc_post::Units = "mm",
}
