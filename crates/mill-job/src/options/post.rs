//! A job's settings, as the options of `nc-post`.

use nc_post::Post;

use super::shared::{IfSet, SHARE};
use crate::error::Error;
use crate::job::Job;
use crate::value::PostSource;

impl Job {
    /// The post.
    ///
    /// # Errors
    ///
    /// If it is in a file that cannot be read, or is wrong, or if the job asks for a retract or a
    /// wrapped A axis that it does not have.
    pub fn post(&self) -> Result<Post, Error> {
        let mut post = match &self.settings.program.post {
            PostSource::BuiltIn(post) => Post::clone(post),
            PostSource::File(path) => Post::from_toml(&self.read_text(path)?)
                .map_err(|cause| Error::PostFile { path: path.clone(), cause })?,
        };
        if let Some(retract) = self.settings.program.retract {
            post = post.with_retract(retract).map_err(|cause| self.error_in("retract", cause))?;
        }
        post.with_wrapped_axis(self.settings.surface.surface_wrapped_a)
            .map_err(|cause| self.error_in("surface-wrapped-a", cause))
    }

    /// The post's options for the job's file number `index`, from 0.
    #[doc(hidden)]
    pub fn post_options(&self, index: u32) -> nc_post::Options {
        let settings = &self.settings;
        let drawing = || self.drawing.file_stem().unwrap_or_default().to_string_lossy().into();
        let options = nc_post::Options::default()
            .with_units(settings.program.output_units)
            .with_tolerance(SHARE * settings.drawing.tolerance.0)
            .with_name(settings.program.program_name.clone().unwrap_or_else(drawing))
            .with_number(settings.program.program_number.0.saturating_add(index))
            .with_line_numbers(settings.program.line_numbers)
            .with_spin_up(settings.program.spin_up.0)
            .with_coolant(settings.program.coolant)
            .if_set(settings.program.work_offset, |options, code| options.with_work_offset(code.0));
        settings.program.comment.iter().fold(options, nc_post::Options::with_comment)
    }
}
