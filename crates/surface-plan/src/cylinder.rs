//! A pocket round a cylinder, planned as a flat one on its unrolled floor.

use geo_types::Coord;
use mill_job::internal::{ADirection, Length, Step};
use mill_job::{Error, Job};
use nc_post::Post;
use pocket_path::{Cutter, Pocket};
use spline_eqd::Region;
use surface_map::Wrap;

use crate::flat::{Flat, t2_makes_floor, with_cutters};
use crate::outcome::{Cylinder, Shape, SurfacePlan, turning};
use crate::read_back::Write;
use crate::refusal::{blame, refuse, required, sound};
use crate::warning::SurfaceWarning;

const MM_PER_INCH: f64 = 25.4;

pub(crate) fn plan(
    job: &Job,
    region: &Region,
    write: Write<'_>,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<SurfacePlan, Error> {
    refuse(job, &["surface-grid", "surface-grid-units"], "is for a patch, not a cylinder")?;
    let Length(diameter) = required(job, job.settings.surface.surface_diameter, "diameter")?;
    refuse_three_axes(job, &job.post()?)?;
    let blamed = |cause| blame(job, job.drawing(), cause);
    let wrap = Wrap::new(diameter, region.as_multi_polygon(), job.depth()?);
    let is_reversed = a_falls_as_y_grows(job)?;
    let wrap = wrap.map_err(blamed)?.with_reversed_axis(is_reversed);

    let job = &as_cut(job, &wrap)?;
    let (cutters, flat) = (job.cutters()?, Flat::new(job, &wrap)?);
    let pocket = flat.plan(progress)?;
    progress(1.0);
    let path = with_cutters(pocket.toolpath(), &cutters);
    let toolpath = wrap.toolpath(&path, flat.chord_tolerance()).map_err(blamed)?;

    let size = match job.settings.program.output_units {
        nc_post::Units::Inches => format!("{:.4} in", diameter / MM_PER_INCH),
        _ => format!("{diameter:.3} mm"),
    };
    let setup = format!(
        "Cylinder of {size} along X\nY0 is over its axis and Z0 on its top\n\
         A+ must turn its top toward {}",
        turning(is_reversed)
    );
    let written = write(&toolpath, &setup)?;
    let check = sound(wrap.check(&written.toolpath, written.tolerance).map_err(blamed)?)?;
    let unrolled = wrap.unroll(&written.toolpath, written.tolerance).map_err(blamed)?;
    let unrolled = flat.check(&unrolled, written.tolerance)?;

    let cutter_radius = cutters[cutters.len() - 1].diameter() / 2.0;
    let unreached = flat.unreached(job, cutter_radius)?;
    let scallop = wrap.facet(flat.stepover()? / 2.0);
    let cylinder = Cylinder { wrap, diameter, is_reversed, cutter_radius, unreached, unrolled };
    let warnings = warnings(job, &cylinder, &pocket);
    let shape = Shape::Cylinder(Box::new(cylinder));
    let areas = pocket.areas().to_vec();
    Ok(SurfacePlan { toolpath, areas, check, scallop, shape, cutters, warnings })
}

/// Under ISO 841, an axis's sense is that of the tool against the work. A growing A therefore
/// turns the top of the bar toward +Y, which brings a smaller Y of the drawing under the cutter.
fn a_falls_as_y_grows(job: &Job) -> Result<bool, Error> {
    let is_iso = job.settings.surface.surface_a_direction == ADirection::Iso;
    match job.settings.surface.surface_reverse_a {
        Some(falls) if falls != is_iso && job.is_given("surface-a-direction") => {
            let cause =
                "reverse-a and a-direction disagree about the sense of A: take reverse-a out";
            Err(job.error_in("surface-reverse-a", cause))
        }
        stated => Ok(stated.unwrap_or(is_iso)),
    }
}

fn refuse_three_axes(job: &Job, post: &Post) -> Result<(), Error> {
    if post.has_rotary() {
        return Ok(());
    }
    let is_able = |name: &&str| Post::named(name).is_ok_and(|post| post.has_rotary());
    let (name, able) = (post.name(), Post::names().filter(is_able).collect::<Vec<_>>().join(", "));
    let cause = format!(
        "the {name} post cannot cut a cylinder, which needs an A axis and inverse-time feed (G93): \
         choose from {able}"
    );
    Err(job.error_in("post", cause))
}

/// The job, with the stepovers and the link feed that will be used.
fn as_cut(job: &Job, wrap: &Wrap) -> Result<Job, Error> {
    let facets = job.settings.surface.surface_scallop.map_or(f64::INFINITY, |h| wrap.spacing(h.0));
    let stepover = |cutter: &Cutter, widest: f64| {
        let on_floor = widest.min(2.0 * wrap.reach(cutter.diameter() / 2.0));
        Step::Length(cutter.stepover().min(on_floor / wrap.scale()))
    };
    let (cutters, mut cut) = (job.cutters()?, job.clone());
    let settings = &mut cut.settings;
    settings.cutter.stepover =
        stepover(&cutters[0], if t2_makes_floor(job) { f64::INFINITY } else { facets });
    if let Some(second) = cutters.get(1) {
        settings.finishing.finish_stepover = stepover(second, facets);
    }
    // A link over cleared floor still skims its facets, so it is no faster than a cut unless asked.
    settings.cutter.link_feed.get_or_insert(settings.cutter.feed);
    Ok(cut)
}

/// Their places are the drawing's.
fn warnings(job: &Job, cylinder: &Cylinder, pocket: &Pocket) -> Vec<SurfaceWarning> {
    let Cylinder { wrap, unreached, .. } = cylinder;
    let drawn = |Coord { x, y }| Coord { x, y: y / wrap.scale() };
    let largest = unreached.split().max_by(|a, b| a.area().total_cmp(&b.area()));
    let area = unreached.area() / wrap.scale();
    let unreached = largest.filter(|_| area > 0.01).map(|piece| SurfaceWarning::Unreached {
        area,
        place: drawn(piece.parts()[0].exterior()[0]),
    });
    let plunges = pocket.warnings().iter().filter_map(|warning| match *warning {
        pocket_path::Warning::Plunge { place, .. } => {
            Some(SurfaceWarning::Plunge { place: drawn(place) })
        }
        _ => None,
    });
    let seam =
        (wrap.gap() < 10.0 * job.settings.drawing.tolerance.0).then_some(SurfaceWarning::Seam);
    unreached.into_iter().chain(plunges).chain(seam).collect()
}
