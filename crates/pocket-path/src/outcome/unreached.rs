//! The stock that a round cutter cannot reach.

use cutter_space::CentreRegion;
use geo_types::{Coord, Polygon};
use spline_eqd::{Region, interior_point};

use crate::error::Error;
use crate::model::CutParameters;
use crate::model::centres::{offset, swept};
use crate::options::StockToLeave;
use crate::warning::Warning;

/// A piece with less area than the square of this share of the cutter's radius is not worth a word.
const NEGLIGIBLE: f64 = 0.04;
/// The offsets here only report, and each of the four may take this share of the tolerance.
const OFFSET_SHARE: f64 = 0.25;
/// The largest cutter that fits is found to this share of its diameter, or of 1 mm if that is more.
const DIAMETER_RESOLUTION: f64 = 2e-4;

/// A piece of stock that no cutter reaches: a sharp corner, a neck, or a hole too small.
#[derive(Clone, Debug, PartialEq)]
pub struct Unreached {
    outline: Polygon,
    place: Coord,
    area: f64,
}

impl Unreached {
    /// Its shape.
    pub fn outline(&self) -> &Polygon {
        &self.outline
    }

    /// A point in it.
    pub fn place(&self) -> Coord {
        self.place
    }

    /// Its area, in mm².
    pub fn area(&self) -> f64 {
        self.area
    }
}

/// What stays of `pocket` when the cutter has swept `areas`, other than `stock` on the walls.
pub(crate) fn unreached(
    pocket: &Region,
    areas: &[CentreRegion],
    stock: StockToLeave,
    cut: &CutParameters,
) -> Result<Vec<Unreached>, Error> {
    let tolerance = OFFSET_SHARE * cut.tolerance.whole();
    let wanted = offset(pocket, -stock.least, tolerance)?;
    // Rounding leaves a film along every wall, which would join all the pieces. A cutter that is
    // larger by this slack takes the film, and the pieces get the slack back afterward.
    let slack = cut.tolerance.planned() + (stock.most - stock.least);
    // The path goes round each outside corner on an arc of the cutter's radius. Grown by more than
    // that at once, the arc turns inside out and all its edges cross, which takes ten times the memory.
    let short = cut.tolerance.whole();
    let nearly = swept(areas, cut.radius() - short, tolerance)?;
    let left = wanted.difference(&offset(&nearly, short + slack, tolerance)?);
    if left.is_empty() {
        return Ok(Vec::new());
    }
    let left = offset(&left, slack, tolerance)?.intersection(&wanted);
    let least_area = (NEGLIGIBLE * cut.radius()).powi(2);
    let piece = |part: Region| {
        let outline = part.parts()[0].clone();
        Some(Unreached { place: interior_point(&outline)?, area: part.area(), outline })
    };
    Ok(left.split().filter(|part| part.area() > least_area).filter_map(piece).collect())
}

/// One warning for all `pieces`, the largest of which is first.
pub(crate) fn warning(pieces: &[Unreached]) -> Option<Warning> {
    let &Unreached { place, area: largest, .. } = pieces.first()?;
    let area = pieces.iter().map(Unreached::area).sum();
    Some(Warning::Unreached { count: pieces.len(), area, place, largest })
}

/// The diameter of the largest disc in `pocket`, by bisection. It is known to be below `too_large`.
pub(crate) fn largest_disc(pocket: &Region, too_large: f64) -> Result<f64, Error> {
    let width = pocket.bounds().map_or(0.0, |bounds| bounds.width().min(bounds.height()));
    let (mut fits, mut too_large) = (0.0, too_large.min(width));
    while too_large - fits > DIAMETER_RESOLUTION * too_large.max(1.0) {
        let trial = (fits + too_large) / 2.0;
        if offset(pocket, -trial / 2.0, DIAMETER_RESOLUTION * trial / 2.0)?.is_empty() {
            too_large = trial;
        } else {
            fits = trial;
        }
    }
    Ok((fits + too_large) / 2.0)
}
