//! The tabs that are asked for, and those that are left.

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Region, Vector};

use crate::error::{ErrorKind, positive, valid_place};
use crate::stock::Stock;

/// Unless set, a tab is this high in mm, which holds wood and soft metal and is still easy to cut.
const DEFAULT_HEIGHT: f64 = 2.0;

/// In thin stock the default is this share of the thickness.
const DEFAULT_HEIGHT_SHARE: f64 = 1.0 / 3.0;

/// The ramp on each side is this many times as long as the tab is high, which makes it 27°. At the
/// 3° of an entry, a 2 mm tab would be 80 mm long.
const RAMP_PER_HEIGHT: f64 = 2.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TabPlaces {
    Count(usize),
    Given(Vec<Coord>),
}

/// The tabs that a profile is to leave. Lengths are in mm.
#[derive(Clone, Debug, PartialEq)]
pub struct Tabs {
    pub(crate) places: TabPlaces,
    height: Option<f64>,
    width: Option<f64>,
}

impl Tabs {
    /// So many on each contour, spread evenly and kept off corners. A cut-out so small that the
    /// cutter leaves no slug gets none, and a short contour gets as many as fit.
    pub fn count(count: usize) -> Self {
        Self { places: TabPlaces::Count(count), height: None, width: None }
    }

    /// One at the nearest point of a contour to each of `places`.
    pub fn at(places: impl IntoIterator<Item = Coord>) -> Self {
        Self { places: TabPlaces::Given(places.into_iter().collect()), ..Self::count(0) }
    }

    /// Sets their height above the stock's underside. Unless set it is 2, or a third of the
    /// thickness if that is less.
    #[must_use]
    pub fn with_height(self, height: f64) -> Self {
        Self { height: Some(height), ..self }
    }

    /// Sets the length of full height along the contour: the cutter's diameter unless set.
    #[must_use]
    pub fn with_width(self, width: f64) -> Self {
        Self { width: Some(width), ..self }
    }

    pub(crate) fn size(&self, stock: &Stock, cutter_diameter: f64) -> TabSize {
        let default = DEFAULT_HEIGHT.min(DEFAULT_HEIGHT_SHARE * stock.thickness());
        let height = self.height.unwrap_or(default);
        let width = self.width.unwrap_or(cutter_diameter);
        TabSize { height, width, top: stock.thickness() - height }
    }

    pub(crate) fn validate(&self, stock: &Stock, cutter_diameter: f64) -> Result<(), ErrorKind> {
        let TabSize { height, width, top } = self.size(stock, cutter_diameter);
        positive("tab-height", height)?;
        positive("tab-width", width)?;
        if top <= 0.0 {
            let remedy = format!("give less than the stock's thickness, {} mm", stock.thickness());
            return Err(ErrorKind::setting("tab-height", height, remedy));
        }
        match &self.places {
            TabPlaces::Count(_) => Ok(()),
            TabPlaces::Given(places) => places.iter().copied().try_for_each(valid_place),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TabSize {
    pub(crate) height: f64,
    pub(crate) width: f64,
    /// The depth of the tab's top.
    pub(crate) top: f64,
}

impl TabSize {
    pub(crate) fn ramp_length(&self) -> f64 {
        RAMP_PER_HEIGHT * self.height
    }
}

/// One tab that a profile leaves. Lengths are in mm.
#[derive(Clone, Debug, PartialEq)]
pub struct Tab {
    place: Coord,
    /// The unit direction across the kerf, toward the waste.
    across: Coord,
    /// How far it reaches from its place: toward the part, and toward the waste.
    reach: [f64; 2],
    pub(crate) size: TabSize,
    outline: Region,
}

impl Tab {
    pub(crate) fn new(
        place: Coord,
        across: Coord,
        reach: [f64; 2],
        size: TabSize,
    ) -> Result<Self, ErrorKind> {
        let (near, far) = (place - across * reach[0], place + across * reach[1]);
        let half_width = across.left() * (size.width / 2.0);
        let ring = vec![near - half_width, far - half_width, far + half_width, near + half_width];
        let outline = Region::from_rings([ring.into()]).map_err(ErrorKind::internal)?;
        Ok(Self { place, across, reach, size, outline })
    }

    /// Its middle, on the path of the roughing cutter's centre.
    pub fn place(&self) -> Coord {
        self.place
    }

    /// Its height above the stock's underside.
    pub fn height(&self) -> f64 {
        self.size.height
    }

    /// The least length of full height that is left along the contour.
    pub fn width(&self) -> f64 {
        self.size.width
    }

    /// The length of path on each side over which the cutter rises by the tab's height.
    pub fn ramp_length(&self) -> f64 {
        self.size.ramp_length()
    }

    /// The rectangle across the kerf that no profile's cutter touches below the tab's top. Between
    /// two parts that lie close together, it spans the kerfs of both.
    pub fn outline(&self) -> &Region {
        &self.outline
    }

    /// The distance from `place` to the outline, which is 0 within it.
    pub(crate) fn distance(&self, place: Coord) -> f64 {
        let arm = place - self.place;
        let (out, along) = (arm.dot_product(self.across), arm.wedge_product(self.across));
        let x = out - out.clamp(-self.reach[0], self.reach[1]);
        Coord { x, y: (along.abs() - self.size.width / 2.0).max(0.0) }.length()
    }
}
