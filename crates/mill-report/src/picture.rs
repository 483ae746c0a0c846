//! What each result hands to `plan-view`.

use mill_job::internal::with_outlines;
use plan_view::{Mark, Picture, Stages};
use pocket_path::{Area, Pocket};

use crate::outcome::{Finding, Inspection, Plan, Verdict, Work};
use crate::summary::Summary;
use crate::warning::Warning;

impl Inspection {
    /// A picture of what was read, with gaps and open chains marked.
    pub fn picture(&self) -> Picture {
        let picture = self.backdrop(&self.summary(), self.warnings());
        with_outlines(picture, self.drawing().outlines(), self.origin())
    }

    fn backdrop(&self, summary: &Summary, warnings: &[Warning]) -> Picture {
        let origin = self.origin();
        let place = |warning: &Warning| match warning {
            Warning::Drawing(warning) => Some(warning.place()? - origin),
            Warning::Planner(plunge @ pocket_path::Warning::Plunge { .. }) => plunge.place(),
            Warning::Uncut(uncut) => Some(uncut.features()[0].place()),
            #[cfg(feature = "surfaces")]
            Warning::Surface(warning) => warning.place(),
            _ => None,
        };
        Picture::new(self.name())
            .with_region(self.region().as_multi_polygon().clone())
            .with_points(self.drawing().given_points().iter().flatten().map(|&p| p - origin))
            .with_marks(warnings.iter().filter_map(|w| Some((Mark::Warning, place(w)?, w))))
            .with_summary(summary.rows())
            .with_warnings(warnings.iter().filter(|warning| !warning.is_routine()))
    }
}

impl Plan {
    /// A picture of the path, the stock out of reach, and the stages of the method.
    pub fn picture(&self) -> Picture {
        let picture = self.inspection().backdrop(&self.summary(), self.warnings());
        match &self.work {
            Work::Flat { pocket, .. } => with_pocket(picture, pocket),
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => surface.drawn_on(picture),
        }
    }
}

impl Verdict {
    /// A picture of the program's path, with each fault marked.
    pub fn picture(&self) -> Picture {
        let mark = |found: &Finding| (Mark::Fault, found.fault().place(), found.to_string());
        let picture = self.inspection().backdrop(&self.summary(), self.warnings());
        picture.with_toolpath(self.toolpath()).with_marks(self.findings().iter().map(mark))
    }
}

fn with_pocket(picture: Picture, pocket: &Pocket) -> Picture {
    picture
        .with_toolpath(pocket.toolpath())
        .with_unreached(pocket.unreached().iter().map(|stock| stock.outline().clone()))
        .with_stages(pocket.areas().iter().map(stages))
}

fn stages(area: &Area) -> Stages {
    let parts = area.decomposition();
    Stages::new(area.centres().clone(), area.polygon().clone())
        .with_trapezoids(parts.trapezoids().iter().map(|trapezoid| trapezoid.corners()))
        .with_contacts(parts.contacts().iter().map(|contact| [contact.upper(), contact.lower()]))
        .with_chains(area.chains().iter().map(|chain| (chain.trapezoids(), chain.is_doubled())))
        .with_tour(area.visiting_order())
}
