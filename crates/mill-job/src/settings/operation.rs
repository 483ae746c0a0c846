//! What only the operations of a whole part have.

use geo_types::Coord;
use part_path::{Corners, Side};

use super::group::group;
use crate::value::{Code, Degrees, Length, OperationKind, Seconds, Whole};

group! {
    "Operation";
    /// What the operation does
    kind: Option<OperationKind> = "pocket",
    /// Its name in the summary and the program; unless set, its kind and what it chooses
    name: Option<String> = "bearing seat",
    /// The tool's number in the machine; unless set, the lowest that is free
    tool_number: Option<Code<'T'>> = "1",
    /// The length of the tool's flutes; a deeper cut is refused
    flute_length: Option<Length> = "22",
    /// The finishing cutter's number in the machine
    finish_tool_number: Option<Code<'T'>> = "2",
    /// The length of the finishing cutter's flutes
    finish_flute_length: Option<Length> = "12",
    /// Relief of inside corners, so that a square part fits
    corners: Corners = "round",
    /// Side of the line that is cut; auto is outside an outline and inside its cut-outs
    side: Side = "auto",
    /// Number of tabs on each contour, to hold what is cut out
    tabs: Option<Whole> = "4",
    /// Or else the place of a tab, in the drawing's coordinates
    tab_at: Vec<Coord> = "50,0",
    /// Height of a tab above the underside; unless set, 2 mm, or a third of thinner stock
    tab_height: Option<Length> = "2",
    /// Length of a tab's top along the contour; unless set, the cutter's diameter
    tab_width: Option<Length> = "6",
    /// Depth of each peck, after which the drill is drawn out to clear its chips
    peck: Option<Length> = "3",
    /// Pause at the bottom of each hole
    dwell: Seconds = "0",
    /// Included angle of the drill's point
    tip_angle: Degrees = "118",
}
