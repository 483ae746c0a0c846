use geo_types::{Coord, Rect};

use super::vector::longer_side;

/// Shares work out over tiles, in parallel. The result does not depend on the number of threads.
pub(crate) struct Tiling<'a, T, R> {
    /// No tile with an item in it has a longer side.
    pub(crate) size: f64,
    /// Whether an item matters to a tile.
    pub(crate) matters: &'a (dyn Fn(&T, Rect) -> bool + Sync),
    /// The result for one tile, from its items in their order.
    pub(crate) work: &'a (dyn Fn(Rect, &[&T]) -> R + Sync),
    /// Joins the results of two neighbours.
    pub(crate) join: fn(R, R) -> R,
}

impl<T: Sync, R: Send> Tiling<'_, T, R> {
    pub(crate) fn run(&self, area: Rect, items: &[&T]) -> R {
        // Each half sifts only what its parent kept, so the sifting takes n log n in all.
        let items: Vec<&T> = items.iter().copied().filter(|i| (self.matters)(i, area)).collect();
        if items.is_empty() || longer_side(area) <= self.size {
            return (self.work)(area, &items);
        }
        let (min, middle, max) = (area.min(), area.center(), area.max());
        let (first_max, second_min) = if area.width() > area.height() {
            (Coord { x: middle.x, ..max }, Coord { x: middle.x, ..min })
        } else {
            (Coord { y: middle.y, ..max }, Coord { y: middle.y, ..min })
        };
        let (first, second) = rayon::join(
            || self.run(Rect::new(min, first_max), &items),
            || self.run(Rect::new(second_min, max), &items),
        );
        (self.join)(first, second)
    }
}
