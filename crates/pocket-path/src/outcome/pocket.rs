use nc_path::Toolpath;

use super::area::Area;
use super::unreached::Unreached;
use crate::warning::Warning;

/// A planned pocket: the moves, and how they came about.
#[derive(Clone, Debug)]
pub struct Pocket {
    pub(crate) toolpath: Toolpath,
    pub(crate) areas: Vec<Area>,
    pub(crate) unreached: Vec<Unreached>,
    pub(crate) warnings: Vec<Warning>,
}

impl Pocket {
    /// The moves: an operation for each cutter that has work to do.
    pub fn toolpath(&self) -> &Toolpath {
        &self.toolpath
    }

    /// The separate areas that the roughing cutter's centre can occupy, in the order of cutting.
    pub fn areas(&self) -> &[Area] {
        &self.areas
    }

    /// The stock that no cutter reaches, largest first. An allowance left on purpose is not listed.
    pub fn unreached(&self) -> &[Unreached] {
        &self.unreached
    }

    /// What the machinist should know.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
