//! The tests of cutter-space.

mod areas;
