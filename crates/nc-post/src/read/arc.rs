//! Turns an arc block's words into moves.

use nc_path::{Feed, Move, Point, Segment, Turn};

use super::block::{Plane, Words};
use super::cause::Cause;
use super::modes::Modes;
use crate::single_precision;

/// Arcs in an upright plane become chords that stay this close to them, in mm.
const CHORD_TOLERANCE: f64 = 0.0002;
/// An R may fall short of half the chord by this much, in mm, as in LinuxCNC.
const SHORT_RADIUS: f64 = 0.00127;
/// Ends closer than this, in mm, differ only by floating point.
const SAME_PLACE: f64 = 1e-9;
/// More turns than this in one block are surely a slip.
const MOST_TURNS: u32 = 1000;

impl Plane {
    /// The letters for the centre along the plane's two axes, and along its normal.
    const fn letters(self) -> [u8; 3] {
        match self {
            Self::Xy => *b"IJK",
            Self::Zx => *b"KIJ",
            Self::Yz => *b"JKI",
        }
    }

    /// Turns the axes so that the plane becomes XY.
    const fn lay_flat(self, Point { x, y, z }: Point) -> Point {
        match self {
            Self::Xy => Point::new(x, y, z),
            Self::Zx => Point::new(z, x, y),
            Self::Yz => Point::new(y, z, x),
        }
    }

    const fn stand_up(self, point: Point) -> Point {
        self.lay_flat(self.lay_flat(point))
    }
}

impl Modes<'_> {
    /// Appends the block's moves: one for each turn in XY, and chords in another plane.
    pub(super) fn arc_moves(
        &self,
        words: &Words,
        ends: [Point; 2],
        turn: Turn,
        feed: Feed,
        out: &mut Vec<Move>,
    ) -> Result<(), Cause> {
        let [start, mut end] = ends.map(|point| self.plane.lay_flat(point));
        // A full circle must stay one when incremental moves have left its ends a hair apart.
        if distance(start, [end.x, end.y]) < SAME_PLACE {
            (end.x, end.y) = (start.x, start.y);
        }
        let centre = match words.get(b'R') {
            Some(_) if words.any(b"IJK").is_some() => {
                return Err("an arc has both R and a centre".into());
            }
            Some(radius) => {
                centre_by_radius(start, end, radius * self.units().millimetres(), turn)?
            }
            None => self.centre_by_words(words, start, end)?,
        };
        let last = Segment::new(start, Move::arc(end, centre, turn, feed));
        match (words.whole(b'P')?.unwrap_or(1), self.plane) {
            (1, Plane::Xy) => out.push(last.motion()),
            (1, plane) => out.extend(chords(plane, &last)),
            (turns @ 2..=MOST_TURNS, Plane::Xy) => out.extend(coils(&last, centre, turn, turns)),
            (turns, _) => return Err(format!("an arc of P{turns} turns is not modelled here")),
        }
        Ok(())
    }

    fn centre_by_words(&self, words: &Words, start: Point, end: Point) -> Result<[f64; 2], Cause> {
        let letters = self.plane.letters();
        let [i, j, k] =
            letters.map(|l| words.get(l).map(|value| value * self.units().millimetres()));
        let centre = match (i, j) {
            _ if k.is_some_and(|k| k != 0.0) => {
                return Err(format!(
                    "{} does not belong to this arc's plane",
                    char::from(letters[2])
                ));
            }
            (None, None) => return Err("an arc has neither a centre nor R".into()),
            (Some(i), Some(j)) if self.absolute_centre => [i, j],
            _ if self.absolute_centre => {
                return Err("an absolute centre needs both its words".into());
            }
            _ => [start.x + i.unwrap_or(0.0), start.y + j.unwrap_or(0.0)],
        };
        let [first, last] = [start, end].map(|point| distance(point, centre));
        if first.min(last) < SHORT_RADIUS {
            return Err("an arc has no radius".into());
        }
        let limit = self.dialect.mismatch(self.units(), first.max(last));
        let agree = |[first, last]: [f64; 2], remark: &str| {
            if (first - last).abs() <= limit {
                return Ok(());
            }
            Err(format!(
                "an arc's radius is {first:.4} mm at its start but {last:.4} mm at its end{remark}"
            ))
        };
        agree([first, last], "")?;
        // The exact model is slow, and matters only where its error can reach the limit.
        let ends = [start, end].map(|point| [point.x, point.y]);
        let size = ends.as_flattened().iter().fold(0.0, |size, mm| mm.abs().max(size));
        if self.dialect.single_precision
            && (first - last).abs() + single_precision::max_error(size) > limit
        {
            agree(
                single_precision::radii(ends, centre, self.units()),
                " in the controller's single precision: move the origin to the part",
            )?;
        }
        Ok(centre)
    }
}

/// A negative radius asks for the longer way round.
fn centre_by_radius(start: Point, end: Point, radius: f64, turn: Turn) -> Result<[f64; 2], Cause> {
    let chord = distance(start, [end.x, end.y]);
    if chord == 0.0 {
        return Err("an arc given by R cannot end where it starts".into());
    }
    if radius.abs() < chord / 2.0 - SHORT_RADIUS {
        return Err(format!("a radius of {:.4} mm cannot span {chord:.4} mm", radius.abs()));
    }
    let side = if (turn == Turn::CounterClockwise) == (radius > 0.0) { 1.0 } else { -1.0 };
    // The centre lies on the chord's perpendicular bisector, this many chord lengths to its left.
    let left = side * ((radius / chord).powi(2) - 0.25).max(0.0).sqrt();
    let (dx, dy) = (end.x - start.x, end.y - start.y);
    Ok([start.x + dx / 2.0 - dy * left, start.y + dy / 2.0 + dx * left])
}

fn chords(plane: Plane, flat: &Segment) -> impl Iterator<Item = Move> {
    let ends: Vec<Point> = flat.flatten(CHORD_TOLERANCE).collect();
    let feed = share(flat.motion().feed(), 1.0 / ends.len() as f64);
    ends.into_iter().map(move |end| Move::line(plane.stand_up(end), feed))
}

/// Whole turns, and then the arc `last`, all at one pitch.
fn coils(last: &Segment, centre: [f64; 2], turn: Turn, turns: u32) -> impl Iterator<Item = Move> {
    let (start, end, feed) = (last.start(), last.end(), last.motion().feed());
    let part = last.sweep().abs() / std::f64::consts::TAU;
    let total = f64::from(turns - 1) + part;
    let whole_turns = (1..turns).map(move |i| {
        let z = start.z + (end.z - start.z) * f64::from(i) / total;
        Move::arc(Point { z, ..start }, centre, turn, share(feed, 1.0 / total))
    });
    whole_turns.chain([last.motion().with_feed(share(feed, part / total))])
}

/// The feed for a fraction of a block.
fn share(feed: Feed, fraction: f64) -> Feed {
    match feed {
        Feed::InverseTime(per_minute) => Feed::InverseTime(per_minute / fraction),
        feed => feed,
    }
}

fn distance(point: Point, [x, y]: [f64; 2]) -> f64 {
    point.distance(Point::new(x, y, point.z))
}
