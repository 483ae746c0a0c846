//! The tests of cutter-space.

mod areas;
mod medial;
