//! `cargo xtask compare`.

mod freecad;
mod race;
mod score;

use std::collections::HashMap;
use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use mill_plan::Job;

use self::freecad::FreeCad;
use self::race::{FEED, PLUNGE_FEED, Race};
use self::score::Score;
use crate::cases::{self, Case};
use crate::table::Table;

/// Pockets each drawing with mill-plan and with FreeCAD, and measures both programs alike
#[derive(clap::Args)]
pub(crate) struct Compare {
    /// A folder of drawings, of job files, or of folders with a job.toml [default: the fixtures]
    folder: Option<PathBuf>,
    /// The cutter for drawings that have no job file
    #[arg(long, value_name = "LENGTH", default_value = "6")]
    tool: String,
    /// Race the adaptive patterns: a diameter deep, at 20 % stepover, entered on a helix
    #[arg(long)]
    adaptive: bool,
    /// FreeCAD's console program [default: freecadcmd, if it is installed]
    #[arg(long, value_name = "FILE")]
    freecad: Option<OsString>,
    /// Stay in this build even if it is not optimised, and its planning times mean little
    #[arg(long)]
    this_build: bool,
}

impl Compare {
    pub(crate) fn run(&self) -> Result<()> {
        let cases = cases::jobs_and_drawings(&cases::or_fixtures(self.folder.as_deref()))?;
        if cfg!(debug_assertions) && !self.this_build {
            return again_optimised();
        }
        let freecad =
            self.freecad.clone().map(FreeCad::at).transpose()?.or_else(FreeCad::installed);
        introduce(freecad.as_ref(), self.adaptive);

        let table = Table::start(&cases, &score::headings());
        let (mut pairs, mut failed, mut raced) = (Vec::new(), 0, HashMap::new());
        for case in &cases {
            match self.race(case, freecad.as_ref(), &table, &mut raced) {
                Ok(pair) => pairs.extend(pair),
                Err(error) => {
                    table.note(&case.name, &format!("FAILED: {error:#}"));
                    failed += 1;
                }
            }
        }
        score::conclude(&pairs, &table);
        ensure!(failed == 0, "mill-plan made no program for {failed} of {}", cases.len());
        Ok(())
    }

    /// Prints the rows of one case, and gives our score and FreeCAD's if there are both. A race
    /// counts once: `raced` has the name of the first case with its terms.
    fn race(
        &self,
        case: &Case,
        freecad: Option<&FreeCad>,
        table: &Table,
        raced: &mut HashMap<String, String>,
    ) -> Result<Option<[Score; 2]>> {
        let mut job = Job::open(&case.input)?;
        if job.is_part() {
            table.note(&case.name, "a whole part, which has no one pocket to race");
            return Ok(None);
        }
        if job.drawing() == case.input {
            job = job.with("tool", &self.tool)?;
        }
        let race = Race::new(&job, self.adaptive)?;
        let first = raced.entry(race.terms()?).or_insert_with(|| case.name.clone());
        if *first != case.name {
            table.note(&case.name, &format!("the same race as {first}"));
            return Ok(None);
        }
        let ours = Score::print(&race.ours()?, table, &case.name, "mill-plan");
        match freecad.map(|freecad| freecad.fastest(&race)) {
            Some(Ok((run, pattern))) => {
                return Ok(Some([
                    ours,
                    Score::print(&run, table, "", &format!("FreeCAD {pattern}")),
                ]));
            }
            Some(Err(error)) => table.note("", &format!("FreeCAD {error:#}")),
            None => {}
        }
        Ok(None)
    }
}

fn again_optimised() -> Result<()> {
    eprintln!("Building with --release, for planning times that mean something.");
    let status = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(["run", "--release", "--package", "xtask", "--manifest-path"])
        .arg(cases::workspace().join("Cargo.toml"))
        .arg("--")
        .args(env::args_os().skip(1))
        .arg("--this-build")
        .status()
        .context("cannot run cargo")?;
    ensure!(status.success(), "the optimised run failed");
    Ok(())
}

fn introduce(freecad: Option<&FreeCad>, is_adaptive: bool) {
    match freecad {
        Some(FreeCad { version, .. }) if is_adaptive => {
            println!("mill-plan beside {version}, both adaptive.")
        }
        Some(FreeCad { version, .. }) => {
            println!(
                "mill-plan beside the fastest of {version}'s patterns, with its tool kept down."
            );
        }
        None => println!("FreeCAD was not found: install it or give --freecad. Ours stand alone."),
    }
    let (level, linkers) = if is_adaptive {
        ("a diameter deep, at 20 % stepover, entered on a helix".to_owned(), "Both link")
    } else {
        (
            format!("half a diameter deep, entered by plunges at {PLUNGE_FEED} mm/min"),
            "mill-plan links",
        )
    };
    println!(
        "One flat level, {level} and cut at \
         {FEED} mm/min.\n{linkers} faster over cleared floor. Planning is all of its work, \
         the check included,\nand only the engine's in FreeCAD. Times are seconds, and lengths mm.\n"
    );
}
