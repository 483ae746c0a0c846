use geo_types::Coord;

/// A contour has at least so many points.
pub(super) const FEWEST_POINTS: usize = 3;

/// A row of the table that holds a point.
#[derive(Clone, Debug)]
pub(super) struct Point {
    pub(super) place: Coord,
    pub(super) line: usize,
    /// Whether it is a corner, if its row says.
    pub(super) corner: Option<bool>,
    /// How many empty rows, comments and captions stand between it and the point before.
    pub(super) rows_above: usize,
    /// The name of its contour, if its row has one.
    pub(super) contour: String,
    /// Its number along the contour.
    pub(super) index: Option<f64>,
    /// What its other cells hold. Where that changes, a contour may end.
    pub(super) rest: u64,
}
