//! The picture of a drawing that was refused.

use drawing_in::{Gap, Outlines};
use geo_types::{Coord, LineString};
use plan_view::{Mark, Picture};

use crate::error::Error;
use crate::text::{figure, file_name};

impl Error {
    /// A picture of the lines in a drawing that was refused because they do not close.
    pub fn picture(&self) -> Option<Picture> {
        if let Self::Operation { cause, .. } = self {
            return cause.picture();
        }
        let Self::Drawing { path, cause } = self else { return None };
        let picture = Picture::new(file_name(path)).with_warnings([cause]);
        Some(with_outlines(picture, cause.outlines()?, Coord::zero()))
    }
}

/// Adds the contours, open chains and gaps, moved so that `origin` is at X0 Y0.
pub fn with_outlines(picture: Picture, outlines: &Outlines, origin: Coord) -> Picture {
    let moved = |line: &LineString| line.coords().map(|&point| point - origin).collect();
    let marked = |mark: Mark| {
        move |gap: &Gap| {
            (mark, gap.place() - origin, format!("a gap of {} mm", figure(gap.width())))
        }
    };
    picture
        .with_contours(outlines.contours().iter().map(moved))
        .with_open_chains(outlines.open_chains().iter().map(moved))
        .with_marks(outlines.open_gaps().iter().map(marked(Mark::Gap)))
        .with_marks(outlines.closed_gaps().iter().map(marked(Mark::ClosedGap)))
}
