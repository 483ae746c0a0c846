/// A position of the cutter's tip, in millimetres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// To the right.
    pub x: f64,
    /// Away from the operator.
    pub y: f64,
    /// Up.
    pub z: f64,
}

impl Point {
    /// The point with these coordinates.
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    /// The straight distance to `other`.
    pub fn distance(self, other: Self) -> f64 {
        let [x, y, z] = [other.x - self.x, other.y - self.y, other.z - self.z];
        (x * x + y * y + z * z).sqrt()
    }

    pub(crate) fn translated(self, [x, y, z]: [f64; 3]) -> Self {
        Self::new(self.x + x, self.y + y, self.z + z)
    }
}
