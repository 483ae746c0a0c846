//! The outlines of the basic shapes.

use std::f64::consts::{FRAC_PI_2, TAU};

use kurbo::{Arc, Point, Rect, Vec2};
use svgtypes::{NumberListParser, PathParser};

use super::element::Viewport;
use super::path_builder::PathBuilder;
use super::style::Style;
use crate::Error;

pub(super) const NAMES: [&str; 7] =
    ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

pub(super) fn trace(
    shape: &Style,
    viewport: Viewport,
    builder: &mut PathBuilder,
) -> Result<(), Error> {
    match shape.element.name() {
        "path" => path(shape, builder),
        "rect" => rect(shape, viewport, builder),
        "circle" | "ellipse" => ellipse(shape, viewport, builder),
        "line" => {
            builder.move_to(shape.vector(["x1", "y1"], viewport)?.to_point())?;
            builder.line_to(shape.vector(["x2", "y2"], viewport)?.to_point());
            Ok(())
        }
        _ => polyline(shape, builder),
    }
}

fn path(shape: &Style, builder: &mut PathBuilder) -> Result<(), Error> {
    let data = shape.path_data();
    for (done, segment) in PathParser::from(data).enumerate() {
        let broken = |why| {
            shape.element.error(format!("command {} of the path cannot be read: {why}", done + 1))
        };
        builder.follow(segment.map_err(broken)?)?;
    }
    Ok(())
}

fn polyline(shape: &Style, builder: &mut PathBuilder) -> Result<(), Error> {
    let numbers: Result<Vec<f64>, _> =
        NumberListParser::from(shape.element.get("points").unwrap_or_default()).collect();
    let numbers =
        numbers.map_err(|why| shape.element.error(format!("the points cannot be read: {why}")))?;
    match numbers.as_chunks() {
        ([], []) => Ok(()),
        ([[x, y], rest @ ..], []) => {
            builder.move_to(Point::new(*x, *y))?;
            rest.iter().for_each(|&[x, y]| builder.line_to(Point::new(x, y)));
            if shape.element.name() == "polygon" { builder.close() } else { Ok(()) }
        }
        _ => Err(shape.element.error("the last point has an x and no y")),
    }
}

fn ellipse(shape: &Style, viewport: Viewport, builder: &mut PathBuilder) -> Result<(), Error> {
    let centre = shape.vector(["cx", "cy"], viewport)?.to_point();
    let radii = match shape.element.name() {
        "circle" => Vec2::splat(shape.size("r", viewport)?.unwrap_or(0.0)),
        _ => radii(shape, viewport)?,
    };
    if radii.x == 0.0 || radii.y == 0.0 {
        return Ok(());
    }
    let start = centre + Vec2::new(radii.x, 0.0);
    builder.move_to(start)?;
    builder.arc_to(Arc::new(centre, radii, 0.0, TAU, 0.0), start)
}

fn rect(shape: &Style, viewport: Viewport, builder: &mut PathBuilder) -> Result<(), Error> {
    let side = |name| shape.size(name, viewport).map(Option::unwrap_or_default);
    let corner = shape.vector(["x", "y"], viewport)?.to_point();
    let rect = Rect::from_origin_size(corner, (side("width")?, side("height")?));
    if rect.is_zero_area() {
        return Ok(());
    }
    let radii = radii(shape, viewport)?;
    let radii = Vec2::new(radii.x.min(rect.width() / 2.0), radii.y.min(rect.height() / 2.0));
    let radii = if radii.x == 0.0 || radii.y == 0.0 { Vec2::ZERO } else { radii };
    // This is the rectangle through the centres of the four corner arcs.
    let Rect { x0, y0, x1, y1 } = rect.inflate(-radii.x, -radii.y);
    let spokes = [(radii.x, 0.0), (0.0, radii.y), (-radii.x, 0.0), (0.0, -radii.y)].map(Vec2::from);

    builder.move_to(Point::new(x1, y0) + spokes[0])?;
    for (i, centre) in
        [(x1, y1), (x0, y1), (x0, y0), (x1, y0)].map(Point::from).into_iter().enumerate()
    {
        builder.line_to(centre + spokes[i]);
        if radii != Vec2::ZERO {
            let arc = Arc::new(centre, radii, FRAC_PI_2 * i as f64, FRAC_PI_2, 0.0);
            builder.arc_to(arc, centre + spokes[(i + 1) % 4])?;
        }
    }
    Ok(())
}

/// One radius stands for both where the other is missing.
fn radii(shape: &Style, viewport: Viewport) -> Result<Vec2, Error> {
    let (x, y) = (shape.size("rx", viewport)?, shape.size("ry", viewport)?);
    Ok(Vec2::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0)))
}
