use std::fmt;

/// Something that the machinist should know about a program that was written or read.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Warning {
    /// The controller's decimals are too few for the tolerance.
    #[non_exhaustive]
    Tolerance {
        /// The tolerance that was asked for, in mm.
        asked: f64,
        /// The one that the program keeps, in mm.
        kept: f64,
    },
    /// The controller may not obey a program in inches.
    #[non_exhaustive]
    Inches {
        /// The post's own words for why.
        cause: String,
    },
    /// Line numbers were asked for, but the controller takes none.
    NoLineNumbers,
    /// Some inverse-time moves are briefer than the controller's largest F can say, and run slower.
    #[non_exhaustive]
    SlowedMoves {
        /// How many.
        count: usize,
    },
    /// The program moves before it names a unit, and millimetres were assumed.
    #[non_exhaustive]
    AssumedUnits {
        /// The first such line, from 1.
        line: usize,
    },
    /// The program cuts before it has set every axis. The machine was assumed to start at the
    /// origin, and to stay where it is through a tool change.
    #[non_exhaustive]
    AssumedStart {
        /// The line that cuts, from 1.
        line: usize,
    },
    /// The program's tool numbers are not those given, so tools were matched in order of use.
    #[non_exhaustive]
    AssumedTool {
        /// The line that loads the tool, from 1.
        line: usize,
        /// Its number in the program.
        number: u32,
        /// The diameter that it was given, in mm.
        diameter: f64,
    },
    /// There are moves after the program's end, and they were not read.
    #[non_exhaustive]
    AfterEnd {
        /// The first such line, from 1.
        line: usize,
    },
    /// A tool cuts with the length offset of another number.
    #[non_exhaustive]
    LengthOffset {
        /// The line with the H word, from 1.
        line: usize,
        /// The tool's number.
        tool: u32,
        /// The offset's number.
        offset: u32,
    },
    /// The spindle's speed is more than the controller's S word takes.
    #[non_exhaustive]
    SpindleSpeed {
        /// The highest speed in the program.
        rpm: f64,
        /// The largest S that the controller takes.
        limit: f64,
    },
    /// The path is so far from the origin that the controller's arithmetic exceeds the tolerance.
    #[non_exhaustive]
    SinglePrecision {
        /// The largest coordinate, in mm.
        distance: f64,
        /// The spacing of the numbers that the controller can hold there, in mm.
        resolution: f64,
    },
    /// A comment has a bracket inside it, which many controllers refuse or take for its end.
    #[non_exhaustive]
    NestedComment {
        /// The first such line, from 1.
        line: usize,
    },
    /// The text is UTF-16, which no controller reads.
    Utf16,
    /// A line is not modelled, and the reader was asked to go on. What it does is not known.
    #[non_exhaustive]
    UnreadLine {
        /// The line, from 1.
        line: usize,
        /// What is not modelled.
        cause: String,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tolerance { asked, kept } => write!(
                f,
                "the controller's decimals keep the path within {kept:.4} mm, not {asked:.4} mm"
            ),
            Self::Inches { cause } => f.write_str(cause),
            Self::NoLineNumbers => f.write_str("the controller takes no line numbers"),
            Self::SlowedMoves { count } => {
                write!(
                    f,
                    "{count} short moves exceed the largest inverse-time feed, and run slower"
                )
            }
            Self::AssumedUnits { line } => {
                write!(f, "line {line}: no G20 or G21 yet, so millimetres are assumed")
            }
            Self::AssumedStart { line } => write!(
                f,
                "line {line}: cuts before every axis is set, so its start is assumed: \
                 the origin, or where the last tool ended"
            ),
            Self::AssumedTool { line, number, diameter } => {
                write!(f, "line {line}: T{number} is taken to be the {diameter} mm cutter")
            }
            Self::AfterEnd { line } => {
                write!(f, "line {line}: moves after the program's end (M2, M30 or %) are not read")
            }
            Self::LengthOffset { line, tool, offset } => {
                write!(f, "line {line}: T{tool} is given the length offset H{offset}")
            }
            Self::SpindleSpeed { rpm, limit } => write!(
                f,
                "the program has S{rpm:.0}, but the controller's default build takes 0 to \
                 {limit} for the spindle's power; build it to take rpm, or give a speed on its scale"
            ),
            Self::SinglePrecision { distance, resolution } => write!(
                f,
                "the path lies {:.1} m from the origin, where the controller's numbers are \
                 {resolution:.4} mm apart, so small arcs are written as lines; move the origin to \
                 the part",
                distance / 1000.0
            ),
            Self::NestedComment { line } => write!(
                f,
                "line {line}: a comment has a bracket inside it, which LinuxCNC refuses and other \
                 controllers take for the comment's end; take the inner brackets out"
            ),
            Self::Utf16 => {
                f.write_str("the text is UTF-16, which no controller reads; save it as ASCII")
            }
            Self::UnreadLine { line, cause } => write!(f, "line {line} is not read: {cause}"),
        }
    }
}
