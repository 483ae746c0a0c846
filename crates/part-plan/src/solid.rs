//! The solid that a job describes, in the terms of `cut-check`.

use cut_check::{Feature, Limits, Tabs};
use geo::{Closest, ClosestPoint, Distance, Euclidean};
use geo_types::{Coord, MultiPolygon};
use mill_job::internal::{Held, IfSet, OperationKind};
use mill_job::{Error, Job};
use nc_path::{Tool, Toolpath};
use part_path::{Corners, Relief, Step, Stock, Tab, Warning};

use crate::chosen::Chosen;
use crate::features::{Shape, shapes};
use crate::operations::index_of;
use crate::setup::Setup;
use crate::sizes;

/// Beside its allowance, a profile may cut this many diameters into the waste: its kerf, and its leads.
const WASTE_WIDTH: f64 = 2.0;

/// A relief may miss its corner by this many of the job's tolerances, since both the drawing and
/// the planner approximate.
const RELIEF_SLACK: f64 = 2.0;

impl Setup {
    /// What a program from any source must make. It is held to the feeds and steps that the job
    /// gives, and not to the defaults. `tolerance` is the deepest gouge that is no fault, in mm.
    ///
    /// # Errors
    ///
    /// As [`Setup::tools`]. A job with corner relief is planned too, to learn where that lies.
    pub fn solid(&self, tolerance: f64) -> Result<cut_check::Part, Error> {
        let has_relief = |chosen: &Chosen| chosen.job.settings.operation.corners != Corners::Round;
        let planned = self.chosen.iter().any(has_relief).then(|| self.plan(&|_| {})).transpose()?;
        self.build_solid(planned.as_ref().map_or(&[], |part| part.steps()), None, tolerance)
    }

    /// What our own program must make. `written` is its path as it was read back, in which each
    /// move is held to the limits of its own operation.
    #[doc(hidden)]
    pub fn solid_for(
        &self,
        planned: &part_path::Part,
        written: &Toolpath,
        tolerance: f64,
    ) -> Result<cut_check::Part, Error> {
        self.build_solid(planned.steps(), Some(written), tolerance)
    }

    fn build_solid(
        &self,
        steps: &[Step],
        written: Option<&Toolpath>,
        tolerance: f64,
    ) -> Result<cut_check::Part, Error> {
        let (stock, tools) = (self.stock()?, self.tools()?);
        let outline = self.outline.as_ref().map(|outline| outline.as_multi_polygon().clone());
        let is_through =
            |chosen: &Chosen| chosen.job.depth().is_ok_and(|depth| depth >= stock.thickness());
        let through: Vec<bool> = self.chosen.iter().map(is_through).collect();
        let shapes =
            shapes(&self.chosen, &through, outline.as_ref().unwrap_or(&MultiPolygon::empty()));

        let mut solid = cut_check::Part::new(stock.thickness())
            .with_bed_depth(stock.breakthrough())
            .with_tolerance(tolerance)
            .if_set(outline, cut_check::Part::with_outline);
        for (index, (chosen, shapes)) in self.chosen.iter().zip(shapes).enumerate() {
            let (job, tools, step) = (&chosen.job, &tools[index], steps.get(index));
            let plunges =
                |step: &Step| step.warnings().iter().any(|w| matches!(w, Warning::Plunge { .. }));
            let held = match written {
                None => Held::ToGiven,
                Some(_) if step.is_some_and(plunges) => Held::ToAll,
                Some(_) => Held::ToAllAndRamps,
            };
            let blame = |error| job.blame(error);
            let reliefs = step.map_or(&[][..], Step::reliefs);
            let tabs =
                step.filter(|step| written.is_some() && may_lack_tabs(step, tools)).map(Step::tabs);
            let features =
                features(chosen, &shapes, tools, reliefs, tabs, &stock).map_err(blame)?;
            let mut operation = features
                .into_iter()
                .fold(cut_check::Operation::default(), cut_check::Operation::with_feature);
            for (tool, limits) in tools.iter().zip(limits(job, held).map_err(blame)?) {
                operation = operation.with_limits(tool.number(), limits);
            }
            let finishing = written.and_then(|path| first_finishing_move(path, index));
            if let (Some(first), Some([rough, finish])) =
                (finishing, job.stage_limits(held).map_err(blame)?)
            {
                let tool = tools[0].number();
                operation =
                    operation.with_limits(tool, rough).with_limits_from(first, tool, finish);
            }
            let first_move = written.map(|path| first_move(path, index));
            solid = solid.with_operation(
                operation.if_set(first_move, cut_check::Operation::with_first_move),
            );
        }
        Ok(solid)
    }
}

/// How many moves come before those of the operation with this index.
fn first_move(path: &Toolpath, index: usize) -> usize {
    let before =
        path.operations().iter().take_while(|run| index_of(run).is_none_or(|own| own < index));
    before.map(|run| run.moves().len()).sum()
}

/// Whether `step` may rightly have fewer tabs than the check would count on. The check knows only the
/// smaller of two cutters, and not that an earlier operation has taken the stock for a tab.
fn may_lack_tabs(step: &Step, tools: &[Tool]) -> bool {
    tools.len() > 1 || step.warnings().iter().any(|w| matches!(w, Warning::FewerTabs { .. }))
}

/// Where the operation with this index starts to finish, if it has a run for roughing and then one
/// for finishing.
fn first_finishing_move(path: &Toolpath, index: usize) -> Option<usize> {
    let runs: Vec<_> =
        path.operations().iter().filter(|run| index_of(run) == Some(index)).collect();
    let [roughing, _] = runs[..] else { return None };
    Some(first_move(path, index) + roughing.moves().len())
}

fn limits(job: &Job, held: Held) -> Result<Vec<Limits>, Error> {
    if job.kind() != OperationKind::Drill {
        return job.check_limits(held);
    }
    let holds = held != Held::ToGiven || job.is_given("plunge-feed") || job.is_own("feed");
    let feed = holds.then_some(job.drill_feed()?);
    Ok(vec![Limits::default().with_straight_plunges().if_set(feed, Limits::with_plunge_feed)])
}

fn features(
    chosen: &Chosen,
    drawn: &[Shape],
    tools: &[Tool],
    reliefs: &[Relief],
    planned_tabs: Option<&[Tab]>,
    stock: &Stock,
) -> Result<Vec<Feature>, Error> {
    let (job, finishing) = (&chosen.job, &chosen.job.settings.finishing);
    let (depth, first, last) = (job.depth()?, tools[0], tools[tools.len() - 1]);
    let has_walls = !matches!(job.kind(), OperationKind::Drill | OperationKind::Face);
    let fit = if has_walls { job.planner_options()?.fit() } else { 0.0 };
    let shapes = drawn.iter().map(|shape| shape.fitted(fit, stock.outline()));
    let shapes: Vec<Shape> = shapes.collect::<Result<_, _>>().map_err(|cause| {
        job.error_in("fit", format!("the walls cannot be moved by the fit: {cause}"))
    })?;
    // A profile that stops above its tabs has none to leave.
    let tab_size = sizes::tabs(job)?.filter(|[height, _]| depth > stock.thickness() - height);
    let count = job.settings.operation.tabs;
    let planned_tabs = planned_tabs.filter(|_| count.is_some());
    let tab_places = planned_tabs
        .map_or_else(|| chosen.tab_places.clone(), |tabs| tabs.iter().map(Tab::place).collect());
    let tab_places: Vec<_> =
        tab_places.into_iter().filter_map(|place| nearest(&shapes, place)).collect();

    // The planner's word is taken only for a stroke that ends with the cutter on a drawn corner.
    let slack = RELIEF_SLACK * job.settings.drawing.tolerance.0;
    let on_corner = |relief: &Relief| {
        // A fit that cuts more away rounds the corner, and moves it that much nearer to the cutter.
        let (shape, corner) = nearest(if fit > 0.0 { drawn } else { &shapes }, relief.corner())?;
        let reach = last.radius() - fit.max(0.0);
        let touches = (Euclidean.distance(relief.to(), corner) - reach).abs() <= slack;
        touches.then_some((shape, relief.from(), relief.to()))
    };
    let reliefs: Vec<_> = reliefs.iter().filter_map(on_corner).collect();

    let feature = |(index, shape)| {
        let mut feature = match shape {
            Shape::Pocket(region) => Feature::pocket(region, depth, last.diameter()),
            Shape::Outside(parts) => Feature::outside(parts, depth, last.diameter()),
            Shape::Inside(region) => Feature::inside(region, depth, last.diameter()),
            Shape::Along(lines) => Feature::along(lines, depth, first.diameter()),
            Shape::Hole(centre) => {
                let point = if sizes::is_through(job) { first.tip_length() } else { 0.0 };
                return Feature::hole(centre, first.diameter(), depth + point);
            }
        }
        .with_waste_width(WASTE_WIDTH * first.diameter() + job.allowance_max());
        if finishing.rough_only {
            feature = feature
                .with_wall_stock(job.allowance_max())
                .with_floor_stock(finishing.floor_allowance.0);
        }
        for &(_, from, to) in reliefs.iter().filter(|relief| relief.0 == index) {
            feature = feature.with_relief(from, to);
        }
        let places = tab_places.iter().filter(|place| place.0 == index).map(|place| place.1);
        let tabs = tab_size.map(|[height, width]| match count {
            Some(count) if planned_tabs.is_none() => Tabs::count(count.0.into(), height, width),
            _ => Tabs::at(places, height, width),
        });
        feature.if_set(tabs, Feature::with_tabs)
    };
    Ok(shapes.into_iter().enumerate().map(feature).collect())
}

/// The index of the shape whose lines come nearest to `place`, and the point where they do.
fn nearest(shapes: &[Shape], place: Coord) -> Option<(usize, Coord)> {
    let lines = shapes
        .iter()
        .enumerate()
        .flat_map(|(index, shape)| shape.lines().into_iter().map(move |line| (index, line)));
    let points = lines.filter_map(|(index, line)| match line.closest_point(&place.into()) {
        Closest::Intersection(point) | Closest::SinglePoint(point) => Some((index, point.0)),
        Closest::Indeterminate => None,
    });
    points.min_by(|a, b| Euclidean.distance(a.1, place).total_cmp(&Euclidean.distance(b.1, place)))
}
