#![doc = include_str!("../README.md")]

mod chosen;
mod features;
mod fit;
mod nesting;
mod operations;
mod setup;
mod sizes;
mod solid;
mod suggest;

#[doc(hidden)]
pub use chosen::Chosen;
#[doc(hidden)]
pub use operations::index_of;
pub use setup::Setup;
pub use suggest::suggest;
