//! A job: named settings, which come from a file, from flags or from code.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::Error;
use crate::key::Key;
use crate::settings::{KEYS, Settings, key_named};
use crate::value::with_unit;

/// The key that says what bare numbers mean.
pub(crate) const JOB_UNITS: &str = "job-units";

/// What to mill, with what, and for which controller.
///
/// A setting has one name, as a key of a job file, as a flag of the command, and here:
/// [`Job::keys`] lists them.
///
/// ```
/// let job = mill_job::Job::new("bracket.dxf")
///     .with("tool", "1/4in")?
///     .with("depth", 4)?
///     .with("stepover", "40%")?;
///
/// let cutter = job.cutters()?[0];
/// assert_eq!((cutter.diameter(), cutter.stepover()), (6.35, 2.54));
/// # Ok::<(), mill_job::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub(crate) drawing: PathBuf,
    /// The files that were given as bytes.
    pub(crate) contents: BTreeMap<PathBuf, Arc<[u8]>>,
    #[doc(hidden)]
    pub settings: Settings,
    pub(crate) file: Option<PathBuf>,
    pub(crate) file_is_in_inches: bool,
    pub(crate) given: BTreeMap<String, Given>,
    pub(crate) listed: Vec<Listed>,
    /// The operation of another job that this one stands for.
    pub(crate) this: Option<Listed>,
}

/// One `[[operation]]`, as the user spelled it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Listed {
    /// Its place in the list, from 1.
    pub(crate) number: usize,
    /// The line of its heading, if it came from the job file.
    pub(crate) line: Option<usize>,
    pub(crate) given: BTreeMap<String, Given>,
}

/// A setting as the user spelled it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Given {
    pub(crate) words: Vec<OsString>,
    /// Its line in the job file, if it came from there.
    pub(crate) line: Option<usize>,
}

impl Job {
    /// A job on the drawing at this path. `tool` and `depth` have no defaults, and must be set.
    pub fn new(drawing: impl Into<PathBuf>) -> Self {
        let (settings, given) = (Settings::default(), BTreeMap::new());
        Self {
            drawing: drawing.into(),
            contents: BTreeMap::new(),
            settings,
            file: None,
            listed: Vec::new(),
            this: None,
            file_is_in_inches: false,
            given,
        }
    }

    /// A job on a drawing in memory. `name` stands for it in messages and in the program.
    pub fn from_bytes(name: &str, drawing: impl AsRef<[u8]>) -> Self {
        Self::new(name).with_file(name, drawing)
    }

    /// Every setting, group by group.
    pub fn keys() -> &'static [Key] {
        &KEYS
    }

    /// Sets `key` to `value`, which is spelled as on the command line.
    ///
    /// # Errors
    ///
    /// [`Error::Setting`] for an unknown key or a malformed value. Ranges are checked in planning.
    pub fn with(self, key: &str, value: impl ToString) -> Result<Self, Error> {
        self.with_all(key, [value.to_string()])
    }

    /// As [`Job::with`], for a path, or for a key that takes a list. It replaces the whole list.
    ///
    /// # Errors
    ///
    /// As [`Job::with`].
    pub fn with_all(
        mut self,
        key: &str,
        values: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Result<Self, Error> {
        let given = Given { words: values.into_iter().map(Into::into).collect(), line: None };
        key_named(key, &[]).and_then(|key| self.set(key, given)).map_err(Error::setting)?;
        if key == "rough-only" && self.settings.finishing.rough_only {
            self.drop_finisher_of_file();
        }
        Ok(self)
    }

    /// The drawing's path.
    pub fn drawing(&self) -> &Path {
        &self.drawing
    }

    /// Every file that the job reads: its own, the drawing, and any that a setting names.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let named = KEYS.iter().filter(|key| !key.is_output()).flat_map(|key| {
            self.words(key).unwrap_or_default().iter().filter(|word| key.names_file(word))
        });
        self.file.as_deref().into_iter().chain([self.drawing()]).chain(named.map(Path::new))
    }

    /// Where the program is to go. This crate writes no files; the command does.
    pub fn output(&self) -> Option<&Path> {
        self.settings.output.output.as_deref()
    }

    /// Where the report is to go.
    pub fn report(&self) -> Option<&Path> {
        self.settings.output.report.as_deref()
    }

    /// Where pictures are to go.
    pub fn previews(&self) -> &[PathBuf] {
        &self.settings.output.preview
    }

    #[doc(hidden)]
    pub fn is_given(&self, key: &str) -> bool {
        self.given.contains_key(key)
    }

    #[doc(hidden)]
    pub fn given_with_prefix(&self, prefix: &str) -> impl Iterator<Item = &str> {
        self.given.keys().map(String::as_str).filter(move |key| key.starts_with(prefix))
    }

    /// An error about the setting `key`, with its line if it came from the job file.
    #[doc(hidden)]
    pub fn error_in(&self, key: &str, cause: impl ToString) -> Error {
        let cause = cause.to_string();
        match (&self.file, self.given.get(key).and_then(|given| given.line)) {
            (Some(path), Some(line)) => Error::JobFile { path: path.clone(), line, cause },
            _ => Error::Setting { cause },
        }
    }

    pub(crate) fn words(&self, key: &Key) -> Option<&[OsString]> {
        self.given.get(&key.name()).map(|given| given.words.as_slice())
    }

    /// Flags override the file, and there is no other way for one to take a key back.
    fn drop_finisher_of_file(&mut self) {
        let finishes = |key: &str| key.starts_with("finish-") || key == "spring-pass";
        self.given.retain(|key, given| given.line.is_none() || !finishes(key));
        self.settings.finishing.spring_pass &= self.is_given("spring-pass");
        if !self.is_given("finish-tool") {
            self.settings.finishing.finish_tool = None;
        }
    }

    pub(crate) fn set(&mut self, key: &Key, given: Given) -> Result<(), String> {
        self.store(key, &given.words)?;
        self.given.insert(key.name(), given);
        if key.name() == JOB_UNITS {
            // Whatever was given before has changed its meaning.
            for key in KEYS.iter().filter(|key| key.bare.is_some()) {
                if let Some(words) = self.words(key).map(<[_]>::to_vec) {
                    self.store(key, &words)?;
                }
            }
        }
        Ok(())
    }

    pub(crate) fn is_in_inches(&self) -> bool {
        self.settings.drawing.job_units == nc_post::Units::Inches
    }

    fn store(&mut self, key: &Key, words: &[OsString]) -> Result<(), String> {
        let words = self.with_units(key, words);
        self.settings.store(key, &words)
    }

    /// The words, with their bare numbers marked as inches if that is what they mean.
    pub(crate) fn with_units(&self, key: &Key, words: &[OsString]) -> Vec<OsString> {
        let Some(bare) = key.bare.filter(|_| self.is_in_inches()) else { return words.to_vec() };
        words.iter().map(|word| with_unit(&word.to_string_lossy(), bare.inch).into()).collect()
    }
}
