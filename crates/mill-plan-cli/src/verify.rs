//! `mill-plan verify`.

use std::path::PathBuf;

use clap::ArgMatches;

use crate::failure::Failure;
use crate::files::Files;
use crate::preview::Previews;
use crate::progress::Progress;
use crate::{console, flags};

pub(crate) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let job = flags::job_to_look_at(matches)?;
    let programs: Vec<&PathBuf> = matches.get_many("program").into_iter().flatten().collect();
    let mut files = Files::new(job.inputs().chain(programs.iter().map(|path| path.as_path())));
    let report = files.claim_if(job.report().filter(|_| matches.contains_id("report")))?;
    let previews = Previews::claim(&mut files, job.previews())?;

    let progress = Progress::default();
    let verdict =
        progress.follow(|listen| mill_plan::verify_with_events(&job, &programs, listen))?;

    if let Some(target) = report {
        files.add(target, verdict.to_json());
    }
    previews.add_to(&mut files, || verdict.picture());
    files.write()?;
    let faults: String = verdict.findings().iter().map(console::fault).collect();
    console::show(&(faults + &console::table(&verdict.summary())))?;
    progress.warn_of_rest(verdict.warnings());
    if verdict.findings().is_empty() { Ok(()) } else { Err(Failure::Faults) }
}
