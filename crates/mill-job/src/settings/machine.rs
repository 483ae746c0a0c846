//! The machine whose cycle time is estimated.

use super::group::group;
use crate::value::{Acceleration, Feed, Length};

group! {
    "Machine";
    /// Top speed of each axis, in mm/min
    rapid: [Feed; 3] = "5000,5000,2000",
    /// Acceleration of each axis, in mm/s²
    acceleration: [Acceleration; 3] = "500,500,300",
    /// Junction deviation: the larger, the faster corners are taken
    junction_deviation: Length = "0.01",
}
