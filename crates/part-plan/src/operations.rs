//! A job's operations, in the terms of `part-path`.

use mill_job::Error;
use mill_job::internal::{IfSet, OperationKind};
use nc_path::Tool;
use part_path::{Bore, Drill, Face, Operation, Part, Pocket, Profile, Stock, Tabs, Work};
use spline_eqd::Region;

use crate::chosen::Chosen;
use crate::setup::Setup;
use crate::sizes;

impl Setup {
    /// The stock. If the job gives no thickness, it is thicker than any cut is deep.
    ///
    /// # Errors
    ///
    /// If an operation has no depth.
    pub fn stock(&self) -> Result<Stock, Error> {
        let thickness = sizes::thickness(&self.job, self.chosen.iter().map(|chosen| &chosen.job))?;
        if thickness <= 0.0 {
            let cause = format!("thickness cannot be {thickness}: give more than 0");
            return Err(self.job.error_in("thickness", cause));
        }
        Ok(Stock::new(thickness)
            .with_breakthrough(self.job.settings.stock.breakthrough.0)
            .if_set(self.outline.clone(), Stock::with_outline))
    }

    /// The operations, in order. Each one's name starts with its number.
    ///
    /// # Errors
    ///
    /// For the first setting that is missing, out of range, or at odds with another.
    pub fn operations(&self) -> Result<Vec<Operation>, Error> {
        let named = |(number, chosen): (usize, &Chosen)| {
            let operation = operation(chosen).map_err(|error| chosen.job.blame(error))?;
            Ok(operation.with_name(format!("{number}. {}", chosen.job.label())))
        };
        (1..).zip(&self.chosen).map(named).collect()
    }

    /// The tools of each operation: its first, and its finishing cutter if it has one.
    ///
    /// # Errors
    ///
    /// As [`Setup::operations`], or if two tools have one number.
    pub fn tools(&self) -> Result<Vec<Vec<Tool>>, Error> {
        part_path::tools(&self.operations()?).map_err(|error| self.blame(error))
    }

    /// Plans the moves, which are not checked here. `progress` is called now and then, from any
    /// thread, with the fraction that is done.
    ///
    /// # Errors
    ///
    /// As [`Setup::operations`], or if an operation cannot be cut as it is described.
    pub fn plan(&self, progress: &(dyn Fn(f64) + Sync)) -> Result<Part, Error> {
        part_path::plan_with_progress(&self.stock()?, &self.operations()?, progress)
            .map_err(|error| self.blame(error))
    }

    fn blame(&self, error: part_path::Error) -> Error {
        error.operation().map_or(&self.job, |index| &self.chosen[index].job).blame_planner(error)
    }
}

/// The index of the operation that these moves belong to. Their name tells it, and that survives
/// the writing and the reading back of a program.
pub fn index_of(run: &nc_path::Operation) -> Option<usize> {
    run.name()?.split_once('.')?.0.parse::<usize>().ok()?.checked_sub(1)
}

fn operation(chosen: &Chosen) -> Result<Operation, Error> {
    let (job, settings) = (&chosen.job, &chosen.job.settings.operation);
    let work: Work = match job.kind() {
        OperationKind::Pocket => Pocket::new(chosen.region.clone(), job.planner_options()?)
            .with_corners(settings.corners)
            .into(),
        OperationKind::Face => Face::new(job.planner_options()?).into(),
        OperationKind::Profile => profile(chosen)?.into(),
        OperationKind::Drill => drill(chosen)?.into(),
        OperationKind::Bore => {
            Bore::new(chosen.holes.iter().copied(), job.planner_options()?).into()
        }
    };
    Ok(Operation::new(work)
        .if_set(settings.tool_number.map(|code| code.0), Operation::with_tool_number)
        .if_set(settings.flute_length.map(|length| length.0), Operation::with_flute_length)
        .if_set(settings.finish_tool_number.map(|code| code.0), Operation::with_finish_tool_number)
        .if_set(
            settings.finish_flute_length.map(|length| length.0),
            Operation::with_finish_flute_length,
        ))
}

fn profile(chosen: &Chosen) -> Result<Profile, Error> {
    let (job, settings) = (&chosen.job, &chosen.job.settings.operation);
    let tabs = sizes::tabs(job)?.map(|[height, width]| {
        let places = || Tabs::at(chosen.tab_places.iter().copied());
        settings
            .tabs
            .map_or_else(places, |count| Tabs::count(count.0.into()))
            .with_height(height)
            .with_width(width)
    });
    let neighbours = match chosen.neighbours.as_slice() {
        [] => Region::default(),
        rings => Region::from_rings(rings.iter().cloned()).map_err(|cause| {
            Error::setting(format!("the contours beside the chosen ones are unsound: {cause}"))
        })?,
    };
    Ok(Profile::new(chosen.contours.iter().cloned(), job.planner_options()?)
        .with_open_lines(chosen.open_lines.iter().cloned())
        .with_side(settings.side)
        .with_corners(settings.corners)
        .with_neighbours(neighbours)
        .if_set(tabs, Profile::with_tabs))
}

fn drill(chosen: &Chosen) -> Result<Drill, Error> {
    let (job, settings) = (&chosen.job, &chosen.job.settings.operation);
    let (cutter, depth) = (job.cutters()?[0], job.depth()?);
    Ok(Drill::new(cutter.diameter(), chosen.holes.iter().copied())
        .with_feed(job.drill_feed()?)
        .with_rpm(cutter.rpm())
        .with_safe_z(job.settings.path.safe_z.0)
        .with_dwell(settings.dwell.0)
        .with_tip_angle(settings.tip_angle.0)
        .if_set(settings.peck.map(|peck| peck.0), Drill::with_peck)
        .if_set((!sizes::is_through(job)).then_some(depth), Drill::with_depth))
}
