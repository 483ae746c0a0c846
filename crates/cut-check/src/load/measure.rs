//! Measures the load along a whole path, a track at a time.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use nc_path::Toolpath;

use super::cleared::{Cleared, ClearedBy};
use super::figures::{Engagement, Load, SlowedCut};
use super::overrun::{self, Overrun};
use super::profile;
use super::tally::Tally;
use super::travel::Travel;
use super::wall_pass::WallPass;
use crate::cut::Cut;
use crate::cutter::Cutter;
use crate::fault::Fault;
use crate::geometry::{Curve, dot};
use crate::history::{History, Track};
use crate::progress::Progress;
use crate::tolerance::Tolerance;
use crate::walls::Walls;

/// A change of direction by more than this many degrees at once is a sharp turn.
const SHARP_TURN: f64 = 30.0;

/// This many different visits to a track are remembered. Levels may take turns in direction, and the
/// first and the last are often unlike the rest.
const REMEMBERED: usize = 4;

/// The figures of the load.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Measured {
    pub(crate) whole: Load,
    pub(crate) by_tool: Vec<(u32, Load)>,
    pub(crate) slowed: Vec<SlowedCut>,
    pub(crate) engagements: Vec<Engagement>,
    /// The least time for what the tools other than the path's first cut.
    pub(crate) least_seconds_after_first: f64,
}

pub(crate) fn measure(
    path: &Toolpath,
    cutters: &[Cutter],
    history: &History<'_>,
    outline: Option<&Walls<'_>>,
    wall_pass: Option<WallPass<'_>>,
    tolerance: Tolerance,
    progress: &Progress<'_>,
) -> (Measured, Travel, Vec<Fault>) {
    let cuts = history.cuts();
    let meter = Meter { history, cleared_by: ClearedBy::new(cuts, tolerance), outline, wall_pass };
    let batches = history.in_batches(progress, |batch, track| meter.add_track(batch, track));

    let mut by_tool: BTreeMap<u32, Tally> = BTreeMap::new();
    let mut engagements = vec![Engagement::default(); cutters.last().map_or(0, |c| c.moves.end)];
    let mut overruns = Vec::new();
    // The batches are added up in order, so that the sums round alike on any number of threads.
    for batch in batches {
        for (tool, tally) in batch.by_tool {
            *by_tool.entry(tool).or_default() += tally;
        }
        for (number, of_cut) in batch.engagements {
            let of_move = &mut engagements[cuts[number].move_index as usize];
            of_move.peak = of_move.peak.max(of_cut.peak);
            of_move.mean += of_cut.mean * share_of_move(cuts, number) as f32;
        }
        overruns.extend(batch.overruns);
    }
    let (faults, slowed) = overrun::judge(overruns, cuts);

    let mut all = Tally::default();
    by_tool.values().for_each(|&tally| all += tally);
    let mut travel = Travel::by_moves_alone(path, cutters);
    travel.idle_length += all.idle;
    (travel.cutting_length, travel.heavy_length) = (all.cutting, all.heavy);
    travel.full_width_length = all.full_width;

    let turns = sharp_turns(cuts);
    let load = |tool: Option<u32>, tally: &Tally| {
        let is_meant = |number: u32| tool.is_none_or(|tool| tool == number);
        let limits = || cutters.iter().filter(|c| is_meant(c.tool.number())).map(|c| c.limits);
        let has_stepover = limits().any(|limits| limits.stepover.is_some());
        let has_rate = limits().any(|limits| limits.stepover.and(limits.feed).is_some());
        let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.0 };
        Load {
            peak_engagement: tally.peak,
            overload_share: has_stepover.then(|| share(tally.overloaded, tally.loaded)),
            wall_overload_share: (has_stepover && meter.wall_pass.is_some())
                .then(|| share(tally.wall_overloaded, tally.wall)),
            conventional_share: share(tally.conventional, tally.loaded),
            sharp_turns: turns.iter().filter(|(tool, _)| is_meant(**tool)).map(|(_, n)| n).sum(),
            slowing_seconds: has_rate.then_some(60.0 * tally.slowing),
        }
    };
    let first = cutters.first().map(|cutter| cutter.tool.number());
    let later = by_tool.iter().filter(|(tool, _)| Some(**tool) != first);
    let least_seconds_after_first = later.fold(0.0, |sum, (_, tally)| sum + 60.0 * tally.least);
    let whole = load(None, &all);
    let by_tool = by_tool.iter().map(|(&tool, tally)| (tool, load(Some(tool), tally))).collect();
    (Measured { whole, by_tool, slowed, engagements, least_seconds_after_first }, travel, faults)
}

/// The length of the cut with this `number`, as a share of all cuts of its move.
fn share_of_move(cuts: &[Cut<'_>], number: usize) -> f64 {
    let is_sibling = |other: &&Cut<'_>| other.move_index == cuts[number].move_index;
    let before = cuts[..number].iter().rev().take_while(is_sibling);
    let others = before.chain(cuts[number + 1..].iter().take_while(is_sibling));
    match others.map(|cut| cut.curve.length()).reduce(|a, b| a + b) {
        Some(rest) => 1.0 / (1.0 + rest / cuts[number].curve.length()),
        None => 1.0,
    }
}

/// The count for each tool.
fn sharp_turns(cuts: &[Cut<'_>]) -> BTreeMap<u32, usize> {
    let (straight_enough, mut turns) = (SHARP_TURN.to_radians().cos(), BTreeMap::new());
    let mut last: Option<&Cut<'_>> = None;
    // A move of no length, such as a dwell, does not hide the turn between its neighbours.
    for cut in cuts.iter().filter(|cut| !(cut.is_level() && cut.curve.is_point())) {
        if let Some(last) = last.filter(|last| last.is_level() && cut.is_level())
            && last.curve.end == cut.curve.start
            && dot(last.curve.headings()[1], cut.curve.headings()[0]) < straight_enough
        {
            *turns.entry(cut.cutter.tool.number()).or_default() += 1;
        }
        last = Some(cut);
    }
    turns
}

/// What is measured of some tracks.
#[derive(Default)]
struct Batch {
    by_tool: BTreeMap<u32, Tally>,
    /// Of the cuts that have any, by their numbers.
    engagements: Vec<(usize, Engagement)>,
    overruns: Vec<Overrun>,
}

/// What is measured of one cut.
struct Reading {
    tally: Tally,
    engagement: Engagement,
    overruns: Vec<Overrun>,
}

/// All that a reading depends on: the curve, the feed, whether the cut is level, whether it
/// descends, and what is cleared beside it.
type Conditions = (Curve, f64, bool, bool, Cleared);

struct Meter<'a> {
    history: &'a History<'a>,
    cleared_by: ClearedBy<'a>,
    outline: Option<&'a Walls<'a>>,
    wall_pass: Option<WallPass<'a>>,
}

impl Meter<'_> {
    /// A cut that finds the same cleared beside it as one on another level is not measured again.
    fn add_track(&self, batch: &mut Batch, track: Track<'_>) {
        let Cut { curve, cutter, .. } = track.first();
        if curve.is_point() {
            return;
        }
        let total = batch.by_tool.entry(cutter.tool.number()).or_default();
        let nearby =
            LazyCell::new(|| self.history.near(track, self.cleared_by.film(cutter.radius)));
        let mut remembered: Vec<(Conditions, Reading)> = Vec::new();
        for (number, cut) in track.cuts().filter(|(_, cut)| !cut.fast) {
            // A cut that retraces its own track meets nothing. Nor may a drill, which is checked
            // elsewhere.
            if cut.cut_before_to <= ClearedBy::ceiling(cut) || cutter.is_drill() {
                total.idle += if cut.is_level() { cut.curve.length() } else { 0.0 };
                continue;
            }
            let cleared = self.cleared_by.list(number, &nearby);
            let conditions = (cut.curve, cut.feed, cut.is_level(), cut.descends(), cleared);
            let known = remembered.iter().position(|(old, _)| *old == conditions);
            let slot = known.unwrap_or_else(|| {
                let reading = self.read(track, number, cut, &conditions.4);
                if remembered.len() == REMEMBERED {
                    remembered.remove(0);
                }
                remembered.push((conditions, reading));
                remembered.len() - 1
            });
            let reading = &remembered[slot].1;
            *total += reading.tally;
            batch.engagements.push((number, reading.engagement));
            batch.overruns.extend(reading.overruns.iter().map(|overrun| overrun.of_cut(number)));
        }
    }

    fn read(&self, track: Track<'_>, number: usize, cut: &Cut<'_>, cleared: &Cleared) -> Reading {
        let samples = profile::samples(&cut.curve, cut.cutter.radius, cleared, self.outline);
        let peak = samples.iter().map(|sample| sample.angle).fold(0.0, f64::max);
        let area = |gap: &[profile::Sample]| {
            (gap[1].along - gap[0].along) * gap[0].angle.midpoint(gap[1].angle)
        };
        let mean = samples.windows(2).map(area).sum::<f64>() / samples[samples.len() - 1].along;
        let mut tally = Tally::default();
        // Sloping cuts count as entry or idle travel, whatever they meet.
        if cut.is_level() {
            let wall_pass = self.wall_pass.as_ref().filter(|pass| pass.tracks[track.number]);
            let on_wall =
                wall_pass.zip(cut.cutter.limits.stepover).map(|(pass, s)| pass.steps(cut, s));
            tally = Tally::of(cut, &samples, &on_wall.unwrap_or_default());
        }
        tally.peak = if cut.descends() { 0.0 } else { peak };
        let engagement = Engagement { peak: peak as f32, mean: mean as f32 };
        Reading { tally, engagement, overruns: overrun::along(number, cut, &samples) }
    }
}
