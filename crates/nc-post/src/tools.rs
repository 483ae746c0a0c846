//! Where a toolpath changes its tool.

use nc_path::{Operation, Tool, Toolpath};

use crate::dialect::Dialect;

/// Whether two operations use one tool. They need not both state its flute length.
pub(crate) fn share_a_tool(a: &Operation, b: &Operation) -> bool {
    let identity = |tool: Tool| (tool.number(), tool.diameter(), tool.tip(), tool.tip_angle());
    identity(a.tool()) == identity(b.tool())
}

/// The toolpath of each file: one for each run of a tool, if the controller cannot change tools.
pub(crate) fn split(dialect: &Dialect, path: &Toolpath) -> Vec<Toolpath> {
    if !dialect.tool_change.is_empty() || path.operations().is_empty() {
        return vec![path.clone()];
    }
    let runs = path.operations().chunk_by(share_a_tool);
    runs.map(|operations| operations.iter().cloned().collect()).collect()
}
