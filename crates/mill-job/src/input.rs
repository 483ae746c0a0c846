//! The files that a job names, from memory or from disk.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use drawing_in::{Document, Drawing};

use crate::error::Error;
use crate::job::Job;
use crate::text;

/// No job or post comes near this many megabytes.
const LARGEST_TEXT: u64 = 1;

impl Job {
    /// Gives the content of a file, so that it is not looked for on disk: the drawing, a post file,
    /// a surface's grid, or a program to verify. `path` is spelled as the job spells it.
    ///
    /// ```
    /// let text = "version = 1\ndrawing = 'part.wkt'\npost = 'shop.toml'";
    /// let job = mill_job::Job::from_toml("job.toml", text)?
    ///     .with_file("part.wkt", "POLYGON ((0 0, 40 0, 40 20, 0 20, 0 0))")
    ///     .with_file("shop.toml", "version = 1\nname = 'shop'\nbase = 'grbl'");
    /// assert_eq!(job.post()?.name(), "shop");
    /// # Ok::<(), mill_job::Error>(())
    /// ```
    #[must_use]
    pub fn with_file(mut self, path: impl Into<PathBuf>, content: impl AsRef<[u8]>) -> Self {
        self.contents.insert(path.into(), content.as_ref().into());
        self
    }

    /// The bytes of a file that may have up to `megabytes`.
    #[doc(hidden)]
    pub fn read(&self, path: &Path, megabytes: u64) -> Result<Vec<u8>, Error> {
        match self.in_memory(path) {
            Some(bytes) => limited(bytes, megabytes),
            None => File::open(path).and_then(|file| limited(file, megabytes)),
        }
        .map_err(|cause| Error::Io { path: path.to_owned(), cause })
    }

    /// The drawing's file, parsed with the job's options.
    #[doc(hidden)]
    pub fn read_document(&self) -> Result<Document, Error> {
        let options = self.reader_options()?;
        match self.in_memory(&self.drawing) {
            Some(bytes) => Document::from_bytes(bytes, &options),
            None => Document::read(&self.drawing, &options),
        }
        .map_err(|cause| self.drawing_error(cause))
    }

    /// The part of the drawing that the job chooses.
    #[doc(hidden)]
    pub fn choose_from(&self, document: &Document) -> Result<Drawing, Error> {
        document.choose(&self.choice()).map_err(|cause| self.drawing_error(cause))
    }

    #[doc(hidden)]
    pub fn drawing_error(&self, cause: drawing_in::Error) -> Error {
        Error::Drawing { path: self.drawing.clone(), cause: cause.into() }
    }

    /// The text of a job file or a post file.
    pub(crate) fn read_text(&self, path: &Path) -> Result<String, Error> {
        self.read(path, LARGEST_TEXT).map(|bytes| text::decode(&bytes))
    }

    fn in_memory(&self, path: &Path) -> Option<&[u8]> {
        // A path from the job file has had that file's folder put before it.
        let as_spelled = || path.strip_prefix(self.file.as_ref()?.parent()?).ok();
        self.contents.get(path).or_else(|| self.contents.get(as_spelled()?)).map(AsRef::as_ref)
    }
}

fn limited(source: impl Read, megabytes: u64) -> io::Result<Vec<u8>> {
    let (largest, mut bytes) = (megabytes << 20, Vec::new());
    if source.take(largest + 1).read_to_end(&mut bytes)? as u64 > largest {
        return Err(io::Error::other(format!("it is over {megabytes} MB, the most that is read")));
    }
    Ok(bytes)
}
