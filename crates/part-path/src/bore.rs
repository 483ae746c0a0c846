//! Round holes made with an end mill.

use std::f64::consts::{PI, TAU};

use geo_types::Coord;
use nc_path::Role;
use pocket_path::{Cutter, Entry, Options};
use spline_eqd::Curve;

use crate::error::{ErrorKind, within_move_limit};
use crate::hole::{self, Hole};
use crate::levels::{Levels, final_depth, helix_slope, is_too_short_to_ramp, roughing_depth};
use crate::moves::{MoveBuilder, sloping, waste_side};
use crate::outcome::Step;
use crate::regions::{FILM, disc, union_of};
use crate::stock::SAME_DEPTH;
use crate::warning::Warning;
use crate::workpiece::Workpiece;

/// The widest helix, as a share of the cutter's radius. Below 1 the cutter covers the hole's
/// centre on every turn, so no core is left standing.
const WIDEST_HELIX: f64 = 0.9;

/// The cutter meets and leaves a wall from this share of its radius away.
const LEAD: f64 = 0.25;

/// Bores round holes with an end mill, in a short order.
///
/// A hole up to 1.9 cutters wide is one unbroken helix. In a wider one, each level starts with a
/// helix at the centre and spirals out to the wall. All the stock goes as chips, and no core is left.
#[derive(Clone, Debug, PartialEq)]
pub struct Bore {
    holes: Vec<Hole>,
    pub(crate) options: Options,
}

impl Bore {
    /// Bores `holes`, all of which must be circles. Of `options`, those that choose a pattern, a
    /// route or entry points do not apply.
    pub fn new(holes: impl IntoIterator<Item = Hole>, options: Options) -> Self {
        Self { holes: holes.into_iter().collect(), options }
    }

    pub(crate) fn validate(&self) -> Result<(), ErrorKind> {
        hole::validate(&self.holes)?;
        let options = &self.options;
        // An allowance that will be finished can shrink in a tight hole. One that stays cannot.
        let kept = if options.finisher().is_some() { 0.0 } else { options.allowance() };
        let needed = options.rougher().diameter() + 2.0 * (kept - options.fit());
        let mut moves = 0.0;
        for hole in &self.holes {
            let place = hole.centre();
            let circle = hole.diameter().ok_or(ErrorKind::NoDiameter { place })?;
            if circle < needed - options.tolerance() / 2.0 {
                return Err(ErrorKind::BoreTooSmall { place, circle, needed });
            }
            for cutter in [options.rougher()].into_iter().chain(options.finisher()) {
                let levels = options.depth() / cutter.stepdown() + 1.0;
                let pitch = options.ramp_angle().to_radians() * cutter.diameter() / 2.0;
                moves += 2.0
                    * (levels * (circle + 2.0 * options.fit()) / cutter.stepover()
                        + options.depth() / pitch);
            }
        }
        within_move_limit(moves)
    }

    pub(crate) fn plan(&self, workpiece: &mut Workpiece) -> Result<Step, ErrorKind> {
        let options = &self.options;
        let mut step = Step::new(options.depth());
        let mut moves = MoveBuilder::new(options, workpiece.place);
        let (mut borings, mut cleared) = (Vec::new(), Vec::new());
        for hole in hole::in_order(self.holes.iter().copied(), workpiece.place) {
            let (centre, radius) =
                (hole.centre(), hole.diameter().unwrap_or_default() / 2.0 + options.fit());
            let footprint = disc(centre, radius)?;
            workpiece.check_is_held(&footprint)?;
            let top = workpiece.top_of(&footprint)?;
            if top > final_depth(options) - SAME_DEPTH {
                step.warn([Warning::HoleInAir { place: centre }]);
                continue;
            }
            step.starts_at(top);
            let boring = Boring { centre, radius, top, options };
            // An earlier, narrower bore may have cleared the place of the helix.
            let swept = boring.helix_radius(options.rougher(), boring.roughed_radius())
                + options.rougher().diameter() / 2.0;
            let helix_top = workpiece.top_of(&disc(centre, swept + FILM)?)?.max(top);
            step.warn(boring.rough(&mut moves, helix_top));

            let is_finished = options.finisher().is_some();
            cleared.push(if is_finished {
                footprint
            } else {
                disc(centre, boring.roughed_radius())?
            });
            borings.push(boring);
        }
        if let Some(finisher) = options.finisher() {
            moves.use_cutter(finisher);
            // Backward, the finishing starts where the roughing ended.
            for boring in borings.iter().rev() {
                step.warn(boring.finish(&mut moves));
            }
        }
        step.warn(workpiece.clear(&union_of(&cleared), final_depth(options))?);
        step.toolpath = moves.into_toolpath();
        Ok(step)
    }
}

/// One hole, as it is being bored. An *orbit* is the radius of the path of the cutter's centre.
struct Boring<'a> {
    centre: Coord,
    radius: f64,
    top: f64,
    options: &'a Options,
}

impl Boring<'_> {
    /// The hole's radius after roughing.
    fn roughed_radius(&self) -> f64 {
        let cutter = self.options.rougher().diameter() / 2.0;
        let wanted = self.radius - self.options.allowance();
        // Half of the room in a tight hole is kept for the helix, if the rest will be finished.
        let tight = (self.radius + cutter) / 2.0;
        let least = self.options.finisher().map_or(cutter, |_| tight.min((1.0 + LEAD) * cutter));
        wanted.max(least).max(cutter)
    }

    fn helix_radius(&self, cutter: Cutter, hole_radius: f64) -> f64 {
        let radius = cutter.diameter() / 2.0;
        (hole_radius - radius).clamp(0.0, WIDEST_HELIX * radius)
    }

    fn rough(&self, moves: &mut MoveBuilder, helix_top: f64) -> Option<Warning> {
        let (top, bottom) = (self.top, roughing_depth(self.options));
        let levels = Levels { top, bottom, stepdown: moves.cutter().stepdown() };
        let has_stock = top < bottom - SAME_DEPTH;
        has_stock.then(|| self.clear(moves, levels, helix_top, self.roughed_radius()))?
    }

    /// Takes the floor allowance, and then the wall's.
    fn finish(&self, moves: &mut MoveBuilder) -> Option<Warning> {
        let (cutter, bottom) = (moves.cutter(), self.options.depth());
        let (radius, stepdown) = (cutter.diameter() / 2.0, cutter.stepdown());
        let mut warning = None;
        if self.options.floor_allowance() > 0.0 {
            let top = roughing_depth(self.options).max(self.top);
            warning =
                self.clear(moves, Levels { top, bottom, stepdown }, top, self.roughed_radius());
        }
        let wall = (self.radius - radius).max(0.0);
        let inner = (self.roughed_radius() - (1.0 + LEAD) * radius).max(0.0);
        let cleared = self.roughed_radius() - radius;
        moves.move_above(self.on_axis(inner));
        for depth in (Levels { top: self.top, bottom, stepdown }).depths() {
            moves.level(
                [Curve::line(moves.place(), self.on_axis(inner))],
                cutter.feed(),
                Role::Link,
            );
            moves.lower(depth);
            let laps = if depth == bottom && self.options.spring_pass() { 2 } else { 1 };
            self.spiral_out(moves, [inner, cleared, wall], laps, Role::Finish);
        }
        warning
    }

    /// Clears `levels` out to `hole_radius`. The helix meets no stock above `helix_top`.
    fn clear(
        &self,
        moves: &mut MoveBuilder,
        levels: Levels,
        helix_top: f64,
        hole_radius: f64,
    ) -> Option<Warning> {
        let cutter = moves.cutter();
        let wall = (hole_radius - cutter.diameter() / 2.0).max(0.0);
        let orbit = self.helix_radius(cutter, hole_radius);
        let is_cramped = is_too_short_to_ramp(TAU * orbit, cutter);
        let plunges = is_cramped || self.options.entry() == Entry::Plunge;
        // A plunge is made at the centre, where it cannot mark the wall.
        let orbit = if plunges { 0.0 } else { orbit };
        // A helix on the wall itself runs unbroken, and its pitch keeps to the stepdown.
        let levels =
            if orbit < wall || plunges { levels } else { Levels { stepdown: f64::MAX, ..levels } };

        moves.move_above(self.on_axis(orbit));
        for depth in levels.depths() {
            let way_back = Curve::line(moves.place(), self.on_axis(orbit));
            moves.level([way_back], cutter.link_feed(), Role::Link);
            moves.lower(helix_top.min(depth).max(moves.depth()));
            if plunges {
                moves.plunge(depth);
            } else if moves.depth() < depth {
                self.helix(moves, orbit, depth);
            }
            // A helix on the wall itself has made its level turn already.
            self.spiral_out(moves, [orbit, orbit, wall], usize::from(orbit < wall), Role::Row);
        }
        let is_unwanted = is_cramped && self.options.entry() != Entry::Plunge;
        is_unwanted.then_some(Warning::Plunge { place: self.centre })
    }

    /// Whole turns down to `depth`, and a level one to take the slope that they leave.
    fn helix(&self, moves: &mut MoveBuilder, orbit: f64, depth: f64) {
        let (cutter, top) = (moves.cutter(), moves.depth());
        let length = TAU * orbit;
        let pitch = cutter.stepdown().min(length * helix_slope(length, cutter, self.options));
        let turns = Levels { top, bottom: depth, stepdown: pitch }.count() as usize;
        let (turn, feed) = (self.circle(orbit), moves.slot_feed());
        moves.follow(sloping(turn.repeat(turns), [top, depth], Role::Entry), feed);
        moves.level(turn, feed, Role::Row);
    }

    /// Spirals from the orbit `inner` to `wall`, makes its `laps` there, and leaves on a tangent.
    /// There is no stock within the orbit `cleared`.
    fn spiral_out(
        &self,
        moves: &mut MoveBuilder,
        [inner, cleared, wall]: [f64; 3],
        laps: usize,
        role: Role,
    ) {
        let (cutter, feed) = (moves.cutter(), moves.side_feed());
        // The spiral is made of half circles between points on the X axis, on alternate sides.
        let (mut orbit, mut side, mut curves) = (inner, 1.0, Vec::new());
        while orbit < wall {
            let from = orbit.max(cleared);
            let next = (from + spiral_pitch(from, cutter) / 2.0).min(wall);
            curves.push(self.half_turn(side * orbit, -side * next));
            (orbit, side) = (next, -side);
        }
        moves.level(curves, feed, role);

        let role = if role == Role::Finish { role } else { Role::Wall };
        moves.level(self.circle(side * wall).repeat(laps), feed, role);
        let away = (wall - LEAD * cutter.diameter() / 2.0).max(0.0);
        moves.level([self.half_turn(side * wall, -side * away)], feed, role);
    }

    fn on_axis(&self, x: f64) -> Coord {
        self.centre + Coord { x, y: 0.0 }
    }

    fn half_turn(&self, from: f64, to: f64) -> Curve {
        Curve::arc(self.on_axis(from), self.on_axis(to), waste_side(self.options) * PI)
    }

    fn circle(&self, x: f64) -> [Curve; 2] {
        [self.half_turn(x, -x), self.half_turn(-x, x)]
    }
}

/// How much a spiral may grow in the turn after `orbit`, to engage the cutter no more than a
/// straight pass does at the stepover. Inside a hole, the same step wraps further round the cutter.
fn spiral_pitch(orbit: f64, cutter: Cutter) -> f64 {
    let radius = cutter.diameter() / 2.0;
    let cosine = 1.0 - cutter.stepover() / radius;
    // The step tends to nothing at the centre, from where the spiral would never get away.
    let orbit = orbit.max(LEAD * radius);
    // The cosine rule, in the triangle of the two centres and the point where the cut begins.
    let before = (orbit * orbit + radius * radius + 2.0 * orbit * radius * cosine).max(0.0).sqrt();
    orbit + radius - before
}
