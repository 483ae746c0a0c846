use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::groups::Groups;
use crate::tolerances::Tolerances;
use crate::{Choice, Drawing, Error, Format, Inventory, Options, assemble, detect, limits};

/// A file that has been parsed, from which any number of choices can be made.
///
/// ```
/// use drawing_in::{Choice, Contours, Document, Options};
///
/// // A plate with a window in it.
/// let file = "POLYGON ((0 0, 100 0, 100 60, 0 60, 0 0), (30 20, 70 20, 70 40, 30 40, 30 20))";
/// let document = Document::from_bytes(file, &Options::default())?;
///
/// let window = document.choose(&Choice::default().with_at([(50.0, 30.0)]))?;
/// assert_eq!(window.region().area(), 800.0);
/// let plate = document.choose(&Choice::default().with_contours(Contours::Outer))?;
/// assert_eq!(plate.region().area(), 6000.0);
/// # Ok::<(), drawing_in::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    format: Format,
    groups: Groups,
    tolerances: Tolerances,
}

impl Document {
    /// Parses the file at `path`. The content decides the format; the name only breaks a tie.
    ///
    /// A malformed entity is not an error until a choice takes its layer.
    pub fn read(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let file = File::open(&path)?;
        limits::BYTES.check(file.metadata()?.len().try_into().unwrap_or(usize::MAX))?;
        let mut bytes = Vec::new();
        // A pipe has no length to check beforehand.
        file.take(limits::BYTES.most as u64 + 1).read_to_end(&mut bytes)?;
        Self::parse(&bytes, detect::by_name(path.as_ref()), options)
    }

    /// Parses the content of a file.
    pub fn from_bytes(bytes: impl AsRef<[u8]>, options: &Options) -> Result<Self, Error> {
        Self::parse(bytes.as_ref(), None, options)
    }

    /// The part of the drawing that `choice` takes. The options' own choice plays no part.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownLayer`] and [`Error::NoMatch`] list what there is to choose from. Other
    /// errors are faults in what was chosen.
    pub fn choose(&self, choice: &Choice) -> Result<Drawing, Error> {
        assemble::drawing(&self.groups, self.format, choice, self.tolerances)
    }

    /// What there is to choose from. This chains the lines of each layer and of each colour, and
    /// so takes up to as long as three choices of everything.
    pub fn inventory(&self) -> Inventory {
        Inventory::new(&self.groups, self.tolerances)
    }

    fn parse(bytes: &[u8], named: Option<Format>, options: &Options) -> Result<Self, Error> {
        options.check()?;
        limits::BYTES.check(bytes.len())?;
        let format = detect::by_content(bytes, named)?;
        let groups = match format {
            Format::Wkt => Groups::single(crate::wkt::read(bytes, options)?),
            Format::PointList => Groups::single(crate::points::read(bytes, options)?),
            #[cfg(feature = "dxf")]
            Format::Dxf => crate::dxf::read(bytes, options)?,
            #[cfg(feature = "svg")]
            Format::Svg => crate::svg::read(bytes, options)?,
            #[cfg(not(all(feature = "dxf", feature = "svg")))]
            _ => return Err(Error::FormatDisabled { format }),
        };
        Ok(Self { format, groups, tolerances: Tolerances::new(options) })
    }
}
