//! The passes of an open pocket: the offsets of its walls, as far as they cut stock.

use cutter_space::Tolerance;
use geo_types::Coord;
use nc_path::Role;
use pocket_path::{Cutter, Options};
use spline_eqd::{Curve, CurveIndex, Path, Region};

use crate::error::{ErrorKind, within_move_limit};
use crate::moves::{CLEARANCE, waste_side};
use crate::pocket::layers::Layer;
use crate::regions::{FILM, edges, holds, is_film, offset, rectangle, wall_loops};

/// Passes that shape no wall may stray by this share of the cutter's radius.
const INNER_TOLERANCE: f64 = 0.005;

/// Passes this share of the cutter's radius apart leave nothing between them, whatever their shape.
const SAFE_SPACING: f64 = 0.97;

/// A curve is tested against the walls at steps of this share of the cutter's radius. Between two
/// tests it can come nearer to a corner by a 5000th of the radius.
const WALL_STEP: f64 = 0.04;

/// The paths at one distance from the walls. They run in the chosen direction of cutting.
pub(super) struct Offset {
    pub(super) paths: Vec<Path>,
    pub(super) role: Role,
}

/// One layer of an open pocket, ready for questions of distance.
pub(super) struct Offsets<'a> {
    pub(super) layer: &'a Layer,
    options: &'a Options,
    /// What must not be cut.
    solid: Region,
    walls: CurveIndex,
    stock_edges: CurveIndex,
}

impl<'a> Offsets<'a> {
    /// `None` if there is no wall to follow.
    pub(super) fn new(layer: &'a Layer, options: &'a Options) -> Result<Option<Self>, ErrorKind> {
        // The frame is drawn in a little, or rounding would leave a film of wall round the air.
        let solid = offset(&rectangle(layer.window)?, -FILM)?.difference(&layer.room);
        let index = |region: &Region| {
            CurveIndex::new(region.rings().flat_map(edges), options.rougher().diameter())
        };
        let (walls, stock_edges) = (index(&solid), index(&layer.stock));
        Ok((!solid.is_empty()).then_some(Self { layer, options, solid, walls, stock_edges }))
    }

    /// The offsets that clear the layer and leave `allowance`, from the farthest to the walls' own.
    pub(super) fn clearing(
        &self,
        cutter: Cutter,
        allowance: f64,
    ) -> Result<Vec<Offset>, ErrorKind> {
        let window = self.layer.window;
        within_move_limit(window.width() * window.height() / cutter.stepover().powi(2))?;
        let (mut offsets, covers) = self.rows(cutter, allowance, cutter.stepover())?;
        if !covers {
            let spacing = cutter.stepover().min(SAFE_SPACING * cutter.diameter() / 2.0);
            (offsets, _) = self.rows(cutter, allowance, spacing)?;
        }
        offsets.reverse();
        offsets.push(self.walls(cutter, allowance, Role::Wall)?);
        Ok(offsets)
    }

    /// The paths along the walls.
    pub(super) fn walls(
        &self,
        cutter: Cutter,
        allowance: f64,
        role: Role,
    ) -> Result<Offset, ErrorKind> {
        let (radius, mut paths) = (cutter.diameter() / 2.0, Vec::new());
        for path in wall_loops(&self.layer.room, radius + allowance, self.options.tolerance())? {
            let parts = self.cutting_parts(&path, radius).into_iter();
            paths.extend(parts.map(|part| self.with_straight_ends(part, radius, allowance)));
        }
        Ok(Offset { paths, role })
    }

    /// Whether a cutter can follow `curve` and leave `allowance` on the walls.
    pub(super) fn clears_walls(&self, curve: &Curve, radius: f64, allowance: f64) -> bool {
        let clearance = radius + allowance - Tolerance::new(self.options.tolerance()).planned();
        samples(curve, WALL_STEP * radius)
            .all(|place| !self.walls.covers(place, clearance, |_| true))
    }

    /// Whether all of `curve` is clear of the walls, and of the stock as it was before any pass.
    pub(super) fn is_in_air(&self, curve: &Curve, radius: f64, allowance: f64) -> bool {
        let gap = CLEARANCE / 2.0;
        !holds(&self.layer.stock, curve.start())
            && samples(curve, gap)
                .all(|place| !self.stock_edges.covers(place, radius + gap, |_| true))
            && self.clears_walls(curve, radius, allowance)
    }

    /// The offsets beyond the walls' own, from the nearest, and whether they leave nothing uncut.
    fn rows(
        &self,
        cutter: Cutter,
        allowance: f64,
        spacing: f64,
    ) -> Result<(Vec<Offset>, bool), ErrorKind> {
        let (radius, stock) = (cutter.diameter() / 2.0, &self.layer.stock);
        let tolerance = INNER_TOLERANCE * radius;
        let within = |distance: f64| {
            self.solid.offset(distance, tolerance / 4.0).map_err(ErrorKind::internal)
        };
        let (mut offsets, mut covers, mut distance) = (Vec::new(), true, radius + allowance);
        let reach = radius - 2.0 * tolerance;
        loop {
            let next = within(distance + spacing)?;
            // Each pass clears a band to either side. The bands of two passes must meet.
            let between = next.offset(-reach, tolerance / 4.0).map_err(ErrorKind::internal)?;
            covers &= is_film(&between.intersection(stock).difference(&within(distance + reach)?))?
                || spacing < reach;

            let mut paths = Vec::new();
            for ring in next.rings() {
                // A ring has the solid on its left, and climb milling has it on the right.
                let path = Path::fit_ring(ring, tolerance).map_err(ErrorKind::internal)?;
                paths.extend(self.cutting_parts(&path.reversed(), radius));
            }
            if paths.is_empty() && stock.difference(&next).is_empty() {
                return Ok((offsets, covers));
            }
            offsets.push(Offset { paths, role: Role::Row });
            distance += spacing;
        }
    }

    /// `path`, running straight out into the air at both ends where there is room. An offset rolls
    /// round the end of its wall instead, and would rub along the side of the stock.
    fn with_straight_ends(&self, path: Path, radius: f64, allowance: f64) -> Path {
        if path.is_closed() {
            return path;
        }
        let straighten_start =
            |path: Path| self.with_straight_start(&path, radius, allowance).unwrap_or(path);
        straighten_start(straighten_start(path).reversed()).reversed()
    }

    fn with_straight_start(&self, path: &Path, radius: f64, allowance: f64) -> Option<Path> {
        let is_within =
            |place: Coord, distance: f64| self.stock_edges.covers(place, distance, |_| true);
        let cuts = |place: Coord| is_within(place, radius - FILM / 4.0);
        let step = WALL_STEP * radius;
        let places = (0..=(path.length() / step) as usize).map(|i| step * i as f64);
        let along = places.take_while(|&along| !path.point_at(along).is_some_and(cuts)).last()?;

        let (place, heading) = (path.point_at(along)?, path.tangent_at(along)?);
        let way_out = Curve::line(place, place - heading * (2.0 * (radius + CLEARANCE)));
        let mut uncut = samples(&way_out, step).take_while(|&place| !cuts(place));
        let lead = Curve::line(uncut.find(|&place| !is_within(place, radius + CLEARANCE))?, place);
        self.clears_walls(&lead, radius, allowance)
            .then(|| [lead].into_iter().chain(path.between(along, path.length())).collect())
    }

    /// The parts of the closed `path` that cut, each run on at both ends until it is clear of the
    /// stock. The path climbs, and the parts run in the chosen direction.
    fn cutting_parts(&self, path: &Path, radius: f64) -> Vec<Path> {
        let count = (path.length() / (CLEARANCE / 2.0).min(radius)).ceil().max(1.0) as usize;
        let along = |sample: usize| path.length() * sample as f64 / count as f64;
        // A path can enter or leave the stock only where it is near an edge.
        let (mut is_inside, mut contacts) = (None, Vec::new());
        for place in (0..count).filter_map(|sample| path.point_at(along(sample))) {
            let is_within = |distance: f64| self.stock_edges.covers(place, distance, |_| true);
            let is_near_edge = is_within(radius + CLEARANCE);
            is_inside = is_inside.filter(|_| !is_near_edge);
            contacts.push(match is_near_edge {
                true if is_within(radius - FILM / 4.0) => Contact::Cutting,
                true if holds(&self.layer.stock, place) => Contact::Cutting,
                true => Contact::Near,
                false if *is_inside.get_or_insert_with(|| holds(&self.layer.stock, place)) => {
                    Contact::Cutting
                }
                false => Contact::Clear,
            });
        }

        let mut parts = Vec::new();
        match contacts.iter().position(|&contact| contact == Contact::Clear) {
            None => parts.extend(contacts.contains(&Contact::Cutting).then(|| path.clone())),
            Some(first) => {
                let (mut last_clear, mut cuts) = (first, false);
                for sample in first + 1..=first + count {
                    let contact = contacts[sample % count];
                    cuts |= contact == Contact::Cutting;
                    if contact == Contact::Clear {
                        parts.extend(
                            cuts.then(|| path.between(along(last_clear), along(sample)).collect()),
                        );
                        (last_clear, cuts) = (sample, false);
                    }
                }
            }
        }
        if waste_side(self.options) > 0.0 {
            parts
        } else {
            parts.iter().map(Path::reversed).collect()
        }
    }
}

/// How a cutter stands to the stock.
#[derive(Clone, Copy, PartialEq)]
enum Contact {
    Cutting,
    Near,
    /// Far enough from it to go up or down.
    Clear,
}

/// Points along `curve`, both ends among them, at most `step` apart.
fn samples(curve: &Curve, step: f64) -> impl Iterator<Item = Coord> {
    [curve.start()].into_iter().chain(curve.parts(step).map(|part| part.end()))
}
