//! The lines that show a user what there is to choose.

use drawing_in::{Contents, Inventory, Layer};
use mill_job::internal::Shown;

use super::table::{Summary, counted};

/// An illustration may have thousands of colours and circles. The JSON report has them all.
const MOST_ROWS: usize = 30;

impl Summary {
    /// The `layers` are those of the inventory, in the same order. A part reads different ones for
    /// each operation, so none of its layers is marked as not read.
    pub(super) fn add_inventory(&mut self, layers: &[Layer], inventory: &Inventory, is_part: bool) {
        let shown = self.shown;
        for (layer, (_, contents)) in layers.iter().zip(inventory.layers()) {
            self.add(
                "Layer",
                format!("{}; {}", described(layer, is_part), listed(contents, shown)),
            );
        }
        let colours = inventory.colours();
        self.add_some(
            "Colour",
            colours.map(|(colour, has)| format!("{colour}: {}", listed(has, shown))),
        );
        let circles = inventory.circles().iter();
        let sizes = circles.map(|size| (size.count(), shown.length(size.diameter())));
        self.add_some("Circles", sizes.map(|(count, size)| format!("{count} of diameter {size}")));
    }

    fn add_some(&mut self, label: &str, rows: impl ExactSizeIterator<Item = String>) {
        let more = rows.len().saturating_sub(MOST_ROWS);
        rows.take(MOST_ROWS).for_each(|row| self.add(label, row));
        if more > 0 {
            self.add(label, format!("and {more} more, which --json lists"));
        }
    }
}

fn described(layer: &Layer, is_part: bool) -> String {
    let hidden = if layer.is_visible() { "" } else { ", hidden" };
    let unread = if layer.is_read() || is_part { "" } else { ", not read" };
    let entities = counted(layer.entities(), "entity", "entities");
    format!("{:?}: {entities}{hidden}{unread}", layer.name())
}

/// "2 contours, 1 open chain, 40 × 20 mm from (10, 5)".
fn listed(contents: &Contents, shown: Shown) -> String {
    if let Some(fault) = contents.fault() {
        return format!("cannot be read: {fault}");
    }
    let mut items = vec![counted(contents.contours(), "contour", "contours")];
    if contents.open_chains() > 0 {
        items.push(counted(contents.open_chains(), "open chain", "open chains"));
    }
    if contents.points() > 0 {
        items.push(counted(contents.points(), "point", "points"));
    }
    if let Some(bounds) = contents.bounds() {
        let [width, height, x, y] =
            [bounds.width(), bounds.height(), bounds.min().x, bounds.min().y]
                .map(|mm| shown.number(mm));
        items.push(format!("{width} × {height} {} from ({x}, {y})", shown.unit()));
    }
    items.join(", ")
}
