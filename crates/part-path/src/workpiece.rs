//! The stock as the operations so far have left it.

use geo::Intersects;
use geo_types::{Coord, Rect};
use spline_eqd::Region;

use crate::error::ErrorKind;
use crate::pieces::{CHIP, Hold, Piece, pieces, together};
use crate::regions::{holds, is_film, offset, point_in, rectangle, union_of, window};
use crate::stock::{SAME_DEPTH, Stock};
use crate::tabs::Tab;
use crate::warning::Warning;

/// An area that is known to be clear down to some depth.
struct Floor {
    region: Region,
    bounds: Rect,
    /// Infinite if it is cut through.
    depth: f64,
}

/// The stock, and what has been cut from it.
///
/// Only pockets, facing and bores leave floors for later operations to start from. Kerfs and
/// drilled holes are too narrow to be of use, and counting them as stock is always safe.
pub(crate) struct Workpiece<'a> {
    pub(crate) stock: &'a Stock,
    /// Where the last operation ended.
    pub(crate) place: Coord,
    pub(crate) tabs: Vec<Tab>,
    floors: Vec<Floor>,
    narrow_cuts: Vec<Floor>,
    /// Everything that has been cut through, kerfs included.
    openings: Region,
    /// The pieces that have been warned of as loose.
    detached: Region,
    /// Those of them that no clamp at the stock's edge could be holding.
    loose: Region,
}

impl<'a> Workpiece<'a> {
    pub(crate) fn new(stock: &'a Stock) -> Self {
        Self {
            stock,
            place: stock.outline().and_then(Region::bounds).map_or(Coord::zero(), Rect::min),
            tabs: Vec::new(),
            floors: Vec::new(),
            narrow_cuts: Vec::new(),
            openings: Region::default(),
            detached: Region::default(),
            loose: Region::default(),
        }
    }

    /// Notes that `region` is now clear down to `depth`, and warns of what that sets loose.
    pub(crate) fn clear(&mut self, region: &Region, depth: f64) -> Result<Vec<Warning>, ErrorKind> {
        let is_through = self.stock.is_cut_through_at(depth);
        let depth = if is_through { f64::INFINITY } else { depth };
        let floor = |region: Region| Floor { bounds: window(&region, 0.0), region, depth };
        self.floors.extend(region.split().map(floor));
        if is_through { self.cut_through(region) } else { Ok(Vec::new()) }
    }

    /// The depths of the floors within `window`, from the highest down.
    pub(crate) fn floor_depths(&self, window: Rect) -> Vec<f64> {
        let mut depths: Vec<f64> = self.floors_in(window).map(|floor| floor.depth).collect();
        depths.sort_by(f64::total_cmp);
        depths.dedup_by(|a, b| a == b || (*a - *b).abs() < SAME_DEPTH);
        depths
    }

    /// The part of `window` that has no stock above `depth`.
    pub(crate) fn air(&self, window: Rect, depth: f64) -> Result<Region, ErrorKind> {
        let frame = rectangle(window)?;
        let floors = self.floors_in(window).filter(|floor| floor.depth >= depth - SAME_DEPTH);
        let cleared: Vec<Region> = floors.map(|floor| floor.region.clone()).collect();
        let beyond = self.stock.outline().map(|outline| frame.difference(outline));
        Ok(union_of(&cleared).intersection(&frame).union(&beyond.unwrap_or_default()))
    }

    /// The depth of the highest stock in `footprint`, which is infinite if there is none.
    pub(crate) fn top_of(&self, footprint: &Region) -> Result<f64, ErrorKind> {
        let window = window(footprint, 1.0);
        let mut top = 0.0;
        for depth in self.floor_depths(window).into_iter().chain([f64::INFINITY]) {
            if !is_film(&footprint.difference(&self.air(window, depth)?))? {
                break;
            }
            top = depth;
        }
        Ok(top)
    }

    /// A test of whether there is stock at a place in `window`, from `depth` to the underside.
    pub(crate) fn solid_below(&self, depth: f64, window: Rect) -> impl Fn(Coord) -> bool {
        let gaps = self.floors.iter().chain(&self.narrow_cuts);
        let gaps: Vec<&Floor> = gaps
            .filter(|gap| gap.depth > depth + SAME_DEPTH && gap.bounds.intersects(&window))
            .collect();
        move |place| {
            !gaps.iter().any(|gap| gap.bounds.intersects(&place) && holds(&gap.region, place))
                && self.stock.outline().is_none_or(|outline| holds(outline, place))
        }
    }

    /// Notes a drilled hole or a kerf, so that no tab is placed on it.
    pub(crate) fn note_narrow_cut(&mut self, region: Region, depth: f64) {
        self.narrow_cuts.push(Floor { bounds: window(&region, 0.0), region, depth });
    }

    /// Refuses a cut whose `footprint` reaches into a loose piece.
    pub(crate) fn check_is_held(&self, footprint: &Region) -> Result<(), ErrorKind> {
        if self.loose.is_empty() {
            return Ok(());
        }
        let cut = offset(&footprint.intersection(&self.loose), -CHIP)?;
        point_in(&cut).map_or(Ok(()), |place| Err(ErrorKind::LoosePiece { place }))
    }

    /// Notes that `opening` is cut through, and warns of each piece that this sets loose.
    pub(crate) fn cut_through(&mut self, opening: &Region) -> Result<Vec<Warning>, ErrorKind> {
        let pieces = self.pieces_after(opening)?;
        let is_new =
            |piece: &&Piece| piece.hold != Hold::Clamped && !holds(&self.detached, piece.place);
        let warning =
            |piece: &Piece| Warning::LoosePiece { place: piece.place, area: piece.region.area() };
        let warnings = pieces.iter().filter(is_new).map(warning).collect();
        self.openings = self.openings.union(opening);
        self.detached = together(&pieces, |hold| hold != Hold::Clamped);
        self.loose = together(&pieces, |hold| hold == Hold::Loose);
        Ok(warnings)
    }

    /// The pieces that cutting `opening` through would set loose, and the stock that would hold.
    pub(crate) fn freed_by(&self, opening: &Region) -> Result<(Vec<Region>, Region), ErrorKind> {
        let pieces = self.pieces_after(opening)?;
        let held = together(&pieces, |hold| hold != Hold::Loose);
        let is_new = |piece: &Piece| piece.hold == Hold::Loose && !holds(&self.loose, piece.place);
        Ok((pieces.into_iter().filter(is_new).map(|piece| piece.region).collect(), held))
    }

    fn pieces_after(&self, opening: &Region) -> Result<Vec<Piece>, ErrorKind> {
        pieces(self.stock.outline(), &self.openings.union(opening), &self.tabs)
    }

    fn floors_in(&self, window: Rect) -> impl Iterator<Item = &Floor> {
        self.floors.iter().filter(move |floor| floor.bounds.intersects(&window))
    }
}
