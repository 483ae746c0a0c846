//! Drilled holes, as canned cycles and as plain moves.

use nc_path::{Feed, Hole, Move, Operation, Tool, Toolpath};
use nc_post::{Options, Post};

use crate::support::*;

pub(crate) const DRILL: Tool = Tool::drill(1, 5.0, 118.0);

fn hole(x: f64) -> Hole {
    Hole::new(at(x, 4.0, -8.0), 1.0, 254.0)
}

fn drilled(holes: impl IntoIterator<Item = Hole>) -> Toolpath {
    let mut operation = Operation::new(DRILL, 3000.0, at(0.0, 0.0, 5.0));
    holes.into_iter().for_each(|hole| operation.drill(hole));
    Toolpath::from_iter([operation])
}

/// Two holes of each kind, and one whose retract height is above the drill.
pub(crate) fn every_kind() -> Toolpath {
    let kinds =
        [(0.0, 0.0), (0.0, 0.5), (2.5, 0.0), (2.5, 0.5)].into_iter().flat_map(|kind| [kind; 2]);
    let holes = kinds.zip(1..).map(|((peck, dwell), index)| {
        hole(10.0 * f64::from(index)).with_peck(peck).with_dwell(dwell)
    });
    drilled(holes.chain([Hole::new(at(99.0, 0.0, -3.0), 7.0, 254.0)]))
}

fn text(name: &str, holes: impl IntoIterator<Item = Hole>) -> String {
    write(&post(name), &drilled(holes), &Options::default()).replace('\n', "|")
}

#[test]
fn each_post_spells_its_own_cycle() {
    let cases = [
        ("linuxcnc", hole(3.0), "|G98 G81 X3 Y4 Z-8 R1 F254|X3 Y4|G80|"),
        ("mach3", hole(3.0).with_peck(2.0), "|G98 G83 X3 Y4 Z-8 R1 Q2 F254|"),
        ("grblhal", hole(3.0).with_dwell(0.5), "|G98 G82 X3 Y4 Z-8 R1 P0.5 F254|"),
        ("fanuc", hole(3.0).with_dwell(0.5), "|G98 G82 X3. Y4. Z-8. R1. P500 F254.|"),
        ("sinumerik", hole(3.0), "|F254|MCALL CYCLE81(5,0.75,0.25,-8)|G0 X3 Y4|G0 X3 Y4|MCALL|"),
        ("heidenhain", hole(3.0), "|  Q201=-8.75 ;DEPTH ~|"),
        ("grbl", hole(3.0).with_dwell(0.5), "|X3 Y4|Z1|G1 Z-8 F254|G4 P0.5|G0 Z5|"),
        ("linuxcnc", hole(3.0).with_peck(5.0).with_dwell(1.0), "|Z-3.746|G1 Z-8|G4 P1.|G0 Z5|"),
    ];
    for (name, hole, expected) in cases {
        assert!(text(name, [hole; 2]).contains(expected), "{}", text(name, [hole; 2]));
    }
}

#[test]
fn every_post_reads_back_as_the_moves_that_were_planned() {
    let path = every_kind();
    for post in posts() {
        for units in BOTH_UNITS {
            let text = write(&post, &path, &Options::default().with_units(units));
            let program = post.read(&text, &[DRILL]).unwrap();
            assert_eq!(program.warnings(), []);
            // Grbl's programs reach the start with a move of their own.
            let mut found = moves(program.toolpath());
            found.retain(|motion| motion.end().x > 1.0);
            assert_eq!(found.len(), moves(&path).len(), "{text}");
            // These two measure pecks from a surface 0.25 mm below the retract height.
            let shifts_pecks = matches!(post.name(), "sinumerik" | "heidenhain");
            for (found, meant) in found.iter().zip(moves(&path)) {
                let is_peck = shifts_pecks && (-7.9..0.0).contains(&meant.end().z);
                assert!(found.end().distance(meant.end()) < if is_peck { 0.253 } else { 0.006 });
                assert_eq!(found.feed() == Feed::Rapid, meant.feed() == Feed::Rapid);
                assert_eq!(found.dwell(), meant.dwell());
            }
        }
    }
}

#[test]
fn holes_that_are_crossed_below_the_top_are_plain_moves() {
    let mut operation = operation(DRILL, [cut(0.0, 0.0, -2.0)]);
    operation.drill(Hole::new(at(9.0, 9.0, -8.0), -2.0, 100.0));
    let text = write(&Post::default(), &Toolpath::from_iter([operation]), &Options::default());
    assert!(!text.contains("G81") && text.contains("\nX9 Y9\n"), "{text}");
}

#[test]
fn every_move_of_a_cycle_has_the_line_of_its_hole() {
    let program = read("G21 G0 X0 Y0 Z5\nG99 G73 X1 Z-3 R1 Q2 F762\nX2\nG80");
    let heights: Vec<_> = moves(program.toolpath()).iter().map(|m| m.end().z).collect();
    assert_eq!(heights, [5.0, 1.0, -1.0, -0.746, -3.0, 1.0, 1.0, -1.0, -0.746, -3.0, 1.0]);
    assert_eq!(program.lines().collect::<Vec<_>>(), [2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3]);
}

#[test]
fn a_fanuc_stores_a_cycle_with_k0_and_dwells_in_milliseconds() {
    let text = "G21 G0 X0. Y0. Z5.\nG82 Z-3. R1. P250 F762. K0\nX7.\nG80";
    let program = post("fanuc").read(text, &[DRILL]).unwrap();
    assert_eq!(cuts(program.toolpath()), [cut(7.0, 0.0, -3.0).with_dwell(0.25)]);
    assert_eq!(moves(program.toolpath()).last(), Some(&Move::rapid(at(7.0, 0.0, 5.0))));
}
