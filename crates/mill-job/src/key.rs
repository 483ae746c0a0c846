use std::ffi::OsStr;

use crate::text::is_toml;
use crate::value::{Bare, Count, Field, Kind, Value};

/// The group whose files are written, not read.
const OUTPUT_GROUP: &str = "Output";

/// The description of one setting, from which a front end can make its flag and its help.
#[derive(Debug)]
pub struct Key {
    pub(crate) field: &'static str,
    pub(crate) group: &'static str,
    pub(crate) help: &'static str,
    /// The default if there is one, and otherwise an example.
    pub(crate) sample: &'static str,
    pub(crate) count: Count,
    pub(crate) kind: Kind,
    pub(crate) bare: Option<Bare>,
}

impl Key {
    pub(crate) fn new<F: Field>(
        field: &'static str,
        group: &'static str,
        help: &'static str,
        sample: &'static str,
    ) -> Self {
        Self {
            field,
            group,
            help,
            sample,
            count: F::COUNT,
            kind: F::Item::KIND,
            bare: F::Item::BARE,
        }
    }

    /// Its name, such as `plunge-feed`.
    pub fn name(&self) -> String {
        self.field.replace('_', "-")
    }

    /// The heading that it stands under.
    pub const fn group(&self) -> &'static str {
        self.group
    }

    /// What it sets, in one line.
    pub const fn help(&self) -> &'static str {
        self.help.trim_ascii()
    }

    /// Its default, unless it has none or that depends on other settings.
    pub fn default(&self) -> Option<&'static str> {
        (self.count == Count::Defaulted).then_some(self.sample)
    }

    /// A word that stands for its value in help: `LENGTH`, `FILE`, `X,Y`.
    pub const fn placeholder(&self) -> &'static str {
        match self.kind {
            Kind::Switch => "true|false",
            Kind::Choice(_) => "CHOICE",
            Kind::ChoiceOrPoint(_) => "CHOICE|X,Y",
            Kind::File => "FILE",
            Kind::Post => "NAME|FILE.toml",
            Kind::Number(word) | Kind::Numbers(word) | Kind::Text(word) => word,
        }
    }

    /// The words that it chooses among, if it does.
    pub fn choices(&self) -> Vec<&'static str> {
        match self.kind {
            Kind::Choice(words) | Kind::ChoiceOrPoint(words) => words.to_vec(),
            Kind::Post => nc_post::Post::names().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether it is `true` or `false`.
    pub fn is_switch(&self) -> bool {
        self.kind == Kind::Switch
    }

    /// Whether its value may be made of numbers, and so may start with a minus.
    pub const fn is_numeric(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Numbers(_) | Kind::ChoiceOrPoint(_))
    }

    /// Whether it takes any number of values.
    pub fn is_list(&self) -> bool {
        self.count == Count::List
    }

    pub(crate) fn is_output(&self) -> bool {
        self.group == OUTPUT_GROUP
    }

    pub(crate) fn names_file(&self, word: &OsStr) -> bool {
        self.kind == Kind::File || self.kind == Kind::Post && is_toml(word.as_ref())
    }
}
