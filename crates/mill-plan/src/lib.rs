#![doc = include_str!("../README.md")]

mod event;
mod inspect;
mod part;
mod plan;
mod program;
mod verify;

#[cfg(feature = "pictures")]
pub use plan_view;
pub use {
    cpp_solver, cut_check, drawing_in, geo_types, nc_path, nc_post, part_path, pocket_path,
    spline_eqd, trapezoid,
};

#[cfg(feature = "surfaces")]
pub use surface_map;

pub use event::{Event, Phase};
pub use inspect::inspect;
pub use mill_job::{Error, Job, Key};
pub use mill_report::{
    Doubt, Finding, Inspection, Plan, Program, Summary, Uncut, Verdict, Warning,
};
pub use part_plan::suggest;
pub use plan::{plan, plan_with_events, plan_with_progress};
#[cfg(feature = "surfaces")]
pub use surface_plan::{SurfacePlan, SurfaceWarning};
pub use verify::{verify, verify_with_events};
