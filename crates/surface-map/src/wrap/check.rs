//! Checks moves of X, A and Z against the radial walls and the round floor.

use std::f64::consts::FRAC_PI_2;

use geo::LineLocatePoint;
use geo_types::Line;
use glam::{DVec2, DVec3};
use nc_path::{Feed, Toolpath};
use spline_eqd::CurveIndex;

use super::Wrap;
use crate::error::{at_most, positive};
use crate::geometry::{Outline, box_round, coord, from_above, point, vec3, wall_sample_step};
use crate::{Error, FaultKind, Report};

/// The most points of the walls that are looked at.
const MAX_SAMPLES: f64 = 1e8;

/// The share of the tolerance by which the cutter may slip between two points of a wall.
const WALL_SLIP: f64 = 0.1;

/// A move in the drawing's X and Y, and Z.
struct UnrolledMove {
    ends: [DVec3; 2],
    radius: f64,
    is_rapid: bool,
    number: usize,
}

impl UnrolledMove {
    fn lowest(&self) -> DVec3 {
        if self.ends[0].z < self.ends[1].z { self.ends[0] } else { self.ends[1] }
    }
}

impl Wrap {
    /// Measures the solid cutter against the radial walls, the floor and the cylinder.
    ///
    /// Walls are sampled so finely that a gouge is underrated by at most a tenth of `tolerance`,
    /// and a sloping move counts as if it were all at its lowest. A rapid that moves X or A must
    /// stay above the cylinder. Stock that is left, or that an upright rapid meets, is for a check
    /// of the [unrolled](Wrap::unroll) path to find.
    ///
    /// # Errors
    ///
    /// As [`Wrap::unroll`], and [`Error::Setting`] for a tolerance or a cutter that is not
    /// positive. A bad path is no error: its faults are in the report.
    pub fn check(&self, path: &Toolpath, tolerance: f64) -> Result<Report, Error> {
        positive("tolerance", tolerance)?;
        let (outline, passes) = (Outline::of(&self.drawing)?, self.passes(path)?);
        let mut report = Report::new(tolerance);
        for pass in &passes {
            let (lowest, number) = (pass.lowest(), Some(pass.number));
            let mut note = |kind, size| report.note(kind, size, point(lowest), number);
            note(FaultKind::BelowFloor, -lowest.z - self.depth);
            if pass.is_rapid && pass.ends[0].truncate() != pass.ends[1].truncate() {
                note(FaultKind::Crash, -lowest.z);
            }
            if !outline.contains(lowest.truncate()) {
                note(FaultKind::Gouge, -lowest.z);
            }
        }
        self.walls(&outline, &passes, tolerance, &mut report)?;
        Ok(report)
    }

    /// The moves that dip into the cylinder.
    fn passes(&self, path: &Toolpath) -> Result<Vec<UnrolledMove>, Error> {
        let flat = self.unroll(path, 0.0)?;
        let with_tools = flat.operations().iter().flat_map(|operation| {
            operation.segments().map(|segment| (operation.tool().radius(), segment))
        });
        let drawn = |end| vec3(end) / DVec3::new(1.0, self.scale(), 1.0);
        let passes = with_tools.enumerate().map(|(number, (radius, segment))| UnrolledMove {
            ends: [segment.start(), segment.end()].map(drawn),
            radius,
            is_rapid: segment.motion().feed() == Feed::Rapid,
            number,
        });
        flat.operations().iter().try_for_each(|o| positive("tool", o.tool().diameter()))?;
        Ok(passes.filter(|pass| pass.lowest().z < 0.0).collect())
    }

    fn walls(
        &self,
        outline: &Outline,
        passes: &[UnrolledMove],
        tolerance: f64,
        report: &mut Report,
    ) -> Result<(), Error> {
        let radii = || passes.iter().map(|pass| pass.radius);
        let step = wall_sample_step(radii().fold(f64::INFINITY, f64::min), WALL_SLIP * tolerance);
        let reach = radii().fold(0.0, f64::max) / self.scale();
        at_most(outline.length(DVec2::ONE) / step, MAX_SAMPLES)?;
        // The scale keeps a long move from being filed in very many parts, however small the cutter.
        let scale = passes.iter().map(|pass| from_above(pass.ends).length()).fold(reach, f64::max);
        let index = CurveIndex::new(passes.iter().map(|pass| from_above(pass.ends)), scale);
        for wall in outline.points(DVec2::ONE, step) {
            for pass in
                index.within(box_round([wall.extend(0.0); 2], reach)).iter().map(|&id| &passes[id])
            {
                let place = point(wall.extend(pass.lowest().z));
                report.note(FaultKind::Gouge, self.gouge(pass, wall), place, Some(pass.number));
            }
        }
        Ok(())
    }

    /// How far the cutter reaches past the radial line under the drawing's point `wall`.
    fn gouge(&self, pass: &UnrolledMove, wall: DVec2) -> f64 {
        let tip = self.radius + pass.lowest().z;
        // Lengths round the cylinder shrink with the radius, so the move is measured at the tip's.
        let at_tip = |place: DVec2| coord(place * DVec2::new(1.0, tip / self.radius));
        let [start, end] = pass.ends.map(|end| at_tip(end.truncate()));
        let nearest = Line::new(start, end).line_locate_point(&at_tip(wall).into()).unwrap_or(0.0);
        let away = wall - pass.ends[0].lerp(pass.ends[1], nearest).truncate();
        let (sin, cos) = (away.y / self.radius).abs().min(FRAC_PI_2).sin_cos();
        // The line leans away from the cutter, and so is nearest where it meets the plane of the
        // cutter's end. It may leave the stock before it gets there.
        let sideways = pass.radius - away.x.hypot(tip * sin / cos);
        sideways.min(self.radius * cos - tip)
    }
}
