//! The values that say how a drawing is read.

use drawing_in::Colour;

use super::field::{Kind, Value};

/// A factor above 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factor(pub f64);

impl Value for Factor {
    const KIND: Kind = Kind::Number("FACTOR");

    fn parse(text: &str) -> Result<Self, String> {
        let number = |text: &str| text.trim().parse::<f64>().ok();
        let factor = match (text.strip_suffix('%'), text.split_once('/')) {
            (Some(percent), _) => number(percent).map(|percent| percent / 100.0),
            (None, Some((above, below))) => number(above).zip(number(below)).map(|(a, b)| a / b),
            (None, None) => number(text),
        };
        let remedy = || "give a factor above 0, such as 0.32, 32% or 96/300".to_owned();
        factor.filter(|factor| factor.is_normal() && *factor > 0.0).map(Self).ok_or_else(remedy)
    }
}

impl Value for Colour {
    const KIND: Kind = Kind::Text("COLOUR");

    fn parse(text: &str) -> Result<Self, String> {
        text.parse().map_err(|_| {
            "give a name such as blue, a hex value such as 0000ff, or a DXF index from 1 to 255"
                .to_owned()
        })
    }
}
