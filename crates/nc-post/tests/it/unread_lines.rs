//! Reading on past the lines of a post file that are not modelled.

use nc_post::{Options, Post, Program, ReadOptions, Units, Warning};

use crate::support::*;

fn read_on(keys: &str, units: Units) -> (Program, Vec<String>) {
    let post = Post::from_toml(&format!("version = 1\nbase = 'linuxcnc'\n{keys}")).unwrap();
    let text = write(&post, &two_tools(), &Options::default().with_units(units));
    let options = ReadOptions::default().with_unknown_lines_skipped(true);
    let program = post.read_with(&text, &[ROUGHER, FINISHER], &options).unwrap();
    let unread = program.warnings().iter().filter_map(|warning| match warning {
        Warning::UnreadLine { line, .. } => text.lines().nth(line - 1).map(str::to_owned),
        _ => None,
    });
    let unread = unread.collect();
    (program, unread)
}

#[test]
fn a_gouge_beside_an_unknown_line_is_among_the_moves() {
    let keys = "end = ['G0 X-20 Y20 Z-3', 'G0 X80', 'M98 P100', 'G0 Y9 M123', 'M30']";
    let (program, unread) = read_on(keys, Units::Millimetres);
    let gouges = [rapid(80.0, 20.0, -3.0), rapid(80.0, 9.0, -3.0)];
    assert!(moves(program.toolpath()).ends_with(&gouges));
    assert_eq!(unread, ["G0 X-20 Y20 Z-3", "M98 P100", "G0 Y9 M123"]);
}

#[test]
fn an_unknown_line_still_sets_its_modes_and_its_tool() {
    let keys = "start = 'G999 {units} G90'\n\
                tool_change = ['G888 T{tool} M6', 'G91 G38.2 Z-50 F9', 'G90 G10 L20 P1 Z#5063']";
    let (program, unread) = read_on(keys, Units::Inches);
    assert_eq!(unread.len(), 7);
    let operations = program.toolpath().operations();
    assert_eq!(operations.iter().map(|o| o.tool()).collect::<Vec<_>>(), [ROUGHER, FINISHER]);
    for (found, meant) in cuts(program.toolpath()).iter().zip(cuts(&two_tools())) {
        assert!(found.end().distance(meant.end()) < 0.001);
    }
}
