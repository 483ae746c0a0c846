use mill_job::Error;
use nc_path::Toolpath;

/// The moves that a program's text stands for. They are what the check must see.
#[derive(Clone, Debug)]
pub struct ReadBack {
    pub(crate) toolpath: Toolpath,
    pub(crate) tolerance: f64,
}

impl ReadBack {
    /// `tolerance` is the job's, with whatever the controller's decimals add to it, in mm.
    pub const fn new(toolpath: Toolpath, tolerance: f64) -> Self {
        Self { toolpath, tolerance }
    }
}

/// Writes a path under the lines that tell the operator how to set up, and reads it back.
pub(crate) type Write<'a> = &'a mut dyn FnMut(&Toolpath, &str) -> Result<ReadBack, Error>;
