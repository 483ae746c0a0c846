//! Profiles: cuts along contours, to make outlines and cut-outs or to engrave.

mod cutting;
mod laps;
mod layout;
mod leads;
mod passes;
mod paths;

use geo_types::LineString;
use pocket_path::Options;
use spline_eqd::Region;

use self::cutting::Cutting;
use self::layout::Shape;
pub(crate) use self::layout::{Layout, Nesting};
use self::paths::ContourPaths;
use crate::contour::{Contour, Side};
use crate::corners::Corners;
use crate::error::{ErrorKind, valid_place};
use crate::outcome::Step;
use crate::regions::{FILM, point_in, unreached_warning, window};
use crate::stock::Stock;
use crate::tabs::Tabs;
use crate::warning::Warning;
use crate::workpiece::Workpiece;

/// Cuts along contours, with a kerf as wide as the cutter.
///
/// The cutter ramps down along its path, and meets and leaves the wall on arcs on the waste side.
/// With an allowance, a finishing lap follows. A contour is cut after all those within it. Parts
/// that lie too close for the cutter to pass between them are an error.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    contours: Vec<LineString>,
    open_lines: Vec<LineString>,
    pub(crate) options: Options,
    side: Side,
    tabs: Option<Tabs>,
    corners: Corners,
    neighbours: Region,
}

impl Profile {
    /// Cuts along closed `contours`, which may be wound either way and need not repeat their first
    /// point. Of `options`, those that choose a pattern, a route or entry points do not apply.
    pub fn new(contours: impl IntoIterator<Item = LineString>, options: Options) -> Self {
        let closed = |mut contour: LineString| {
            contour.close();
            contour
        };
        Self {
            contours: contours.into_iter().map(closed).collect(),
            open_lines: Vec::new(),
            options,
            side: Side::default(),
            tabs: None,
            corners: Corners::default(),
            neighbours: Region::default(),
        }
    }

    /// Adds lines that are not closed, which can be cut only with [`Side::On`].
    #[must_use]
    pub fn with_open_lines(self, lines: impl IntoIterator<Item = LineString>) -> Self {
        Self { open_lines: lines.into_iter().collect(), ..self }
    }

    /// Sets the side that the cutter runs on.
    #[must_use]
    pub fn with_side(self, side: Side) -> Self {
        Self { side, ..self }
    }

    /// Leaves tabs, if the cut goes deep enough to meet them.
    #[must_use]
    pub fn with_tabs(self, tabs: Tabs) -> Self {
        Self { tabs: Some(tabs), ..self }
    }

    /// Sets what becomes of sharp inside corners.
    #[must_use]
    pub fn with_corners(self, corners: Corners) -> Self {
        Self { corners, ..self }
    }

    /// Gives contours of the drawing that this operation does not cut, as the rings of a region.
    /// They count in the nesting, so a window is cut inside although its outline is not cut, and
    /// the parts that they bound are never cut into. Those of other profiles are known already.
    #[must_use]
    pub fn with_neighbours(self, neighbours: Region) -> Self {
        Self { neighbours, ..self }
    }

    pub(crate) fn validate(&self, stock: &Stock) -> Result<(), ErrorKind> {
        let options = &self.options;
        let lines = || self.contours.iter().chain(&self.open_lines);
        if lines().next().is_none() || lines().any(|line| line.0.is_empty()) {
            return Err(ErrorKind::NoContours);
        }
        lines().flat_map(LineString::coords).copied().try_for_each(valid_place)?;
        if let Some(line) = self.open_lines.first().filter(|_| self.side != Side::On) {
            return Err(ErrorKind::OpenLine { place: line.0[0] });
        }
        if self.side == Side::On && self.corners != Corners::Round {
            return Err(ErrorKind::ReliefWithoutWall);
        }
        self.corners.validate(options)?;
        if let Some(finisher) = options.finisher().filter(|c| c.diameter() <= options.allowance()) {
            let remedy = format!(
                "one lap finishes a profile, so give less than its cutter's diameter, {} mm",
                finisher.diameter()
            );
            return Err(ErrorKind::setting("allowance", options.allowance(), remedy));
        }
        self.tabs.as_ref().map_or(Ok(()), |tabs| tabs.validate(stock, options.rougher().diameter()))
    }

    /// Adds its contours and its neighbours to `layout`, as those of the operation `index`.
    pub(crate) fn add_to(
        &self,
        layout: &mut Layout,
        index: usize,
        stock: &Stock,
    ) -> Result<(), ErrorKind> {
        let is_through = stock.is_cut_through_at(self.options.depth());
        for contour in &self.contours {
            let region = match Region::from_rings([contour.clone()]) {
                // A line that crosses itself has no inside, but it can still be followed.
                Err(_) if self.side == Side::On => Region::default(),
                region => region?,
            };
            layout.add(Shape::new(region, self.side, self.options.fit(), index, is_through));
        }
        for ring in self.neighbours.rings() {
            layout.add(Shape::neighbour(Region::from_rings([ring.clone()])?, index));
        }
        Ok(())
    }

    pub(crate) fn plan(
        &self,
        workpiece: &mut Workpiece,
        nesting: &Nesting,
        index: usize,
    ) -> Result<Step, ErrorKind> {
        let (options, mut step) = (&self.options, Step::new(self.options.depth()));
        let is_ours =
            |&id: &usize| nesting.shapes[id].is_cut && nesting.shapes[id].operation == index;
        let ids: Vec<usize> = (0..nesting.shapes.len()).filter(is_ours).collect();
        let mut contours = Vec::new();
        for (line, &id) in self.contours.iter().zip(&ids) {
            let shape = &nesting.shapes[id];
            if shape.region.is_empty() && shape.side != Side::On {
                let remedy = "that leaves nothing of a contour; give how far each wall is to move";
                return Err(ErrorKind::setting("fit", options.fit(), remedy));
            }
            let needed = options.rougher().diameter() + options.allowance();
            nesting.check_room(id, needed, options.tolerance())?;
            let paths = match shape.side {
                Side::On => ContourPaths::on_line(
                    line,
                    Some(shape).filter(|shape| !shape.region.is_empty()),
                    options,
                )?,
                _ => ContourPaths::beside(line, shape, self.corners, options)?,
            };
            // A hole that has been drilled already needs no warning.
            let is_solid =
                workpiece.solid_below(options.depth() - FILM, window(&shape.region, 0.0));
            let place =
                point_in(&shape.region).filter(|&place| paths.is_empty() && is_solid(place));
            step.warn(place.map(|place| Warning::ContourTooSmall { place }));
            contours.push(paths);
        }
        for line in &self.open_lines {
            contours.push(ContourPaths::on_line(line, None, options)?);
        }

        let lines = self.contours.iter().chain(&self.open_lines);
        for (line, paths) in lines.zip(&contours) {
            step.contours.push(Contour { line: line.clone(), side: paths.side });
            step.reliefs.extend(&paths.reliefs);
        }
        // A cut-out that is left out whole has had a warning of its own.
        let cut = contours.iter().filter(|paths| !paths.is_empty());
        let unreached: Vec<Region> = cut.map(|paths| paths.unreached.clone()).collect();
        let radius = options.finisher().unwrap_or(options.rougher()).diameter() / 2.0;
        step.warn(unreached_warning(&unreached, radius));

        let cutting = Cutting { options, nesting, ids: &ids, contours: &contours };
        if let Some(tabs) = &self.tabs {
            cutting.place_tabs(tabs, workpiece, &mut step)?;
        }
        cutting.cut(workpiece, &mut step)?;
        Ok(step)
    }
}
