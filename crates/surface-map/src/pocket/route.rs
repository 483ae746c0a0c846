use std::collections::BTreeSet;

use geo_types::Coord;
use glam::DVec2;
use nc_path::Role;

use crate::geometry::vec2;

/// One continuous path in a [`Pocket`](crate::Pocket)'s chart, to be cut at every level.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub(super) start: DVec2,
    pub(super) steps: Vec<(DVec2, Role)>,
    pub(super) idle_steps: BTreeSet<usize>,
    way_back: Option<Vec<DVec2>>,
}

impl Route {
    /// The path from `start` straight to the end of each step in turn.
    pub fn new(start: Coord, steps: impl IntoIterator<Item = (Coord, Role)>) -> Self {
        let steps = steps.into_iter().map(|(end, role)| (vec2(end), role)).collect();
        Self { start: vec2(start), steps, idle_steps: BTreeSet::new(), way_back: None }
    }

    /// Gives the corners of the way from its end to its start, for the next level. Unless given,
    /// an open route is retraced.
    #[must_use]
    pub fn with_way_back(self, corners: impl IntoIterator<Item = Coord>) -> Self {
        Self { way_back: Some(corners.into_iter().map(vec2).collect()), ..self }
    }

    /// Gives the indices of the steps that cut nothing. The ball is lifted a little over them, so
    /// that it leaves no track on the finished surface.
    #[must_use]
    pub fn with_idle_steps(self, indices: impl IntoIterator<Item = usize>) -> Self {
        Self { idle_steps: indices.into_iter().collect(), ..self }
    }

    pub(super) fn corners(&self) -> impl DoubleEndedIterator<Item = DVec2> {
        [self.start].into_iter().chain(self.steps.iter().map(|&(end, _)| end))
    }

    /// The corners of the way back, which ends at the start.
    pub(super) fn way_back(&self) -> Vec<DVec2> {
        match &self.way_back {
            Some(corners) => corners.iter().copied().chain([self.start]).collect(),
            None if self.corners().next_back() == Some(self.start) => Vec::new(),
            None => self.corners().rev().collect(),
        }
    }

    pub(super) fn points(&self) -> impl Iterator<Item = DVec2> {
        self.corners().chain(self.way_back.iter().flatten().copied())
    }
}
