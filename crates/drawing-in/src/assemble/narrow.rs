//! The second half of a choice: among the contours, by their nesting, diameter and place.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::mem::take;

use geo_types::Coord;
use spline_eqd::Vector;

use super::linework::Linework;
use crate::canonical::rank;
use crate::groups::Selection;
use crate::index::Index;
use crate::nesting::{Nesting, rings_round};
use crate::polyline::{Polyline, area, bounds};
use crate::tolerances::Tolerances;
use crate::words::{Millimetres, Place, counted, list};
use crate::{Choice, Circle, Contours, Error, Warning, circle, overlay};

/// A place this near a lone point, in millimetres, names that point.
const NEAR_A_POINT: f64 = 0.1;

/// Drops the contours, open chains and points that the choice does not take.
pub(super) fn apply(
    lines: &mut Linework,
    selection: &mut Selection,
    choice: &Choice,
    tolerances: Tolerances,
) -> Result<Option<Warning>, Error> {
    // With nothing to choose from, the error that says why is the better one.
    if !choice.is_geometric() || lines.rings.is_empty() && lines.points.is_empty() {
        return Ok(None);
    }
    let rings = take(&mut lines.rings);
    let mut chooser = Chooser::new(&rings, choice, tolerances)?;
    chooser.by_nesting();
    chooser.by_diameter()?;
    let named_points = chooser.by_place(&lines.points)?;
    let warning = chooser.doubt(tolerances)?;

    let before = [rings.len(), lines.open.len(), lines.points.len()];
    for chain in take(&mut lines.open) {
        // An open chain often ends on a contour, so its middle says better where it lies.
        let middle = (chain[(chain.len() - 1) / 2] + chain[chain.len() / 2]) / 2.0;
        if chooser.takes(middle)? {
            lines.open.push(chain);
        }
    }
    for (number, point) in take(&mut lines.points).into_iter().enumerate() {
        if named_points.contains(&number) || chooser.takes(point)? {
            lines.points.push(point);
        }
    }
    let kept = rings.iter().zip(&chooser.is_kept).filter(|&(_, &is_kept)| is_kept);
    lines.rings = kept.map(|(ring, _)| ring.clone()).collect();

    let has_lines = choice.takes_open_lines && !lines.open.is_empty();
    if lines.rings.is_empty() && lines.points.is_empty() && !has_lines {
        let wanted = "no contour lies inside another".to_owned();
        return Err(Error::NoMatch { wanted, available: described(rings.iter()) });
    }
    let after = [lines.rings.len(), lines.open.len(), lines.points.len()];
    for (i, what) in ["contour", "open chain", "point"].into_iter().enumerate() {
        selection.unchosen.add(&format!("{what} that was not chosen"), before[i] - after[i]);
    }
    selection.is_partial |= before != after;
    Ok(warning)
}

struct Chooser<'a> {
    rings: &'a [Polyline],
    choice: &'a Choice,
    index: Index,
    /// The least x of all the rings.
    left: f64,
    /// It is not worked out for a choice by diameter alone.
    nesting: Option<Nesting>,
    is_kept: Vec<bool>,
}

impl<'a> Chooser<'a> {
    fn new(
        rings: &'a [Polyline],
        choice: &'a Choice,
        tolerances: Tolerances,
    ) -> Result<Self, Error> {
        let needs_nesting = choice.contours != Contours::All || !choice.at.is_empty();
        Ok(Self {
            rings,
            choice,
            index: Index::new(rings),
            left: bounds(rings.iter().flatten())[0].x,
            nesting: needs_nesting.then(|| Nesting::new(rings, tolerances)).transpose()?,
            is_kept: vec![true; rings.len()],
        })
    }

    fn kept(&self) -> impl Iterator<Item = usize> {
        (0..self.rings.len()).filter(|&ring| self.is_kept[ring])
    }

    fn by_nesting(&mut self) {
        if let Some(nesting) = &self.nesting {
            for (ring, is_kept) in self.is_kept.iter_mut().enumerate() {
                *is_kept = is_at_chosen_depth(self.choice.contours, nesting.depth(ring));
            }
        }
    }

    fn by_diameter(&mut self) -> Result<(), Error> {
        let wanted = &self.choice.diameters;
        if wanted.is_empty() {
            return Ok(());
        }
        let circles: Vec<(usize, Circle)> =
            self.kept().filter_map(|ring| Some((ring, Circle::of(&self.rings[ring])?))).collect();
        let is_missing = |&&size: &&f64| !circles.iter().any(|(_, c)| c.has_diameter(size));
        if let Some(&missing) = wanted.iter().find(is_missing) {
            let wanted = format!("no circle has a diameter of {}", Millimetres(missing));
            let sizes = circle::sizes(circles.iter().map(|&(_, circle)| circle)).into_iter();
            let sizes = sizes.map(|(size, count)| format!("{count} × {}", Millimetres(size)));
            let available = match sizes.len() {
                0 => format!("there are no circles, and {}", self.described()),
                _ => format!("the circles are {}", list(sizes)),
            };
            return Err(Error::NoMatch { wanted, available });
        }
        self.is_kept.fill(false);
        for (ring, circle) in circles {
            self.is_kept[ring] = wanted.iter().any(|&size| circle.has_diameter(size));
        }
        Ok(())
    }

    /// Returns the numbers of the `points` that the places name instead of a contour.
    fn by_place(&mut self, points: &[Coord]) -> Result<BTreeSet<usize>, Error> {
        let (mut outlines, mut named) = (BTreeSet::new(), BTreeSet::new());
        let Some(nesting) = self.nesting.as_ref().filter(|_| !self.choice.at.is_empty()) else {
            return Ok(named);
        };
        for &place in &self.choice.at {
            let size = |ring: &usize| rank(area(&self.rings[*ring]));
            let smallest = self.kept_round(place)?.into_iter().min_by_key(size);
            // A point at the centre of a hole only marks that hole.
            let is_in_hole = smallest
                .and_then(|ring| Circle::of(&self.rings[ring]))
                .is_some_and(|circle| circle.centre().distance(place) <= NEAR_A_POINT);
            let point = points.iter().position(|&point| point.distance(place) <= NEAR_A_POINT);
            match (point.filter(|_| !is_in_hole), smallest) {
                (Some(point), _) => named.insert(point),
                (None, Some(ring)) => outlines.insert(ring),
                (None, None) => {
                    let wanted = format!("no contour lies round {}", Place(place));
                    return Err(Error::NoMatch { wanted, available: self.described() });
                }
            };
        }

        // A contour between two chosen areas is the outline of one and an island of the other.
        // It is taken twice, which leaves it out, and the two areas become one.
        let mut is_taken = vec![false; self.rings.len()];
        for ring in self.kept() {
            let around = || nesting.enclosing(ring).iter().copied().filter(|&r| self.is_kept[r]);
            let is_directly_round = |outer| !around().any(|other| nesting.is_inside(other, outer));
            let is_island =
                around().any(|outer| outlines.contains(&outer) && is_directly_round(outer));
            is_taken[ring] = is_island != outlines.contains(&ring);
        }
        self.is_kept = is_taken;
        Ok(named)
    }

    /// Whether a lone point or an open chain at this place goes with the chosen contours.
    fn takes(&self, place: Coord) -> Result<bool, Error> {
        let depth = rings_round(&self.index, place, self.left)?.len();
        Ok(self.choice.diameters.is_empty()
            && is_at_chosen_depth(self.choice.contours, depth)
            && (self.choice.at.is_empty() || self.kept_round(place)?.len() % 2 == 1))
    }

    fn kept_round(&self, place: Coord) -> Result<Vec<usize>, Error> {
        if !(place.x.is_finite() && place.y.is_finite()) {
            return Ok(Vec::new());
        }
        let mut around = rings_round(&self.index, place, self.left)?;
        around.retain(|&ring| self.is_kept[ring]);
        Ok(around)
    }

    /// A warning of a contour that was dropped because it lies only partly inside another.
    fn doubt(&self, tolerances: Tolerances) -> Result<Option<Warning>, Error> {
        let Some(nesting) = self.nesting.as_ref().filter(|_| self.choice.diameters.is_empty())
        else {
            return Ok(None);
        };
        let mut places = Vec::new();
        for &(pair, place) in &nesting.neighbours {
            let is_outermost = pair.iter().any(|&ring| nesting.depth(ring) == 0);
            let matters = self.choice.contours == Contours::Inner && is_outermost
                || !self.choice.at.is_empty() && self.is_kept[pair[0]] != self.is_kept[pair[1]];
            // Two pockets that only share a wall are no cause for doubt.
            let both = || pair.map(|ring| self.rings[ring].clone()).to_vec();
            if matters && !overlay::overlap(both(), tolerances.coincidence)?.is_empty() {
                places.push(place);
            }
        }
        Ok(places.first().map(|&place| Warning::PartlyInside { count: places.len(), place }))
    }

    fn described(&self) -> String {
        described(self.kept().map(|ring| &self.rings[ring]))
    }
}

const fn is_at_chosen_depth(contours: Contours, depth: usize) -> bool {
    match contours {
        Contours::All => true,
        Contours::Inner => depth > 0,
        Contours::Outer => depth == 0,
    }
}

/// The contours that there are to choose from, the largest first.
fn described<'a>(rings: impl Iterator<Item = &'a Polyline>) -> String {
    let mut rings: Vec<(f64, &Polyline)> = rings.map(|ring| (area(ring).abs(), ring)).collect();
    if rings.is_empty() {
        return "there is no contour to choose from".to_owned();
    }
    rings.sort_by_key(|&(area, _)| Reverse(rank(area)));
    let spans = rings.iter().map(|(_, ring)| {
        let [low, high] = bounds(*ring);
        format!("{} to {}", Place(low), Place(high))
    });
    format!("the choice is among {}, in mm: {}", counted(rings.len(), "contour"), list(spans))
}
