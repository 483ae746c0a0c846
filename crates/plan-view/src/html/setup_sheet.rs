//! What the page shows when it is printed: all that the operator needs at the machine.

use std::fmt::{self, Write};

use nc_path::{Feed, Operation, Tip, Tool};

use super::wording::{duration, operation_name};
use crate::Picture;
use crate::text::{Escaped, rounded};
use crate::unit::Unit;

/// Heights closer than this, in mm, are the same to an operator.
const SAME_HEIGHT: f64 = 0.0005;

/// `seconds` has the time of each operation.
pub(super) fn write(out: &mut String, picture: &Picture, seconds: &[f64]) -> fmt::Result {
    let setup = [("Stock", stock(picture)), ("X0 Y0", origin(picture)), ("Z0", z_zero(picture))];
    table(out, "Stock and zero", &[], setup.map(|(name, text)| vec![name.into(), text]))?;

    let tools = picture.track.tools.iter().map(|&tool| tool_row(picture, tool, seconds));
    table(out, "Tools", &["Tool", "Kind", "Diameter", "Flutes", "Deepest cut", "Time"], tools)?;

    let operations = (1..).zip(&picture.track.operations).zip(seconds);
    let rows =
        operations.map(|((number, parts), &time)| operation_row(picture, number, parts, time));
    let mut total = vec![String::new(); 5];
    total[0] = "Total, without tool changes".into();
    total.push(duration(seconds.iter().sum()));
    let total = (!seconds.is_empty()).then_some(total);
    let headings = ["Operation", "Tool", "Spindle", "Main feed", "Down to", "Time"];
    table(out, "Operations", &headings, rows.chain(total))?;

    let marked = (1..).zip(&picture.notes).map(|(n, note)| vec![n.to_string(), note.text.clone()]);
    let unmarked = picture.warnings().into_iter().map(|text| vec!["!".into(), text]);
    table(out, "Warnings", &[], marked.chain(unmarked))?;
    let summary = picture.summary.iter().map(|(name, value)| vec![name.clone(), value.clone()]);
    table(out, "Summary", &[], summary)
}

fn stock(picture: &Picture) -> String {
    let (stock, unit) = (&picture.stock, picture.unit);
    let size = picture.work_bounds().map(|all| {
        let bound = if stock.outline.is_empty() { "larger than " } else { "" };
        format!("{bound}{} × {}", unit.figure(all.width()), unit.length(all.height()))
    });
    let depth = stock.top - lowest(picture.track.operations.iter().flatten());
    let thickness = match stock.thickness {
        Some(thickness) => Some(format!("{} thick", unit.length(thickness))),
        None => (depth > 0.0).then(|| format!("cut {} deep", unit.length(depth))),
    };
    [size, thickness].into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn origin(picture: &Picture) -> String {
    let Some(all) = picture.work_bounds() else { return "as marked".into() };
    let what = if picture.stock.outline.is_empty() { "drawing" } else { "stock" };
    let [left, front, right, back] =
        [all.min().x, all.min().y, all.max().x, all.max().y].map(|mm| picture.unit.figure(mm));
    format!(
        "at the quartered circle in the picture; the {what} runs from X{left} to X{right}, and \
         from Y{front} to Y{back}"
    )
}

fn z_zero(Picture { stock, unit, .. }: &Picture) -> String {
    if stock.top.abs() < SAME_HEIGHT {
        "on the top of the stock".into()
    } else if stock.underside().is_some_and(|z| z.abs() < SAME_HEIGHT) {
        format!("on the bed; the top of the stock is Z{}", unit.figure(stock.top))
    } else {
        format!("as in the drawing or the model; the cuts start at Z{}", unit.figure(stock.top))
    }
}

fn tool_row(picture: &Picture, tool: Tool, seconds: &[f64]) -> Vec<String> {
    let unit = picture.unit;
    let uses = || picture.track.operations.iter().zip(seconds).filter(|(o, _)| o[0].tool() == tool);
    let kind = match (tool.tip(), tool.tip_angle()) {
        (Tip::Ball, _) => "ball-end mill".into(),
        (_, Some(angle)) => format!("drill, {}° point", rounded(angle, 1)),
        _ => "flat end mill".into(),
    };
    let depth = picture.stock.top - lowest(uses().flat_map(|(parts, _)| parts));
    vec![
        format!("T{}", tool.number()),
        kind,
        unit.length(tool.diameter()),
        tool.flute_length().map_or("not given".into(), |length| unit.length(length)),
        unit.length(depth.max(0.0)),
        duration(uses().map(|(_, seconds)| seconds).sum()),
    ]
}

fn operation_row(picture: &Picture, number: usize, parts: &[Operation], time: f64) -> Vec<String> {
    let Unit { name, millimetres, .. } = picture.unit;
    let feed =
        main_feed(parts).map(|feed| format!("{} {name}/min", rounded(feed / millimetres, 1)));
    vec![
        operation_name(&parts[0], number),
        format!("T{}", parts[0].tool().number()),
        format!("{:.0} rpm", parts.iter().map(Operation::rpm).fold(0.0, f64::max)),
        feed.unwrap_or_default(),
        format!("Z{}", picture.unit.figure(lowest(parts))),
        duration(time),
    ]
}

/// The feed at which most of the time is spent.
fn main_feed(parts: &[Operation]) -> Option<f64> {
    let mut minutes = std::collections::BTreeMap::new();
    for segment in parts.iter().flat_map(Operation::segments) {
        if let Feed::PerMinute(feed) = segment.motion().feed() {
            *minutes.entry(feed.to_bits()).or_insert(0.0) += segment.length() / feed;
        }
    }
    minutes.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(feed, _)| f64::from_bits(feed))
}

fn lowest<'a>(operations: impl IntoIterator<Item = &'a Operation>) -> f64 {
    let moves = operations.into_iter().flat_map(Operation::moves);
    moves.map(|motion| motion.end().z).fold(f64::INFINITY, f64::min)
}

/// Writes nothing if there are no rows. Every cell is escaped here.
fn table(
    out: &mut String,
    caption: &str,
    headings: &[&str],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> fmt::Result {
    let mut rows = rows.into_iter().peekable();
    if rows.peek().is_none() {
        return Ok(());
    }
    write!(out, "<table><caption>{caption}</caption><thead><tr>")?;
    headings.iter().try_for_each(|heading| write!(out, "<th>{heading}</th>"))?;
    writeln!(out, "</tr></thead>")?;
    for row in rows {
        out.push_str("<tr>");
        row.iter().try_for_each(|cell| write!(out, "<td>{}</td>", Escaped(cell)))?;
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "</table>")
}
