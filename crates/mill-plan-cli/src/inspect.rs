//! `mill-plan inspect`.

use clap::ArgMatches;

use crate::failure::Failure;
use crate::files::Files;
use crate::preview::Previews;
use crate::{console, flags};

pub(crate) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let job = flags::job_to_look_at(matches)?;
    let mut files = Files::new(job.inputs());
    let previews = Previews::claim(&mut files, job.previews())?;

    let outcome = mill_plan::inspect(&job);

    match &outcome {
        Ok(inspection) => previews.add_to(&mut files, || inspection.picture()),
        // A drawing that is refused for a gap is the one that most needs a picture.
        Err(error) => {
            if let Some(picture) = error.picture() {
                previews.add_to(&mut files, || picture);
            }
        }
    }
    files.write()?;
    let inspection = outcome?;
    if matches.get_flag("wkt") {
        console::print(inspection.to_wkt())?;
    } else if matches.get_flag("json") {
        console::print(inspection.to_json())?;
    } else {
        console::show(&console::table(&inspection.summary()))?;
    }
    console::warn(inspection.warnings());
    Ok(())
}
