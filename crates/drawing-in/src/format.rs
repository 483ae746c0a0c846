use std::fmt;

/// How a binary DXF begins.
pub(crate) const BINARY_DXF: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Format {
    /// AutoCAD's exchange format, as text or binary.
    Dxf,
    /// Scalable vector graphics.
    Svg,
    /// Well-known text.
    Wkt,
    /// A table of points, through which splines are drawn.
    PointList,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dxf => "DXF",
            Self::Svg => "SVG",
            Self::Wkt => "WKT",
            Self::PointList => "point list",
        })
    }
}
