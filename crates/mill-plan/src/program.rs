//! A toolpath as the text of its files, and those read back.

use mill_job::{Error, Job};
use mill_report::internal::Posted;
use mill_report::{Program, Warning};
use nc_path::{Operation, Tool, Toolpath};
use nc_post::Post;

/// `setup` tells the operator where the zero is, in a comment for each of its lines.
pub(crate) fn post(job: &Job, post: &Post, path: &Toolpath, setup: &str) -> Result<Posted, Error> {
    let (mut programs, mut operations) = (Vec::new(), Vec::new());
    let (mut blocks, mut warnings) = (0, Vec::new());
    let mut all_read = true;
    for (index, part) in (0..).zip(post.split(path)) {
        let mut bytes = Vec::new();
        let options = setup.lines().fold(job.post_options(index), nc_post::Options::with_comment);
        let written = post.write(&part, &options, &mut bytes)?;
        blocks += written.blocks();
        // Every file of a job has the same shortcomings.
        let new = written.warnings().iter().filter(|&warning| !warnings.contains(warning));
        warnings.extend(new.cloned().collect::<Vec<_>>());

        let tools = tools_of(&part);
        let read = read_back(post, &bytes, &tools)?;
        all_read &= read.is_some();
        operations.extend_from_slice(read.unwrap_or(part).operations());
        programs.push(Program::new(String::from_utf8_lossy(&bytes).into_owned(), tools));
    }
    let unread = (!all_read).then_some(Warning::NotReadBack);
    Ok(Posted {
        programs,
        read_back: operations.into_iter().collect(),
        blocks,
        tolerance: job.settings.drawing.tolerance.0
            + warnings.iter().map(excess).fold(0.0, f64::max),
        warnings: warnings.into_iter().map(Warning::Post).chain(unread).collect(),
    })
}

/// The moves in `text`, unless the post's own lines hide them or their tools from the reader. Any
/// cuts that those lines add are among them.
fn read_back(post: &Post, text: &[u8], tools: &[Tool]) -> Result<Option<Toolpath>, Error> {
    match post.read(text, tools).map(nc_post::Program::into_toolpath) {
        Ok(path) => Ok((tools_of(&path) == tools || post.is_readable()).then_some(path)),
        Err(error) if post.is_readable() => Err(Error::Unreadable(error)),
        Err(_) => Ok(None),
    }
}

fn tools_of(path: &Toolpath) -> Vec<Tool> {
    let mut tools: Vec<Tool> = path.operations().iter().map(Operation::tool).collect();
    tools.dedup();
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
