//! The steps of `plan` and `verify` that are particular to a whole part.

use std::path::Path;

use cut_check::Report;
use mill_job::{Error, Job};
use mill_report::internal::{Read, Work};
use mill_report::{Inspection, Plan};
use nc_path::Tool;
use part_plan::Setup;

use crate::event::{Listener, Phase};
use crate::program;

pub(crate) fn plan(
    job: &Job,
    inspection: Inspection,
    listener: Listener<'_>,
) -> Result<Plan, Error> {
    let (setup, top) = (inspection.setup.as_ref().expect("a part's job has one"), job.stock_top()?);
    let post = job.post()?;
    program::try_options(job, &post)?;
    let progress = listener.measure(Phase::Planning);
    let part = setup.plan(&progress)?;
    progress(1.0);
    if part.toolpath().operations().is_empty() {
        return Err(Error::setting(
            "no operation has anything to cut: check that the tool fits in what was chosen, and that \
             this lies on the stock",
        ));
    }

    listener.begin(Phase::Writing);
    let posted =
        program::post_with_top_at(top, job, &post, part.toolpath(), &comments(job, setup, top))?;

    let progress = listener.measure(Phase::Checking);
    let solid = setup.solid_for(&part, &posted.read_back, posted.tolerance)?;
    let check = cut_check::check_part_with_progress(&solid, &posted.read_back, &progress)?;
    if let Some(first) = check.faults().first() {
        let blamed = first.operation().map_or(job, |index| &setup.chosen[index].job);
        let own = check.faults().iter().filter(|fault| fault.operation() == first.operation());
        return Err(blamed.blame(program::refusal(blamed, &own.copied().collect::<Vec<_>>())));
    }
    Plan::new(job, inspection, Work::Part { part, check }, posted)
}

/// The comments that tell the operator where the stock and the zero are.
fn comments(job: &Job, setup: &Setup, top: f64) -> String {
    let what = if setup.outline().is_some() { "Stock" } else { "Part" };
    let mut text = program::extent(job, &format!("{what} "), setup.bounds());
    if let Some(thickness) = job.settings.stock.thickness {
        text += &format!("\nStock {} thick", job.shown().length(thickness.0));
    }
    text + if top > 0.0 {
        "\nZ0 is on the bed, under the stock"
    } else {
        "\nZ0 is on top of the stock"
    }
}

/// Reads the programs, and checks them against the solid that the job describes.
pub(crate) fn verify(
    job: &Job,
    setup: &Setup,
    programs: &[&Path],
    tolerance: f64,
    listener: Listener<'_>,
) -> Result<(Read, Report), Error> {
    let mut runs: Vec<Tool> = setup.tools()?.concat();
    runs.dedup();
    let table = |index: usize| {
        // A file for a controller with no changer names no tool. It is that of the file's name, if
        // that ends as ours do, or else the next that the job uses.
        let named = runs.iter().find(|tool| Some(tool.number()) == tool_in_name(programs[index]));
        let fitted = named.or(runs.get(index)).unwrap_or(&runs[0]);
        let mut tools = runs.clone();
        tools.sort_by_key(|tool| (tool != fitted, tool.number()));
        tools.dedup();
        tools
    };
    let read = program::read(job, programs, job.stock_top()?, table)?;
    let progress = listener.measure(Phase::Checking);
    let check =
        cut_check::check_part_with_progress(&setup.solid(tolerance)?, &read.toolpath, &progress)?;
    Ok((read, check))
}

/// The 2 of `part-1-T2.nc`.
fn tool_in_name(path: &Path) -> Option<u32> {
    path.file_stem()?.to_str()?.rsplit_once("-T")?.1.parse().ok()
}
