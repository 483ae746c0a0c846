//! Finds what cannot be written before anything is.

use nc_path::{Feed, Operation, Point, Segment, Shape, Toolpath};

use super::number::Decimal;
use super::precision::Precision;
use super::rapid::{fastest_feed, is_low, is_low_diagonal};
use crate::Error;
use crate::dialect::Dialect;
use crate::tools::share_a_tool;

/// No coordinate, angle or feed has more digits before its point.
const LARGEST: f64 = 99_999.0;

/// In mm. A nearly straight arc may have a far centre, as long as the arc itself stays near.
const FARTHEST_CENTRE: f64 = 1e10;

/// In seconds. A longer dwell is surely one that was given in milliseconds.
const LONGEST_DWELL: f64 = 600.0;

type Verdict = Result<(), &'static str>;

pub(super) fn toolpath(
    dialect: &Dialect,
    precision: &Precision,
    path: &Toolpath,
) -> Result<(), Error> {
    let operations = path.operations();
    for (number, operation) in operations.iter().enumerate() {
        let error =
            |index, cause: &str| Error::Toolpath { operation: number, index, cause: cause.into() };
        setup(precision, operation, &operations[..number]).map_err(|cause| error(None, cause))?;
        let mut state =
            State { precision, angle: None, has_feed: fastest_feed(operation).is_some() };
        for (index, segment) in operation.segments().enumerate() {
            state.segment(&segment).map_err(|cause| error(Some(index), cause))?;
        }
    }
    abilities(dialect, path).map_err(|cause| dialect.unsupported(cause))
}

fn abilities(dialect: &Dialect, path: &Toolpath) -> Verdict {
    let moves = || path.operations().iter().flat_map(Operation::moves);
    require(
        dialect.rotary || moves().all(|motion| motion.rotary().is_none()),
        "has no A axis: choose one that has, such as linuxcnc or grblhal",
    )?;
    require(
        dialect.inverse_time
            || moves().all(|motion| !matches!(motion.feed(), Feed::InverseTime(_))),
        "has no inverse-time feed (G93): choose one that has, such as linuxcnc or grblhal",
    )?;
    require(
        ["{seconds}", "{milliseconds}"].iter().any(|time| dialect.dwell.mentions(time))
            || moves().all(|motion| motion.dwell() == 0.0),
        "cannot dwell for a given time: ask for no dwell, or set `dwell` in a post file",
    )?;
    require(
        !dialect.tool_change.is_empty()
            || path.operations().windows(2).all(|pair| share_a_tool(&pair[0], &pair[1])),
        "cannot change tools: write one file for each tool",
    )
}

fn setup(precision: &Precision, operation: &Operation, earlier: &[Operation]) -> Verdict {
    let tool = operation.tool();
    require(
        tool.diameter() > 0.0 && tool.diameter() <= LARGEST,
        "the tool's diameter is not a positive number",
    )?;
    require(tool.number() > 0, "the tool's number is 0, which means no tool")?;
    require(
        earlier
            .iter()
            .all(|other| other.tool().number() != tool.number() || share_a_tool(other, operation)),
        "an earlier operation has a different tool under the same number",
    )?;
    require(
        (1.0..=999_999.0).contains(&operation.rpm()),
        "the spindle's speed is not from 1 to 999999 rpm",
    )?;
    point(operation.start())?;
    require(
        precision.round(operation.start())[2] > precision.stock_top,
        "it does not start above the stock's top, Z0 unless set",
    )
}

struct State<'a> {
    precision: &'a Precision,
    angle: Option<Decimal>,
    has_feed: bool,
}

impl State<'_> {
    fn segment(&mut self, segment: &Segment) -> Verdict {
        let motion = segment.motion();
        point(motion.end())?;
        self.feed(motion.feed())?;
        require((0.0..=LONGEST_DWELL).contains(&motion.dwell()), "a dwell is not from 0 to 600 s")?;
        let turns = self.turns(segment)?;
        match motion.shape() {
            Shape::Line if motion.feed() == Feed::Rapid => self.rapid(self.ends(segment), turns),
            Shape::Line => require(
                !turns || matches!(motion.feed(), Feed::InverseTime(_)),
                "a cut that turns A needs an inverse-time feed",
            ),
            Shape::Arc { centre, .. } => {
                let near =
                    centre.iter().all(|c| c.abs() < FARTHEST_CENTRE) && segment.length() <= LARGEST;
                require(near, "an arc's centre is not finite, or is too far away")?;
                require(motion.feed() != Feed::Rapid, "an arc has no feed")?;
                require(!turns, "an arc cannot turn A")
            }
            _ => Err("its shape is not known to this release"),
        }
    }

    fn rapid(&self, ends: [[i64; 3]; 2], turns: bool) -> Verdict {
        require(
            !(turns && is_low(ends, self.precision)),
            "a rapid turns A at or below Z0: give it a feed",
        )?;
        require(
            self.has_feed || !is_low_diagonal(ends, self.precision),
            "a rapid is diagonal at or below Z0, where it need not be straight: give it a feed",
        )
    }

    fn feed(&self, feed: Feed) -> Verdict {
        let usable = match feed {
            Feed::Rapid => true,
            Feed::PerMinute(feed) => feed <= LARGEST && self.precision.feed(feed).steps() > 0,
            Feed::InverseTime(feed) => {
                feed.is_finite() && Precision::inverse_time(feed).steps() > 0
            }
            _ => false,
        };
        require(usable, "a cut has no feed: it is not a number, rounds to zero, or is beyond 99999")
    }

    /// Whether the move changes A.
    fn turns(&mut self, segment: &Segment) -> Result<bool, &'static str> {
        let Some(degrees) = segment.motion().rotary() else { return Ok(false) };
        require(degrees.abs() <= LARGEST, "the A angle is not finite, or is beyond 99999")?;
        let angle = self.precision.angle(degrees);
        let before = self.angle.replace(angle);
        require(
            before.is_some() || segment.motion().feed() == Feed::Rapid,
            "the first A angle must be set by a rapid above Z0",
        )?;
        Ok(before != Some(angle))
    }

    fn ends(&self, segment: &Segment) -> [[i64; 3]; 2] {
        [segment.start(), segment.end()].map(|end| self.precision.round(end))
    }
}

fn point(point: Point) -> Verdict {
    let near = [point.x, point.y, point.z].iter().all(|mm| mm.abs() <= LARGEST);
    require(near, "a coordinate is not finite, or is beyond 99999 mm")
}

const fn require(holds: bool, otherwise: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise) }
}
