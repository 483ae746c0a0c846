//! The last level of a through pocket that has islands.
//!
//! Cleared level by level, a through pocket would free an island early on its last level, and then
//! go on to cut the stock that still hangs on it. So that level is only a thin skin, and it leaves a
//! bridge from each island to the stock. The bridges are cut last, each from its island's end.

use nc_path::Role;
use pocket_path::Options;
use spline_eqd::{Path, Region};

use super::bridges::Bridge;
use super::clearing::{Clearing, Survey};
use crate::corners::Relief;
use crate::error::ErrorKind;
use crate::levels::{Levels, final_depth};
use crate::moves::{MoveBuilder, waste_side};
use crate::order::least;
use crate::outcome::Step;
use crate::regions::{FILM, distance_to_path, stroke, union_of, wall_loops};
use crate::stock::Stock;
use crate::workpiece::Workpiece;

/// The skin, and so each bridge, is this thick in mm. That holds an island against a light cut.
const THICKNESS: f64 = 0.5;

/// A bridge is this share of the cutter's diameter wide.
const BRIDGE_WIDTH: f64 = 0.5;

/// The pass that frees an island runs this many cutter diameters to each side of its bridge, which
/// clears the fillets there.
const FREEING_PASS: f64 = 1.5;

/// The depth of the skin's top.
pub(super) fn skin_depth(stock: &Stock) -> f64 {
    (stock.thickness() - THICKNESS).max(stock.thickness() / 2.0)
}

/// Cuts the skin that has been left under `whole`: all but the `bridges`, and then those in turn.
pub(super) fn cut_skin(
    whole: &Clearing,
    reliefs: Vec<Relief>,
    bridges: &[Bridge],
    workpiece: &mut Workpiece,
    moves: &mut MoveBuilder,
    step: &mut Step,
) -> Result<(), ErrorKind> {
    let options = &whole.options.clone().for_last_cutter().with_entry_points([]);
    let radius = whole.last_radius();
    let strip = |bridge: &Bridge| stroke(bridge.ends[0], bridge.ends[1], BRIDGE_WIDTH * radius);
    let strips = bridges.iter().map(strip).collect::<Result<Vec<Region>, _>>()?;
    let walls = wall_loops(whole.region, radius + options.allowance(), options.tolerance())?;

    let mut reliefs = Some(reliefs);
    for done in 0..=bridges.len() {
        let region = &whole.region.difference(&union_of(&strips[done..]));
        let clearing = Clearing { region, options };
        let reliefs = reliefs.take().unwrap_or_default();
        let survey = Survey { reliefs, ..clearing.survey(workpiece, None)? };
        match clearing.cut(&survey, workpiece, moves, step, &|_| {}) {
            // What a bridge keeps the cutter from is left for later.
            Err(ErrorKind::Pocket(pocket_path::Error::NothingToCut { .. })) => {}
            outcome => outcome?,
        }
        if let Some(bridge) = bridges.get(done) {
            let swept = free_island(bridge, &walls, options, workpiece.stock, moves)?;
            step.warn(workpiece.clear(&swept, final_depth(options))?);
        }
    }
    Ok(())
}

/// Cuts through `bridge` along its island's wall, and gives what that sweeps.
fn free_island(
    bridge: &Bridge,
    walls: &[Path],
    options: &Options,
    stock: &Stock,
    moves: &mut MoveBuilder,
) -> Result<Region, ErrorKind> {
    let Some(wall) = least(walls, |wall| distance_to_path(wall, bridge.ends[0])) else {
        return Ok(Region::default());
    };
    let (cutter, middle) = (options.rougher(), wall.project(bridge.ends[0]));
    let reach = (FREEING_PASS * cutter.diameter()).min(wall.length() / 2.0);
    let pass: Path = wall.between(middle - reach, middle + reach).collect();
    let pass = if waste_side(options) > 0.0 { pass } else { pass.reversed() };

    let (mut place, mut strokes) = (pass.point_at(0.0).unwrap_or_default(), Vec::new());
    let levels = Levels {
        top: skin_depth(stock),
        bottom: final_depth(options),
        stepdown: cutter.stepdown(),
    };
    moves.use_cutter(cutter);
    for depth in levels.depths() {
        moves.move_above(place);
        moves.lower(depth);
        moves.level(pass.curves().iter().copied(), moves.slot_feed(), Role::Wall);
    }
    for next in pass.curves().iter().flat_map(|curve| curve.flatten(FILM / 4.0)) {
        strokes.push(stroke(place, next, cutter.diameter() / 2.0)?);
        place = next;
    }
    Ok(union_of(&strokes))
}
