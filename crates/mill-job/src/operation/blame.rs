//! Naming an operation, in the summary and in errors.

use crate::error::Error;
use crate::job::Job;
use crate::settings::KEYS;

/// A name that is made from an operation's settings is cut off after this many characters.
const LONGEST_LABEL: usize = 40;

#[doc(hidden)]
impl Job {
    /// The operation's name if it has one, or else its kind and what it chooses: `pocket WELLS`.
    pub fn label(&self) -> String {
        if let Some(name) = &self.settings.operation.name {
            return name.clone();
        }
        let mut label = self.kind().word().to_owned();
        for name in ["layer", "colour", "contours", "diameter", "at"] {
            let words = KEYS.iter().find(|key| key.name() == name).and_then(|key| self.words(key));
            let Some(words) = words.filter(|words| !words.is_empty()) else { continue };
            let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
            let word =
                if matches!(name, "diameter" | "at") { format!(" {name}") } else { String::new() };
            label += &format!("{word} {}", words.join(" "));
        }
        match label.char_indices().nth(LONGEST_LABEL) {
            Some((end, _)) => format!("{}...", &label[..end]),
            None => label,
        }
    }

    /// The operation's number, from 1, if it is one of a list.
    pub fn operation_number(&self) -> Option<usize> {
        self.this.as_ref().map(|listed| listed.number)
    }

    /// `error`, with the name and the line of the operation that this job stands for.
    pub fn blame(&self, error: Error) -> Error {
        let Some(listed) = &self.this else { return error };
        let (line, cause) = match error {
            // The line of the setting at fault is more use than that of the operation's heading.
            Error::JobFile { line, cause, .. } => (Some(line), Error::setting(cause)),
            error => (listed.line, error),
        };
        let source = self.file.clone().zip(line);
        Error::Operation {
            number: listed.number,
            name: self.label(),
            written_at: source,
            cause: cause.into(),
        }
    }

    /// An error of the planner of parts, put in the terms of this operation's settings.
    pub fn blame_planner(&self, error: part_path::Error) -> Error {
        self.blame(match error.kind() {
            part_path::ErrorKind::Setting { name, .. } => self.error_in(name, &error),
            _ => Error::Part(error),
        })
    }
}
