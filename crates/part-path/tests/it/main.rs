//! Plans parts, and probes what the moves leave by brute force.

mod corners;
mod holes;
mod pockets;
mod profiles;
mod random;
mod refusals;
mod scene;
mod tabs;
