//! Spells motion blocks, leaving out the words that the controller still has in force.

use nc_path::{Feed, Point, Role, Turn};

use super::lines::Lines;
use super::number::Decimal;
use super::precision::Precision;
use crate::Error;
use crate::dialect::{Dialect, Syntax, WrappedAngles};
use crate::template::Values;
use crate::written::Written;

/// Where a block goes, in steps. An axis that is `None` stays where it is.
#[derive(Clone, Copy, Default)]
pub(super) struct Target {
    pub axes: [Option<i64>; 3],
    pub angle: Option<Decimal>,
}

impl Target {
    pub(super) fn new(steps: [i64; 3], angle: Option<Decimal>) -> Self {
        Self { axes: steps.map(Some), angle }
    }

    pub(super) const fn height(z: i64) -> Self {
        Self { axes: [None, None, Some(z)], angle: None }
    }
}

pub(super) struct Blocks<'a> {
    dialect: &'a Dialect,
    precision: &'a Precision,
    lines: Lines<'a>,
    /// Where the machine is, as far as the program has said.
    at: Target,
    motion: Option<&'static str>,
    feed: Option<Decimal>,
    inverse_time: bool,
    slowed: usize,
    written: Written,
}

impl<'a> Blocks<'a> {
    pub(super) fn new(dialect: &'a Dialect, precision: &'a Precision, lines: Lines<'a>) -> Self {
        Self {
            dialect,
            precision,
            lines,
            at: Target::default(),
            motion: None,
            feed: None,
            inverse_time: false,
            slowed: 0,
            written: Written::default(),
        }
    }

    pub(super) const fn lines(&mut self) -> &mut Lines<'a> {
        &mut self.lines
    }

    pub(super) const fn at(&self) -> Target {
        self.at
    }

    pub(super) const fn slowed(&self) -> usize {
        self.slowed
    }

    pub(super) fn into_written(self) -> Written {
        self.written
    }

    /// Notes what the lines that follow are for.
    pub(super) fn note_role(&mut self, role: Role) {
        if self.written.roles.last().is_none_or(|&(_, last)| last != role) {
            self.written.roles.push((self.lines.next_line(), role));
        }
    }

    /// The placeholders that stand for a time.
    pub(super) fn time_values(&self, seconds: f64) -> Values {
        let time = Decimal::seconds(seconds);
        vec![
            ("{seconds}", time.text(self.dialect.syntax == Syntax::Iso)),
            ("{milliseconds}", time.steps().to_string()),
        ]
    }

    pub(super) fn dwell(&mut self, seconds: f64, values: &Values) -> Result<(), Error> {
        // The first value of a placeholder is the one that counts.
        let values = [self.time_values(seconds), values.clone()].concat();
        self.fixed(&self.dialect.dwell.fill(&values))
    }

    /// Writes the lines for one hole of a canned cycle, which leaves the tool at `end`.
    pub(super) fn cycle(&mut self, lines: &[String], end: [i64; 3]) -> Result<(), Error> {
        self.at.axes = end.map(Some);
        self.written.blocks += 1;
        self.fixed(lines)
    }

    /// Writes lines of the post's own, which may change any mode.
    pub(super) fn fixed(&mut self, lines: &[String]) -> Result<(), Error> {
        self.set_inverse_time(false)?;
        (self.motion, self.feed) = (None, None);
        lines.iter().try_for_each(|line| self.lines.block(line))
    }

    /// Goes to the height of `start` from wherever a new tool is, taking up its length on the way.
    pub(super) fn approach(&mut self, start: Point, length_offset: &str) -> Result<(), Error> {
        let [x, y, z] = self.precision.round(start);
        // The tool change may have moved any axis, so every one is stated again.
        self.at = Target::default();
        // A tool at the machine's top crosses the table there, clear of the vice and the clamps.
        if !self.dialect.retract.is_empty() {
            self.line(Target { axes: [Some(x), Some(y), None], angle: None }, Feed::Rapid)?;
        }
        self.begin("G0", "L");
        self.lines.text(length_offset);
        self.axes(Target::height(z));
        self.end(Feed::Rapid)
    }

    /// Writes a straight move, unless it goes nowhere.
    pub(super) fn line(&mut self, to: Target, feed: Feed) -> Result<(), Error> {
        let stays = (0..3).all(|i| to.axes[i].is_none() || to.axes[i] == self.at.axes[i]);
        if stays && (to.angle.is_none() || to.angle == self.at.angle) {
            return Ok(());
        }
        self.choose_feed_mode(feed)?;
        self.begin(if feed == Feed::Rapid { "G0" } else { "G1" }, "L");
        self.axes(to);
        self.end(feed)
    }

    pub(super) fn arc(
        &mut self,
        [from, to]: [[i64; 3]; 2],
        centre: [i64; 2],
        turn: Turn,
        feed: Feed,
    ) -> Result<(), Error> {
        let length = |steps| self.precision.length(steps);
        let (clockwise, klartext) =
            (turn == Turn::Clockwise, self.dialect.syntax == Syntax::Klartext);
        // Klartext gives the centre in a block of its own, in absolute coordinates.
        if klartext {
            self.lines.begin();
            self.lines.text("CC");
            self.lines.word("X", length(centre[0]));
            self.lines.word("Y", length(centre[1]));
            self.lines.end()?;
        }
        self.choose_feed_mode(feed)?;
        self.begin(if clockwise { "G2" } else { "G3" }, "C");
        // An arc always names both X and Y.
        self.at.axes[..2].fill(None);
        self.axes(Target::new(to, None));
        if klartext {
            self.lines.text(if clockwise { "DR-" } else { "DR+" });
        } else {
            self.lines.word("I", length(centre[0] - from[0]));
            self.lines.word("J", length(centre[1] - from[1]));
        }
        self.end(feed)
    }

    fn choose_feed_mode(&mut self, feed: Feed) -> Result<(), Error> {
        match feed {
            Feed::Rapid => Ok(()),
            _ => self.set_inverse_time(matches!(feed, Feed::InverseTime(_))),
        }
    }

    fn set_inverse_time(&mut self, on: bool) -> Result<(), Error> {
        if on == self.inverse_time {
            return Ok(());
        }
        // F means something else from now on, so the one in force cannot be relied on.
        (self.inverse_time, self.feed) = (on, None);
        self.lines.block(if on { "G93" } else { "G94" })
    }

    fn begin(&mut self, iso: &'static str, klartext: &str) {
        self.lines.begin();
        if self.dialect.syntax == Syntax::Klartext {
            self.lines.text(klartext);
        } else if self.motion != Some(iso) || !self.dialect.modal_motion {
            self.lines.text(iso);
        }
        self.motion = Some(iso);
        self.written.blocks += 1;
    }

    fn axes(&mut self, to: Target) {
        for ((letter, to), at) in ["X", "Y", "Z"].into_iter().zip(to.axes).zip(&mut self.at.axes) {
            if let Some(steps) = to.filter(|_| to != *at) {
                self.lines.word(letter, self.precision.length(steps));
                *at = to;
            }
        }
        if let Some(angle) = to.angle.filter(|_| to.angle != self.at.angle) {
            self.angle(angle);
        }
    }

    fn angle(&mut self, angle: Decimal) {
        let before = self.at.angle.replace(angle);
        if self.dialect.is_wrapped && self.motion == Some("G0") {
            self.written.rapid_angles.push((self.lines.next_line(), angle.value()));
        }
        let wrapped = || angle.wrapped().text(self.dialect.decimal_point);
        match self.dialect.wrapping() {
            WrappedAngles::None => self.lines.word("A", angle),
            // Even zero takes the sign: `A-0` turns backward to 0°.
            WrappedAngles::Signed if before.is_some_and(|from| angle.steps() < from.steps()) => {
                self.lines.text(&format!("A-{}", wrapped()));
            }
            WrappedAngles::Signed | WrappedAngles::Shortest => {
                self.lines.word("A", angle.wrapped());
            }
            WrappedAngles::Dc => self.lines.text(&format!("A=DC({})", wrapped())),
        }
    }

    fn end(&mut self, feed: Feed) -> Result<(), Error> {
        match feed {
            Feed::PerMinute(feed) => self.modal_feed(feed),
            // Under G93 every block needs its own F, even if it is the same as the last.
            Feed::InverseTime(per_minute) => {
                let most = self.dialect.max_inverse_time;
                self.slowed += usize::from(per_minute > most);
                self.lines.word("F", Precision::inverse_time(per_minute.min(most)));
            }
            _ if self.dialect.syntax == Syntax::Klartext => self.lines.text("R0 FMAX"),
            _ if self.dialect.rapid_feed > 0.0 => {
                self.modal_feed(self.dialect.rapid_feed);
                // Some builds keep a separate feed for rapids, so neither can rely on the other's.
                self.feed = None;
            }
            _ => {}
        }
        self.lines.end()
    }

    fn modal_feed(&mut self, mm_per_minute: f64) {
        let feed = self.precision.feed(mm_per_minute);
        if self.feed.replace(feed) != Some(feed) {
            self.lines.word("F", feed);
        }
    }
}
