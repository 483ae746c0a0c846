use geo_types::{Coord, Rect};

use super::vector::{dot, grown, left_of, norm, overlap};

/// A straight line, or a circular arc of at most a quarter turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Curve {
    pub(crate) start: Coord,
    pub(crate) end: Coord,
    /// The tangent of a quarter of the angle turned, positive counter-clockwise.
    bulge: f64,
    /// How far it strays from its chord.
    pub(crate) sagitta: f64,
}

impl Curve {
    pub(crate) const fn line(start: Coord, end: Coord) -> Self {
        Self { start, end, bulge: 0.0, sagitta: 0.0 }
    }

    pub(crate) fn arc(start: Coord, end: Coord, sweep: f64) -> Self {
        if sweep == 0.0 {
            Self::line(start, end)
        } else {
            Self::bulging(start, end, (sweep / 4.0).tan())
        }
    }

    fn bulging(start: Coord, end: Coord, bulge: f64) -> Self {
        Self { start, end, bulge, sagitta: norm(end - start) * bulge.abs() / 2.0 }
    }

    pub(crate) fn chord(&self) -> Coord {
        self.end - self.start
    }

    /// Whether it has no length, as the plan view of a plunge has none.
    pub(crate) fn is_point(&self) -> bool {
        self.start == self.end
    }

    /// The angle turned, positive counter-clockwise.
    pub(crate) fn sweep(&self) -> f64 {
        if self.bulge == 0.0 { 0.0 } else { 4.0 * self.bulge.atan() }
    }

    pub(crate) fn length(&self) -> f64 {
        // An arc is longer than its chord by the ratio of half its angle to the sine of that.
        let half = self.sweep() / 2.0;
        norm(self.chord()) * if half == 0.0 { 1.0 } else { half / half.sin() }
    }

    /// The directions of travel at its start and at its end, as unit vectors. A point has none.
    pub(crate) fn headings(&self) -> [Coord; 2] {
        // Each differs from the chord by half the sweep, and the bulge is the tangent of half that.
        let squared = self.bulge * self.bulge;
        let scaled = self.chord() / (norm(self.chord()) * (1.0 + squared));
        let (along, across) = (scaled * (1.0 - squared), left_of(scaled) * (2.0 * self.bulge));
        [along - across, along + across]
    }

    /// Its distance from `point`, to within `precision`.
    pub(crate) fn distance(&self, point: Coord, precision: f64) -> f64 {
        if self.sagitta <= precision {
            return self.squared_distance_to_chord(point).sqrt();
        }
        let [first, last] = self.headings();
        // Between the normals at its ends, the nearest point lies on a radius. Elsewhere it is an
        // end.
        if dot(point - self.start, first) > 0.0 && dot(point - self.end, last) < 0.0 {
            let centre = self.centre();
            (norm(point - centre) - norm(self.start - centre)).abs()
        } else {
            norm(point - self.start).min(norm(point - self.end))
        }
    }

    pub(crate) fn middle(&self) -> Coord {
        (self.start + self.end - left_of(self.chord()) * self.bulge) / 2.0
    }

    /// The centre of its circle, which a line does not have.
    pub(crate) fn centre(&self) -> Coord {
        // This is the centre's distance from the chord, in lengths of the chord.
        let lever = (1.0 - self.bulge * self.bulge) / (4.0 * self.bulge);
        (self.start + self.end) / 2.0 + left_of(self.chord()) * lever
    }

    pub(crate) fn point_at(&self, t: f64) -> Coord {
        let chord = self.chord();
        if self.bulge == 0.0 {
            return self.start + chord * t;
        }
        let half = self.sweep() / 2.0;
        // The chord to the point is the whole chord, turned and shortened. That stays exact for a
        // very flat arc, whose centre is too far away to compute with.
        let (sin, cos) = ((t - 1.0) * half).sin_cos();
        self.start + (chord * cos + left_of(chord) * sin) * ((t * half).sin() / half.sin())
    }

    /// The stretch between two fractions of the way.
    pub(crate) fn part(&self, from: f64, to: f64) -> Self {
        Self::arc(self.point_at(from), self.point_at(to), self.sweep() * (to - from))
    }

    pub(crate) fn halves(&self) -> [Self; 2] {
        let middle = self.middle();
        // This is the tangent of half the angle whose tangent is the bulge.
        let bulge = self.bulge / (1.0 + (1.0 + self.bulge * self.bulge).sqrt());
        [Self::bulging(self.start, middle, bulge), Self::bulging(middle, self.end, bulge)]
    }

    pub(crate) fn bounds(&self) -> Rect {
        grown(Rect::new(self.start, self.end), self.sagitta)
    }

    /// False only if no point within `reach` of it lies in `rect`.
    pub(crate) fn may_reach(&self, rect: Rect, reach: f64) -> bool {
        if !overlap(grown(self.bounds(), reach), rect) {
            return false;
        }
        // Both distances are across the chord, and scaled by its length.
        let (across, reach) = (left_of(self.chord()), reach + self.sagitta);
        let spread = (across.x.abs() * rect.width() + across.y.abs() * rect.height()) / 2.0;
        let gap = dot(across, rect.center() - self.start).abs() - spread;
        gap <= 0.0 || gap * gap <= reach * reach * dot(across, across)
    }

    /// False only if no point of `other` is within `reach` of it.
    pub(crate) fn may_approach(&self, other: &Self, reach: f64) -> bool {
        let reach = reach + self.sagitta + other.sagitta;
        // Long slanting lines have boxes that overlap, however far apart they run.
        let lies_beside = |a: &Self, b: &Self| {
            let across = left_of(a.chord());
            let [first, last] = [b.start, b.end].map(|end| dot(across, end - a.start));
            let nearer = first.abs().min(last.abs());
            first * last > 0.0 && nearer * nearer > reach * reach * dot(across, across)
        };
        let apart = |a: [f64; 2], b: [f64; 2]| {
            a[0].min(a[1]) - b[0].max(b[1]) > reach || b[0].min(b[1]) - a[0].max(a[1]) > reach
        };
        !(apart([self.start.x, self.end.x], [other.start.x, other.end.x])
            || apart([self.start.y, self.end.y], [other.start.y, other.end.y])
            || lies_beside(self, other)
            || lies_beside(other, self))
    }

    /// The point of its chord that is nearest to `point`.
    pub(crate) fn closest_on_chord(&self, point: Coord) -> Coord {
        let chord = self.chord();
        let (along, whole) = (dot(point - self.start, chord), dot(chord, chord));
        if along <= 0.0 {
            self.start
        } else if along >= whole {
            self.end
        } else {
            self.start + chord * (along / whole)
        }
    }

    /// The squared distance from its chord to `point`.
    pub(crate) fn squared_distance_to_chord(&self, point: Coord) -> f64 {
        let away = point - self.closest_on_chord(point);
        dot(away, away)
    }
}
