use super::cell::Cell;
use super::swath::Swath;

/// The part of the plane that is worth classifying.
pub(crate) trait Scope: Sized {
    /// What is left of the scope in `cell`, if anything.
    fn narrow(&self, cell: &Cell) -> Option<Self>;
}

/// The whole plane.
pub(crate) struct Everywhere;

impl Scope for Everywhere {
    fn narrow(&self, _: &Cell) -> Option<Self> {
        Some(Self)
    }
}

/// What lies under one swath.
pub(crate) struct UnderSwath {
    /// Its stretches that may touch the present cell.
    stretches: Vec<Swath>,
    precision: f64,
}

impl UnderSwath {
    pub(crate) fn new(swath: Swath, precision: f64) -> Self {
        Self { stretches: vec![swath], precision }
    }

    fn keep(&mut self, swath: &Swath, cell: &Cell) {
        if swath.may_touch(cell) {
            match swath.halves_for(cell, self.precision) {
                Some(halves) => halves.iter().for_each(|half| self.keep(half, cell)),
                None => self.stretches.push(*swath),
            }
        }
    }
}

impl Scope for UnderSwath {
    fn narrow(&self, cell: &Cell) -> Option<Self> {
        let mut narrowed = Self { stretches: Vec::new(), ..*self };
        self.stretches.iter().for_each(|swath| narrowed.keep(swath, cell));
        (!narrowed.stretches.is_empty()).then_some(narrowed)
    }
}
