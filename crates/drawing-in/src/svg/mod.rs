//! SVG. Shapes are read from the XML in double precision, since a renderer's model of it would turn
//! circles into cubics and drop text unseen.

mod context;
mod css;
mod element;
mod leaf;
mod page;
mod paint;
mod path_builder;
mod shapes;
mod sheet;
mod style;
mod walk;

use std::borrow::Cow;

use encoding_rs::Encoding;
use roxmltree::{Document, ParsingOptions};

use self::element::Element;
use self::page::Page;
use self::sheet::Sheet;
use crate::groups::Groups;
use crate::sketch::Sketch;
use crate::{Error, Options, Position, limits, text};

/// An XML declaration, which names the encoding, is within so many bytes of the start.
const LONGEST_DECLARATION: usize = 200;
/// The parser counts white space and comments as nodes too, so it is allowed this many an element.
const NODES_PER_ELEMENT: u32 = 4;

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Groups, Error> {
    let text = without_leading_space(decode(bytes));
    let document = parse(&text)?;
    let root = Element(document.root_element());
    if root.name() != "svg" {
        return Err(Error::UnknownFormat { found: "an XML or HTML file, but not an SVG" });
    }
    let sheet = Sheet::new(root)?;
    let style = sheet.style(root)?;
    let page = Page::new(&style, options)?;
    let mut sketch = Sketch::new(options, page.units);
    for hint in &page.hints {
        sketch.interpreted_once(|| root.position(), hint);
    }
    walk::document(&style, sheet, &page, options, sketch)
}

fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let declared = || {
        let head = String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST_DECLARATION)]);
        let label = head.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
        let page =
            Encoding::for_label(label.as_bytes()).filter(|page| page.is_ascii_compatible())?;
        Some(page.decode(bytes).0)
    };
    point_table::decode_or(bytes, declared)
}

/// XML allows nothing before its declaration. The space moves behind it, to keep line numbers.
fn without_leading_space(text: Cow<'_, str>) -> Cow<'_, str> {
    let (space, rest) = text.split_at(text.len() - text.trim_start().len());
    match rest.split_once("?>") {
        Some((head, tail)) if !space.is_empty() && head.starts_with("<?xml") => {
            format!("{head}?>{space}{tail}").into()
        }
        _ => text,
    }
}

fn parse(text: &str) -> Result<Document<'_>, Error> {
    // Illustrator declares its namespaces as entities, which the parser expands without a limit.
    let declarations = text.split("<!ENTITY").skip(1);
    let lengths =
        declarations.map(|rest| rest.find("\">").or(rest.find("'>")).unwrap_or(rest.len()));
    let longest = lengths.max().unwrap_or_default();
    limits::BYTES.check(longest.saturating_mul(text.matches('&').count()))?;

    let most_nodes = NODES_PER_ELEMENT * limits::EXPANSION.most as u32;
    let options = ParsingOptions { allow_dtd: true, nodes_limit: most_nodes, ..Default::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => limits::EXPANSION.error(),
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => {
            let end = Position::Line(text::line_at(text, text.trim_end().len()));
            Error::at(end, "the file is cut short; save or copy it again")
        }
        error => Error::at(
            Position::Line(error.pos().row as usize),
            format!("the XML is broken: {error}"),
        ),
    })
}
