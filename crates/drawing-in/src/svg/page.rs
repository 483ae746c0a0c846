//! The size of the page, and so of everything on it.

use kurbo::{Affine, Rect, Size};
use svgtypes::{Length, LengthUnit};

use super::element::{Element, Viewport, physical};
use super::style::Style;
use crate::{Error, Options, Units, UnitsSource};

const ILLUSTRATOR: Units = Units::new("px at 72 to the inch", 25.4 / 72.0);
const OLD_INKSCAPE: Units = Units::new("px at 90 to the inch", 25.4 / 90.0);

/// A page's width over its view box's is a whole unit if it is within this share of one.
const SCALE_SLACK: f64 = 1e-4;

const RESIZED: &str = "CSS gives the page another size than its width and height do; that was \
                       applied, as in a browser, but some drawing programs ignore it";

#[derive(Debug)]
pub(super) struct Page {
    pub(super) units: (Units, UnitsSource),
    /// Doubts about its size.
    pub(super) hints: Vec<&'static str>,
    /// The options' factor on every length.
    scale: f64,
    pub(super) viewport: Viewport,
    /// In millimetres, and 0 where the file gives none.
    size: Size,
    /// The millimetres in a pixel, unless the options say otherwise.
    pixel: f64,
    view: Option<Rect>,
    /// From user units to millimetres, y down.
    fit: Affine,
}

impl Page {
    /// Units from the options take the place of those of the page's width and height.
    pub(super) fn new(style: &Style, options: &Options) -> Result<Self, Error> {
        let root = style.element;
        let view = root.view_box()?;
        let attributes = [root.parsed("width")?, root.parsed("height")?].map(fixed);
        let [width, height] = sides(style, attributes);
        let is_resized =
            attributes.iter().zip([width, height]).any(|(&own, side)| own.is_some() && own != side);
        let producer =
            pixel(root, width.zip(view).map(|(width, view)| width.number / view.width()));
        // Without a view box, the page's size says nothing of what is on it.
        let stated = view.and(width.or(height)).and_then(|side| physical(side.unit));
        let pixel = options.units.unwrap_or(producer.0).millimetres();
        let millimetres = |side: Length| match physical(side.unit) {
            Some(units) => {
                side.number
                    * options.units.filter(|_| view.is_some()).unwrap_or(units).millimetres()
            }
            None => side.number * pixel,
        };
        // A side that is not given follows from the view box's proportions.
        let size =
            match (width.map(millimetres), height.map(millimetres), view.map(|view| view.size())) {
                (Some(width), None, Some(view)) => view * (width / view.width),
                (None, Some(height), Some(view)) => view * (height / view.height),
                (None, None, Some(view)) => view * pixel,
                (width, height, _) => Size::new(width.unwrap_or(0.0), height.unwrap_or(0.0)),
            };
        let units = stated.map_or(producer, |units| (units, UnitsSource::File));
        let is_guess =
            options.units.is_none() && options.scale == 1.0 && units.1 == UnitsSource::Assumed;
        let viewport_size = view.map_or(size / pixel, |view| view.size());
        Ok(Self {
            units,
            hints: [hint(root).filter(|_| is_guess), is_resized.then_some(RESIZED)]
                .into_iter()
                .flatten()
                .collect(),
            scale: options.scale,
            viewport: Viewport { size: viewport_size, pixel: producer.0.millimetres() },
            size,
            pixel,
            view,
            fit: view.map_or(Ok(Affine::scale(pixel)), |view| root.fit(view, size))?,
        })
    }

    /// From user units to millimetres from the lower left corner, y up. The root's `own` transform
    /// is in pixels, about the middle of the page.
    pub(super) fn transform(&self, own: Affine) -> Affine {
        // Browsers turn and scale the root about its middle, unlike any other element.
        let middle = Affine::translate(self.size.to_vec2() / 2.0) * Affine::scale(self.pixel);
        let own = if own == Affine::IDENTITY { own } else { middle * own * middle.inverse() };
        let upright = Affine::translate((0.0, self.size.height)) * Affine::FLIP_Y;
        Affine::scale(self.scale) * upright * own * self.fit
    }

    /// What a background must cover, in millimetres.
    pub(super) fn bounds(&self) -> Rect {
        let view = self.view.unwrap_or(self.viewport.size.to_rect());
        let page = (self.size * self.scale).to_rect();
        self.transform(Affine::IDENTITY).transform_rect_bbox(view).intersect(page)
    }
}

/// The page's width and height, where they are not left to whatever shows the picture.
///
/// A size in CSS wins over the attributes, and `auto` beside it follows the view box. CSS that only
/// fits the picture to a window, such as `width: 100%`, says nothing of the part's size.
fn sides(style: &Style, attributes: [Option<Length>; 2]) -> [Option<Length>; 2] {
    let css = ["width", "height"].map(|name| style.css_length(name));
    let is_sized = css.iter().any(|side| fixed(side.flatten()).is_some());
    [0, 1].map(|i| if is_sized { fixed(css[i].unwrap_or(attributes[i])) } else { attributes[i] })
}

fn fixed(side: Option<Length>) -> Option<Length> {
    side.filter(|side| {
        side.number > 0.0
            && !matches!(side.unit, LengthUnit::Percent | LengthUnit::Em | LengthUnit::Ex)
    })
}

/// The size of a pixel in the program that saved the file last. `scale` is the page's width over
/// that of its view box.
fn pixel(root: Element, scale: Option<f64>) -> (Units, UnitsSource) {
    if let Some(version) = root.inkscape("version") {
        let mut numbers = version.split(|c: char| !c.is_ascii_digit()).map(str::parse::<u32>);
        let is_old = matches!((numbers.next(), numbers.next()), (Some(Ok(0)), Some(Ok(..92))));
        // Inkscape keeps the page of a file that it did not make. A view box in points or in
        // millimetres then shows how large the first program's pixels were.
        let is_at_96 = |unit: &Units| {
            let pixels = unit.millimetres() / Units::PIXELS.millimetres();
            scale.is_some_and(|scale| (scale / pixels - 1.0).abs() < SCALE_SLACK)
        };
        let is_foreign = [Units::POINTS, Units::MILLIMETRES, Units::INCHES].iter().any(is_at_96);
        return (
            if is_old && !is_foreign { OLD_INKSCAPE } else { Units::PIXELS },
            UnitsSource::Producer,
        );
    }
    let comments = root.0.document().descendants().filter(|node| node.is_comment());
    let namespaces = root.0.namespaces().map(|namespace| namespace.uri());
    if comments.filter_map(|node| node.text()).chain(namespaces).any(|t| t.contains("Illustrator"))
    {
        return (ILLUSTRATOR, UnitsSource::Producer);
    }
    (Units::PIXELS, UnitsSource::Assumed)
}

/// Advice on the size, where the file has the look of a program whose pixels are not CSS's.
fn hint(root: Element) -> Option<&'static str> {
    if root.0.namespaces().any(|namespace| namespace.uri().contains("serif.com")) {
        return Some(
            "Affinity saves pixels at the document's resolution; for 300 dpi, give --scale 0.32",
        );
    }
    if root
        .children()
        .any(|child| child.name() == "title" && child.0.text() == Some("OpenSCAD Model"))
    {
        return Some("OpenSCAD's numbers are usually millimetres; if so, give --units mm");
    }
    let has_layer_names =
        [root].into_iter().chain(root.children()).any(|e| e.get("data-name").is_some());
    has_layer_names.then_some("this looks like an export from Illustrator; if so, give --units pt")
}
