//! Passes that follow the walls, one within the other. The offset pattern is made of them, and the
//! zigzag has the outermost two.

use cutter_space::CentreRegion;
use spline_eqd::Region;

use crate::error::Error;
use crate::model::CutParameters;
use crate::model::centres::{loops, offset, walls};
use crate::route::Pass;

/// Rings are offset from one base this many times. Offsets of offsets gather error, and far offsets
/// are slow.
const RINGS_PER_BASE: usize = 12;
/// Away from the walls, an offset may err by this share of the spacing.
const OFFSET_TOLERANCE: f64 = 0.004;
/// And the arcs that stand for it by this share.
const ARC_TOLERANCE: f64 = 0.012;

/// The loops along the walls, and the core within them.
pub(super) struct Border {
    pub(super) walls: Vec<Pass>,
    /// The area, shrunk by a spacing.
    pub(super) core: Region,
    /// The rings round the core, which leave an even strip along the walls.
    pub(super) core_rings: Vec<Pass>,
}

impl Border {
    pub(super) fn new(centres: &CentreRegion, cut: &CutParameters) -> Result<Self, Error> {
        let core = offset(centres.region(), -cut.spacing, OFFSET_TOLERANCE * cut.spacing)?;
        let walls = walls(centres, cut.direction)?.into_iter().map(|wall| Pass::ring(wall, 0));
        Ok(Self { walls: walls.collect(), core_rings: rings_round(&core, 1, cut)?, core })
    }

    /// Every ring within the core, from the outside in.
    pub(super) fn inner_rings(&self, cut: &CutParameters) -> Result<Vec<Pass>, Error> {
        let (mut rings, mut base, mut distance) = (Vec::new(), self.core.clone(), 0.0);
        for depth in 2.. {
            distance += cut.spacing;
            let region = offset(&base, -distance, OFFSET_TOLERANCE * cut.spacing)?;
            if region.is_empty() {
                break;
            }
            rings.extend(rings_round(&region, depth, cut)?);
            if depth % RINGS_PER_BASE == 0 {
                (base, distance) = (region, 0.0);
            }
        }
        Ok(rings)
    }
}

fn rings_round(region: &Region, depth: usize, cut: &CutParameters) -> Result<Vec<Pass>, Error> {
    let rings = loops(region, ARC_TOLERANCE * cut.spacing, cut.direction)?;
    Ok(rings.into_iter().map(|ring| Pass::ring(ring, depth)).collect())
}
