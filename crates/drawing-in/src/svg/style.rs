//! What an element's style and attributes say of how it is shown, sized and placed.

use kurbo::{Affine, Vec2};
use simplecss::Declaration;
use svgtypes::{Length, LengthUnit, Transform, TransformOrigin};

use super::css::{self, is_any};
use super::element::{Element, Viewport};
use crate::Error;

/// What is declared for one element, the weakest first.
#[derive(Debug)]
pub(super) struct Style<'a> {
    pub(super) element: Element<'a>,
    pub(super) declarations: Vec<Declaration<'a>>,
}

/// The properties by which CSS can place and size each kind of element, over its attributes.
pub(super) fn geometry_of(element: Element) -> &'static [&'static str] {
    match element.name() {
        "rect" => &["x", "y", "width", "height", "rx", "ry"],
        "circle" => &["cx", "cy", "r"],
        "ellipse" => &["cx", "cy", "rx", "ry"],
        "path" => &["d"],
        "use" => &["x", "y"],
        // The standard lets CSS size a nested one too, but Chromium does not.
        "svg" if element.0.parent_element().is_none() => &["width", "height"],
        _ => &[],
    }
}

impl<'a> Style<'a> {
    /// An element with its attributes alone.
    pub(super) const fn bare(element: Element<'a>) -> Self {
        Self { element, declarations: Vec::new() }
    }

    /// The strongest value of a property that `parse` accepts: as in a browser, one that is not
    /// valid gives way to the next. It is `None` where the property is to be inherited.
    pub(super) fn value<T: Copy>(
        &self,
        name: &str,
        initial: T,
        parse: impl Fn(&'a str) -> Option<T>,
    ) -> Option<T> {
        let declared = self.declarations.iter().rev();
        let mut values = declared.filter(|own| own.name.eq_ignore_ascii_case(name));
        values.find_map(|own| match own.value.trim() {
            value if is_any(value, &["inherit", "unset", "revert"]) => Some(None),
            value if is_any(value, &["initial"]) => Some(Some(initial)),
            value => parse(value).map(Some),
        })?
    }

    /// A property with two meanings, of which `no` is the initial one.
    pub(super) fn keyword(&self, name: &str, yes: &[&str], no: &[&str]) -> Option<bool> {
        let meaning = |value| (is_any(value, yes) || is_any(value, no)).then(|| is_any(value, yes));
        self.value(name, false, meaning)
    }

    /// The strongest value of a property that is not inherited, unless that is its initial one.
    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        self.value(name, None, |value| Some(Some(value))).flatten()
    }

    pub(super) fn is(&self, name: &str, value: &str) -> Option<bool> {
        self.get(name).map(|own| own.eq_ignore_ascii_case(value))
    }

    pub(super) fn is_invisible(&self) -> Option<bool> {
        self.keyword("visibility", &["hidden", "collapse"], &["visible"])
    }

    pub(super) fn clips(&self) -> bool {
        self.sets_any(&["clip-path", "mask", "mask-image"])
    }

    /// Whether a viewer adds to the element's shapes, or changes them, in a way that is not read.
    pub(super) fn is_decorated(&self) -> bool {
        let animations = ["set", "animate", "animateTransform", "animateMotion"];
        self.sets_any(&["filter", "marker", "marker-start", "marker-mid", "marker-end"])
            || self.element.children().any(|child| animations.contains(&child.name()))
    }

    fn sets_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.is(name, "none") == Some(false))
    }

    /// Whether CSS places or sizes the element otherwise than its attributes do.
    pub(super) fn sets_geometry(&self) -> bool {
        geometry_of(self.element).iter().any(|&name| {
            let bare = |value: &'a str| value.trim_end_matches("px");
            self.get(name).is_some_and(|css| self.element.get(name).map(bare) != Some(bare(css)))
        })
    }

    /// Whether CSS places or sizes a nested viewport, on which viewers disagree.
    pub(super) fn sets_viewport(&self) -> bool {
        let is_ignored = |name: &&&str| !geometry_of(self.element).contains(name);
        ["svg", "symbol", "use"].contains(&self.element.name())
            && ["x", "y", "width", "height"]
                .iter()
                .filter(is_ignored)
                .any(|name| self.get(name).is_some())
    }

    /// A length as CSS gives it, where `auto` is `Some(None)`.
    pub(super) fn css_length(&self, name: &str) -> Option<Option<Length>> {
        self.value(name, None, css::length).filter(|_| geometry_of(self.element).contains(&name))
    }

    /// A length in user units. CSS wins over the attribute.
    pub(super) fn length(&self, name: &str, viewport: Viewport) -> Result<Option<f64>, Error> {
        let length = self.css_length(name).map_or_else(|| self.element.parsed(name), Ok)?;
        let by_font = || self.element.error(format!("{name} depends on a font; give it in mm"));
        length.map(|length| viewport.user_units(name, length).ok_or_else(by_font)).transpose()
    }

    /// A length that may not be negative.
    pub(super) fn size(&self, name: &str, viewport: Viewport) -> Result<Option<f64>, Error> {
        match self.length(name, viewport)? {
            Some(size) if size < 0.0 => Err(self.element.error(format!("{name} is negative"))),
            size => Ok(size),
        }
    }

    /// Two lengths, each 0 if it is missing.
    pub(super) fn vector(&self, [x, y]: [&str; 2], viewport: Viewport) -> Result<Vec2, Error> {
        let part = |name| self.length(name, viewport).map(Option::unwrap_or_default);
        Ok(Vec2::new(part(x)?, part(y)?))
    }

    /// A path's commands. CSS wins over the attribute.
    pub(super) fn path_data(&self) -> &'a str {
        let attribute = || self.element.get("d").filter(|&data| data != "none");
        self.value("d", "", css::path).or_else(attribute).unwrap_or_default()
    }

    /// Whether a nested `<svg>` or a `<symbol>` shows what lies beyond its window.
    pub(super) fn overflows(&self) -> bool {
        ["visible", "auto"].iter().any(|value| self.is("overflow", value) == Some(true))
    }

    pub(super) fn transform(&self, viewport: Viewport) -> Result<Affine, Error> {
        let Some(value) = self.get("transform").filter(|&value| value != "none") else {
            return Ok(Affine::IDENTITY);
        };
        // In CSS the numbers carry the units that the attribute implies.
        let bare = value.replace("px", "").replace("deg", "");
        let Transform { a, b, c, d, e, f } =
            bare.parse().map_err(|_| self.element.unreadable("transform", value))?;
        let origin = self.origin(viewport)?;
        Ok(origin * Affine::new([a, b, c, d, e, f]) * origin.inverse())
    }

    fn origin(&self, viewport: Viewport) -> Result<Affine, Error> {
        if self.is("transform-box", "view-box") == Some(false) {
            return Err(self
                .element
                .error("transform-box is not read; save the file as plain SVG"));
        }
        let Some(value) = self.get("transform-origin") else { return Ok(Affine::IDENTITY) };
        let unreadable = || self.element.unreadable("transform-origin", value);
        let origin: TransformOrigin = value.parse().map_err(|_| unreadable())?;
        let offset = |length: Length, whole: f64| match length.unit {
            LengthUnit::None | LengthUnit::Px => Ok(length.number),
            LengthUnit::Percent => Ok(length.number / 100.0 * whole),
            _ => Err(unreadable()),
        };
        let (x, y) = (origin.x_offset, origin.y_offset);
        Ok(Affine::translate((offset(x, viewport.size.width)?, offset(y, viewport.size.height)?)))
    }
}
