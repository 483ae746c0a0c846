//! The inherited properties that say how a shape is filled and stroked.

use svgtypes::{Color, Length, LengthListParser};

use super::style::Style;
use crate::Colour;

/// What a fill or a stroke is painted with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Ink<'a> {
    None,
    Plain(Colour),
    /// The value of the `color` property, where the paint is used.
    Current,
    /// A gradient, a pattern, or a colour in a notation that is not read, by its text.
    Other(&'a str),
}

impl<'a> Ink<'a> {
    const BLACK: Self = Self::Plain(Colour::from_rgb([0; 3]));

    /// `None` if a viewer would ignore the value. `exists` says whether an id is in the file.
    fn parse(value: &'a str, exists: &dyn Fn(&str) -> bool) -> Option<Self> {
        let lower = value.to_ascii_lowercase();
        if lower.starts_with("url(") {
            let (link, fallback) = value["url(".len()..].split_once(')')?;
            let id = link.trim().trim_matches(['"', '\'']).strip_prefix('#');
            return match fallback.trim() {
                _ if id.is_none_or(exists) => Some(Self::Other(value)),
                "" => Some(Self::None),
                // The fallback is a colour, and never another link.
                fallback => Self::plain(fallback),
            };
        }
        Self::plain(value)
    }

    fn plain(value: &'a str) -> Option<Self> {
        // Inkscape follows a colour with its ICC equivalent.
        let lower = value.split(" icc-color").next().unwrap_or(value).to_ascii_lowercase();
        match (lower.as_str(), lower.parse()) {
            ("none" | "context-fill" | "context-stroke", _) => Some(Self::None),
            ("currentcolor", _) => Some(Self::Current),
            (_, Ok(Color { alpha: 0, .. })) => Some(Self::None),
            (_, Ok(Color { red, green, blue, .. })) => {
                Some(Self::Plain(Colour::from_rgb([red, green, blue])))
            }
            // Newer notations, such as `oklch(0.7 0.1 30 / 0)`, have their alpha after a slash.
            _ => {
                let alpha = lower.strip_suffix(')')?.rsplit_once('/').map(|(_, alpha)| alpha);
                let is_clear = alpha.and_then(is_zero) == Some(true);
                Some(if is_clear { Self::None } else { Self::Other(value) })
            }
        }
    }

    pub(super) const fn colour(self) -> Option<Colour> {
        if let Self::Plain(colour) = self { Some(colour) } else { None }
    }
}

/// The properties that children inherit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Paint<'a> {
    fill: Ink<'a>,
    stroke: Ink<'a>,
    current: Ink<'a>,
    is_fill_clear: bool,
    is_stroke_clear: bool,
    /// It is `None` where it cannot be worked out, as with `calc()`.
    pub(super) stroke_width: Option<Length>,
    pub(super) is_dashed: bool,
    pub(super) even_odd: bool,
}

impl<'a> Paint<'a> {
    pub(super) fn initial() -> Self {
        Self {
            fill: Ink::BLACK,
            stroke: Ink::None,
            current: Ink::BLACK,
            is_fill_clear: false,
            is_stroke_clear: false,
            stroke_width: Some(Length::new_number(1.0)),
            is_dashed: false,
            even_odd: false,
        }
    }

    /// `exists` says whether an id is in the file.
    pub(super) fn with(self, style: &Style<'a>, exists: &dyn Fn(&str) -> bool) -> Self {
        let first = Self::initial();
        let ink = |name, initial| style.value(name, initial, |value| Ink::parse(value, exists));
        let is_clear = |name| style.value(name, false, is_zero);
        let current = ink("color", first.current).filter(|&ink| ink != Ink::Current);
        let width = style.value("stroke-width", first.stroke_width, stroke_width);
        Self {
            fill: ink("fill", first.fill).unwrap_or(self.fill),
            stroke: ink("stroke", first.stroke).unwrap_or(self.stroke),
            current: current.unwrap_or(self.current),
            is_fill_clear: is_clear("fill-opacity").unwrap_or(self.is_fill_clear),
            is_stroke_clear: is_clear("stroke-opacity").unwrap_or(self.is_stroke_clear),
            stroke_width: width.unwrap_or(self.stroke_width),
            is_dashed: style.value("stroke-dasharray", false, has_gaps).unwrap_or(self.is_dashed),
            even_odd: style
                .keyword("fill-rule", &["evenodd"], &["nonzero"])
                .unwrap_or(self.even_odd),
        }
    }

    /// What the inside is painted with, if it is.
    pub(super) fn fill(self) -> Option<Ink<'a>> {
        self.resolved(self.fill).filter(|_| !self.is_fill_clear)
    }

    /// What the outline is painted with, if it is. Its width may still be 0.
    pub(super) fn stroke(self) -> Option<Ink<'a>> {
        self.resolved(self.stroke).filter(|_| !self.is_stroke_clear)
    }

    /// Whether a viewer draws the outline.
    pub(super) fn shows_stroke(self) -> bool {
        self.stroke().is_some() && self.stroke_width.is_none_or(|width| width.number > 0.0)
    }

    /// Whether a line is drawn round the fill in another colour.
    pub(super) fn has_border(self) -> bool {
        self.shows_stroke() && self.stroke() != self.fill()
    }

    fn resolved(self, ink: Ink<'a>) -> Option<Ink<'a>> {
        Some(if ink == Ink::Current { self.current } else { ink }).filter(|&ink| ink != Ink::None)
    }
}

/// Whether an opacity is 0, if it is a number or a percentage.
pub(super) fn is_zero(opacity: &str) -> Option<bool> {
    opacity.trim().trim_end_matches('%').parse().ok().map(|value: f64| value <= 0.0)
}

fn stroke_width(value: &str) -> Option<Option<Length>> {
    match value.to_ascii_lowercase().parse::<Length>() {
        Ok(width) => (width.number >= 0.0).then_some(Some(width)),
        Err(_) => value.ends_with(')').then_some(None),
    }
}

/// Whether a dash array leaves gaps. Dashes and gaps alternate, and an odd list is used twice.
fn has_gaps(value: &str) -> Option<bool> {
    if value.eq_ignore_ascii_case("none") {
        return Some(false);
    }
    let lengths: Vec<Length> = LengthListParser::from(value).collect::<Result<_, _>>().ok()?;
    let mut gaps = lengths.iter().chain(&lengths).skip(1).step_by(2);
    let is_valid = lengths.iter().all(|length| length.number >= 0.0);
    is_valid.then(|| gaps.any(|gap| gap.number > 0.0))
}
