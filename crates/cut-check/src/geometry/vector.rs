//! Arithmetic on vectors and boxes.

use geo_types::{Coord, Rect};

pub(crate) fn dot(a: Coord, b: Coord) -> f64 {
    a.x * b.x + a.y * b.y
}

pub(crate) fn norm(a: Coord) -> f64 {
    dot(a, a).sqrt()
}

/// `a` turned a quarter counter-clockwise.
pub(crate) fn left_of(a: Coord) -> Coord {
    Coord { x: -a.y, y: a.x }
}

pub(crate) fn grown(rect: Rect, by: f64) -> Rect {
    let by = Coord { x: by, y: by };
    Rect::new(rect.min() - by, rect.max() + by)
}

pub(crate) fn united(a: Rect, b: Rect) -> Rect {
    Rect::new(
        Coord { x: a.min().x.min(b.min().x), y: a.min().y.min(b.min().y) },
        Coord { x: a.max().x.max(b.max().x), y: a.max().y.max(b.max().y) },
    )
}

pub(crate) fn overlap(a: Rect, b: Rect) -> bool {
    (a.min().x <= b.max().x && b.min().x <= a.max().x)
        && (a.min().y <= b.max().y && b.min().y <= a.max().y)
}

pub(crate) fn longer_side(rect: Rect) -> f64 {
    rect.width().max(rect.height())
}

/// The box of the points within `reach` of `centre`.
pub(crate) fn square_about(centre: Coord, reach: f64) -> Rect {
    grown(Rect::new(centre, centre), reach)
}
