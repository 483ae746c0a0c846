//! The `mill-plan` command: flags, files and messages. The work is the `mill-plan` library's.

mod console;
mod failure;
mod files;
mod flags;
mod inspect;
mod names;
mod new;
mod plan;
mod preview;
mod progress;
mod verify;

use std::process::ExitCode;

use clap::ArgMatches;
use clap_complete::Shell;

use crate::failure::Failure;

fn main() -> ExitCode {
    let outcome = match flags::command().get_matches().subcommand() {
        Some((verb @ ("job" | "pocket" | "profile" | "drill" | "bore"), matches)) => {
            plan::run(verb, matches)
        }
        Some(("new", matches)) => new::run(matches),
        Some(("inspect", matches)) => inspect::run(matches),
        Some(("verify", matches)) => verify::run(matches),
        Some(("completions", matches)) => completions(matches),
        _ => unreachable!("clap requires one of the subcommands"),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::error(&failure);
            failure.exit_code()
        }
    }
}

fn completions(matches: &ArgMatches) -> Result<(), Failure> {
    let &shell: &Shell = matches.get_one("SHELL").expect("clap requires it");
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut flags::command(), "mill-plan", &mut script);
    console::print(&script)
}
