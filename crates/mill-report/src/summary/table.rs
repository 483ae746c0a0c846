use std::fmt;

use mill_job::internal::Shown;

use crate::warning::Warning;

/// Labelled lines for people to read, in the unit of the program.
///
/// Their wording may change; programs should use the getters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    rows: Vec<(String, String)>,
    pub(super) shown: Shown,
}

impl Summary {
    pub(super) const fn new(shown: Shown) -> Self {
        Self { rows: Vec::new(), shown }
    }

    /// Each line's label and text.
    pub fn rows(&self) -> impl Iterator<Item = (&str, &str)> {
        self.rows.iter().map(|(label, text)| (label.as_str(), text.as_str()))
    }

    pub(crate) fn add(&mut self, label: &str, text: impl Into<String>) {
        self.rows.push((label.to_owned(), text.into()));
    }

    /// Makes the line `Checked` claim no more than was checked, if the post has lines that could
    /// not be read back.
    pub(super) fn qualify_check(&mut self, warnings: &[Warning]) {
        let checked = self.rows.iter_mut().find(|(label, _)| label == "Checked");
        if let Some((_, text)) = checked.filter(|_| warnings.contains(&Warning::NotReadBack)) {
            text.insert_str(
                0,
                "only in part (see the warnings); in the lines that could be read, ",
            );
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows().try_for_each(|(label, text)| writeln!(f, "{label:<9} {text}"))
    }
}

pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
