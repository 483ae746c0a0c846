//! What a plan on curved stock holds.

use nc_path::Toolpath;
use pocket_path::{Area, Cutter};
use spline_eqd::Region;
use surface_map::Wrap;

use crate::warning::SurfaceWarning;

/// What is particular to a plan on a cylinder or a patch. Lengths are in mm.
#[derive(Clone, Debug)]
pub struct SurfacePlan {
    pub(crate) toolpath: Toolpath,
    /// In the plane in which they were planned.
    pub(crate) areas: Vec<Area>,
    pub(crate) check: surface_map::Report,
    pub(crate) scallop: f64,
    #[doc(hidden)]
    pub shape: Shape,
    pub(crate) cutters: Vec<Cutter>,
    pub(crate) warnings: Vec<SurfaceWarning>,
}

#[derive(Clone, Debug)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum Shape {
    Cylinder(Box<Cylinder>),
    Patch { rapid_height: f64, levels: usize },
}

#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Cylinder {
    pub(crate) wrap: Wrap,
    pub diameter: f64,
    pub(crate) is_reversed: bool,
    /// The radius of the cutter that makes the walls.
    pub(crate) cutter_radius: f64,
    /// On the unrolled floor.
    pub(crate) unreached: Region,
    pub unrolled: cut_check::Report,
}

impl Cylinder {
    /// Where a growing A must turn the top of the cylinder.
    pub const fn turning(&self) -> &'static str {
        turning(self.is_reversed)
    }

    /// See [`SurfacePlan::wall_facet`].
    pub fn wall_facet(&self) -> f64 {
        self.wrap.facet(self.cutter_radius)
    }

    /// See [`SurfacePlan::taper`].
    pub fn taper(&self) -> f64 {
        self.wrap.taper(self.cutter_radius)
    }
}

impl SurfacePlan {
    /// The moves before rounding, each with its role.
    pub const fn toolpath(&self) -> &Toolpath {
        &self.toolpath
    }

    /// The separate areas of the roughing, in the plane in which they were planned.
    pub fn areas(&self) -> &[Area] {
        &self.areas
    }

    /// The cutters, with the stepovers and feeds that the surface allowed.
    pub fn cutters(&self) -> &[Cutter] {
        &self.cutters
    }

    /// What the machinist should know about the path.
    pub fn warnings(&self) -> &[SurfaceWarning] {
        &self.warnings
    }

    /// Whether the stock is a cylinder, and not a patch.
    pub const fn is_cylinder(&self) -> bool {
        self.cylinder().is_some()
    }

    /// What the check measured in space, on the program as it was written.
    pub const fn check(&self) -> &surface_map::Report {
        &self.check
    }

    /// The height of the ridges between rows a stepover apart: a ball's scallops, or the corners
    /// of a flat end's facets.
    pub const fn scallop(&self) -> f64 {
        self.scallop
    }

    /// On a cylinder, the highest that the floor is left: at the foot of a wall that runs along X.
    pub fn wall_facet(&self) -> Option<f64> {
        self.cylinder().map(Cylinder::wall_facet)
    }

    /// On a cylinder, how far short of the drawing the rim of such a wall is.
    pub fn taper(&self) -> Option<f64> {
        self.cylinder().map(Cylinder::taper)
    }

    #[doc(hidden)]
    pub const fn unrolled_check(&self) -> Option<&cut_check::Report> {
        match self.cylinder() {
            Some(cylinder) => Some(&cylinder.unrolled),
            None => None,
        }
    }

    pub(crate) const fn cylinder(&self) -> Option<&Cylinder> {
        match &self.shape {
            Shape::Cylinder(cylinder) => Some(cylinder),
            Shape::Patch { .. } => None,
        }
    }
}

/// Where a growing A must turn the top of the cylinder.
pub(crate) const fn turning(is_reversed: bool) -> &'static str {
    if is_reversed { "+Y" } else { "-Y" }
}
