//! Plants each kind of fault, and runs paths that only look wrong.

mod collisions;
mod engagement;
mod feeds;
mod figures;
mod floor;
mod gouges;
mod input;
mod levels;
mod plate;
mod random;
mod scales;
mod scene;
mod uncut;
