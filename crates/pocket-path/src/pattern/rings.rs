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
/// So many slivers can be the true tips of an offset that is about to vanish.
const FEW_SLIVERS: usize = 2;
/// An offset with more falls short by this many of its tolerances.
const SLIVER_SLACK: f64 = 2.0;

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
        let (core, _) = inset(centres.region(), cut.spacing, cut.spacing)?;
        let walls = walls(centres, cut.direction)?.into_iter().map(|wall| Pass::ring(wall, 0));
        Ok(Self { walls: walls.collect(), core_rings: rings_round(&core, 1, cut)?, core })
    }

    /// Every ring within the core, from the outside in.
    pub(super) fn inner_rings(&self, cut: &CutParameters) -> Result<Vec<Pass>, Error> {
        let (mut rings, mut base, mut distance) = (Vec::new(), self.core.clone(), 0.0);
        for depth in 2.. {
            let region;
            (region, distance) = inset(&base, distance + cut.spacing, cut.spacing)?;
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

/// `region`, shrunk by `distance` or a little less, and the distance that was used.
fn inset(region: &Region, distance: f64, spacing: f64) -> Result<(Region, f64), Error> {
    // Where a curved channel is an exact number of passes wide, as round sizes often make it, the
    // offsets from its two sides coincide. Rounding then breaks them into hundreds of slivers, each
    // of which would be a ring. A slightly smaller offset leaves one thin ring.
    let tolerance = OFFSET_TOLERANCE * spacing;
    let exact = offset(region, -distance, tolerance)?;
    let is_sliver = |part: &Region| part.area() < tolerance * part.perimeter();
    if exact.split().filter(is_sliver).count() <= FEW_SLIVERS {
        return Ok((exact, distance));
    }
    let shorter = distance - SLIVER_SLACK * tolerance;
    Ok((offset(region, -shorter, tolerance)?, shorter))
}

fn rings_round(region: &Region, depth: usize, cut: &CutParameters) -> Result<Vec<Pass>, Error> {
    let rings = loops(region, ARC_TOLERANCE * cut.spacing, cut.direction)?;
    Ok(rings.into_iter().map(|ring| Pass::ring(ring, depth)).collect())
}
