//! What a verb tells its caller while it runs.

use std::fmt;

use mill_report::Warning;

/// News from a verb that is still running. It may come from any thread.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A warning about the drawing or the settings. These come before the long work, and before
    /// any error that they may explain. A result's own warnings start with the same ones.
    Warning(&'a Warning),
    /// This fraction of a phase is done, from 0 to 1. Threads may report slightly out of order.
    Progress(Phase, f64),
}

/// A stage of a verb's work. They sort in the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Reading the drawing, and any programs that are to be verified.
    Reading,
    /// Planning the path.
    Planning,
    /// Writing the G-code, and reading it back.
    Writing,
    /// Checking the moves against the part.
    Checking,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reading => "reading",
            Self::Planning => "planning",
            Self::Writing => "writing",
            Self::Checking => "checking",
        })
    }
}

/// The function that a caller gave to receive events.
#[derive(Clone, Copy)]
pub(crate) struct Listener<'a>(pub(crate) &'a (dyn Fn(Event<'_>) + Sync));

impl Listener<'_> {
    pub(crate) fn warn(self, warnings: &[Warning]) {
        warnings.iter().map(Event::Warning).for_each(self.0);
    }

    pub(crate) fn begin(self, phase: Phase) {
        (self.0)(Event::Progress(phase, 0.0));
    }

    /// Begins a phase, and gives the function that reports how far it has come.
    pub(crate) fn measure(self, phase: Phase) -> impl Fn(f64) + Sync {
        self.begin(phase);
        move |fraction| (self.0)(Event::Progress(phase, fraction))
    }
}
