//! Turns one shape into strokes and fills, and says where a viewer would show something else.

use geo_types::Coord;
use kurbo::Rect;

use super::context::Context;
use super::element::Element;
use super::style::Style;
use crate::polyline::{Polyline, area, bounds, closed, is_straight};
use crate::sketch::{Fill, Sketch};
use crate::text::LineStarts;
use crate::tolerances::Tolerances;
use crate::{Error, Position};

/// A background may fall short of the page by this share of its size.
const PAGE_SLACK: f64 = 0.002;
/// A ring is an upright rectangle if it fills its box but for this share.
const RECTANGLE_SLACK: f64 = 1e-6;
/// A stroke wider than this, in millimetres, may be meant as a band. It is just above the width
/// that a stroke has by default on a page in millimetres.
const WIDEST_LINE: f64 = 1.01;

const CLIPPED: &str = "clipping and masks are not applied; the shapes under them were read whole";
const DECORATED: &str =
    "filters, markers and animations are not applied; the shapes were read without them";
const OFF_THE_PAGE: &str =
    "this shape is off the page, where a viewer does not show it; all such shapes were read";
const WIDE: &str = "this stroke is over 1 mm wide; all such were read by their centre lines, so a \
                    ring becomes a disc: to mill the stroke itself, convert it to a path";
pub(super) const RESIZED: &str = "CSS gives this shape its size or place; that was applied, as in a browser, \
                       but drawing programs ignore it";

/// A shape that has been flattened, in millimetres.
pub(super) struct Leaf<'a> {
    pub(super) style: &'a Style<'a>,
    pub(super) context: Context<'a>,
    pub(super) page: Rect,
    pub(super) tolerances: Tolerances,
    pub(super) line_starts: &'a LineStarts,
}

impl Leaf<'_> {
    /// Whether a subpath is painted inside. A straight line has nothing to fill, whatever its
    /// style says.
    pub(super) fn is_area(&self, subpath: &Polyline) -> bool {
        self.context.paint.fill().is_some() && !is_straight(subpath, self.tolerances.straightness())
    }

    /// Adds the shape's subpaths. `paint` is the number of the ink that fills it.
    pub(super) fn draw(
        &self,
        subpaths: Vec<Polyline>,
        paint: usize,
        sketch: &mut Sketch,
    ) -> Result<(), Error> {
        if subpaths.is_empty() {
            sketch.left_out.add("empty shape", 1);
            return Ok(());
        }
        for subpath in &subpaths {
            sketch.admit(subpath, || self.position(self.style.element))?;
        }
        self.note_differences(frame(subpaths.iter().flatten()), sketch);

        let (areas, lines): (Vec<_>, Vec<_>) = subpaths.into_iter().partition(|s| self.is_area(s));
        let style = self.context.paint;
        if style.shows_stroke() {
            sketch.strokes.extend(lines);
        } else {
            sketch.unseen_strokes.extend(lines);
        }
        let rings = areas.into_iter().map(closed).collect();
        let fill = Fill { rings, even_odd: style.even_odd, paint: Some(paint) };
        match &fill.rings[..] {
            [] => {}
            [ring] if !style.has_border() && covers(ring, self.page) => {
                sketch.backgrounds.push(fill)
            }
            _ => sketch.fills.push(fill),
        }
        Ok(())
    }

    fn note_differences(&self, frame: Rect, sketch: &mut Sketch) {
        let (context, slack) = (&self.context, self.tolerances.flattening);
        let here_if = |is_so: bool| is_so.then_some(self.style.element);
        let is_cut_off = |window: Rect| !window.inflate(slack, slack).contains_rect(frame);
        let differences = [
            (here_if(!self.page.is_zero_area() && !frame.overlaps(self.page)), OFF_THE_PAGE),
            (context.clipped_by.or(here_if(context.window.is_some_and(is_cut_off))), CLIPPED),
            (context.decorated_by, DECORATED),
            (here_if(self.stroke_width().is_some_and(|width| width > WIDEST_LINE)), WIDE),
            (here_if(self.style.sets_geometry()), RESIZED),
        ];
        for (cause, reading) in differences {
            if let Some(element) = cause {
                sketch.interpreted_once(|| self.position(element), reading);
            }
        }
    }

    /// The width of the stroke in millimetres, if there is one and its width is known.
    fn stroke_width(&self) -> Option<f64> {
        let Context { paint, viewport, transform, .. } = self.context;
        let width = paint.stroke_width.filter(|_| paint.shows_stroke())?;
        let is_fixed = self.style.is("vector-effect", "non-scaling-stroke") == Some(true);
        let scale = if is_fixed { viewport.pixel } else { transform.determinant().abs().sqrt() };
        Some(viewport.user_units("stroke-width", width)? * scale)
    }

    fn position(&self, element: Element) -> Position {
        Position::Line(self.line_starts.line_at(element.0.range().start))
    }
}

fn frame<'a>(points: impl IntoIterator<Item = &'a Coord>) -> Rect {
    let [low, high] = bounds(points);
    Rect::new(low.x, low.y, high.x, high.y)
}

/// Whether the ring is an upright rectangle over the whole page.
fn covers(ring: &Polyline, page: Rect) -> bool {
    let frame = frame(ring);
    !page.is_zero_area()
        && frame.inflate(PAGE_SLACK * page.width(), PAGE_SLACK * page.height()).contains_rect(page)
        && area(ring).abs() >= frame.area() * (1.0 - RECTANGLE_SLACK)
}
