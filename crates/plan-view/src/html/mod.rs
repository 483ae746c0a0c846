//! The viewer: the files of `assets/`, joined, with a picture's texts and numbers put in.

mod data;
mod json;
mod panel;
mod setup_sheet;
mod wording;

use crate::Picture;
use crate::stages::stages;
use crate::text::{Escaped, written};

const PAGE: &str = include_str!("../../assets/viewer.html");
const STYLES: [&str; 2] =
    [include_str!("../../assets/viewer.css"), include_str!("../../assets/print.css")];
/// They share one scope, and each uses only those before it.
const SCRIPTS: [&str; 16] = [
    include_str!("../../assets/view.js"),
    include_str!("../../assets/layers.js"),
    include_str!("../../assets/moves.js"),
    include_str!("../../assets/colours.js"),
    include_str!("../../assets/dirty-tiles.js"),
    include_str!("../../assets/sweep.js"),
    include_str!("../../assets/height-map.js"),
    include_str!("../../assets/shading.js"),
    include_str!("../../assets/path.js"),
    include_str!("../../assets/flat-scene.js"),
    include_str!("../../assets/shaders.js"),
    include_str!("../../assets/solid-scene.js"),
    include_str!("../../assets/gestures.js"),
    include_str!("../../assets/job.js"),
    include_str!("../../assets/readouts.js"),
    include_str!("../../assets/controls.js"),
];

impl Picture {
    /// The viewer, as an HTML file that loads nothing else. Printed, it is a setup sheet.
    pub fn to_html(&self) -> String {
        let (stages, levels) = (stages(self), self.track.levels());
        let seconds = wording::operation_seconds(self);
        let fill = |slot| match slot {
            "title" => Escaped(&self.title).to_string(),
            "extent" => self.extent(),
            "style" => STYLES.join("\n"),
            "script" => SCRIPTS.join("\n"),
            "panel" => written(|out| panel::write(out, self, &stages, &seconds)),
            "sheet" => written(|out| setup_sheet::write(out, self, &seconds)),
            "tools" => panel::tools(self),
            "levels" => panel::levels(&levels, self.unit),
            "data" => data::json(self, &stages, &levels),
            _ => unreachable!("the page has no slot {slot}"),
        };
        // Each `{{slot}}` is filled in one pass, so that no text is ever taken for a slot.
        let filled = |piece: &'static str| match piece.split_once("}}") {
            Some((slot, rest)) => fill(slot) + rest,
            None => piece.to_owned(),
        };
        PAGE.split("{{").map(filled).collect()
    }
}
