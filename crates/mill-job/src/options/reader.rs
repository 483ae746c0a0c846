//! A job's settings, as the options of `drawing-in`.

use super::shared::{IfSet, SHARE};
use crate::error::Error;
use crate::job::Job;

impl Job {
    #[doc(hidden)]
    pub fn reader_options(&self) -> Result<drawing_in::Options, Error> {
        let settings = &self.settings;
        if settings.drawing.tolerance.0 <= 0.0 {
            let cause =
                format!("tolerance cannot be {}: give more than 0", settings.drawing.tolerance.0);
            return Err(self.error_in("tolerance", cause));
        }
        Ok(drawing_in::Options::default()
            .with_choice(self.choice())
            .with_scale(settings.drawing.scale.0)
            .with_join(settings.drawing.join.0)
            .with_tolerance(SHARE * settings.drawing.tolerance.0)
            .if_set(settings.drawing.units, drawing_in::Options::with_units))
    }

    /// The part of the drawing that the settings take.
    #[doc(hidden)]
    pub fn choice(&self) -> drawing_in::Choice {
        let drawing = &self.settings.drawing;
        drawing_in::Choice::default()
            .with_layers(&drawing.layer)
            .with_colours(drawing.colour.iter().copied())
            .with_skip_dashed(drawing.skip_dashed)
            .with_fills(drawing.fills)
            .with_overlaps(drawing.overlaps)
            .with_contours(drawing.contours)
            .with_diameters(drawing.diameter.iter().map(|diameter| diameter.0))
            .with_at(drawing.at.iter().copied())
    }
}
