//! Warnings about a whole part, each under the name of its operation.

use std::mem::discriminant;

use mill_job::Job;
use mill_job::internal::OperationKind;
use part_plan::Setup;

use super::drawing::{of_drawing, of_placing};
use super::kind::Warning;
use super::settings::{Doubt, about_cutting, about_units, low_clearance};
use super::uncut::Uncut;

/// A sheet may have a hundred loose slugs, and a line for each would bury every other warning.
const MOST_ALIKE: usize = 3;

/// Bounds that differ by less than this, in mm, give one origin.
const SAME_PLACE: f64 = 1e-3;

/// The warnings about what the job takes from its drawing.
pub(crate) fn of_setup(job: &Job, setup: &Setup) -> Vec<Warning> {
    let mut warnings: Vec<Warning> =
        setup.stock_drawing.iter().flat_map(|one| of_drawing(job, one)).collect();
    let read =
        || setup.chosen.iter().filter_map(|chosen| Some((&chosen.job, chosen.drawing.as_ref()?)));
    // Most of these are about the file, and come again with every choice from it.
    for warning in read().flat_map(|(job, drawing)| of_drawing(job, drawing)) {
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }
    // A stock that is drawn fixes the origin, whatever is chosen. So does a choice that spans it all.
    let whole =
        read().find(|(_, drawing)| drawing.is_partial()).map(|(_, drawing)| drawing.whole_bounds());
    let margin = 2.0 * job.settings.stock.stock_margin.map_or(0.0, |margin| margin.0);
    let is_wider = |whole: &geo_types::Rect| {
        let bounds = setup.bounds();
        whole.width() + whole.height() + 2.0 * margin
            > bounds.width() + bounds.height() + SAME_PLACE
    };
    let whole = whole.filter(|whole| setup.stock_drawing.is_none() && is_wider(whole));
    warnings.extend(of_placing(job, setup.origin(), whole, setup.bounds()));
    warnings
        .extend(read().find_map(|(job, drawing)| about_units(job, drawing)).map(Warning::Setting));
    for chosen in &setup.chosen {
        let doubts = chosen.doubts.iter().map(|(key, message)| Doubt::new(key, message.clone()));
        warnings.extend(doubts.map(|doubt| within(&chosen.job, Warning::Setting(doubt))));
    }
    warnings
}

/// The doubts about how each operation cuts. One that is due to a default is told only once.
pub(crate) fn of_operations(setup: &Setup) -> Vec<Warning> {
    let (mut told, mut warnings) = (Vec::new(), Vec::new());
    for job in setup.chosen.iter().map(|chosen| &chosen.job) {
        let doubts = match (job.kind(), job.depth()) {
            (OperationKind::Drill, _) | (_, Err(_)) => Vec::from_iter(low_clearance(job)),
            (_, Ok(depth)) => about_cutting(job, depth),
        };
        for doubt in doubts {
            if !told.contains(&doubt) {
                warnings.push(within(job, Warning::Setting(doubt.clone())));
                told.push(doubt);
            }
        }
    }
    warnings
}

/// The planner's warnings, and those of the check that they do not cover.
pub(crate) fn of_planned(
    setup: &Setup,
    part: &part_path::Part,
    check: &cut_check::Report,
) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (chosen, step) in setup.chosen.iter().zip(part.steps()) {
        // The pocket planner's warnings are of many kinds under one name, and are few.
        let alike = |a: &part_path::Warning, b: &part_path::Warning| {
            discriminant(a) == discriminant(b) && !matches!(a, part_path::Warning::Pocket(_))
        };
        let runs = step.warnings().chunk_by(alike);
        let told = runs.flat_map(|run| abridged(run.iter().cloned().map(Warning::Part)));
        warnings.extend(told.map(|warning| within(&chosen.job, warning)));
    }
    if !part.warnings().any(|(_, w)| matches!(w, part_path::Warning::LoosePiece { .. })) {
        warnings.extend(of_loose_pieces(check));
    }
    warnings.extend(Uncut::in_report(check).map(Warning::Uncut));
    warnings
}

pub(crate) fn of_loose_pieces(check: &cut_check::Report) -> impl Iterator<Item = Warning> {
    let pieces = check.loose_pieces().iter();
    abridged(pieces.map(|piece| Warning::LoosePiece { place: piece.place(), area: piece.area() }))
}

/// The first few of many warnings of one kind, and then the number of the rest.
fn abridged(alike: impl ExactSizeIterator<Item = Warning>) -> impl Iterator<Item = Warning> {
    let count = alike.len().saturating_sub(MOST_ALIKE);
    alike.take(MOST_ALIKE).chain((count > 0).then_some(Warning::More { count }))
}

/// `warning` under the name of the operation that `job` stands for, if that is one of several.
fn within(job: &Job, warning: Warning) -> Warning {
    match job.operation_number() {
        Some(number) => Warning::Operation { number, name: job.label(), warning: warning.into() },
        None => warning,
    }
}
