//! The CSS cascade, for the few properties that bear on a shape's outline.

use std::cell::Cell;
use std::rc::Rc;

use simplecss::{AttributeOperator, Declaration, PseudoClass, Selector};

use super::css::{self, is_any};
use super::element::Element;
use super::style::Style;
use crate::{Error, limits};

/// The properties that an attribute of the same name can set too.
const PROPERTIES: [&str; 24] = [
    "fill",
    "fill-opacity",
    "fill-rule",
    "stroke",
    "stroke-opacity",
    "stroke-width",
    "stroke-dasharray",
    "vector-effect",
    "color",
    "filter",
    "marker",
    "marker-start",
    "marker-mid",
    "marker-end",
    "mask-image",
    "opacity",
    "display",
    "visibility",
    "clip-path",
    "mask",
    "overflow",
    "transform",
    "transform-origin",
    "transform-box",
];

/// The properties by which CSS overrides an element's place and size.
const GEOMETRY: [&str; 10] = ["x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "d"];

/// Browsers let these move or resize a shape. They are not applied, and get a warning.
const UNAPPLIED: [&str; 12] = [
    "translate",
    "rotate",
    "scale",
    "zoom",
    "offset-path",
    "animation",
    "animation-name",
    "all",
    "min-width",
    "max-width",
    "min-height",
    "max-height",
];

/// The rules of all a document's style sheets, the weakest first.
#[derive(Debug, Default)]
pub(super) struct Sheet<'a> {
    rules: Vec<(Selector<'a>, Rc<[Declaration<'a>]>)>,
    comparisons: Cell<usize>,
    /// The first element with CSS that may matter, and is not applied.
    unread: Cell<Option<Element<'a>>>,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(root: Element<'a>) -> Result<Self, Error> {
        let mut sheet = Self::default();
        let mut instructions = root.0.document().root().children().filter_map(|node| node.pi());
        if instructions.any(|instruction| instruction.target == "xml-stylesheet") {
            sheet.pass_over(root);
        }
        for style in root.0.descendants().map(Element).filter(|element| element.name() == "style") {
            // A sheet in another language, or for print, is not what a viewer applies.
            let is_css = style.get("type").is_none_or(|kind| is_any(kind, &["text/css"]));
            let is_for_screen =
                |list| css::split(list, b',').any(|m| is_any(m, &["all", "screen"]));
            if !(is_css && style.get("media").is_none_or(is_for_screen)) {
                sheet.pass_over(style);
                continue;
            }
            let texts = style.0.children().filter(|node| node.is_text());
            for (head, body) in texts.filter_map(|node| node.text()).flat_map(css::rules) {
                sheet.add(style, head, body)?;
            }
        }
        // The sort is stable, so of two equally specific rules the later stays the stronger.
        sheet.rules.sort_by_cached_key(|(selector, _)| selector.specificity());
        Ok(sheet)
    }

    pub(super) fn unread(&self) -> Option<Element<'a>> {
        self.unread.get()
    }

    pub(super) fn style(&self, element: Element<'a>) -> Result<Style<'a>, Error> {
        let attributes = PROPERTIES.iter().filter_map(|&name| {
            Some(Declaration { name, value: element.get(name)?, important: false })
        });
        let subject = Subject { element, comparisons: &self.comparisons };
        let rules = self.rules.iter().filter(|(selector, _)| selector.matches(&subject));
        // Attributes are weakest, then come the sheets, and then the element's own style.
        let mut declarations: Vec<_> = attributes
            .chain(rules.flat_map(|(_, declarations)| declarations.iter().copied()))
            .chain(self.declarations(element, element.get("style").unwrap_or_default()))
            .collect();
        // The sort is stable, so the order above still decides among equals.
        declarations.sort_by_key(|declaration| declaration.important);
        self.comparisons.update(|count| count + self.rules.len() + declarations.len());
        limits::MATCHES.check(self.comparisons.get())?;
        Ok(Style { element, declarations })
    }

    fn add(&mut self, style: Element<'a>, head: &'a str, body: &'a str) -> Result<(), Error> {
        if head.starts_with('@') {
            if head.starts_with("@import")
                || PROPERTIES.iter().any(|name| body.contains(name))
                || body.contains("width")
                || body.contains("height")
            {
                self.pass_over(style);
            }
            return Ok(());
        }
        // A rule within a rule is newer CSS than is read here.
        if body.contains('{') {
            self.pass_over(style);
        }
        let declarations: Rc<[_]> = self.declarations(style, body).collect();
        for text in css::split(head, b',').filter(|_| !declarations.is_empty()) {
            limits::NESTING.check(text.split([' ', '\t', '\n', '\r', '>', '+']).count())?;
            match Selector::parse(text) {
                Some(selector) => self.rules.push((selector, Rc::clone(&declarations))),
                None => self.pass_over(style),
            }
        }
        Ok(())
    }

    /// Those that matter, and can be applied.
    fn declarations(
        &self,
        holder: Element<'a>,
        body: &'a str,
    ) -> impl Iterator<Item = Declaration<'a>> {
        css::declarations(body).filter(move |own| {
            let (is_property, is_geometry) =
                (is_any(own.name, &PROPERTIES), is_any(own.name, &GEOMETRY));
            let is_readable = css::length(own.value).is_some() || css::path(own.value).is_some();
            if is_any(own.name, &UNAPPLIED)
                || is_property && own.value.contains("var(")
                || is_geometry && !is_readable
            {
                self.pass_over(holder);
            }
            is_property || is_geometry
        })
    }

    fn pass_over(&self, holder: Element<'a>) {
        self.unread.update(|first| first.or(Some(holder)));
    }
}

/// An element as a selector sees it. A search up the tree stops when it has cost too much.
struct Subject<'a, 'b> {
    element: Element<'a>,
    comparisons: &'b Cell<usize>,
}

impl<'a> Subject<'a, '_> {
    fn step(&self, to: Option<roxmltree::Node<'a, 'a>>) -> Option<Self> {
        self.comparisons.update(|count| count + 1);
        limits::MATCHES.check(self.comparisons.get()).ok()?;
        Some(Self { element: Element(to?), ..*self })
    }
}

impl simplecss::Element for Subject<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.step(self.element.0.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step(self.element.0.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.element.name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.element.get(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.element.0.prev_sibling_element().is_none()
    }
}
