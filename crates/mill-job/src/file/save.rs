//! A job as a commented file.

use std::ffi::{OsStr, OsString};
use std::path::{self, MAIN_SEPARATOR, Path, PathBuf};

use toml_writer::ToTomlValue;

use super::load::{OPERATION, TABLES, VERSION, name_in};
use crate::job::Job;
use crate::key::Key;
use crate::operation::is_for_part;
use crate::settings::KEYS;
use crate::value::{Kind, with_unit};

const PREAMBLE: &str = "\
# A job for mill-plan: run `mill-plan job` on this file. Flags override its keys.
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
            // A part's keys are left out of a plain pocket's file, and a surface's too.
            let (heading, is_used) =
                (group[0].group, group.iter().any(|key| self.words(key).is_some()));
            let entries: String = group.iter().map(|key| self.entry(key, &folder)).collect();
            match TABLES.iter().find(|table| heading.eq_ignore_ascii_case(table)) {
                Some(table) if is_used => tables += &format!("\n[{table}]\n{entries}"),
                None if is_used || !is_for_part(&group[0]) => {
                    text += &format!("\n# ---- {heading} ----\n{entries}");
                }
                _ => {}
            }
        }
        for listed in &self.listed {
            tables += &format!("\n[[{OPERATION}]]\n");
            // An operation reads best with its kind first.
            let (first, rest): (Vec<_>, _) = KEYS.iter().partition(|key| key.field == "kind");
            for key in first.into_iter().chain(rest) {
                if let Some(given) = listed.given.get(&key.name()) {
                    tables += &assignment(key, &spelled(key, &given.words, &folder));
                }
            }
        }
        text + &tables
    }

    /// The head of a job file to be saved at `path`: its version, its drawing, and the settings
    /// that were given, other than the stock's. Those come second.
    #[doc(hidden)]
    pub fn given_as_toml(&self, path: &Path) -> [String; 2] {
        let folder = resolved(path).parent().map(Path::to_owned).unwrap_or_default();
        let drawing = relative(&self.drawing, &folder).to_toml_value();
        let mut parts = [format!("version = {VERSION}\ndrawing = {drawing}\n"), String::new()];
        for key in KEYS.iter() {
            if let Some(words) = self.words(key) {
                parts[usize::from(key.group == "Stock")] +=
                    &assignment(key, &spelled(key, words, &folder));
            }
        }
        parts
    }

    fn entry(&self, key: &Key, folder: &Path) -> String {
        let (mark, words) = match (self.words(key), key.bare.filter(|_| self.is_in_inches())) {
            (Some(words), _) => ("", spelled(key, words, folder)),
            // Defaults and examples are metric, and must stay so if their # is taken away.
            (None, Some(bare)) => ("# ", vec![with_unit(key.sample, bare.metric)]),
            (None, None) => ("# ", vec![key.sample.to_owned()]),
        };
        let choices = match key.choices().join(", ") {
            none if none.is_empty() => none,
            choices => format!(" ({choices})"),
        };
        format!("\n# {}{choices}\n{mark}{}", key.help(), assignment(key, &words))
    }
}

/// The words as a file in `folder` must give them.
fn spelled(key: &Key, words: &[OsString], folder: &Path) -> Vec<String> {
    let spell = |word: &OsStr| match key.names_file(word) && word != "-" {
        true => relative(word.as_ref(), folder),
        false => word.to_string_lossy().into_owned(),
    };
    words.iter().map(|word| spell(word)).collect()
}

/// The line `key = value`.
fn assignment(key: &Key, words: &[String]) -> String {
    let values = words.iter().map(|word| value(key.kind, word)).collect::<Vec<_>>().join(", ");
    let values = if key.is_list() { format!("[{values}]") } else { values };
    let name = TABLES.iter().find_map(|table| name_in(table, key)).unwrap_or_else(|| key.name());
    format!("{name} = {values}\n")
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
