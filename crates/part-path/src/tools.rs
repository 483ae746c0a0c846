//! The job's tool table.

use nc_path::Tool;

use crate::error::{Error, ErrorKind, positive};
use crate::operation::{Operation, ToolDetails, Work};

/// Diameters that differ by less than this, in mm, are one size, as 3/8 in and 9.525 mm are.
const SAME_DIAMETER: f64 = 1e-6;

/// The names of the settings for an operation's first tool, and for its second.
const SETTINGS: [[&str; 2]; 2] =
    [["tool-number", "flute-length"], ["finish-tool-number", "finish-flute-length"]];

/// Every tool of a job, in order of first use.
pub(crate) struct ToolTable(Vec<(Tool, ToolDetails)>);

impl ToolTable {
    pub(crate) fn new(operations: &[Operation]) -> Result<Self, Error> {
        let mut table = Self(Vec::new());
        for (index, operation) in operations.iter().enumerate() {
            let details = [operation.tool, operation.finish_tool];
            for ((tool, details), names) in tools_of(operation.work()).zip(details).zip(SETTINGS) {
                table.add(tool, details, names).map_err(|kind| Error::new(Some(index), kind))?;
            }
        }
        // Numbers are handed out last, since a later operation may claim a low one.
        let taken: Vec<u32> = table.0.iter().filter_map(|(_, details)| details.number).collect();
        let mut free = (1..).filter(|number| !taken.contains(number));
        for (tool, details) in &mut table.0 {
            *tool = tool.with_number(details.number.or_else(|| free.next()).unwrap_or_default());
            if let Some(length) = details.flute_length {
                *tool = tool.with_flute_length(length);
            }
        }
        Ok(table)
    }

    /// The tool of the same kind and diameter as `shape`, with its number and flute length.
    pub(crate) fn get(&self, shape: Tool) -> Tool {
        self.position(shape).map_or(shape, |index| self.0[index].0)
    }

    fn position(&self, shape: Tool) -> Option<usize> {
        self.0.iter().position(|(tool, _)| {
            tool.tip() == shape.tip() && (tool.diameter() - shape.diameter()).abs() < SAME_DIAMETER
        })
    }

    fn add(
        &mut self,
        shape: Tool,
        details: ToolDetails,
        [number_name, length_name]: [&'static str; 2],
    ) -> Result<(), ErrorKind> {
        let index = self.position(shape).unwrap_or_else(|| {
            self.0.push((shape, ToolDetails::default()));
            self.0.len() - 1
        });
        let (tool, known) = self.0[index];
        let agree = |name, known: Option<f64>, given: Option<f64>| match (known, given) {
            (Some(known), Some(given)) if known != given => {
                let remedy = format!(
                    "the {} already has {known}, and a tool is known by its kind and diameter; \
                     give one value",
                    describe(tool)
                );
                Err(ErrorKind::setting(name, given, remedy))
            }
            _ => Ok(()),
        };
        agree("tip-angle", tool.tip_angle(), shape.tip_angle())?;
        agree(number_name, known.number.map(f64::from), details.number.map(f64::from))?;
        agree(length_name, known.flute_length, details.flute_length)?;

        if let Some(length) = details.flute_length {
            positive(length_name, length)?;
            self.0[index].1.flute_length = Some(length);
        }
        if let (Some(number), None) = (details.number, known.number) {
            positive(number_name, number.into())?;
            if let Some((other, _)) = self.0.iter().find(|(_, other)| other.number == Some(number))
            {
                let remedy = format!("that is the {}; give another number", describe(*other));
                return Err(ErrorKind::setting(number_name, number.into(), remedy));
            }
            self.0[index].1.number = Some(number);
        }
        Ok(())
    }
}

/// The one or two tools that `work` uses, not yet numbered.
pub(crate) fn tools_of(work: &Work) -> impl Iterator<Item = Tool> {
    let cutters = work.options().map(|options| [Some(options.rougher()), options.second_cutter()]);
    let end_mills = cutters.into_iter().flatten().flatten();
    let drill = if let Work::Drill(drill) = work { Some(drill.tool()) } else { None };
    end_mills.map(|cutter| Tool::flat(0, cutter.diameter())).chain(drill)
}

/// A tool as a message names it, such as "6 mm end mill".
pub(crate) fn describe(tool: Tool) -> String {
    let kind = if tool.tip_angle().is_some() { "drill" } else { "end mill" };
    format!("{} mm {kind}", (tool.diameter() * 1000.0).round() / 1000.0)
}
