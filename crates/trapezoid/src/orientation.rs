//! Finds the faults that no pair of edges shows: rings that cross at a vertex, and wrong nesting.
//!
//! A sound ring has the inside on the same side all the way round.

use geo_types::Coord;

use crate::Error;
use crate::outline::Outline;

pub(crate) struct OrientationCheck<'a> {
    outline: &'a Outline,
    /// For each edge met so far, whether the inside is on the left of someone who walks the ring.
    inside_left: Vec<Option<bool>>,
    rings_met: Vec<bool>,
    /// The top of the first ring that began on the wrong side. A crossing below would explain it.
    misplaced: Option<Coord>,
}

impl<'a> OrientationCheck<'a> {
    pub(crate) fn new(outline: &'a Outline) -> Self {
        let inside_left = vec![None; outline.vertices.len()];
        Self { outline, inside_left, rings_met: vec![false; outline.holes.len()], misplaced: None }
    }

    /// Notes an edge that goes down from `place`.
    pub(crate) fn note_descending(
        &mut self,
        edge: usize,
        inside_right: bool,
        place: Coord,
    ) -> Result<(), Error> {
        let ring = self.outline.vertices[edge].ring;
        let is_first = !std::mem::replace(&mut self.rings_met[ring], true);
        // The first edge met is a ring's leftmost at its top. An exterior has the inside to the
        // right of that edge, and a hole has not.
        if is_first && inside_right == self.outline.holes[ring] {
            self.misplaced.get_or_insert(place);
        }
        self.note(edge, inside_right == self.outline.descends(edge), place)
    }

    /// Notes a level edge that goes right from `place` to the vertex `end`.
    pub(crate) fn note_level(
        &mut self,
        edge: usize,
        end: usize,
        inside_below: bool,
        place: Coord,
    ) -> Result<(), Error> {
        // An edge has the number of the vertex that it starts from.
        let walked_leftward = end == edge;
        self.note(edge, inside_below == walked_leftward, place)
    }

    fn note(&mut self, edge: usize, inside_left: bool, place: Coord) -> Result<(), Error> {
        match self.inside_left[edge].replace(inside_left) {
            Some(before) if before != inside_left => Err(Error::Crossing { place }),
            _ => Ok(()),
        }
    }

    /// Checks a vertex whose two edges have been noted.
    pub(crate) fn check_vertex(&self, index: usize) -> Result<(), Error> {
        let vertex = &self.outline.vertices[index];
        let agree = self.inside_left[vertex.previous] == self.inside_left[index];
        if agree { Ok(()) } else { Err(Error::Crossing { place: vertex.place }) }
    }

    pub(crate) fn check_nesting(&self) -> Result<(), Error> {
        self.misplaced.map_or(Ok(()), |place| Err(Error::Nesting { place }))
    }
}
