//! The roughing and finishing passes along one track.

use std::f64::consts::TAU;

use cutter_space::Tolerance;
use geo::Intersects;
use nc_path::Role;
use pocket_path::{Cutter, Entry, Options};
use spline_eqd::{Curve, CurveIndex, Path, Vector};

use super::laps::{Laps, to_and_fro};
use super::leads::{LeadStyle, Obstacles, Start, circle_of};
use super::paths::Track;
use crate::contour::Side;
use crate::error::{ErrorKind, within_move_limit};
use crate::levels::{Levels, helix_slope, is_too_short_to_ramp, ramp_slope, slot_stepdown};
use crate::moves::{CLEARANCE, Cut, MoveBuilder, sloping, waste_side};
use crate::regions::{FILM, distance_to, path_window, window};
use crate::stock::SAME_DEPTH;
use crate::tabs::Tab;
use crate::tabs::lift::over_tabs;
use crate::warning::Warning;

/// The radius of a roughing lead, as a share of the cutter's diameter. It is enough to take the
/// cutter off the wall, and too little to part a neck of the waste.
pub(super) const LEAD_RADIUS: f64 = 0.1;

/// A lap runs on past its start by at least this share of the cutter's diameter.
const OVERLAP: f64 = 0.125;

/// In a square corner the finishing path is √2 times as far from the roughing path as beside a wall.
/// Beyond this many times, it meets stock that roughing has missed.
const CORNER_DISTANCE: f64 = 1.5;

/// A loop that is no circle is ramped only if it is this share of the cutter's radius long. A
/// shorter one would take many hundreds of laps.
const SHORTEST_LOOP: f64 = 0.3;

/// Cuts the tracks of one contour.
pub(super) struct Passes<'a> {
    pub(super) options: &'a Options,
    pub(super) side: Side,
    /// The depth of the highest stock in the kerf.
    pub(super) top: f64,
    /// Whether the contour is cut through in the end.
    pub(super) is_through: bool,
    /// The contours of all the job's profiles.
    pub(super) walls: &'a CurveIndex,
    /// All the tabs of the job so far.
    pub(super) tabs: &'a [Tab],
}

impl Passes<'_> {
    /// Cuts `track` down to `bottom`, as a slot. If `comes_loose`, that frees the piece within it.
    pub(super) fn rough(
        &self,
        moves: &mut MoveBuilder,
        track: &Track,
        bottom: f64,
        comes_loose: bool,
    ) -> Result<Option<Warning>, ErrorKind> {
        let cutter = moves.cutter();
        let levels = Levels { top: self.top, bottom, stepdown: cutter.stepdown() };
        // A lead out must not bite into a slug that has just come loose.
        let style = if self.side == Side::On || (comes_loose && track.is_round_waste) {
            LeadStyle::None
        } else {
            LeadStyle::IntoWaste(LEAD_RADIUS * cutter.diameter())
        };
        self.slot(moves, &track.path, levels, style, self.options.allowance())
    }

    /// Cuts `track` to size, after `roughing` has been cut down to `roughed`. If `comes_loose`, that
    /// frees the piece within it.
    pub(super) fn finish(
        &self,
        moves: &mut MoveBuilder,
        track: &Track,
        roughing: &[Track],
        roughed: f64,
        comes_loose: bool,
    ) -> Result<Option<Warning>, ErrorKind> {
        let (path, cutter, rougher) = (&track.path, moves.cutter(), self.options.rougher());
        let (top, bottom, radius) = (self.top, self.options.depth(), cutter.diameter() / 2.0);
        let in_slot = slot_stepdown(self.options);
        let slot = Levels { top, bottom, stepdown: in_slot };
        if self.side == Side::On {
            return self.slot(
                moves,
                path,
                Levels { top: roughed.max(top), ..slot },
                LeadStyle::None,
                0.0,
            );
        }
        if roughed <= top || is_cramped(path, cutter) {
            return self.slot(moves, path, slot, LeadStyle::None, 0.0);
        }
        let curves = roughing.iter().flat_map(|track| track.path.curves().iter().copied());
        let kerf = CurveIndex::new(curves, radius);
        let mut samples = path.curves().iter().flat_map(|curve| curve.parts(radius));
        let aside = rougher.diameter() / 2.0 + self.options.allowance() - radius;
        let furthest =
            (CORNER_DISTANCE * aside + self.options.tolerance()).min(rougher.diameter() / 2.0);
        let leaves_kerf = samples.any(|part| distance_to(&kerf, part.end()) > furthest);
        let has_wall_stock = aside > 0.0;
        let stepdown = match (leaves_kerf, has_wall_stock) {
            (true, _) => in_slot,
            (false, true) => cutter.stepdown(),
            (false, false) => bottom - top,
        };
        let laps = self.finishing_laps(
            path,
            Levels { stepdown, ..slot },
            Levels { top: roughed, ..slot },
            comes_loose,
            cutter,
        )?;

        // Roughing has left its own ramps beside each tab, which the way down must miss.
        let tabs = self.tabs_near(path);
        let obstacles =
            Obstacles { tab_clearance: rougher.diameter(), ..self.obstacles(&tabs, radius, 0.0) };
        let start =
            obstacles.start(path, moves.place(), laps.run_out, LeadStyle::InKerf(aside, &kerf));
        let is_in_kerf = |place| {
            distance_to(&kerf, place) < self.options.tolerance() && obstacles.is_off_tabs(place)
        };
        if start.leads.is_none() && !path.point_at(start.along).is_some_and(is_in_kerf) {
            // There is no kerf to come down in, as in a hole that only the finisher fits.
            return self.slot(moves, path, slot, LeadStyle::None, 0.0);
        }
        let is_slot = leaves_kerf || roughed < bottom - SAME_DEPTH;
        let feed = if is_slot { moves.slot_feed() } else { moves.side_feed() };
        self.make(moves, led_laps(path, &laps, &start, &[], laps.entry, Role::Finish), &tabs, feed);
        Ok(None)
    }

    /// The laps that finish the `wall` levels, and take the `floor` that roughing has left. The
    /// cutter comes down in the kerf to the first, and ramps from there to the others.
    fn finishing_laps(
        &self,
        path: &Path,
        wall: Levels,
        floor: Levels,
        comes_loose: bool,
        cutter: Cutter,
    ) -> Result<Laps, ErrorKind> {
        let slope = self.slope(path, cutter);
        let spring_pass = self.options.spring_pass();
        check_size(
            path,
            Laps::levels(path.length(), Levels { stepdown: floor.stepdown, ..wall }, slope),
        )?;
        // The wall is finished down to the floor first if that is thick, or if a spring pass must
        // come while it still holds the piece.
        let is_thick = floor.bottom - floor.top > floor.stepdown;
        let wall = if is_thick || (spring_pass && comes_loose) {
            Levels { bottom: floor.top, ..wall }
        } else {
            wall
        };
        let first = wall.depths().next().unwrap_or(wall.bottom);
        let mut laps =
            Laps::new(path.length(), first.min(floor.top), slope, OVERLAP * cutter.diameter());
        laps.add(Levels { top: laps.entry, bottom: first, ..floor });
        if first < wall.bottom {
            laps.add(Levels { top: first, ..wall });
        }
        if spring_pass && comes_loose {
            laps.repeat();
        }
        if wall.bottom < floor.bottom {
            laps.add(floor);
        }
        if spring_pass && !comes_loose {
            laps.repeat();
        }
        Ok(laps)
    }

    /// Cuts `path` at the cutter's full width, with `allowance` left on the wall.
    fn slot(
        &self,
        moves: &mut MoveBuilder,
        path: &Path,
        levels: Levels,
        style: LeadStyle,
        allowance: f64,
    ) -> Result<Option<Warning>, ErrorKind> {
        let Some(place) = path.point_at(0.0).filter(|_| levels.bottom > levels.top + SAME_DEPTH)
        else {
            return Ok(None);
        };
        let (cutter, tabs) = (moves.cutter(), self.tabs_near(path));
        let obstacles = self.obstacles(&tabs, cutter.diameter() / 2.0, allowance);
        if is_cramped(path, cutter) || self.options.entry() == Entry::Plunge {
            check_size(path, levels)?;
            self.plunge_and_cut(moves, path, levels, &obstacles, style);
            return Ok((self.options.entry() != Entry::Plunge).then_some(Warning::Plunge { place }));
        }

        let slope = self.slope(path, cutter);
        check_size(path, Laps::levels(path.length(), levels, slope))?;
        let pass = if path.is_closed() {
            let mut laps = Laps::new(path.length(), levels.top, slope, 0.0);
            laps.add(levels);
            let start = obstacles.start(path, moves.place(), laps.run_out, style);
            // The lead in comes down to the stock at the ramp's own slope.
            let rise = start.leads.map_or(0.0, |[lead_in, _]| lead_in.length() * slope);
            let entry = levels.top - rise.min(CLEARANCE).min(self.options.safe_z());
            let detour =
                start.leads.map_or(Vec::new(), |[_, lead_out]| circle_of(&lead_out).to_vec());
            led_laps(path, &laps, &start, &detour, entry, Role::Profile)
        } else {
            to_and_fro(&from_nearer_end(path, moves), levels, slope)
        };
        self.make(moves, pass, &tabs, moves.slot_feed());
        Ok(None)
    }

    /// Goes straight down to each level: off the wall, if there is room for leads.
    fn plunge_and_cut(
        &self,
        moves: &mut MoveBuilder,
        path: &Path,
        levels: Levels,
        obstacles: &Obstacles,
        style: LeadStyle,
    ) {
        let mut course = from_nearer_end(path, moves);
        if path.is_closed() {
            let Start { along, leads } = obstacles.start(path, moves.place(), 0.0, style);
            let lap = path.between(along, along + path.length());
            let [lead_in, lead_out] = leads.map_or([None; 2], |leads| leads.map(Some));
            // The rest of the leads' circle takes the cutter back to where it went down.
            let way_back = leads
                .map(|[lead_in, out]| Curve::arc(out.end(), lead_in.start(), 2.0 * out.sweep()));
            course = lead_in.into_iter().chain(lap).chain(lead_out).chain(way_back).collect();
        }
        let mut above = levels.top;
        for depth in levels.depths() {
            let pass = sloping(course.curves().iter().copied(), [depth; 2], Role::Profile);
            let pass = self.lifted(pass, obstacles.tabs, moves);
            let Some(first) = pass.first() else { return };
            if above == levels.top || moves.place().distance(first.curve.start()) > SAME_DEPTH {
                moves.move_above(first.curve.start());
                moves.lower(above.min(first.depths[0]));
            }
            moves.plunge(first.depths[0]);
            moves.follow(pass, moves.slot_feed());
            if !path.is_closed() {
                course = course.reversed();
            }
            above = depth;
        }
    }

    /// Goes to the start of `pass`, where there is no stock above it, and makes it.
    fn make(&self, moves: &mut MoveBuilder, pass: Vec<Cut>, tabs: &[&Tab], feed: f64) {
        let pass = self.lifted(pass, tabs, moves);
        if let Some(first) = pass.first() {
            moves.move_above(first.curve.start());
            moves.lower(first.depths[0]);
            moves.follow(pass, feed);
        }
    }

    /// How far the cutter may fall for each millimetre along `path`.
    fn slope(&self, path: &Path, cutter: Cutter) -> f64 {
        if is_circle(path) {
            helix_slope(path.length(), cutter, self.options)
        } else {
            ramp_slope(self.options)
        }
    }

    fn lifted(&self, pass: Vec<Cut>, tabs: &[&Tab], moves: &MoveBuilder) -> Vec<Cut> {
        over_tabs(pass, tabs, moves.cutter().diameter() / 2.0)
    }

    fn obstacles<'b>(&'b self, tabs: &'b [&'b Tab], radius: f64, allowance: f64) -> Obstacles<'b> {
        Obstacles {
            walls: self.walls,
            clearance: radius + allowance - Tolerance::new(self.options.tolerance()).planned(),
            tabs,
            tab_clearance: radius,
            radius,
            waste_side: waste_side(self.options),
        }
    }

    /// The tabs that a cutter on `path` or on its leads could touch, and perhaps a few more.
    fn tabs_near(&self, path: &Path) -> Vec<&Tab> {
        let reach = 2.0 * self.options.rougher().diameter() + self.options.allowance();
        let near = path_window(path, reach);
        let is_near = |tab: &&Tab| near.intersects(&window(tab.outline(), tab.ramp_length()));
        self.tabs.iter().filter(is_near).collect()
    }
}

/// The laps between their leads. The lead in starts at the depth `entry`.
fn led_laps(
    path: &Path,
    laps: &Laps,
    start: &Start,
    detour: &[Curve],
    entry: f64,
    role: Role,
) -> Vec<Cut> {
    let [lead_in, lead_out] = start.leads.map_or([None; 2], |leads| leads.map(Some));
    let mut pass = sloping(lead_in, [entry, laps.entry], role);
    pass.extend(laps.cuts(path, start.along, detour, role));
    pass.extend(sloping(lead_out, [laps.bottom(); 2], role));
    pass
}

/// An open `path`, in the direction that starts nearer to the cutter.
fn from_nearer_end(path: &Path, moves: &MoveBuilder) -> Path {
    let distance = |along: f64| path.point_at(along).map(|end| end.distance(moves.place()));
    if distance(path.length()) < distance(0.0) { path.reversed() } else { path.clone() }
}

fn is_circle(path: &Path) -> bool {
    let radius = path.length() / TAU;
    // Fitting arcs to a ring can leave a last line, too short to matter.
    let is_round = |curve: &Curve| curve.length() < FILM || (curve.radius() - radius).abs() < FILM;
    path.is_closed() && path.curves().iter().all(is_round)
}

/// Whether `path` is too short to ramp along.
fn is_cramped(path: &Path, cutter: Cutter) -> bool {
    let is_odd_loop = path.is_closed() && !is_circle(path);
    is_too_short_to_ramp(path.length(), cutter)
        || (is_odd_loop && path.length() < SHORTEST_LOOP * cutter.diameter() / 2.0)
}

fn check_size(path: &Path, levels: Levels) -> Result<(), ErrorKind> {
    within_move_limit(levels.count() * (path.curves().len() + 1) as f64)
}
