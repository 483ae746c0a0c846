//! The sweep, from top to bottom and along each level from left to right.
//!
//! The edges that are not level and meet the sweep line are *active*. Each place where there are
//! vertices is an *event*. There, the trapezoids that reach that place are closed, the active edges
//! through it are replaced by those that go on downward, and new trapezoids are opened between them.
//! Neighbouring active edges are tested for crossings, as by Shamos and Hoey.
//!
//! Part way along a level, the active edges to the left are thus those below it, and the active
//! edges to the right those above it. The top of an island closes one trapezoid and opens two:
//!
//! ```text
//!    |       closed        | <- active
//!    +-----------*---------+    * is the event, with a cut to each side
//!    |   open   / \  open  |
//!    |         /   \       |    the two new edges are active from here on
//! ```

use std::collections::BTreeMap;

use geo_types::Coord;

use crate::orientation::OrientationCheck;
use crate::outline::{Outline, sign};
use crate::sequence::{Sequence, Slot};
use crate::{Contact, Error, Trapezoid};

/// An edge that the sweep line meets.
struct ActiveEdge {
    edge: usize,
    /// The open trapezoid on its right, if that side is inside.
    cell: Option<usize>,
}

/// A trapezoid as its left and right edges, and its top and bottom levels.
struct Cell {
    edges: [usize; 2],
    levels: [usize; 2],
}

/// An event that has been handled, and what lies just to the right of it.
#[derive(Clone, Copy)]
struct Event {
    level: usize,
    active_edge: Slot,
    above: Option<usize>,
}

struct SweepLine<'a> {
    outline: &'a Outline,
    active: Sequence<ActiveEdge>,
    /// For each edge, its slot while it is active.
    slots: Vec<Slot>,
    orientation: OrientationCheck<'a>,
    /// The level edge along which the sweep is moving, and the vertex at its right end.
    level_edge: Option<(usize, usize)>,
    last: Option<Event>,
    /// The active edges that pass through the present place, and the edges that go down from it.
    arriving: Vec<Slot>,
    leaving: Vec<usize>,
    /// Vertices that lie within an edge, by that edge and their level.
    touches: BTreeMap<(usize, usize), Coord>,
    cells: Vec<Cell>,
    contacts: Vec<Contact>,
}

pub(crate) fn sweep(outline: &Outline) -> Result<(Vec<Trapezoid>, Vec<Contact>), Error> {
    let vertices = &outline.vertices;
    let mut sweep = SweepLine {
        outline,
        // The head stands for the far left, which is outside, and is no edge.
        active: Sequence::new(ActiveEdge { edge: usize::MAX, cell: None }),
        slots: vec![0; vertices.len()],
        orientation: OrientationCheck::new(outline),
        level_edge: None,
        last: None,
        arriving: Vec::new(),
        leaving: Vec::new(),
        touches: BTreeMap::new(),
        cells: Vec::with_capacity(vertices.len()),
        contacts: Vec::with_capacity(vertices.len()),
    };
    for together in outline.order.chunk_by(|&a, &b| vertices[a].place == vertices[b].place) {
        sweep.handle_event(together)?;
    }
    sweep.orientation.check_nesting()?;
    Ok((sweep.cells.iter().map(|cell| sweep.trapezoid(cell)).collect(), sweep.contacts))
}

impl SweepLine<'_> {
    /// Passes the vertices that are at one place.
    fn handle_event(&mut self, together: &[usize]) -> Result<(), Error> {
        let vertex = &self.outline.vertices[together[0]];
        let (place, level) = (vertex.place, vertex.level);
        let left = self.active_left_of(together[0]);
        // Close every trapezoid that reaches the event. `above` ends up as the rightmost of them.
        let mut above = self.cut_from_left(left, level)?;
        self.find_edges(together, left)?;
        for index in 0..self.arriving.len() {
            above = self.close(self.arriving[index], level);
        }
        let active_edge = self.replace_active(left, place, level)?;
        // Only the edges on the two sides of the event have new neighbours.
        self.check_right_of(left)?;
        if active_edge != left {
            self.check_right_of(active_edge)?;
        }
        let below = self.active[active_edge].cell;
        // To the right, the level is either an edge of the shape or a base that two trapezoids share.
        match self.level_edge {
            Some((edge, end)) => self.orientation.note_level(edge, end, below.is_some(), place)?,
            None => self.connect(above, below),
        }
        self.last = Some(Event { level, active_edge, above });
        together.iter().try_for_each(|&vertex| self.orientation.check_vertex(vertex))
    }

    /// The nearest active edge strictly left of a vertex.
    fn active_left_of(&self, index: usize) -> Slot {
        let (outline, vertex) = (self.outline, &self.outline.vertices[index]);
        let is_left = |active_edge: &ActiveEdge| outline.side(active_edge.edge, vertex.place) > 0.0;
        let from_above = |&edge: &usize| outline.ends(edge).0.level < vertex.level;
        let Some(edge) = [vertex.previous, index].into_iter().find(from_above) else {
            return self.active.last_where(is_left);
        };
        // An edge that arrives here is active already, so the search can start from its slot.
        let head = Sequence::<ActiveEdge>::HEAD;
        std::iter::successors(self.active.previous(self.slots[edge]), |&s| self.active.previous(s))
            .find(|&slot| slot != head && is_left(&self.active[slot]))
            .unwrap_or(head)
    }

    /// Makes the cut that comes from the edge `left`, unless the last event has made it. Returns the
    /// trapezoid above that cut.
    fn cut_from_left(&mut self, left: Slot, level: usize) -> Result<Option<usize>, Error> {
        if let Some(last) = self.last.filter(|last| last.level == level) {
            if last.active_edge == left {
                return Ok(last.above);
            }
            // An active edge between two events on one level edge passes through that edge.
            if let (Some(_), Some(between)) = (self.level_edge, self.active.next(last.active_edge))
            {
                let place = self.outline.point_at(self.active[between].edge, level);
                return Err(Error::Crossing { place });
            }
        }
        let above = self.close(left, level);
        if above.is_some() {
            self.active[left].cell = Some(self.open(self.active[left].edge, level));
            self.connect(above, self.active[left].cell);
        }
        Ok(above)
    }

    /// Finds the arriving edges, the leaving edges from left to right, and the level edge.
    fn find_edges(&mut self, together: &[usize], left: Slot) -> Result<(), Error> {
        let outline = self.outline;
        let (place, level) =
            (outline.vertices[together[0]].place, outline.vertices[together[0]].level);
        let crossing = Err(Error::Crossing { place });

        let rightward =
            std::iter::successors(self.active.next(left), |&slot| self.active.next(slot));
        self.arriving.clear();
        self.arriving
            .extend(rightward.take_while(|&s| outline.side(self.active[s].edge, place) == 0.0));
        // An edge that goes on below is only touched here, by another ring's vertex.
        let edges = self.arriving.iter().map(|&slot| self.active[slot].edge);
        self.leaving.clear();
        self.leaving.extend(edges.filter(|&edge| outline.ends(edge).1.level > level));
        self.touches.extend(self.leaving.iter().map(|&edge| ((edge, level), place)));
        self.level_edge.take_if(|(_, end)| outline.vertices[*end].place == place);
        // Two edges that both pass through one place cross there.
        if self.leaving.len() + usize::from(self.level_edge.is_some()) > 1 {
            return crossing;
        }

        // Each vertex adds those of its two edges that go down, or level to the right.
        for &index in together {
            let vertex = &outline.vertices[index];
            for (edge, end) in [(vertex.previous, vertex.previous), (index, vertex.next)] {
                let far = &outline.vertices[end];
                if far.level > level {
                    self.leaving.push(edge);
                } else if far.level == level
                    && outline.frame.run(place, far.place) > 0.0
                    && self.level_edge.replace((edge, end)).is_some()
                {
                    return crossing;
                }
            }
        }
        let order = |&a: &usize, &b: &usize| sign(outline.side(b, outline.ends(a).1.place));
        self.leaving.sort_unstable_by(order);
        // Two edges that leave in the same direction overlap.
        if self.leaving.windows(2).any(|pair| order(&pair[0], &pair[1]).is_eq()) {
            return crossing;
        }
        Ok(())
    }

    /// Puts the leaving edges in place of the arriving active. Returns the last wall not right of them.
    fn replace_active(&mut self, left: Slot, place: Coord, level: usize) -> Result<Slot, Error> {
        let mut last = left;
        for index in 0..self.leaving.len() {
            // Inside and outside alternate from one active edge to the next.
            let (edge, inside) = (self.leaving[index], self.active[last].cell.is_none());
            self.orientation.note_descending(edge, inside, place)?;
            let active_edge = ActiveEdge { edge, cell: inside.then(|| self.open(edge, level)) };
            last = if let Some(&slot) = self.arriving.get(index) {
                self.active[slot] = active_edge;
                slot
            } else {
                self.active.insert_after(last, active_edge)
            };
            self.slots[edge] = last;
        }
        for &spare in self.arriving.iter().skip(self.leaving.len()) {
            self.active.remove(spare);
        }
        Ok(last)
    }

    fn check_right_of(&self, left: Slot) -> Result<(), Error> {
        let right = self.active.next(left).filter(|_| left != Sequence::<ActiveEdge>::HEAD);
        right
            .and_then(|right| {
                self.outline.crossing(self.active[left].edge, self.active[right].edge)
            })
            .map_or(Ok(()), |place| Err(Error::Crossing { place }))
    }

    fn open(&mut self, left: usize, level: usize) -> usize {
        self.cells.push(Cell { edges: [left; 2], levels: [level; 2] });
        self.cells.len() - 1
    }

    /// Ends the trapezoid right of `active_edge`, if there is one, and returns it.
    fn close(&mut self, active_edge: Slot, level: usize) -> Option<usize> {
        let (index, right) = (self.active[active_edge].cell?, self.active.next(active_edge)?);
        self.cells[index].edges[1] = self.active[right].edge;
        self.cells[index].levels[1] = level;
        Some(index)
    }

    fn connect(&mut self, above: Option<usize>, below: Option<usize>) {
        self.contacts.extend(above.zip(below).map(|(upper, lower)| Contact::new(upper, lower)));
    }

    fn trapezoid(&self, cell: &Cell) -> Trapezoid {
        let ([left, right], [top, bottom]) = (cell.edges, cell.levels);
        // Where a vertex lies on a side, that vertex is the exact corner.
        let corner = |(edge, level)| {
            let touch = self.touches.get(&(edge, level)).copied();
            touch.unwrap_or_else(|| self.outline.point_at(edge, level))
        };
        let corners = [(left, top), (left, bottom), (right, bottom), (right, top)].map(corner);
        Trapezoid::new(corners, cell.levels.map(|level| self.outline.levels[level].height))
    }
}
