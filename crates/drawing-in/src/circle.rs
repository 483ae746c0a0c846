//! Recognises the contours that are circles, whatever entities they were drawn with.

use std::f64::consts::{PI, TAU};

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::Vector;

use crate::polyline::{area, segments};

/// How far a vertex may be off the circle, in millimetres: enough for two decimals.
const ROUNDING: f64 = 0.01;
/// The further share of the radius by which it may be off. Four cubic Béziers need 0.03 %.
const WAVINESS: f64 = 0.0005;
/// A polygon with fewer sides than this is meant as a polygon, however small it is.
const FEWEST_SIDES: f64 = 12.0;
/// The middle of a side may fall short of the circle by this much, in millimetres.
const DEEPEST_CHORD: f64 = 0.1;
/// Or by this share of the radius, which admits the 30 sides that OpenSCAD gives a large circle.
const DEEPEST_CHORD_SHARE: f64 = 0.006;
/// A contour that goes round just once has the circle's area, to this share. Twelve sides lose 4.5 %.
const AREA_SLACK: f64 = 0.1;
/// A circle has a diameter that was asked for if it is within this, in millimetres. The 0.025 mm
/// between 1/8 in and 3.2 mm still tells them apart.
const SAME_DIAMETER: f64 = 0.02;
/// Or if it is within this share of that diameter.
const SAME_DIAMETER_SHARE: f64 = 0.001;

/// A contour that is a circle: drawn as one, or as arcs, a spline, or a polygon of twelve or more
/// sides that keeps within 0.1 mm, or 0.6 % of the radius, of the circle through its corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    centre: Coord,
    diameter: f64,
    deviation: f64,
}

impl Circle {
    /// Its centre.
    pub const fn centre(&self) -> Coord {
        self.centre
    }

    /// Its diameter.
    pub const fn diameter(&self) -> f64 {
        self.diameter
    }

    /// The farthest that the contour lies from the true circle. It is beyond the tolerance only
    /// where the circle was drawn roughly, as with a polygon.
    pub const fn deviation(&self) -> f64 {
        self.deviation
    }

    /// The circle that a closed polyline stands for, if it stands for one.
    pub(crate) fn of(ring: &[Coord]) -> Option<Self> {
        let (centre, radius) = least_squares(&ring[1..])?;
        // The half side keeps the rounding of a twelve-sided polygon from refusing it.
        let longest_side = 2.0 * radius * (TAU / (FEWEST_SIDES - 0.5) / 2.0).sin();
        let mut deviation: f64 = 0.0;
        for [a, b] in segments(ring) {
            let off = (a.distance(centre) - radius).abs();
            let depth = radius - centre.distance_to_segment(a, b);
            if off > ROUNDING + WAVINESS * radius
                || depth > DEEPEST_CHORD.max(DEEPEST_CHORD_SHARE * radius)
                || a.distance(b) > longest_side
            {
                return None;
            }
            deviation = deviation.max(off).max(depth);
        }
        let goes_round_once = (area(ring).abs() / (PI * radius * radius) - 1.0).abs() < AREA_SLACK;
        goes_round_once.then_some(Self { centre, diameter: 2.0 * radius, deviation })
    }

    pub(crate) fn has_diameter(&self, diameter: f64) -> bool {
        (self.diameter - diameter).abs() <= SAME_DIAMETER.max(SAME_DIAMETER_SHARE * self.diameter)
    }
}

/// The circles of each size, the smallest first: their mean diameter, and how many there are.
pub(crate) fn sizes(circles: impl IntoIterator<Item = Circle>) -> Vec<(f64, usize)> {
    let mut diameters: Vec<f64> = circles.into_iter().map(|circle| circle.diameter).collect();
    diameters.sort_by(f64::total_cmp);
    let (mut rest, mut sizes) = (&diameters[..], Vec::new());
    while let Some(&smallest) = rest.first() {
        // Each size spans so little that asking for its mean takes every circle of it.
        let count = rest.partition_point(|&diameter| diameter - smallest <= SAME_DIAMETER / 2.0);
        sizes.push((rest[..count].iter().sum::<f64>() / count as f64, count));
        rest = &rest[count..];
    }
    sizes
}

/// Kåsa's fit. About the mean of the points, the centre `c` makes `2 c·p` the best linear estimate
/// of `p·p`, which leaves two equations in two unknowns.
fn least_squares(points: &[Coord]) -> Option<(Coord, f64)> {
    let count = points.len() as f64;
    let mean = points.iter().fold(Coord::zero(), |sum, &point| sum + point) / count;
    let [mut by_x, mut by_y, mut by_square] = [Coord::zero(); 3];
    for point in points.iter().map(|&point| point - mean) {
        by_x = by_x + point * point.x;
        by_y = by_y + point * point.y;
        by_square = by_square + point * point.magnitude_squared();
    }
    let solved = Coord { x: by_square.wedge_product(by_y), y: by_x.wedge_product(by_square) };
    let centre = mean + solved / (2.0 * by_x.wedge_product(by_y));
    let radius = points.iter().map(|&point| point.distance(centre)).sum::<f64>() / count;
    radius.is_normal().then_some((centre, radius))
}
