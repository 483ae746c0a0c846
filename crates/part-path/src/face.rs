//! Facing the whole top of the stock.

use std::f64::consts::PI;

use geo_types::{Coord, Line, LineString};
use nc_path::Role;
use pocket_path::{Cutter, Options, Pattern};
use spline_eqd::{Curve, Region, Vector};

use crate::error::{ErrorKind, within_move_limit};
use crate::levels::{Levels, final_depth, roughing_depth};
use crate::moves::{CLEARANCE, MoveBuilder, waste_side};
use crate::outcome::Step;
use crate::pocket::Pocket;
use crate::regions::{offset, window};
use crate::stock::{SAME_DEPTH, Stock};
use crate::workpiece::Workpiece;

/// The last row overhangs the stock by this share of the cutter's diameter, so that no burr stands.
const OVERHANG: f64 = 0.1;

/// Rows overlap by at least this share of the cutter's diameter, even at a full-width stepover.
const LEAST_OVERLAP: f64 = 0.03;

/// Lowers the whole top of the stock, which must have an outline.
///
/// The cutter comes down beside the stock and crosses it in straight rows, turning in the air. The
/// rows run along the stock's longer side, unless the options give an angle. With a pattern that is
/// not made of rows, the top is cut as a pocket that is open all round.
#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    pub(crate) options: Options,
}

impl Face {
    /// Faces the stock down to the depth of `options`.
    pub fn new(options: Options) -> Self {
        Self { options }
    }

    pub(crate) fn validate(&self, stock: &Stock) -> Result<(), ErrorKind> {
        if stock.is_cut_through_at(self.options.depth()) {
            let remedy =
                format!("that leaves nothing of {} mm stock; give less", stock.thickness());
            return Err(ErrorKind::setting("depth", self.options.depth(), remedy));
        }
        stock.outline().map(|_| ()).ok_or(ErrorKind::NoStockOutline)
    }

    pub(crate) fn plan(
        &self,
        workpiece: &mut Workpiece,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Step, ErrorKind> {
        let options = &self.options;
        let outline = workpiece.stock.outline().ok_or(ErrorKind::NoStockOutline)?;
        if !matches!(options.pattern(), Pattern::Auto | Pattern::Zigzag | Pattern::OneWay) {
            return Pocket::new(outline.clone(), options.clone().with_fit(0.0))
                .plan(workpiece, progress);
        }
        workpiece.check_is_held(outline)?;
        let (mut step, mut top) = (Step::new(options.depth()), workpiece.top_of(outline)?);
        step.starts_at(top);

        let mut moves = MoveBuilder::new(options, workpiece.place);
        let finishing = options.finisher().map(|cutter| (cutter, options.depth()));
        for (cutter, bottom) in
            [(options.rougher(), roughing_depth(options))].into_iter().chain(finishing)
        {
            if top < bottom - SAME_DEPTH {
                moves.use_cutter(cutter);
                self.cut(&mut moves, outline, Levels { top, bottom, stepdown: cutter.stepdown() })?;
                top = bottom;
            }
        }
        // The margin is air already. It keeps a seam from showing between the floor and the outline.
        workpiece.clear(&offset(outline, CLEARANCE)?, final_depth(options))?;
        step.toolpath = moves.into_toolpath();
        Ok(step)
    }

    fn cut(
        &self,
        moves: &mut MoveBuilder,
        outline: &Region,
        levels: Levels,
    ) -> Result<(), ErrorKind> {
        let (cutter, bounds) = (moves.cutter(), window(outline, 0.0));
        let across = bounds.width().hypot(bounds.height());
        within_move_limit(4.0 * levels.count() * across / cutter.stepover())?;
        let lengthwise = if bounds.width() >= bounds.height() { 0.0 } else { 90.0 };
        let angle = self.options.angle().unwrap_or(lengthwise).to_radians();
        let rows = rows(outline, angle, cutter);
        let place = |x: f64, row: &Row| Coord { x, y: row.y }.rotated(angle);

        // The rows advance up the Y axis, so one that runs toward −X has the stock on its right.
        let first_end = usize::from(waste_side(&self.options) > 0.0);
        let is_one_way = self.options.pattern() == Pattern::OneWay;
        for depth in levels.depths() {
            let mut end = first_end;
            let mut x = None;
            for (index, row) in rows.iter().enumerate() {
                let start = x.take().unwrap_or_else(|| {
                    moves.move_above(place(row.ends[end], row));
                    moves.lower(depth);
                    row.ends[end]
                });
                let next = rows.get(index + 1).filter(|_| !is_one_way);
                let Some(next) = next else {
                    let cut = Curve::line(place(start, row), place(row.ends[1 - end], row));
                    moves.level([cut], cutter.feed(), Role::Row);
                    continue;
                };
                // The turn is made beyond the ends of both rows.
                end = 1 - end;
                let sense = if end == 0 { -1.0 } else { 1.0 };
                let turn = sense * (sense * row.ends[end]).max(sense * next.ends[end]);
                let cut = Curve::line(place(start, row), place(turn, row));
                moves.level([cut], cutter.feed(), Role::Row);
                let link = Curve::arc(place(turn, row), place(turn, next), sense * PI);
                moves.level([link], cutter.feed(), Role::Link);
                x = Some(turn);
            }
        }
        Ok(())
    }
}

/// A row, in a frame that is turned so that the rows run along X.
struct Row {
    y: f64,
    /// The least and the greatest X. At both, the cutter is clear of the stock.
    ends: [f64; 2],
}

/// Evenly spaced rows at `angle` radians, the first of which takes no more than the others.
fn rows(outline: &Region, angle: f64, cutter: Cutter) -> Vec<Row> {
    let turned = |edge: Line| Line::new(edge.start.rotated(-angle), edge.end.rotated(-angle));
    let edges: Vec<Line> = outline.rings().flat_map(LineString::lines).map(turned).collect();
    let Some([low, high]) = extent(edges.iter().map(|edge| edge.start.y)) else {
        return Vec::new();
    };
    let (diameter, radius) = (cutter.diameter(), cutter.diameter() / 2.0);
    let width = high - low + OVERHANG * diameter;
    let count = (width / cutter.stepover().min((1.0 - LEAST_OVERLAP) * diameter)).ceil();

    let row = |index: usize| {
        let y = low - radius + width * index as f64 / count;
        let crossed = edges.iter().flat_map(|&edge| within_band(edge, [y - radius, y + radius]));
        let [first, last] = extent(crossed.flatten())?;
        Some(Row { y, ends: [first - radius - CLEARANCE, last + radius + CLEARANCE] })
    };
    (1..=count as usize).filter_map(row).collect()
}

/// The X at either end of the part of `edge` that lies between two values of Y.
fn within_band(edge: Line, [low, high]: [f64; 2]) -> Option<[f64; 2]> {
    if edge.start.y.max(edge.end.y) < low || edge.start.y.min(edge.end.y) > high {
        return None;
    }
    Some([edge.start, edge.end].map(|end| {
        let rise = end.y.clamp(low, high) - end.y;
        if rise == 0.0 { end.x } else { end.x + rise * edge.dx() / edge.dy() }
    }))
}

/// The least and the greatest of `values`, unless there are none.
fn extent(values: impl Iterator<Item = f64>) -> Option<[f64; 2]> {
    values.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}
