//! What each verb gives back.

mod inspection;
mod plan;
mod program;
mod times;
mod verdict;

pub use inspection::Inspection;
pub(crate) use plan::quality_index;
pub use plan::{Plan, Work};
pub use program::{Posted, Program};
pub use verdict::{Finding, Read, Verdict};
