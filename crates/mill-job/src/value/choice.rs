//! The words for the settings that pick one of a few ways.

use drawing_in::{Contours, Fills, Overlaps};
use nc_post::{Coolant, Units};
use pocket_path::{Direction, Effort, Entry, Links, Pattern, Route};

use super::field::{Kind, Value, remedy};

/// The shape of curved stock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum Stock {
    Cylinder,
    Patch,
}

/// Which way a growing A turns the stock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum ADirection {
    Iso,
    Opposite,
}

/// Gives each variant its word, and after a `|` other spellings that help does not list.
macro_rules! choices {
    ($type:ty { $($word:literal $(| $alias:literal)* => $variant:ident),+ }) => {
        impl Value for $type {
            const KIND: Kind = Kind::Choice(&[$($word),+]);

            fn parse(text: &str) -> Result<Self, String> {
                match text.to_lowercase().as_str() {
                    $($word $(| $alias)* => Ok(Self::$variant),)+
                    _ => Err(remedy(Self::KIND)),
                }
            }
        }
    };
}

pub(super) use choices;

choices!(ADirection { "iso" => Iso, "opposite" | "reversed" => Opposite });
choices!(Contours { "all" => All, "inner" => Inner, "outer" => Outer });
choices!(Coolant { "off" | "none" => Off, "flood" => Flood, "mist" => Mist });
choices!(Direction { "climb" => Climb, "conventional" => Conventional });
choices!(Effort { "quick" => Quick, "normal" => Normal, "high" => High });
choices!(Entry { "helix" => Helix, "ramp" => Ramp, "plunge" => Plunge });
choices!(Fills { "areas" => Areas, "outlines" => Outlines });
choices!(Links { "down" => Down, "air" => Air, "auto" => Auto });
choices!(Overlaps { "even-odd" => EvenOdd, "unite" => Unite });
choices!(Pattern { "auto" => Auto, "zigzag" => Zigzag, "one-way" => OneWay, "rings" | "offset" => Rings, "adaptive" => Adaptive });
choices!(Route { "best" => Best, "postman" => Postman });
choices!(Stock { "cylinder" => Cylinder, "patch" => Patch });
choices!(Units { "mm" => Millimetres, "in" | "inch" | "inches" => Inches });
