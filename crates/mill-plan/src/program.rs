//! A toolpath as the text of its files, and those read back.

use std::path::Path;

use cut_check::{Fault, FaultKind};
use geo_types::Rect;
use mill_job::{Error, Job};
use mill_report::internal::{Posted, Read};
use mill_report::{Program, Warning};
use nc_path::{Operation, Tool, Toolpath};
use nc_post::{Post, ReadOptions, Written};

/// The largest program that is verified, in megabytes.
const LARGEST: u64 = 256;

/// `setup` tells the operator where the zero is, in a comment for each of its lines.
pub(crate) fn post(job: &Job, post: &Post, path: &Toolpath, setup: &str) -> Result<Posted, Error> {
    post_with_top_at(0.0, job, post, path, setup)
}

/// As [`post`], for a program in which the stock's top is at the height `top`. In `path` and in
/// the moves that are read back, the top is Z0 all the same.
pub(crate) fn post_with_top_at(
    top: f64,
    job: &Job,
    post: &Post,
    path: &Toolpath,
    setup: &str,
) -> Result<Posted, Error> {
    let (mut programs, mut operations) = (Vec::new(), Vec::new());
    let (mut blocks, mut warnings) = (0, Vec::new());
    let (mut has_exact_stop, mut is_all_read) = (false, true);
    for (index, file) in (0..).zip(post.split(path)) {
        let file: Toolpath = raised(&file, top).collect();
        let options = setup.lines().fold(job.post_options(index), nc_post::Options::with_comment);
        let mut bytes = Vec::new();
        let written = post.write(&file, &options.with_stock_top(top), &mut bytes)?;
        let tools = tools_of(&file);
        let read = read_back(post, &bytes, &tools, top)?.labelled(&written);

        // Every file of a job has the same shortcomings, and the same lines that cannot be read.
        let unread = || read.warnings().iter().filter(|warning| unread_cause(warning).is_some());
        for warning in written.warnings().iter().chain(unread()) {
            if !warnings.iter().any(|earlier| says_the_same(earlier, warning)) {
                warnings.push(warning.clone());
            }
        }
        // A tool change such as a bare M0 does not tell the reader which tool is fitted.
        let hides_tools = tools_of(read.toolpath()) != tools && !post.is_readable();
        let moves = raised(read.toolpath(), -top).enumerate();
        operations.extend(moves.map(|(index, operation)| {
            match planned_tool(&file, &written, read.line(index, 0)) {
                Some(tool) if hides_tools => operation.with_tool(tool),
                _ => operation,
            }
        }));
        is_all_read &= !hides_tools && unread().next().is_none();
        has_exact_stop |= read.has_exact_stop();
        blocks += written.blocks();
        let text = String::from_utf8_lossy(&bytes).into_owned();
        programs.push(Program::new(text, tools, read.lines().collect()));
    }
    let unread = (!is_all_read).then_some(Warning::NotReadBack);
    Ok(Posted {
        programs,
        read_back: operations.into_iter().collect(),
        blocks,
        machine: job.machine().with_exact_stop(has_exact_stop),
        tolerance: job.settings.drawing.tolerance.0
            + warnings.iter().map(excess).fold(0.0, f64::max),
        warnings: unread.into_iter().chain(warnings.into_iter().map(Warning::Post)).collect(),
    })
}

/// Two lines for the operator, each of which starts with `what`.
pub(crate) fn extent(job: &Job, what: &str, bounds: Rect) -> String {
    let (shown, min, max) = (job.shown(), bounds.min(), bounds.max());
    let span = |from, to| format!("from {} to {}", shown.number(from), shown.length(to));
    format!("{what}X {}\n{what}Y {}", span(min.x, max.x), span(min.y, max.y))
}

/// Reads the programs that are to be verified. `tools` gives the tool table for the file with some
/// index, starting with the tool that is in the spindle.
pub(crate) fn read(
    job: &Job,
    paths: &[&Path],
    top: f64,
    tools: impl Fn(usize) -> Vec<Tool>,
) -> Result<Read, Error> {
    let (post, options) = (job.post()?, ReadOptions::default().with_stock_top(top));
    let (mut files, mut texts) = (Vec::new(), Vec::new());
    for (index, &path) in paths.iter().enumerate() {
        let text = job.read(path, LARGEST)?;
        let program = post.read_with(&text, &tools(index), &options);
        let program = program.map_err(|cause| Error::in_program(path, cause))?;
        files.push((path.to_owned(), program.without_approach()));
        texts.push(text);
    }
    Ok(Read::new(files, top).with_texts(texts))
}

/// A path that only passes the user's own limit of engagement is no bug of the planner's.
pub(crate) fn refusal(job: &Job, faults: &[Fault]) -> Error {
    let worst = faults.iter().max_by(|a, b| a.size().total_cmp(&b.size()));
    let only_engagement = faults.iter().all(|fault| fault.kind() == FaultKind::Engagement);
    match worst.filter(|_| only_engagement && job.is_given("max-engagement")) {
        Some(fault) => job.error_in(
            "max-engagement",
            format!("{fault}: use the adaptive pattern with allow-slowed, or raise max-engagement"),
        ),
        None => Error::unsound(faults.to_vec()),
    }
}

fn raised(path: &Toolpath, height: f64) -> impl Iterator<Item = Operation> {
    path.operations().iter().map(move |operation| operation.clone().translated([0.0, 0.0, height]))
}

/// The moves in `text`, with any that the post's own lines add. Those of its lines that are beyond
/// the reader are passed over, each with a warning.
fn read_back(
    post: &Post,
    text: &[u8],
    tools: &[Tool],
    top: f64,
) -> Result<nc_post::Program, Error> {
    let strict = ReadOptions::default().with_stock_top(top);
    let read = match post.read_with(text, tools, &strict) {
        // If the post's own lines can all be read, the fault is in one of ours.
        Err(_) if !post.is_readable() => {
            post.read_with(text, tools, &strict.with_unknown_lines_skipped(true))
        }
        read => read,
    };
    read.map_err(Error::Unreadable)
}

/// The tool of the operation that this line was written for.
fn planned_tool(file: &Toolpath, written: &Written, line: Option<usize>) -> Option<Tool> {
    Some(file.operations()[written.operation_at(line?)?].tool())
}

fn unread_cause(warning: &nc_post::Warning) -> Option<&str> {
    match warning {
        nc_post::Warning::UnreadLine { cause, .. } => Some(cause),
        _ => None,
    }
}

/// A line of the post's that comes again for every tool is named only where it first stands.
fn says_the_same(a: &nc_post::Warning, b: &nc_post::Warning) -> bool {
    a == b || unread_cause(a).is_some_and(|cause| unread_cause(b) == Some(cause))
}

fn tools_of(path: &Toolpath) -> Vec<Tool> {
    let mut tools: Vec<Tool> = path.operations().iter().map(Operation::tool).collect();
    tools.dedup_by_key(|tool| tool.number());
    tools
}

/// Refuses options that the post cannot honour, before any time goes into planning.
pub(crate) fn try_options(job: &Job, post: &Post) -> Result<(), Error> {
    post.write(&Toolpath::default(), &job.post_options(0), std::io::sink())?;
    Ok(())
}

fn excess(warning: &nc_post::Warning) -> f64 {
    match warning {
        nc_post::Warning::Tolerance { asked, kept, .. } => kept - asked,
        _ => 0.0,
    }
}
