use crate::built_in;

/// Why a post could not be made, or a program written or read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No built-in post has this name.
    #[error("no post is called {name:?}: choose from {}", built_in::names().collect::<Vec<_>>().join(", "))]
    #[non_exhaustive]
    UnknownPost {
        /// The name that was asked for.
        name: String,
    },
    /// A post's TOML is wrong.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Definition {
        /// The line of the TOML, from 1.
        line: usize,
        /// What is wrong, and how to mend it.
        cause: String,
    },
    /// An option is out of its range.
    #[error("{cause}")]
    #[non_exhaustive]
    Options {
        /// What is wrong, and how to mend it.
        cause: String,
    },
    /// The controller cannot do what the toolpath or the options need.
    #[error("the {post} post {cause}")]
    #[non_exhaustive]
    Unsupported {
        /// The post's name.
        post: String,
        /// What it lacks, and what to do instead.
        cause: String,
    },
    /// No controller should be given this toolpath.
    #[error("operation {}{}: {cause}", operation + 1, index.map_or_else(String::new, |i| format!(", move {}", i + 1)))]
    #[non_exhaustive]
    Toolpath {
        /// The operation's index, from 0.
        operation: usize,
        /// The index of its move, from 0, if one move is at fault.
        index: Option<usize>,
        /// What is wrong.
        cause: String,
    },
    /// A program is wrong, or uses something that the reader does not model.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Program {
        /// The line of the program, from 1.
        line: usize,
        /// What is wrong, or is not modelled.
        cause: String,
    },
    /// The output refused the text.
    #[error("cannot write the program: {0}")]
    Io(#[from] std::io::Error),
}
