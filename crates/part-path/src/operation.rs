//! One entry in a job's list: the work, and the tools that it names.

use pocket_path::Options;

use crate::bore::Bore;
use crate::drill::Drill;
use crate::face::Face;
use crate::pocket::Pocket;
use crate::profile::Profile;

/// The kinds of work. Each type converts into its variant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Work {
    /// Clears a region down to a flat floor.
    Pocket(Pocket),
    /// Lowers the whole top of the stock.
    Face(Face),
    /// Cuts along contours.
    Profile(Profile),
    /// Makes holes with a drill.
    Drill(Drill),
    /// Makes round holes with an end mill.
    Bore(Bore),
}

impl Work {
    /// The options of any work that an end mill does.
    pub(crate) fn options(&self) -> Option<&Options> {
        match self {
            Self::Pocket(Pocket { options, .. })
            | Self::Face(Face { options })
            | Self::Profile(Profile { options, .. })
            | Self::Bore(Bore { options, .. }) => Some(options),
            Self::Drill(_) => None,
        }
    }
}

macro_rules! work_from {
    ($($kind:ident),*) => {$(
        impl From<$kind> for Work {
            fn from(work: $kind) -> Self {
                Self::$kind(work)
            }
        }
    )*};
}

work_from!(Pocket, Face, Profile, Drill, Bore);

/// What an operation says of one of its tools.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct ToolDetails {
    pub(crate) number: Option<u32>,
    pub(crate) flute_length: Option<f64>,
}

/// One operation of a job.
///
/// A tool is known by its kind and diameter. Its number and its flute length need be given on only
/// one of the operations that use it, and hold for all. Tools with no number take the free ones, in
/// order of first use.
#[derive(Clone, Debug, PartialEq)]
pub struct Operation {
    work: Work,
    name: Option<String>,
    pub(crate) tool: ToolDetails,
    pub(crate) finish_tool: ToolDetails,
}

impl Operation {
    /// An operation that does `work`.
    pub fn new(work: impl Into<Work>) -> Self {
        let details = ToolDetails::default();
        Self { work: work.into(), name: None, tool: details, finish_tool: details }
    }

    /// Names it. A program shows the name as a comment.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Sets its tool's number in the machine's tool table.
    #[must_use]
    pub fn with_tool_number(mut self, number: u32) -> Self {
        self.tool.number = Some(number);
        self
    }

    /// Sets how far up from its tip the tool can cut, in mm. A deeper cut is an error.
    #[must_use]
    pub fn with_flute_length(mut self, length: f64) -> Self {
        self.tool.flute_length = Some(length);
        self
    }

    /// As [`Operation::with_tool_number`], for the second cutter of its options.
    #[must_use]
    pub fn with_finish_tool_number(mut self, number: u32) -> Self {
        self.finish_tool.number = Some(number);
        self
    }

    /// As [`Operation::with_flute_length`], for the second cutter of its options.
    #[must_use]
    pub fn with_finish_flute_length(mut self, length: f64) -> Self {
        self.finish_tool.flute_length = Some(length);
        self
    }

    /// What it does.
    pub fn work(&self) -> &Work {
        &self.work
    }

    /// Its name, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }
}
