//! What a format's reader hands on: lines in millimetres, not yet chained or nested.

use std::cmp::Ordering;

use geo_types::Coord;

use crate::left_out::Tally;
use crate::polyline::Polyline;
use crate::{Error, Options, Position, Units, UnitsSource, Warning, limits};

/// No more than this many readings are reported for one file.
const MOST_READINGS: usize = 10;

/// The content of a file, or of a group of its entities, whatever its format.
#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    /// Lines, open or closed, to be chained and then nested even-odd.
    pub(crate) strokes: Vec<Polyline>,
    /// Areas, to be united.
    pub(crate) fills: Vec<Fill>,
    /// Closed boundaries that count only where nothing else is drawn.
    pub(crate) hatches: Vec<Polyline>,
    /// Lines that a viewer does not show. They count only if there is nothing else.
    pub(crate) unseen_strokes: Vec<Polyline>,
    /// Fills over the whole page. They count only if there is nothing else.
    pub(crate) backgrounds: Vec<Fill>,
    /// Lone points.
    pub(crate) points: Vec<Coord>,
    pub(crate) units: Units,
    pub(crate) units_source: UnitsSource,
    /// The millimetres that 1 in the file stands for, by its units and the options' scale.
    pub(crate) scale: f64,
    pub(crate) left_out: Tally,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) given_points: Vec<Vec<Coord>>,
    pub(crate) interpolation_error: Option<f64>,
    /// The lowest and the highest Z.
    pub(crate) heights: [f64; 2],
    vertices: usize,
}

/// A filled shape.
#[derive(Clone, Debug)]
pub(crate) struct Fill {
    pub(crate) rings: Vec<Polyline>,
    /// The other rule is non-zero winding.
    pub(crate) even_odd: bool,
    /// Fills with the same number have the same colour or gradient. WKT's areas have none.
    pub(crate) paint: Option<usize>,
}

impl Sketch {
    /// An empty sketch in the options' units, or else in those `found`.
    pub(crate) fn new(options: &Options, found: (Units, UnitsSource)) -> Self {
        let (units, units_source) = options.units.map_or(found, |u| (u, UnitsSource::Options));
        Self::blank(units, units_source, units.millimetres() * options.scale)
    }

    /// An empty sketch in the same units.
    pub(crate) fn emptied(&self) -> Self {
        Self::blank(self.units, self.units_source, self.scale)
    }

    fn blank(units: Units, units_source: UnitsSource, scale: f64) -> Self {
        Self {
            strokes: Vec::new(),
            fills: Vec::new(),
            hatches: Vec::new(),
            unseen_strokes: Vec::new(),
            backgrounds: Vec::new(),
            points: Vec::new(),
            units,
            units_source,
            scale,
            left_out: Tally::default(),
            warnings: Vec::new(),
            given_points: Vec::new(),
            interpolation_error: None,
            heights: [f64::INFINITY, f64::NEG_INFINITY],
            vertices: 0,
        }
    }

    /// Adds all that another sketch of the same file holds.
    pub(crate) fn merge(&mut self, mut other: Self) {
        self.strokes.append(&mut other.strokes);
        self.fills.append(&mut other.fills);
        self.hatches.append(&mut other.hatches);
        self.unseen_strokes.append(&mut other.unseen_strokes);
        self.backgrounds.append(&mut other.backgrounds);
        self.points.append(&mut other.points);
        self.given_points.append(&mut other.given_points);
        self.interpolation_error = self.interpolation_error.or(other.interpolation_error);
        self.left_out.merge(&other.left_out);
        let ([low, high], [other_low, other_high]) = (self.heights, other.heights);
        self.heights = [low.min(other_low), high.max(other_high)];
        // What is said once of all things of a kind has been said once in each sketch.
        other.warnings.retain(|new| match new {
            Warning::Interpreted { reading, .. } => !self.has_said(reading),
            _ => true,
        });
        self.warnings.append(&mut other.warnings);
    }

    /// Every line that a viewer shows, but for a page's background.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &Polyline> {
        let fills = self.fills.iter().flat_map(|fill| &fill.rings);
        self.strokes.iter().chain(&self.hatches).chain(fills)
    }

    /// Whether it has anything that a choice could take.
    pub(crate) fn has_geometry(&self) -> bool {
        self.lines().next().is_some() || !self.points.is_empty() || !self.unseen_strokes.is_empty()
    }

    /// How many points have been admitted.
    #[cfg(any(feature = "dxf", feature = "svg"))]
    pub(crate) const fn vertices(&self) -> usize {
        self.vertices
    }

    /// Checks points against the limits. Every line passes here before it is stored.
    pub(crate) fn admit(
        &mut self,
        points: &[Coord],
        position: impl FnOnce() -> Position,
    ) -> Result<(), Error> {
        limits::check_reach(points, position)?;
        self.vertices += points.len();
        limits::POINTS.check(self.vertices)
    }

    /// Adds a lone point. Few jobs want these, so one that is out of range is only left out.
    pub(crate) fn add_point(&mut self, point: Option<Coord>) {
        match point.filter(limits::is_in_range) {
            Some(point) => self.points.push(point),
            None => self.left_out.add("point", 1),
        }
    }

    /// Records that something is drawn at this Z.
    pub(crate) fn note_height(&mut self, z: f64) {
        self.heights = [self.heights[0].min(z), self.heights[1].max(z)];
    }

    /// Says how something doubtful was read.
    pub(crate) fn interpreted(&mut self, position: Position, reading: &str) {
        let reading = match self.warnings.len().cmp(&MOST_READINGS) {
            Ordering::Less => reading.to_owned(),
            Ordering::Equal => format!("{reading}; any more such places are not listed"),
            Ordering::Greater => return,
        };
        self.warnings.push(Warning::Interpreted { position, reading });
    }

    /// Says how things of one kind were read, at the first of them.
    #[cfg(any(feature = "dxf", feature = "svg"))]
    pub(crate) fn interpreted_once(
        &mut self,
        position: impl FnOnce() -> Position,
        how: &'static str,
    ) {
        if !self.has_said(how) {
            self.warnings.push(Warning::Interpreted { position: position(), reading: how.into() });
        }
    }

    fn has_said(&self, how: &str) -> bool {
        let says =
            |said: &_| matches!(said, Warning::Interpreted { reading, .. } if reading == how);
        self.warnings.iter().any(says)
    }
}
