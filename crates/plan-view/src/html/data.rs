//! The numbers that the viewer draws, as JSON, and the text of the programs.
//!
//! Lengths are whole micrometres. Along a line or down a column of the moves, each number is given
//! as its difference from the one before, which keeps the file small.

use geo_types::Coord;
use nc_path::{Feed, Machine, Segment, Shape, Tip, Tool};

use super::json::{list, object, quoted};
use crate::Picture;
use crate::layer::Layer;
use crate::stages::{Stage, centre};
use crate::style::{self, Form, MOVES, Style};
use crate::track::{PathMove, micrometres};

pub(super) fn json(picture: &Picture, stages: &[Stage], levels: &[i64]) -> String {
    let bounds = picture.bounds();
    let overlays = picture.overlays();
    let plain = overlays.iter().map(|overlay| layer(overlay.style.id, overlay));
    let staged = stages.iter().flat_map(|stage| stage.layers.iter().map(|l| layer(stage.id, l)));
    let marks = picture.notes.iter().map(|note| {
        object([("place", line(&[note.place])), ("colour", quoted(note.mark.colour()))])
    });
    object([
        ("bounds", line(&[bounds.min(), bounds.max()])),
        ("background", quoted(style::STOCK)),
        ("stock", stock(picture)),
        ("unit", unit(picture)),
        ("programs", list(picture.programs.iter().map(|text| quoted(text)))),
        ("pocket", layer("pocket", &picture.pocket())),
        ("layers", list(plain.chain(staged))),
        ("numbers", list(picture.stages.iter().flat_map(|area| numbers(&area.trapezoids)))),
        ("marks", list(marks)),
        ("kinds", list(MOVES.iter().map(look))),
        ("tools", list(picture.track.tools.iter().map(tool))),
        ("levels", list(levels)),
        ("moves", moves(picture, levels)),
    ])
}

fn stock(picture: &Picture) -> String {
    let stock = &picture.stock;
    object([
        ("outline", layer("stock", &Layer::of_rings(style::STOCK_OUTLINE, &stock.outline))),
        ("top", micrometres(stock.top).to_string()),
        ("underside", stock.underside().map_or("null".into(), |z| micrometres(z).to_string())),
    ])
}

fn unit(Picture { unit, .. }: &Picture) -> String {
    object([
        ("name", quoted(unit.name)),
        ("millimetres", unit.millimetres.to_string()),
        ("decimals", unit.decimals.to_string()),
    ])
}

fn tool(tool: &Tool) -> String {
    object([
        ("number", tool.number().to_string()),
        ("diameter", micrometres(tool.diameter()).to_string()),
        ("isBall", (tool.tip() == Tip::Ball).to_string()),
        ("tipLength", micrometres(tool.tip_length()).to_string()),
    ])
}

fn layer(switch: &str, Layer { style, lines }: &Layer) -> String {
    let lines = list(lines.iter().map(|places| line(places)));
    object([("switch", quoted(switch)), ("style", look(style)), ("lines", lines)])
}

fn look(style: &Style) -> String {
    let (form, fill) = match style.form {
        Form::Line => ("line", ""),
        Form::Dashes => ("dashes", ""),
        Form::Area { fill } => ("area", fill),
        Form::Dots => ("dots", ""),
        Form::Double => ("double", ""),
        Form::Arrows => ("arrows", ""),
    };
    object([
        ("id", quoted(style.id)),
        ("label", quoted(style.label)),
        ("colour", quoted(style.colour)),
        ("width", style.width.to_string()),
        ("form", quoted(form)),
        ("fill", quoted(fill)),
    ])
}

/// Each trapezoid's centre, its number, and the side of a square of its area.
fn numbers(trapezoids: &[[Coord; 4]]) -> impl Iterator<Item = String> {
    (1..).zip(trapezoids).map(|(number, corners)| {
        let (one, other) = (corners[2] - corners[0], corners[3] - corners[1]);
        let side = ((one.x * other.y - one.y * other.x).abs() / 2.0).sqrt();
        let Coord { x, y } = centre(corners);
        list([micrometres(x), micrometres(y), number, micrometres(side)])
    })
}

fn moves(picture: &Picture, levels: &[i64]) -> String {
    let Picture { track, engagements, sources, .. } = picture;
    let column = |value: fn(&PathMove) -> i64| differences(track.moves.iter().map(value));
    // These columns are empty if the picture was given nothing for them, and 0 where it lacks one.
    let engagement = |which: usize| {
        let degrees =
            |motion: &PathMove| engagements.get(motion.number).map_or(0.0, |both| both[which]);
        let moves = track.moves.iter().filter(|_| !engagements.is_empty());
        differences(moves.map(|motion| degrees(motion).clamp(0.0, 360.0).round() as i64))
    };
    let source = |which: usize| {
        let moves = track.moves.iter().filter(|_| !sources.is_empty());
        differences(
            moves.map(|motion| sources.get(motion.number).map_or(0, |s| s[which] as u32).into()),
        )
    };
    let counts = |values: Vec<usize>| differences(values.into_iter().map(|value| value as i64));
    object([
        ("x", column(|motion| micrometres(motion.segment.end().x))),
        ("y", column(|motion| micrometres(motion.segment.end().y))),
        ("z", column(|motion| micrometres(motion.segment.end().z))),
        ("feed", column(|motion| feed(&motion.segment))),
        ("kind", column(|motion| motion.kind as i64)),
        ("tool", column(|motion| motion.tool as i64)),
        ("operation", column(|motion| motion.operation as i64)),
        ("meanEngagement", engagement(0)),
        ("peakEngagement", engagement(1)),
        ("program", source(0)),
        ("line", source(1)),
        ("level", counts(track.level_indices(levels))),
        ("repeat", counts(track.repeats())),
        ("starts", list(starts(&track.moves))),
        ("arcs", list(track.moves.iter().enumerate().filter_map(arc))),
        ("rapid", Machine::default().rapid()[0].to_string()),
    ])
}

/// In mm/min, and 0 for a rapid.
fn feed(segment: &Segment) -> i64 {
    let feed = match segment.motion().feed() {
        Feed::PerMinute(feed) => feed,
        Feed::InverseTime(per_minute) => per_minute * segment.length(),
        _ => return 0,
    };
    (feed.round() as i64).clamp(1, 1_000_000)
}

/// The moves that do not begin where the one before ended: each one's index, and its start.
fn starts(moves: &[PathMove]) -> impl Iterator<Item = String> {
    let ends = [None].into_iter().chain(moves.iter().map(|motion| Some(motion.segment.end())));
    (0..).zip(moves).zip(ends).filter_map(|((index, motion), before)| {
        let start = motion.segment.start();
        let [x, y, z] = [start.x, start.y, start.z].map(micrometres);
        (before != Some(start)).then(|| list([index, x, y, z]))
    })
}

/// An arc's index, its centre as seen from its end, and its sweep in millionths of a radian.
fn arc((index, PathMove { segment, .. }): (usize, &PathMove)) -> Option<String> {
    let Shape::Arc { centre: [x, y], .. } = segment.motion().shape() else { return None };
    let [x, y] = [x - segment.end().x, y - segment.end().y].map(micrometres);
    Some(list([index as i64, x, y, (segment.sweep() * 1e6).round() as i64]))
}

/// x, y, x, y and so on.
fn line(places: &[Coord]) -> String {
    let mut last = [0; 2];
    list(places.iter().flat_map(|place| {
        let [x, y] = [place.x, place.y].map(micrometres);
        let [last_x, last_y] = std::mem::replace(&mut last, [x, y]);
        [x - last_x, y - last_y]
    }))
}

fn differences(values: impl Iterator<Item = i64>) -> String {
    list(values.scan(0, |last, value| Some(value - std::mem::replace(last, value))))
}
