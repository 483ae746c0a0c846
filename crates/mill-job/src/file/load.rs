//! A job from its file.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::ops::Range;
use std::path::Path;

use toml::de::{DeTable, DeValue};

use crate::error::Error;
use crate::job::{Given, JOB_UNITS, Job, Listed};
use crate::key::Key;
use crate::settings::{KEYS, key_named};
use crate::text;
use crate::value::Kind;

/// The version of the format that is read and written.
pub(super) const VERSION: &str = "1";

/// The tables of a job file. Each holds the group of that name, whose keys lose that prefix there.
pub(super) const TABLES: [&str; 2] = ["stock", "surface"];

/// The name of the list of tables that are the operations.
pub(super) const OPERATION: &str = "operation";

const BACKSLASH: &str = "write a path with / or between 'single quotes'";

impl Job {
    /// Reads a job file: TOML with `version = 1`, a `drawing`, and any of [`Job::keys`]. Its paths
    /// are relative to its own folder.
    ///
    /// # Errors
    ///
    /// [`Error::Io`], or [`Error::JobFile`] for the first line that is wrong.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        JobFile { path, text: &Self::new("").read_text(path)? }.job()
    }

    /// As [`Job::load`], for a job file in memory. `name` stands for it in messages. Give the files
    /// that it names with [`Job::with_file`]; any others are looked for on disk.
    ///
    /// # Errors
    ///
    /// [`Error::JobFile`] for the first line that is wrong.
    pub fn from_toml(name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Result<Self, Error> {
        JobFile { path: name.as_ref(), text: &text::decode(content.as_ref()) }.job()
    }

    /// [`Job::load`] for a `.toml` file, and [`Job::new`] for any other.
    ///
    /// # Errors
    ///
    /// As [`Job::load`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        if text::is_toml(path) { Self::load(path) } else { Ok(Self::new(path)) }
    }
}

struct JobFile<'a> {
    path: &'a Path,
    text: &'a str,
}

/// One `key = value`.
struct Line<'a> {
    number: usize,
    /// The one of [`TABLES`] that it stands under.
    table: Option<&'static str>,
    name: String,
    value: &'a DeValue<'a>,
}

impl JobFile<'_> {
    fn job(&self) -> Result<Job, Error> {
        let table = DeTable::parse(self.text).map_err(|error| self.syntax_error(&error))?;
        let mut lines = self.lines(table.get_ref());
        // The units decide what the other lines mean, wherever they stand.
        lines.sort_by_key(|line| (line.name != JOB_UNITS, line.number));
        self.check_version(&lines)?;

        let mut job = Job { file: Some(self.path.to_owned()), ..Job::new("") };
        for line in lines.iter().filter(|line| line.name != "version") {
            match line.name.as_str() {
                OPERATION => self.add_operations(line, &mut job)?,
                _ => self.apply(line, &mut job).map_err(|cause| self.error(line.number, cause))?,
            }
        }
        if job.drawing.as_os_str().is_empty() {
            return Err(
                self.error(1, "no drawing is named; add a line such as drawing = \"a.dxf\"")
            );
        }
        job.file_is_in_inches = job.is_in_inches();
        Ok(job)
    }

    fn lines<'t>(&self, table: &'t DeTable<'t>) -> Vec<Line<'t>> {
        let mut lines = Vec::new();
        for (key, value) in table {
            let (name, value) = (key.get_ref().to_string(), value.get_ref());
            match (TABLES.into_iter().find(|&table| table == name), value) {
                (Some(table), DeValue::Table(inner)) => {
                    let within = |line| Line { table: Some(table), ..line };
                    lines.extend(self.lines(inner).into_iter().map(within));
                }
                _ => {
                    lines.push(Line { number: self.line_of(key.span()), table: None, name, value })
                }
            }
        }
        lines
    }

    fn add_operations(&self, line: &Line<'_>, job: &mut Job) -> Result<(), Error> {
        let misspelt = || self.error(line.number, "start each operation with a line [[operation]]");
        for item in line.value.as_array().ok_or_else(misspelt)?.iter() {
            let mut lines = self.lines(item.get_ref().as_table().ok_or_else(misspelt)?);
            lines.sort_by_key(|line| line.number);
            let (number, heading) = (job.listed.len() + 1, self.line_of(item.span()));
            let mut listed = Listed { number, line: Some(heading), given: BTreeMap::new() };
            for line in &lines {
                let given = key_named(&line.name, &[])
                    .and_then(|key| self.given(key, line))
                    .and_then(|given| {
                        job.try_in_operation(&line.name, &given.words).map(|()| given)
                    })
                    .map_err(|cause| {
                        self.error(line.number, format!("operation {number}: {cause}"))
                    })?;
                listed.given.insert(line.name.clone(), given);
            }
            job.listed.push(listed);
        }
        Ok(())
    }

    fn check_version(&self, lines: &[Line<'_>]) -> Result<(), Error> {
        let Some(line) = lines.iter().find(|line| line.name == "version") else {
            return Err(self.error(1, format!("a job file starts with version = {VERSION}")));
        };
        if word(line.value).is_ok_and(|version| version == VERSION) {
            return Ok(());
        }
        Err(self.error(line.number, format!("this mill-plan reads only version = {VERSION}")))
    }

    fn apply(&self, line: &Line<'_>, job: &mut Job) -> Result<(), String> {
        let Line { name, value, .. } = line;
        if value.is_table() {
            return Err(format!(
                "there is no table [{name}]; put its keys at the top of the file, or under \
                 [stock], [surface] or [[operation]]"
            ));
        }
        if name == "drawing" && line.table.is_none() {
            let path = word(value).and_then(|word| self.beside(&word));
            job.drawing = path.map_err(|cause| format!("drawing {cause}"))?.into();
            return Ok(());
        }
        let key = match line.table {
            Some(table) => key_in(table, name)?,
            None => key_named(name, &["version", "drawing", OPERATION])?,
        };
        job.set(key, self.given(key, line)?)
    }

    fn given(&self, key: &Key, line: &Line<'_>) -> Result<Given, String> {
        let placed = |word: String| {
            if key.names_file(word.as_ref()) { self.beside(&word) } else { Ok(word.into()) }
        };
        let words =
            words(key, line.value).and_then(|words| words.into_iter().map(placed).collect());
        let words = words.map_err(|cause| format!("{} {cause}", key.name()))?;
        Ok(Given { words, line: Some(line.number) })
    }

    /// A path of the file's, as seen from the working folder. Windows' separator works everywhere.
    fn beside(&self, path: &str) -> Result<OsString, String> {
        match path {
            "" | "-" => Ok(path.into()),
            // As in "parts\new.dxf", whose \n TOML takes for a line break.
            _ if path.contains(char::is_control) => Err(format!("cannot be {path:?}: {BACKSLASH}")),
            _ => Ok(self.path.with_file_name(path.replace('\\', "/")).into()),
        }
    }

    fn syntax_error(&self, error: &toml::de::Error) -> Error {
        let number = self.line_of(error.span().unwrap_or_default());
        let line = self.text.lines().nth(number - 1).unwrap_or_default();
        let remedy = if line.contains('\\') {
            BACKSLASH
        } else if line.contains(['\u{a0}', '“', '”', '‘', '’']) {
            "the line has a no-break space or curly quotes, as pasted text does: type it anew"
        } else {
            "write key = value, with a decimal point, and \"quotes\" round words and units"
        };
        self.error(number, format!("{}; {remedy}", error.message()))
    }

    fn line_of(&self, span: Range<usize>) -> usize {
        1 + self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count()
    }

    fn error(&self, line: usize, cause: impl Into<String>) -> Error {
        Error::JobFile { path: self.path.to_owned(), line, cause: cause.into() }
    }
}

/// The name that `key` has under the heading `[table]`, if it belongs there.
pub(super) fn name_in(table: &str, key: &Key) -> Option<String> {
    let name = key.name();
    let short = name.strip_prefix(table).and_then(|rest| rest.strip_prefix('-')).unwrap_or(&name);
    key.group.eq_ignore_ascii_case(table).then(|| short.to_owned())
}

fn key_in(table: &str, name: &str) -> Result<&'static Key, String> {
    KEYS.iter().find(|key| name_in(table, key).is_some_and(|own| own == name)).ok_or_else(|| {
        let known: Vec<_> = KEYS.iter().filter_map(|key| name_in(table, key)).collect();
        // TOML puts every key that follows a heading under it.
        let remedy = match key_named(name, &[]) {
            Ok(_) => "move it to the top of the file, above every table".to_owned(),
            Err(_) => format!("choose from {}", known.join(", ")),
        };
        format!("there is no key {name:?} in [{table}]; {remedy}")
    })
}

/// The words that would follow the key's flag, one for each use of it.
fn words(key: &Key, value: &DeValue<'_>) -> Result<Vec<String>, String> {
    let Some(array) = value.as_array() else { return Ok(vec![word(value)?]) };
    let items = || array.iter().map(toml::Spanned::get_ref);
    if !matches!(key.kind, Kind::Numbers(_) | Kind::ChoiceOrPoint(_)) {
        return items().map(word).collect();
    }
    if items().all(DeValue::is_array) {
        return items().map(|item| Ok(words(key, item)?.concat())).collect();
    }
    Ok(vec![items().map(word).collect::<Result<Vec<_>, _>>()?.join(",")])
}

fn word(value: &DeValue<'_>) -> Result<String, String> {
    match value {
        DeValue::String(text) if text.contains(char::REPLACEMENT_CHARACTER) => {
            Err("has letters in an unknown encoding; save the file as UTF-8".to_owned())
        }
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) => Ok(number.to_string()),
        DeValue::Float(number) => Ok(number.to_string()),
        DeValue::Boolean(switch) => Ok(switch.to_string()),
        _ => Err(format!("cannot be a TOML {}", value.type_str())),
    }
}
