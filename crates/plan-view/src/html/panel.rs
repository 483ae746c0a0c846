//! The viewer's texts and switches. All that a user wrote is escaped.

use std::fmt::{self, Write};

use super::wording::{duration, operation_name, short_tool};
use crate::Picture;
use crate::stages::Stage;
use crate::style::Style;
use crate::text::Escaped;
use crate::unit::Unit;

/// `seconds` has the time of each operation.
pub(super) fn write(
    out: &mut String,
    picture: &Picture,
    stages: &[Stage],
    seconds: &[f64],
) -> fmt::Result {
    let marks = (1..).zip(&picture.notes).map(|(number, note)| {
        let (colour, text) = (note.mark.colour(), Escaped(&note.text));
        format!(r#"<button><b style="color: {colour}">{number}</b><span>{text}</span></button>"#)
    });
    section(out, "marks", "Marked", marks)?;

    let warnings = picture.warnings().into_iter().map(|text| format!("<p>{}</p>", Escaped(&text)));
    section(out, "warnings", "Warnings", warnings)?;

    let operations = (1..).zip(&picture.track.operations).zip(seconds);
    let operations = operations.map(|((number, parts), &seconds)| {
        format!(
            "<button aria-pressed=\"false\"><span>{}</span><small>{}</small><time>{}</time></button>",
            Escaped(&operation_name(&parts[0], number)),
            short_tool(parts[0].tool(), picture.unit),
            duration(seconds)
        )
    });
    section(out, "operations", "Operations", operations)?;

    let kinds = picture.track.kinds();
    let whole = [("path", "Path", false), ("floor", "Simulated part", true)].into_iter();
    let whole = whole.filter(|_| !kinds.is_empty()).map(|(id, label, on)| switch(id, label, on));
    let parts =
        kinds.iter().map(|kind| kind.1).chain(picture.overlays().into_iter().map(|l| l.style));
    let parts = parts.map(|style| switch(style.id, &sample(&style), true));
    section(out, "legend", "Show", whole.chain(parts))?;

    let row = |(name, value): &(String, String)| {
        format!("<dl><dt>{}</dt><dd>{}</dd></dl>", Escaped(name), Escaped(value))
    };
    section(out, "summary", "Summary", picture.summary.iter().map(row))?;

    let stage = |stage: &Stage| {
        let samples: String = stage
            .layers
            .iter()
            .map(|layer| format!("<span>{}</span>", sample(&layer.style)))
            .collect();
        format!("<div>{}<small>{samples}</small></div>", switch(stage.id, stage.label, false))
    };
    section(out, "stages", "Stages of the method", stages.iter().map(stage))
}

pub(super) fn tools(picture: &Picture) -> String {
    options(picture.track.tools.iter().map(|&tool| short_tool(tool, picture.unit)))
}

pub(super) fn levels(levels: &[i64], unit: Unit) -> String {
    let height = |&micrometres: &i64| format!("Z{}", unit.figure(micrometres as f64 / 1000.0));
    options(levels.iter().map(height))
}

fn options(labels: impl Iterator<Item = String>) -> String {
    labels.map(|label| format!("<option>{label}</option>")).collect()
}

/// Writes nothing if there are no items.
fn section(
    out: &mut String,
    id: &str,
    heading: &str,
    items: impl Iterator<Item = String>,
) -> fmt::Result {
    match &*items.collect::<Vec<_>>().join("\n") {
        "" => Ok(()),
        items => {
            writeln!(out, "<section id=\"{id}\"><h2>{heading}</h2><div>\n{items}\n</div></section>")
        }
    }
}

fn switch(id: &str, label: &str, on: bool) -> String {
    let checked = if on { " checked" } else { "" };
    format!(
        r#"<label><input type="checkbox" name="{id}" autocomplete="off"{checked}>{label}</label>"#
    )
}

fn sample(style: &Style) -> String {
    format!(r#"<svg width="24" height="14">{}</svg>{}"#, style.swatch(), style.label)
}
