//! The returns over cleared floor: fast where that pays, and lifted a little.

use nc_path::Role;

use super::moves::{Feed, Move, length};

/// A return shorter than this many cutter radii is over before a machine has sped up.
const SHORTEST_RETURN: f64 = 0.5;
/// A return is lifted if it is at least this many cutter radii long.
const SHORTEST_LIFTED_RETURN: f64 = 1.5;
/// The lift, as a share of the cutter's radius. It only has to keep the tip from rubbing the floor.
const LIFT: f64 = 0.04;
/// The steepest rise or fall of a lift. A steeper one is a corner that a machine would brake for.
const LIFT_SLOPE: f64 = 0.08;
/// A return that its own joints would lift by less than this share of the height gets one more.
const LEAST_LIFT: f64 = 0.3;

fn is_same_run(first: &Move, second: &Move) -> bool {
    (first.feed == Feed::Linking) == (second.feed == Feed::Linking)
}

/// Labels the returns as links, and leaves those too short to gain anything at the cutting feed.
pub(super) fn label(moves: &mut [Move], cutter_radius: f64) {
    for run in moves.chunk_by_mut(is_same_run).filter(|run| run[0].feed == Feed::Linking) {
        if length(run) < SHORTEST_RETURN * cutter_radius {
            run.iter_mut().for_each(|motion| motion.feed = Feed::Cutting);
        } else {
            run.iter_mut().for_each(|motion| motion.role = Role::Link);
        }
    }
}

/// `moves`, with their returns lifted by at most `highest`.
pub(super) fn lifted(moves: &[Move], cutter_radius: f64, highest: f64) -> Vec<Move> {
    let lift_run = |run: &[Move]| {
        let is_long = length(run) >= SHORTEST_LIFTED_RETURN * cutter_radius;
        if run[0].feed == Feed::Linking && is_long {
            lift(run, highest.min(LIFT * cutter_radius))
        } else {
            run.to_vec()
        }
    };
    moves.chunk_by(is_same_run).flat_map(lift_run).collect()
}

/// A return that rises on its first moves and falls on its last.
fn lift(run: &[Move], height: f64) -> Vec<Move> {
    let (mut run, whole) = (run.to_vec(), length(run));
    let longest =
        (0..run.len()).max_by(|&a, &b| run[a].curve.length().total_cmp(&run[b].curve.length()));
    let is_low = |&i: &usize| {
        length(&run[..i]).max(length(&run[i + 1..])) * LIFT_SLOPE < LEAST_LIFT * height
    };
    if let Some(i) = longest.filter(is_low) {
        let Move { curve, .. } = run[i];
        let (middle, end) = (curve.length() / 2.0, curve.length());
        let halves = [curve.part(0.0, middle), curve.part(middle, end)]
            .map(|curve| Move { curve, ..run[i] });
        run.splice(i..=i, halves);
    }
    let (mut done, last) = (0.0, run.len() - 1);
    for motion in &mut run[..last] {
        done += motion.curve.length();
        motion.lift = height.min(LIFT_SLOPE * done.min(whole - done));
    }
    run
}
