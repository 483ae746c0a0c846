//! Passes that follow the walls, one within the other.

use nc_path::Role;
use spline_eqd::Region;

use crate::error::Error;
use crate::model::CutParameters;
use crate::model::centres::{loops, offset};
use crate::route::Pass;

/// Rings are offset from one base this many times. Offsets of offsets gather error, and far offsets
/// are slow.
const RINGS_PER_BASE: usize = 12;
/// Away from the walls, an offset may err by this share of the spacing.
pub(super) const INNER_TOLERANCE: f64 = 0.004;

/// Every ring within the wall loops.
pub(super) fn rings(centres: &Region, cut: &CutParameters) -> Result<Vec<Pass>, Error> {
    let tolerance = INNER_TOLERANCE * cut.spacing;
    let (mut passes, mut base, mut distance) = (Vec::new(), centres.clone(), cut.spacing);
    for depth in 1.. {
        let region = offset(&base, -distance, tolerance)?;
        if region.is_empty() {
            break;
        }
        let paths = loops(&region, 3.0 * tolerance, cut.direction)?;
        passes.extend(paths.into_iter().map(|path| Pass::along(&path, Role::Row, depth)));
        if depth % RINGS_PER_BASE == 0 {
            (base, distance) = (region, 0.0);
        }
        distance += cut.spacing;
    }
    Ok(passes)
}
