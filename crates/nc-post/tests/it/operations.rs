//! Several operations in one program, and stock that does not end at Z0.

use nc_path::{Move, Operation, Role, Tool, Toolpath};
use nc_post::{Options, ReadOptions};

use crate::support::*;

/// Four named slots: two with T1 at different speeds, one with T7, and one with T1 again.
fn slots() -> Toolpath {
    let plan = [
        ("First", ROUGHER, 9000.0, Role::Row),
        ("Second", ROUGHER.with_flute_length(20.0), 12_000.0, Role::Profile),
        ("Third", Tool::flat(7, 2.0), 12_000.0, Role::Finish),
        ("Fourth", ROUGHER, 9000.0, Role::Wall),
    ];
    let slot = |((name, tool, rpm, role), y): ((&str, Tool, f64, Role), u8)| {
        let y = f64::from(y) * 10.0;
        let mut slot = Operation::new(tool, rpm, at(0.0, y, 5.0)).with_name(name);
        slot.extend([cut(0.0, y, -1.0).with_role(Role::Entry), cut(9.0, y, -1.0).with_role(role)]);
        slot
    };
    plan.into_iter().zip(0..).map(slot).collect()
}

#[test]
fn each_run_of_a_tool_gets_one_change_or_one_file() {
    for post in posts() {
        let files = post.split(&slots());
        let text: String = files.iter().map(|f| write(&post, f, &Options::default())).collect();
        let is_change = |line: &&str| {
            line.contains("M6") || line.contains("CALL 1 ") || line.contains("CALL 7 ")
        };
        let changes = text.lines().filter(is_change).count();
        assert_eq!(
            (files.len(), changes),
            if post.needs_file_per_tool() { (3, 0) } else { (1, 3) }
        );
        let text = text.to_uppercase();
        assert!(["FIRST", "SECOND", "THIRD", "FOURTH"].map(|n| text.find(n).unwrap()).is_sorted());
    }
}

#[test]
fn what_is_read_back_gets_its_operations_names_and_roles_again() {
    for post in posts() {
        for file in post.split(&slots()) {
            let mut text = Vec::new();
            let written = post.write(&file, &Options::default(), &mut text).unwrap();
            let tools: Vec<_> = file.operations().iter().map(Operation::tool).collect();
            let program = post.read(&text, &tools).unwrap().labelled(&written);
            let labels = |path: &Toolpath| -> Vec<_> {
                let label =
                    |o: &Operation| (o.name().map(str::to_owned), o.tool().number(), o.rpm());
                path.operations().iter().map(label).collect()
            };
            assert_eq!(labels(program.toolpath()), labels(&file), "{}", post.name());
            assert_eq!(cuts(program.toolpath()), cuts(&file));
            assert_eq!(program.lines().count(), moves(program.toolpath()).len());
            for index in 0..tools.len() {
                assert_eq!(written.operation_at(program.line(index, 0).unwrap()), Some(index));
            }
        }
    }
}

#[test]
fn with_z0_on_the_bed_the_same_moves_are_written_higher_up() {
    let low_rapid = [cut(0.0, 0.0, -2.0), rapid(9.0, 9.0, -1.0), rapid(20.0, 20.0, 5.0)];
    let on_top = operation(ROUGHER, low_rapid);
    let on_bed = Toolpath::from_iter([on_top.clone().translated([0.0, 0.0, 12.0])]);
    for post in posts() {
        let text = write(&post, &[on_top.clone()].into_iter().collect(), &Options::default());
        let meant = post.read(text, &[ROUGHER]).unwrap().without_approach().into_toolpath();
        let text = write(&post, &on_bed, &Options::default().with_stock_top(12.0));
        let options = ReadOptions::default().with_stock_top(12.0);
        let found = post.read_with(text, &[ROUGHER], &options).unwrap().without_approach();
        assert_eq!(found.warnings(), []);
        let lowered = found.toolpath().operations()[0].clone().translated([0.0, 0.0, -12.0]);
        assert_eq!(meant.operations(), [lowered]);
    }
    let too_low = post("grbl").write(&slot(), &Options::default().with_stock_top(12.0), Vec::new());
    assert!(too_low.unwrap_err().to_string().contains("does not start above the stock's top"));
}

#[test]
fn a_dwell_reads_back_in_seconds_from_every_post() {
    let path = path([cut(0.0, 0.0, -1.0).with_dwell(0.25), cut(5.0, 0.0, -1.0)]);
    for post in posts() {
        let program = post.read(write(&post, &path, &Options::default()), &[ROUGHER]).unwrap();
        let dwells: Vec<_> = cuts(program.toolpath()).iter().map(Move::dwell).collect();
        assert_eq!(dwells, [0.25, 0.0], "{}", post.name());
    }
}
