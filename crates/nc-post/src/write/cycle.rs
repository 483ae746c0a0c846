//! Spells a drilled hole as a canned cycle.

use nc_path::{Hole, Point};

use super::number::Decimal;
use super::precision::Precision;
use crate::dialect::{Dialect, DrillCycles, Syntax};

/// Sinumerik and Heidenhain take a surface and a clearance in place of a retract height, and
/// Heidenhain also stops this far short when it returns from a peck. A hole has no surface, so they
/// are given one this far below the retract height, in mm.
const CLEARANCE: f64 = 0.25;

/// What the holes of one cycle share. Heights are in steps.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cycle {
    form: DrillCycles,
    /// Where the drill crosses from one hole to the next.
    travel: i64,
    retract: i64,
    /// What Sinumerik and Heidenhain are told is the surface.
    surface: i64,
    bottom: i64,
    peck: Option<i64>,
    dwell: Option<Decimal>,
    feed: Decimal,
}

impl Cycle {
    /// The cycle that makes `hole` for a drill that stands at `from`, if the post has one.
    pub(super) fn new(
        dialect: &Dialect,
        precision: &Precision,
        from: Point,
        hole: &Hole,
    ) -> Option<Self> {
        let [start, retract, bottom] =
            [from.z, hole.retract(), hole.bottom().z].map(|z| precision.steps(z));
        let surface = retract - precision.steps(CLEARANCE);
        let cycle = Self {
            form: dialect.drill_cycles,
            travel: start.max(retract),
            retract,
            surface,
            bottom,
            peck: hole.peck().map(|mm| precision.steps(mm)).filter(|&peck| peck < retract - bottom),
            dwell: Some(Decimal::seconds(hole.dwell())).filter(|dwell| dwell.steps() > 0),
            feed: precision.feed(hole.feed()),
        };
        let is_spoken = cycle.form != DrillCycles::None
            && (cycle.form == DrillCycles::Klartext) == (dialect.syntax == Syntax::Klartext);
        // G83 has no dwell, and the other forms would dwell after every peck.
        let can_peck = cycle.peck.is_none_or(|peck| peck > 0 && cycle.dwell.is_none());
        // A cycle crosses with G0, which need not be straight, so it must cross above the stock.
        let is_clear = cycle.travel > precision.stock_top;
        (is_spoken && can_peck && is_clear && bottom < surface).then_some(cycle)
    }

    pub(super) const fn travel_height(&self) -> i64 {
        self.travel
    }

    /// The lines for the hole at `place`. Those of the first hole also define the cycle.
    pub(super) fn lines(
        &self,
        dialect: &Dialect,
        precision: &Precision,
        place: [i64; 2],
        is_first: bool,
    ) -> Vec<String> {
        let numbers = Numbers { dialect, precision };
        let [x, y] = place.map(|steps| numbers.length(steps));
        let (definition, call) = match self.form {
            DrillCycles::Sinumerik => (self.sinumerik(&numbers), format!("G0 X{x} Y{y}")),
            DrillCycles::Klartext => (self.klartext(&numbers), format!("L X{x} Y{y} R0 FMAX M99")),
            _ if is_first || !dialect.modal_motion => (Vec::new(), self.iso(&numbers, &x, &y)),
            _ => (Vec::new(), format!("X{x} Y{y}")),
        };
        definition.into_iter().filter(|_| is_first).chain([call]).collect()
    }

    /// The line that ends the cycle. Heidenhain's runs only where it is called.
    pub(super) fn cancellation(&self) -> Option<String> {
        match self.form {
            DrillCycles::Klartext => None,
            DrillCycles::Sinumerik => Some("MCALL".into()),
            _ => Some("G80".into()),
        }
    }

    fn iso(&self, numbers: &Numbers, x: &str, y: &str) -> String {
        let (code, extra) = match (self.peck, self.dwell) {
            (Some(peck), _) => ("G83", format!(" Q{}", numbers.length(peck))),
            (_, Some(dwell)) if self.form == DrillCycles::Fanuc => {
                ("G82", format!(" P{}", dwell.steps()))
            }
            (_, Some(dwell)) => ("G82", format!(" P{}", dwell.text(true))),
            (None, None) => ("G81", String::new()),
        };
        let [z, r] = [self.bottom, self.retract].map(|steps| numbers.length(steps));
        format!("G98 {code} X{x} Y{y} Z{z} R{r}{extra} F{}", numbers.plain(self.feed))
    }

    fn sinumerik(&self, numbers: &Numbers) -> Vec<String> {
        let heights = [self.travel, self.surface, self.retract - self.surface, self.bottom];
        let heights = heights.map(|steps| numbers.length(steps)).join(",");
        let call = match (self.peck, self.dwell) {
            // After the first peck's depth: no lessening of the pecks, no dwells, the full feed,
            // and out of the hole each time.
            (Some(peck), _) => {
                let first = numbers.length(self.bottom.max(self.surface - peck));
                format!("CYCLE83({heights},,{first},,0,0,0,1,1)")
            }
            (_, Some(dwell)) => format!("CYCLE82({heights},,{})", dwell.text(false)),
            (None, None) => format!("CYCLE81({heights})"),
        };
        vec![format!("F{}", numbers.plain(self.feed)), format!("MCALL {call}")]
    }

    fn klartext(&self, numbers: &Numbers) -> Vec<String> {
        let length = |steps| numbers.length(steps);
        let depth = self.surface - self.bottom;
        let dwell = self.dwell.map_or("0".into(), |dwell| dwell.text(false));
        vec![
            "CYCL DEF 200 DRILLING ~".into(),
            format!("  Q200={} ;SET-UP CLEARANCE ~", length(self.retract - self.surface)),
            format!("  Q201={} ;DEPTH ~", length(-depth)),
            format!("  Q206=+{} ;FEED RATE FOR PLNGNG ~", numbers.plain(self.feed)),
            format!("  Q202={} ;PLUNGING DEPTH ~", length(self.peck.unwrap_or(depth))),
            "  Q210=+0 ;DWELL TIME AT TOP ~".into(),
            format!("  Q203={} ;SURFACE COORDINATE ~", length(self.surface)),
            format!("  Q204={} ;2ND SET-UP CLEARANCE ~", length(self.travel - self.surface)),
            format!("  Q211=+{dwell} ;DWELL TIME AT DEPTH"),
        ]
    }
}

/// Writes numbers by the post's rules.
struct Numbers<'a> {
    dialect: &'a Dialect,
    precision: &'a Precision,
}

impl Numbers<'_> {
    fn plain(&self, number: Decimal) -> String {
        number.text(self.dialect.decimal_point)
    }

    fn length(&self, steps: i64) -> String {
        let sign = if self.dialect.syntax == Syntax::Klartext && steps >= 0 { "+" } else { "" };
        format!("{sign}{}", self.plain(self.precision.length(steps)))
    }
}
