//! SPLINE entities, and the spline edges of hatches.

use geo_types::Coord;
use spline_eqd::Spline;
use spline_eqd::Vector as _;

use super::codes::spline::{
    DEGREE, END_TANGENT, IS_CLOSED, IS_PERIODIC, KNOT, START_TANGENT, WEIGHT,
};
use super::codes::{FLAGS, POINT, SECOND_POINT};
use super::fit;
use super::nurbs::{HIGHEST_DEGREE, Nurbs};
use super::record::Record;
use super::shapes::EntityReader;
use super::space::Vector;
use crate::flatten::Flattener;
use crate::polyline::{Polyline, closed, ends, length};
use crate::{Error, limits};

/// A spline that states no degree is cubic.
pub(super) const CUBIC: i64 = 3;
/// Equal knots may be out of order by this much, from rounding.
const KNOT_SLACK: f64 = 1e-9;
/// Ends that are farther apart than this share of a spline's length were not meant to meet.
const WIDEST_GAP: f64 = 0.01;

/// What entities and edges keep under different group codes.
#[derive(Debug)]
pub(super) struct Form {
    pub(super) degree: i64,
    pub(super) weights: Vec<f64>,
    pub(super) is_closed: bool,
    pub(super) is_periodic: bool,
}

impl EntityReader<'_> {
    pub(super) fn spline(&mut self, spline: Record) -> Result<Polyline, Error> {
        let form = Form {
            degree: spline.integer_or(DEGREE, CUBIC)?,
            weights: spline.numbers(WEIGHT)?,
            is_closed: spline.flag(FLAGS, IS_CLOSED | IS_PERIODIC)?,
            is_periodic: spline.flag(FLAGS, IS_PERIODIC)?,
        };
        self.spline_of(spline, &form)
    }

    pub(super) fn spline_of(&mut self, spline: Record, form: &Form) -> Result<Polyline, Error> {
        // An affine map of the control points is the same map of the curve, so they are placed
        // first.
        let points: Vec<Coord> = spline.points(POINT)?.into_iter().map(|p| self.place(p)).collect();
        if points.is_empty() {
            return self.through_fit_points(spline, form.is_closed);
        }
        limits::check_reach(&points, || spline.position())?;
        let degree = usize::try_from(form.degree).unwrap_or(0);
        if !(1..=HIGHEST_DEGREE).contains(&degree) {
            return Err(spline.error(format!("a spline cannot be of degree {}", form.degree)));
        }
        let controls = weighted(spline, points, &form.weights)?;
        let knots = spline.numbers(KNOT)?;
        let steps: Vec<f64> = knots.windows(2).map(|pair| pair[1] - pair[0]).collect();
        if steps.iter().any(|&step| step < -KNOT_SLACK) {
            return Err(spline.error("the knots of this spline are not in order"));
        }

        let count = controls.len();
        // Programs leave out the knots, or give a closed spline just one lap of them.
        let nurbs = match knots.len() {
            0 if form.is_closed => Nurbs::periodic(degree, &controls, &[1.0]),
            given if form.is_closed && given == count + 1 => {
                Nurbs::periodic(degree, &controls, &steps)
            }
            0 if count > degree => Nurbs::clamped(degree, controls),
            given if count > degree && given == count + degree + 1 => {
                Nurbs { degree, controls, knots }
            }
            given => {
                return Err(spline.error(format!(
                    "a spline of degree {degree} cannot have {count} control points and {given} knots"
                )));
            }
        };
        let curve = nurbs.flatten(self.tolerances.flattening)?;
        if form.is_periodic && is_wide_open(&curve) {
            // LibreCAD gives a closed spline the knots of an open one.
            let reading = "this spline is marked periodic but its knots do not close it; \
                           it was closed as LibreCAD does, with even knots";
            self.sketch.interpreted_once(|| spline.position(), reading);
            return Nurbs::periodic(degree, &nurbs.controls, &[1.0])
                .flatten(self.tolerances.flattening);
        }
        Ok(curve)
    }

    fn through_fit_points(&mut self, spline: Record, is_closed: bool) -> Result<Polyline, Error> {
        let given = spline.points(SECOND_POINT)?;
        let mut points: Vec<Coord> = given.iter().map(|point| point.xy()).collect();
        points.dedup();
        if points.len() < 2 {
            return Err(spline.error("this spline has neither control points nor two fit points"));
        }
        let reading = "this spline has only fit points, and programs differ in the curve that they \
                       draw through them; AutoCAD's was taken";
        self.sketch.interpreted_once(|| spline.position(), reading);

        let placed: Vec<Coord> = given.iter().map(|&point| self.place(point)).collect();
        limits::check_reach(&placed, || spline.position())?;
        // The curve is fitted where it was drawn and placed afterwards: an uneven scale would
        // change the chord lengths, and so its shape.
        let seen = |point| self.frame.point(Vector::at_height(point, given[0].z())).xy();
        let tangent =
            |code| Ok::<_, Error>(spline.point_or(code, Vector::ZERO)?.unit().map(Vector::xy));
        let tangents = [tangent(START_TANGENT)?, tangent(END_TANGENT)?];
        let mut flattener = Flattener::new(placed[0], self.tolerances.flattening);
        // With no tangents given, a closed curve is smooth all the way round.
        if is_closed && tangents == [None; 2] {
            let smooth = spline_eqd::Options::default().with_corner_angle(None);
            let curve =
                Spline::closed(&points, &smooth).map_err(|e| spline.error(e.to_string()))?;
            for span in 0..curve.points().len() {
                flattener.curve(|t| seen(curve.point(span as f64 + t)))?;
            }
        } else {
            let points = if is_closed { closed(points) } else { points };
            for bezier in fit::beziers(&points, tangents) {
                flattener.cubic(bezier.map(seen))?;
            }
        }
        Ok(flattener.finish())
    }
}

fn weighted(
    spline: Record,
    points: Vec<Coord>,
    weights: &[f64],
) -> Result<Vec<(Coord, f64)>, Error> {
    if !weights.is_empty() && weights.len() != points.len() {
        let (weights, points) = (weights.len(), points.len());
        return Err(
            spline.error(format!("this spline has {weights} weights for {points} control points"))
        );
    }
    if weights.iter().any(|&weight| weight <= 0.0) {
        return Err(spline.error("a weight of this spline is not above zero"));
    }
    Ok(points.into_iter().zip(weights.iter().copied().chain(std::iter::repeat(1.0))).collect())
}

/// Whether the ends are too far apart for a mere gap.
fn is_wide_open(curve: &[Coord]) -> bool {
    !curve.is_empty() && ends(curve)[0].distance(ends(curve)[1]) > length(curve) * WIDEST_GAP
}
