//! The figures that are compared, and their means.

use mill_plan::cut_check::Load;

use super::race::Run;
use crate::table::Table;

struct Column {
    heading: &'static str,
    of: fn(&Run) -> f64,
    decimals: usize,
}

const COLUMNS: [Column; 13] = [
    Column { heading: "cycle", of: |run| run.verdict.seconds(), decimals: 1 },
    Column { heading: "length", of: |run| run.verdict.check().length(), decimals: 0 },
    Column { heading: "idle", of: |run| run.verdict.check().idle_length(), decimals: 0 },
    Column { heading: "heavy", of: |run| run.verdict.check().heavy_length(), decimals: 0 },
    Column {
        heading: "full-width",
        of: |run| run.verdict.check().full_width_length(),
        decimals: 0,
    },
    Column { heading: "peak", of: |run| load(run).peak_engagement(), decimals: 0 },
    Column { heading: "overload", of: overload, decimals: 1 },
    Column { heading: "wall", of: wall_overload, decimals: 1 },
    Column { heading: "steady", of: steady, decimals: 3 },
    Column { heading: "turns", of: |run| load(run).sharp_turns() as f64, decimals: 0 },
    Column { heading: "entries", of: |run| run.verdict.check().entries() as f64, decimals: 0 },
    Column { heading: "blocks", of: |run| run.verdict.blocks() as f64, decimals: 0 },
    Column { heading: "planning", of: |run| run.planning, decimals: 3 },
];

fn load(run: &Run) -> &Load {
    run.verdict.check().load()
}

/// In per cent. A race sets the stepover, the stepdown and the feed, so all these figures are known.
fn overload(run: &Run) -> f64 {
    100.0 * load(run).overload_share().unwrap_or(f64::NAN)
}

fn wall_overload(run: &Run) -> f64 {
    100.0 * load(run).wall_overload_share().unwrap_or(f64::NAN)
}

/// The time at a steady load, divided by its limit.
fn steady(run: &Run) -> f64 {
    let seconds = run.verdict.seconds() + load(run).slowing_seconds().unwrap_or(f64::NAN);
    seconds / run.verdict.check().least_seconds().unwrap_or(f64::NAN)
}

pub(super) fn headings() -> [&'static str; COLUMNS.len()] {
    COLUMNS.map(|column| column.heading)
}

/// A value for each column.
pub(super) struct Score {
    values: [f64; COLUMNS.len()],
    idle_share: f64,
    overload: f64,
    wall_overload: f64,
    steady: f64,
    is_sound: bool,
}

impl Score {
    /// Scores `run`, and prints its row.
    pub(super) fn print(run: &Run, table: &Table, name: &str, planner: &str) -> Self {
        let check = run.verdict.check();
        let cells = COLUMNS.map(|column| format!("{:.*}", column.decimals, (column.of)(run)));
        let (gouge, uncut) = (check.gouge(), check.uncut_area());
        let faults = format!(", unsound: gouges {gouge:.3} mm and leaves {uncut:.2} mm²");
        table.row(name, &cells, &[planner, if check.is_sound() { "" } else { &faults }].concat());
        Self {
            values: COLUMNS.map(|column| (column.of)(run)),
            idle_share: check.idle_length() / check.length(),
            overload: overload(run),
            wall_overload: wall_overload(run),
            steady: steady(run),
            is_sound: check.is_sound(),
        }
    }
}

/// Prints the means over the cases that both finished. Ours is the first of each pair.
pub(super) fn conclude(pairs: &[[Score; 2]], table: &Table) {
    if pairs.is_empty() {
        return;
    }
    let ratios = |i: usize| pairs.iter().map(move |[a, b]| (a.values[i], b.values[i]));
    // A column in which no case has a ratio has no mean.
    let cell = |mean: f64| if mean.is_nan() { "-".to_owned() } else { format!("{mean:.3}") };
    let cells: Vec<String> = (0..COLUMNS.len()).map(|i| cell(mean_ratio(ratios(i)))).collect();
    println!();
    table.row("mean", &cells, "mill-plan ÷ FreeCAD, geometric");

    let count = pairs.len();
    let worst = ratios(0).map(|(ours, theirs)| ours / theirs).fold(0.0, f64::max);
    println!("\nThe worst of {count} cycle times is {worst:.3} of FreeCAD's.");
    for (side, planner) in ["mill-plan", "FreeCAD"].into_iter().enumerate() {
        let idle = pairs.iter().map(|pair| 100.0 * pair[side].idle_share).sum::<f64>();
        let sound = pairs.iter().filter(|pair| pair[side].is_sound).count();
        println!(
            "{planner}: {:.1} % of travel is idle, and {sound} are sound.",
            idle / count as f64
        );
        let mean = |of: fn(&Score) -> f64| {
            pairs.iter().map(|pair| of(&pair[side])).sum::<f64>() / count as f64
        };
        println!(
            "  At a steady load it takes {:.3} times the limit. It overloads {:.1} % of its cutting, \
             and {:.1} % of its wall pass.",
            mean_ratio(pairs.iter().map(|pair| (pair[side].steady, 1.0))),
            mean(|score| score.overload),
            mean(|score| score.wall_overload),
        );
    }
}

/// The geometric mean. A pair with a zero has no ratio that could stand in one, and is left out.
fn mean_ratio(pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let logs: Vec<f64> = pairs.map(|(a, b)| (a / b).ln()).filter(|log| log.is_finite()).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_mean_is_geometric_and_leaves_out_zeros() {
        let mean = super::mean_ratio([(1.0, 2.0), (0.0, 5.0), (8.0, 1.0), (3.0, 0.0)].into_iter());
        assert!((mean - 2.0).abs() < 1e-12);
    }
}
