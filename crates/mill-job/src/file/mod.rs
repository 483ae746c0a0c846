//! The job file.

mod load;
mod save;
