/// A number that falls short of a step by this share of it does so only through floating point.
pub(super) const STEP_SLACK: f64 = 1e-6;

/// A number with a fixed count of decimals, kept whole so that what is compared is what is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Decimal {
    steps: i64,
    decimals: usize,
}

impl Decimal {
    pub(super) const fn new(steps: i64, decimals: usize) -> Self {
        Self { steps, decimals }
    }

    /// The largest that does not exceed `value`, the error of floating point aside.
    pub(super) fn at_most(value: f64, decimals: usize) -> Self {
        Self::new((value * 10f64.powi(decimals as i32) + STEP_SLACK) as i64, decimals)
    }

    /// A time to the millisecond.
    pub(super) fn seconds(seconds: f64) -> Self {
        Self::new((seconds * 1000.0).round() as i64, 3)
    }

    /// The same angle, from 0° up to but not including 360°.
    pub(super) const fn wrapped(self) -> Self {
        Self::new(self.steps.rem_euclid(360 * 10i64.pow(self.decimals as u32)), self.decimals)
    }

    pub(super) fn value(self) -> f64 {
        self.steps as f64 / 10f64.powi(self.decimals as i32)
    }

    pub(super) const fn steps(self) -> i64 {
        self.steps
    }

    /// Appends it with no exponent and no trailing zero. `point` keeps the point of a whole number.
    pub(super) fn append_to(self, out: &mut Vec<u8>, point: bool) {
        // The digits are made from the right, over zeros that pad a number below one.
        let mut digits = [b'0'; 20];
        let (mut rest, mut first) = (self.steps.unsigned_abs(), digits.len());
        while rest > 0 {
            first -= 1;
            digits[first] += (rest % 10) as u8;
            rest /= 10;
        }
        let (whole, mut fraction) = digits.split_at(digits.len() - self.decimals);
        while let [head @ .., b'0'] = fraction {
            fraction = head;
        }
        if self.steps < 0 {
            out.push(b'-');
        }
        out.extend_from_slice(&whole[first.min(whole.len() - 1)..]);
        if point || !fraction.is_empty() {
            out.push(b'.');
        }
        out.extend_from_slice(fraction);
    }

    pub(super) fn text(self, point: bool) -> String {
        let mut bytes = Vec::new();
        self.append_to(&mut bytes, point);
        bytes.into_iter().map(char::from).collect()
    }
}
