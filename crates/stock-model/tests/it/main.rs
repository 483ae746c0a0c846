//! The model against closed forms and against brute force.

mod brute_force;
mod closed_forms;
