use std::sync::Arc;

use drawing_in::{Document, Drawing};
use geo_types::{Coord, LineString, Polygon, Rect};
use mill_job::Job;
use mill_job::internal::{Shown, file_name};
use part_plan::Setup;
use spline_eqd::Region;

use crate::warning::{self, Warning};

/// What a job's drawing holds.
#[derive(Clone, Debug)]
pub struct Inspection {
    name: String,
    document: Arc<Document>,
    drawing: Drawing,
    region: Region,
    origin: Coord,
    warnings: Vec<Warning>,
    pub(crate) shown: Shown,
    /// The stock and the operations, if the job is that of a whole part.
    #[doc(hidden)]
    pub setup: Option<Setup>,
}

impl Inspection {
    #[doc(hidden)]
    pub fn new(job: &Job, drawing: Drawing, document: Arc<Document>) -> Self {
        let origin = job.origin_in(bounds(drawing.region()));
        let region = drawing.region().translated(-origin);
        let mut warnings = warning::of_drawing(job, &drawing);
        let whole = drawing.is_partial().then(|| drawing.whole_bounds());
        warnings.extend(warning::of_placing(job, origin, whole, bounds(&region)));
        warnings.extend(warning::about_units(job, &drawing).map(Warning::Setting));
        let (name, shown) = (file_name(job.drawing()), job.shown());
        Self { name, document, drawing, region, origin, warnings, shown, setup: None }
    }

    #[doc(hidden)]
    pub fn of_part(job: &Job, setup: Setup) -> Self {
        let chosen = setup.chosen.iter().filter_map(|chosen| chosen.drawing.as_ref());
        let widest = chosen.max_by(|a, b| a.region().area().total_cmp(&b.region().area()));
        let drawing = widest.or(setup.stock_drawing.as_ref()).expect("something was read").clone();
        Self {
            name: file_name(job.drawing()),
            document: setup.document.clone(),
            region: drawing.region().translated(-setup.origin()),
            drawing,
            origin: setup.origin(),
            warnings: warning::of_setup(job, &setup),
            shown: job.shown(),
            setup: Some(setup),
        }
    }

    /// What can be said of a job before it is planned: its own warnings, and then the doubts
    /// about how it is cut.
    #[doc(hidden)]
    pub fn warnings_before_planning(&self, job: &Job) -> Vec<Warning> {
        if let Some(setup) = &self.setup {
            return [self.warnings.clone(), warning::of_operations(setup)].concat();
        }
        let doubts = job.depth().map(|depth| warning::about_cutting(job, depth));
        let doubts = doubts.into_iter().flatten().map(Warning::Setting);
        self.warnings.iter().cloned().chain(doubts).collect()
    }

    /// The drawing's file name, without its folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole file, with what was not chosen. Its inventory lists what there is to choose.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The drawing as it was read, in its own coordinates.
    pub const fn drawing(&self) -> &Drawing {
        &self.drawing
    }

    /// The pocket, in the program's coordinates. For a whole part, this and
    /// [`Inspection::drawing`] are those of the operation whose contours enclose the most.
    pub const fn region(&self) -> &Region {
        &self.region
    }

    /// The smallest upright rectangle that holds [`Inspection::region`]. For a whole part it holds
    /// the stock or, if that has no outline, all that the operations choose.
    pub fn bounds(&self) -> Rect {
        self.setup.as_ref().map_or_else(|| bounds(&self.region), Setup::bounds)
    }

    /// The point of the drawing that is the program's X0 Y0.
    pub const fn origin(&self) -> Coord {
        self.origin
    }

    /// What its author should look at.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// [`Inspection::region`] as well-known text. Every number reads back as the same `f64`, so the
    /// region stays valid.
    pub fn to_wkt(&self) -> String {
        let ring = |ring: &LineString| bracketed(ring.coords().map(|p| format!("{} {}", p.x, p.y)));
        let part = |part: &Polygon| {
            bracketed([part.exterior()].into_iter().chain(part.interiors()).map(ring))
        };
        format!("MULTIPOLYGON {}\n", bracketed(self.region.parts().iter().map(part)))
    }
}

fn bracketed(items: impl Iterator<Item = String>) -> String {
    format!("({})", items.collect::<Vec<_>>().join(", "))
}

fn bounds(region: &Region) -> Rect {
    region.bounds().expect("a drawing's region is never empty")
}
