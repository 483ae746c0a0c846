//! A job as a commented file.

use std::ffi::OsStr;
use std::path::{self, MAIN_SEPARATOR, Path, PathBuf};

use toml_writer::ToTomlValue;

use super::load::{SURFACE, VERSION};
use crate::job::Job;
use crate::key::Key;
use crate::settings::KEYS;
use crate::value::{Kind, with_unit};

const PREAMBLE: &str = "\
# A job for mill-plan: run `mill-plan pocket` on this file. Flags override its keys.
# Lengths and feeds are in the job-units (mm unless set), or carry a unit: \"1/8in\", \"24ipm\".
# Paths are relative to this file. A key behind a # shows its default, or else an example.
";

impl Job {
    /// The text of a job file that is to be saved at `path`. It has the settings that were given,
    /// and all others as comments, each with its help.
    pub fn to_toml(&self, path: impl AsRef<Path>) -> String {
        let folder = resolved(path.as_ref()).parent().map(Path::to_owned).unwrap_or_default();
        let drawing = relative(&self.drawing, &folder).to_toml_value();
        let mut text = format!("{PREAMBLE}\nversion = {VERSION}\ndrawing = {drawing}\n");
        let mut tables = String::new();
        for group in KEYS.chunk_by(|a, b| a.group == b.group) {
            let entries: String = group.iter().map(|key| self.entry(key, &folder)).collect();
            if !group[0].group.eq_ignore_ascii_case(SURFACE) {
                text += &format!("\n# ---- {} ----\n{entries}", group[0].group);
            } else if group.iter().any(|key| self.words(key).is_some()) {
                tables += &format!("\n[{SURFACE}]\n{entries}");
            }
        }
        text + &tables
    }

    fn entry(&self, key: &Key, folder: &Path) -> String {
        let spelled = |word: &OsStr| match key.names_file(word) && word != "-" {
            true => relative(word.as_ref(), folder),
            false => word.to_string_lossy().into_owned(),
        };
        let (mark, words) = match self.words(key) {
            Some(words) => ("", words.iter().map(|word| spelled(word)).collect()),
            // Defaults and examples are metric, and must stay so if their # is taken away.
            None => match key.bare.filter(|_| self.is_in_inches()) {
                Some(bare) => ("# ", vec![with_unit(key.sample, bare.metric)]),
                None => ("# ", vec![key.sample.to_owned()]),
            },
        };
        let values = words.iter().map(|word| value(key.kind, word)).collect::<Vec<_>>().join(", ");
        let values = if key.is_list() { format!("[{values}]") } else { values };
        let choices = match key.choices().join(", ") {
            none if none.is_empty() => none,
            choices => format!(" ({choices})"),
        };
        let name = key.name();
        let name = name.strip_prefix(&format!("{SURFACE}-")).unwrap_or(&name);
        format!("\n# {}{choices}\n{mark}{name} = {values}\n", key.help())
    }
}

fn value(kind: Kind, word: &str) -> String {
    match kind {
        Kind::Switch => word.trim().to_lowercase(),
        Kind::Number(_) => number(word),
        Kind::ChoiceOrPoint(_) if !word.contains(',') => word.to_toml_value(),
        Kind::Numbers(_) | Kind::ChoiceOrPoint(_) => {
            format!("[{}]", word.split(',').map(number).collect::<Vec<_>>().join(", "))
        }
        _ => word.to_toml_value(),
    }
}

/// Bare if it is a plain number, and quoted if it has a unit.
fn number(word: &str) -> String {
    word.trim().parse::<f64>().map_or_else(|_| word.trim().to_toml_value(), |n| n.to_string())
}

fn relative(path: &Path, folder: &Path) -> String {
    let path = resolved(path);
    let path = pathdiff::diff_paths(&path, folder).unwrap_or(path);
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

/// The absolute path, with links among its folders followed, so that `..` means what it seems to.
fn resolved(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    folder.zip(path.file_name()).map(|(folder, name)| folder.join(name)).unwrap_or(path)
}
