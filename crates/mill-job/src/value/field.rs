//! What a word stands for, and how many words a setting takes.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use crate::text::is_toml;

/// What a value looks like. Some kinds carry the word that stands for the value in help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Switch,
    Choice(&'static [&'static str]),
    /// One of these words, or else X and Y.
    ChoiceOrPoint(&'static [&'static str]),
    Number(&'static str),
    /// Numbers with commas between them, which a job file holds as an array.
    Numbers(&'static str),
    Text(&'static str),
    File,
    Post,
}

/// What a bare number means in a job in millimetres, and in one in inches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bare {
    pub(crate) metric: &'static str,
    pub(crate) inch: &'static str,
}

impl Bare {
    pub(crate) const LENGTH: Option<Self> = Some(Self { metric: "mm", inch: "in" });
    pub(crate) const FEED: Option<Self> = Some(Self { metric: "mm/min", inch: "ipm" });
}

/// What one word can stand for.
pub(crate) trait Value: Sized {
    const KIND: Kind;

    /// The units that a bare number may be in, if that depends on the job.
    const BARE: Option<Bare> = None;

    /// The error is the remedy: what to give instead.
    fn parse(text: &str) -> Result<Self, String>;

    fn from_word(word: &OsStr) -> Result<Self, String> {
        Self::parse(word.to_string_lossy().trim())
    }
}

/// How many values a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Count {
    Defaulted,
    Optional,
    List,
}

/// A field of the settings: a `T` with a default, an `Option<T>` or a `Vec<T>`.
pub(crate) trait Field: Sized {
    type Item: Value;
    const COUNT: Count;

    fn initial(sample: &str) -> Self;

    /// The error completes a sentence that starts with the key's name.
    fn from_words(words: &[OsString]) -> Result<Self, String>;
}

impl<T: Value> Field for T {
    type Item = T;
    const COUNT: Count = Count::Defaulted;

    fn initial(sample: &str) -> Self {
        T::parse(sample).expect("the defaults are well formed")
    }

    fn from_words(words: &[OsString]) -> Result<Self, String> {
        let [word] = words else { return Err(format!("takes one value, not {}", words.len())) };
        T::from_word(word).map_err(|remedy| format!("cannot be {word:?}: {remedy}"))
    }
}

impl<T: Value> Field for Option<T> {
    type Item = T;
    const COUNT: Count = Count::Optional;

    fn initial(_: &str) -> Self {
        None
    }

    fn from_words(words: &[OsString]) -> Result<Self, String> {
        T::from_words(words).map(Some)
    }
}

impl<T: Value> Field for Vec<T> {
    type Item = T;
    const COUNT: Count = Count::List;

    fn initial(_: &str) -> Self {
        Self::new()
    }

    fn from_words(words: &[OsString]) -> Result<Self, String> {
        words.chunks(1).map(T::from_words).collect()
    }
}

impl Value for bool {
    const KIND: Kind = Kind::Switch;

    fn parse(text: &str) -> Result<Self, String> {
        text.to_lowercase().parse().map_err(|_| "give true or false".to_owned())
    }
}

impl Value for String {
    const KIND: Kind = Kind::Text("TEXT");

    fn parse(text: &str) -> Result<Self, String> {
        Ok(text.to_owned())
    }
}

impl Value for PathBuf {
    const KIND: Kind = Kind::File;

    fn parse(text: &str) -> Result<Self, String> {
        Self::from_word(text.as_ref())
    }

    fn from_word(word: &OsStr) -> Result<Self, String> {
        if word.is_empty() { Err("give a file's name".to_owned()) } else { Ok(word.into()) }
    }
}

impl Value for drawing_in::Units {
    const KIND: Kind = Kind::Choice(&["mm", "cm", "m", "in", "ft", "pt", "px"]);

    fn parse(text: &str) -> Result<Self, String> {
        text.parse().map_err(|_| remedy(Self::KIND))
    }
}

/// Where a post comes from.
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::exhaustive_enums, missing_docs)]
pub enum PostSource {
    BuiltIn(Box<nc_post::Post>),
    File(PathBuf),
}

impl Value for PostSource {
    const KIND: Kind = Kind::Post;

    fn parse(text: &str) -> Result<Self, String> {
        nc_post::Post::named(text).map(|post| Self::BuiltIn(Box::new(post))).map_err(|_| {
            let names = nc_post::Post::names().collect::<Vec<_>>().join(", ");
            format!("choose from {names}, or give a .toml file")
        })
    }

    fn from_word(word: &OsStr) -> Result<Self, String> {
        if is_toml(word.as_ref()) {
            return Ok(Self::File(word.into()));
        }
        Self::parse(word.to_string_lossy().trim())
    }
}

pub(super) fn remedy(kind: Kind) -> String {
    let words = if let Kind::Choice(words) = kind { words } else { &[] };
    format!("choose from {}", words.join(", "))
}
