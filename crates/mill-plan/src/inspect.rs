use mill_job::{Error, Job};
use mill_report::Inspection;

/// Reads the job's drawing, and moves its region to the job's origin. No cutter need be set.
///
/// # Errors
///
/// [`Error::Drawing`] if it gives no region.
pub fn inspect(job: &Job) -> Result<Inspection, Error> {
    if job.is_part() {
        return Ok(Inspection::of_part(job, part_plan::Setup::read(job)?));
    }
    let document = job.read_document()?;
    Ok(Inspection::new(job, job.choose_from(&document)?, document.into()))
}
