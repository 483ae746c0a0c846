//! The modes that a controller keeps from one block to the next.

use nc_path::Feed;

use super::block::{Block, Motion, Plane};
use super::cause::Cause;
use crate::Units;
use crate::dialect::{Dialect, DrillCycles};

pub(super) struct Modes<'a> {
    pub dialect: &'a Dialect,
    pub motion: Option<Motion>,
    pub plane: Plane,
    /// The unit, once the program has named one.
    pub named_units: Option<Units>,
    pub incremental: bool,
    pub absolute_centre: bool,
    pub exact_stop: bool,
    pub returns_to_start: bool,
    inverse_time: bool,
    /// In mm/min.
    feed: f64,
    speed: f64,
    /// 1 clockwise, -1 counter-clockwise, 0 stopped.
    spindle: f64,
}

impl<'a> Modes<'a> {
    pub(super) fn new(dialect: &'a Dialect) -> Self {
        Self {
            dialect,
            motion: None,
            plane: Plane::Xy,
            named_units: None,
            incremental: false,
            absolute_centre: false,
            exact_stop: false,
            // Fanuc and Haas start in G98, and LinuxCNC in G99.
            returns_to_start: dialect.drill_cycles == DrillCycles::Fanuc,
            inverse_time: false,
            feed: 0.0,
            speed: 0.0,
            spindle: 0.0,
        }
    }

    pub(super) fn units(&self) -> Units {
        self.named_units.unwrap_or_default()
    }

    /// The spindle's speed: 0 if it is stopped, and negative if it turns backward.
    pub(super) fn rpm(&self) -> f64 {
        self.speed * self.spindle
    }

    /// Takes up the modes that the block's G and M codes set.
    pub(super) fn update(&mut self, block: &Block) -> Result<(), Cause> {
        // Controllers differ in what becomes of the feed when its meaning changes.
        let new_units = block.units.is_some_and(|units| units != self.units());
        if new_units || block.inverse_time.is_some_and(|on| on != self.inverse_time) {
            self.feed = 0.0;
        }
        self.named_units = block.units.or(self.named_units);
        // Controllers differ in whether these change the feed's unit, so they may change nothing.
        if block.old_units.is_some_and(|units| units != self.units()) {
            return Err("a change of unit by G70 or G71 is not modelled: use G20 or G21".into());
        }
        self.named_units = self.named_units.or(block.old_units);
        self.motion = block.motion.or(self.motion.filter(|_| !block.cancels_motion));
        self.plane = block.plane.unwrap_or(self.plane);
        self.incremental = block.incremental.unwrap_or(self.incremental);
        self.absolute_centre = block.absolute_centre.unwrap_or(self.absolute_centre);
        self.inverse_time = block.inverse_time.unwrap_or(self.inverse_time);
        self.exact_stop = block.exact_stop.unwrap_or(self.exact_stop) && self.dialect.g61_stops;
        self.returns_to_start = block.returns_to_start.unwrap_or(self.returns_to_start);
        self.spindle = block.spindle.unwrap_or(self.spindle);
        Ok(())
    }

    /// Takes up the block's F and S.
    pub(super) fn update_rates(&mut self, block: &Block) -> Result<(), Cause> {
        let [feed, speed] = b"FS".map(|letter| block.words.get(letter));
        if feed.into_iter().chain(speed).any(|rate| rate < 0.0) {
            return Err("a feed or a speed is negative".into());
        }
        self.feed = feed.map_or(self.feed, |feed| feed * self.dialect.feed_unit(self.units()));
        self.speed = speed.unwrap_or(self.speed);
        Ok(())
    }

    /// A word's value in millimetres.
    pub(super) fn length(&self, block: &Block, letter: u8) -> Option<f64> {
        block.words.get(letter).map(|value| value * self.units().millimetres())
    }

    pub(super) fn p_in_seconds(&self, block: &Block) -> Option<f64> {
        let is_milliseconds = self.dialect.dwell.mentions("P{milliseconds}")
            || self.dialect.drill_cycles == DrillCycles::Fanuc && !block.p_has_point;
        block.words.get(b'P').map(|time| if is_milliseconds { time / 1000.0 } else { time })
    }

    /// The seconds of a G4, which go by P, X, F or S, depending on the controller.
    pub(super) fn dwell(&self, block: &Block) -> f64 {
        let other = || b"XFS".iter().find_map(|&letter| block.words.get(letter));
        self.p_in_seconds(block).or_else(other).unwrap_or(0.0)
    }

    /// The feed of a block's move. `turns` tells whether the move turns A.
    pub(super) fn feed(&self, block: &Block, motion: Motion, turns: bool) -> Result<Feed, Cause> {
        match motion {
            Motion::Rapid => Ok(Feed::Rapid),
            Motion::Arc(_) if turns => Err("an arc that turns A is not modelled".into()),
            Motion::Cycle(_) if self.inverse_time => {
                Err("a drilling cycle under G93 is not modelled".into())
            }
            _ if self.inverse_time => {
                let feed = block.words.get(b'F').filter(|&feed| feed > 0.0);
                feed.map(Feed::InverseTime).ok_or_else(|| "a cut under G93 needs its own F".into())
            }
            _ if turns => Err("a cut that turns A is modelled only under G93".into()),
            _ if self.feed > 0.0 => Ok(Feed::PerMinute(self.feed)),
            _ => Err("a cut has no feed: give F".into()),
        }
    }
}
