//! Lengths and times against closed forms.

mod cycle_time;
mod holes;
mod lengths;

#[track_caller]
fn assert_near(found: f64, expected: f64, within: f64) {
    assert!((found - expected).abs() <= within, "{found} is not within {within} of {expected}");
}
