//! DXF, from R12 to 2018, as text or binary.
//!
//! The tags are read here and not by a library, because those at hand take a malformed number for
//! zero, or drop entities without saying so.

mod codes;
mod document;
mod fit;
mod hatch;
mod layout;
mod names;
mod nurbs;
mod record;
mod shapes;
mod space;
mod spline;
mod style;
mod tags;
mod walk;

use std::borrow::Cow;

use self::document::{Definitions, Sections};
use self::layout::Layout;
use self::record::Record;
use crate::groups::Groups;
use crate::sketch::Sketch;
use crate::{Error, Options, Units, UnitsSource};

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Groups, Error> {
    // An editor may have saved the file again as UTF-16.
    let is_wide = bytes.iter().take(4).any(|&byte| byte == 0);
    let narrowed = if is_wide { point_table::decode(bytes) } else { Cow::Borrowed("") };
    let sections = Sections::read(if is_wide { narrowed.as_bytes() } else { bytes })?;

    let stated = if options.units.is_some() { None } else { sections.units()? };
    let found =
        stated.map_or((Units::MILLIMETRES, UnitsSource::Assumed), |u| (u, UnitsSource::File));
    let mut sketch = Sketch::new(options, found);
    if let Some(position) = sections.clip {
        sketch.interpreted(position, "clipping is not applied; clipped blocks were read whole");
    }
    let entities: Vec<Record> = Record::split(&sections.entities, codes::KIND).collect();
    let definitions = Definitions::new(&sections)?;
    let layout = Layout::find(&entities, &definitions, &mut sketch)?;
    walk::layout(&layout, &definitions, options, sketch)
}
