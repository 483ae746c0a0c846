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
            .with_layers(&settings.drawing.layer)
            .with_join(settings.drawing.join.0)
            .with_tolerance(SHARE * settings.drawing.tolerance.0)
            .if_set(settings.drawing.units, drawing_in::Options::with_units))
    }
}
