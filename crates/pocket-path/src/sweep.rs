use geo_types::Coord;
use nc_path::Role;
use rayon::prelude::*;
use spline_eqd::Region;

use crate::error::{Error, positive};
use crate::model::centres::{link, split};
use crate::model::{CutParameters, Load, PathSegment, within_limit};
use crate::motion::EntryKind;
use crate::options::{Cutter, Levels, Links, Options};
use crate::outcome::Area;
use crate::pattern::{self, Request};
use crate::route::in_short_order;

/// One continuous plane path over one separate area.
#[derive(Clone, Debug)]
pub struct Sweep {
    area: Area,
    start: Coord,
    steps: Vec<(Coord, Role)>,
    idle_steps: Vec<usize>,
    way_back: Vec<Coord>,
}

impl Sweep {
    /// The area, and the stages of the method on it.
    pub fn area(&self) -> &Area {
        &self.area
    }

    /// Where the path starts.
    pub fn start(&self) -> Coord {
        self.start
    }

    /// The end of each straight step, and whether it is a row, a wall or a link.
    pub fn steps(&self) -> &[(Coord, Role)] {
        &self.steps
    }

    /// The indices of the steps that only cross floor which earlier ones have cleared, in order.
    pub fn idle_steps(&self) -> &[usize] {
        &self.idle_steps
    }

    /// The shortest way within the area from the path's end to its start, both included.
    pub fn way_back(&self) -> &[Coord] {
        &self.way_back
    }
}

/// Sweeps each part of `centres`, where a cutter's centre may go in some plane chart of a surface.
///
/// Each path goes round all walls of its part, strays from the part by at most 0.6 of the tolerance,
/// and comes within half of `spacing` of every point in it. `metric` is the true length of a short
/// step, and weighs the tour. Of `options`, those count that shape a plane path.
///
/// # Errors
///
/// A setting out of range, or a job of over five million moves.
pub fn sweep(
    centres: &Region,
    spacing: f64,
    options: &Options,
    metric: &(dyn Fn(Coord, Coord) -> f64 + Sync),
) -> Result<Vec<Sweep>, Error> {
    options.validate()?;
    positive("stepover", spacing)?;
    // A cutter as wide as the spacing leaves nothing only if no gap is wider than that.
    let feed = options.rougher.feed();
    let cutter = Cutter::new(spacing).with_stepover(spacing).with_feed(feed).with_link_feed(feed);
    // A sweep is one continuous path, and has no way to express a retract.
    let options = options.clone().with_links(Links::Down);
    let (cut, strategy) = (
        &CutParameters { flattens_arcs: true, ..CutParameters::new(cutter, &options) },
        options.strategy(),
    );
    // The path is planned in the plane only. Its heights are for the caller to find.
    let levels = Levels { top: 0.0, bottom: 0.0 };
    within_limit(centres, centres.area(), levels, cut)?;
    // Arcs are fitted and then flattened again, and each step gets half of their tolerance.
    let areas = split(centres, cut.tolerance.arcs() / 2.0)?;
    let sweeps = areas.par_iter().map(|centres| {
        let entry = EntryKind::Stock;
        Sweep::new(&Request { centres, start: None, entry, levels, cut, strategy, metric })
    });
    Ok(in_short_order(sweeps.collect::<Result<_, _>>()?, None, Sweep::start))
}

impl Sweep {
    fn new(request: &Request) -> Result<Self, Error> {
        let mut clearing = pattern::plan(request, &|_| {})?;
        let area = Area::new(request, &mut clearing);
        // The metric is only lent, so the stages cannot wait until they are asked for.
        area.tour_by(request.metric);
        let (centres, path) = (request.centres, &clearing.paths[0]);
        let (start, end) = (clearing.start(), path[path.len() - 1].curve.end());
        let way_back = link(centres, end, start);
        // With links kept down, a retract can only mean that the search for a link has failed.
        if path.iter().chain(&way_back).any(PathSegment::is_retract) {
            return Err(Error::internal(format!("no way was found near {:?}", start.x_y())));
        }
        let steps = |segment: &PathSegment| {
            let role = segment.role;
            segment.curve.flatten(centres.arc_tolerance()).map(move |point| (point, role))
        };
        let way_back =
            [end].into_iter().chain(way_back.iter().flat_map(steps).map(|step| step.0)).collect();
        let loads = path.iter().flat_map(|segment| steps(segment).map(|_| segment.load));
        let idle_steps =
            loads.zip(0..).filter(|&(load, _)| load == Load::Clear).map(|(_, i)| i).collect();
        Ok(Self { area, start, idle_steps, steps: path.iter().flat_map(steps).collect(), way_back })
    }
}
