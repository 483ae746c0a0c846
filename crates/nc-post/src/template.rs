//! Fixed lines of a program, with `{placeholders}` for what changes.

/// What the placeholders stand for, each with its braces.
pub(crate) type Values = Vec<(&'static str, String)>;

/// The placeholders of every template, and then those of one that is written for a tool.
pub(crate) const ANYWHERE: &[&str] =
    &["{name}", "{number}", "{number:5}", "{units}", "{blend}", "{millimetre}"];
pub(crate) const WITH_A_TOOL: &[&str] = &["{tool}", "{rpm}", "{seconds}", "{milliseconds}"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Template(Vec<String>);

impl Template {
    pub(crate) fn of<S: Into<String>>(entries: impl IntoIterator<Item = S>) -> Self {
        Self(entries.into_iter().map(Into::into).collect())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn entry(&self, index: usize) -> Option<Self> {
        self.0.get(index).map(|entry| Self::of([entry]))
    }

    pub(crate) fn mentions(&self, placeholder: &str) -> bool {
        self.0.iter().any(|entry| entry.contains(placeholder))
    }

    /// The first line with a brace that belongs to none of the `known` placeholders.
    pub(crate) fn stray_brace(&self, known: &[&'static str]) -> Option<String> {
        let blanks = known.iter().map(|&placeholder| (placeholder, String::new())).collect();
        let lines = self.0.iter().flat_map(|entry| entry.lines());
        let mut filled = lines.zip(self.fill(&blanks));
        filled.find(|(_, rest)| rest.contains(['{', '}'])).map(|(line, _)| line.to_owned())
    }

    pub(crate) fn fill(&self, values: &Values) -> Vec<String> {
        let fill = |line: &str| {
            values.iter().fold(line.to_owned(), |line, (name, value)| line.replace(name, value))
        };
        self.0.iter().flat_map(|entry| entry.lines()).map(fill).collect()
    }
}
