//! Plants each kind of fault, and runs paths that only look wrong.

mod collisions;
mod engagement;
mod feeds;
mod figures;
mod floor;
mod gouges;
mod input;
mod levels;
mod part;
mod plate;
mod random;
mod random_parts;
mod scales;
mod scene;
mod uncut;
