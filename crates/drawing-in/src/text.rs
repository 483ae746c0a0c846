//! Places and numbers in a file's text.

/// The line, counted from 1, that holds the byte at `offset`.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// A number as programs write it. `nan` and `inf` are not numbers.
pub(crate) fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// Where each line of a text starts, for finding many line numbers quickly.
#[cfg(feature = "svg")]
#[derive(Debug)]
pub(crate) struct LineStarts(Vec<usize>);

#[cfg(feature = "svg")]
impl LineStarts {
    pub(crate) fn new(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(offset, _)| offset + 1).collect())
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub(crate) fn line_at(&self, offset: usize) -> usize {
        1 + self.0.partition_point(|&start| start <= offset)
    }
}
