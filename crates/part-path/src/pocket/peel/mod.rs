//! Clears an open pocket from its open side toward its walls.
//!
//! A closed pocket must be opened with a slot and widened from there. An open one need not: passes
//! that follow its walls, taken from the farthest to the nearest, each peel one stepover off the
//! edge of the stock. They start and end in the air.

mod linking;
mod offsets;

use geo_types::Coord;
use nc_path::{Role, Toolpath};
use pocket_path::{Cutter, Options, Pattern};
use spline_eqd::{Curve, Region};

use self::linking::{Linker, Pass};
use self::offsets::Offsets;
use super::layers::Layer;
use crate::error::{ErrorKind, within_move_limit};
use crate::levels::{Levels, roughing_depth};
use crate::moves::{CLEARANCE, MoveBuilder};
use crate::regions::{FILM, holds, is_film, offset, reach};
use crate::stock::SAME_DEPTH;

/// In a square corner a finishing pass meets √2 times the allowance. Where it would meet more than
/// this many times, roughing has missed a neck or a tight corner.
const MOST_ALLOWANCES: f64 = 2.0;

/// A link through the air runs at the link feed if it is longer than this many cutter diameters.
/// A shorter one keeps the feed of the cut, so that the machine need not change speed.
const LONG_LINK: f64 = 2.0;

/// The moves that peel `layer`, for the roughing and for the finishing.
///
/// `None` if the pocket planner must do the work: the options ask for something that only it has,
/// or some of the stock lies behind a neck, where no pass from outside can get at it.
pub(super) fn peel(
    layer: &Layer,
    options: &Options,
    from: Coord,
) -> Result<Option<[Toolpath; 2]>, ErrorKind> {
    if layer.air.is_empty() || !suits(options) || leaves_rest_material(layer, options)? {
        return Ok(None);
    }
    let Some(offsets) = Offsets::new(layer, options)? else { return Ok(None) };
    let (rougher, allowance) = (options.rougher(), options.allowance());
    let clear = |cutter: Cutter| -> Result<Option<Vec<Pass>>, ErrorKind> {
        let linker = Linker::new(&offsets, cutter, allowance, &[], options)?;
        Ok(linker.link(offsets.clearing(cutter, allowance)?, from))
    };
    let Some(roughing) = clear(rougher)? else { return Ok(None) };
    let (top, bottom) = (layer.top, layer.bottom);
    let roughed = roughing_depth(options).clamp(top, bottom);
    let mut moves = MoveBuilder::new(options, from);
    cut(&mut moves, &offsets, &roughing, [top, roughed], allowance)?;

    let mut finishing = MoveBuilder::new(options, moves.place());
    if let Some(finisher) = options.finisher() {
        finishing.use_cutter(finisher);
        if roughed < bottom - SAME_DEPTH {
            let Some(floor) = clear(finisher)? else { return Ok(None) };
            cut(&mut finishing, &offsets, &floor, [roughed, bottom], allowance)?;
        }
        let linker = Linker::new(&offsets, finisher, 0.0, &roughing, options)?;
        let walls = offsets.walls(finisher, 0.0, Role::Finish)?;
        let Some(walls) = linker.link(vec![walls], moves.place()) else { return Ok(None) };
        cut(&mut finishing, &offsets, &walls, [top, bottom], 0.0)?;
        if options.spring_pass() && bottom > options.depth() - SAME_DEPTH {
            let last_level = top.max(bottom - finisher.stepdown());
            cut(&mut finishing, &offsets, &walls, [last_level, bottom], 0.0)?;
        }
    }
    Ok(Some([moves.into_toolpath(), finishing.into_toolpath()]))
}

/// Whether peeling does all that `options` ask. It knows nothing of its load, so it cannot slow
/// down for the one slot that opens a channel.
fn suits(options: &Options) -> bool {
    let mut cutters = [options.rougher()].into_iter().chain(options.finisher());
    matches!(options.pattern(), Pattern::Auto | Pattern::Rings)
        && options.angle().is_none()
        && !options.steady_load()
        && options.entry_points().is_empty()
        && cutters.all(|cutter| cutter.full_width_feed() >= cutter.feed())
}

/// Whether roughing would leave more than one finishing pass along the walls should take.
fn leaves_rest_material(layer: &Layer, options: &Options) -> Result<bool, ErrorKind> {
    let Some(finisher) = options.finisher() else { return Ok(false) };
    let (radius, allowance) = (options.rougher().diameter() / 2.0, options.allowance());
    let roughed = reach(&layer.room, radius + allowance - FILM / 4.0, radius)?;
    let rest = layer.stock.difference(&offset(&roughed, MOST_ALLOWANCES * allowance + FILM)?);
    Ok(allowance > finisher.stepover() || !is_film(&rest)?)
}

/// Makes `passes` on each level between two depths.
fn cut(
    moves: &mut MoveBuilder,
    offsets: &Offsets,
    passes: &[Pass],
    [top, bottom]: [f64; 2],
    allowance: f64,
) -> Result<(), ErrorKind> {
    let cutter = moves.cutter();
    let levels = Levels { top, bottom, stepdown: cutter.stepdown() };
    let curves: usize = passes.iter().map(|pass| pass.path.curves().len() + 1).sum();
    within_move_limit(levels.count() * curves as f64)?;
    if bottom < top + SAME_DEPTH {
        return Ok(());
    }
    // Patches of stock that lie apart, such as the corners that a larger cutter left, are each cut
    // to the full depth in turn. No pass can touch two of them.
    let patches: Vec<Region> =
        offset(&offsets.layer.stock, cutter.diameter() + 2.0 * CLEARANCE)?.split().collect();
    let mut groups: Vec<(Option<usize>, Vec<&Pass>)> = Vec::new();
    for pass in passes {
        let middle = pass.path.point_at(pass.path.length() / 2.0).unwrap_or_default();
        let patch = patches.iter().position(|patch| holds(patch, middle));
        match groups.iter_mut().find(|group| group.0 == patch) {
            Some(group) => group.1.push(pass),
            None => groups.push((patch, vec![pass])),
        }
    }
    for (_, group) in groups {
        for depth in levels.depths() {
            for pass in &group {
                go_to(moves, offsets, pass.start(), depth, allowance);
                moves.level(pass.path.curves().iter().copied(), cutter.feed(), pass.role);
            }
        }
    }
    Ok(())
}

/// Takes the cutter to `start` at `depth`: straight there if the way is through air, or else over the top.
fn go_to(moves: &mut MoveBuilder, offsets: &Offsets, start: Coord, depth: f64, allowance: f64) {
    let (cutter, link) = (moves.cutter(), Curve::line(moves.place(), start));
    let radius = cutter.diameter() / 2.0;
    let is_long = link.length() > LONG_LINK * cutter.diameter();
    let is_down = moves.depth() > offsets.layer.top && moves.depth() <= depth;
    // A long link along a wall would rub it.
    let rubs = is_long
        && !offsets.clears_walls(&Curve::point(link.middle()), radius, allowance + CLEARANCE);
    if is_down && !rubs && offsets.is_in_air(&link, radius, allowance) {
        moves.level([link], if is_long { cutter.link_feed() } else { cutter.feed() }, Role::Link);
    } else {
        moves.move_above(start);
    }
    moves.lower(depth);
}
