//! Pockets and necks that are not cut at all, as distinct from the radius left in a corner.
//!
//! The two are told apart by the largest circle that touches the wall at a point. In a corner, that
//! circle's second contact is off to one side. In a neck, the walls face each other across it.
//!
//! ```text
//!    corner  |              neck  ____b____
//!            b  o                     o
//!            |__a___              ____a____
//! ```

mod feature;
mod inscribed;
mod search;

pub use feature::{FeatureKind, UncutFeature};
pub(crate) use search::Uncut;
