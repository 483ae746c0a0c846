//! The lines about the drawing.

use super::table::{Summary, counted};
use crate::outcome::Inspection;

impl Inspection {
    /// The format, units, size, layers, colours, circles, and what was left out.
    pub fn summary(&self) -> Summary {
        let (drawing, mut summary) = (self.drawing(), Summary::new(self.shown));
        summary.add("Format", drawing.format().to_string());
        summary.add("Units", format!("{}, {}", drawing.units(), drawing.units_source()));
        summary.add_pocket(self);
        summary.add_inventory(drawing.layers(), &self.document().inventory(), self.setup.is_some());
        if let Some(error) = drawing.interpolation_error() {
            summary.add("Splines", format!("within about {error:.4} mm of the points' curves"));
        }
        if self.setup.is_some() {
            // What one operation leaves out, another may take. The warnings tell of the rest.
            return summary;
        }
        let outlines = drawing.outlines();
        if !outlines.closed_gaps().is_empty() {
            summary.add("Closed", counted(outlines.closed_gaps().len(), "gap", "gaps"));
        }
        let mut left_out: Vec<_> = drawing.left_out().iter().map(ToString::to_string).collect();
        if !outlines.open_chains().is_empty() {
            left_out.push(format!("{} × open chain", outlines.open_chains().len()));
        }
        summary.add(
            "Left out",
            if left_out.is_empty() { "nothing".into() } else { left_out.join(", ") },
        );
        summary
    }
}

impl Summary {
    pub(super) fn add_pocket(&mut self, inspection: &Inspection) {
        if let Some(setup) = &inspection.setup {
            self.add_plate(setup);
            return (1..)
                .zip(&setup.chosen)
                .for_each(|(number, chosen)| self.add_choice(number, chosen));
        }
        let (region, bounds) = (inspection.region(), inspection.bounds());
        let shown = self.shown;
        let (width, height) = (shown.number(bounds.width()), shown.length(bounds.height()));
        let area = shown.area(region.area());
        let parts = counted(region.parts().len(), "part", "parts");
        let islands = counted(region.island_count(), "island", "islands");
        self.add("Pocket", format!("{width} × {height}, {parts}, {islands}, {area}"));
        self.add_extent(bounds);
    }

    pub(super) fn add_extent(&mut self, bounds: geo_types::Rect) {
        let shown = self.shown;
        let ([x0, y0], [x1, y1]) =
            [bounds.min(), bounds.max()].map(|p| [p.x, p.y].map(|mm| shown.number(mm))).into();
        self.add("Extent", format!("X {x0} to {x1}, Y {y0} to {y1}"));
    }
}
