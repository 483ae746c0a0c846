//! From a stock and its operations to a part.

use nc_path::Tool;

use crate::error::{Error, ErrorKind};
use crate::moves::place_of;
use crate::operation::{Operation, Work};
use crate::outcome::{Part, Step};
use crate::profile::Layout;
use crate::stock::{SAME_DEPTH, Stock};
use crate::tools::{ToolTable, describe, tools_of};
use crate::warning::Warning;
use crate::workpiece::Workpiece;

/// Plans `operations` in the order given. Each starts from the stock as those before have left it.
///
/// The plan is not checked here. Check it, with `cut-check` for one, before it goes to a machine.
///
/// # Errors
///
/// A setting out of range, or an operation that cannot be cut as it is described: see [`ErrorKind`].
pub fn plan(stock: &Stock, operations: &[Operation]) -> Result<Part, Error> {
    plan_with_progress(stock, operations, &|_| {})
}

/// As [`plan`], and calls `progress` now and then, from any thread, with the fraction done.
///
/// # Errors
///
/// As [`plan`].
pub fn plan_with_progress(
    stock: &Stock,
    operations: &[Operation],
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Part, Error> {
    stock.validate().map_err(|kind| Error::new(None, kind))?;
    if operations.is_empty() {
        return Err(Error::new(None, ErrorKind::NoOperations));
    }
    // A slip in the last operation is reported before any time goes into the first.
    let mut layout = Layout::default();
    for (index, operation) in operations.iter().enumerate() {
        let blame = |kind| Error::new(Some(index), kind);
        validate(operation.work(), stock).map_err(blame)?;
        if let Work::Profile(profile) = operation.work() {
            profile.add_to(&mut layout, index, stock).map_err(blame)?;
        }
    }
    let tools = ToolTable::new(operations)?;
    let nesting = layout.nested().map_err(|kind| Error::new(None, kind))?;

    let (mut workpiece, mut steps) = (Workpiece::new(stock), Vec::new());
    for (index, operation) in operations.iter().enumerate() {
        let advance = |done: f64| progress((index as f64 + done) / operations.len() as f64);
        let step = match operation.work() {
            Work::Pocket(pocket) => pocket.plan(&mut workpiece, &advance),
            Work::Face(face) => face.plan(&mut workpiece, &advance),
            Work::Profile(profile) => profile.plan(&mut workpiece, &nesting, index),
            Work::Drill(drill) => drill.plan(&mut workpiece),
            Work::Bore(bore) => bore.plan(&mut workpiece),
        };
        let step = step.and_then(|step| with_tools(step, operation, &tools));
        let step = step.map_err(|kind| Error::new(Some(index), kind))?;
        if let Some(last) = step.toolpath.operations().last() {
            workpiece.place = place_of(last.end());
        }
        steps.push(step);
        advance(1.0);
    }
    Ok(Part::new(steps))
}

/// The tools of each operation as [`plan`] numbers them: its first, and any second cutter.
///
/// # Errors
///
/// If two tools are given one number, or one tool two numbers or flute lengths.
pub fn tools(operations: &[Operation]) -> Result<Vec<Vec<Tool>>, Error> {
    let table = ToolTable::new(operations)?;
    let numbered =
        |operation: &Operation| tools_of(operation.work()).map(|tool| table.get(tool)).collect();
    Ok(operations.iter().map(numbered).collect())
}

fn validate(work: &Work, stock: &Stock) -> Result<(), ErrorKind> {
    if let Some(options) = work.options() {
        options.validate()?;
        stock.validate_depth(options.depth(), stock.through())?;
    }
    match work {
        Work::Pocket(pocket) => pocket.validate(),
        Work::Face(face) => face.validate(stock),
        Work::Profile(profile) => profile.validate(stock),
        Work::Drill(drill) => drill.validate(stock),
        Work::Bore(bore) => bore.validate(),
    }
}

/// `step` with the operation's name and the job's tools, if their flutes are long enough.
fn with_tools(mut step: Step, operation: &Operation, tools: &ToolTable) -> Result<Step, ErrorKind> {
    let mut runs = Vec::new();
    for run in step.toolpath.operations() {
        let tool = tools.get(run.tool());
        let deepest = run.moves().iter().map(|motion| -motion.end().z).fold(step.top, f64::max);
        let needed = deepest - step.top;
        if let Some(length) = tool.flute_length().filter(|&length| length < needed - SAME_DEPTH) {
            let remedy = format!(
                "the {} must cut {needed:.3} mm deep; use a longer tool, or cut less deep",
                describe(tool)
            );
            return Err(ErrorKind::setting("flute-length", length, remedy));
        }
        let run = run.clone().with_tool(tool);
        runs.push(match operation.name() {
            Some(name) => run.with_name(name),
            None => run,
        });
    }
    step.warn(runs.is_empty().then_some(Warning::NothingLeft));
    step.toolpath = runs.into_iter().collect();
    Ok(step)
}
