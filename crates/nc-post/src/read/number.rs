//! Numbers, as controllers read them.

use super::cause::Cause;

/// No word's value is larger.
pub(super) const LARGEST: f64 = 1e9;

/// Decimals after the fifteenth are beyond what a double holds, and are passed over.
const FINEST_DIVISOR: f64 = 1e15;

pub(super) struct Number<'a> {
    pub value: f64,
    pub has_point: bool,
    pub rest: &'a [u8],
}

/// The number that `text` begins with. Controllers ignore spaces, even between digits.
pub(super) fn number(text: &[u8]) -> Option<Number<'_>> {
    let (sign, mut rest) = match text.trim_ascii_start() {
        [b'-', rest @ ..] => (-1.0, rest),
        [b'+', rest @ ..] | rest => (1.0, rest),
    };
    // Both are exact up to 15 digits, so that their quotient is correctly rounded.
    let (mut digits, mut divisor) = (0.0, 1.0);
    let (mut has_point, mut has_digit) = (false, false);
    while let [byte, tail @ ..] = rest {
        match byte {
            b'0'..=b'9' if divisor < FINEST_DIVISOR => {
                digits = digits * 10.0 + f64::from(byte - b'0');
                divisor *= if has_point { 10.0 } else { 1.0 };
                has_digit = true;
            }
            b'.' if !has_point => has_point = true,
            b'0'..=b'9' | b' ' | b'\t' => {}
            _ => break,
        }
        rest = tail;
    }
    has_digit.then(|| Number { value: sign * digits / divisor, has_point, rest })
}

/// The value of a text that is one number and nothing else.
pub(super) fn value(text: &str) -> Result<f64, Cause> {
    let whole = number(text.as_bytes()).filter(|n| n.rest.is_empty() && n.value.abs() < LARGEST);
    whole.map(|number| number.value).ok_or_else(|| format!("{text:?} is not a plain number"))
}
