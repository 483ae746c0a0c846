//! `mill-plan new`.

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use crate::failure::Failure;
use crate::files::Files;
use crate::{console, flags, names};

pub(crate) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let job = flags::job(matches)?;
    let beside_drawing = job.drawing().with_extension("toml");
    let path = matches.get_one::<PathBuf>("job-file").unwrap_or(&beside_drawing);
    if path == Path::new("-") {
        return console::print(mill_plan::suggest(&job, "job.toml")?);
    }
    // A job that is there already has had its user's work put into it.
    if names::as_job(path)?.is_file() {
        return Err(Failure::Usage(format!(
            "{} is there already, and would be lost; remove it, or choose another name with -o",
            path.display()
        )));
    }
    let mut files = Files::new(job.inputs());
    let target = files.claim(path)?;
    files.add(target, mill_plan::suggest(&job, path)?);
    files.write()?;
    let next = format!("give each operation its depth, then run: mill-plan job {}", path.display());
    console::tell(&(console::row("Wrote", path.display()) + &console::row("Next", next)));
    Ok(())
}
