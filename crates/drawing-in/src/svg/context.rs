//! What an element takes from those around it.

use kurbo::{Affine, Rect, Size};

use super::element::{Element, Viewport};
use super::paint::{Paint, is_zero};
use super::style::Style;
use crate::Error;

/// The language that a `systemLanguage` condition is tried against.
const LANGUAGE: &str = "en";

#[derive(Clone, Copy, Debug)]
pub(super) struct Context<'a> {
    /// From user units to millimetres.
    pub(super) transform: Affine,
    pub(super) viewport: Viewport,
    pub(super) paint: Paint<'a>,
    /// How many elements are round it.
    pub(super) depth: usize,
    /// The depth of the innermost element round it that is not displayed at all.
    undisplayed_at: Option<usize>,
    /// The depth of the element whose `visibility` hides it. A child can undo that.
    invisible_at: Option<usize>,
    /// What the nested `<svg>` and `<symbol>` elements round it let show, in millimetres.
    pub(super) window: Option<Rect>,
    /// The outermost element round it with a clip path or a mask.
    pub(super) clipped_by: Option<Element<'a>>,
    /// The outermost element round it with a filter, markers or an animation.
    pub(super) decorated_by: Option<Element<'a>>,
}

impl<'a> Context<'a> {
    /// The context of the root's children.
    pub(super) fn of_page(
        transform: Affine,
        viewport: Viewport,
        root: &Style<'a>,
        exists: &dyn Fn(&str) -> bool,
    ) -> Self {
        Self {
            transform,
            viewport,
            paint: Paint::initial().with(root, exists),
            depth: 0,
            undisplayed_at: None,
            invisible_at: (root.is_invisible() == Some(true)).then_some(0),
            window: None,
            clipped_by: root.clips().then_some(root.element),
            decorated_by: root.is_decorated().then_some(root.element),
        }
    }

    /// The context within a child. `exists` says whether an id is in the file.
    pub(super) fn enter(
        self,
        style: &Style<'a>,
        exists: &dyn Fn(&str) -> bool,
    ) -> Result<Self, Error> {
        let (depth, element) = (self.depth + 1, style.element);
        let is_undisplayed = is_undisplayed(style) || !conditions_hold(element);
        Ok(Self {
            transform: self.transform * style.transform(self.viewport)?,
            paint: self.paint.with(style, exists),
            depth,
            undisplayed_at: is_undisplayed.then_some(depth).or(self.undisplayed_at),
            invisible_at: style.is_invisible().map_or(self.invisible_at, |is| is.then_some(depth)),
            clipped_by: self.clipped_by.or(style.clips().then_some(element)),
            decorated_by: self.decorated_by.or(style.is_decorated().then_some(element)),
            ..self
        })
    }

    /// The context within a nested `<svg>` or a `<symbol>`. The `<use>` that refers to it, if one
    /// does, may override its size.
    pub(super) fn enter_viewport(
        mut self,
        style: &Style,
        user: Option<Element>,
    ) -> Result<Self, Error> {
        let outer = self.viewport;
        let side = |name, whole| {
            let given = user.map(|user| Style::bare(user).size(name, outer)).transpose()?.flatten();
            Ok::<_, Error>(given.or(style.size(name, outer)?).unwrap_or(whole))
        };
        self.viewport.size =
            Size::new(side("width", outer.size.width)?, side("height", outer.size.height)?);
        self.transform *= Affine::translate(style.vector(["x", "y"], outer)?);
        if !style.overflows() {
            let own = self.transform.transform_rect_bbox(self.viewport.size.to_rect());
            self.window = Some(self.window.map_or(own, |outer| outer.intersect(own)));
        }
        if let Some(view) = style.element.view_box()? {
            self.transform *= style.element.fit(view, self.viewport.size)?;
            self.viewport.size = view.size();
        }
        Ok(self)
    }

    /// The depth of the innermost element that hides it. A layer at that depth or deeper shows
    /// it once the layer is asked for by name.
    pub(super) fn hidden_at(&self) -> Option<usize> {
        self.undisplayed_at.max(self.invisible_at)
    }
}

/// Whether the element and all within it are hidden by their style.
pub(super) fn is_undisplayed(style: &Style) -> bool {
    style.is("display", "none") == Some(true)
        || style.value("opacity", false, is_zero) == Some(true)
}

/// Whether an English viewer without extensions would draw the element. As in SVG 2,
/// `requiredFeatures` always holds.
pub(super) fn conditions_hold(element: Element) -> bool {
    let is_ours = |tag: &str| {
        tag.trim().split('-').next().is_some_and(|language| language.eq_ignore_ascii_case(LANGUAGE))
    };
    // An empty list is a condition too, and fails.
    !element.0.has_attribute("requiredExtensions")
        && element.0.attribute("systemLanguage").is_none_or(|tags| tags.split(',').any(is_ours))
}
