//! An element, and the numbers in its attributes.

use std::str::FromStr;

use kurbo::{Affine, Rect, Size};
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use crate::words::quote;
use crate::{Error, Position, Units, text};

const SVG: &str = "http://www.w3.org/2000/svg";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Element<'a>(pub(super) Node<'a, 'a>);

/// What lengths are measured against.
#[derive(Clone, Copy, Debug)]
pub(super) struct Viewport {
    /// Its size in user units, for percentages.
    pub(super) size: Size,
    /// The millimetres in a pixel, for lengths with a unit.
    pub(super) pixel: f64,
}

impl Viewport {
    /// The length that the property `name` has, in user units, unless it depends on a font.
    pub(super) fn user_units(self, name: &str, length: Length) -> Option<f64> {
        let Size { width, height } = self.size;
        // A percentage is of the side that the length runs along, or of a mean of both sides.
        let whole = match name {
            "r" | "stroke-width" => width.hypot(height) / 2_f64.sqrt(),
            _ if name == "height" || name.contains('y') => height,
            _ => width,
        };
        match length.unit {
            LengthUnit::None | LengthUnit::Px => Some(length.number),
            LengthUnit::Percent => Some(length.number / 100.0 * whole),
            unit => physical(unit).map(|units| length.number * units.millimetres() / self.pixel),
        }
    }
}

impl<'a> Element<'a> {
    /// Its name, which is empty if it belongs to an editor and not to SVG.
    pub(super) fn name(self) -> &'a str {
        let tag = self.0.tag_name();
        if tag.namespace().is_none_or(|namespace| namespace == SVG) { tag.name() } else { "" }
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        self.0.children().filter(Node::is_element).map(Self)
    }

    /// An attribute that is in no namespace, and is not blank.
    pub(super) fn get(self, name: &str) -> Option<&'a str> {
        let mut own = self.0.attributes().filter(|attribute| attribute.namespace().is_none());
        let value = own.find(|attribute| attribute.name() == name)?.value().trim();
        (!value.is_empty()).then_some(value)
    }

    /// An attribute of Inkscape's, whose namespace has had more than one address.
    pub(super) fn inkscape(self, name: &str) -> Option<&'a str> {
        let mut named = self.0.attributes().filter(|attribute| attribute.name() == name);
        Some(named.find(|a| a.namespace().is_some_and(|space| space.contains("inkscape")))?.value())
    }

    pub(super) fn position(self) -> Position {
        Position::Line(text::line_at(self.0.document().input_text(), self.0.range().start))
    }

    pub(super) fn error(self, cause: impl std::fmt::Display) -> Error {
        Error::at(self.position(), format!("in <{}>, {cause}", self.name()))
    }

    pub(super) fn unreadable(self, name: &str, value: &str) -> Error {
        self.error(format!("{name}={} cannot be read", quote(value)))
    }

    pub(super) fn parsed<T: FromStr>(self, name: &str) -> Result<Option<T>, Error> {
        let parse = |value: &str| value.parse().map_err(|_| self.unreadable(name, value));
        self.get(name).filter(|&value| value != "auto").map(parse).transpose()
    }

    pub(super) fn view_box(self) -> Result<Option<Rect>, Error> {
        let rect = |view: ViewBox| Rect::from_origin_size((view.x, view.y), (view.w, view.h));
        Ok(self.parsed("viewBox")?.map(rect))
    }

    /// The map that fits a view box into a window of this size.
    pub(super) fn fit(self, view: Rect, window: Size) -> Result<Affine, Error> {
        let ratio: AspectRatio = self.parsed("preserveAspectRatio")?.unwrap_or_default();
        let (x, y) = (window.width / view.width(), window.height / view.height());
        // `meet` shows the whole view box, and `slice` fills the whole window.
        let even = if ratio.slice { x.max(y) } else { x.min(y) };
        let (x, y) = if ratio.align == Align::None { (x, y) } else { (even, even) };
        // These are the shares of the spare room that go to the left of the picture and above it.
        let (right, down) = match ratio.align {
            Align::None | Align::XMinYMin => (0.0, 0.0),
            Align::XMidYMin => (0.5, 0.0),
            Align::XMaxYMin => (1.0, 0.0),
            Align::XMinYMid => (0.0, 0.5),
            Align::XMidYMid => (0.5, 0.5),
            Align::XMaxYMid => (1.0, 0.5),
            Align::XMinYMax => (0.0, 1.0),
            Align::XMidYMax => (0.5, 1.0),
            Align::XMaxYMax => (1.0, 1.0),
        };
        let left = (window.width - view.width() * x) * right - view.x0 * x;
        let top = (window.height - view.height() * y) * down - view.y0 * y;
        Ok(Affine::new([x, 0.0, 0.0, y, left, top]))
    }
}

/// The unit, if it has the same size everywhere.
pub(super) const fn physical(unit: LengthUnit) -> Option<Units> {
    match unit {
        LengthUnit::Mm => Some(Units::MILLIMETRES),
        LengthUnit::Cm => Some(Units::CENTIMETRES),
        LengthUnit::In => Some(Units::INCHES),
        LengthUnit::Pt => Some(Units::POINTS),
        LengthUnit::Pc => Some(Units::new("pc", 25.4 / 6.0)),
        _ => None,
    }
}
