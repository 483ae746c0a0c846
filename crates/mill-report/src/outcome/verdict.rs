use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use cut_check::Fault;
use mill_job::Job;
use nc_path::{Machine, Toolpath};

use super::inspection::Inspection;
use super::program::Program;
use super::times::Times;
use crate::warning::{self, Uncut, Warning};

/// The programs that are verified, as one path.
#[derive(Debug)]
pub struct Read {
    /// The moves of them all, in order.
    pub toolpath: Toolpath,
    files: Vec<(PathBuf, nc_post::Program)>,
    texts: Vec<String>,
    top: f64,
}

impl Read {
    /// Joins the files, each of which comes with its path. The stock's top is at the height `top`
    /// in them, and at Z0 in what is joined.
    pub fn new(files: Vec<(PathBuf, nc_post::Program)>, top: f64) -> Self {
        let operations = files.iter().flat_map(|(_, program)| program.toolpath().operations());
        let lowered = operations.map(|operation| operation.clone().translated([0.0, 0.0, -top]));
        Self { toolpath: lowered.collect(), files, texts: Vec::new(), top }
    }

    /// Keeps the bytes of each file, for the preview to quote.
    #[must_use]
    pub fn with_texts(self, texts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        // Of UTF-16, this leaves the ASCII characters.
        let plain = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace(['\0', '\u{fffd}'], "");
        Self { texts: texts.into_iter().map(|bytes| plain(bytes.as_ref())).collect(), ..self }
    }
}

/// What `verify` found.
#[derive(Clone, Debug)]
pub struct Verdict {
    inspection: Inspection,
    toolpath: Toolpath,
    check: cut_check::Report,
    findings: Vec<Finding>,
    pub(crate) tolerance: f64,
    blocks: usize,
    seconds: f64,
    pub(crate) tool_seconds: BTreeMap<u32, f64>,
    warnings: Vec<Warning>,
    #[cfg_attr(not(feature = "pictures"), allow(dead_code))]
    pub(crate) programs: Vec<Program>,
    #[cfg_attr(not(feature = "pictures"), allow(dead_code))]
    pub(crate) machine: Machine,
}

impl Verdict {
    #[doc(hidden)]
    pub fn new(
        job: &Job,
        inspection: Inspection,
        Read { toolpath, files, texts, top }: Read,
        check: cut_check::Report,
        tolerance: f64,
    ) -> Self {
        let (mut lines, mut blocks) = (Vec::new(), 0);
        let mut warnings = inspection.warnings().to_vec();
        for (path, program) in &files {
            lines.extend(program.lines().map(|line| (path, line)));
            blocks += program.blocks();
            warnings.extend(warning::of_program(path, program, top));
        }
        warnings.extend(Uncut::in_report(&check).map(Warning::Uncut));
        warnings.extend(warning::of_loose_pieces(&check));
        let finding = |&fault: &Fault| {
            let source = fault.move_index().and_then(|index| lines.get(index));
            let chosen = fault
                .operation()
                .zip(inspection.setup.as_ref())
                .map(|(index, setup)| &setup.chosen[index]);
            let operation =
                chosen.and_then(|one| Some((one.job.operation_number()?, one.job.label())));
            Finding {
                fault,
                operation,
                source: source.map(|&(path, line)| (path.to_owned(), line)),
            }
        };
        let findings = check.faults().iter().map(finding).collect();
        let has_exact_stop = files.iter().any(|(_, program)| program.has_exact_stop());
        let machine = job.machine().with_exact_stop(has_exact_stop);
        let times = Times::of(&toolpath, &machine);
        let programs = texts.into_iter().zip(&files);
        let programs = programs
            .map(|(text, (_, read))| Program::new(text, Vec::new(), read.lines().collect()));
        Self {
            programs: programs.collect(),
            machine,
            inspection,
            toolpath,
            check,
            findings,
            tolerance,
            blocks,
            seconds: times.whole(),
            tool_seconds: times.by_tool,
            warnings,
        }
    }

    /// The faults, each with its line. A sound program has none.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// What the check measured.
    pub const fn check(&self) -> &cut_check::Report {
        &self.check
    }

    /// What had to be assumed about the drawing and the programs.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The drawing and its region.
    pub const fn inspection(&self) -> &Inspection {
        &self.inspection
    }

    /// The moves, without each program's first and last rapids above the stock.
    pub const fn toolpath(&self) -> &Toolpath {
        &self.toolpath
    }

    /// The number of motion blocks in the programs.
    pub const fn blocks(&self) -> usize {
        self.blocks
    }

    /// The cycle time of [`Verdict::toolpath`] on the job's machine.
    pub const fn seconds(&self) -> f64 {
        self.seconds
    }
}

/// A fault, and where the program has it.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    fault: Fault,
    source: Option<(PathBuf, usize)>,
    /// The number and the name of the operation, if the job lists them.
    operation: Option<(usize, String)>,
}

impl Finding {
    /// What is wrong, and where on the part.
    pub const fn fault(&self) -> Fault {
        self.fault
    }

    /// The file and the line, from 1. For stock left it is a line that passes nearby, if any does.
    pub fn source(&self) -> Option<(&Path, usize)> {
        self.source.as_ref().map(|(path, line)| (path.as_path(), *line))
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((path, line)) = self.source() {
            write!(f, "{}: line {line}: ", path.display())?;
        }
        self.fault.fmt(f)?;
        match &self.operation {
            Some((number, name)) => write!(f, ", in operation {number} ({name})"),
            None => Ok(()),
        }
    }
}
