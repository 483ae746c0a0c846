//! The crate alone. Whole programs for curved stock are tested in `mill-plan`, which writes them.

use geo_types::Rect;
use mill_job::{Error, Job};
use nc_path::Toolpath;
use spline_eqd::Region;
use surface_plan::{ReadBack, SurfacePlan};

fn band(depth: f64, write: impl Fn(&Toolpath) -> Toolpath) -> Result<SurfacePlan, Error> {
    let job = Job::new("band").with("tool", 6)?.with("depth", depth)?;
    let job = job.with("surface-kind", "cylinder")?.with("surface-diameter", 60)?;
    let region = Region::try_from(Rect::new((0.0, 0.0), (20.0, 30.0)).to_polygon()).unwrap();
    surface_plan::plan(&job, &region, |path, _| Ok(ReadBack::new(write(path), 0.01)), &|_| {})
}

#[test]
fn what_is_checked_is_what_was_written() {
    let deeper = band(2.0, Toolpath::clone).unwrap();
    assert!(band(1.0, |_| deeper.toolpath().clone()).unwrap_err().is_unsound());
}
