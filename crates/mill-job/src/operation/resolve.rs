//! From a job's list of operations to a job for each.

use std::collections::BTreeMap;
use std::ffi::OsString;

use super::scope::{check_is_for_operation, is_for_part};
use crate::error::Error;
use crate::job::{Given, Job, Listed};
use crate::settings::{KEYS, Settings, key_named};
use crate::value::{Depth, OperationKind, Zero};

/// These describe one tool, so they do not pass to an operation that has another.
const DETAILS_OF_TOOL: [(&str, [&str; 2]); 2] = [
    ("tool", ["tool-number", "flute-length"]),
    ("finish-tool", ["finish-tool-number", "finish-flute-length"]),
];

impl Job {
    /// Adds an operation after those that the job has, as `[[operation]]` does in a job file. Its
    /// settings override the job's, and a key that is given again adds to its list.
    ///
    /// ```
    /// let job = mill_job::Job::new("tray.dxf")
    ///     .with("tool", 6)?
    ///     .with("thickness", 12)?
    ///     .with_operation([("kind", "pocket"), ("layer", "WELLS"), ("depth", "9")])?
    ///     .with_operation([("kind", "profile"), ("layer", "OUTLINE"), ("depth", "through")])?;
    /// assert_eq!(job.operation_count(), 2);
    /// # Ok::<(), mill_job::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Job::with`], and for a key that belongs to the whole job, such as `post`.
    pub fn with_operation<'a>(
        mut self,
        settings: impl IntoIterator<Item = (&'a str, impl ToString)>,
    ) -> Result<Self, Error> {
        let mut given = BTreeMap::<String, Given>::new();
        for (key, value) in settings {
            given.entry(key.to_owned()).or_default().words.push(value.to_string().into());
        }
        for (name, given) in &given {
            self.try_in_operation(name, &given.words).map_err(Error::setting)?;
        }
        self.listed.push(Listed { number: self.listed.len() + 1, line: None, given });
        Ok(self)
    }

    /// How many operations the job lists. A job that lists none does one: of its `kind`, or else a
    /// pocket.
    pub fn operation_count(&self) -> usize {
        self.listed.len()
    }

    /// Refuses a setting that no operation can have.
    pub(crate) fn try_in_operation(&self, name: &str, words: &[OsString]) -> Result<(), String> {
        let key = key_named(name, &[])?;
        check_is_for_operation(key)?;
        self.settings.clone().store(key, &self.with_units(key, words))
    }

    /// The job with this operation's settings in place of its own.
    fn resolved(&self, listed: &Listed) -> Result<Self, Error> {
        let mut given = self.given.clone();
        given.extend(listed.given.clone());
        let mut job = Self { listed: Vec::new(), this: Some(listed.clone()), ..self.clone() };
        job.replace_settings(given.clone())?;
        let Some(kind) = job.settings.operation.kind else {
            let cause =
                "the kind is missing: add kind = \"pocket\", or face, profile, drill or bore";
            return Err(job.blame(Error::setting(cause)));
        };

        let is_own = |name: &str| listed.given.contains_key(name);
        let (ours, theirs) = (&job.settings, &self.settings);
        let other_tool = [
            ours.cutter.tool != theirs.cutter.tool || kind == OperationKind::Drill,
            ours.finishing.finish_tool != theirs.finishing.finish_tool,
        ];
        // A default is dropped where it has no meaning, or where the operation says otherwise.
        given.retain(|name, _| {
            let mut details = DETAILS_OF_TOOL.iter().zip(other_tool);
            let is_dropped = key_named(name, &[]).is_ok_and(|key| !key.applies(kind))
                || details.any(|((tool, keys), is_other)| {
                    is_other && self.is_given(tool) && keys.contains(&name.as_str())
                })
                || (name.starts_with("finish-") || name == "spring-pass")
                    && is_own("rough-only")
                    && ours.finishing.rough_only
                || name == "tabs" && is_own("tab-at")
                || name == "tab-at" && is_own("tabs");
            is_own(name) || !is_dropped
        });
        job.replace_settings(given)?;
        Ok(job)
    }

    fn replace_settings(&mut self, given: BTreeMap<String, Given>) -> Result<(), Error> {
        let units = self.settings.drawing.job_units;
        (self.settings, self.given) = (Settings::default(), BTreeMap::new());
        self.settings.drawing.job_units = units;
        let mut set = |(name, given): (String, Given)| self.set(key_named(&name, &[])?, given);
        given.into_iter().try_for_each(&mut set).map_err(Error::setting)
    }

    /// The only operation of a job that lists none.
    fn as_only_operation(&self) -> Self {
        let mut job = self.clone();
        // Whoever gives a thickness, and no depth, for an outline or a hole means to cut through.
        let may_go_through = !matches!(job.kind(), OperationKind::Pocket | OperationKind::Face);
        if may_go_through && job.is_given("thickness") {
            job.settings.cutter.depth.get_or_insert(Depth::Through);
        }
        job
    }

    /// Refuses a setting of the operation's own that would be ignored.
    fn check_own_keys(&self) -> Result<(), Error> {
        let kind = self.kind();
        let refuse = |key: &str, cause: &str| Err(self.error_in(key, format!("{key} {cause}")));
        if let Some(key) = KEYS.iter().find(|key| self.is_own(&key.name()) && !key.applies(kind)) {
            return refuse(
                &key.name(),
                &format!("does not apply to a {}: leave it out", kind.word()),
            );
        }
        let has_tabs = ["tabs", "tab-at"].map(|key| self.is_given(key));
        match ["tab-height", "tab-width"].into_iter().find(|key| self.is_own(key)) {
            _ if has_tabs == [true; 2] => refuse("tab-at", "and tabs are both set: leave one out"),
            Some(key) if has_tabs == [false; 2] => refuse(key, "is for tabs: set tabs too"),
            _ => Ok(()),
        }
    }
}

#[doc(hidden)]
impl Job {
    /// Whether the job needs more than the pocket planner.
    pub fn is_part(&self) -> bool {
        !self.listed.is_empty()
            || KEYS.iter().any(|key| is_for_part(key) && self.words(key).is_some())
    }

    /// A job for each operation, in order. There is at least one.
    pub fn operations(&self) -> Result<Vec<Self>, Error> {
        if let Some(key) = self.given_with_prefix("surface-").next() {
            let cause = "curved stock takes one plain pocket, and no [stock] or [[operation]]";
            return Err(self.error_in(key, cause));
        }
        let mut jobs: Vec<_> =
            self.listed.iter().map(|one| self.resolved(one)).collect::<Result<_, _>>()?;
        if jobs.is_empty() {
            jobs.push(self.as_only_operation());
        }
        for job in &jobs {
            job.check_own_keys().map_err(|error| job.blame(error))?;
        }
        Ok(jobs)
    }

    pub fn kind(&self) -> OperationKind {
        self.settings.operation.kind.unwrap_or(OperationKind::Pocket)
    }

    /// Whether the operation itself gives this key, and does not take it from the job.
    pub fn is_own(&self, key: &str) -> bool {
        self.this.as_ref().map_or(&self.given, |listed| &listed.given).contains_key(key)
    }

    /// A drill only plunges. It takes the plunge feed, unless the operation gives a feed alone.
    pub fn drill_feed(&self) -> Result<f64, Error> {
        let cutter = self.cutters()?[0];
        Ok(if self.is_own("feed") && !self.is_own("plunge-feed") {
            cutter.feed()
        } else {
            cutter.plunge_feed()
        })
    }

    /// The height of the stock's top in the program.
    pub fn stock_top(&self) -> Result<f64, Error> {
        match self.settings.stock.z0 {
            Zero::Top => Ok(0.0),
            Zero::Bed => self.thickness("Z0 on the bed"),
        }
    }

    /// The stock's thickness, which `needed_by` cannot do without.
    pub fn thickness(&self, needed_by: &str) -> Result<f64, Error> {
        let missing = || {
            let remedy = match self.file {
                Some(_) => "add thickness = LENGTH under [stock], or give --thickness",
                None => "give --thickness LENGTH",
            };
            Error::setting(format!("{needed_by} needs the stock's thickness: {remedy}"))
        };
        self.settings.stock.thickness.map(|length| length.0).ok_or_else(missing)
    }
}
