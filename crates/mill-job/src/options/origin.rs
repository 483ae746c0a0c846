//! Where a job puts its zero.

use geo_types::{Coord, Rect};

use crate::job::Job;
use crate::value::Origin;

impl Job {
    /// The point of the drawing that becomes X0 Y0, for work that has these bounds.
    #[doc(hidden)]
    pub fn origin_in(&self, bounds: Rect) -> Coord {
        match self.settings.drawing.origin {
            Origin::Drawing => Coord::zero(),
            Origin::Corner => bounds.min(),
            Origin::Centre => bounds.center(),
            Origin::At(point) => point,
        }
    }
}
