//! `mill-plan job`, and the commands for one operation: `pocket`, `profile`, `drill` and `bore`.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use mill_plan::{Job, Program};

use crate::failure::Failure;
use crate::files::{Files, Target};
use crate::preview::Previews;
use crate::progress::Progress;
use crate::{console, flags, names};

pub(crate) fn run(verb: &str, matches: &ArgMatches) -> Result<(), Failure> {
    let job = for_verb(flags::job(matches)?, verb)?;
    let mut files = Files::new(job.inputs());
    let output = files.claim_if(job.output().filter(|&path| path != "-"))?;
    job.output().map(names::as_program).transpose()?;
    let report = files.claim_if(job.report())?;
    let previews = Previews::claim(&mut files, job.previews())?;
    let saved = matches.get_one::<PathBuf>("save-job").map(|path| names::as_job(path));
    let saved = files.claim_if(saved.transpose()?)?;

    let progress = Progress::default();
    let plan = progress.follow(|listen| mill_plan::plan_with_events(&job, listen))?;

    if let Some(target) = report {
        files.add(target, plan.to_json());
    }
    previews.add_to(&mut files, || plan.picture());
    if let Some(target) = saved {
        let text = job.to_toml(target.name());
        files.add(target, text);
    }
    // Programs go last: if anything else fails, there is none.
    let notes = match (output, plan.programs()) {
        (None, [program]) => {
            files.write()?;
            console::print(program.text())?;
            String::new()
        }
        (None, _) => return Err(needs_files(&job)?),
        (Some(target), programs) => write(files, target, programs, plan.part().is_some())?,
    };
    console::tell(&(console::table(&plan.summary()) + &notes));
    progress.warn_of_rest(plan.warnings());
    Ok(())
}

/// The job as one operation of the kind that `verb` names, unless the verb is `job`.
fn for_verb(job: Job, verb: &str) -> Result<Job, Failure> {
    match verb {
        "job" => Ok(job),
        _ if job.operation_count() > 0 || job.is_given("kind") && job.kind().word() != verb => {
            Err(Failure::Usage(format!(
                "this job file says what its operations are, so `{verb}` cannot: run `mill-plan job` on it"
            )))
        }
        "pocket" => Ok(job),
        kind => Ok(job.with("kind", kind)?),
    }
}

/// Writes the programs with the other files, and gives the summary's rows about them.
fn write(
    mut files: Files,
    output: Target,
    programs: &[Program],
    is_part: bool,
) -> Result<String, Failure> {
    let mut rows = String::new();
    if let [program] = programs {
        rows += &console::row("Wrote", output.name().display());
        files.add(output, program.text());
        return files.write().map(|()| rows);
    }
    // A part may come back to a tool, so its files are numbered in running order too.
    let digits = programs.len().to_string().len();
    for (run, program) in (1..).zip(programs) {
        let run = if is_part { format!("-{run:0digits$}") } else { String::new() };
        let name = with_suffix(output.name(), &format!("{run}-T{}", program.tools()[0].number()));
        rows += &console::row("Wrote", name.display());
        let target = files.claim(&name)?;
        files.add(target, program.text());
    }
    files.write()?;
    let advice =
        "a file for each tool, as the controller cannot change tools: set Z0 anew for each";
    rows += &console::row("Run", advice);
    if output.name().is_file() {
        console::warn([format!(
            "{} is from an earlier run, not this one",
            output.name().display()
        )]);
    }
    Ok(rows)
}

/// `part.nc` becomes `part-T1.nc`.
fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(suffix);
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

fn needs_files(job: &Job) -> Result<Failure, Failure> {
    let post = job.post()?;
    Ok(Failure::Usage(format!(
        "the {} post cannot change tools, so each tool needs a file of its own: give -o part.{}",
        post.name(),
        post.extension()
    )))
}
