//! The shapes that each operation must make, worked out from the drawing alone.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use geo_types::{Coord, LineString, MultiLineString, MultiPolygon, Polygon};
use mill_job::internal::OperationKind;
use part_path::{Hole, Side};

use crate::chosen::Chosen;
use crate::nesting::{Ring, outermost_first, parent};

/// A bore's circle is drawn with sides that stay within this of it, in mm: far below any tolerance.
const CHORD_ERROR: f64 = 2e-4;

/// Even the smallest circle gets this many sides.
const FEWEST_SIDES: f64 = 16.0;

/// One shape that an operation makes.
#[derive(Clone)]
pub(crate) enum Shape {
    Pocket(MultiPolygon),
    Outside(MultiPolygon),
    Inside(MultiPolygon),
    Along(MultiLineString),
    Hole(Coord),
}

impl Shape {
    /// The lines that the cutter follows.
    pub(crate) fn lines(&self) -> Vec<&LineString> {
        match self {
            Self::Pocket(region) | Self::Outside(region) | Self::Inside(region) => region
                .iter()
                .flat_map(|part| [part.exterior()].into_iter().chain(part.interiors()))
                .collect(),
            Self::Along(lines) => lines.iter().collect(),
            Self::Hole(_) => Vec::new(),
        }
    }
}

/// The shapes of each operation. `through` tells which operations cut through the stock.
pub(crate) fn shapes(all: &[Chosen], through: &[bool], stock: &MultiPolygon) -> Vec<Vec<Shape>> {
    let profiles = Profiles::new(all, through);
    let of = |(index, chosen): (usize, &Chosen)| match chosen.job.kind() {
        OperationKind::Pocket => vec![Shape::Pocket(chosen.region.as_multi_polygon().clone())],
        OperationKind::Face => vec![Shape::Pocket(stock.clone())],
        OperationKind::Drill => {
            chosen.holes.iter().map(|hole| Shape::Hole(hole.centre())).collect()
        }
        // Bores may overlap, so they cannot be the parts of one region.
        OperationKind::Bore => {
            chosen.holes.iter().map(|hole| Shape::Pocket(disc(hole).into())).collect()
        }
        OperationKind::Profile if chosen.job.settings.operation.side == Side::On => {
            vec![Shape::Along(chosen.contours.iter().chain(&chosen.open_lines).cloned().collect())]
        }
        OperationKind::Profile => profiles.shapes_of(index),
    };
    all.iter().enumerate().map(of).collect()
}

fn disc(hole: &Hole) -> Polygon {
    let radius = hole.diameter().unwrap_or_default() / 2.0;
    // A side that spans the angle a falls short of the circle by about r a² / 8.
    let sides = (PI * (radius / (2.0 * CHORD_ERROR)).sqrt()).max(FEWEST_SIDES).ceil() as u32;
    let vertex = |index: u32| {
        let (y, x) = (TAU * f64::from(index) / f64::from(sides)).sin_cos();
        hole.centre() + Coord { x, y } * radius
    };
    Polygon::new((0..sides).map(vertex).collect(), Vec::new())
}

/// The closed contours of all a job's profiles and of their neighbours, each with its side.
struct Profiles {
    rings: Vec<Ring>,
    /// The operation that cuts each. A neighbour has none.
    cut_by: Vec<Option<usize>>,
    is_outside: Vec<bool>,
}

impl Profiles {
    fn new(all: &[Chosen], through: &[bool]) -> Self {
        let (mut rings, mut cut_by, mut given) = (Vec::new(), Vec::new(), Vec::new());
        for (index, chosen) in all.iter().enumerate() {
            let side = chosen.job.settings.operation.side;
            if chosen.job.kind() == OperationKind::Profile && side != Side::On {
                let own = chosen.contours.iter().map(|contour| (contour, Some(index), side));
                let others =
                    chosen.neighbours.iter().map(|contour| (contour, None, Side::ByNesting));
                for (contour, operation, side) in own.chain(others) {
                    rings.push(Ring::new(contour));
                    cut_by.push(operation);
                    given.push(side);
                }
            }
        }
        let mut is_outside = vec![true; rings.len()];
        for ring in outermost_first(&rings) {
            // Another operation's shallow groove round a part does not make the part a cut-out.
            let counts = |outer: usize| {
                cut_by[outer] == cut_by[ring] || cut_by[outer].is_none_or(|i| through[i])
            };
            is_outside[ring] = match given[ring] {
                Side::ByNesting => {
                    parent(&rings, &rings[ring], counts).is_none_or(|outer| !is_outside[outer])
                }
                side => side == Side::Outside,
            };
        }
        Self { rings, cut_by, is_outside }
    }

    /// A contour that is cut on the other side than the one next outside it is a hole in that one's
    /// polygon. Polygons of one side at one depth of nesting cannot overlap, and make one shape.
    fn shapes_of(&self, operation: usize) -> Vec<Shape> {
        let is_ours = |ring: usize| self.cut_by[ring] == Some(operation);
        let (mut polygons, mut depths) =
            (BTreeMap::<usize, Polygon>::new(), vec![0_usize; self.rings.len()]);
        for ring in outermost_first(&self.rings).into_iter().filter(|&ring| is_ours(ring)) {
            let (outer, polygon) =
                (parent(&self.rings, &self.rings[ring], is_ours), &self.rings[ring].polygon);
            depths[ring] = outer.map_or(0, |outer| depths[outer] + 1);
            let opposite = outer.filter(|&outer| self.is_outside[outer] != self.is_outside[ring]);
            match opposite.and_then(|outer| polygons.get_mut(&outer)) {
                Some(outer) => outer.interiors_push(polygon.exterior().clone()),
                None => drop(polygons.insert(ring, polygon.clone())),
            }
        }
        let mut groups = BTreeMap::<_, Vec<Polygon>>::new();
        for (ring, polygon) in polygons {
            groups.entry((self.is_outside[ring], depths[ring])).or_default().push(polygon);
        }
        let shape = |((is_outside, _), parts): (_, Vec<Polygon>)| match is_outside {
            true => Shape::Outside(MultiPolygon(parts)),
            false => Shape::Inside(MultiPolygon(parts)),
        };
        groups.into_iter().map(shape).collect()
    }
}
