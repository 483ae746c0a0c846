mod builder;
mod entry;
mod entry_circle;
mod feeds;
mod levels;

pub(crate) use self::builder::MoveBuilder;
pub(crate) use self::levels::{EntryKind, cut_levels};
