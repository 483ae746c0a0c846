//! Visits every element that is drawn, with clones expanded.

use std::collections::HashMap;

use kurbo::{Affine, Rect, Size};

use super::context::{Context, conditions_hold, is_undisplayed};
use super::element::{Element, Viewport};
use super::leaf::{Leaf, RESIZED};
use super::page::Page;
use super::paint::Ink;
use super::path_builder::PathBuilder;
use super::shapes;
use super::sheet::Sheet;
use super::style::Style;
use crate::groups::{Collector, Groups, OnLayer, Properties};
use crate::sketch::Sketch;
use crate::text::LineStarts;
use crate::tolerances::Tolerances;
use crate::words::quote;
use crate::{Error, Options, limits};

const CONTAINERS: [&str; 6] = ["g", "a", "switch", "svg", "symbol", "use"];
const TEXTS: [&str; 2] = ["text", "flowRoot"];
const PICTURES: [&str; 2] = ["image", "foreignObject"];

const UNREAD_CSS: &str = "some CSS here is not applied, and may fill, hide or move shapes; \
                          check what was read, or save the file as plain SVG";
const BY_LANGUAGE: &str =
    "what is drawn here depends on the viewer's language; it was read as for English";
const HIDDEN_ROOT: &str = "the whole picture is hidden from a viewer; it was read all the same";
const REFERENCE_POINT: &str = "this symbol's refX and refY are not applied";

pub(super) fn document<'a>(
    style: &Style<'a>,
    sheet: Sheet<'a>,
    page: &Page,
    options: &'a Options,
    common: Sketch,
) -> Result<Groups, Error> {
    let root = style.element;
    // Where two elements have one id, the first counts.
    let elements = root.0.descendants().rev().map(Element);
    let mut walk = Walk {
        root,
        ids: elements.filter_map(|element| Some((element.get("id")?, element))).collect(),
        sheet,
        page: page.bounds(),
        tolerances: Tolerances::new(options),
        line_starts: LineStarts::new(root.0.document().input_text()),
        collector: Collector::of_elements(common, &options.choice),
        layers: Vec::new(),
        inks: HashMap::new(),
        nodes: 0,
        bytes: 0,
    };
    if is_undisplayed(style) || !conditions_hold(root) {
        walk.note(root, HIDDEN_ROOT);
    }
    let transform =
        page.transform(style.transform(Viewport { size: Size::ZERO, ..page.viewport })?);
    let context =
        Context::of_page(transform, page.viewport, style, &|id| walk.ids.contains_key(id));
    walk.children(root, context)?;
    if let Some(holder) = walk.sheet.unread() {
        walk.note(holder, UNREAD_CSS);
    }
    Ok(walk.collector.finish())
}

/// A layer that the walk is within.
struct OpenLayer<'a> {
    name: &'a str,
    is_visible: bool,
    depth: usize,
}

struct Walk<'a> {
    root: Element<'a>,
    ids: HashMap<&'a str, Element<'a>>,
    sheet: Sheet<'a>,
    page: Rect,
    tolerances: Tolerances,
    line_starts: LineStarts,
    collector: Collector<'a>,
    layers: Vec<OpenLayer<'a>>,
    /// A number for each ink that fills a shape.
    inks: HashMap<Option<Ink<'a>>, usize>,
    /// The nodes met so far, with clones expanded.
    nodes: usize,
    /// The bytes of their attributes.
    bytes: usize,
}

impl<'a> Walk<'a> {
    fn children(&mut self, parent: Element<'a>, context: Context<'a>) -> Result<(), Error> {
        // A symbol is drawn only through a clone, and a switch draws its first child that can be.
        let is_switch = parent.name() == "switch";
        for child in parent.children().filter(|child| child.name() != "symbol") {
            if is_graphic(child) && child.0.has_attribute("systemLanguage") {
                self.note(child, BY_LANGUAGE);
            }
            if !is_switch {
                self.visit(child, None, context)?;
            } else if is_graphic(child) && conditions_hold(child) {
                return self.visit(child, None, context);
            }
        }
        Ok(())
    }

    /// `user` is the `<use>` that refers to the element.
    fn visit(
        &mut self,
        element: Element<'a>,
        user: Option<Element>,
        outer: Context<'a>,
    ) -> Result<(), Error> {
        self.nodes += element.0.children().filter(|node| !node.is_text()).count();
        self.nodes += usize::from(user.is_some());
        self.bytes += element.0.attributes().map(|own| own.value().len()).sum::<usize>();
        limits::EXPANSION.check(self.nodes)?;
        limits::BYTES.check(self.bytes)?;
        limits::NESTING.check(outer.depth)?;
        if !is_graphic(element) {
            return Ok(());
        }
        let style = self.sheet.style(element)?;
        let context = outer.enter(&style, &|id| self.ids.contains_key(id))?;
        let (outer_layers, is_visible) = (self.layers.len(), context.hidden_at().is_none());
        if let Some(name) = self.layer_name(element) {
            self.layers.push(OpenLayer { name, is_visible, depth: context.depth });
        }
        if element.get("refX").or(element.get("refY")).is_some() {
            self.note(element, REFERENCE_POINT);
        }
        if style.sets_viewport() {
            self.note(element, UNREAD_CSS);
        }
        match element.name() {
            "use" => self.expand_clone(&style, context)?,
            "svg" | "symbol" => self.children(element, context.enter_viewport(&style, user)?)?,
            name if CONTAINERS.contains(&name) => self.children(element, context)?,
            name if TEXTS.contains(&name) => self.leave_out("text", &context)?,
            name if PICTURES.contains(&name) => self.leave_out("picture", &context)?,
            _ if context.paint.fill().or(context.paint.stroke()).is_none() => {
                self.leave_out("shape with no fill or stroke", &context)?;
            }
            _ => self.shape(&style, context)?,
        }
        self.layers.truncate(outer_layers);
        Ok(())
    }

    /// Inkscape marks its layers. Other programs save each as a named group at the top.
    fn layer_name(&self, group: Element<'a>) -> Option<&'a str> {
        let is_marked = group.inkscape("groupmode") == Some("layer");
        let is_top =
            || group.0.parent() == Some(self.root.0) && self.root.inkscape("version").is_none();
        let is_layer = group.name() == "g" && (is_marked || is_top());
        is_layer.then(|| group.inkscape("label").or(group.get("data-name")).or(group.get("id")))?
    }

    fn expand_clone(&mut self, style: &Style<'a>, mut context: Context<'a>) -> Result<(), Error> {
        if style.sets_geometry() {
            self.note(style.element, RESIZED);
        }
        // A plain `href` wins over `xlink:href`.
        let user = style.element;
        let linked = || Some(user.0.attributes().find(|own| own.name() == "href")?.value());
        let href = user.get("href").or_else(linked).unwrap_or_default();
        match href.trim().strip_prefix('#').and_then(|id| self.ids.get(id)) {
            Some(&original) => {
                context.transform *= Affine::translate(style.vector(["x", "y"], context.viewport)?);
                self.visit(original, Some(user), context)
            }
            None => {
                let what = format!("clone of the missing {}", quote(href));
                self.collector.leave_out(self.properties(&context, true), &what);
                Ok(())
            }
        }
    }

    fn leave_out(&mut self, what: &str, context: &Context) -> Result<(), Error> {
        self.collector.add(self.properties(context, true), 1, |sketch| {
            sketch.left_out.add(what, 1);
            Ok(())
        })
    }

    fn shape(&mut self, style: &Style<'a>, context: Context<'a>) -> Result<(), Error> {
        let mut builder = PathBuilder::new(context.transform, self.tolerances);
        let subpaths = (self.collector.check_room(&self.properties(&context, true)))
            .and_then(|()| shapes::trace(style, context.viewport, &mut builder))
            .and_then(|()| builder.finish());
        let next = self.inks.len();
        let ink = *self.inks.entry(context.paint.fill()).or_insert(next);

        let (page, tolerances) = (self.page, self.tolerances);
        let leaf = Leaf { style, context, page, tolerances, line_starts: &self.line_starts };
        let is_filled = subpaths.as_ref().map_or(true, |all| all.iter().any(|s| leaf.is_area(s)));
        let properties = self.properties(&context, is_filled);
        self.collector.add(properties, 1, |sketch| leaf.draw(subpaths?, ink, sketch))
    }

    /// A line has a fill too, black unless set, but that is not a colour which anyone sees on it.
    fn properties(&self, context: &Context, is_filled: bool) -> Properties {
        let (hidden_at, paint) = (context.hidden_at(), context.paint);
        let on_layer = |layer: &OpenLayer| OnLayer {
            name: layer.name.to_owned(),
            is_visible: layer.is_visible,
            would_show: hidden_at.is_none_or(|depth| depth <= layer.depth),
        };
        let fill = paint.fill().filter(|_| is_filled);
        let stroke = paint.stroke().filter(|_| paint.shows_stroke() || fill.is_none());
        let mut colours: Vec<_> =
            [fill, stroke].into_iter().flatten().filter_map(Ink::colour).collect();
        colours.dedup();
        Properties {
            layers: self.layers.iter().map(on_layer).collect(),
            inserted_on: Vec::new(),
            is_shown: hidden_at.is_none(),
            colours,
            is_dashed: paint.is_dashed && paint.shows_stroke(),
        }
    }

    /// Says something that holds whatever is chosen.
    fn note(&mut self, element: Element, reading: &'static str) {
        self.collector.common().interpreted_once(|| element.position(), reading);
    }
}

fn is_graphic(element: Element) -> bool {
    [&CONTAINERS[..], &shapes::NAMES, &TEXTS, &PICTURES]
        .iter()
        .any(|names| names.contains(&element.name()))
}
