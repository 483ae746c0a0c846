//! Joins the moves that lie on one line or one circle. A loop is planned in several pieces, and a
//! controller needs only a block for each half of it.

use std::f64::consts::PI;

use geo::Vector2DOps;
use spline_eqd::{Curve, Vector};

use super::moves::{self, Feed, Move};

/// A point this near to a line or a circle, in mm, is on it.
const ON_CURVE: f64 = 2e-5;
/// Half a turn may stand for an arc that is this many mm longer. It passes half that far inside it.
const HALF_TURN_SLACK: f64 = 0.004;
/// The cutting feed is kept for up to this many radians of a return, if that saves a block.
const MOST_ABSORBED: f64 = 0.9;

/// The same path in fewer moves.
pub(super) fn merged(moves: &[Move]) -> Vec<Move> {
    let (mut rest, mut merged) = (moves, Vec::new());
    while let Some(first) = rest.first() {
        // The shortest pieces of an arc have become lines, so the circle may be the next move's.
        let carrier = rest
            .iter()
            .take(2)
            .map(|motion| motion.curve)
            .find(|curve| !curve.is_line() && is_on(&first.curve, curve));
        let carrier = carrier.unwrap_or(first.curve);
        let count =
            1 + rest[1..].iter().take_while(|motion| is_on(&motion.curve, &carrier)).count();
        merged.extend(merged_on(&rest[..count], &carrier));
        rest = &rest[count..];
    }
    merged
}

/// Whether `curve` runs along the whole line or circle of `carrier`, and in its direction.
fn is_on(curve: &Curve, carrier: &Curve) -> bool {
    let gap = |point| match carrier.centre() {
        Some(centre) => (centre.distance(point) - carrier.radius()).abs(),
        None => (point - carrier.start()).wedge_product(carrier.start_tangent()).abs(),
    };
    // A line stands for an arc that bulges by up to a few times that distance.
    [curve.start(), curve.end()].into_iter().all(|end| gap(end) < ON_CURVE)
        && gap(curve.middle()) < 4.0 * ON_CURVE
        && curve.start_tangent().dot_product(carrier.tangent(curve.start())) > 0.0
}

/// `moves`, which are all on `carrier`, in as few as their feeds allow.
fn merged_on(moves: &[Move], carrier: &Curve) -> Vec<Move> {
    let runs = moves.chunk_by(|a, b| (a.role, a.feed) == (b.role, b.feed));
    let whole = |run: &[Move]| Curve::line(run[0].curve.start(), run[run.len() - 1].curve.end());
    let Some(centre) = carrier.centre().filter(|_| moves.len() > 1) else {
        return runs
            .map(|run| if run.len() == 1 { run[0] } else { Move { curve: whole(run), ..run[0] } })
            .collect();
    };
    let (radius, sense) = (carrier.radius(), carrier.sweep().signum());
    let turn = |run: &[Move]| moves::length(run) / radius;
    let mut runs: Vec<(Move, f64)> =
        runs.map(|run| (Move { curve: whole(run), ..run[0] }, turn(run))).collect();
    // A return of a little over half a turn would take two blocks, so the cut before it runs on.
    for i in 1..runs.len() {
        let [(cut, cut_turn), (idle, idle_turn)] = &mut runs[i - 1..=i] else { continue };
        let excess = *idle_turn - PI;
        let is_return = cut.feed == Feed::Cutting && idle.feed == Feed::Linking;
        if is_return
            && (0.0..MOST_ABSORBED).contains(&excess)
            && *cut_turn + excess <= PI + HALF_TURN_SLACK / radius
        {
            let joint = centre + (idle.curve.start() - centre).rotated(sense * excess);
            (cut.curve, *cut_turn) = (Curve::line(cut.curve.start(), joint), *cut_turn + excess);
            (idle.curve, *idle_turn) = (Curve::line(joint, idle.curve.end()), PI);
        }
    }
    let arcs = |(run, turn): (Move, f64)| {
        let count = ((turn - HALF_TURN_SLACK / radius) / PI).ceil().max(1.0) as usize;
        let sweep = sense * turn / count as f64;
        let point = move |i: usize| match i {
            0 => run.curve.start(),
            _ if i == count => run.curve.end(),
            _ => centre + (run.curve.start() - centre).rotated(sweep * i as f64),
        };
        (0..count).map(move |i| Move {
            curve: Curve::arc(point(i), point(i + 1), sweep.clamp(-PI, PI)),
            ..run
        })
    };
    runs.into_iter().flat_map(arcs).collect()
}
