use mill_job::{Error, Job};
use mill_report::Inspection;

/// Reads the job's drawing, and moves its region to the job's origin. No cutter need be set.
///
/// # Errors
///
/// [`Error::Drawing`] if it gives no region.
pub fn inspect(job: &Job) -> Result<Inspection, Error> {
    let document = job.read_document()?;
    Ok(Inspection::new(job, job.choose_from(&document)?, document.into()))
}
