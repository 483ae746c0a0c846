//! The pieces that through cuts part the stock into, and what holds each.

use geo_types::Coord;
use spline_eqd::Region;

use crate::error::ErrorKind;
use crate::order::least;
use crate::regions::{offset, point_in, rectangle, union_of, window};
use crate::tabs::Tab;

/// A loose piece thinner than twice this, in mm, is a chip. A piece that comes this near to the
/// stock's outline reaches it.
pub(crate) const CHIP: f64 = 0.1;

/// What keeps a piece in its place. The clamps are taken to be on the stock's rim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hold {
    /// It has the most of the rim.
    Clamped,
    /// It has some of the rim, and may have a clamp of its own. Or the whole rim has been cut away,
    /// so that the stock must be held from below.
    Doubtful,
    Loose,
}

pub(crate) struct Piece {
    pub(crate) region: Region,
    /// A point well inside it.
    pub(crate) place: Coord,
    pub(crate) hold: Hold,
}

/// What `openings` leave of stock with this `outline`, chips aside.
pub(crate) fn pieces(
    outline: Option<&Region>,
    openings: &Region,
    tabs: &[Tab],
) -> Result<Vec<Piece>, ErrorKind> {
    let plates = outline.cloned().map_or_else(|| rectangle(window(openings, 1.0)), Ok)?;
    let tabs = union_of(&tabs.iter().map(|tab| tab.outline().clone()).collect::<Vec<_>>());
    let mut pieces = Vec::new();
    for plate in plates.split() {
        // A tab that ends at the rim is too small to clamp.
        let rim = plate.difference(&offset(&plate, -CHIP)?).difference(&tabs);
        let regions: Vec<Region> = plate.difference(openings).split().collect();
        let rims: Vec<f64> =
            regions.iter().map(|region| region.intersection(&rim).area()).collect();
        let clamped =
            least(0..rims.len(), |&index| -rims[index]).filter(|&index| rims[index] > 0.0);
        for (index, region) in regions.into_iter().enumerate() {
            let hold = match clamped {
                Some(clamped) if clamped == index => Hold::Clamped,
                Some(_) if rims[index] == 0.0 => Hold::Loose,
                _ => Hold::Doubtful,
            };
            pieces.extend(point_in(&offset(&region, -CHIP)?).map(|place| Piece {
                region,
                place,
                hold,
            }));
        }
    }
    Ok(pieces)
}

/// Those of `pieces` whose hold `counts`, as one region.
pub(crate) fn together(pieces: &[Piece], counts: impl Fn(Hold) -> bool) -> Region {
    let chosen = pieces.iter().filter(|piece| counts(piece.hold));
    union_of(&chosen.map(|piece| piece.region.clone()).collect::<Vec<_>>())
}
