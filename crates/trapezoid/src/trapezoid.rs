use geo_types::{Coord, Line};

/// One cell of a decomposition. Either base may be a single point, which makes it a triangle.
///
/// Top, bottom, left and right are as [`decompose`](crate::decompose) defines them. Positions are in
/// the polygon's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Trapezoid {
    corners: [Coord; 4],
    top: f64,
    bottom: f64,
}

impl Trapezoid {
    pub(crate) const fn new(corners: [Coord; 4], [top, bottom]: [f64; 2]) -> Self {
        Self { corners, top, bottom }
    }

    /// Counter-clockwise: top left, bottom left, bottom right, top right. A triangle's apex comes
    /// twice. A corner at a vertex is exact, and one where a cut meets an edge is rounded.
    pub const fn corners(&self) -> [Coord; 4] {
        self.corners
    }

    /// The height of the upper base.
    pub const fn top(&self) -> f64 {
        self.top
    }

    /// The height of the lower base. Rounding can make a sliver's equal its top, but never exceed it.
    pub const fn bottom(&self) -> f64 {
        self.bottom
    }

    /// Whether one base is a single point.
    pub fn is_triangle(&self) -> bool {
        let [top_left, bottom_left, bottom_right, top_right] = self.corners;
        top_left == top_right || bottom_left == bottom_right
    }

    /// The mean of the four corners.
    pub fn centre(&self) -> Coord {
        let [a, b, c, d] = self.corners;
        (a + b + c + d) / 4.0
    }

    /// The area.
    pub fn area(&self) -> f64 {
        let [a, b, c, d] = self.corners;
        // A quadrilateral's area is half the cross product of its diagonals.
        Line::new(c - a, d - b).determinant().abs() / 2.0
    }

    /// The line across it at `height`, from left to right. Beyond a base, it is that base.
    ///
    /// ```
    /// use geo_types::{Line, wkt};
    ///
    /// let roof = trapezoid::decompose(&wkt!(POLYGON((0. 0., 8. 0., 4. 4.))), 0.0)?;
    /// assert_eq!(roof.trapezoids()[0].chord(1.0), Line::new((1.0, 1.0), (7.0, 1.0)));
    /// # Ok::<(), trapezoid::Error>(())
    /// ```
    pub fn chord(&self, height: f64) -> Line {
        let [top_left, bottom_left, bottom_right, top_right] = self.corners;
        if height >= self.top {
            return Line::new(top_left, top_right);
        }
        let share = ((height - self.bottom) / (self.top - self.bottom)).max(0.0);
        let between = |low: Coord, high: Coord| low + (high - low) * share;
        Line::new(between(bottom_left, top_left), between(bottom_right, top_right))
    }
}
