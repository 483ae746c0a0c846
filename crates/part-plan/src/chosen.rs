//! What one operation takes from the drawing.

use drawing_in::{Document, Drawing};
use geo::{BoundingRect, Translate};
use geo_types::{Coord, LineString, MultiPoint, Rect};
use mill_job::internal::OperationKind;
use mill_job::{Error, Job};
use part_path::{Hole, Side};
use spline_eqd::Region;

use crate::nesting::Ring;

/// The keys that pick some contours from among those of the chosen layers and colours.
const NARROWING: [&str; 3] = ["contours", "diameter", "at"];

/// An operation's settings, and its geometry.
#[derive(Clone, Debug)]
pub struct Chosen {
    /// The operation, as a job of its own.
    pub job: Job,
    /// What was read, in the drawing's coordinates. Facing reads nothing.
    pub drawing: Option<Drawing>,
    /// What looks like a slip: the key to look at, and the message.
    pub doubts: Vec<(&'static str, String)>,
    /// The closed contours that are cut.
    pub contours: Vec<LineString>,
    pub(crate) region: Region,
    /// The open lines that are followed.
    pub open_lines: Vec<LineString>,
    /// The circles and points that are drilled or bored.
    pub holes: Vec<Hole>,
    /// The contours beside or round a profile's own, which it must spare.
    pub(crate) neighbours: Vec<LineString>,
    pub(crate) tab_places: Vec<Coord>,
}

impl Chosen {
    /// `layers` stand in for those that the job does not name.
    pub(crate) fn read(job: Job, document: &Document, layers: &[String]) -> Result<Self, Error> {
        let mut chosen = Self {
            drawing: None,
            doubts: Vec::new(),
            contours: Vec::new(),
            region: Region::default(),
            open_lines: Vec::new(),
            holes: Vec::new(),
            neighbours: Vec::new(),
            tab_places: job.settings.operation.tab_at.clone(),
            job,
        };
        if chosen.job.kind() != OperationKind::Face {
            chosen.choose(document, layers).map_err(|error| chosen.job.blame(error))?;
        }
        Ok(chosen)
    }

    fn choose(&mut self, document: &Document, layers: &[String]) -> Result<(), Error> {
        let job = match self.job.is_given("layer") {
            true => self.job.clone(),
            false => self.job.clone().with_all("layer", layers)?,
        };
        let kind = job.kind();
        let engraves = kind == OperationKind::Profile && job.settings.operation.side == Side::On;
        let choice =
            job.choice().with_points(kind == OperationKind::Drill).with_open_lines(engraves);
        let drawing = document.choose(&choice).map_err(|cause| job.drawing_error(cause))?;
        match kind {
            OperationKind::Drill | OperationKind::Bore => self.take_holes(&drawing)?,
            _ => {
                self.region = drawing.region().clone();
                // A profile follows each contour as drawn, unless shapes were merged or cut apart.
                let rings: Vec<_> = self.region.rings().cloned().collect();
                self.contours =
                    if engraves { drawing.outlines().contours().to_vec() } else { rings };
            }
        }
        if engraves {
            self.open_lines = drawing.outlines().open_chains().to_vec();
        } else if kind == OperationKind::Profile && NARROWING.iter().any(|key| job.is_given(key)) {
            self.find_neighbours(job, document)?;
        }
        self.drawing = Some(drawing);
        Ok(())
    }

    fn take_holes(&mut self, drawing: &Drawing) -> Result<(), Error> {
        let circles = drawing.circles().iter().map(|c| Hole::circle(c.centre(), c.diameter()));
        self.holes = circles.chain(drawing.points().iter().copied().map(Hole::point)).collect();
        let others = drawing.outlines().contours().len().saturating_sub(drawing.circles().len());
        let verb = self.job.kind().word();
        if self.holes.is_empty() {
            return Err(Error::setting(format!(
                "no contour that was chosen is a circle, so there is nothing to {verb}; choose \
                 circles, or cut these as a pocket or a profile"
            )));
        }
        // With no choice at all, it is plain that only the drawing's circles are meant.
        if others > 0 && ["layer", "colour", "at"].iter().any(|key| self.job.is_own(key)) {
            let are = if others == 1 {
                "contour is not a circle, and is"
            } else {
                "contours are not circles, and are"
            };
            let message = format!(
                "{others} chosen {are} not cut; give a diameter to {verb} only the circles, and cut \
                 the rest as a pocket or a profile"
            );
            self.doubts.push(("diameter", message));
        }
        Ok(())
    }

    /// A window that is picked alone is still a window, and the part beside a picked one is still a
    /// part. So the other contours of the same layers count.
    fn find_neighbours(&mut self, job: Job, document: &Document) -> Result<(), Error> {
        let none: [&str; 0] = [];
        let all = job.with("contours", "all")?.with_all("diameter", none)?.with_all("at", none)?;
        let all = all.choose_from(document)?;
        let own: Vec<Ring> = self.contours.iter().map(Ring::new).collect();
        let is_apart = |contour: &&LineString| {
            let ring = Ring::new(contour);
            !own.iter().any(|own| own.encloses(&ring) || own.is_same(&ring))
        };
        self.neighbours = all.region().rings().filter(is_apart).cloned().collect();
        Ok(())
    }

    /// The box round all that it cuts.
    pub(crate) fn bounds(&self) -> Option<Rect> {
        let lines =
            self.contours.iter().chain(&self.open_lines).flat_map(LineString::coords).copied();
        let holes = self.holes.iter().flat_map(|hole| {
            let radius = hole.diameter().unwrap_or_default() / 2.0;
            [-radius, radius].map(|step| hole.centre() + Coord { x: step, y: step })
        });
        lines.chain(holes).collect::<MultiPoint>().bounding_rect()
    }

    pub(crate) fn translate(&mut self, step: Coord) {
        self.region = self.region.translated(step);
        let lines =
            self.contours.iter_mut().chain(&mut self.open_lines).chain(&mut self.neighbours);
        lines.for_each(|line| line.translate_mut(step.x, step.y));
        self.tab_places.iter_mut().for_each(|place| *place = *place + step);
        for hole in &mut self.holes {
            let centre = hole.centre() + step;
            *hole = hole.diameter().map_or(Hole::point(centre), |size| Hole::circle(centre, size));
        }
    }
}
