//! Turns curves and depths into moves.

use geo_types::Coord;
use nc_path::{Feed, Move, Operation, Point, Role, Tool, Toolpath, Turn};
use pocket_path::{Cutter, Direction, Options, Pattern};
use spline_eqd::Curve;

/// Rapids stop this many millimetres above stock, in case it is not quite where it is said to be.
pub(crate) const CLEARANCE: f64 = 1.0;

/// A curve, and the depths at which the cutter starts and ends it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub(crate) curve: Curve,
    pub(crate) depths: [f64; 2],
    pub(crate) role: Role,
}

/// `curves` as cuts that go evenly from one depth to another.
pub(crate) fn sloping(
    curves: impl IntoIterator<Item = Curve>,
    [from, to]: [f64; 2],
    role: Role,
) -> Vec<Cut> {
    let curves: Vec<Curve> = curves.into_iter().collect();
    let length = curves.iter().map(Curve::length).sum::<f64>().max(f64::MIN_POSITIVE);
    let (mut walked, mut depth) = (0.0, from);
    let cut = |curve: Curve| {
        walked += curve.length();
        // Measured from the end, the last depth comes out exact.
        let end = to - (to - from) * (1.0 - walked / length);
        Cut { curve, depths: [std::mem::replace(&mut depth, end), end], role }
    };
    curves.into_iter().map(cut).collect()
}

/// 1 if the waste is on the cutter's left, as in climb milling, and −1 if it is on the right. It is
/// also the sense of rotation inside a hole, positive counter-clockwise.
pub(crate) fn waste_side(options: &Options) -> f64 {
    if options.direction() == Direction::Conventional { -1.0 } else { 1.0 }
}

/// Where a point is, seen from above.
pub(crate) fn place_of(point: Point) -> Coord {
    Coord { x: point.x, y: point.y }
}

/// Collects the moves of an operation's end mills, as one `nc_path` operation for each.
pub(crate) struct MoveBuilder {
    cutter: Cutter,
    safe_z: f64,
    /// Whether no cut may remove stock faster than a straight pass does at the stepover.
    is_steady: bool,
    /// Where the tool was before the operation, which is where short routes start from.
    origin: Coord,
    finished: Vec<Operation>,
    current: Option<Operation>,
}

impl MoveBuilder {
    /// Starts with the roughing cutter.
    pub(crate) fn new(options: &Options, origin: Coord) -> Self {
        let (cutter, safe_z) = (options.rougher(), options.safe_z());
        // The adaptive pattern's stepdown is too deep for a slot at the full feed.
        let is_steady = options.steady_load() || options.pattern() == Pattern::Adaptive;
        Self { cutter, safe_z, is_steady, origin, finished: Vec::new(), current: None }
    }

    pub(crate) fn cutter(&self) -> Cutter {
        self.cutter
    }

    /// The feed for a cut at the cutter's full width.
    pub(crate) fn slot_feed(&self) -> f64 {
        self.cutter.full_width_feed().min(self.side_feed())
    }

    /// The feed for a cut with one side of the cutter. In a corner that can be as wide as a slot.
    pub(crate) fn side_feed(&self) -> f64 {
        let share =
            if self.is_steady { self.cutter.stepover() / self.cutter.diameter() } else { 1.0 };
        share * self.cutter.feed()
    }

    /// Goes on with `cutter`. Another tool, or other settings, start a new operation.
    pub(crate) fn use_cutter(&mut self, cutter: Cutter) {
        if cutter != self.cutter {
            self.end_operation();
        }
        self.cutter = cutter;
    }

    /// Where the cutter is.
    pub(crate) fn place(&self) -> Coord {
        self.current.as_ref().map_or(self.origin, |operation| place_of(operation.end()))
    }

    /// The depth of the cutter's tip, which is negative above the stock.
    pub(crate) fn depth(&self) -> f64 {
        -self.current.as_ref().map_or(self.safe_z, |operation| operation.end().z)
    }

    /// Whether the last move kept its depth.
    pub(crate) fn is_level(&self) -> bool {
        let moves = self.current.as_ref().map_or(&[][..], Operation::moves);
        matches!(moves, [.., before, last] if before.end().z == last.end().z)
    }

    /// Rises to the safe height, and crosses to `place`.
    pub(crate) fn move_above(&mut self, place: Coord) {
        self.vertical(-self.safe_z, Feed::Rapid, Role::Air);
        let above = Point::new(place.x, place.y, self.safe_z);
        let tool = Tool::flat(0, self.cutter.diameter());
        self.current.get_or_insert_with(|| Operation::new(tool, self.cutter.rpm(), above));
        self.push(Move::rapid(above));
    }

    /// Goes straight down to `depth`, which is well clear of any floor.
    pub(crate) fn approach(&mut self, depth: f64) {
        // Below the stock's top a wall may all but touch the cutter, so no rapid goes there.
        self.vertical(self.depth().max(-CLEARANCE), Feed::Rapid, Role::Air);
        self.vertical(self.depth().max(depth), Feed::PerMinute(self.cutter.feed()), Role::Air);
    }

    /// Goes straight down to `depth`, with no stock in the way, and slows for the last of it.
    pub(crate) fn lower(&mut self, depth: f64) {
        self.approach(depth - CLEARANCE);
        self.vertical(depth, Feed::PerMinute(self.cutter.plunge_feed()), Role::Air);
    }

    /// Goes straight down to `depth`, through stock.
    pub(crate) fn plunge(&mut self, depth: f64) {
        let feed = self.cutter.plunge_feed();
        let feed = if self.is_steady { feed.min(self.slot_feed()) } else { feed };
        self.vertical(depth, Feed::PerMinute(feed), Role::Entry);
    }

    /// Makes `cuts` at `feed`, or slower where that would sink faster than the plunge feed.
    pub(crate) fn follow(&mut self, cuts: impl IntoIterator<Item = Cut>, feed: f64) {
        for Cut { curve, depths: [_, depth], role } in cuts {
            let drop = depth - self.depth();
            let limit = self.cutter.plunge_feed() * curve.length().hypot(drop) / drop;
            // Whole numbers keep rounding from giving each move of a ramp a feed of its own.
            let limit = if limit > 1.0 { limit.floor() } else { limit };
            let feed = Feed::PerMinute(if drop > 0.0 { feed.min(limit) } else { feed });
            let end = Point::new(curve.end().x, curve.end().y, -depth);
            let turn = if curve.sweep() > 0.0 { Turn::CounterClockwise } else { Turn::Clockwise };
            let motion = match curve.centre() {
                Some(centre) => Move::arc(end, centre.into(), turn, feed),
                None => Move::line(end, feed),
            };
            self.push(motion.with_role(role));
        }
    }

    /// Follows `curves` at the present depth.
    pub(crate) fn level(&mut self, curves: impl IntoIterator<Item = Curve>, feed: f64, role: Role) {
        self.follow(sloping(curves, [self.depth(); 2], role), feed);
    }

    /// Adds a move as it is, unless it goes nowhere.
    pub(crate) fn push(&mut self, motion: Move) {
        if let Some(operation) = &mut self.current
            && operation.end() != motion.end()
        {
            operation.push(motion);
        }
    }

    pub(crate) fn into_toolpath(mut self) -> Toolpath {
        self.end_operation();
        self.finished.into_iter().collect()
    }

    fn end_operation(&mut self) {
        self.vertical(-self.safe_z, Feed::Rapid, Role::Air);
        self.origin = self.place();
        self.finished.extend(self.current.take());
    }

    fn vertical(&mut self, depth: f64, feed: Feed, role: Role) {
        let Coord { x, y } = self.place();
        self.push(Move::line(Point::new(x, y, -depth), feed).with_role(role));
    }
}
