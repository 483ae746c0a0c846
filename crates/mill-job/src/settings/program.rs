//! How the program is written.

use nc_post::Coolant;

use super::group::group;
use crate::value::{Code, PostSource, Seconds};

group! {
    "Program";
    /// The controller, or a file that describes one
    post: PostSource = "linuxcnc",
    /// Unit of the program's numbers
    output_units: nc_post::Units = "mm",
    /// Name at the top of the program; unless set, the drawing's
    program_name: Option<String> = "bracket",
    /// O number, for controllers that need one
    program_number: Code<'O'> = "1000",
    /// A comment for the top of the program
    comment: Vec<String> = "Clamp at both ends",
    /// Number the blocks
    line_numbers: bool = "false",
    /// Work offset; unless set, G54
    work_offset: Option<Code<'G'>> = "G55",
    /// Rise to the machine's top for each tool, which needs homing; unless set, on but for Grbl's kin and Marlin
    retract: Option<bool> = "true",
    /// Time to wait for the spindle
    spin_up: Seconds = "3",
    /// Coolant while the spindle runs
    coolant: Coolant = "off",
}
