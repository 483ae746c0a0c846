//! What each result hands to `plan-view`.

use geo_types::Coord;
use mill_job::internal::with_outlines;
use nc_path::{Machine, Operation, Toolpath};
use part_plan::Setup;
use plan_view::{Mark, Picture, Stages};
use pocket_path::Area;

use crate::outcome::{Finding, Inspection, Plan, Program, Verdict, Work};
use crate::summary::Summary;
use crate::warning::Warning;

impl Inspection {
    /// A picture of what was read, with gaps and open chains marked.
    pub fn picture(&self) -> Picture {
        let picture = self.backdrop(&self.summary(), self.warnings());
        with_outlines(picture, self.drawing().outlines(), self.origin())
    }

    /// `path`, which has the stock's top at Z0, with the heights that the program gives it.
    fn at_program_height(&self, path: &Toolpath) -> Toolpath {
        let top = self.setup.as_ref().map_or(0.0, stock_top);
        path.operations()
            .iter()
            .map(|operation| operation.clone().translated([0.0, 0.0, top]))
            .collect()
    }

    fn backdrop(&self, summary: &Summary, warnings: &[Warning]) -> Picture {
        let origin = self.origin();
        let place = |warning| place(warning, origin);
        let picture = Picture::new(self.name()).with_inches(self.shown.unit() == "in");
        match &self.setup {
            Some(setup) => with_setup(picture, setup),
            None => picture.with_region(self.region().as_multi_polygon().clone()),
        }
        .with_points(self.drawing().given_points().iter().flatten().map(|&p| p - origin))
        .with_marks(warnings.iter().filter_map(|w| Some((Mark::Warning, place(w)?, w))))
        .with_summary(summary.rows())
        .with_warnings(warnings.iter().filter(|warning| !warning.is_routine()))
    }
}

impl Plan {
    /// A picture of the moves as they were written and of what they leave, with the stock out of
    /// reach and the stages of the method.
    pub fn picture(&self) -> Picture {
        let (path, machine) = &self.as_written;
        let picture = self.inspection().backdrop(&self.summary(), self.warnings());
        let picture = with_playback(picture, path, machine, self.programs(), self.check());
        let path = named_by_purpose(path);
        match &self.work {
            Work::Flat { pocket, .. } => picture
                .with_toolpath(&path)
                .with_unreached(pocket.unreached().iter().map(|stock| stock.outline().clone()))
                .with_stages(pocket.areas().iter().map(stages)),
            Work::Part { part, .. } => {
                let tabs = part.steps().iter().flat_map(|step| step.tabs());
                picture
                    .with_toolpath(&self.inspection().at_program_height(&path))
                    .with_tabs(tabs.flat_map(|tab| tab.outline().parts().iter().cloned()))
            }
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => surface.drawn_on(picture, &path),
        }
    }
}

impl Verdict {
    /// A picture of the program's path, with each fault marked.
    pub fn picture(&self) -> Picture {
        let mark = |found: &Finding| (Mark::Fault, found.fault().place(), found.to_string());
        let picture = self.inspection().backdrop(&self.summary(), self.warnings());
        with_playback(picture, self.toolpath(), &self.machine, &self.programs, Some(self.check()))
            .with_toolpath(&self.inspection().at_program_height(self.toolpath()))
            .with_marks(self.findings().iter().map(mark))
    }
}

/// Where a warning is to be marked, in the program's coordinates.
fn place(warning: &Warning, origin: Coord) -> Option<Coord> {
    match warning {
        _ if warning.is_routine() => None,
        Warning::Drawing(warning) => Some(warning.place()? - origin),
        Warning::Planner(plunge @ pocket_path::Warning::Plunge { .. }) => plunge.place(),
        Warning::Uncut(uncut) => Some(uncut.features()[0].place()),
        Warning::Part(warning) => warning.place(),
        Warning::LoosePiece { place, .. } => Some(*place),
        Warning::Operation { warning, .. } => place(warning, origin),
        #[cfg(feature = "surfaces")]
        Warning::Surface(warning) => warning.place(),
        _ => None,
    }
}

/// Adds a whole part's stock, and the lines that its operations follow.
fn with_setup(picture: Picture, setup: &Setup) -> Picture {
    let lines =
        setup.chosen.iter().flat_map(|chosen| chosen.contours.iter().chain(&chosen.open_lines));
    let picture = picture.with_contours(lines.cloned()).with_stock_top(stock_top(setup));
    let outline = setup.outline().into_iter().flat_map(|outline| outline.parts().iter().cloned());
    match setup.stock() {
        Ok(stock) => picture.with_stock(outline, stock.thickness()),
        // A job that is only inspected need not have its depths yet.
        Err(_) => picture.with_contours(outline.map(|part| part.exterior().clone())),
    }
}

fn stock_top(setup: &Setup) -> f64 {
    setup.chosen[0].job.stock_top().unwrap_or_default()
}

/// Adds what the viewer tells of each operation and move of `path`: its time, its line of G-code
/// and its engagement. `path` must be the one that was read from `programs` and checked.
pub(crate) fn with_playback(
    picture: Picture,
    path: &Toolpath,
    machine: &Machine,
    programs: &[Program],
    check: Option<&cut_check::Report>,
) -> Picture {
    let engagements = check.iter().flat_map(|check| check.engagements());
    let picture = picture
        .with_times(path.operations().iter().map(|operation| machine.operation_time(operation)))
        .with_engagements(engagements.map(|engagement| (engagement.mean(), engagement.peak())));
    programs.iter().fold(picture, |picture, program| {
        picture.with_program(program.text(), program.move_lines.iter().copied())
    })
}

/// A pocket's first operation clears it, and any others finish it.
fn named_by_purpose(path: &Toolpath) -> Toolpath {
    let named = |(index, operation): (usize, &Operation)| {
        let purpose = if index == 0 { "Pocket" } else { "Finishing" };
        operation.clone().with_name(operation.name().unwrap_or(purpose))
    };
    path.operations().iter().enumerate().map(named).collect()
}

fn stages(area: &Area) -> Stages {
    let parts = area.decomposition();
    Stages::new(area.centres().clone(), area.polygon().clone())
        .with_trapezoids(parts.trapezoids().iter().map(|trapezoid| trapezoid.corners()))
        .with_contacts(parts.contacts().iter().map(|contact| [contact.upper(), contact.lower()]))
        .with_chains(area.chains().iter().map(|chain| (chain.trapezoids(), chain.is_doubled())))
        .with_tour(area.visiting_order())
}
