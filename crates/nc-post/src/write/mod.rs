//! A program's outline: its start, each tool's start and end, and its end.

mod arc;
mod blocks;
mod cycle;
mod lines;
mod motion;
mod number;
mod precision;
mod rapid;
mod shortfalls;
mod spelling;
mod text;
mod validate;

use std::io;

use nc_path::{Operation, Toolpath};

use self::blocks::Blocks;
use self::lines::Lines;
use self::precision::Precision;
use crate::dialect::{Dialect, Syntax, WrappedAngles};
use crate::template::{Template, Values};
use crate::tools::share_a_tool;
use crate::written::{Section, Written};
use crate::{Coolant, Error, Options};

pub(crate) fn program(
    dialect: &Dialect,
    path: &Toolpath,
    options: &Options,
    out: &mut dyn io::Write,
) -> Result<Written, Error> {
    options.validate()?;
    let precision = Precision::new(dialect, options);
    validate::toolpath(dialect, &precision, path)?;
    let (work_offset, coolant) = (work_offset(dialect, options)?, coolant(dialect, options)?);
    let blocks = Blocks::new(dialect, &precision, Lines::new(dialect, options.line_numbers, out));
    let sections = Vec::new();
    let mut writer = Writer { dialect, options, precision: &precision, coolant, blocks, sections };

    writer.start(path, &work_offset)?;
    let mut operations: Vec<_> = path.operations().iter().enumerate().collect();
    // An operation with no moves would cost a tool change for nothing.
    operations.retain(|(_, operation)| !operation.moves().is_empty());
    for run in operations.chunk_by(|(_, a), (_, b)| share_a_tool(a, b)) {
        writer.tool(run)?;
    }
    writer.end(path)
}

fn work_offset(dialect: &Dialect, options: &Options) -> Result<Template, Error> {
    let offsets = &dialect.work_offsets;
    let Some(number) = options.work_offset else {
        // Klartext keeps the preset that the operator chose. ISO code states G54, since the last
        // program may have left another in force.
        let first = offsets.entry(0).filter(|_| dialect.syntax == Syntax::Iso);
        return Ok(first.unwrap_or_default());
    };
    number.checked_sub(54).and_then(|index| offsets.entry(index as usize)).ok_or_else(|| {
        let remedy = match offsets.len() {
            0 => "ask for none".to_owned(),
            count => format!("choose from G54 to G{}", 53 + count),
        };
        dialect.unsupported(&format!("has no work offset G{number}: {remedy}"))
    })
}

fn coolant<'a>(dialect: &'a Dialect, options: &Options) -> Result<Option<&'a Template>, Error> {
    let (template, name) = match options.coolant {
        Coolant::Off => return Ok(None),
        Coolant::Flood => (&dialect.flood, "flood"),
        Coolant::Mist => (&dialect.mist, "mist"),
    };
    if template.is_empty() {
        let cause =
            format!("has no {name} coolant: choose another, or set `{name}` in a post file");
        return Err(dialect.unsupported(&cause));
    }
    Ok(Some(template))
}

/// The kind of A axis that the program's angles are written for.
const fn axis_comment(dialect: &Dialect) -> &'static str {
    match dialect.wrapping() {
        WrappedAngles::None => "Needs an unlimited A axis - not a wrapped one",
        WrappedAngles::Signed => "Needs a wrapped A axis - the sign is the direction",
        WrappedAngles::Shortest | WrappedAngles::Dc => {
            "Needs a wrapped A axis that takes the shorter way"
        }
    }
}

struct Writer<'a> {
    dialect: &'a Dialect,
    options: &'a Options,
    precision: &'a Precision,
    coolant: Option<&'a Template>,
    blocks: Blocks<'a>,
    sections: Vec<Section>,
}

impl Writer<'_> {
    fn start(&mut self, path: &Toolpath, work_offset: &Template) -> Result<(), Error> {
        let values = self.values();
        self.blocks.lines().frame(&self.dialect.header.fill(&values))?;
        for comment in [&self.options.name].into_iter().chain(&self.options.comments) {
            self.blocks.lines().comment(comment)?;
        }
        self.blocks.lines().comment(&format!("Post = {}", self.dialect.name))?;
        if path.segments().any(|segment| segment.motion().rotary().is_some()) {
            self.blocks.lines().comment(axis_comment(self.dialect))?;
        }
        self.fixed(&self.dialect.start, &values)?;
        self.fixed(work_offset, &values)
    }

    /// Writes operations that share a tool. Each comes with its index in the toolpath.
    fn tool(&mut self, operations: &[(usize, &Operation)]) -> Result<(), Error> {
        let dialect = self.dialect;
        // Where the tool change also sets the speed, it may be the only way to set another.
        let speed_needs_change =
            dialect.tool_change.mentions("{rpm}") && dialect.speed_change.is_empty();
        let (mut rpm, mut values) = (None, Values::new());
        for &(index, operation) in operations {
            values = self.tool_values(operation);
            let (is_first, is_new_speed) = (rpm.is_none(), rpm != Some(operation.rpm()));
            self.heading(index, operation, is_first)?;
            if is_first || is_new_speed && speed_needs_change {
                self.fixed(&dialect.retract, &values)?;
                self.fixed(&dialect.tool_change, &values)?;
                let length_offset = dialect.length_offset.fill(&values).join(" ");
                self.blocks.approach(operation.start(), &length_offset)?;
            } else if is_new_speed {
                self.fixed(&dialect.speed_change, &values)?;
            }
            if is_new_speed {
                self.spindle_on(&values)?;
            }
            rpm = Some(operation.rpm());
            motion::operation(&mut self.blocks, dialect, self.precision, operation, &values)?;
        }
        if self.coolant.is_some() {
            self.fixed(&dialect.coolant_off, &values)?;
        }
        self.fixed(&dialect.spindle_off, &values)
    }

    /// Begins an operation's lines with the comments that name its tool and itself.
    fn heading(
        &mut self,
        index: usize,
        operation: &Operation,
        is_new_tool: bool,
    ) -> Result<(), Error> {
        let lines = self.blocks.lines();
        let name = operation.name().map(str::to_owned);
        self.sections.push(Section { first_line: lines.next_line(), operation: index, name });
        if is_new_tool {
            lines.comment(&text::describe(operation.tool(), self.options.units))?;
        }
        lines.comment(operation.name().unwrap_or_default())
    }

    fn spindle_on(&mut self, values: &Values) -> Result<(), Error> {
        self.fixed(&self.dialect.spindle_on, values)?;
        if self.options.spin_up > 0.0 {
            self.blocks.dwell(self.options.spin_up, values)?;
        }
        self.coolant.map_or(Ok(()), |coolant| self.fixed(coolant, values))
    }

    fn end(mut self, path: &Toolpath) -> Result<Written, Error> {
        let values = self.values();
        self.fixed(&self.dialect.retract, &values)?;
        self.fixed(&self.dialect.end, &values)?;
        self.blocks.lines().frame(&self.dialect.footer.fill(&values))?;
        self.blocks.lines().flush()?;
        let Self { dialect, options, precision, blocks, sections, .. } = self;
        let warnings = shortfalls::warnings(dialect, options, precision, path, blocks.slowed());
        Ok(Written { warnings, sections, ..blocks.into_written() })
    }

    fn fixed(&mut self, template: &Template, values: &Values) -> Result<(), Error> {
        self.blocks.fixed(&template.fill(values))
    }

    fn values(&self) -> Values {
        let Self { dialect, options, .. } = self;
        vec![
            ("{name}", text::identifier(&options.name, dialect.upper_case)),
            ("{number}", format!("{:04}", options.number)),
            ("{number:5}", format!("{:05}", options.number)),
            ("{units}", dialect.units.of(options.units).clone()),
            ("{blend}", self.precision.blend().text(true)),
            ("{millimetre}", self.precision.nearest_length(1.0).text(dialect.decimal_point)),
        ]
    }

    fn tool_values(&self, operation: &Operation) -> Values {
        let mut values = self.values();
        values.extend([
            ("{tool}", operation.tool().number().to_string()),
            ("{rpm}", format!("{:.0}", operation.rpm())),
        ]);
        values.extend(self.blocks.time_values(self.options.spin_up));
        values
    }
}
