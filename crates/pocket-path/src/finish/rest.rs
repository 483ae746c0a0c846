//! Plans the rest material: all that roughing leaves beyond its allowance.

use cutter_space::CentreRegion;
use geo_types::Coord;
use rayon::iter::Either;
use rayon::prelude::*;
use spline_eqd::{Path, Region, Vector};

use super::channels::Channels;
use super::cleared::ClearedRegion;
use super::patch::{Patch, Round};
use super::peel::Peel;
use super::stretch::{RoughedBoundary, Stretch, UncutWalls};
use super::wall_passes::{circuits, joined, wall_pass};
use super::widths::{deepest_lap, radial_depth, skin, spared_stock};
use crate::error::Error;
use crate::model::centres::{self, offset, swept};
use crate::motion::EntryKind;
use crate::options::{Pattern, StockToLeave};
use crate::pattern::{Request, rest_path};

/// Links keep this share of the cutter's radius from a wall that roughing has cut to size.
const LINK_MARGIN: f64 = 0.1;
/// They keep no more than this share of the room beside the roughing cutter's path. Even the
/// shortest lead then ends on the links' side of the margin.
const MARGIN_IN_ROOM: f64 = 0.125;
/// With no allowance, a channel's passes leave this share of the radial depth to the pass along each
/// wall. A channel too narrow for that is slotted along one wall, which leaves at most one radial
/// depth on the other.
const CHANNEL_SKIN: f64 = 0.5;
/// A channel that is narrower than this share of the radial depth, for the cutter's centre, gets no
/// passes of its own. The second of them would cut next to nothing.
const THIN_CHANNEL: f64 = 0.25;
/// The same for one that has no way in from the side, and so would need a ramp on every level. With
/// the skin, its middle is still within 0.9 radial depths of a pass along a wall.
const THIN_ROOM: f64 = 0.8;

/// One part of a pocket, as roughing leaves it.
#[derive(Clone, Copy)]
pub(super) struct RoughedPart<'a> {
    pub(super) part: &'a Region,
    /// Where the roughing cutter's centre has been.
    pub(super) roughed: &'a [CentreRegion],
    /// Where the finishing cutter's centre may go.
    pub(super) areas: &'a [CentreRegion],
    /// The roughing cutter's radius is larger than the finishing cutter's by this.
    pub(super) room: f64,
    pub(super) channels: Channels<'a>,
}

/// The rest material of one part.
pub(super) struct Rest {
    /// In the order of cutting.
    pub(super) rounds: Vec<Round>,
    /// As those rounds leave it.
    pub(super) cleared: ClearedRegion,
    /// The walls that still need a whole lap if roughing left no allowance, since it touched them
    /// nowhere. Each comes with the index of its area.
    pub(super) loops: Vec<(usize, Path)>,
}

impl Rest {
    fn new(cleared: ClearedRegion) -> Self {
        Self { rounds: Vec::new(), cleared, loops: Vec::new() }
    }

    /// Adds a round of `patches`, after which the cutter's centre is clear in `swept` too.
    fn add(
        &mut self,
        patches: Vec<Patch>,
        swept: &Region,
        channels: Channels,
    ) -> Result<(), Error> {
        if patches.is_empty() {
            return Ok(());
        }
        // The links within a round may use only what was clear before it, whatever its order.
        let cleared = self.cleared.clone();
        if !swept.is_empty() {
            self.cleared = cleared.with(swept, channels.cut)?;
        }
        self.rounds.push(Round { cleared, patches });
        Ok(())
    }

    /// Adds a round that clears `areas`.
    fn add_channels(&mut self, areas: Vec<CentreRegion>, channels: Channels) -> Result<(), Error> {
        let swept = swept(&areas, 0.0, channels.rough_tolerance())?;
        self.add(channels.patches(areas, &self.cleared)?, &swept, channels)
    }
}

impl<'a> RoughedPart<'a> {
    /// With no allowance: everything that roughing did not reach, cut to size. First come the
    /// corners, then the channels, and then the channels' walls.
    pub(super) fn cut_to_size(&self) -> Result<Rest, Error> {
        let Self { room, channels, .. } = *self;
        let cut = channels.cut;
        let margin = (LINK_MARGIN * cut.radius()).min(MARGIN_IN_ROOM * room);
        let mut rest = Rest::new(ClearedRegion::after_roughing(self.roughed, room, margin, cut)?);

        if channels.strategy.pattern == Pattern::Adaptive {
            self.clear_adaptively(self.areas, &mut rest)?;
            return Ok(rest);
        }
        let (mut stretches, mut untouched) = (Vec::new(), Vec::new());
        for (index, walls) in self.uncut_walls(0.0)?.into_iter().enumerate() {
            if walls.is_roughed {
                stretches.extend(walls.stretches);
                rest.loops.extend(walls.loops.into_iter().map(|wall| (index, wall)));
            } else {
                untouched.push(self.areas[index].clone());
            }
        }

        let (corners, others) = self.peel(stretches, 0.0);
        // Each level of a corner is peeled and cut to size at once, so that it takes one visit.
        let corner = |(stretch, peel): &(Stretch, Peel)| {
            let pass = wall_pass(stretch, room, &rest.cleared, cut);
            let arcs = peel.path(pass.first().map(|first| first.curve.start()), cut)?;
            Ok(Patch::along([arcs, pass].concat(), &rest.cleared, cut))
        };
        let patches: Vec<_> = corners.par_iter().map(corner).collect::<Result<_, Error>>()?;
        rest.add(patches.into_iter().flatten().collect(), &peeled(&corners)?, channels)?;

        // A channel stops short of its walls, which leaves an even strip for the passes along them.
        let inset = cut.radius() + CHANNEL_SKIN * radial_depth(cut);
        let tolerance = channels.rough_tolerance();
        let target = offset(self.part, -inset, tolerance)?;
        let target = target.difference(&swept(&untouched, 0.0, tolerance)?);
        let mut areas = channels.find(&target, tolerance, &rest.cleared, spared_stock(cut))?;
        areas.retain(|area| !self.is_left_to_wall_passes(area, &rest.cleared));
        // An area that roughing never entered is a pocket of its own, walls and all.
        areas.extend(untouched);
        rest.add_channels(areas, channels)?;

        // The channels are clear by now, so the links between their walls may run through them.
        let circuit = |circuit: Vec<&Stretch>| {
            let passes = circuit.iter().map(|wall| wall_pass(wall, room, &rest.cleared, cut));
            Patch::along(joined(passes, &rest.cleared, cut), &rest.cleared, cut)
        };
        let patches = circuits(&others).into_par_iter().filter_map(circuit).collect();
        rest.add(patches, &Region::default(), channels)?;
        Ok(rest)
    }

    /// With an allowance: everything that would overload the finishing lap round each wall.
    pub(super) fn prepare_for_laps(&self, stock: StockToLeave) -> Result<Rest, Error> {
        let Self { room, channels, .. } = *self;
        let cut = channels.cut;
        let mut rest = Rest::new(ClearedRegion::after_roughing(self.roughed, room, 0.0, cut)?);

        // A cutter of the roughing cutter's size has no corner to itself.
        if room > 0.0 && channels.strategy.pattern == Pattern::Adaptive {
            let areas = centres::areas(self.part, cut.radius(), stock, cut.tolerance)?;
            self.clear_adaptively(&areas, &mut rest)?;
        } else if room > 0.0 {
            let walls = self.uncut_walls(stock.most)?.into_iter();
            let (corners, _) = self.peel(walls.flat_map(|w| w.stretches).collect(), stock.least);
            let mut patches = Vec::new();
            for (_, peel) in &corners {
                patches.extend(Patch::along(peel.path(None, cut)?, &rest.cleared, cut));
            }
            rest.add(patches, &peeled(&corners)?, channels)?;
        }

        // Channels, the tips of sharp corners and a thick allowance are all taken down to the skin.
        let skin = skin(stock.least, cut);
        if skin > 0.0 {
            let target = offset(self.part, -(cut.radius() + skin), cut.tolerance.offset())?;
            let arcs = cut.tolerance.arcs();
            let areas = channels.find(&target, arcs, &rest.cleared, spared_stock(cut))?;
            rest.add_channels(areas, channels)?;
        }

        // A neck that is too narrow to leave the skin in is cut to size.
        let target = swept(self.areas, 0.0, cut.tolerance.offset())?;
        let arcs = self.areas.iter().map(CentreRegion::arc_tolerance).fold(f64::INFINITY, f64::min);
        let areas = channels.find(&target, arcs, &rest.cleared, deepest_lap(skin, cut))?;
        rest.add_channels(areas, channels)?;
        Ok(rest)
    }

    /// Adds a round in which the adaptive pattern clears all that roughing has left of `areas`.
    fn clear_adaptively(&self, areas: &[CentreRegion], rest: &mut Rest) -> Result<(), Error> {
        let Channels { cut, levels, strategy } = self.channels;
        let floor = swept(self.roughed, self.room + cut.radius(), cut.tolerance.offset())?;
        let patch = |centres: &CentreRegion| {
            let (entry, metric) = (EntryKind::Stock, &Coord::distance);
            let request = Request { centres, start: None, entry, levels, cut, strategy, metric };
            let (path, entry) = rest_path(&request, &floor)?;
            let area = Box::new(centres.clone());
            Ok((!path.is_empty()).then(|| Patch::Area { area, paths: vec![path], entry }))
        };
        let patches: Vec<Option<Patch>> =
            areas.par_iter().map(patch).collect::<Result<_, Error>>()?;
        let swept = swept(areas, 0.0, cut.tolerance.offset())?;
        rest.add(patches.into_iter().flatten().collect(), &swept, self.channels)
    }

    /// Whether the passes along the walls on either side of `channel` had better take it too.
    fn is_left_to_wall_passes(&self, channel: &CentreRegion, cleared: &ClearedRegion) -> bool {
        let share = if cleared.side_entry(channel).is_some() { THIN_CHANNEL } else { THIN_ROOM };
        let half_width = share * radial_depth(self.channels.cut) / 2.0;
        let core = offset(channel.region(), -half_width, self.channels.rough_tolerance());
        core.is_ok_and(|core| core.is_empty())
    }

    /// For each area, the walls on which roughing has left more than `allowance`.
    fn uncut_walls(&self, allowance: f64) -> Result<Vec<UncutWalls<'a>>, Error> {
        let roughed = RoughedBoundary::new(self.roughed, self.room + allowance, self.channels.cut);
        self.areas.par_iter().map(|area| roughed.uncut_walls(area)).collect()
    }

    /// Sorts `stretches` into the corners, each with its peel, and the others.
    fn peel(
        &self,
        stretches: Vec<Stretch<'a>>,
        allowance: f64,
    ) -> (Vec<(Stretch<'a>, Peel)>, Vec<Stretch<'a>>) {
        stretches.into_par_iter().partition_map(|stretch| {
            match Peel::new(&stretch, self.room, allowance, self.channels.cut) {
                Some(peel) => Either::Left((stretch, peel)),
                None => Either::Right(stretch),
            }
        })
    }
}

/// Where the peeling of `corners` leaves the cutter's centre clear.
fn peeled(corners: &[(Stretch, Peel)]) -> Result<Region, Error> {
    let circles = corners.iter().flat_map(|(_, peel)| peel.cleared());
    Ok(united(&circles.collect::<Result<Vec<_>, _>>()?))
}

/// All `regions` as one. Uniting halves keeps the work near-linear.
fn united(regions: &[Region]) -> Region {
    match regions {
        [] => Region::default(),
        [region] => region.clone(),
        _ => {
            let (first, second) = regions.split_at(regions.len() / 2);
            united(first).union(&united(second))
        }
    }
}
