//! Well-known text: polygons are areas, and line strings are lines to chain.

use geo_types::Coord;

use crate::polyline::{Polyline, closed};
use crate::sketch::{Fill, Sketch};
use crate::words::quote;
use crate::{Error, Options, Position, Units, UnitsSource, limits, text};

const KEYWORDS: [&str; 8] = [
    "POLYGON",
    "MULTIPOLYGON",
    "LINESTRING",
    "MULTILINESTRING",
    "LINEARRING",
    "GEOMETRYCOLLECTION",
    "POINT",
    "MULTIPOINT",
];

/// Whether the text begins as a geometry does, and not as the header `point (no.), x, y`.
pub(crate) fn begins(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    let keyword = tokens.keyword();
    let opens = |mut rest: Tokens| {
        keyword == "GEOMETRYCOLLECTION" || rest.take("(") || text::finite(rest.peek()).is_some()
    };
    KEYWORDS.contains(&keyword.as_str())
        && (tokens.take("EMPTY") || tokens.take("(") && opens(tokens))
}

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Sketch, Error> {
    let text = point_table::decode(bytes);
    let sketch = Sketch::new(options, (Units::MILLIMETRES, UnitsSource::Assumed));
    let mut reader = Reader { tokens: Tokens::new(&text), sketch };
    while !reader.tokens.peek().is_empty() {
        reader.geometry(0)?;
        _ = reader.tokens.take(";") || reader.tokens.take(",");
    }
    Ok(reader.sketch)
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    sketch: Sketch,
}

impl Reader<'_> {
    fn geometry(&mut self, depth: usize) -> Result<(), Error> {
        limits::NESTING.check(depth)?;
        let start = self.tokens;
        match self.tokens.keyword().as_str() {
            "POLYGON" => self.polygon(),
            "MULTIPOLYGON" => self.list(Self::polygon).map(drop),
            "LINESTRING" | "LINEARRING" => self.line(),
            "MULTILINESTRING" => self.list(Self::line).map(drop),
            "GEOMETRYCOLLECTION" => self.list(|reader| reader.geometry(depth + 1)).map(drop),
            "POINT" | "MULTIPOINT" => self.list(Self::lone_point).map(drop),
            _ => Err(start.expected("POLYGON, MULTIPOLYGON, LINESTRING or a collection of them")),
        }
    }

    fn polygon(&mut self) -> Result<(), Error> {
        let rings = self.list(|reader| reader.points().map(closed))?;
        self.sketch.fills.push(Fill { rings, even_odd: true, paint: None });
        Ok(())
    }

    fn line(&mut self) -> Result<(), Error> {
        let points = self.points()?;
        self.sketch.strokes.push(points);
        Ok(())
    }

    fn lone_point(&mut self) -> Result<(), Error> {
        let is_bracketed = self.tokens.peek() == "(";
        let points = if is_bracketed { self.points()? } else { vec![self.point()?.0] };
        points.into_iter().for_each(|point| self.sketch.add_point(Some(point)));
        Ok(())
    }

    fn points(&mut self) -> Result<Polyline, Error> {
        let start = self.tokens;
        // These are the fewest and the most numbers beyond x and y that any point has.
        let mut counts = [usize::MAX, 0];
        let points = self.list(|reader| {
            let (point, count) = reader.point()?;
            counts = [counts[0].min(count), counts[1].max(count)];
            Ok(point)
        })?;
        if counts[0] < counts[1] {
            let cause = "some points of this list have more numbers than others; \
                         a comma may be missing";
            return Err(Error::at(start.position(), cause));
        }
        self.sketch.admit(&points, || start.position())?;
        Ok(points)
    }

    /// A point, and how many numbers it has beyond x and y.
    fn point(&mut self) -> Result<(Coord, usize), Error> {
        let point = Coord { x: self.tokens.number()?, y: self.tokens.number()? };
        let mut more = 0;
        while more < 2 && text::finite(self.tokens.peek()).is_some() {
            self.tokens.advance();
            more += 1;
        }
        Ok((point * self.sketch.scale, more))
    }

    /// `(item, item, ...)`, or `EMPTY`.
    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        if self.tokens.take("EMPTY") {
            return Ok(items);
        }
        if !self.tokens.take("(") {
            return Err(self.tokens.expected("\"(\""));
        }
        loop {
            items.push(item(self)?);
            if self.tokens.take(")") {
                return Ok(items);
            }
            if !self.tokens.take(",") {
                return Err(self.tokens.expected("\",\" or \")\""));
            }
        }
    }
}

/// A place in the text, always at the start of a token or at the end.
#[derive(Clone, Copy)]
struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, rest: text.trim_start() }
    }

    fn peek(&self) -> &'a str {
        match self.rest.find(|c: char| c.is_whitespace() || matches!(c, '(' | ')' | ',' | ';')) {
            Some(end) => &self.rest[..end.max(1)],
            None => self.rest,
        }
    }

    fn advance(&mut self) {
        self.rest = self.rest[self.peek().len()..].trim_start();
    }

    fn take(&mut self, token: &str) -> bool {
        let found = self.peek().eq_ignore_ascii_case(token);
        if found {
            self.advance();
        }
        found
    }

    /// A geometry's name in capitals, without the `SRID=n;` before it or the `Z` or `M` after it.
    fn keyword(&mut self) -> String {
        if self.peek().to_ascii_uppercase().starts_with("SRID=") {
            self.advance();
            self.take(";");
        }
        let word = self.peek().to_ascii_uppercase();
        self.advance();
        _ = self.take("Z") || self.take("M") || self.take("ZM");
        word.trim_end_matches(['Z', 'M']).to_owned()
    }

    fn number(&mut self) -> Result<f64, Error> {
        let value = text::finite(self.peek()).ok_or_else(|| self.expected("a number"))?;
        self.advance();
        Ok(value)
    }

    fn position(&self) -> Position {
        Position::Line(text::line_at(self.text, self.text.len() - self.rest.len()))
    }

    fn expected(&self, what: &str) -> Error {
        let found = match self.rest.lines().next() {
            Some(line) => quote(line),
            None => "the end of the file".to_owned(),
        };
        Error::at(self.position(), format!("expected {what}, but found {found}"))
    }
}
