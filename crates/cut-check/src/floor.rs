//! Stock left on a floor.
//!
//! What must be cut is all that the smallest cutter covers while it keeps clear of the walls by the
//! tolerance and by the stock that may stay on them. That reach is costly to find, so it is only
//! worked out around what the cutters did not pass over: on a sound path, the corners.

use geo_types::{Coord, Rect};

use crate::cut::Cut;
use crate::fault::{Fault, FaultKind};
use crate::geometry::{Cell, Index, Swath, Tiling, grown, longer_side, united};
use crate::history::History;
use crate::inside::Inside;
use crate::progress::Progress;
use crate::remnant::{self, Remnant};
use crate::sector::Sector;
use crate::tolerance::{NEGLIGIBLE_AREA, SAME_HEIGHT, Tolerance};
use crate::walls::Walls;

/// The side of a tile, in cutter radii. It bounds the number of swaths that are handled at once.
const TILE: f64 = 32.0;

/// Stock within a square of this many cutter radii shares one search for the cutter's reach.
const NEIGHBOURHOOD: f64 = 4.0;

/// An area that must be cut down to one height.
pub(crate) struct Floor<'a> {
    pub(crate) outline: &'a Walls<'a>,
    /// What the cutter must stay in. It is the outline itself, unless an edge of that is open.
    pub(crate) room: &'a Walls<'a>,
    pub(crate) z: f64,
    /// The smallest cutter's.
    pub(crate) radius: f64,
    /// The most stock that may stay on the walls.
    pub(crate) wall_stock: f64,
    pub(crate) tolerance: Tolerance,
}

/// What stands on a floor after all cuts, in small remnants that are not yet gathered.
#[derive(Default)]
pub(crate) struct Leftovers {
    /// All of it that lies so near a wall that it may be out of reach.
    pub(crate) near_walls: Vec<Remnant>,
    /// All of it that the cutter could have reached.
    pub(crate) missed: Vec<Remnant>,
    /// The area that the cutter could not have reached.
    pub(crate) unreachable_area: f64,
}

impl Leftovers {
    pub(crate) fn missed_area(&self) -> f64 {
        self.missed.iter().fold(0.0, |sum, remnant| sum + remnant.area)
    }

    fn joined(mut self, other: Self) -> Self {
        self.near_walls.extend(other.near_walls);
        self.missed.extend(other.missed);
        self.unreachable_area += other.unreachable_area;
        self
    }
}

impl Floor<'_> {
    pub(crate) fn leftovers(&self, history: &History<'_>, progress: &Progress<'_>) -> Leftovers {
        let (bounds, slack) = (self.outline.bounds(), self.tolerance.slack());
        let mut swaths = Vec::new();
        self.each_cut(history, grown(bounds, slack), |cut| swaths.push(cut.swath(slack)));
        let area = |rect: Rect| rect.width() * rect.height();
        let tiling = Tiling {
            size: TILE * self.radius,
            matters: &|swath: &Swath, tile| swath.curve.may_reach(tile, swath.radius),
            work: &|tile, swaths| {
                let leftovers = self.in_tile(tile, swaths);
                progress.advance(area(tile) / area(bounds));
                leftovers
            },
            join: Leftovers::joined,
        };
        tiling.run(bounds, &swaths.iter().collect::<Vec<_>>())
    }

    /// The faults that `missed` stock amounts to, largest first. Each names a move nearby.
    pub(crate) fn faults(&self, missed: &[Remnant], history: &History<'_>) -> Vec<Fault> {
        if missed.iter().map(|remnant| remnant.area).sum::<f64>() <= NEGLIGIBLE_AREA {
            return Vec::new();
        }
        let fault = |(Remnant { place, area, .. }, _)| {
            let (kind, z) = (FaultKind::Uncut, self.z);
            Fault { kind, place, z, size: area, move_index: None, operation: None }
        };
        let mut faults: Vec<Fault> = remnant::gathered(missed).into_iter().map(fault).collect();
        faults.sort_by(|a, b| b.size.total_cmp(&a.size));
        self.name_nearest_moves(&mut faults, history);
        faults
    }

    /// Gives each fault the move that passes nearest to it on this floor, if any gets down there.
    pub(crate) fn name_nearest_moves(&self, faults: &mut [Fault], history: &History<'_>) {
        if faults.is_empty() {
            return;
        }
        let mut cuts = Vec::new();
        self.each_cut(history, self.outline.bounds(), |cut| cuts.push((cut.curve, cut.move_index)));
        let index = Index::new(cuts.iter().map(|(curve, _)| curve.bounds()));
        for Fault { place, move_index, .. } in faults {
            let nearest = index.nearest(*place, |i| cuts[i].0.squared_distance_to_chord(*place));
            *move_index = nearest.map(|(i, _)| cuts[i].1 as usize);
        }
    }

    /// Whether a cutter has passed over `place` on this floor.
    pub(crate) fn is_cut_at(&self, place: Coord, history: &History<'_>) -> bool {
        let (precision, mut is_cut) = (self.tolerance.distance_precision(), false);
        self.each_cut(history, Rect::new(place, place), |cut| {
            is_cut |= cut.curve.distance(place, precision) < cut.cutter.radius;
        });
        is_cut
    }

    /// Stock this near to a wall may stay.
    pub(crate) fn fringe(&self) -> f64 {
        self.wall_stock + self.tolerance.slack()
    }

    /// Visits the cuts about `area` that get down to this floor with their full diameter.
    fn each_cut(&self, history: &History<'_>, area: Rect, mut visit: impl FnMut(&Cut<'_>)) {
        for track in history.within(area) {
            let z = self.z + SAME_HEIGHT - track.first().cutter.tip_length;
            track.below(z, usize::MAX, |_, cut| visit(cut));
        }
    }

    fn in_tile(&self, tile: Rect, swaths: &[&Swath]) -> Leftovers {
        let test = self.tolerance.coverage_test();
        let swaths: Vec<Swath> = swaths.iter().map(|&&swath| swath).collect();
        let (fringe, walls) = (self.fringe(), self.outline);
        let beside = |swath: &Swath| Sector::beside(swath, self.outline, test.precision);
        let sectors: Vec<Sector> = swaths.iter().filter_map(beside).collect();
        let (runs, sectors) = (walls.runs_around(tile, fringe).into(), sectors.iter().collect());
        let scope = Inside { walls, fringe, runs, sectors, wholly: false };
        let mut reach = ReachTest {
            floor: self,
            waiting: Vec::new(),
            bounds: tile,
            found: Leftovers::default(),
        };
        test.uncovered(&Cell::rectangle(tile), &swaths, &scope, |cell, scope| {
            let edges = scope.runs.iter().flat_map(|run| run.edges());
            let fringes = edges.map(|curve| Swath { curve, radius: fringe });
            let fringes: Vec<Swath> = fringes.filter(|swath| swath.may_touch(cell)).collect();
            self.outline.interior(cell, &fringes, test, |cell| reach.add(cell));
        });
        reach.settle();
        reach.found
    }

    /// Swaths that make up the cutter's reach within `area`.
    fn reach(&self, area: Rect) -> Vec<Swath> {
        // The cutter reaches into the area from up to a radius outside it.
        let around = grown(area, self.radius);
        let too_close = self.room.swaths(around, self.radius + self.fringe());
        let (test, mut swaths) = (self.tolerance.coverage_test(), Vec::new());
        self.room.interior(&Cell::rectangle(around), &too_close, test, |centres| {
            self.sweep_over(centres, &mut swaths);
        });
        swaths
    }

    /// Adds what the cutter covers while its centre is anywhere in `centres`.
    fn sweep_over(&self, centres: &Cell, swaths: &mut Vec<Swath>) {
        // A trip round the sides covers the middle too, once the cell is no larger than the cutter.
        if centres.radius > self.radius {
            centres.halves().iter().flatten().for_each(|half| self.sweep_over(half, swaths));
        } else {
            swaths.extend(centres.sides().map(|curve| Swath { curve, radius: self.radius }));
        }
    }

    /// Whether the cutter's centre can go everywhere in `cell`, which is on the floor.
    fn is_open(&self, cell: &Cell) -> bool {
        self.room.are_clear_of(cell.centre, cell.radius + self.radius + self.fringe())
    }
}

/// Divides stock into missed and out of reach. Cells arrive beside each other, so those of one
/// neighbourhood wait to share the work of finding the reach there.
struct ReachTest<'a> {
    floor: &'a Floor<'a>,
    waiting: Vec<Cell>,
    /// Of the waiting cells.
    bounds: Rect,
    found: Leftovers,
}

impl ReachTest<'_> {
    fn add(&mut self, cell: &Cell) {
        let neighbourhood = NEIGHBOURHOOD * self.floor.radius;
        // Far from every wall, all stock is within reach, and no search is needed.
        if self.floor.is_open(cell) {
            return Remnant::new(cell).add_to(&mut self.found.missed, self.floor.radius);
        }
        if 2.0 * cell.radius > neighbourhood {
            return cell.halves().iter().flatten().for_each(|half| self.add(half));
        }
        let bounds = cell.bounds();
        if longer_side(united(self.bounds, bounds)) > neighbourhood {
            self.settle();
        }
        self.bounds = if self.waiting.is_empty() { bounds } else { united(self.bounds, bounds) };
        self.waiting.push(cell.clone());
    }

    fn settle(&mut self) {
        if self.waiting.is_empty() {
            return;
        }
        let (reach, radius) = (self.floor.reach(self.bounds), self.floor.radius);
        for cell in self.waiting.drain(..) {
            let whole = Remnant::new(&cell);
            whole.add_to(&mut self.found.near_walls, radius);
            // The cell counts as out of reach, less whatever turns out to be within it.
            self.found.unreachable_area += whole.area;
            self.floor.tolerance.coverage_test().covered(&cell, &reach, |part| {
                let missed = Remnant::new(part);
                missed.add_to(&mut self.found.missed, radius);
                self.found.unreachable_area -= missed.area;
            });
        }
    }
}
