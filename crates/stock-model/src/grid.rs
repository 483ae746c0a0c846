//! Finds the cuts that matter at a place.

use std::f64::consts::FRAC_1_SQRT_2;

use foldhash::HashMap;
use geo_types::Coord;
use smallvec::SmallVec;

use crate::sweep::Sweep;

/// Smaller cells have shorter lists, but each cut has more of them to update.
const CELLS_PER_RADIUS: f64 = 5.0;
/// The side of a tile, in cells. Tiles are made when first cut, so the stock needs no bounds.
const TILE: i64 = 16;
/// What a cell says holds this many cell widths from its centre: to its corners, and half a width
/// more. So samples one width apart along a curve speak for the whole curve.
const CELL_REACH: f64 = FRAC_1_SQRT_2 + 0.5;
/// A cut is filed in parts of at most this many radii, whose boxes hold little else.
const LONGEST_PART: f64 = 4.0;

/// The numbers of the cuts whose edges pass near a cell, or `None` once one cut covers all of it.
type Cell = Option<SmallVec<[u32; 4]>>;

/// A square of cells, row by row. They are dropped when the last of them is cleared.
struct Tile {
    cells: Vec<Cell>,
    uncleared: i64,
}

/// The cuts so far, filed by square cells.
pub(crate) struct Grid {
    width: f64,
    sweeps: Vec<Sweep>,
    tiles: HashMap<[i64; 2], Tile>,
}

impl Grid {
    pub(crate) fn new(cutter_radius: f64) -> Self {
        let width = cutter_radius / CELLS_PER_RADIUS;
        Self { width, sweeps: Vec::new(), tiles: HashMap::default() }
    }

    /// The width of a cell.
    pub(crate) fn width(&self) -> f64 {
        self.width
    }

    pub(crate) fn sweep(&self, id: u32) -> &Sweep {
        &self.sweeps[id as usize]
    }

    /// The numbers of the cuts that can have removed anything within half a width of `place`.
    /// `None` if all of that is cleared.
    pub(crate) fn cuts_near(&self, place: Coord) -> Option<&[u32]> {
        self.cuts_in(cell_at(self.width, place))
    }

    pub(crate) fn cuts_in(&self, cell: [i64; 2]) -> Option<&[u32]> {
        let (tile, index) = address(cell);
        match self.tiles.get(&tile) {
            Some(tile) => tile.cells.get(index)?.as_deref(),
            None => Some(&[]),
        }
    }

    /// Each cell that `sweep` enters, with its centre. A few more come too, and some come twice.
    pub(crate) fn cells_under(&self, sweep: Sweep) -> impl Iterator<Item = ([i64; 2], Coord)> {
        cells_near(self.width, sweep, FRAC_1_SQRT_2 * self.width)
            .map(|(at, centre, _)| (at, centre))
    }

    pub(crate) fn add(&mut self, sweep: Sweep) {
        let (id, reach) = (self.sweeps.len() as u32, CELL_REACH * self.width);
        self.sweeps.push(sweep);
        for (cell, _, gap) in cells_near(self.width, sweep, reach) {
            let (tile, index) = address(cell);
            let tile = self.tiles.entry(tile).or_insert_with(|| Tile {
                cells: vec![Some(SmallVec::new()); (TILE * TILE) as usize],
                uncleared: TILE * TILE,
            });
            let Some(Some(cuts)) = tile.cells.get_mut(index) else { continue };
            if gap < -reach {
                tile.cells[index] = None;
                tile.uncleared -= 1;
                if tile.uncleared == 0 {
                    tile.cells = Vec::new();
                }
            } else if cuts.iter().all(|&other| self.sweeps[other as usize] != sweep) {
                // The turns of a helix are one cut many times over, and are listed once.
                cuts.push(id);
            }
        }
    }
}

/// The cells whose centres are within `reach` of `sweep`, with those centres and their gaps to it.
fn cells_near(
    width: f64,
    sweep: Sweep,
    reach: f64,
) -> impl Iterator<Item = ([i64; 2], Coord, f64)> {
    let parts = sweep.curve.parts(LONGEST_PART * sweep.radius.max(CELLS_PER_RADIUS * width));
    let cells = parts.flat_map(move |part| {
        let bounds = part.bounds(sweep.radius + reach - width / 2.0);
        let ([left, bottom], [right, top]) =
            (cell_at(width, bounds.min()), cell_at(width, bounds.max()));
        (bottom..=top).flat_map(move |y| (left..=right).map(move |x| [x, y]))
    });
    cells.filter_map(move |[x, y]| {
        let centre = Coord { x: x as f64 + 0.5, y: y as f64 + 0.5 } * width;
        let gap = sweep.gap(centre);
        (gap <= reach).then_some(([x, y], centre, gap))
    })
}

fn cell_at(width: f64, place: Coord) -> [i64; 2] {
    [(place.x / width).floor() as i64, (place.y / width).floor() as i64]
}

/// The tile of a cell, and its place in that tile.
fn address([x, y]: [i64; 2]) -> ([i64; 2], usize) {
    let index = y.rem_euclid(TILE) * TILE + x.rem_euclid(TILE);
    ([x.div_euclid(TILE), y.div_euclid(TILE)], index as usize)
}
