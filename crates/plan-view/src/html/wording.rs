//! The words for tools, operations and times, which the panel and the setup sheet share.

use nc_path::{Machine, Operation, Tip, Tool};

use crate::Picture;
use crate::track::Track;
use crate::unit::Unit;

/// The time of each operation in the viewer's list.
pub(super) fn operation_seconds(picture: &Picture) -> Vec<f64> {
    let Track { operations, listed_as, .. } = &picture.track;
    let mut seconds = vec![0.0; operations.len()];
    let shown =
        listed_as.iter().enumerate().filter_map(|(given, listed)| Some((given, (*listed)?)));
    for ((given, listed), operation) in shown.zip(operations.iter().flatten()) {
        let estimate = || Machine::default().operation_time(operation);
        seconds[listed] += picture.seconds.get(given).copied().unwrap_or_else(estimate);
    }
    seconds
}

/// `number` counts the operations from 1.
pub(super) fn operation_name(operation: &Operation, number: usize) -> String {
    operation.name().map_or_else(|| format!("Operation {number}"), str::to_owned)
}

/// Such as `T2 ⌀5 mm drill`. A flat end mill is the usual tool, and gets no word.
pub(super) fn short_tool(tool: Tool, unit: Unit) -> String {
    let kind = match tool.tip() {
        Tip::Ball => " ball",
        Tip::Drill => " drill",
        _ => "",
    };
    format!("T{} ⌀{}{kind}", tool.number(), unit.length(tool.diameter()))
}

pub(super) fn duration(seconds: f64) -> String {
    match seconds.round() as u64 {
        _ if !seconds.is_finite() => "unknown".into(),
        all @ ..60 => format!("{all} s"),
        all @ ..3600 => format!("{} min {} s", all / 60, all % 60),
        all => format!("{} h {} min", all / 3600, all % 3600 / 60),
    }
}
