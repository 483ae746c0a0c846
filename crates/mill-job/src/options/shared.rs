//! What the mappings from settings to options have in common.

use crate::error::Error;
use crate::job::Job;
use crate::text::figure;
use crate::value::Length;

/// The share of the tolerance that reading takes, and that the post takes. The planner has the rest.
pub(super) const SHARE: f64 = 0.2;

impl Job {
    /// Quotes the value as it was given: `120%`, not what that came to.
    pub(super) fn out_of_range(&self, key: &str, value: f64, remedy: &str) -> Error {
        let value = match self.given.get(key).map(|given| given.words.as_slice()) {
            Some([word]) => word.to_string_lossy().into_owned(),
            _ => figure(value),
        };
        let hint = match value.parse::<f64>() {
            Ok(..0.0) if key == "depth" => "; it is measured down from Z0".to_owned(),
            Ok(1.0..=100.0) if key.ends_with("stepover") => format!("; a share of it is {value}%"),
            _ => String::new(),
        };
        self.error_in(key, format!("{key} cannot be {value}: {remedy}{hint}"))
    }

    pub(super) fn required(
        &self,
        length: Option<Length>,
        key: &str,
        meaning: &str,
    ) -> Result<f64, Error> {
        let remedy = match &self.file {
            _ if self.this.is_some() => format!("add {key} = LENGTH to the operation"),
            Some(file) => format!("add {key} = LENGTH to {}, or give --{key}", file.display()),
            None => format!("give --{key} LENGTH"),
        };
        length
            .map(|length| length.0)
            .ok_or_else(|| Error::setting(format!("{meaning} is missing: {remedy}")))
    }
}

/// Keeps a chain of setters going through a setting that may be absent.
pub trait IfSet: Sized {
    /// Calls `set` only if there is a value.
    fn if_set<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl<T> IfSet for T {}
