//! What is recorded of a plan, and how far each figure may drift. Less is better for all of them.

use mill_plan::Plan;
use mill_plan::cut_check::Load;
use mill_plan::pocket_path::Pocket;

pub(super) struct Figure {
    pub(super) name: &'static str,
    /// `None` where it does not apply, as the load does not on a curved surface.
    pub(super) of: fn(&Plan) -> Option<f64>,
    pub(super) decimals: usize,
    /// It may drift by this share of the recorded value, and by `margin` on top.
    share: f64,
    margin: f64,
}

pub(super) const FIGURES: [Figure; 16] = [
    measure("seconds", |plan| Some(plan.seconds()), 0.02, 0.1),
    measure("length", |plan| Some(plan.toolpath().length()), 0.02, 1.0),
    measure("idle", |plan| Some(plan.check()?.idle_length()), 0.05, 10.0),
    measure("heavy", |plan| Some(plan.check()?.heavy_length()), 0.05, 10.0),
    measure("full-width", |plan| Some(plan.check()?.full_width_length()), 0.05, 10.0),
    measure("peak", |plan| Some(load(plan)?.peak_engagement()), 0.0, 3.0),
    measure("overload", |plan| Some(100.0 * load(plan)?.overload_share()?), 0.05, 1.0),
    measure("wall", |plan| Some(100.0 * load(plan)?.wall_overload_share()?), 0.05, 1.0),
    Figure { decimals: 3, ..measure("steady", steady, 0.02, 0.0) },
    Figure {
        share: 0.05,
        margin: 2.0,
        ..count("turns", |plan| Some(load(plan)?.sharp_turns() as f64))
    },
    measure("unreached", |plan| plan.pocket().map(unreached), 0.02, 0.1),
    Figure { decimals: 2, ..measure("quality", |plan| Some(plan.quality_index()), 0.05, 0.0) },
    Figure { share: 0.05, ..count("blocks", |plan| Some(plan.blocks() as f64)) },
    count("entries", |plan| Some(plan.check()?.entries() as f64)),
    count("plunges", |plan| Some(plan.check()?.straight_plunges() as f64)),
    count("warnings", |plan| Some(plan.warnings().len() as f64)),
];

const fn measure(
    name: &'static str,
    of: fn(&Plan) -> Option<f64>,
    share: f64,
    margin: f64,
) -> Figure {
    Figure { name, of, decimals: 1, share, margin }
}

const fn count(name: &'static str, of: fn(&Plan) -> Option<f64>) -> Figure {
    Figure { name, of, decimals: 0, share: 0.0, margin: 0.0 }
}

fn load(plan: &Plan) -> Option<&Load> {
    Some(plan.check()?.load())
}

/// The time at a steady load, divided by its limit.
fn steady(plan: &Plan) -> Option<f64> {
    let least = plan.check()?.least_seconds().filter(|&least| least > 0.0)?;
    Some((plan.seconds() + load(plan)?.slowing_seconds()?) / least)
}

fn unreached(pocket: &Pocket) -> f64 {
    pocket.unreached().iter().fold(0.0, |sum, stock| sum + stock.area())
}

/// How a figure stands to its record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Drift {
    None,
    Better,
    Worse,
}

impl Figure {
    /// A figure that has come, gone or stopped being a number counts as worse.
    pub(super) fn drift(&self, recorded: Option<f64>, now: Option<f64>) -> Drift {
        let (Some(recorded), Some(now)) = (recorded, now) else {
            return if recorded == now { Drift::None } else { Drift::Worse };
        };
        if (now - recorded).abs() <= self.share * recorded + self.margin {
            Drift::None
        } else if now < recorded {
            Drift::Better
        } else {
            Drift::Worse
        }
    }

    pub(super) fn text(&self, value: Option<f64>) -> String {
        value.map_or_else(|| "-".to_owned(), |value| format!("{value:.0$}", self.decimals))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_drifts_only_past_its_tolerance() {
        let seconds = |now| FIGURES[0].drift(Some(100.0), now);
        assert_eq!([98.0, 102.0].map(Some).map(seconds), [Drift::None; 2]);
        assert_eq!(seconds(Some(97.0)), Drift::Better);
        assert_eq!([Some(103.0), Some(f64::NAN), None].map(seconds), [Drift::Worse; 3]);
    }
}
