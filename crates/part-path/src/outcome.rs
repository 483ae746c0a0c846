//! What the caller gets back.

use nc_path::Toolpath;

use crate::contour::Contour;
use crate::corners::Relief;
use crate::tabs::Tab;
use crate::warning::Warning;

/// A planned part.
#[derive(Clone, Debug)]
pub struct Part {
    toolpath: Toolpath,
    steps: Vec<Step>,
}

impl Part {
    pub(crate) fn new(steps: Vec<Step>) -> Self {
        let operations = steps.iter().flat_map(|step| step.toolpath.operations());
        Self { toolpath: operations.cloned().collect(), steps }
    }

    /// The moves of all steps, in order.
    pub fn toolpath(&self) -> &Toolpath {
        &self.toolpath
    }

    /// What became of each operation, in the order given.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Every warning, with the index of its operation.
    pub fn warnings(&self) -> impl Iterator<Item = (usize, &Warning)> {
        let steps = self.steps.iter().enumerate();
        steps.flat_map(|(index, step)| step.warnings.iter().map(move |warning| (index, warning)))
    }
}

/// One planned operation: its moves, and the choices that shape the solid that they leave.
#[derive(Clone, Debug)]
pub struct Step {
    pub(crate) toolpath: Toolpath,
    pub(crate) depth: f64,
    /// The depth of the highest stock that it meets. Its tools need flutes for the difference.
    pub(crate) top: f64,
    pub(crate) contours: Vec<Contour>,
    pub(crate) tabs: Vec<Tab>,
    pub(crate) reliefs: Vec<Relief>,
    pub(crate) pockets: Vec<pocket_path::Pocket>,
    warnings: Vec<Warning>,
}

impl Step {
    /// A step that has cut nothing yet.
    pub(crate) fn new(depth: f64) -> Self {
        Self {
            toolpath: Toolpath::default(),
            depth,
            top: depth,
            contours: Vec::new(),
            tabs: Vec::new(),
            reliefs: Vec::new(),
            pockets: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Notes that a cut starts at the depth `top`.
    pub(crate) fn starts_at(&mut self, top: f64) {
        self.top = self.top.min(top);
    }

    pub(crate) fn warn(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        for warning in warnings {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }

    /// Its moves: an `nc_path` operation for each tool that has work to do, which starts and ends
    /// at the safe height. There is none if no stock was left to cut.
    pub fn toolpath(&self) -> &Toolpath {
        &self.toolpath
    }

    /// The depth below the stock's top that it was planned to, in mm. For a drill, that of the tip.
    pub fn depth(&self) -> f64 {
        self.depth
    }

    /// A profile's contours and open lines in the order given, each with the side that it is cut on.
    pub fn contours(&self) -> &[Contour] {
        &self.contours
    }

    /// The tabs that a profile leaves. Later profiles rise over them too.
    pub fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    /// The dog-bones or T-bones that it cuts.
    pub fn reliefs(&self) -> &[Relief] {
        &self.reliefs
    }

    /// The pocket planner's own plans, for showing its method. Each has its top at Z0, and may
    /// reach into the air beside an open edge. The moves to run are those of [`Step::toolpath`].
    pub fn pockets(&self) -> &[pocket_path::Pocket] {
        &self.pockets
    }

    /// What the machinist should know.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
