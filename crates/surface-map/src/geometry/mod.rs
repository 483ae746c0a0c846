//! Geometry in space, which knows nothing of surfaces or cutters. That in the plane comes from geo
//! and spline-eqd.

mod chords;
mod convert;
mod distance;
mod outline;
mod sampling;

pub(crate) use chords::chord_ends;
pub(crate) use convert::{box_round, coord, from_above, point, vec2, vec3};
pub(crate) use distance::{between_segments, nearest_on_segment, to_upward_sweep};
pub(crate) use outline::{Outline, edges};
pub(crate) use sampling::{fractions, lattice, step_count, wall_sample_step};
