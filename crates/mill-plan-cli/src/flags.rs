//! The command line. Its flags are made from the job's keys, so the two cannot drift apart.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use mill_plan::{Job, Key};

use crate::failure::Failure;
use crate::names;

const JOB: &str = "mill-plan job part.toml -o part.ngc --preview part.html";
const NEW: &str = "mill-plan new part.dxf --tool 6 --thickness 12";
const PROFILE: &str = "mill-plan profile part.dxf --tool 6 --thickness 12 --tabs 4 -o part.ngc";
const DRILL: &str =
    "mill-plan drill part.dxf --diameter 5 --tool 5 --thickness 8 --peck 3 -o part.ngc";
const BORE: &str = "mill-plan bore part.dxf --diameter 22 --tool 6 --depth 7 -o part.ngc";
const POCKET: &str = "mill-plan pocket part.dxf --tool 6 --depth 4 -o part.ngc --preview part.html";
const INSPECT: &str = "mill-plan inspect part.dxf --preview read.svg";
const VERIFY: &str = "mill-plan verify part.dxf other-cam.nc --tool 6 --depth 4";
const COMPLETIONS: &str = "mill-plan completions bash >> ~/.bash_completion";

const NOTES: &str = "\
Lengths are mm and feeds mm/min, or carry a unit: 6mm, 0.25in, 1/8in, 24ipm. With --job-units in,
bare numbers are inches.
Exit 0: done. Exit 1: a check of the path failed. Exit 2: bad input or usage.";

/// The keys that `verify` takes besides those of the drawing, the check and the machine.
const VERIFIED: &[&str] = &[
    "tool",
    "depth",
    "stepdown",
    "stepover",
    "feed",
    "plunge-feed",
    "full-width-feed",
    "entry",
    "ramp-angle",
    "allowance",
    "allowance-max",
    "floor-allowance",
    "rough-only",
    "fit",
    "spring-pass",
    "steady-load",
    "finish-tool",
    "finish-stepdown",
    "finish-stepover",
    "finish-feed",
    "finish-plunge-feed",
    "finish-full-width-feed",
    "post",
    "report",
    "preview",
];

pub(crate) fn command() -> Command {
    described(
        "mill-plan",
        "Turns a drawing into checked G-code, for one pocket or a whole part",
        POCKET,
    )
    .version(env!("CARGO_PKG_VERSION"))
    .subcommand_required(true)
    .arg_required_else_help(true)
    .after_help(NOTES)
    .subcommands([
        inspect(),
        new(),
        planning(
            "job",
            "Plan all the operations of a job file, check the program, and write it",
            JOB,
        ),
        planning("pocket", "Clear a pocket", POCKET),
        planning("profile", "Cut out a part and its cut-outs, or engrave along lines", PROFILE),
        planning("drill", "Drill the centres of circles, or points", DRILL),
        planning("bore", "Mill round holes with an end mill", BORE),
        verify(),
        completions(),
    ])
}

/// The job that a subcommand's input and flags describe. Flags override a job file.
pub(crate) fn job(matches: &ArgMatches) -> Result<Job, Failure> {
    let input: &PathBuf = matches.get_one("input").expect("clap requires it");
    let mut job = Job::open(names::as_input(input)?)?;
    let mut names: Vec<_> = Job::keys().iter().map(Key::name).collect();
    // The units go first, since a bare fraction is a length only in inches.
    names.sort_by_key(|name| name != "job-units");
    for name in names {
        if let Ok(Some(words)) = matches.try_get_many::<OsString>(&name) {
            job = job.with_all(&name, words)?;
        }
    }
    Ok(job)
}

/// The same, without a job file's pictures: those are of the path that `pocket` plans.
pub(crate) fn job_to_look_at(matches: &ArgMatches) -> Result<Job, Failure> {
    let previews = matches.get_many::<OsString>("preview").into_iter().flatten();
    Ok(job(matches)?.with_all("preview", previews)?)
}

/// `job`, which takes every key, or a command that is named after one kind of operation.
fn planning(verb: &'static str, about: &'static str, example: &str) -> Command {
    let save_job =
        file("save-job", "FILE.toml", "Where these settings go, as a commented job file");
    let takes = |key: &&Key| verb == "job" || key.applies_to(verb) && key.name() != "kind";
    described(verb, about, example)
        .arg(input("INPUT"))
        .args(Job::keys().iter().filter(takes).map(flag))
        .mut_arg("output", |output| output.short('o'))
        .arg(save_job.long("save-job").help_heading("Output"))
        .after_help(NOTES)
}

fn new() -> Command {
    // These would hold for every operation, and each must make its own choice.
    let narrows = ["contours", "diameter", "at"];
    let takes = |key: &&Key| {
        let is_wanted = ["Cutter", "Stock", "Drawing", "Program"].contains(&key.group());
        (is_wanted || key.name() == "tabs") && !narrows.contains(&key.name().as_str())
    };
    let help = "Where the job goes, or - for standard output; unless set, beside the drawing";
    described("new", "Write a first job file from what a drawing holds", NEW)
        .arg(file("input", "DRAWING", "A DXF, SVG, WKT or point list").required(true))
        .arg(file("job-file", "FILE.toml", help).short('o').long("output"))
        .args(Job::keys().iter().filter(takes).map(flag))
}

fn inspect() -> Command {
    let keys = Job::keys().iter().filter(|key| key.group() == "Drawing" || key.name() == "preview");
    let form = |name: &'static str, help: &'static str| {
        Arg::new(name).long(name).help(help).action(ArgAction::SetTrue).help_heading("Output")
    };
    described("inspect", "Show what a drawing holds, and what is left out", INSPECT)
        .arg(input("DRAWING"))
        .args(keys.map(flag))
        .mut_arg("preview", |arg| arg.help("Where a picture of what was read goes: .svg or .html"))
        .arg(form("json", "Print the same as JSON"))
        .arg(form("wkt", "Print only the pocket, as well-known text in mm").conflicts_with("json"))
}

fn verify() -> Command {
    let takes = |key: &&Key| {
        ["Stock", "Operation", "Drawing", "Check", "Machine"].contains(&key.group())
            || VERIFIED.contains(&key.name().as_str())
    };
    let programs = file("program", "PROGRAM", "G-code from any CAM; or one file for each tool");
    let helps = [
        ("stepdown", "If set, a deeper cut by T1 is a fault"),
        ("feed", "If set, a faster move of T1 that meets stock is a fault"),
        ("finish-stepdown", "If set, a deeper cut by T2 is a fault"),
        ("finish-feed", "If set, a faster move of T2 that meets stock is a fault"),
        ("stepover", "If set, T1's load is measured against a straight cut this wide"),
        ("finish-stepover", "If set, T2's load is measured against a straight cut this wide"),
        ("plunge-feed", "If set, a faster descent of T1 into stock is a fault"),
        ("finish-plunge-feed", "If set, a faster descent of T2 into stock is a fault"),
        ("full-width-feed", "If set, a faster slot by T1 is a fault"),
        ("finish-full-width-feed", "If set, a faster slot by T2 is a fault"),
        ("steady-load", "A cut that removes more than a straight one at the stepover is a fault"),
        ("ramp-angle", "If set, a steeper descent into stock is a fault"),
        ("entry", "With plunge, a move straight down is exempt from the ramp angle"),
        ("tolerance", "Deepest gouge that is no fault [default: 0.02]"),
    ];
    let command = described(
        "verify",
        "Check anyone's G-code against a drawing, or against a whole part's job",
        VERIFY,
    )
    .arg(input("DRAWING"))
    .arg(programs.required(true).num_args(1..))
    .args(Job::keys().iter().filter(takes).map(flag))
    .after_help(NOTES);
    helps.into_iter().fold(command, |command, (name, help)| command.mut_arg(name, |a| a.help(help)))
}

fn completions() -> Command {
    described("completions", "Print a shell's completion script", COMPLETIONS)
        .arg(Arg::new("SHELL").required(true).value_parser(value_parser!(clap_complete::Shell)))
}

fn described(name: &'static str, about: &'static str, example: &str) -> Command {
    Command::new(name)
        .about(about)
        .help_template(format!(
            "Example: {example}\n\n{{about}}\n\n{{usage-heading}} {{usage}}\n\n{{all-args}}{{after-help}}"
        ))
        .args_override_self(true)
        .max_term_width(110)
}

fn input(placeholder: &'static str) -> Arg {
    let help = "A DXF, SVG, WKT or point list; or a job.toml, whose keys the flags override";
    file("input", placeholder, help).required(true)
}

fn file(id: &'static str, placeholder: &'static str, help: &'static str) -> Arg {
    Arg::new(id).value_name(placeholder).help(help).value_parser(value_parser!(PathBuf))
}

fn flag(key: &Key) -> Arg {
    let mut help = key.help().to_owned();
    if let Some(default) = key.default().filter(|_| !key.is_switch()) {
        help += &format!(" [default: {default}]");
    }
    if key.is_list() {
        help += " [repeatable]";
    }
    let is_file = key.placeholder().contains("FILE");
    let flag = Arg::new(key.name())
        .long(key.name())
        .help(help)
        .help_heading(key.group())
        .value_name(key.placeholder())
        .value_parser(Word(key.choices()))
        .value_hint(if is_file { ValueHint::FilePath } else { ValueHint::Other })
        .allow_hyphen_values(key.is_numeric())
        .action(if key.is_list() { ArgAction::Append } else { ArgAction::Set });
    if key.is_switch() {
        // `--rough-only=false` overrides a job file.
        return flag.num_args(0..=1).require_equals(true).default_missing_value("true");
    }
    flag
}

/// Passes any word on, for the job to judge, and offers these to help and to completion.
#[derive(Clone)]
struct Word(Vec<&'static str>);

impl TypedValueParser for Word {
    type Value = OsString;

    fn parse_ref(
        &self,
        _: &Command,
        _: Option<&Arg>,
        word: &OsStr,
    ) -> Result<OsString, clap::Error> {
        Ok(word.to_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.0.is_empty()).then(|| Box::new(self.0.iter().map(PossibleValue::new)) as _)
    }
}
