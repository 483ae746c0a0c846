//! The coordinate systems of entities and blocks. They are three-dimensional, though only the view
//! from above is kept.

use std::ops::{Add, Mul, Sub};

use geo_types::Coord;

/// DXF counts a normal as near the Z axis if its X and Y are both below this.
const NEAR_Z: f64 = 1.0 / 64.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Vector(pub(super) [f64; 3]);

impl Vector {
    pub(super) const ZERO: Self = Self([0.0; 3]);
    pub(super) const X: Self = Self([1.0, 0.0, 0.0]);
    pub(super) const Y: Self = Self([0.0, 1.0, 0.0]);
    pub(super) const Z: Self = Self([0.0, 0.0, 1.0]);

    pub(super) const fn at_height(point: Coord, z: f64) -> Self {
        Self([point.x, point.y, z])
    }

    pub(super) const fn xy(self) -> Coord {
        Coord { x: self.0[0], y: self.0[1] }
    }

    pub(super) const fn z(self) -> f64 {
        self.0[2]
    }

    pub(super) fn cross(self, Self([x, y, z]): Self) -> Self {
        let Self([a, b, c]) = self;
        Self([b * z - c * y, c * x - a * z, a * y - b * x])
    }

    /// The same direction at length one, unless it has none.
    pub(super) fn unit(self) -> Option<Self> {
        let length = self.0.into_iter().fold(0.0, f64::hypot);
        (length > 0.0).then(|| Self(self.0.map(|part| part / length)))
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] - other.0[i]))
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|part| part * factor))
    }
}

/// An affine map from local coordinates to the drawing's millimetres. Each method that returns a
/// frame gives one that lies within this one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    axes: [Vector; 3],
    origin: Vector,
}

impl Frame {
    pub(super) const WORLD: Self =
        Self { axes: [Vector::X, Vector::Y, Vector::Z], origin: Vector::ZERO };

    pub(super) fn point(&self, local: Vector) -> Vector {
        self.origin + self.direction(local)
    }

    pub(super) fn direction(&self, Vector([x, y, z]): Vector) -> Vector {
        self.axes[0] * x + self.axes[1] * y + self.axes[2] * z
    }

    pub(super) fn moved(&self, offset: Vector) -> Self {
        Self { origin: self.point(offset), ..*self }
    }

    pub(super) fn scaled(&self, factors: [f64; 3]) -> Self {
        Self { axes: std::array::from_fn(|i| self.axes[i] * factors[i]), ..*self }
    }

    pub(super) fn turned(&self, degrees: f64) -> Self {
        // Right angles are exact, so that upright lines stay upright.
        let exact = |value: f64| if degrees % 90.0 == 0.0 { value.round() } else { value };
        let (sin, cos) = (exact(degrees.to_radians().sin()), exact(degrees.to_radians().cos()));
        self.with_axes([Vector([cos, sin, 0.0]), Vector([-sin, cos, 0.0]), Vector::Z])
    }

    /// The system of a flat entity with this unit normal, by DXF's arbitrary axis algorithm.
    pub(super) fn facing(&self, normal: Vector) -> Self {
        let is_near_z = normal.0[..2].iter().all(|part| part.abs() < NEAR_Z);
        let x = if is_near_z { Vector::Y } else { Vector::Z }.cross(normal);
        let x = x.unit().unwrap_or(Vector::X);
        self.with_axes([x, normal.cross(x), normal])
    }

    fn with_axes(&self, axes: [Vector; 3]) -> Self {
        Self { axes: axes.map(|axis| self.direction(axis)), ..*self }
    }
}
