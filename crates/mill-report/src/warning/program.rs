//! Warnings about a program that is verified.

use std::path::Path;

use super::kind::Warning;

pub(crate) fn of_program(
    path: &Path,
    program: &nc_post::Program,
    top: f64,
) -> impl Iterator<Item = Warning> {
    let operations = program.toolpath().operations().iter().enumerate();
    let mut stopped = operations.filter(|(_, operation)| operation.rpm() <= 0.0);
    let line = stopped.find_map(|(index, operation)| {
        program.line(index, operation.moves().iter().position(|motion| motion.end().z < top)?)
    });
    let assumed = program.warnings().iter().cloned();
    let assumed = assumed.map(|warning| Warning::Read { path: path.into(), warning });
    let spindle = line.map(|line| Warning::Spindle { path: path.into(), line });
    let stays_up =
        program.toolpath().segments().all(|segment| segment.end().z >= 0.0) && top == 0.0;
    assumed.chain(spindle).chain(stays_up.then(|| Warning::AboveStock { path: path.into() }))
}
