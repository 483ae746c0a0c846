//! Cells of stock that is left, gathered into the remnants that a person would point at.

use geo_types::{Coord, Rect};

use crate::geometry::{Cell, Index, grown, longer_side, overlap, united};

/// Cells whose boxes come this close are one remnant, in millimetres.
const GAP: f64 = 0.01;

#[derive(Clone, Copy)]
pub(crate) struct Remnant {
    pub(crate) area: f64,
    /// The centre of its largest cell, and so a point on the stock.
    pub(crate) place: Coord,
    /// The area of its largest cell.
    largest: f64,
    pub(crate) bounds: Rect,
}

impl Remnant {
    pub(crate) fn new(cell: &Cell) -> Self {
        let area = cell.area();
        Self { area, place: cell.centre, largest: area, bounds: grown(cell.bounds(), GAP / 2.0) }
    }

    /// Joins the last of `remnants` if the two touch, or else follows it. No box grows beyond
    /// `longest`, or that of a ring of stock would take in all that lies within the ring.
    pub(crate) fn add_to(self, remnants: &mut Vec<Self>, longest: f64) {
        let fits = |other: Rect| {
            overlap(other, self.bounds) && longer_side(united(other, self.bounds)) <= longest
        };
        match remnants.last_mut() {
            Some(last) if fits(last.bounds) => *last = last.joined(self),
            _ => remnants.push(self),
        }
    }

    pub(crate) fn joined(self, other: Self) -> Self {
        let larger = if other.largest > self.largest { other } else { self };
        Self { area: self.area + other.area, bounds: united(self.bounds, other.bounds), ..larger }
    }
}

/// Joins all remnants that touch. Each whole comes with the boxes of the remnants that it is made of.
pub(crate) fn gathered(remnants: &[Remnant]) -> Vec<(Remnant, Vec<Rect>)> {
    let index = Index::new(remnants.iter().map(|remnant| remnant.bounds));
    let mut taken = vec![false; remnants.len()];
    let mut take = |number: usize| !std::mem::replace(&mut taken[number], true);
    let mut wholes = Vec::new();
    for (first, &(mut whole)) in remnants.iter().enumerate() {
        if !take(first) {
            continue;
        }
        // The whole spreads from box to touching box, as a flood fill does.
        let (mut open, mut boxes) = (vec![first], Vec::new());
        while let Some(number) = open.pop() {
            boxes.push(remnants[number].bounds);
            for next in index.overlapping(remnants[number].bounds).filter(|&next| take(next)) {
                whole = whole.joined(remnants[next]);
                open.push(next);
            }
        }
        wholes.push((whole, boxes));
    }
    wholes
}
