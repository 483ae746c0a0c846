//! How everything looks, in the picture and in the viewer alike.

/// The stock round the pocket, and its islands.
pub(crate) const STOCK: &str = "#dde2e8";
pub(crate) const INK: &str = "#1f2933";
pub(crate) const FAINT_INK: &str = "#5b6775";

/// What is made of a list of points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    Line,
    Dashes,
    /// Rings, filled by the even-odd rule.
    Area {
        fill: &'static str,
    },
    Dots,
    /// Two lines side by side.
    Double,
    /// A line with arrowheads that keeps to the right, so that the way back shows too.
    Arrows,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    /// Names its element in an SVG, and its switch in the viewer.
    pub(crate) id: &'static str,
    pub(crate) label: &'static str,
    pub(crate) colour: &'static str,
    /// Of a line or a dot, in pixels.
    pub(crate) width: f64,
    pub(crate) form: Form,
}

type Name = &'static str;

const fn style(id: Name, label: Name, colour: Name, width: f64, form: Form) -> Style {
    Style { id, label, colour, width, form }
}

use Form::{Area, Arrows, Dashes, Dots, Double, Line};

pub(crate) const POCKET: Style = style("pocket", "Pocket", "#4a5563", 1.2, Area { fill: "#fff" });
pub(crate) const UNREACHED: Style =
    style("unreached", "Out of reach", "#e11d48", 1.5, Area { fill: "#fda4b8" });
pub(crate) const STOCK_OUTLINE: Style = style("stock", "Stock", "#8a7355", 1.0, Line);
pub(crate) const TABS: Style = style("tabs", "Tab", "#f97316", 2.0, Line);
pub(crate) const CONTOURS: Style = style("contours", "Closed contour", INK, 1.2, Line);
pub(crate) const OPEN_CHAINS: Style = style("open-chains", "Open chain", "#ea580c", 2.0, Line);
pub(crate) const LOOSE_ENDS: Style = style("loose-ends", "Loose end", "#ea580c", 7.0, Dots);

pub(crate) const ENTRY: Style = style("entry", "Entry", "#b0179c", 2.0, Line);
pub(crate) const ROW: Style = style("row", "Row", "#3b8be6", 1.3, Line);
pub(crate) const WALL: Style = style("wall", "Wall", "#173a7a", 1.5, Line);
pub(crate) const LINK: Style = style("link", "Idle link", "#f59e0b", 1.5, Line);
pub(crate) const AIR: Style = style("air", "Air", "#7b8794", 1.0, Dashes);
pub(crate) const FINISH: Style = style("finish", "Finish", "#0aa876", 1.3, Line);
pub(crate) const FEED: Style = style("feed", "Feed move", "#3b8be6", 1.3, Line);
pub(crate) const PROFILE: Style = style("profile", "Profile", "#5b21b6", 1.5, Line);
pub(crate) const OVER_TAB: Style = style("over-tab", "Over a tab", "#ea580c", 2.0, Line);
pub(crate) const DRILL: Style = style("drill", "Drilling", "#be123c", 5.0, Line);

/// The kinds of move, in the legend's order.
pub(crate) const MOVES: [Style; 10] =
    [ENTRY, ROW, WALL, LINK, AIR, FINISH, PROFILE, OVER_TAB, DRILL, FEED];

pub(crate) const SPLINES: Style = style("splines", "Contour", "#7c3aed", 1.8, Line);
pub(crate) const POINTS: Style = style("points", "Given point", "#5b21b6", 6.0, Dots);
pub(crate) const OFFSET: Style = style("offset", "Limit of the centre", "#0891b2", 1.5, Line);
pub(crate) const INSCRIBED: Style = style("inscribed", "Inscribed polygon", "#be185d", 1.2, Dashes);
pub(crate) const TRAPEZOIDS: Style = style("trapezoids", "Trapezoid", "#8a7355", 0.8, Line);
pub(crate) const CONTACTS: Style = style("contacts", "Contact", "#334155", 1.3, Line);
pub(crate) const CENTRES: Style = style("centres", "Centre", "#334155", 5.0, Dots);
pub(crate) const SINGLE: Style = style("single", "Walked once", "#0f766e", 2.5, Line);
pub(crate) const DOUBLED: Style = style("doubled", "Doubled", "#ea580c", 2.0, Double);
pub(crate) const JUNCTIONS: Style = style("junctions", "Junction", "#134e4a", 10.0, Dots);
pub(crate) const TOUR: Style = style("tour", "Visiting order", "#7c3aed", 1.6, Arrows);
pub(crate) const START: Style = style("start", "Start", "#7c3aed", 12.0, Dots);

impl Style {
    /// SVG attributes that paint a path this way, with its width times `weight`.
    pub(crate) fn attributes(&self, weight: f64) -> String {
        let (colour, width) = (self.colour, crate::text::rounded(self.width * weight, 2));
        let fill = if let Area { fill } = self.form { fill } else { "none" };
        let dashes = if self.form == Dashes { r#" stroke-dasharray="4 4""# } else { "" };
        format!(r#"fill="{fill}" stroke="{colour}" stroke-width="{width}"{dashes}"#)
    }

    /// A sample for a legend, in a box of 24 by 14.
    pub(crate) fn swatch(&self) -> String {
        let path = match self.form {
            Line | Dashes => "M2 7H22",
            Area { .. } => "M2 2H22V12H2Z",
            Dots => "M12 7h0",
            Double => "M2 5H22M2 9H22",
            Arrows => "M2 7H22M11 3L16 7L11 11",
        };
        let weight = if self.form == Line { 1.5 } else { 1.0 };
        format!(r#"<path d="{path}" stroke-linecap="round" {}/>"#, self.attributes(weight))
    }
}
