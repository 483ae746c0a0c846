//! The operations of a whole part. Each is worked out as a job of its own, which has the part's
//! settings with the operation's laid over them.

mod blame;
mod resolve;
mod scope;

pub(crate) use scope::is_for_part;
