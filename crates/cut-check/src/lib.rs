#![doc = include_str!("../README.md")]

// What is asked.
mod limits;
mod options;
mod part;
mod pocket;
mod tolerance;

// The path and the walls, prepared for questions.
mod bundle;
mod cut;
mod cutter;
mod geometry;
mod history;
mod moves;
mod walls;

// The checks.
mod collision;
mod contact;
mod descent;
mod floor;
mod gouge;
mod inside;
mod load;
mod remnant;
mod sector;
mod uncut;

// What comes back.
mod error;
mod fault;
mod progress;
mod report;

pub use error::Error;
pub use fault::{Fault, FaultKind};
pub use limits::Limits;
pub use load::{Engagement, Load, SlowedCut};
pub use options::Options;
pub use part::{Feature, Operation, Part, Tabs, check_part, check_part_with_progress};
pub use pocket::{check, check_with_progress};
pub use report::{LoosePiece, Report};
pub use uncut::{FeatureKind, UncutFeature};
