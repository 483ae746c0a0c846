use std::fmt;
use std::str::FromStr;

use crate::Error;

type Rgb = [u8; 3];

const BLACK: Rgb = [0, 0, 0];
/// What CSS calls green is half as bright as DXF's green.
const CSS_GREEN: Rgb = [0, 128, 0];

/// The names that are written in messages, with their values in CSS.
const NAMES: [(&str, Rgb); 17] = [
    ("black", BLACK),
    ("white", [255, 255, 255]),
    ("red", [255, 0, 0]),
    ("yellow", [255, 255, 0]),
    ("green", CSS_GREEN),
    ("lime", [0, 255, 0]),
    ("cyan", [0, 255, 255]),
    ("blue", [0, 0, 255]),
    ("magenta", [255, 0, 255]),
    ("grey", [128, 128, 128]),
    ("gray", [128, 128, 128]),
    ("silver", [192, 192, 192]),
    ("orange", [255, 165, 0]),
    ("purple", [128, 0, 128]),
    ("maroon", [128, 0, 0]),
    ("navy", [0, 0, 128]),
    ("teal", [0, 128, 128]),
];

/// DXF's colours 1 to 9.
const FIRST_INDICES: [(&str, Rgb); 9] = [
    ("red", [255, 0, 0]),
    ("yellow", [255, 255, 0]),
    ("green", [0, 255, 0]),
    ("cyan", [0, 255, 255]),
    ("blue", [0, 0, 255]),
    ("magenta", [255, 0, 255]),
    ("black or white", [255, 255, 255]),
    ("grey", [128, 128, 128]),
    ("silver", [192, 192, 192]),
];
const GREEN_INDEX: u8 = 3;
/// This colour is white on a dark screen and black on paper.
const FOREGROUND_INDEX: u8 = 7;
/// The brightness of the five shades of each hue, among DXF's colours 10 to 249.
const SHADES: [f64; 5] = [255.0, 165.0, 127.0, 76.0, 38.0];
/// DXF's colours 250 to 255.
const GREYS: [u8; 6] = [51, 91, 132, 173, 214, 255];

/// A colour of a drawing: red, green and blue, or an index into DXF's palette.
///
/// It is parsed from a name, a hex value or an index from 1 to 255. The names are those of CSS;
/// without the feature `svg`, only the commonest.
///
/// ```
/// use drawing_in::Colour;
///
/// assert_eq!("#00f".parse::<Colour>()?, "Blue".parse()?);
/// assert_eq!("5".parse::<Colour>()?.to_string(), "5 (blue)");
/// # Ok::<(), drawing_in::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Colour(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    /// It is never 0.
    Index(u8),
    Rgb(Rgb),
}

impl Colour {
    /// The colour of lines that are given none in a DXF.
    #[cfg(feature = "dxf")]
    pub(crate) const FOREGROUND: Self = Self(Kind::Index(FOREGROUND_INDEX));

    pub(crate) const fn from_rgb(rgb: Rgb) -> Self {
        Self(Kind::Rgb(rgb))
    }

    pub(crate) fn from_index(index: i64) -> Option<Self> {
        u8::try_from(index).ok().filter(|&index| index > 0).map(|index| Self(Kind::Index(index)))
    }

    /// Whether a user who asks for this colour means what is drawn in `drawn`.
    pub(crate) fn matches(self, drawn: Self) -> bool {
        match (self.0, drawn.0) {
            (Kind::Rgb(CSS_GREEN), Kind::Index(GREEN_INDEX))
            | (Kind::Rgb(BLACK), Kind::Index(FOREGROUND_INDEX))
            | (Kind::Index(FOREGROUND_INDEX), Kind::Rgb(BLACK)) => true,
            // Two indices may look the same, as 1 and 10 do, and still mark different things.
            (Kind::Index(wanted), Kind::Index(drawn)) => wanted == drawn,
            _ => self.rgb() == drawn.rgb(),
        }
    }

    fn rgb(self) -> Rgb {
        match self.0 {
            Kind::Rgb(rgb) => rgb,
            Kind::Index(index @ ..10) => FIRST_INDICES[usize::from(index) - 1].1,
            Kind::Index(index @ 250..) => [GREYS[usize::from(index) - 250]; 3],
            Kind::Index(index) => on_colour_wheel(index),
        }
    }
}

/// DXF's colours 10 to 249 are 24 hues, 15° apart, each in five shades. Odd indices are pale.
fn on_colour_wheel(index: u8) -> Rgb {
    let hue = f64::from(index / 10 - 1) * 15.0;
    let brightness = SHADES[usize::from(index % 10 / 2)];
    let saturation = if index % 2 == 1 { 0.5 } else { 1.0 };
    // Each primary is at full strength within 60° of its own hue, and gone at 120°.
    [0.0, 120.0, 240.0].map(|primary: f64| {
        let away = ((hue - primary + 180.0).rem_euclid(360.0) - 180.0).abs();
        let loss = (away / 60.0 - 1.0).clamp(0.0, 1.0);
        (brightness * (1.0 - saturation * loss)) as u8
    })
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rgb @ [red, green, blue] = self.rgb();
        let hex = format!("#{red:02x}{green:02x}{blue:02x}");
        match self.0 {
            Kind::Index(index) => {
                let named = FIRST_INDICES.get(usize::from(index) - 1);
                write!(f, "{index} ({})", named.map_or(hex.as_str(), |named| named.0))
            }
            Kind::Rgb(_) => {
                let named = NAMES.iter().find(|named| named.1 == rgb);
                f.write_str(named.map_or(hex.as_str(), |named| named.0))
            }
        }
    }
}

impl FromStr for Colour {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let lower = text.trim().to_lowercase();
        let index = || Self::from_index(lower.parse().ok()?);
        let colour = hex(&lower).or_else(|| named(&lower)).map(Self::from_rgb).or_else(index);
        colour.ok_or_else(|| Error::UnknownColour { name: text.to_owned() })
    }
}

/// Six digits need no `#`, which starts a comment in a shell. Three do, or they would be an index.
fn hex(text: &str) -> Option<Rgb> {
    let digits = text.strip_prefix('#').unwrap_or(text).chars();
    let digits: Vec<u8> = digits.map(|c| Some(c.to_digit(16)? as u8)).collect::<Option<_>>()?;
    match digits[..] {
        [r, g, b] if text.starts_with('#') => Some([r, g, b].map(|digit| 16 * digit + digit)),
        [_, _, _, _, _, _] => Some([0, 2, 4].map(|i| 16 * digits[i] + digits[i + 1])),
        _ => None,
    }
}

fn named(name: &str) -> Option<Rgb> {
    #[cfg(feature = "svg")]
    if let Ok(svgtypes::Color { red, green, blue, alpha: u8::MAX }) = name.parse() {
        return Some([red, green, blue]);
    }
    NAMES.iter().find(|named| named.0 == name).map(|named| named.1)
}
