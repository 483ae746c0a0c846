use std::fmt::Display;

use geo_types::{Coord, LineString, MultiPolygon, Polygon, Rect};
use nc_path::Toolpath;

use crate::layer::{Layer, is_drawable, is_length, rings};
use crate::mark::Note;
use crate::stock::Stock;
use crate::text::rounded;
use crate::track::Track;
use crate::unit::Unit;
use crate::{Mark, Stages, style};

/// Everything that is to be shown. A setter that takes a list adds to what is there.
#[derive(Clone, Debug)]
pub struct Picture {
    pub(crate) title: String,
    pub(crate) region: Vec<Polygon>,
    pub(crate) track: Track,
    pub(crate) stock: Stock,
    /// The time of each operation that was given.
    pub(crate) seconds: Vec<f64>,
    pub(crate) unit: Unit,
    /// The mean and the peak for each move that was given, in degrees.
    pub(crate) engagements: Vec<[f64; 2]>,
    pub(crate) programs: Vec<String>,
    /// For each move that was given, the index of its program and its line there.
    pub(crate) sources: Vec<[usize; 2]>,
    tabs: Vec<Polygon>,
    unreached: Vec<Polygon>,
    pub(crate) points: Vec<Coord>,
    contours: Vec<LineString>,
    open_chains: Vec<LineString>,
    pub(crate) notes: Vec<Note>,
    pub(crate) stages: Vec<Stages>,
    pub(crate) summary: Vec<(String, String)>,
    warnings: Vec<String>,
    /// How many things had coordinates that cannot be drawn.
    left_out: usize,
}

impl Picture {
    /// An empty picture.
    pub fn new(title: impl Display) -> Self {
        Self {
            title: title.to_string(),
            region: Vec::new(),
            track: Track::default(),
            stock: Stock::default(),
            seconds: Vec::new(),
            unit: Unit::MILLIMETRE,
            engagements: Vec::new(),
            programs: Vec::new(),
            sources: Vec::new(),
            tabs: Vec::new(),
            unreached: Vec::new(),
            points: Vec::new(),
            contours: Vec::new(),
            open_chains: Vec::new(),
            notes: Vec::new(),
            stages: Vec::new(),
            summary: Vec::new(),
            warnings: Vec::new(),
            left_out: 0,
        }
    }

    /// Adds the pocket, whose holes are its islands.
    #[must_use]
    pub fn with_region(mut self, region: MultiPolygon) -> Self {
        self.left_out += add(&mut self.region, region, is_polygon);
        self
    }

    /// Adds moves, coloured by their roles. A rotary axis is not shown: unroll such a path first.
    #[must_use]
    pub fn with_toolpath(mut self, path: &Toolpath) -> Self {
        self.left_out += self.track.add(path, self.stock.top);
        self
    }

    /// Adds the G-code of the moves, so that the viewer can show the present move's line.
    ///
    /// `lines` has the line, from 1, of each move in the order of [`Toolpath::segments`]. Where
    /// there are several files, add each in turn.
    #[must_use]
    pub fn with_program(
        mut self,
        text: impl Into<String>,
        lines: impl IntoIterator<Item = usize>,
    ) -> Self {
        let program = self.programs.len();
        self.sources.extend(lines.into_iter().map(|line| [program, line]));
        self.programs.push(text.into());
        self
    }

    /// Adds the mean and the peak engagement of each move, in degrees and in the order of
    /// [`Toolpath::segments`], so that the viewer can colour the path by them.
    #[must_use]
    pub fn with_engagements(mut self, degrees: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.engagements.extend(degrees.into_iter().map(<[f64; 2]>::from));
        self
    }

    /// Adds the seconds that each of the toolpath's operations takes, in order. Those without a
    /// time are timed on the default [`Machine`](nc_path::Machine).
    #[must_use]
    pub fn with_times(mut self, seconds: impl IntoIterator<Item = f64>) -> Self {
        self.seconds.extend(seconds);
        self
    }

    /// Sets the stock's thickness, and adds to its outline. Without a thickness no cut goes
    /// through, and without an outline there is stock everywhere.
    #[must_use]
    pub fn with_stock(
        mut self,
        outline: impl IntoIterator<Item = Polygon>,
        thickness: f64,
    ) -> Self {
        self.left_out += add(&mut self.stock.outline, outline, is_polygon);
        self.stock.thickness = Some(thickness).filter(|&mm| mm > 0.0 && is_length(mm));
        self.left_out += usize::from(self.stock.thickness.is_none());
        self
    }

    /// Sets the height of the stock's top. The default is 0. With Z0 on the bed it is the
    /// thickness.
    #[must_use]
    pub fn with_stock_top(mut self, height: f64) -> Self {
        if is_length(height) {
            self.stock.top = height;
            self.track.set_stock_top(height);
        } else {
            self.left_out += 1;
        }
        self
    }

    /// Adds the outlines of the tabs that hold a part.
    #[must_use]
    pub fn with_tabs(mut self, tabs: impl IntoIterator<Item = Polygon>) -> Self {
        self.left_out += add(&mut self.tabs, tabs, is_polygon);
        self
    }

    /// Makes the viewer and its setup sheet give lengths in inches. What is given to the picture
    /// is in millimetres all the same.
    #[must_use]
    pub fn with_inches(self, inches: bool) -> Self {
        Self { unit: if inches { Unit::INCH } else { Unit::MILLIMETRE }, ..self }
    }

    /// Adds stock that no cutter reaches.
    #[must_use]
    pub fn with_unreached(mut self, stock: impl IntoIterator<Item = Polygon>) -> Self {
        self.left_out += add(&mut self.unreached, stock, is_polygon);
        self
    }

    /// Adds the points through which the contours were drawn. Only the viewer shows them.
    #[must_use]
    pub fn with_points(mut self, points: impl IntoIterator<Item = Coord>) -> Self {
        self.left_out += add(&mut self.points, points, is_drawable);
        self
    }

    /// Adds a drawing's closed contours, whether or not they made a region.
    #[must_use]
    pub fn with_contours(mut self, contours: impl IntoIterator<Item = LineString>) -> Self {
        self.left_out += add(&mut self.contours, contours, is_line);
        self
    }

    /// Adds lines that enclose nothing. Their ends are marked.
    #[must_use]
    pub fn with_open_chains(mut self, chains: impl IntoIterator<Item = LineString>) -> Self {
        self.left_out += add(&mut self.open_chains, chains, is_line);
        self
    }

    /// Adds places to ring and number, each with a text for the list.
    #[must_use]
    pub fn with_marks(
        mut self,
        marks: impl IntoIterator<Item = (Mark, Coord, impl Display)>,
    ) -> Self {
        let notes = marks.into_iter().map(|(mark, place, text)| Note {
            mark,
            place,
            text: text.to_string(),
        });
        self.left_out += add(&mut self.notes, notes, |note| is_drawable(&note.place));
        self.notes.sort_by_key(|note| note.mark);
        self
    }

    /// Adds the stages of the method, for each separate area. Only the viewer shows them.
    #[must_use]
    pub fn with_stages(mut self, areas: impl IntoIterator<Item = Stages>) -> Self {
        self.left_out += add(&mut self.stages, areas, |area| area.places().all(is_drawable));
        self
    }

    /// Adds rows of a name and a value to the summary. Only the viewer shows it.
    #[must_use]
    pub fn with_summary(
        mut self,
        rows: impl IntoIterator<Item = (impl Display, impl Display)>,
    ) -> Self {
        self.summary
            .extend(rows.into_iter().map(|(name, value)| (name.to_string(), value.to_string())));
        self
    }

    /// Adds warnings. One that has the same text as a mark is listed only as that mark.
    #[must_use]
    pub fn with_warnings(mut self, warnings: impl IntoIterator<Item = impl Display>) -> Self {
        self.warnings.extend(warnings.into_iter().map(|warning| warning.to_string()));
        self
    }

    pub(crate) fn pocket(&self) -> Layer {
        Layer::of_rings(style::POCKET, &self.region)
    }

    /// What is drawn over the pocket and the path.
    pub(crate) fn overlays(&self) -> Vec<Layer> {
        let ends = self.open_chains.iter().flat_map(|chain| [chain.0.first(), chain.0.last()]);
        let mut layers = vec![
            Layer::of_rings(style::STOCK_OUTLINE, &self.stock.outline),
            Layer::of_lines(style::CONTOURS, &self.contours),
            Layer::of_rings(style::UNREACHED, &self.unreached),
            Layer::of_rings(style::TABS, &self.tabs),
            Layer::of_lines(style::OPEN_CHAINS, &self.open_chains),
            Layer::of_dots(style::LOOSE_ENDS, ends.flatten().copied()),
        ];
        layers.retain(|layer| !layer.is_empty());
        layers
    }

    /// The warnings that no mark gives.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let is_marked = |text: &String| self.notes.iter().any(|note| note.text == *text);
        let own = (self.left_out > 0).then(|| {
            format!("things left out of this picture for unusable coordinates: {}", self.left_out)
        });
        self.warnings.iter().filter(|text| !is_marked(text)).cloned().chain(own).collect()
    }

    /// A box round all that is shown, never thinner than a hundredth of a millimetre.
    pub(crate) fn bounds(&self) -> Rect {
        let areas = [&self.region, &self.unreached, &self.stock.outline, &self.tabs];
        let areas = areas.into_iter().flatten().flat_map(rings);
        let lines = areas.chain(&self.contours).chain(&self.open_chains).flatten();
        let places = lines.chain(&self.points).chain(self.stages.iter().flat_map(Stages::places));
        let marked = self.notes.iter().map(|note| note.place);
        let all = bounds(places.copied().chain(marked).chain(self.track.outline()));
        let (all, margin) =
            (all.unwrap_or(Rect::new((0.0, 0.0), (100.0, 20.0))), (0.005, 0.005).into());
        Rect::new(all.min() - margin, all.max() + margin)
    }

    /// A box round the stock's outline or, where there is none, round the drawing.
    pub(crate) fn work_bounds(&self) -> Option<Rect> {
        let round = |parts: &[Polygon]| bounds(parts.iter().flat_map(Polygon::exterior).copied());
        let contours = || bounds(self.contours.iter().flatten().copied());
        round(&self.stock.outline).or_else(|| round(&self.region)).or_else(contours)
    }

    /// That box's size and place, in words.
    pub(crate) fn extent(&self) -> String {
        let Unit { name, millimetres, decimals } = self.unit;
        self.work_bounds().map_or_else(String::new, |all| {
            let [width, height, left, bottom] =
                [all.width(), all.height(), all.min().x, all.min().y]
                    .map(|mm| rounded(mm / millimetres, decimals - 1));
            format!("{width} × {height} {name}, from X{left} Y{bottom}")
        })
    }
}

/// Adds the items that are `usable`, and counts the others.
fn add<T>(list: &mut Vec<T>, items: impl IntoIterator<Item = T>, usable: fn(&T) -> bool) -> usize {
    let (good, bad): (Vec<_>, Vec<_>) = items.into_iter().partition(usable);
    list.extend(good);
    bad.len()
}

fn is_line(line: &LineString) -> bool {
    line.coords().all(is_drawable)
}

fn is_polygon(polygon: &Polygon) -> bool {
    rings(polygon).all(is_line)
}

fn bounds(places: impl Iterator<Item = Coord>) -> Option<Rect> {
    places.map(|place| Rect::new(place, place)).reduce(|a, b| {
        let low = (a.min().x.min(b.min().x), a.min().y.min(b.min().y));
        Rect::new(low, (a.max().x.max(b.max().x), a.max().y.max(b.max().y)))
    })
}
