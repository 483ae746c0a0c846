//! A pocket in a free-form patch, swept in the patch's chart.

use geo_types::Coord;
use mill_job::internal::{Length, Step};
use mill_job::{Error, Job};
use nc_path::Point;
use pocket_path::{Entry, Links, Sweep};
use spline_eqd::Region;
use surface_map::{Options, Patch, Pocket, Report, Route};

use crate::outcome::{Shape, SurfacePlan};
use crate::read_back::Write;
use crate::refusal::{blame, refuse, required, sound};
use crate::warning::SurfaceWarning;

/// The largest grid that is read, in megabytes: far more points than a patch can be fitted to.
const LARGEST_GRID: u64 = 1024;

pub(crate) fn plan(
    job: &Job,
    region: &Region,
    write: Write<'_>,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<SurfacePlan, Error> {
    refuse_unhonoured(job)?;
    let settings = &job.settings;
    let grid = required(job, settings.surface.surface_grid.as_deref(), "grid")?;
    let blamed = |cause| match cause {
        surface_map::Error::OffSurface { .. } | surface_map::Error::NothingToCut => {
            blame(job, job.drawing(), cause)
        }
        _ => blame(job, grid, cause),
    };
    let unit = settings
        .surface
        .surface_grid_units
        .or(settings.drawing.units)
        .map_or(1.0, |u| u.millimetres());
    let patch = Patch::read(job.read(grid, LARGEST_GRID)?, unit).map_err(blamed)?;
    let options = options(job)?;
    let pocket = Pocket::from_above(&patch, region.as_multi_polygon(), &options);
    let pocket = pocket.map_err(blamed)?;

    let sweeps = sweeps(job, &pocket)?;
    progress(1.0);
    let routes: Vec<Route> = sweeps.iter().map(route).collect();
    let toolpath = pocket.toolpath(&routes).map_err(blamed)?;

    let setup = "Coordinates are for the tip of the ball\nThe zero is that of the grid of points";
    let written = write(&toolpath, setup)?;
    let check = sound(pocket.check(&written.toolpath, written.tolerance).map_err(blamed)?)?;

    let warnings = warnings(&pocket, &routes, &check);
    let areas = sweeps.iter().map(|sweep| sweep.area().clone()).collect();
    let shape = Shape::Patch { rapid_height: pocket.rapid_height(), levels: options.levels() };
    let cutters = as_cut(job, &options).cutters()?;
    Ok(SurfacePlan { toolpath, areas, check, scallop: options.scallop(), shape, cutters, warnings })
}

fn refuse_unhonoured(job: &Job) -> Result<(), Error> {
    let keys =
        ["surface-diameter", "surface-a-direction", "surface-reverse-a", "surface-wrapped-a"];
    refuse(job, &keys, "is for a cylinder, not a patch")?;
    let settings = &job.settings;
    let flat_only = [
        ("finish-tool", settings.finishing.finish_tool.is_some()),
        ("allowance", settings.finishing.allowance.0 > 0.0),
        ("allowance-max", job.allowance_max() > 0.0),
        ("floor-allowance", settings.finishing.floor_allowance.0 > 0.0),
        ("entry-point", !settings.path.entry_point.is_empty()),
        ("link-feed", settings.cutter.link_feed.is_some()),
        ("full-width-feed", settings.cutter.full_width_feed.is_some()),
        ("links", settings.path.links == Links::Air),
    ];
    let used = flat_only.map(|(key, is_used)| is_used.then_some(key)).into_iter().flatten();
    let reason = "does not apply to a patch, where one ball stays down and cuts to size at one \
                  feed: leave it out";
    refuse(job, &used.collect::<Vec<_>>(), reason)
}

fn options(job: &Job) -> Result<Options, Error> {
    let (settings, cutter) = (&job.settings, job.cutters()?[0]);
    let by_stepover = Options::new(cutter.diameter(), job.depth()?)
        .with_stepover(cutter.stepover())
        .with_stepdown(cutter.stepdown())
        .with_feed(cutter.feed())
        .with_plunge_feed(cutter.plunge_feed())
        .with_rpm(cutter.rpm())
        .with_safe_z(settings.path.safe_z.0)
        .with_tolerance(settings.drawing.tolerance.0)
        .with_ramp_angle(settings.path.ramp_angle.0)
        .with_plunges(settings.path.entry == Entry::Plunge);
    // A scallop height replaces the default stepover. With a given one, the finer of the two holds.
    let by_scallop =
        settings.surface.surface_scallop.map(|Length(height)| by_stepover.with_scallop(height));
    let holds =
        |options: &Options| !job.is_given("stepover") || options.stepover() < cutter.stepover();
    Ok(by_scallop.filter(holds).unwrap_or(by_stepover))
}

fn sweeps(job: &Job, pocket: &Pocket) -> Result<Vec<Sweep>, Error> {
    let centres = Region::try_from(pocket.centres().clone()).map_err(|cause| {
        Error::setting(format!("the ball's room has no sound outline: {cause}"))
    })?;
    let metric = |from, to| pocket.distance(from, to);
    Ok(pocket_path::sweep(&centres, pocket.spacing(), &job.planner_options()?, &metric)?)
}

fn route(sweep: &Sweep) -> Route {
    Route::new(sweep.start(), sweep.steps().iter().copied())
        .with_idle_steps(sweep.idle_steps().iter().copied())
        .with_way_back(sweep.way_back().to_vec())
}

fn warnings(pocket: &Pocket, routes: &[Route], check: &Report) -> Vec<SurfaceWarning> {
    let from_above = |Point { x, y, .. }| Coord { x, y };
    let unreached = check.unreached().map(|stock| SurfaceWarning::Unreached {
        area: stock.area(),
        place: from_above(stock.place()),
    });
    let plunges = routes.iter().filter_map(|route| pocket.forced_plunge(route));
    let plunges = plunges.map(|place| SurfaceWarning::Plunge { place: from_above(place) });
    unreached.into_iter().chain(plunges).collect()
}

/// The job, with the stepover and the link feed that were used.
fn as_cut(job: &Job, options: &Options) -> Job {
    let mut job = job.clone();
    job.settings.cutter.stepover = Step::Length(options.stepover());
    job.settings.cutter.link_feed = Some(job.settings.cutter.feed);
    job
}
