use std::io;
use std::path::{Path, PathBuf};

use cut_check::{Fault, FaultKind};

/// A message lists at most this many faults.
const FAULTS_SHOWN: usize = 5;

/// Why a job could not be done. The message gives the file, the place, the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read.
    #[error("cannot read {}: {cause}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A setting is unknown, missing, malformed, or at odds with another.
    #[error("{cause}")]
    #[non_exhaustive]
    Setting {
        /// What is wrong, and how to mend it.
        cause: String,
    },
    /// A line of a job file is wrong.
    #[error("{}: line {line}: {cause}", path.display())]
    #[non_exhaustive]
    JobFile {
        /// The job file.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
        /// What is wrong, and how to mend it.
        cause: String,
    },
    /// The drawing gives no region.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Drawing {
        /// The drawing.
        path: PathBuf,
        /// Why not.
        cause: Box<drawing_in::Error>,
    },
    /// A post's definition, or a program to be verified, is wrong.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    PostFile {
        /// The file.
        path: PathBuf,
        /// What is wrong in it.
        cause: nc_post::Error,
    },
    /// The planner refused the job.
    #[error(transparent)]
    Planner(#[from] pocket_path::Error),
    /// The planner of whole parts refused the job.
    #[error(transparent)]
    Part(#[from] part_path::Error),
    /// One of the job's operations cannot be done.
    #[error("{}operation {number} ({name}): {cause}", place(written_at.as_ref()))]
    #[non_exhaustive]
    Operation {
        /// Its place in the job's list, from 1.
        number: usize,
        /// Its name, or else its kind and what it chooses.
        name: String,
        /// The job file, and the line of the setting at fault or else of the operation.
        written_at: Option<(PathBuf, usize)>,
        /// Why not.
        cause: Box<Error>,
    },
    /// The curved stock, or the pocket in it, cannot be milled.
    #[cfg(feature = "surfaces")]
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Surface {
        /// The grid of points or the drawing, whichever is at fault.
        path: PathBuf,
        /// Why not.
        cause: surface_map::Error,
    },
    /// The post cannot write the job.
    #[error(transparent)]
    Post(#[from] nc_post::Error),
    /// The path lies outside what the check models.
    #[error(transparent)]
    Check(#[from] cut_check::Error),
    /// The program that was written could not be read back, so it could not be checked.
    #[error("the program cannot be checked, as it does not read back: {0}")]
    Unreadable(nc_post::Error),
    /// The planned program failed its check.
    #[error(
        "the planned path failed its check, so there is no program:{}\n{}",
        listed(faults),
        remedy(faults)
    )]
    #[non_exhaustive]
    Unsound {
        /// What the check found.
        faults: Vec<Fault>,
    },
    /// The planned program failed its check against curved stock.
    #[cfg(feature = "surfaces")]
    #[error(
        "the planned path failed its check on the surface, so there is no program:{}\n\
         Unless the cutter cannot pass there, this is a bug.",
        listed(faults)
    )]
    #[non_exhaustive]
    UnsoundOnSurface {
        /// What the check found.
        faults: Vec<surface_map::Fault>,
    },
}

impl Error {
    /// Whether the input was accepted, but no sound path came of it.
    pub fn is_unsound(&self) -> bool {
        match self {
            Self::Unsound { .. } | Self::Planner(pocket_path::Error::Internal { .. }) => true,
            #[cfg(feature = "surfaces")]
            Self::UnsoundOnSurface { .. } => true,
            Self::Part(error) => error.is_internal(),
            Self::Operation { cause, .. } => cause.is_unsound(),
            _ => false,
        }
    }
}

/// The other crates of mill-plan cannot name the fields of a variant that may grow.
#[doc(hidden)]
impl Error {
    pub fn setting(cause: impl Into<String>) -> Self {
        Self::Setting { cause: cause.into() }
    }

    pub fn in_program(path: &Path, cause: nc_post::Error) -> Self {
        Self::PostFile { path: path.to_owned(), cause }
    }

    pub const fn unsound(faults: Vec<Fault>) -> Self {
        Self::Unsound { faults }
    }

    #[cfg(feature = "surfaces")]
    pub fn in_surface(path: &Path, cause: surface_map::Error) -> Self {
        Self::Surface { path: path.to_owned(), cause }
    }

    #[cfg(feature = "surfaces")]
    pub const fn unsound_on_surface(faults: Vec<surface_map::Fault>) -> Self {
        Self::UnsoundOnSurface { faults }
    }
}

fn place(written_at: Option<&(PathBuf, usize)>) -> String {
    written_at.map(|(path, line)| format!("{}: line {line}: ", path.display())).unwrap_or_default()
}

fn listed(faults: &[impl std::fmt::Display]) -> String {
    let shown = faults.iter().take(FAULTS_SHOWN).map(|fault| format!("\n  {fault}"));
    let hidden = faults.len().saturating_sub(FAULTS_SHOWN);
    shown.chain((hidden > 0).then(|| format!("\n  and {hidden} more"))).collect()
}

/// What to do about the `faults` of a planned path.
fn remedy(faults: &[Fault]) -> &'static str {
    if !faults.is_empty() && faults.iter().all(|fault| fault.kind() == FaultKind::LoosePiece) {
        "Hold the piece with a profile that has tabs, or do this work before the piece is cut free. \
         If a gap beside it is no wider than the cutter, use a smaller one."
    } else {
        "This is a bug, unless the move comes from a post file of your own. Another pattern, angle \
         or stepover may avoid it."
    }
}
