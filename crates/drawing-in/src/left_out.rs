use std::collections::BTreeMap;
use std::fmt;

use crate::words::list;

/// Things of one kind that were left out of the region.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct LeftOut {
    pub(crate) what: String,
    pub(crate) count: usize,
}

impl LeftOut {
    /// The kind, in the singular: `text`, `dimension`, `duplicate line`.
    pub fn what(&self) -> &str {
        &self.what
    }

    /// How many.
    pub const fn count(&self) -> usize {
        self.count
    }
}

impl fmt::Display for LeftOut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} × {}", self.count, self.what)
    }
}

pub(crate) fn listed(items: &[LeftOut]) -> String {
    list(items.iter().map(LeftOut::to_string))
}

/// Counts of what was left out, by kind.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally(BTreeMap<String, usize>);

impl Tally {
    pub(crate) fn add(&mut self, what: &str, count: usize) {
        match self.0.get_mut(what) {
            Some(total) => *total += count,
            None if count > 0 => _ = self.0.insert(what.to_owned(), count),
            None => {}
        }
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        other.0.iter().for_each(|(what, &count)| self.add(what, count));
    }

    pub(crate) fn items(&self) -> Vec<LeftOut> {
        self.0.iter().map(|(what, &count)| LeftOut { what: what.clone(), count }).collect()
    }
}
