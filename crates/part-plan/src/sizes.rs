//! What a job's settings come to. The planner and the check are both given these figures.

use mill_job::internal::{Depth, OperationKind};
use mill_job::{Error, Job};

/// Unless set, a tab is this high in mm, which holds wood and soft metal and is still easy to cut.
const TAB_HEIGHT: f64 = 2.0;

/// In thin stock a tab is this share of the thickness instead.
const TAB_HEIGHT_SHARE: f64 = 1.0 / 3.0;

/// Stock of no stated thickness is taken to go on this far below the deepest cut, in mm, so that
/// nothing is cut through.
const SPARE_THICKNESS: f64 = 10.0;

/// The stock's thickness, for a job with these operations.
pub(crate) fn thickness<'a>(
    job: &Job,
    operations: impl Iterator<Item = &'a Job>,
) -> Result<f64, Error> {
    let mut deepest = 0.0_f64;
    for operation in operations {
        deepest = deepest.max(operation.depth().map_err(|error| operation.blame(error))?);
    }
    Ok(job.settings.stock.thickness.map_or(deepest + SPARE_THICKNESS, |thickness| thickness.0))
}

pub(crate) fn is_through(job: &Job) -> bool {
    job.settings.cutter.depth == Some(Depth::Through)
}

/// The height and the width of a profile's tabs, if it has any.
pub(crate) fn tabs(job: &Job) -> Result<Option<[f64; 2]>, Error> {
    let settings = &job.settings.operation;
    let has_tabs = settings.tabs.is_some_and(|count| count.0 > 0) || !settings.tab_at.is_empty();
    if !has_tabs || job.kind() != OperationKind::Profile {
        return Ok(None);
    }
    let usual = TAB_HEIGHT.min(TAB_HEIGHT_SHARE * job.thickness("a tab")?);
    let height = settings.tab_height.map_or(usual, |height| height.0);
    let diameter = job.cutters()?[0].diameter();
    Ok(Some([height, settings.tab_width.map_or(diameter, |width| width.0)]))
}
