//! How the cutter moves.

use geo_types::Coord;
use pocket_path::{Direction, Effort, Entry, Links, Pattern, Route};

use super::group::group;
use crate::value::{Angle, Degrees, Length};

group! {
    "Path";
    /// Way down into the stock; a ramp stands in where no helix fits
    entry: Entry = "helix",
    /// Steepest slope of a helix or ramp
    ramp_angle: Degrees = "3",
    /// A drilled hole to go straight down in, in the program's coordinates
    entry_point: Vec<Coord> = "10,25",
    /// Sense in which the walls are cut
    direction: Direction = "climb",
    /// Clearing pattern; rings is the offset pattern, and adaptive never slots
    pattern: Pattern = "auto",
    /// Let the adaptive pattern cut on its way back too
    both_ways: bool = "false",
    /// Direction of the rows, from the X axis
    angle: Angle = "auto",
    /// Order of the strips: improved on real costs, or as the paper has it
    route: Route = "best",
    /// Whether the cutter may lift between the passes of one area
    links: Links = "down",
    /// How much work goes into the search for a short path
    effort: Effort = "normal",
    /// Clearance height: how far above the stock the tool travels
    safe_z: Length = "5",
}
