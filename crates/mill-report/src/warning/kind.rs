use std::fmt;
use std::path::PathBuf;

use geo_types::Coord;
use mill_job::internal::figure;

use super::settings::Doubt;
use super::uncut::Uncut;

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
    /// The origin follows the contours that were chosen, so another choice from the same drawing
    /// would be cut about another point.
    #[non_exhaustive]
    MovingOrigin {
        /// The point of the drawing that is X0 Y0 in this run.
        origin: Coord,
        /// The corner or centre of the whole drawing.
        fixed: Coord,
    },
    /// The part lies metres from X0 Y0.
    #[non_exhaustive]
    FarFromOrigin {
        /// How far, in mm.
        distance: f64,
    },
    /// About a setting that is allowed, but looks like a slip.
    Setting(Doubt),
    /// About the path.
    Planner(pocket_path::Warning),
    /// Whole pockets, or necks, are not cut at all.
    Uncut(Uncut),
    /// About the path of a whole part.
    Part(part_path::Warning),
    /// The check found that a piece of the stock is cut free, with nothing to hold it.
    #[non_exhaustive]
    LoosePiece {
        /// A point in it.
        place: Coord,
        /// Its area, in mm².
        area: f64,
    },
    /// The warning before this one holds for more places. The plan of the part, or the check's
    /// report, lists them all.
    #[non_exhaustive]
    More {
        /// How many more.
        count: usize,
    },
    /// About one of the operations that a job lists.
    #[non_exhaustive]
    Operation {
        /// Its place in the list, from 1.
        number: usize,
        /// Its name, or else its kind and what it chooses.
        name: String,
        /// What should be known of it.
        warning: Box<Warning>,
    },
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

impl Warning {
    /// Whether nearly every job has it, so that showing it would hide the ones that matter. The
    /// command and the report leave these out.
    ///
    /// The planner's warning of stock out of reach is such a one: the summary tells what the
    /// cutter's radius leaves in corners, and anything more is a [`Warning::Uncut`].
    pub fn is_routine(&self) -> bool {
        match self {
            Self::Planner(pocket_path::Warning::Unreached { .. })
            | Self::Part(part_path::Warning::Unreached { .. }) => true,
            Self::Operation { warning, .. } => warning.is_routine(),
            _ => false,
        }
    }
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
            Self::MovingOrigin { origin, fixed } => {
                let [now, fixed] =
                    [origin, fixed].map(|p| format!("{}mm,{}mm", figure(p.x), figure(p.y)));
                write!(
                    f,
                    "the origin follows the contours that were chosen, so a run on others would \
                     not line up with this one; give every run the same point, such as \
                     --origin {fixed} for the whole drawing, or --origin {now} as here"
                )
            }
            Self::FarFromOrigin { distance } => write!(
                f,
                "the part lies {:.1} m from X0 Y0, which is beyond most machines' travel; \
                 give --origin corner, or --origin X,Y",
                distance / 1000.0
            ),
            Self::Part(warning) => warning.fmt(f),
            Self::More { count } => write!(f, "and {count} more of the same kind"),
            Self::LoosePiece { place: Coord { x, y }, area } => write!(
                f,
                "a piece of {area:.0} mm² at ({x:.2}, {y:.2}) comes loose, and the cutter may throw \
                 it; hold it down, give it tabs, or pocket it away"
            ),
            Self::Operation { number, name, warning } => write!(f, "operation {number} ({name}): {warning}"),
            Self::Uncut(uncut) => uncut.fmt(f),
            Self::Setting(doubt) => doubt.fmt(f),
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
