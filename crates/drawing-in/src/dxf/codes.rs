//! The group codes and flags of the DXF reference, by the record that they belong to. The code of
//! a point is that of its X; its Y and Z are 10 and 20 higher.

/// It starts a record, and says what kind.
pub(super) const KIND: u16 = 0;
/// It starts a variable of the header, and names it.
pub(super) const VARIABLE: u16 = 9;
pub(super) const NAME: u16 = 2;
pub(super) const LINE_TYPE: u16 = 6;
pub(super) const LAYER: u16 = 8;
/// A line's start, a vertex, a centre, a control point, or where a block is inserted.
pub(super) const POINT: u16 = 10;
/// A line's end, an ellipse's major axis, or a fit point.
pub(super) const SECOND_POINT: u16 = 11;
/// The Z of a point, which is the height of a whole POLYLINE or HATCH.
pub(super) const HEIGHT: u16 = 30;
pub(super) const INVISIBLE: u16 = 60;
pub(super) const COLOUR_INDEX: u16 = 62;
pub(super) const IN_PAPER_SPACE: u16 = 67;
pub(super) const FLAGS: u16 = 70;
pub(super) const EXTRUSION: u16 = 210;
pub(super) const TRUE_COLOUR: u16 = 420;

pub(super) mod variable {
    pub(in crate::dxf) const TEXT: u16 = 3;
    pub(in crate::dxf) const INTEGER: u16 = 70;
}

pub(super) mod arc {
    pub(in crate::dxf) const RADIUS: u16 = 40;
    pub(in crate::dxf) const START_ANGLE: u16 = 50;
    pub(in crate::dxf) const END_ANGLE: u16 = 51;
}

pub(super) mod ellipse {
    /// The minor axis over the major one.
    pub(in crate::dxf) const RATIO: u16 = 40;
    pub(in crate::dxf) const START: u16 = 41;
    pub(in crate::dxf) const END: u16 = 42;
}

pub(super) mod polyline {
    pub(in crate::dxf) const ELEVATION: u16 = 38;
    /// At a segment's start, at its end, and all along the polyline.
    pub(in crate::dxf) const WIDTHS: [u16; 3] = [40, 41, 43];
    pub(in crate::dxf) const BULGE: u16 = 42;
    pub(in crate::dxf) const VERTEX_COUNT: u16 = 90;
    pub(in crate::dxf) const IS_CLOSED: i64 = 1;
    pub(in crate::dxf) const IS_3D: i64 = 8;
    /// A polygon mesh or a polyface mesh.
    pub(in crate::dxf) const IS_MESH: i64 = 16 | 64;
    /// This flag is a vertex's.
    pub(in crate::dxf) const IS_CONTROL_POINT: i64 = 16;
}

pub(super) mod spline {
    pub(in crate::dxf) const START_TANGENT: u16 = 12;
    pub(in crate::dxf) const END_TANGENT: u16 = 13;
    pub(in crate::dxf) const KNOT: u16 = 40;
    pub(in crate::dxf) const WEIGHT: u16 = 41;
    pub(in crate::dxf) const DEGREE: u16 = 71;
    pub(in crate::dxf) const IS_CLOSED: i64 = 1;
    pub(in crate::dxf) const IS_PERIODIC: i64 = 2;
}

pub(super) mod insert {
    /// In X, Y and Z.
    pub(in crate::dxf) const SCALES: [u16; 3] = [41, 42, 43];
    pub(in crate::dxf) const COLUMN_SPACING: u16 = 44;
    pub(in crate::dxf) const ROW_SPACING: u16 = 45;
    pub(in crate::dxf) const ROTATION: u16 = 50;
    pub(in crate::dxf) const COLUMNS: u16 = 70;
    pub(in crate::dxf) const ROWS: u16 = 71;
}

pub(super) mod hatch {
    pub(in crate::dxf) const SPLINE_WEIGHT: u16 = 42;
    /// It starts an edge, and says what kind.
    pub(in crate::dxf) const EDGE: u16 = 72;
    pub(in crate::dxf) const COUNTER_CLOCKWISE: u16 = 73;
    pub(in crate::dxf) const SPLINE_PERIODIC: u16 = 74;
    /// How islands are hatched.
    pub(in crate::dxf) const STYLE: u16 = 75;
    /// The style, the kind of pattern and the count of seed points, which follow the boundaries.
    pub(in crate::dxf) const AFTER_BOUNDARIES: [u16; 3] = [STYLE, 76, 98];
    /// It starts a boundary, and holds its flags.
    pub(in crate::dxf) const BOUNDARY: u16 = 92;
    pub(in crate::dxf) const SPLINE_DEGREE: u16 = 94;
}
