//! Inches: how figures are shown in them, and which settings may have been meant in them.

use crate::job::{JOB_UNITS, Job};
use crate::key::Key;
use crate::settings::KEYS;
use crate::text::figure;
use crate::value::{INCH, with_unit};

/// Spells figures, which are given in mm, in the unit of the job's program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shown {
    inches: bool,
}

impl Shown {
    /// The unit of length.
    pub const fn unit(self) -> &'static str {
        if self.inches { "in" } else { "mm" }
    }

    /// A length without its unit, to a thousandth of a millimetre or a ten-thousandth of an inch.
    pub fn number(self, mm: f64) -> String {
        if self.inches { rounded(mm / INCH, 4) } else { figure(mm) }
    }

    /// A length with its unit.
    pub fn length(self, mm: f64) -> String {
        format!("{} {}", self.number(mm), self.unit())
    }

    /// A feed or a distance travelled, which needs no fine decimals, without its unit.
    pub fn coarse(self, mm: f64) -> String {
        if self.inches { rounded(mm / INCH, 1) } else { rounded(mm, 0) }
    }

    /// An area with its unit. A large one needs no decimals.
    pub fn area(self, mm2: f64) -> String {
        let area = if self.inches { mm2 / (INCH * INCH) } else { mm2 };
        format!("{} {}²", rounded(area, if area < 100.0 { 3 } else { 0 }), self.unit())
    }
}

fn rounded(value: f64, decimals: i32) -> String {
    let scale = 10_f64.powi(decimals);
    // Adding zero turns −0 into 0.
    ((value * scale).round() / scale + 0.0).to_string()
}

/// A length or a feed that was given without a unit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BareNumber {
    /// Its key.
    pub key: String,
    /// What was given.
    pub word: String,
    /// The same, marked as inches.
    pub in_inches: String,
    /// Whether it stands in the job file.
    pub is_from_file: bool,
}

#[doc(hidden)]
impl Job {
    pub fn shown(&self) -> Shown {
        Shown { inches: self.settings.program.output_units == nc_post::Units::Inches }
    }

    /// The settings whose meaning depends on `job-units`. Zero is the same in any unit.
    pub fn bare_numbers(&self) -> Vec<BareNumber> {
        let bare = |key: &Key| {
            let given = self.given.get(&key.name())?;
            let word = given.words.first()?.to_string_lossy().trim().to_owned();
            let in_inches = with_unit(&word, key.bare?.inch);
            let is_zero = word.split(',').all(|part| part.trim().parse() == Ok(0.0));
            let (key, is_from_file) = (key.name(), given.line.is_some());
            (in_inches != word && !is_zero).then_some(BareNumber {
                key,
                word,
                in_inches,
                is_from_file,
            })
        };
        KEYS.iter().filter_map(bare).collect()
    }

    /// Whether a flag has changed what the job file's bare numbers mean.
    pub fn overrides_units_of_file(&self) -> bool {
        self.is_given(JOB_UNITS) && self.is_in_inches() != self.file_is_in_inches
    }
}
