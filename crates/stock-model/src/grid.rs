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
        let (tile, index) = address(cell_at(self.width, place));
        match self.tiles.get(&tile) {
            Some(tile) => tile.cells.get(index)?.as_deref(),
            None => Some(&[]),
        }
    }

    /// Calls `visit` with the centre and the cuts of each uncleared cell that `sweep` enters, until it
    /// gives something. A few more cells come too, and some come twice.
    pub(crate) fn find_under<'a, T>(
        &'a self,
        sweep: Sweep,
        mut visit: impl FnMut(Coord, &'a [u32]) -> Option<T>,
    ) -> Option<T> {
        let reach = FRAC_1_SQRT_2 * self.width;
        blocks(self.width, sweep, reach).find_map(|block| {
            let tile = self.tiles.get(&block.tile);
            if tile.is_some_and(|tile| tile.uncleared == 0) {
                return None;
            }
            block.cells(self.width).find_map(|(index, centre)| {
                let cuts = tile.map_or(Some(&[][..]), |tile| tile.cells[index].as_deref())?;
                if sweep.gap(centre) <= reach { visit(centre, cuts) } else { None }
            })
        })
    }

    pub(crate) fn add(&mut self, sweep: Sweep) {
        let (id, reach) = (self.sweeps.len() as u32, CELL_REACH * self.width);
        self.sweeps.push(sweep);
        for block in blocks(self.width, sweep, reach) {
            let tile = self.tiles.entry(block.tile).or_insert_with(|| Tile {
                cells: vec![Some(SmallVec::new()); (TILE * TILE) as usize],
                uncleared: TILE * TILE,
            });
            for (index, centre) in block.cells(self.width) {
                let Some(Some(cuts)) = tile.cells.get_mut(index) else { continue };
                let gap = sweep.gap(centre);
                if gap < -reach {
                    tile.cells[index] = None;
                    tile.uncleared -= 1;
                } else if gap <= reach {
                    // The turns of a helix are one cut many times over, and are listed once.
                    cuts.retain(|earlier| self.sweeps[*earlier as usize] != sweep);
                    cuts.push(id);
                }
            }
            if tile.uncleared == 0 {
                tile.cells = Vec::new();
            }
        }
    }
}

/// A rectangle of cells within one tile, by its first and its last cell.
struct Block {
    tile: [i64; 2],
    corners: [[i64; 2]; 2],
}

impl Block {
    /// Each cell's place in the tile, and its centre.
    fn cells(&self, width: f64) -> impl Iterator<Item = (usize, Coord)> {
        let [[left, bottom], [right, top]] = self.corners;
        let cells = (bottom..top + 1).flat_map(move |y| (left..right + 1).map(move |x| [x, y]));
        cells.map(move |[x, y]| {
            (address([x, y]).1, Coord { x: x as f64 + 0.5, y: y as f64 + 0.5 } * width)
        })
    }
}

/// Blocks that hold every cell whose centre is within `reach` of `sweep`.
fn blocks(width: f64, sweep: Sweep, reach: f64) -> impl Iterator<Item = Block> {
    let parts = sweep.curve.parts(LONGEST_PART * sweep.radius.max(CELLS_PER_RADIUS * width));
    parts.flat_map(move |part| {
        let bounds = part.bounds(sweep.radius + reach - width / 2.0);
        let (low, high) = (cell_at(width, bounds.min()), cell_at(width, bounds.max()));
        let ([left, bottom], [right, top]) = (address(low).0, address(high).0);
        let tiles = (bottom..=top).flat_map(move |y| (left..=right).map(move |x| [x, y]));
        tiles.map(move |tile| {
            let first = [0, 1].map(|axis| low[axis].max(tile[axis] * TILE));
            let last = [0, 1].map(|axis| high[axis].min(tile[axis] * TILE + TILE - 1));
            Block { tile, corners: [first, last] }
        })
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
