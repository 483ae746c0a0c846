//! From a file's groups of entities to a drawing.

mod areas;
mod linework;
mod narrow;
mod review;
mod size;

use std::mem::take;

use geo_types::LineString;

pub(crate) use self::linework::Linework;
use crate::groups::{Groups, Selection};
use crate::polyline::bounding_rect;
use crate::tolerances::Tolerances;
use crate::{Choice, Circle, Drawing, Error, Format, Gap, Outlines, Warning};

pub(crate) fn drawing(
    groups: &Groups,
    format: Format,
    choice: &Choice,
    tolerances: Tolerances,
) -> Result<Drawing, Error> {
    let layers = groups.layers(choice)?;
    groups.check_colours(choice)?;
    let mut selection = Selection::new(groups, &groups.list, choice)?;
    let mut lines = Linework::gather(&mut selection, choice, tolerances)?;
    if !choice.takes_open_lines {
        refuse_near_misses(&mut lines, tolerances)?;
    }
    if !choice.takes_points {
        selection.sketch.left_out.add("point", take(&mut lines.points).len());
    }

    // These faults change how the contours nest, so they matter whichever of them are chosen.
    let shown = groups.bounds();
    let others = shown.filter(|_| selection.is_partial);
    let mut warnings = size::review(&selection.sketch, format, &lines.rings, others);
    warnings.append(&mut selection.sketch.warnings);
    let doubled = review::doubled(&lines.rings)?;
    let open_outline = review::open_outline(&lines).filter(|_| !choice.takes_open_lines);

    let whole_bounds = bounding_rect(shown.iter().flatten().chain(lines.coords()));
    let narrowed = narrow::apply(&mut lines, &mut selection, choice, tolerances);
    let doubt = narrowed.map_err(|error| with_covered(error, &warnings))?;
    warnings.extend(doubt);
    let region = areas::even_odd(&lines.rings, tolerances, &mut warnings)?;

    let Selection { sketch, mut unchosen, is_partial, .. } = selection;
    let unexpected = sketch.left_out.items();
    unchosen.merge(&sketch.left_out);
    let has_lines = choice.takes_open_lines && !lines.open.is_empty();
    let is_empty = region.is_empty() && lines.points.is_empty() && !has_lines;
    let Some(whole_bounds) = whole_bounds.filter(|_| !is_empty) else {
        let outlines = outlines(lines, Vec::new()).into();
        return Err(Error::Empty { left_out: unchosen.items(), outlines });
    };

    warnings.extend(doubled);
    warnings.extend(review::dashed(&lines, tolerances)?);
    if choice.at.is_empty() {
        warnings.extend(review::fill_and_outline(&lines, tolerances));
    }
    warnings.extend(review::flatness(sketch.heights, tolerances));
    warnings.extend(open_outline);
    if let Some(longest) = lines.open.first().filter(|_| !choice.takes_open_lines) {
        warnings.push(Warning::OpenChains { count: lines.open.len(), place: longest[0] });
    }
    if !unexpected.is_empty() {
        warnings.push(Warning::LeftOut { items: unexpected });
    }
    Ok(Drawing {
        region,
        format,
        units: sketch.units,
        units_source: sketch.units_source,
        layers,
        left_out: unchosen.items(),
        warnings,
        circles: lines.rings.iter().filter_map(|ring| Circle::of(ring)).collect(),
        points: take(&mut lines.points),
        outlines: outlines(lines, Vec::new()),
        is_partial,
        whole_bounds,
        given_points: sketch.given_points,
        interpolation_error: sketch.interpolation_error,
    })
}

/// What was asked for may be a white shape that vanished into the fill under it.
fn with_covered(mut error: Error, warnings: &[Warning]) -> Error {
    if let Error::NoMatch { available, .. } = &mut error
        && warnings.iter().any(|warning| matches!(warning, Warning::Covered { .. }))
    {
        *available += "; filled shapes on top of others count only with --fills outlines";
    }
    error
}

/// Leaving out an outline that nearly closes would turn its islands into pockets.
fn refuse_near_misses(lines: &mut Linework, tolerances: Tolerances) -> Result<(), Error> {
    let gaps = review::near_misses(lines, tolerances)?;
    let Some(&widest) = gaps.first() else { return Ok(()) };
    let (width, outlines) = (widest.width(), outlines(take(lines), gaps).into());
    Err(Error::Gap { width, ends: widest.ends, join: review::join_for(width), outlines })
}

fn outlines(lines: Linework, open_gaps: Vec<Gap>) -> Outlines {
    Outlines {
        contours: lines.rings.into_iter().map(LineString).collect(),
        open_chains: lines.open.into_iter().map(LineString).collect(),
        closed_gaps: lines.closed_gaps,
        open_gaps,
    }
}
