use std::fmt;
use std::path::PathBuf;

/// Something that the machinist should know before running a program.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// About the drawing. Its places are the drawing's own, whatever the job's origin.
    Drawing(drawing_in::Warning),
    /// The points are too sparse for the splines through them to be trusted.
    #[non_exhaustive]
    Interpolation {
        /// The estimate of ε, in mm.
        error: f64,
        /// What it exceeds: the allowance α or, with none, the tolerance.
        limit: f64,
    },
    /// About the path.
    Planner(pocket_path::Warning),
    /// About the path on curved stock.
    #[cfg(feature = "surfaces")]
    Surface(surface_plan::SurfaceWarning),
    /// About the program that was written.
    Post(nc_post::Warning),
    /// Some of the post's own lines are beyond the reader, so the check saw only the others.
    NotReadBack,
    /// About a program that was verified.
    #[non_exhaustive]
    Read {
        /// Its file.
        path: PathBuf,
        /// What had to be assumed, or looks like a slip.
        warning: nc_post::Warning,
    },
    /// A program that was verified cuts while the spindle is stopped, or turns backward.
    #[non_exhaustive]
    Spindle {
        /// Its file.
        path: PathBuf,
        /// The first such line, from 1.
        line: usize,
    },
    /// A program that was verified never goes below Z0, so its zero is probably not the stock's top.
    #[non_exhaustive]
    AboveStock {
        /// Its file.
        path: PathBuf,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Drawing(warning) => warning.fmt(f),
            Self::Interpolation { error, limit } => write!(
                f,
                "the splines may stray {error:.4} mm from the curves that the points came from, \
                 which is more than the {limit} mm allowed; give closer points, or mark the corners"
            ),
            Self::Planner(warning) => warning.fmt(f),
            #[cfg(feature = "surfaces")]
            Self::Surface(warning) => warning.fmt(f),
            Self::Post(warning) => warning.fmt(f),
            Self::NotReadBack => f.write_str(
                "some of this post's own lines cannot be read, and are not checked; they were taken \
                 to move nothing and to fit the planned tools, so check them yourself",
            ),
            Self::Read { path, warning } => write!(f, "{}: {warning}", path.display()),
            Self::Spindle { path, line } => write!(
                f,
                "{}: line {line}: cuts with the spindle stopped or reversed; \
                 unless it is switched by hand, give M3 and a speed first",
                path.display()
            ),
            Self::AboveStock { path } => write!(
                f,
                "{}: no move goes below Z0, which is taken for the stock's top; \
                 post the program with its zero there",
                path.display()
            ),
        }
    }
}
