//! The G and M codes that are modelled, those that are harmless, and the names of the rest.

use nc_path::Turn;

use super::block::{Block, CycleKind, Motion, Plane, Special};
use super::cause::Cause;
use crate::Units;

/// Adds a G code to the block. The arms match ten times its number, so 611 is G61.1.
pub(super) fn g(block: &mut Block, number: f64) -> Result<(), Cause> {
    let fresh = match tenths(number) {
        0 => set(&mut block.motion, Motion::Rapid),
        10 => set(&mut block.motion, Motion::Line),
        20 => set(&mut block.motion, Motion::Arc(Turn::Clockwise)),
        30 => set(&mut block.motion, Motion::Arc(Turn::CounterClockwise)),
        40 => set(&mut block.special, Special::Dwell),
        // Fanuc's look-ahead. On LinuxCNC G5.1 is a spline, whose axis words are refused.
        51 => set(&mut block.special, Special::Setting) && raise(&mut block.blending),
        170 => set(&mut block.plane, Plane::Xy),
        180 => set(&mut block.plane, Plane::Zx),
        190 => set(&mut block.plane, Plane::Yz),
        200 | 7000 => set(&mut block.units, Units::Inches),
        210 | 7100 => set(&mut block.units, Units::Millimetres),
        280 | 300 => set(&mut block.special, Special::Home),
        430 => raise(&mut block.length_offset),
        500 => set(&mut block.special, Special::Setting),
        530 | 1530 => set(&mut block.special, Special::MachineCoordinates),
        code @ (540 | 550 | 560 | 570 | 580 | 590..=593) => set(&mut block.work_offset, code),
        80 | 1870 => raise(&mut block.blending),
        610 | 611 => set(&mut block.exact_stop, true),
        640 => set(&mut block.exact_stop, false) && raise(&mut block.blending),
        730 => set(&mut block.motion, Motion::Cycle(CycleKind::ChipBreak)),
        810 => set(&mut block.motion, Motion::Cycle(CycleKind::Plain)),
        820 => set(&mut block.motion, Motion::Cycle(CycleKind::Dwell)),
        830 => set(&mut block.motion, Motion::Cycle(CycleKind::Peck)),
        980 => set(&mut block.returns_to_start, true),
        990 => set(&mut block.returns_to_start, false),
        700 => set(&mut block.old_units, Units::Inches),
        710 => set(&mut block.old_units, Units::Millimetres),
        800 => raise(&mut block.cancels_motion),
        900 => set(&mut block.incremental, false),
        910 => set(&mut block.incremental, true),
        901 => set(&mut block.absolute_centre, true),
        911 => set(&mut block.absolute_centre, false),
        930 => set(&mut block.inverse_time, true),
        940 => set(&mut block.inverse_time, false),
        // One block's exact stop, and the cancelling of modes that are refused.
        90 | 150 | 400 | 490 | 690 | 921 | 970 => true,
        code => return Err(format!("G{number}{} is not modelled{}", g_name(code), g_remedy(code))),
    };
    if fresh { Ok(()) } else { Err(format!("G{number} contradicts another code on its line")) }
}

/// Adds an M code to the block. The arms match ten times its number.
pub(super) fn m(block: &mut Block, number: f64) -> Result<(), Cause> {
    let fresh = match tenths(number) {
        20 | 300 => raise(&mut block.ends),
        30 => set(&mut block.spindle, 1.0),
        40 => set(&mut block.spindle, -1.0),
        50 => set(&mut block.spindle, 0.0),
        60 => raise(&mut block.changes_tool),
        // Pauses, coolant, overrides, and Marlin's wait for moves to end.
        0 | 10 | 70 | 80 | 90 | 480 | 490 | 4000 => true,
        970 | 980 | 990 => return Err(format!("M{number} (a subprogram) is not modelled")),
        _ => return Err(format!("M{number} is not modelled: if it moves nothing, take it out")),
    };
    if fresh { Ok(()) } else { Err(format!("M{number} contradicts another code on its line")) }
}

const fn g_name(tenths: u32) -> &'static str {
    match tenths {
        410..=421 => " (cutter compensation)",
        120 | 130 | 740 | 760 | 840..=890 => " (a cycle other than drilling)",
        100 | 431 | 432 | 520 | 920..=923 => " (a shift of coordinates)",
        160 | 510 | 511 | 680..=682 => " (polar, scaled or rotated coordinates)",
        310 | 382..=385 => " (probing)",
        50 | 52 | 53 => " (a spline)",
        650 | 660 => " (a macro)",
        950 | 960 => " (a feed or speed that follows the spindle)",
        _ => "",
    }
}

const fn g_remedy(tenths: u32) -> &'static str {
    match tenths {
        410..=421 => ": have the CAM program offset the path",
        840..=890 => ": have the CAM program write it as moves",
        _ => "",
    }
}

/// Ten times a code's number, or a value that is no code.
fn tenths(number: f64) -> u32 {
    let tenths = (number * 10.0 + 0.5) as u32;
    if (f64::from(tenths) - number * 10.0).abs() < 1e-6 { tenths } else { u32::MAX }
}

/// Fills the slot of a modal group, and tells whether that agrees with what it held.
fn set<T: Copy + PartialEq>(slot: &mut Option<T>, value: T) -> bool {
    slot.replace(value).is_none_or(|before| before == value)
}

const fn raise(flag: &mut bool) -> bool {
    *flag = true;
    true
}
