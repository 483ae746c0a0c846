//! Warnings about the drawing.

use drawing_in::Drawing;
use mill_job::Job;

use super::kind::Warning;

pub(crate) fn of_drawing(job: &Job, drawing: &Drawing) -> Vec<Warning> {
    let (allowance, tolerance) =
        (job.settings.finishing.allowance.0, job.settings.drawing.tolerance.0);
    let limit = if allowance > 0.0 { allowance } else { tolerance };
    let too_sparse = drawing.interpolation_error().filter(|&error| error > limit);
    let read = drawing.warnings().iter().cloned().map(Warning::Drawing);
    read.chain(too_sparse.map(|error| Warning::Interpolation { error, limit })).collect()
}
