//! Numbers with units. Inside, lengths are mm and feeds mm/min.

use geo_types::Coord;

use super::field::{Bare, Kind, Value};

/// An inch, in mm.
pub(crate) const INCH: f64 = 25.4;

/// The names of units, each with its size.
type Units = [(&'static str, f64)];

const LENGTHS: &Units =
    &[("mm", 1.0), ("cm", 10.0), ("in", INCH), ("inch", INCH), ("inches", INCH), ("\"", INCH)];
const FEEDS: &Units = &[("mm/min", 1.0), ("in/min", INCH), ("ipm", INCH)];

/// Declares a number that may carry one of some units.
macro_rules! quantity {
    ($name:ident, $placeholder:literal, $units:expr, $remedy:literal $(, $bare:expr)?) => {
        #[doc = $placeholder]
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $name(pub f64);

        impl Value for $name {
            const KIND: Kind = Kind::Number($placeholder);
            $(const BARE: Option<Bare> = $bare;)?

            fn parse(text: &str) -> Result<Self, String> {
                measure(text, $units).map(Self).ok_or_else(|| $remedy.to_owned())
            }
        }
    };
}

quantity!(
    Length,
    "LENGTH",
    LENGTHS,
    "give a length such as 6, 6.35mm, 0.25in or 1/8in",
    Bare::LENGTH
);
quantity!(Feed, "FEED", FEEDS, "give a feed such as 600, 600mm/min or 24ipm", Bare::FEED);
quantity!(Rpm, "RPM", &[("rpm", 1.0)], "give a speed such as 12000");
quantity!(Seconds, "SECONDS", &[("s", 1.0)], "give seconds, such as 2.5");
quantity!(Degrees, "DEGREES", &[("deg", 1.0), ("°", 1.0)], "give degrees, such as 2.5");
quantity!(Acceleration, "MM/S²", &[], "give mm/s², such as 500");

/// A length, or a percentage of the cutter's diameter.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum Step {
    Length(f64),
    Percent(f64),
}

impl Step {
    /// The length, for a cutter of this diameter.
    pub fn of(self, diameter: f64) -> f64 {
        match self {
            Self::Length(length) => length,
            Self::Percent(percent) => percent / 100.0 * diameter,
        }
    }
}

impl Value for Step {
    const KIND: Kind = Kind::Number("LENGTH|N%");
    const BARE: Option<Bare> = Bare::LENGTH;

    fn parse(text: &str) -> Result<Self, String> {
        let step = match text.strip_suffix('%') {
            Some(percent) => number(percent).map(Self::Percent),
            None => measure(text, LENGTHS).map(Self::Length),
        };
        step.ok_or_else(|| "give a percentage such as 40%, or a length such as 2.5mm".to_owned())
    }
}

/// The direction of the rows, unless it is to be searched for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Angle(pub Option<Degrees>);

impl Value for Angle {
    const KIND: Kind = Kind::Number("auto|DEGREES");

    fn parse(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("auto") {
            return Ok(Self(None));
        }
        Degrees::parse(text).map(Some).map(Self).map_err(|remedy| format!("{remedy}, or auto"))
    }
}

/// A whole number, which may follow its address letter, as in `G55` and `O1000`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code<const LETTER: char>(pub u32);

impl<const LETTER: char> Value for Code<LETTER> {
    const KIND: Kind = Kind::Number("NUMBER");

    fn parse(text: &str) -> Result<Self, String> {
        let digits = text.strip_prefix([LETTER, LETTER.to_ascii_lowercase()]).unwrap_or(text);
        digits
            .parse()
            .map(Self)
            .map_err(|_| format!("give a whole number, with or without {LETTER}"))
    }
}

impl Value for Coord {
    const KIND: Kind = Kind::Numbers("X,Y");
    const BARE: Option<Bare> = Bare::LENGTH;

    fn parse(text: &str) -> Result<Self, String> {
        match separated(text).as_deref() {
            Ok(&[Length(x), Length(y)]) => Ok(Self { x, y }),
            _ => Err("give X and Y, such as 10,25.5".to_owned()),
        }
    }
}

/// The point of the drawing that becomes X0 Y0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum Origin {
    Drawing,
    Corner,
    Centre,
    At(Coord),
}

impl Value for Origin {
    const KIND: Kind = Kind::ChoiceOrPoint(&["drawing", "corner", "centre"]);
    const BARE: Option<Bare> = Bare::LENGTH;

    fn parse(text: &str) -> Result<Self, String> {
        match text.to_lowercase().as_str() {
            "drawing" => Ok(Self::Drawing),
            "corner" => Ok(Self::Corner),
            "centre" | "center" => Ok(Self::Centre),
            _ => Coord::parse(text).map(Self::At).map_err(|_| {
                "choose from drawing, corner, centre, or give a point such as 10,25.5".to_owned()
            }),
        }
    }
}

/// A value for each of X, Y and Z.
impl<T: Value + Copy> Value for [T; 3] {
    const KIND: Kind = Kind::Numbers("X,Y,Z");
    const BARE: Option<Bare> = T::BARE;

    fn parse(text: &str) -> Result<Self, String> {
        match separated(text)?[..] {
            [all] => Ok([all; 3]),
            [x, y, z] => Ok([x, y, z]),
            _ => Err("give three values, for X, Y and Z, or one for them all".to_owned()),
        }
    }
}

fn separated<T: Value>(text: &str) -> Result<Vec<T>, String> {
    text.split(',').map(str::trim).map(T::parse).collect()
}

/// A number, and perhaps a unit. A fraction needs its unit: a bare `1/8` is seldom millimetres.
fn measure(text: &str, units: &Units) -> Option<f64> {
    let text = text.to_lowercase();
    let with_unit = |&(unit, size): &(&str, f64)| {
        let amount = text.strip_suffix(unit)?.trim();
        Some(number(amount).or_else(|| fraction(amount))? * size)
    };
    number(&text).or_else(|| units.iter().find_map(with_unit)).map(tidy)
}

/// The word with `unit` after each of its numbers that has none.
pub(crate) fn with_unit(word: &str, unit: &str) -> String {
    let spelled = |part: &str| match number(part).or_else(|| fraction(part.trim())) {
        Some(_) => format!("{}{unit}", part.trim()),
        None => part.to_owned(),
    };
    word.split(',').map(spelled).collect::<Vec<_>>().join(",")
}

/// Drops the noise of arithmetic, so that `3/8in` equals `9.525` where settings are compared.
fn tidy(value: f64) -> f64 {
    format!("{value:.13e}").parse().unwrap_or(value)
}

/// `1/8`, `1 1/4` or `1-1/4`.
fn fraction(text: &str) -> Option<f64> {
    let (rest, below) = text.split_once('/')?;
    let (whole, above) = rest.split_once([' ', '-']).unwrap_or(("0", rest));
    let [whole, above, below] = [whole, above, below].map(|n| n.parse::<u32>().ok().map(f64::from));
    Some(whole? + above? / below?).filter(|value| value.is_finite())
}

fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite())
}
