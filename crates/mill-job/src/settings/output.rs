//! The files that the command writes.

use std::path::PathBuf;

use super::group::group;

group! {
    "Output";
    /// Where the program goes; unless set, to standard output
    output: Option<PathBuf> = "part.ngc",
    /// Where the figures go, as JSON
    report: Option<PathBuf> = "report.json",
    /// Where a picture goes: .svg, or .html to play the path
    preview: Vec<PathBuf> = "preview.html",
}
