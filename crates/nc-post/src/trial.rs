//! Finds out whether a post's programs can be read, by writing some.

use nc_path::{Feed, Move, Operation, Point, Tool, Toolpath};

use crate::dialect::Dialect;
use crate::{Coolant, Options, ReadOptions, Units, read, tools, write};

pub(crate) fn reads_back(dialect: &Dialect) -> bool {
    let tools = [Tool::flat(1, 6.0), Tool::flat(2, 3.0)];
    let path: Toolpath = tools.into_iter().map(plunge).collect();
    // Between them, these bring out the lines that a post writes only on request.
    let choices = [
        Options::default(),
        Options::default().with_units(Units::Inches).with_line_numbers(true),
        Options::default().with_coolant(Coolant::Flood),
        Options::default().with_coolant(Coolant::Mist),
    ];
    let files = tools::split(dialect, &path);
    choices.iter().all(|options| files.iter().all(|file| survives(dialect, file, options)))
}

/// Goes an inch above and below Z0, so that no unit rounds it.
fn plunge(tool: Tool) -> Operation {
    let mut operation = Operation::new(tool, 1000.0, Point::new(0.0, 0.0, 25.4));
    operation.push(Move::line(Point::new(0.0, 0.0, -25.4), Feed::PerMinute(254.0)));
    operation
}

fn survives(dialect: &Dialect, path: &Toolpath, options: &Options) -> bool {
    let tools: Vec<Tool> = path.operations().iter().map(Operation::tool).collect();
    let mut text = Vec::new();
    // What the post refuses to write need not be read.
    write::program(dialect, path, options, &mut text).is_err()
        || read::program(dialect, &text, &tools, &ReadOptions::default())
            .is_ok_and(|program| cuts(program.toolpath()) == cuts(path))
}

/// Each cut's tool and end.
fn cuts(path: &Toolpath) -> Vec<(Tool, Point)> {
    let of = |operation: &Operation| -> Vec<_> {
        let cuts = operation.moves().iter().filter(|motion| motion.feed() != Feed::Rapid);
        cuts.map(|motion| (operation.tool(), motion.end())).collect()
    };
    path.operations().iter().flat_map(of).collect()
}
