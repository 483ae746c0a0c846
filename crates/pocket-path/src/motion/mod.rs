mod builder;
mod entry;
mod feeds;
mod helix;
mod levels;

pub(crate) use self::builder::MoveBuilder;
pub(crate) use self::levels::{EntryKind, cut_levels};
