use nc_path::{Machine, Tool, Toolpath};

use crate::warning::Warning;

/// One file of G-code.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    text: String,
    tools: Vec<Tool>,
    /// The line, from 1, of each move that was read back from it.
    #[cfg_attr(not(feature = "pictures"), allow(dead_code))]
    pub(crate) move_lines: Vec<usize>,
}

impl Program {
    #[doc(hidden)]
    pub const fn new(text: String, tools: Vec<Tool>, move_lines: Vec<usize>) -> Self {
        Self { text, tools, move_lines }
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
    /// They have the names and roles of the moves as planned.
    pub read_back: Toolpath,
    pub blocks: usize,
    /// The job's machine, which stops after every move if the program tells it to.
    pub machine: Machine,
    /// The job's tolerance, and whatever the controller's decimals are known to add to it.
    pub tolerance: f64,
    pub warnings: Vec<Warning>,
}
