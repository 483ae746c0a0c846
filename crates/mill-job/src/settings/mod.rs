//! The settings, in a file for each group. Job files, flags and help are all made from them.

mod check;
mod cutter;
mod drawing;
mod finishing;
mod group;
mod machine;
mod operation;
mod output;
mod path;
mod program;
mod stock;
mod surface;

use std::ffi::OsString;
use std::sync::LazyLock;

use crate::key::Key;

/// Declares `Settings` and `KEYS` from the groups, in the order in which help lists them.
macro_rules! settings {
    ($($group:ident),+) => {
        /// The typed value of every setting.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Settings {
            $(#[doc = stringify!($group)] pub $group: $group::Group,)+
        }

        pub(crate) static KEYS: LazyLock<Vec<Key>> =
            LazyLock::new(|| [$($group::Group::keys()),+].into_iter().flatten().collect());

        impl Settings {
            pub(crate) fn store(&mut self, key: &Key, words: &[OsString]) -> Result<(), String> {
                None$(.or_else(|| self.$group.store(key.field, words)))+
                    .expect("every key is made from a field of some group")
                    .map_err(|cause| format!("{} {cause}", key.name()))
            }
        }
    };
}

settings!(
    cutter, stock, operation, finishing, path, check, drawing, program, machine, surface, output
);

/// The key of this name. The error suggests the nearest among the keys and `others`.
pub(crate) fn key_named(name: &str, others: &[&str]) -> Result<&'static Key, String> {
    KEYS.iter().find(|key| key.name() == name).ok_or_else(|| {
        let plain = name.to_lowercase().replace(['_', ' '], "-");
        let likeness = |known: &String| strsim::jaro_winkler(&plain, known);
        let known = KEYS.iter().map(Key::name).chain(others.iter().map(|&other| other.to_owned()));
        let nearest = known.max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or_default();
        format!("there is no key {name:?}; the nearest is {nearest:?}")
    })
}
