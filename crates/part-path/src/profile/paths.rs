//! The paths of the cutters' centres for one contour.

use cutter_space::Tolerance;
use geo::Contains;
use geo_types::LineString;
use pocket_path::{Cutter, Options};
use spline_eqd::{Curve, CurveIndex, Path, Region, Vector};

use super::layout::Shape;
use crate::contour::Side;
use crate::corners::{self, Corners, Relief, ReliefStyle};
use crate::error::ErrorKind;
use crate::moves::waste_side;
use crate::order::least;
use crate::regions::{
    FILM, centre_areas, distance_to_path, generous_reach, offset, rectangle, stroke, union_of,
    window,
};

/// A slug thinner than twice this share of the cutter's radius is too slight for a tab to hold.
const SLIGHTEST_SLUG: f64 = 0.25;

/// One path of a cutter's centre, in the direction of cutting.
pub(super) struct Track {
    pub(super) path: Path,
    /// Whether cutting it through parts a piece from the stock.
    pub(super) frees_piece: bool,
    /// Whether that piece is on the waste side, as the slug of a cut-out is.
    pub(super) is_round_waste: bool,
}

/// Everything about one contour that does not depend on the order of cutting.
pub(super) struct ContourPaths<'a> {
    /// `None` for an open line.
    shape: Option<&'a Shape>,
    line: &'a LineString,
    pub(super) side: Side,
    pub(super) roughing: Vec<Track>,
    pub(super) finishing: Vec<Track>,
    pub(super) reliefs: Vec<Relief>,
    /// The stock on the waste side that no cutter reaches.
    pub(super) unreached: Region,
}

impl<'a> ContourPaths<'a> {
    /// The paths for a line that the cutter's centre follows.
    pub(super) fn on_line(
        line: &'a LineString,
        shape: Option<&'a Shape>,
        options: &Options,
    ) -> Result<Self, ErrorKind> {
        let tolerance = Tolerance::new(options.tolerance()).arcs();
        let track = || -> Result<Track, ErrorKind> {
            let path = match line.is_closed() {
                true => Path::fit_ring(line, tolerance)?,
                false => Path::fit(line, tolerance)?,
            };
            Ok(Track { path, frees_piece: true, is_round_waste: false })
        };
        // There is no wall to finish, so a finisher has only the floor to take.
        let finishes = options.finisher().is_some() && options.floor_allowance() > 0.0;
        Ok(Self {
            shape,
            line,
            side: Side::On,
            roughing: vec![track()?],
            finishing: finishes.then(track).transpose()?.into_iter().collect(),
            reliefs: Vec::new(),
            unreached: Region::default(),
        })
    }

    /// The paths for a contour that is cut on its outside or its inside.
    pub(super) fn beside(
        line: &'a LineString,
        shape: &'a Shape,
        corners: Corners,
        options: &Options,
    ) -> Result<Self, ErrorKind> {
        let (rougher, allowance) = (options.rougher(), options.allowance());
        // The waste round an outline is a pocket with the part as its island, and a far-off wall.
        let frame = rectangle(window(&shape.region, 3.0 * (rougher.diameter() + allowance)))?;
        let waste_of = |region: &Region| {
            if shape.side == Side::Outside { frame.difference(region) } else { region.clone() }
        };
        let waste = waste_of(&shape.region);
        let near = window(&shape.region, rougher.diameter() + allowance);
        let tracks = |cutter: Cutter, allowance: f64| -> Result<Vec<Track>, ErrorKind> {
            let mut tracks = tracks(&waste, cutter, allowance, options)?;
            tracks.retain(|track| {
                track.path.point_at(0.0).is_some_and(|start| near.contains(&start))
            });
            Ok(tracks)
        };
        let mut roughing = tracks(rougher, allowance)?;
        let mut finishing =
            options.finisher().map_or(Ok(Vec::new()), |cutter| tracks(cutter, 0.0))?;

        let radius = options.finisher().unwrap_or(rougher).diameter() / 2.0;
        let last = if options.finisher().is_some() { &mut finishing } else { &mut roughing };
        let curves = last.iter().flat_map(|track| track.path.curves().iter().copied());
        let paths = CurveIndex::new(curves, radius);
        let relieve = |style: ReliefStyle| {
            style.reliefs(&style.corners_of(&waste_of(&shape.drawn), &waste), &paths)
        };
        let mut reliefs = ReliefStyle::new(corners, options).map_or(Vec::new(), relieve);
        reliefs.retain(|relief| near.contains(&relief.corner()));
        for relief in &reliefs {
            let distance = |track: &&mut Track| distance_to_path(&track.path, relief.from());
            if let Some(track) = least(last.iter_mut(), distance) {
                track.path = with_stroke(&track.path, relief);
            }
        }

        let wanted = offset(&waste, options.finisher().map_or(-allowance, |_| 0.0))?;
        let unreached = (wanted.difference(&generous_reach(&wanted, radius)?))
            .difference(&corners::swept(&reliefs, radius + FILM)?)
            .intersection(&rectangle(near)?);
        Ok(Self {
            shape: Some(shape),
            line,
            side: shape.side,
            roughing,
            finishing,
            reliefs,
            unreached,
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.roughing.is_empty() && self.finishing.is_empty()
    }

    /// The band beside the contour that a cut of `width` takes, when it leaves `allowance`.
    pub(super) fn kerf(&self, allowance: f64, width: f64) -> Result<Region, ErrorKind> {
        let Some(shape) = self.shape else {
            let strokes = self.line.lines().map(|edge| stroke(edge.start, edge.end, width / 2.0));
            return Ok(union_of(&strokes.collect::<Result<Vec<_>, _>>()?));
        };
        let [inner, outer] = match self.side {
            Side::Outside => [allowance, allowance + width],
            Side::Inside => [-allowance - width, -allowance],
            _ => [-width / 2.0, width / 2.0],
        };
        Ok(offset(&shape.region, outer)?.difference(&offset(&shape.region, inner)?))
    }
}

/// The loops along the walls of `waste`. Those round waste come first, while the part still holds.
fn tracks(
    waste: &Region,
    cutter: Cutter,
    allowance: f64,
    options: &Options,
) -> Result<Vec<Track>, ErrorKind> {
    let radius = cutter.diameter() / 2.0;

    let mut tracks = Vec::new();
    for area in centre_areas(waste, radius + allowance, options.tolerance())? {
        let has_slug = !offset(area.region(), -(1.0 + SLIGHTEST_SLUG) * radius)?.is_empty();
        for (index, path) in area.loops().map_err(ErrorKind::internal)?.into_iter().enumerate() {
            // An area's first loop is its outer one, and the others go round islands.
            let is_round_waste = index == 0;
            let path = if waste_side(options) > 0.0 { path } else { path.reversed() };
            tracks.push(Track { path, frees_piece: has_slug || !is_round_waste, is_round_waste });
        }
    }
    tracks.sort_by_key(|track| !track.is_round_waste);
    Ok(tracks)
}

/// The closed `path`, with the stroke of `relief` out and back.
fn with_stroke(path: &Path, relief: &Relief) -> Path {
    let mut curves = path.curves().to_vec();
    let Some(index) = least(0..curves.len(), |&index| curves[index].distance(relief.from())) else {
        return path.clone();
    };
    let curve = curves[index];
    // The stroke nearly always starts at a corner of the path, where no curve need be split.
    let along = match curve.project(relief.from()) {
        _ if relief.from().distance(curve.start()) < FILM / 10.0 => 0.0,
        _ if relief.from().distance(curve.end()) < FILM / 10.0 => curve.length(),
        along => along,
    };
    let stroke = Curve::line(curve.point_at(along), relief.to());
    let before = (along > 0.0).then(|| curve.part(0.0, along));
    let after = (along < curve.length()).then(|| curve.part(along, curve.length()));
    curves
        .splice(index..=index, before.into_iter().chain([stroke, stroke.reversed()]).chain(after));
    curves.into_iter().collect()
}
