use crate::Point;

/// What a move is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Role {
    /// Nobody said, as in a program read from text.
    #[default]
    Unknown,
    /// Descends into the stock.
    Entry,
    /// Clears the floor.
    Row,
    /// Roughs along a wall.
    Wall,
    /// Joins two passes with the cutter down.
    Link,
    /// Lifts, travels above the stock, or comes down to it.
    Air,
    /// Finishes a wall, or leads into or out of that.
    Finish,
    /// Feeds a drill down its hole.
    Drill,
    /// Cuts along the outline of a part or of a cut-out.
    Profile,
    /// Rises over a tab, crosses it, or comes down behind it.
    Tab,
}

/// How fast a move runs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Feed {
    /// As fast as the machine goes, and not necessarily straight (G0).
    Rapid,
    /// Millimetres a minute (G94).
    PerMinute(f64),
    /// The whole move takes one over this many minutes (G93).
    InverseTime(f64),
}

/// The sense of an arc, seen from above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[expect(clippy::exhaustive_enums, reason = "a plane has two senses of rotation")]
pub enum Turn {
    /// G2.
    Clockwise,
    /// G3.
    CounterClockwise,
}

/// The way a move takes to its end.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Shape {
    /// Straight.
    Line,
    /// Round an upright axis, as a helix if Z changes. Ends that coincide in XY make one full turn.
    Arc {
        /// The axis's X and Y, absolute.
        centre: [f64; 2],
        /// Which way round.
        turn: Turn,
    },
}

/// One motion, from wherever the one before it ended.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Move {
    end: Point,
    shape: Shape,
    feed: Feed,
    role: Role,
    rotary: Option<f64>,
    #[cfg_attr(feature = "serde", serde(default))]
    dwell: f64,
}

impl Move {
    /// A rapid to `end`, with the role [`Role::Air`].
    pub const fn rapid(end: Point) -> Self {
        Self::line(end, Feed::Rapid).with_role(Role::Air)
    }

    /// A straight move to `end`.
    pub const fn line(end: Point, feed: Feed) -> Self {
        Self { end, shape: Shape::Line, feed, role: Role::Unknown, rotary: None, dwell: 0.0 }
    }

    /// An arc or helix to `end`: see [`Shape::Arc`].
    pub const fn arc(end: Point, centre: [f64; 2], turn: Turn, feed: Feed) -> Self {
        Self { shape: Shape::Arc { centre, turn }, ..Self::line(end, feed) }
    }

    /// The same move with another label.
    #[must_use]
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// The same move at another feed.
    #[must_use]
    pub const fn with_feed(self, feed: Feed) -> Self {
        Self { feed, ..self }
    }

    /// The same move, while the A axis (about X) turns evenly to this absolute, unwrapped angle.
    #[must_use]
    pub const fn with_rotary(self, degrees: f64) -> Self {
        Self { rotary: Some(degrees), ..self }
    }

    /// The same move, after which the tool stands still for this many seconds (G4).
    #[must_use]
    pub const fn with_dwell(self, seconds: f64) -> Self {
        Self { dwell: seconds, ..self }
    }

    /// Where it ends.
    pub const fn end(&self) -> Point {
        self.end
    }

    /// The way it takes.
    pub const fn shape(&self) -> Shape {
        self.shape
    }

    /// How fast it runs.
    pub const fn feed(&self) -> Feed {
        self.feed
    }

    /// What it is for.
    pub const fn role(&self) -> Role {
        self.role
    }

    /// The A axis's angle at its end, in degrees, if it sets one.
    pub const fn rotary(&self) -> Option<f64> {
        self.rotary
    }

    /// The seconds for which the tool stands still at its end.
    pub const fn dwell(&self) -> f64 {
        self.dwell
    }

    pub(crate) fn translated(self, offset: [f64; 3]) -> Self {
        let shape = match self.shape {
            Shape::Line => Shape::Line,
            Shape::Arc { centre: [x, y], turn } => {
                Shape::Arc { centre: [x + offset[0], y + offset[1]], turn }
            }
        };
        Self { end: self.end.translated(offset), shape, ..self }
    }
}
