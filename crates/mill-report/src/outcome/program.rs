use nc_path::{Tool, Toolpath};

use crate::warning::Warning;

/// One file of G-code.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    text: String,
    tools: Vec<Tool>,
}

impl Program {
    #[doc(hidden)]
    pub const fn new(text: String, tools: Vec<Tool>) -> Self {
        Self { text, tools }
    }

    /// Its text, which is plain ASCII.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The tools that it cuts with, in order.
    pub fn tools(&self) -> &[Tool] {
        &self.tools
    }
}

/// A job's programs, which are not checked yet.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Posted {
    pub programs: Vec<Program>,
    /// The moves that the text stands for, rounding and all. These are what a check must see.
    /// For a post that the reader does not cover, they are the moves as planned.
    pub read_back: Toolpath,
    pub blocks: usize,
    /// The job's tolerance, and whatever the controller's decimals are known to add to it.
    pub tolerance: f64,
    pub warnings: Vec<Warning>,
}
