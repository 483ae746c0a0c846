//! The place and size of a round hole.

use std::collections::HashSet;

use geo_types::Coord;

use crate::error::{ErrorKind, positive, valid_place};
use crate::order::short_order;

/// Holes whose places and sizes round to the same multiple of this, in mm, were drawn twice.
const SAME_HOLE: f64 = 1e-3;

/// A circle or a point of the drawing, to be drilled or bored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hole {
    centre: Coord,
    diameter: Option<f64>,
}

impl Hole {
    /// A hole of a drawn size.
    pub fn circle(centre: impl Into<Coord>, diameter: f64) -> Self {
        Self { centre: centre.into(), diameter: Some(diameter) }
    }

    /// A hole of whatever size the drill is.
    pub fn point(centre: impl Into<Coord>) -> Self {
        Self { centre: centre.into(), diameter: None }
    }

    /// Its centre.
    pub fn centre(&self) -> Coord {
        self.centre
    }

    /// Its diameter, unless it is a point.
    pub fn diameter(&self) -> Option<f64> {
        self.diameter
    }
}

pub(crate) fn validate(holes: &[Hole]) -> Result<(), ErrorKind> {
    for hole in holes {
        valid_place(hole.centre)?;
        hole.diameter.map_or(Ok(()), |diameter| positive("diameter", diameter))?;
    }
    if holes.is_empty() { Err(ErrorKind::NoContours) } else { Ok(()) }
}

/// `holes` without repeats, in a short order from `start`.
pub(crate) fn in_order(holes: impl IntoIterator<Item = Hole>, start: Coord) -> Vec<Hole> {
    let mut seen = HashSet::new();
    let is_new = |hole: &Hole| {
        let values = [hole.centre.x, hole.centre.y, hole.diameter.unwrap_or_default()];
        seen.insert(values.map(|value| (value / SAME_HOLE).round() as i64))
    };
    let holes: Vec<Hole> = holes.into_iter().filter(is_new).collect();
    let centres: Vec<Coord> = holes.iter().map(Hole::centre).collect();
    short_order(&centres, start).into_iter().map(|index| holes[index]).collect()
}
