use std::fmt;

use geo_types::Coord;

/// The ways in which a path can be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum FaultKind {
    /// A cutter reaches into a wall, or into the allowance that it must leave there. The size is
    /// how far.
    Gouge,
    /// A cutter goes below the floor, or into the allowance that it must leave there. The size is
    /// how far.
    BelowFloor,
    /// A rapid, or a move faster than the cutting feed, meets stock. The size is the stock's height
    /// above the tip.
    Crash,
    /// A cutter meets stock that stands higher than its stepdown. The size is the stock's height
    /// above the tip.
    TooDeep,
    /// Stock is left that the smallest cutter could have reached. The size is its area, in mm².
    Uncut,
    /// A cutter sinks into stock faster than its plunge feed. The size is the downward part of its
    /// feed, in mm/min.
    PlungeFeed,
    /// A cutter slots faster than its full-width feed. The size is its feed, in mm/min.
    FullWidthFeed,
    /// A cutter descends into stock more steeply than its ramp angle. The size is the slope, in
    /// degrees.
    RampAngle,
    /// More of a cutter is in stock than its limits allow. The size is the engagement, in degrees.
    Engagement,
    /// A cutter that must keep a steady load removes stock too fast. The size is its rate, in per
    /// cent of stepover × cutting feed.
    RemovalRate,
    /// A tool touches stock above its flutes. The size is the stock's height above the tip.
    FluteLength,
    /// A drill moves sideways in stock. The size is the stock's height above the tip.
    DrillSideways,
    /// A tool goes deeper into the bed than it may. The size is by how much.
    IntoBed,
    /// A tab is missing, too low or too narrow. The size is how many are, on one contour or at one
    /// given place.
    Tab,
    /// A tool works on a piece that is already loose. The size is the stock's height above the tip.
    LoosePiece,
}

impl FaultKind {
    /// The unit of a fault's size: `mm`, `mm²`, `mm/min`, `°`, `%` or `tabs`.
    pub const fn unit(self) -> &'static str {
        match self {
            Self::Uncut => "mm²",
            Self::PlungeFeed | Self::FullWidthFeed => "mm/min",
            Self::RampAngle | Self::Engagement => "°",
            Self::RemovalRate => "%",
            Self::Tab => "tabs",
            _ => "mm",
        }
    }
}

/// One thing wrong with a path. Consecutive moves with the same kind of fault give one: the worst.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Fault {
    pub(crate) kind: FaultKind,
    #[cfg_attr(feature = "serde", serde(with = "Place"))]
    pub(crate) place: Coord,
    pub(crate) z: f64,
    pub(crate) size: f64,
    pub(crate) move_index: Option<usize>,
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub(crate) operation: Option<usize>,
}

#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(remote = "Coord")]
pub(crate) struct Place {
    x: f64,
    y: f64,
}

impl Fault {
    /// What is wrong.
    pub const fn kind(&self) -> FaultKind {
        self.kind
    }

    /// Where, seen from above.
    pub const fn place(&self) -> Coord {
        self.place
    }

    /// The lowest height of the tip there. For stock left, the height that it should have reached.
    pub const fn z(&self) -> f64 {
        self.z
    }

    /// How bad it is: see [`FaultKind`].
    pub const fn size(&self) -> f64 {
        self.size
    }

    /// The move's place among [`Toolpath::segments`](nc_path::Toolpath::segments), from 0. For
    /// stock left and for tabs it is a move that passes nearby on the floor, if any move gets down there.
    pub const fn move_index(&self) -> Option<usize> {
        self.move_index
    }

    /// The operation's place among those of the part, from 0. The check of one pocket names none.
    pub const fn operation(&self) -> Option<usize> {
        self.operation
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { size, place: Coord { x, y }, z, .. } = self;
        match self.kind {
            FaultKind::Gouge => write!(f, "the cutter gouges a wall by {size:.3} mm"),
            FaultKind::BelowFloor => write!(f, "the cutter goes {size:.3} mm below the floor"),
            FaultKind::Crash => write!(f, "a rapid or fast move meets stock {size:.3} mm high"),
            FaultKind::TooDeep => write!(f, "a cut is {size:.3} mm deep, more than the stepdown,"),
            FaultKind::Uncut => write!(f, "{size:.3} mm² of stock within reach is left"),
            FaultKind::PlungeFeed => {
                write!(f, "the cutter sinks at {size:.0} mm/min, faster than the plunge feed,")
            }
            FaultKind::FullWidthFeed => {
                write!(f, "the cutter slots at {size:.0} mm/min, faster than the full-width feed,")
            }
            FaultKind::RampAngle => {
                write!(f, "the cutter descends at {size:.1}°, more steeply than the ramp angle,")
            }
            FaultKind::Engagement => {
                write!(f, "the cutter's engagement is {size:.0}°, more than its limit,")
            }
            FaultKind::RemovalRate => {
                write!(f, "the cutter removes stock at {size:.0} % of the steady rate")
            }
            FaultKind::FluteLength => {
                write!(f, "a cut is {size:.3} mm deep, more than the flutes are long,")
            }
            FaultKind::DrillSideways => {
                write!(f, "a drill moves sideways in stock {size:.3} mm high")
            }
            FaultKind::IntoBed => write!(f, "the tool goes {size:.3} mm too far into the bed"),
            FaultKind::Tab if *size > 1.0 => {
                write!(f, "{size} tabs are missing, too low or too narrow on the contour")
            }
            FaultKind::Tab => write!(f, "a tab is missing, too low or too narrow on the contour"),
            FaultKind::LoosePiece => write!(f, "the tool works on a piece that is already loose"),
        }?;
        write!(f, " at X{x:.3} Y{y:.3} Z{z:.3}")
    }
}

/// Keeps the worst of each run of consecutive moves with one kind of fault, in the moves' order.
pub(crate) fn worst_of_each_run(mut faults: Vec<Fault>) -> Vec<Fault> {
    faults.sort_by_key(|fault| (fault.kind as u8, fault.move_index));
    let same_run =
        |a: &Fault, b: &Fault| a.kind == b.kind && b.move_index <= a.move_index.map(|i| i + 1);
    let worse = |a: Fault, b: Fault| if b.size > a.size { b } else { a };
    let runs = faults.chunk_by(same_run);
    let mut worst: Vec<Fault> = runs.filter_map(|run| run.iter().copied().reduce(worse)).collect();
    worst.sort_by_key(Fault::move_index);
    worst
}
