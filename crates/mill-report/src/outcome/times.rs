use std::collections::BTreeMap;

use nc_path::{Machine, Toolpath};

/// The cycle time of a path, in seconds. A long path takes a while to time, so it is timed once.
pub(super) struct Times {
    pub(super) by_operation: Vec<f64>,
    /// By the tool's number.
    pub(super) by_tool: BTreeMap<u32, f64>,
}

impl Times {
    pub(super) fn of(path: &Toolpath, machine: &Machine) -> Self {
        let mut times = Self { by_operation: Vec::new(), by_tool: BTreeMap::new() };
        for operation in path.operations() {
            let seconds = machine.operation_time(operation);
            times.by_operation.push(seconds);
            *times.by_tool.entry(operation.tool().number()).or_default() += seconds;
        }
        times
    }

    pub(super) fn whole(&self) -> f64 {
        self.by_operation.iter().sum()
    }
}
