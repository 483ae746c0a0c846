//! Turns plane segments and heights into one cutter's moves.

use geo_types::Coord;
use nc_path::{Feed, Move, Operation, Point, Role, Tool, Turn};
use spline_eqd::Curve;
use stock_model::Stock;

use crate::model::{CutParameters, FEED_CLEARANCE, Load, PathSegment};
use crate::warning::Warning;

/// A smaller drop than this, in mm, can vanish when a program is rounded.
const LEAST_DROP: f64 = 0.001;

/// One cutter's operation, as it is being built.
pub(crate) struct MoveBuilder<'a> {
    pub(crate) cut: &'a CutParameters,
    /// What earlier cuts have left beside the next path, while finishing needs to know.
    pub(crate) stock: Option<Stock>,
    tool: Tool,
    /// `None` until the cutter has been sent somewhere.
    operation: Option<Operation>,
    warnings: Vec<Warning>,
}

impl<'a> MoveBuilder<'a> {
    pub(crate) fn new(tool_number: u32, cut: &'a CutParameters) -> Self {
        let tool = Tool::flat(tool_number, cut.cutter.diameter());
        Self { cut, stock: None, tool, operation: None, warnings: Vec::new() }
    }

    /// Where the cutter is, once it has been anywhere.
    pub(crate) fn place(&self) -> Option<Coord> {
        self.operation.as_ref().map(Operation::end).map(|Point { x, y, .. }| Coord { x, y })
    }

    pub(crate) fn z(&self) -> f64 {
        self.operation.as_ref().map_or(self.cut.descent.safe_z, |operation| operation.end().z)
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Lifts, and ends the operation, if there was anything to do.
    pub(crate) fn end(mut self) -> (Option<Operation>, Vec<Warning>) {
        self.vertical(self.cut.descent.safe_z, Feed::Rapid, Role::Air);
        (self.operation, self.warnings)
    }

    /// Up to the safe height, and across to above `place`.
    pub(crate) fn retract_to(&mut self, place: Coord) {
        let above = Point::new(place.x, place.y, self.cut.descent.safe_z);
        self.vertical(above.z, Feed::Rapid, Role::Air);
        // The first call opens the operation above `place`, and so has no move to make.
        let start = || Operation::new(self.tool, self.cut.cutter.rpm(), above);
        self.operation.get_or_insert_with(start);
        self.push(Move::rapid(above));
    }

    /// Straight up or down to `z`, with no stock in the way.
    pub(crate) fn approach(&mut self, z: f64) {
        if self.z() < z {
            return self.vertical(z, Feed::Rapid, Role::Air);
        }
        // Rapids stop above the stock's top, and the link feed stops just above the floor.
        let [link, plunge] =
            [self.cut.cutter.link_feed(), self.cut.cutter.plunge_feed()].map(Feed::PerMinute);
        self.vertical(self.z().min(FEED_CLEARANCE), Feed::Rapid, Role::Air);
        self.vertical(self.z().min(z + FEED_CLEARANCE), link, Role::Air);
        self.vertical(z, plunge, Role::Air);
    }

    /// Straight down to `z`, through stock.
    pub(crate) fn plunge(&mut self, z: f64) {
        self.vertical(z, Feed::PerMinute(self.cut.plunge_feed()), Role::Entry);
    }

    /// Along `curve`, and down to `z` through stock.
    pub(crate) fn slope(&mut self, curve: &Curve, z: f64) {
        // A ramp is a slot, and the downward part of its speed is a plunge. Both feeds limit it.
        let (cutter, drop) = (self.cut.cutter, self.z() - z);
        // On a level curve this is infinite, and so sets no limit.
        let by_plunge_feed = cutter.plunge_feed() * curve.length().hypot(drop) / drop;
        // A piece that is level once rounded counts as a cut, and so keeps a cut's rate of removal.
        let share = if drop < LEAST_DROP { cutter.stepover() / cutter.diameter() } else { 1.0 };
        let feed = self.cut.slot_feed().min(by_plunge_feed).min(share * cutter.feed());
        self.along(curve, z, feed, Role::Entry);
    }

    /// Along `path` at the present height. Its retracts land on cleared floor.
    pub(crate) fn follow(&mut self, path: &[PathSegment]) {
        let z = self.z();
        for segment in path {
            if segment.is_retract() {
                self.retract_to(segment.curve.end());
                self.approach(z);
            } else {
                self.along(&segment.curve, z, self.cut.timer.feed(segment.load), segment.role);
            }
        }
    }

    /// To the end of `link`, which is over cleared floor: along it, or through the air.
    pub(crate) fn travel(&mut self, link: &[PathSegment]) {
        let (Some(first), Some(last)) = (link.first(), link.last()) else { return };
        let link: Vec<PathSegment> =
            link.iter().map(|segment| segment.with_load(Load::Clear)).collect();
        let retract =
            PathSegment::retract(first.curve.start(), last.curve.end()).with_load(Load::Clear);
        if self.cut.timer.prefers_retract(&retract, &link) {
            self.follow(&[retract]);
        } else {
            self.follow(&link);
        }
    }

    /// Along `curve`, to end at the height `z`. `feed` is in mm/min.
    pub(crate) fn along(&mut self, curve: &Curve, z: f64, feed: f64, role: Role) {
        let (end, feed) = (Point::new(curve.end().x, curve.end().y, z), Feed::PerMinute(feed));
        let turn = if curve.sweep() > 0.0 { Turn::CounterClockwise } else { Turn::Clockwise };
        let motion = match curve.centre() {
            None => Move::line(end, feed),
            Some(centre) => Move::arc(end, centre.into(), turn, feed),
        };
        self.push(motion.with_role(role));
    }

    /// Straight up or down to `z`. It does nothing until the cutter has been sent somewhere.
    fn vertical(&mut self, z: f64, feed: Feed, role: Role) {
        if let Some(Coord { x, y }) = self.place() {
            self.push(Move::line(Point::new(x, y, z), feed).with_role(role));
        }
    }

    /// Adds `motion`, unless it ends where the cutter is already.
    fn push(&mut self, motion: Move) {
        if let Some(operation) = &mut self.operation
            && operation.end() != motion.end()
        {
            operation.push(motion);
        }
    }
}
