//! Programs are judged by `controller`, which shares no code with the crate, and by LinuxCNC.

mod arcs;
mod comments;
mod controller;
mod custom;
mod drilling;
mod errors;
mod far_out;
mod helix;
mod operations;
mod other_cams;
mod outline;
mod rapids;
mod reading;
mod refusals;
mod retract;
mod rotary;
mod rs274;
mod support;
mod unread_lines;
