//! The values that only the job of a whole part has.

use part_path::{Corners, Side};

use super::choice::choices;
use super::field::{Bare, Kind, Value, remedy};
use super::quantity::Length;

/// What an operation does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum OperationKind {
    Pocket,
    Face,
    Profile,
    Drill,
    Bore,
}

impl OperationKind {
    /// Its word in a job file.
    pub const fn word(self) -> &'static str {
        match self {
            Self::Pocket => "pocket",
            Self::Face => "face",
            Self::Profile => "profile",
            Self::Drill => "drill",
            Self::Bore => "bore",
        }
    }
}

/// Where Z0 is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum Zero {
    Top,
    Bed,
}

choices!(Corners { "round" => Round, "dogbone" | "dog-bone" => Dogbone, "t-bone" | "tbone" => TBone });
choices!(OperationKind {
    "pocket" => Pocket, "face" => Face, "profile" => Profile, "drill" => Drill, "bore" => Bore
});
choices!(Side { "auto" => ByNesting, "outside" => Outside, "inside" => Inside, "on" => On });
choices!(Zero { "top" => Top, "bed" => Bed });

/// How deep a cut goes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum Depth {
    Of(Length),
    Through,
}

impl Value for Depth {
    const KIND: Kind = Kind::Number("LENGTH|through");
    const BARE: Option<Bare> = Bare::LENGTH;

    fn parse(text: &str) -> Result<Self, String> {
        if ["through", "thru"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
            return Ok(Self::Through);
        }
        Length::parse(text).map(Self::Of).map_err(|remedy| format!("{remedy}, or through"))
    }
}

/// A count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Whole(pub u16);

impl Value for Whole {
    const KIND: Kind = Kind::Number("NUMBER");

    fn parse(text: &str) -> Result<Self, String> {
        text.parse().map(Self).map_err(|_| "give a whole number, such as 4".to_owned())
    }
}
