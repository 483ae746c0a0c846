//! A job's stock and operations, placed about its one origin.

use std::sync::Arc;

use drawing_in::{Choice, Document, Drawing};
use geo::BoundingRect;
use geo_types::{Coord, MultiPoint, Rect};
use mill_job::internal::{Length, OperationKind};
use mill_job::{Error, Job};
use part_path::Side;
use spline_eqd::Region;

use crate::chosen::Chosen;
use crate::nesting::{Ring, parent};

/// A job, with all that it takes from its drawing. Lengths are in mm, in the program's coordinates,
/// with Z0 on the stock's top whatever the job's `z0`.
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) job: Job,
    #[doc(hidden)]
    pub document: Arc<Document>,
    #[doc(hidden)]
    pub chosen: Vec<Chosen>,
    /// What was read for the stock's outline, if that is drawn.
    #[doc(hidden)]
    pub stock_drawing: Option<Drawing>,
    pub(crate) outline: Option<Region>,
    origin: Coord,
    bounds: Rect,
}

impl Setup {
    /// Reads the drawing once, and makes each operation's choice from it.
    ///
    /// # Errors
    ///
    /// If the drawing cannot be read, or an operation chooses nothing that it can cut.
    pub fn read(job: &Job) -> Result<Self, Error> {
        let (jobs, document) = (job.operations()?, job.read_document()?);
        let mut stock_drawing = read_stock(job, &document)?;
        // The stock's outline is not a contour to cut, so an operation sees only the other layers.
        let others = stock_drawing
            .iter()
            .flat_map(Drawing::layers)
            .filter(|l| l.is_visible() && !l.is_read());
        let layers: Vec<String> = others.map(|layer| layer.name().to_owned()).collect();
        let read = |job| Chosen::read(job, &document, &layers);
        let mut chosen: Vec<Chosen> = jobs.into_iter().map(read).collect::<Result<_, _>>()?;
        doubt_sides(&mut chosen, &document, &layers);

        let mut outline = stock_drawing.as_ref().map(|drawing| drawing.region().clone());
        let mut work = around(chosen.iter().filter_map(Chosen::bounds));
        if work.is_none() && outline.is_none() {
            // A job that only faces has chosen nothing, so its margin is round the whole drawing.
            work = stock_drawing.insert(job.choose_from(&document)?).region().bounds();
        }
        if let Some((Length(margin), work)) = job.settings.stock.stock_margin.zip(work) {
            outline = Some(with_margin(job, work, margin)?);
        }
        let bounds = outline.as_ref().and_then(Region::bounds).or(work);
        let bounds = bounds.expect("a choice from a drawing is never empty");

        let origin = job.origin_in(bounds);
        chosen.iter_mut().for_each(|chosen| chosen.translate(-origin));
        let outline = outline.map(|outline| outline.translated(-origin));
        let bounds = Rect::new(bounds.min() - origin, bounds.max() - origin);
        Ok(Self {
            job: job.clone(),
            document: document.into(),
            chosen,
            stock_drawing,
            outline,
            origin,
            bounds,
        })
    }

    /// The point of the drawing that is X0 Y0.
    pub const fn origin(&self) -> Coord {
        self.origin
    }

    /// The box round the stock or, if its outline is not known, round all that was chosen.
    pub const fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The stock's outline, if it is known.
    pub const fn outline(&self) -> Option<&Region> {
        self.outline.as_ref()
    }
}

fn read_stock(job: &Job, document: &Document) -> Result<Option<Drawing>, Error> {
    let stock = &job.settings.stock;
    if stock.stock_layer.is_empty() {
        return Ok(None);
    }
    if stock.stock_margin.is_some() {
        return Err(
            job.error_in("stock-margin", "the stock has both a layer and a margin: leave one out")
        );
    }
    let outline = document.choose(&Choice::default().with_layers(&stock.stock_layer));
    let blamed = |cause| {
        job.error_in("stock-layer", format!("the stock's outline: {}", job.drawing_error(cause)))
    };
    outline.map(Some).map_err(blamed)
}

fn around(boxes: impl Iterator<Item = Rect>) -> Option<Rect> {
    boxes.flat_map(|one| [one.min(), one.max()]).collect::<MultiPoint>().bounding_rect()
}

fn with_margin(job: &Job, work: Rect, margin: f64) -> Result<Region, Error> {
    let refuse = |cause: &dyn std::fmt::Display| {
        job.error_in("stock-margin", format!("the stock's margin cannot be {margin}: {cause}"))
    };
    if margin < 0.0 {
        return Err(refuse(&"give 0 or more"));
    }
    let step = Coord { x: margin, y: margin };
    Region::try_from(Rect::new(work.min() - step, work.max() + step).to_polygon())
        .map_err(|cause| refuse(&cause))
}

/// A contour that no profile of the job encloses is cut on its outside. If the drawing has another
/// round it, then it may well be a cut-out of a part whose outline is cut some other time.
fn doubt_sides(chosen: &mut [Chosen], document: &Document, layers: &[String]) {
    let is_profile = |one: &Chosen| one.job.kind() == OperationKind::Profile;
    let by_nesting =
        |one: &Chosen| is_profile(one) && one.job.settings.operation.side == Side::ByNesting;
    let is_partial = |one: &Chosen| one.drawing.as_ref().is_some_and(Drawing::is_partial);
    if !chosen.iter().any(|one| by_nesting(one) && is_partial(one)) {
        return;
    }
    // A fault on a layer that the job does not use is no concern of the job's.
    let Ok(whole) = document.choose(&Choice::default().with_layers(layers)) else { return };
    let drawn: Vec<Ring> = whole.outlines().contours().iter().map(Ring::new).collect();
    let profiles = chosen.iter().filter(|one| is_profile(one));
    let known: Vec<Ring> = profiles
        .flat_map(|one| one.contours.iter().chain(&one.neighbours))
        .map(Ring::new)
        .collect();
    for one in chosen.iter_mut().filter(|one| by_nesting(one)) {
        let is_doubtful = |ring: &Ring| {
            parent(&known, ring, |_| true).is_none()
                && drawn.iter().any(|outer| outer.encloses(ring))
        };
        if one.contours.iter().map(Ring::new).any(|ring| is_doubtful(&ring)) {
            let message = "a contour is cut on its outside, though the drawing has another round \
                           it; give side inside if it is a cut-out, or side outside if it is a part";
            one.doubts.push(("side", message.to_owned()));
        }
    }
}
