//! Raises a pass over the tabs that are in its way.

use nc_path::Role;
use spline_eqd::Curve;

use super::tab::{Tab, TabSize};
use crate::moves::Cut;

/// The ends of a rise are found to within this length, in mm, and on the safe side.
const RESOLUTION: f64 = 0.002;

/// No cut is split nearer to one of its ends than this, in mm, since rounding would spoil the slope.
const SHORTEST_PART: f64 = 1e-3;

/// `pass`, raised wherever a cutter of `radius` would touch one of `tabs`, with ramps on both sides.
pub(crate) fn over_tabs(mut pass: Vec<Cut>, tabs: &[&Tab], radius: f64) -> Vec<Cut> {
    let mut tabs = tabs.to_vec();
    tabs.sort_by(|a, b| a.size.top.total_cmp(&b.size.top));
    for group in tabs.chunk_by(|a, b| a.size.top == b.size.top) {
        let size = group[0].size;
        let spans = blocked_spans(&pass, group, radius);
        if !spans.is_empty() {
            pass = raised(pass, &merged(spans, 2.0 * size.ramp_length()), size);
        }
    }
    pass
}

/// The stretches of `pass`, as lengths from its start, that come within `radius` of a tab.
fn blocked_spans(pass: &[Cut], tabs: &[&Tab], radius: f64) -> Vec<[f64; 2]> {
    let (mut spans, mut walked) = (Vec::new(), 0.0);
    for cut in pass {
        for tab in tabs {
            find_blocked(&cut.curve, [0.0, cut.curve.length()], tab, radius, &mut |[from, to]| {
                spans.push([walked + from, walked + to]);
            });
        }
        walked += cut.curve.length();
    }
    spans
}

/// Bisects `span` of `curve`. The distance to the tab changes no faster than the length along the
/// curve, so the distance at the middle settles most spans whole.
fn find_blocked(
    curve: &Curve,
    [from, to]: [f64; 2],
    tab: &Tab,
    radius: f64,
    found: &mut impl FnMut([f64; 2]),
) {
    let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
    let gap = tab.distance(curve.point_at(middle)) - radius;
    if gap >= half {
        return;
    }
    if gap <= -half || half <= RESOLUTION / 2.0 {
        return found([from, to]);
    }
    find_blocked(curve, [from, middle], tab, radius, found);
    find_blocked(curve, [middle, to], tab, radius, found);
}

/// `spans` in order, joined where less than `gap` lies between two.
fn merged(mut spans: Vec<[f64; 2]>, gap: f64) -> Vec<[f64; 2]> {
    spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
    spans.dedup_by(|next, kept| {
        let joins = next[0] - kept[1] < gap;
        if joins {
            kept[1] = kept[1].max(next[1]);
        }
        joins
    });
    spans
}

/// `pass`, no deeper than the tabs' top over `spans`, nor than the ramps that lead up to them.
fn raised(pass: Vec<Cut>, spans: &[[f64; 2]], size: TabSize) -> Vec<Cut> {
    let slope = size.height / size.ramp_length();
    // The greatest depth allowed at a length along the pass is straight between these lengths.
    let valleys = spans.windows(2).map(|pair| (pair[0][1] + pair[1][0]) / 2.0);
    let mut bends: Vec<f64> = spans.iter().flatten().copied().chain(valleys).collect();
    bends.sort_by(f64::total_cmp);
    let limit = |along: f64| {
        let next = spans.partition_point(|span| span[1] < along);
        let beside = &spans[next.saturating_sub(1)..spans.len().min(next + 1)];
        let away = beside.iter().map(|span| (span[0] - along).max(along - span[1]).max(0.0));
        size.top + slope * away.fold(f64::INFINITY, f64::min)
    };

    let (mut cuts, mut walked) = (Vec::new(), 0.0);
    for cut in pass {
        let ([from, to], length) = (cut.depths, cut.curve.length());
        let planned = |along: f64| to - (to - from) * (1.0 - along / length);
        let excess = |along: f64| planned(along) - limit(walked + along);
        let first = bends.partition_point(|&bend| bend <= walked);
        let inner =
            bends[first..].iter().map(|bend| bend - walked).take_while(|&bend| bend < length);

        // The cut is split where it meets the limit, and where the limit bends while it applies.
        let (mut marks, mut before) = (vec![0.0], 0.0);
        for mark in inner.chain([length]) {
            let (was, is) = (excess(before), excess(mark));
            if was * is < 0.0 {
                marks.push(before + (mark - before) * was / (was - is));
            }
            marks.extend((is > 0.0).then_some(mark));
            before = mark;
        }
        marks.retain(|&mark| mark == 0.0 || mark < length - SHORTEST_PART);
        marks.dedup_by(|next, kept| *next - *kept < SHORTEST_PART);
        marks.push(length);
        cuts.extend(marks.windows(2).map(|ends| Cut {
            curve: cut.curve.part(ends[0], ends[1]),
            depths: [ends[0], ends[1]].map(|along| planned(along).min(limit(walked + along))),
            role: if excess((ends[0] + ends[1]) / 2.0) > 0.0 { Role::Tab } else { cut.role },
        }));
        walked += length;
    }
    cuts
}
