//! Divides a convex cell of the plane into what lies under a set of swaths and what does not.
//!
//! A cell that one swath holds is covered, and one that none touches is uncovered. Any other is trimmed
//! along a tangent of a swath, if all that falls away lies under that swath. So a straight edge is
//! followed exactly and at once, and no sliver is too thin to be found. At a curved edge, what
//! surely lies under the swath is shaved off, and the rest is halved unless it is out of scope. That
//! needs cells about as long as the square root of the edge's radius times the precision, or times
//! the edge's distance from the scope.

use geo_types::Coord;

use super::cell::Cell;
use super::scope::{Everywhere, Scope};
use super::swath::{Separation, Swath};

// The shares of the precision. A trimmed part may use most of it, and the rest is kept for rounding.
/// A cell with a smaller radius is not divided, and an arc with a smaller sagitta is not halved.
const FINEST: f64 = 0.25;
/// A cell's centre this near to a swath's chord gives no direction in which to trim the cell.
const ON_CHORD: f64 = 0.125;
/// How far a trimmed part may stick out of its swath.
const TRIM_SLACK: f64 = 0.9;

/// No uncovered cell enters a swath, and no covered cell leaves the swaths by more than `precision`.
#[derive(Clone, Copy)]
pub(crate) struct CoverageTest {
    pub(crate) precision: f64,
}

enum Class<'a, S> {
    Covered(&'a Cell),
    Uncovered(&'a Cell, &'a S),
}

impl CoverageTest {
    /// Visits the parts of `cell` that no swath covers, with what is left of `scope` in each.
    pub(crate) fn uncovered<S: Scope>(
        self,
        cell: &Cell,
        swaths: &[Swath],
        scope: &S,
        mut visit: impl FnMut(&Cell, &S),
    ) {
        let visit = |class: Class<'_, S>| {
            if let Class::Uncovered(cell, scope) = class {
                visit(cell, scope);
            }
        };
        Classifier {
            precision: self.precision,
            stack: swaths.to_vec(),
            wants_covered: false,
            visit,
        }
        .classify(cell, 0, scope);
    }

    /// Visits the parts of `cell` that some swath covers.
    pub(crate) fn covered(self, cell: &Cell, swaths: &[Swath], mut visit: impl FnMut(&Cell)) {
        let visit = |class: Class<'_, Everywhere>| {
            if let Class::Covered(cell) = class {
                visit(cell);
            }
        };
        let mut classifier = Classifier {
            precision: self.precision,
            stack: swaths.to_vec(),
            wants_covered: true,
            visit,
        };
        classifier.classify(cell, 0, &Everywhere);
    }
}

struct Classifier<V> {
    precision: f64,
    /// The swaths that may touch each cell, from the first and largest to the present one.
    stack: Vec<Swath>,
    /// Whether the covered parts are of interest. If not, those that are trimmed off are never made.
    wants_covered: bool,
    visit: V,
}

/// The swath that lies deepest over a cell's centre.
#[derive(Clone, Copy)]
struct Deepest {
    /// Its place on the stack.
    place: usize,
    depth: f64,
    separation: Separation,
}

impl<V> Classifier<V> {
    /// Classifies `cell` by the swaths on the stack from `first` on, and leaves the stack as it was.
    fn classify<S: Scope>(&mut self, cell: &Cell, first: usize, scope: &S)
    where
        V: FnMut(Class<'_, S>),
    {
        let (end, mut deepest) = (self.stack.len(), None);
        let is_held = (first..end).any(|i| self.holds_or_notes(self.stack[i], cell, &mut deepest));
        match deepest {
            _ if is_held => (self.visit)(Class::Covered(cell)),
            // So small a cell touches a swath, and is therefore within the precision of it.
            Some(_) if cell.radius < FINEST * self.precision => (self.visit)(Class::Covered(cell)),
            Some(deepest) => self.divide(cell, end, deepest, scope),
            None => {
                if let Some(scope) = scope.narrow(cell) {
                    (self.visit)(Class::Uncovered(cell, &scope));
                }
            }
        }
        self.stack.truncate(end);
    }

    /// Whether `swath` holds `cell`. If it only touches, it goes on the stack: an arc in stretches
    /// no longer than the cell is wide.
    fn holds_or_notes(&mut self, swath: Swath, cell: &Cell, best: &mut Option<Deepest>) -> bool {
        let Some(separation) = swath.separation(cell) else { return false };
        let depth = swath.radius - separation.distance;
        if depth > -self.precision && swath.holds(cell, self.precision) {
            return true;
        }
        if let Some(halves) = swath.halves_for(cell, FINEST * self.precision) {
            return halves.into_iter().any(|half| self.holds_or_notes(half, cell, best));
        }
        if best.is_none_or(|best| depth > best.depth) {
            *best = Some(Deepest { place: self.stack.len(), depth, separation });
        }
        self.stack.push(swath);
        false
    }

    fn divide<S: Scope>(&mut self, cell: &Cell, first: usize, deepest: Deepest, scope: &S)
    where
        V: FnMut(Class<'_, S>),
    {
        let swath = self.stack[deepest.place];
        let Some(Trim { point, outward, is_clear }) = self.trim(cell, &swath, deepest.separation)
        else {
            return self.halve(cell, first, scope);
        };
        if self.wants_covered {
            cell.behind(point, outward).inspect(|under| (self.visit)(Class::Covered(under)));
        }
        let Some(rest) = cell.behind(point, -outward) else { return };
        // At a curved edge some of the rest may still lie under the swath, and smaller cells fit it
        // better.
        if !is_clear {
            return self.halve(&rest, first, scope);
        }
        // The rest lies beyond a tangent of this swath, which therefore need not be tried again.
        self.stack.swap_remove(deepest.place);
        self.classify(&rest, first, scope);
    }

    fn halve<S: Scope>(&mut self, cell: &Cell, first: usize, scope: &S)
    where
        V: FnMut(Class<'_, S>),
    {
        let Some(scope) = scope.narrow(cell) else { return };
        cell.halves().iter().flatten().for_each(|half| self.classify(half, first, &scope));
    }

    /// Finds a part of `cell` that lies under `swath`, behind a line square to the separation.
    fn trim(&self, cell: &Cell, swath: &Swath, separation: Separation) -> Option<Trim> {
        if separation.distance < ON_CHORD * self.precision {
            return None;
        }
        let (closest, outward) = (separation.closest, separation.away / separation.distance);
        // Nothing of the swath lies farther than this from its chord.
        let edge = swath.radius + swath.curve.sagitta;
        let at = |depth: f64| {
            let (point, mut is_held) = (closest + outward * depth, true);
            cell.clip(point, outward, |corner| {
                is_held &= swath.holds_point(corner, self.precision)
            });
            is_held.then_some(Trim { point, outward, is_clear: depth >= edge })
        };
        match swath.depth_across(cell, closest, outward, TRIM_SLACK * self.precision) {
            Some(depth) => at(depth.min(edge)),
            None => (2.0 * swath.curve.sagitta <= self.precision).then(|| at(edge)).flatten(),
        }
    }
}

/// A line behind which all of a cell lies under a swath.
struct Trim {
    point: Coord,
    outward: Coord,
    /// Whether the rest of the cell is clear of the swath.
    is_clear: bool,
}
