//! Warnings about the drawing.

use drawing_in::Drawing;
use geo_types::{Coord, Rect};
use mill_job::Job;
use mill_job::internal::Origin;

use super::kind::Warning;

/// A part that starts farther than this from X0 Y0, in mm, is off the table of all but the largest
/// routers.
const FAR: f64 = 2000.0;

pub(crate) fn of_drawing(job: &Job, drawing: &Drawing) -> Vec<Warning> {
    let (allowance, tolerance) =
        (job.settings.finishing.allowance.0, job.settings.drawing.tolerance.0);
    let limit = if allowance > 0.0 { allowance } else { tolerance };
    let too_sparse = drawing.interpolation_error().filter(|&error| error > limit);
    let read = drawing.warnings().iter().cloned().map(Warning::Drawing);
    read.chain(too_sparse.map(|error| Warning::Interpolation { error, limit })).collect()
}

/// The warnings about where the part lies. `whole` is the box round the drawing, if only some of it
/// was chosen, and `bounds` is that round the part, in the program's coordinates.
pub(crate) fn of_placing(
    job: &Job,
    origin: Coord,
    whole: Option<Rect>,
    bounds: Rect,
) -> impl Iterator<Item = Warning> {
    let follows = matches!(job.settings.drawing.origin, Origin::Corner | Origin::Centre);
    let fixed = whole.filter(|_| follows).map(|whole| job.origin_in(whole));
    let moving = fixed.map(|fixed| Warning::MovingOrigin { origin, fixed });
    let (min, max) = (bounds.min(), bounds.max());
    let nearest = Coord { x: 0_f64.clamp(min.x, max.x), y: 0_f64.clamp(min.y, max.y) };
    let distance = nearest.x.hypot(nearest.y);
    moving.into_iter().chain((distance > FAR).then_some(Warning::FarFromOrigin { distance }))
}
