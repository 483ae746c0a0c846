//! Cuts all the contours of one profile: their tabs, their order, and what they leave.

use geo::Intersects;
use geo_types::Coord;
use pocket_path::Options;
use spline_eqd::{Region, Vector};

use super::layout::Nesting;
use super::passes::{LEAD_RADIUS, Passes};
use super::paths::{ContourPaths, Track};
use crate::contour::Side;
use crate::corners;
use crate::error::ErrorKind;
use crate::levels::{final_depth, roughing_depth};
use crate::moves::{MoveBuilder, waste_side};
use crate::order::least;
use crate::outcome::Step;
use crate::regions::{distance_to_path, path_window, union_of};
use crate::stock::{SAME_DEPTH, Stock};
use crate::tabs::placement::TabPlacer;
use crate::tabs::{Tab, TabPlaces, Tabs};
use crate::warning::Warning;
use crate::workpiece::Workpiece;

/// Where no tab holds a piece, roughing leaves a skin this thick under the kerf, in mm, so that the
/// piece is still held for the finishing lap. That lap cuts the skin.
const SKIN: f64 = 0.3;

/// A place given for a tab may be this many cutter diameters from the cutter's path.
const TAB_SNAP: f64 = 2.0;

/// One profile's contours, ready to be cut.
pub(super) struct Cutting<'a> {
    pub(super) options: &'a Options,
    pub(super) nesting: &'a Nesting,
    /// The shape of each closed contour, in rising order. Open lines follow, and have none.
    pub(super) ids: &'a [usize],
    pub(super) contours: &'a [ContourPaths<'a>],
}

impl Cutting<'_> {
    /// Places `tabs`, and adds them to `step` and to `workpiece`.
    pub(super) fn place_tabs(
        &self,
        tabs: &Tabs,
        workpiece: &mut Workpiece,
        step: &mut Step,
    ) -> Result<(), ErrorKind> {
        let diameter = self.options.rougher().diameter();
        let size = tabs.size(workpiece.stock, diameter);
        if final_depth(self.options) < size.top + SAME_DEPTH {
            return Ok(());
        }
        let placer = |side: Side, track: &Track| {
            let clearance =
                if side == Side::On { 0.0 } else { diameter / 2.0 + self.options.allowance() };
            let surroundings = path_window(&track.path, clearance + diameter + size.width);
            TabPlacer {
                size,
                radius: diameter / 2.0,
                clearance,
                waste_side: waste_side(self.options),
                walls: &self.nesting.walls,
                is_solid: Box::new(workpiece.solid_below(size.top, surroundings)),
            }
        };
        let tracks = self.contours.iter().flat_map(|contour| {
            contour
                .roughing
                .iter()
                .filter(|track| track.frees_piece)
                .map(|track| (contour.side, track))
        });
        match tabs.places {
            // A contour that an earlier profile has cut keeps the tabs that it has.
            TabPlaces::Count(wanted) => {
                for (side, track) in
                    tracks.filter(|(_, track)| !self.has_own_tab(track, &workpiece.tabs))
                {
                    let tabs = placer(side, track).spread(&track.path, wanted)?;
                    let (place, placed) =
                        (track.path.point_at(0.0).unwrap_or_default(), tabs.len());
                    step.warn((placed < wanted).then_some(Warning::FewerTabs {
                        place,
                        wanted,
                        placed,
                    }));
                    step.tabs.extend(tabs);
                }
            }
            TabPlaces::Given(ref places) => {
                for &place in places {
                    let distance =
                        |(_, track): &(Side, &Track)| distance_to_path(&track.path, place);
                    let nearest = least(tracks.clone(), distance);
                    let nearest = nearest.filter(|track| distance(track) <= TAB_SNAP * diameter);
                    let (side, track) = nearest.ok_or(ErrorKind::StrayTab { place })?;
                    let tab = placer(side, track).tab_at(&track.path, track.path.project(place))?;
                    step.tabs.push(tab.ok_or(ErrorKind::StrayTab { place })?);
                }
            }
        }
        workpiece.tabs.extend(step.tabs.iter().cloned());
        Ok(())
    }

    /// Cuts every contour. With one cutter at one setting, each is finished before the next is begun.
    pub(super) fn cut(&self, workpiece: &mut Workpiece, step: &mut Step) -> Result<(), ErrorKind> {
        let (options, stock) = (self.options, workpiece.stock);
        let mut moves = MoveBuilder::new(options, workpiece.place);
        let (mut unfinished, mut openings) = (Vec::new(), Vec::new());
        for contour in self.in_order(workpiece.place) {
            let footprint = self.footprint(contour)?;
            workpiece.check_is_held(&self.kerf(contour, true)?)?;
            let top = workpiece.top_of(&footprint)?;
            if top > final_depth(options) - SAME_DEPTH {
                continue;
            }
            step.starts_at(top);
            let (side, walls, tabs) = (contour.side, &self.nesting.walls, &workpiece.tabs[..]);
            let is_through = stock.is_cut_through_at(final_depth(options));
            let passes = Passes { options, side, top, is_through, walls, tabs };

            let is_unheld = |track: &Track| track.frees_piece && !self.has_own_tab(track, tabs);
            let roughed =
                self.roughed_depth(contour, contour.roughing.iter().any(is_unheld), stock);
            moves.use_cutter(options.rougher());
            for track in &contour.roughing {
                let comes_loose = stock.is_cut_through_at(roughed) && is_unheld(track);
                step.warn(passes.rough(&mut moves, track, roughed, comes_loose)?);
            }
            if is_through {
                let is_wide = stock.is_cut_through_at(roughed) && !contour.roughing.is_empty();
                openings.push(self.kerf(contour, is_wide)?);
            }
            unfinished.push((contour, passes, roughed));
            if options.finisher() == Some(options.rougher()) {
                self.finish(&mut moves, &mut unfinished, step)?;
            }
        }
        self.finish(&mut moves, &mut unfinished, step)?;
        step.toolpath = moves.into_toolpath();

        if !openings.is_empty() {
            let tabs: Vec<Region> =
                workpiece.tabs.iter().map(|tab| tab.outline().clone()).collect();
            let opening = union_of(&openings).difference(&union_of(&tabs));
            step.warn(workpiece.cut_through(&opening)?);
            opening.split().for_each(|kerf| workpiece.note_narrow_cut(kerf, f64::INFINITY));
        }
        Ok(())
    }

    /// Finishes the contours that have been roughed, each down to the depth beside it.
    fn finish(
        &self,
        moves: &mut MoveBuilder,
        roughed: &mut Vec<(&ContourPaths, Passes, f64)>,
        step: &mut Step,
    ) -> Result<(), ErrorKind> {
        for (contour, passes, depth) in roughed.drain(..) {
            for track in &contour.finishing {
                moves.use_cutter(self.options.finisher().unwrap_or(moves.cutter()));
                let comes_loose =
                    passes.is_through && track.frees_piece && !self.has_own_tab(track, passes.tabs);
                step.warn(passes.finish(moves, track, &contour.roughing, depth, comes_loose)?);
            }
        }
        Ok(())
    }

    /// The depth that `contour` is roughed to.
    fn roughed_depth(&self, contour: &ContourPaths, is_unheld: bool, stock: &Stock) -> f64 {
        let depth = roughing_depth(self.options);
        let needs_skin = is_unheld
            && !contour.finishing.is_empty()
            && stock.is_cut_through_at(self.options.depth());
        if needs_skin {
            depth.min(stock.thickness() - SKIN.min(stock.thickness() / 2.0))
        } else {
            depth
        }
    }

    /// Whether one of `tabs` was placed on `track`, or on the same contour with another cutter.
    fn has_own_tab(&self, track: &Track, tabs: &[Tab]) -> bool {
        let reach = self.options.rougher().diameter() / 2.0 + self.options.allowance();
        let near = path_window(&track.path, reach);
        let mut places = tabs.iter().map(Tab::place).filter(|place| near.intersects(place));
        places.any(|place| distance_to_path(&track.path, place) <= reach)
    }

    /// The kerf that all the cutters make together if `is_wide`, or else the finisher's alone.
    fn kerf(&self, contour: &ContourPaths, is_wide: bool) -> Result<Region, ErrorKind> {
        let (diameter, allowance) = (self.options.rougher().diameter(), self.options.allowance());
        match self.options.finisher() {
            Some(finisher) if !is_wide => contour.kerf(0.0, finisher.diameter()),
            Some(_) if contour.side != Side::On => contour.kerf(0.0, diameter + allowance),
            _ => contour.kerf(allowance, diameter),
        }
    }

    /// Everything that the cutters could touch for `contour`, its leads and reliefs included.
    fn footprint(&self, contour: &ContourPaths) -> Result<Region, ErrorKind> {
        let diameter = self.options.rougher().diameter();
        if contour.side == Side::On {
            return contour.kerf(0.0, diameter);
        }
        let band =
            contour.kerf(0.0, (1.0 + 2.0 * LEAD_RADIUS) * diameter + self.options.allowance())?;
        Ok(band.union(&corners::swept(&contour.reliefs, diameter / 2.0)?))
    }

    /// The contours that have a path: always the nearest whose inner ones have all been cut.
    fn in_order(&self, mut place: Coord) -> Vec<&ContourPaths<'_>> {
        let count = self.contours.len();
        let closed = 0..self.ids.len();
        // An open line could lie on any part, so it goes before every closed contour.
        let outer = |index: usize| -> Vec<usize> {
            let Some(&id) = self.ids.get(index) else { return Vec::new() };
            let within = self.nesting.shapes[id].within.iter();
            let within = within.filter(|&&outer| self.nesting.encloses(outer, id));
            within.filter_map(|outer| self.ids.binary_search(outer).ok()).collect()
        };
        let mut waits_for = vec![0; count];
        closed.clone().flat_map(outer).for_each(|index| waits_for[index] += 1);
        let start = |index: usize| {
            let contour = &self.contours[index];
            contour
                .roughing
                .iter()
                .chain(&contour.finishing)
                .find_map(|track| track.path.point_at(0.0))
        };

        let mut order = Vec::new();
        for mut pending in [(closed.end..count).collect::<Vec<_>>(), closed.collect()] {
            loop {
                let ready =
                    (0..pending.len()).filter(|&position| waits_for[pending[position]] == 0);
                let distance = |&position: &usize| {
                    start(pending[position]).map_or(0.0, |start| start.distance(place))
                };
                let Some(position) = least(ready, distance) else { break };
                let index = pending.remove(position);
                outer(index).into_iter().for_each(|index| waits_for[index] -= 1);
                place = start(index).unwrap_or(place);
                order.push(&self.contours[index]);
            }
        }
        order.retain(|contour| !contour.is_empty());
        order
    }
}
