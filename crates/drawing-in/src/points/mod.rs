//! Tables of points, through which closed splines are drawn.

mod breaks;
mod columns;
mod contours;
mod header;
mod point;

use geo_types::Coord;
use point_table::{DecimalMarks, Row, decode};
use spline_eqd::Spline;

use self::columns::Columns;
use self::header::Header;
use self::point::Point;
use crate::sketch::Sketch;
use crate::words::quote;
use crate::{Error, Options, Position, Units, UnitsSource, limits};

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Sketch, Error> {
    let text = decode(bytes);
    limits::POINTS.check(text.lines().count())?;
    let rows = point_table::rows(&text);
    let header = Header::find(&rows)?;
    let (title, body) = rows.split_at(header.as_ref().map_or(0, Header::end));
    let columns = match &header {
        Some(header) => Columns::named(header, body),
        None => Columns::guessed(body)?,
    };
    let stated = header::units(&rows, header.as_ref())?.map(|units| (units, UnitsSource::File));
    let mut sketch =
        Sketch::new(options, stated.unwrap_or((Units::MILLIMETRES, UnitsSource::Assumed)));
    for row in title.iter().filter(|row| row.numbers() >= 2) {
        passed_over(row, &mut sketch);
    }
    if let Some((line, reading)) = &columns.doubt {
        sketch.interpreted(Position::Line(*line), reading);
    }
    let points = points(body, &columns, header.as_ref(), &mut sketch)?;
    for contour in contours::split(points, &mut sketch)? {
        draw(&contour, options.tolerance, &mut sketch)?;
    }
    Ok(sketch)
}

fn points(
    body: &[Row],
    columns: &Columns,
    header: Option<&Header>,
    sketch: &mut Sketch,
) -> Result<Vec<Point>, Error> {
    let marks = DecimalMarks::of(body, &[columns.x, columns.y]);
    let scale = sketch.scale;
    let mut points = Vec::new();
    let mut rows_above = 0;
    for row in body {
        if row.is_empty() || row.is_comment() || header.is_some_and(|h| h.is_repeated_by(row)) {
            rows_above += 1;
        } else if row.is_total() || columns.is_caption(row) {
            rows_above += 1;
            // A title, or a caption such as "Island 2", is expected and needs no warning.
            let is_title = points.is_empty() && row.numbers() == 0;
            if !is_title && !header::names_a_contour(row) {
                passed_over(row, sketch);
            }
        } else {
            let point = columns.point(row, &marks)?;
            let place = point.place * scale;
            limits::check_reach(&[place], || Position::Line(row.line()))?;
            if let Some(z) = columns.z.and_then(|z| marks.value(row.cell(z)).ok()) {
                sketch.note_height(z * scale);
            }
            points.push(Point { place, rows_above: std::mem::take(&mut rows_above), ..point });
        }
    }
    Ok(points)
}

fn passed_over(row: &Row, sketch: &mut Sketch) {
    let reading = format!("{} is not a point, and was passed over", quote(row.text()));
    sketch.interpreted(Position::Line(row.line()), &reading);
}

fn draw(contour: &[Point], tolerance: f64, sketch: &mut Sketch) -> Result<(), Error> {
    let position = Position::Line(contour[0].line);
    let places: Vec<Coord> = contour.iter().map(|point| point.place).collect();
    let corners = (0..contour.len()).filter(|&i| contour[i].corner == Some(true));
    let mut options = spline_eqd::Options::default().with_corners(corners);
    // Where the author marks corners, no others are guessed.
    if contour.iter().any(|point| point.corner.is_some()) {
        options = options.with_corner_angle(None);
    }
    let spline = Spline::closed(&places, &options).map_err(|error| {
        let name = &contour[0].contour;
        let name = if name.is_empty() { "that starts here".to_owned() } else { quote(name) };
        Error::at(position, format!("the contour {name} cannot be drawn: {error}"))
    })?;
    let ring = spline.flatten(tolerance).0;
    sketch.admit(&ring, || position)?;
    sketch.strokes.push(ring);
    sketch.given_points.push(spline.points().to_vec());
    let so_far = sketch.interpolation_error.unwrap_or(0.0);
    sketch.interpolation_error = Some(so_far.max(spline.interpolation_error()));
    Ok(())
}
