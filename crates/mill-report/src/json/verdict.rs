//! The report on a program that was verified.

use serde_json::{Value, json};

use super::check::{check, load};
use super::drawing::drawing;
use super::value::{VERSION, each, place, rounded, text, warnings};
use crate::outcome::{Finding, Verdict};

impl Verdict {
    /// The report that `mill-plan verify --report` writes, as JSON.
    pub fn to_json(&self) -> String {
        text(json!({
            "version": VERSION,
            "drawing": drawing(self.inspection()),
            "seconds": rounded(self.seconds()),
            "blocks": self.blocks(),
            "check": check(self.check()),
            "load": load(self.check(), self.seconds()),
            "faults": each(self.findings(), fault),
            "warnings": warnings(self.warnings()),
        }))
    }
}

fn fault(finding: &Finding) -> Value {
    let (fault, source) = (finding.fault(), finding.source());
    let size = match fault.kind().unit() {
        "mm²" => "size_mm2",
        "mm/min" => "feed",
        "°" => "degrees",
        "tabs" => "missing",
        "%" => "percent",
        _ => "size_mm",
    };
    json!({
        "kind": fault.kind(),
        size: rounded(fault.size()),
        "place": place(fault.place()),
        "z": rounded(fault.z()),
        "file": source.map(|(path, _)| path.to_string_lossy()),
        "line": source.map(|(_, line)| line),
        "operation": fault.operation().map(|index| index + 1),
        "message": fault.to_string(),
    })
}
