use geo_types::{Coord, Rect};
use spline_eqd::Region;

use crate::{Circle, Format, LeftOut, Outlines, Units, UnitsSource, Warning};

/// A drawing that was read: its region, and how that came about. Lengths are millimetres, y up.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub(crate) region: Region,
    pub(crate) format: Format,
    pub(crate) units: Units,
    pub(crate) units_source: UnitsSource,
    pub(crate) layers: Vec<Layer>,
    pub(crate) left_out: Vec<LeftOut>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) outlines: Outlines,
    pub(crate) circles: Vec<Circle>,
    pub(crate) points: Vec<Coord>,
    pub(crate) is_partial: bool,
    pub(crate) whole_bounds: Rect,
    pub(crate) given_points: Vec<Vec<Coord>>,
    pub(crate) interpolation_error: Option<f64>,
}

impl Drawing {
    /// The area that the drawing encloses. It is never empty, unless the [`Choice`](crate::Choice)
    /// takes points or open lines.
    pub const fn region(&self) -> &Region {
        &self.region
    }

    /// Keeps only the region.
    pub fn into_region(self) -> Region {
        self.region
    }

    /// The file's format.
    pub const fn format(&self) -> Format {
        self.format
    }

    /// The units that the file was read in.
    pub const fn units(&self) -> Units {
        self.units
    }

    /// Where those units came from.
    pub const fn units_source(&self) -> UnitsSource {
        self.units_source
    }

    /// The layers that hold something, in the order of their names.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// What the file has and the region does not, apart from [`Outlines::open_chains`].
    pub fn left_out(&self) -> &[LeftOut] {
        &self.left_out
    }

    /// What the author should look at before cutting. These cover all that was left out, except
    /// what the choice itself left out.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The contours, open chains and closed gaps.
    pub const fn outlines(&self) -> &Outlines {
        &self.outlines
    }

    /// The chosen contours that are circles, from left to right.
    pub fn circles(&self) -> &[Circle] {
        &self.circles
    }

    /// The lone points of a DXF or WKT, from left to right, if the choice takes points.
    pub fn points(&self) -> &[Coord] {
        &self.points
    }

    /// Whether the choice left out lines or points that a viewer shows. An origin that is taken
    /// from the region then differs from one choice to the next.
    pub const fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// The box round every line that a viewer shows, chosen or not, and round all that was chosen.
    pub const fn whole_bounds(&self) -> Rect {
        self.whole_bounds
    }

    /// A point list's points, contour by contour. Other formats have none.
    pub fn given_points(&self) -> &[Vec<Coord>] {
        &self.given_points
    }

    /// For a point list, an estimate of ε: how far the splines may lie from the curves that the
    /// points were taken from.
    pub const fn interpolation_error(&self) -> Option<f64> {
        self.interpolation_error
    }
}

/// A layer of a DXF, or of an SVG.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Layer {
    pub(crate) name: String,
    pub(crate) entities: usize,
    pub(crate) visible: bool,
    pub(crate) read: bool,
}

impl Layer {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How many entities are on it, with blocks expanded.
    pub const fn entities(&self) -> usize {
        self.entities
    }

    /// Whether the file shows it: it is not off, frozen or hidden.
    pub const fn is_visible(&self) -> bool {
        self.visible
    }

    /// Whether it was read.
    pub const fn is_read(&self) -> bool {
        self.read
    }
}
