//! Puts the passes of an open pocket in order, and finds a way onto those that are closed.

use geo::Vector2DOps;
use geo_types::Coord;
use nc_path::Role;
use pocket_path::{Cutter, Options, Pattern};
use spline_eqd::{Curve, CurveIndex, Path, Vector};

use super::offsets::{Offset, Offsets};
use crate::error::ErrorKind;
use crate::moves::{CLEARANCE, waste_side};
use crate::order::least;
use crate::regions::{closest_point, distance_to, edges, offset, tangent_arc};

/// The way onto a closed pass is sought at this many places round it.
const PLACES: usize = 48;

/// A lead is about this many times as long as the way across to its pass.
const LEAD_LENGTH: f64 = 1.5;

/// A path that starts where the cutter can go straight down.
pub(super) struct Pass {
    pub(super) path: Path,
    pub(super) role: Role,
}

impl Pass {
    pub(super) fn start(&self) -> Coord {
        self.path.point_at(0.0).unwrap_or_default()
    }
}

/// Orders the passes of one cutter.
pub(super) struct Linker<'a> {
    offsets: &'a Offsets<'a>,
    options: &'a Options,
    cutter: Cutter,
    allowance: f64,
    /// Paths on which the cutter meets no stock: those cut so far, and one round the stock's edge.
    clear: CurveIndex,
}

impl<'a> Linker<'a> {
    /// `earlier` passes have been cut to the full depth, by a cutter that is no smaller.
    pub(super) fn new(
        offsets: &'a Offsets,
        cutter: Cutter,
        allowance: f64,
        earlier: &[Pass],
        options: &'a Options,
    ) -> Result<Self, ErrorKind> {
        let radius = cutter.diameter() / 2.0;
        let round_stock = offset(&offsets.layer.stock, radius + CLEARANCE)?;
        let in_air = offset(&offsets.layer.room, -radius - allowance)?.difference(&round_stock);
        let earlier = earlier.iter().flat_map(|pass| pass.path.curves().iter().copied());
        let clear = CurveIndex::new(in_air.rings().flat_map(edges).chain(earlier), radius);
        Ok(Self { offsets, options, cutter, allowance, clear })
    }

    /// The paths of `offsets` as passes, one offset after another, and the nearest first in each.
    /// `None` if there is no way onto one of them.
    pub(super) fn link(mut self, offsets: Vec<Offset>, mut place: Coord) -> Option<Vec<Pass>> {
        let mut passes = Vec::new();
        for Offset { paths, role } in offsets {
            // As in a zigzag, a pass that leaves no wall is cut whichever way is nearer.
            let may_reverse = role == Role::Row && self.options.pattern() == Pattern::Auto;
            let (mut closed, mut open): (Vec<Path>, Vec<Path>) =
                paths.into_iter().partition(Path::is_closed);
            while let Some(path) = take_nearest(&mut open, place, may_reverse) {
                place = self.add(path, role, &mut passes);
            }
            while !closed.is_empty() {
                let led = |(index, path)| Some((index, self.led(path, place)?));
                let (index, path) = closed.iter().enumerate().find_map(led)?;
                closed.remove(index);
                place = self.add(path, role, &mut passes);
            }
        }
        Some(passes)
    }

    /// Adds `path` to `passes`, and gives its end.
    fn add(&mut self, path: Path, role: Role, passes: &mut Vec<Pass>) -> Coord {
        path.curves().iter().for_each(|&curve| self.clear.add(curve));
        let end = path.curves().last().map(Curve::end).unwrap_or_default();
        passes.push(Pass { path, role });
        end
    }

    /// A lap of the closed `path` with a lead from where the stock is gone, as near to `near` as
    /// can be, and a lead back there if one fits.
    fn led(&self, path: &Path, near: Coord) -> Option<Path> {
        let places = (0..PLACES).map(|i| path.length() * i as f64 / PLACES as f64);
        let mut places: Vec<(f64, Coord)> =
            places.filter_map(|along| Some((along, path.point_at(along)?))).collect();
        // Further off than this, the lead would be a slot.
        let reach = self.cutter.diameter().max(self.options.rougher().diameter()) + CLEARANCE;
        places.retain(|&(_, place)| distance_to(&self.clear, place) < reach);
        places.sort_by(|a, b| a.1.distance(near).total_cmp(&b.1.distance(near)));

        let on_tangent = |&(along, _): &(f64, Coord)| Some((along, self.lead(path, along, -1.0)?));
        let straight = |&(along, place): &(f64, Coord)| {
            let lead = Curve::line(place, closest_point(&self.clear, place)?);
            self.fits(&lead).then_some((along, lead))
        };
        let (along, lead_in) =
            places.iter().find_map(on_tangent).or_else(|| places.iter().find_map(straight))?;
        let lap = path.between(along, along + path.length());
        Some(
            [lead_in.reversed()]
                .into_iter()
                .chain(lap)
                .chain(self.lead(path, along, 1.0))
                .collect(),
        )
    }

    /// The arc from a length along `path` to where the stock is gone: forward if `sense` is 1, and
    /// backward if it is −1.
    fn lead(&self, path: &Path, along: f64, sense: f64) -> Option<Curve> {
        let (place, tangent) = (path.point_at(along)?, path.tangent_at(along)?);
        let across = distance_to(&self.clear, place);
        let length = (LEAD_LENGTH * across).max(self.cutter.diameter() / 4.0);
        let wanted = place
            + tangent * (sense * length)
            + tangent.left() * (waste_side(self.options) * across);
        let end =
            closest_point(&self.clear, wanted).filter(|end| end.distance(wanted) < length / 2.0)?;
        tangent_arc(place, tangent * sense, end).filter(|lead| self.fits(lead))
    }

    fn fits(&self, lead: &Curve) -> bool {
        self.offsets.clears_walls(lead, self.cutter.diameter() / 2.0, self.allowance)
    }
}

/// Takes the path that starts nearest to `place` out of `paths`.
fn take_nearest(paths: &mut Vec<Path>, place: Coord, may_reverse: bool) -> Option<Path> {
    let ways = (0..paths.len()).flat_map(|index| [(index, false), (index, may_reverse)]);
    let distance = |&(index, reverses): &(usize, bool)| {
        let along = if reverses { paths[index].length() } else { 0.0 };
        paths[index].point_at(along).map_or(0.0, |start| start.distance(place))
    };
    let (index, reverses) = least(ways, distance)?;
    let path = paths.remove(index);
    Some(if reverses { path.reversed() } else { path })
}
