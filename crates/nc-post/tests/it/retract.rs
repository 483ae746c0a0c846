//! The way to the machine's top, and down again.

use nc_post::{Options, Post, Units};

use crate::controller;
use crate::support::*;

/// Whether each tool crosses the table at an unknown height, and only then comes down.
fn crosses_at_the_top(post: &Post) -> bool {
    let file = &post.split(&two_tools())[0];
    let blocks = controller::run(post.name(), &write(post, file, &Options::default()));
    let descents = blocks.iter().filter(|block| block.from.z.is_nan() && !block.to.z.is_nan());
    descents.filter(|block| !block.from.x.is_nan()).count() == file.operations().len()
}

#[test]
fn machines_that_are_homed_cross_at_the_top_unless_told_not_to() {
    for post in posts() {
        let is_homed = !post.needs_file_per_tool();
        assert_eq!(crosses_at_the_top(&post), is_homed, "{}", post.name());
        let off = post.with_retract(false).unwrap();
        assert!(!crosses_at_the_top(&off));
        match off.clone().with_retract(true) {
            Ok(on) => assert!(crosses_at_the_top(&on) && on.is_readable()),
            Err(error) => assert!(error.to_string().starts_with("the marlin post has no way")),
        }
    }
}

#[test]
fn grbl_stays_a_millimetre_short_of_its_switch_in_either_unit() {
    let homed = post("grbl").with_retract(true).unwrap();
    let text = |units| write(&homed, &slot(), &Options::default().with_units(units));
    assert!(text(Units::Millimetres).contains("\nG53 G0 Z-1\n"));
    assert!(text(Units::Inches).contains("\nG53 G0 Z-0.03937\n"));
}

#[test]
fn a_sinumerik_never_loses_a_length_that_its_tool_change_would_not_restore() {
    let cancels = |keys: &str| {
        let post = Post::from_toml(&format!("version = 1\nbase = 'sinumerik'\n{keys}")).unwrap();
        write(&post, &slot(), &Options::default()).contains("D0")
    };
    assert!(cancels("") && cancels("tool_change = 'T{tool} M6 D2'"));
    assert!(!cancels("tool_change = []") && !cancels("tool_change = ['T{tool}', 'M0']"));
}

#[test]
fn only_a_program_under_g61_stops_after_each_move() {
    for post in posts() {
        let program = post.read(write(&post, &slot(), &Options::default()), &[ROUGHER]).unwrap();
        assert_eq!(program.has_exact_stop(), post.name() == "mach3");
    }
    let text = "G21 G61\nG0 X0 Y0 Z5\nG1 Z-1 F100";
    assert!(!post("grbl").read(text, &[ROUGHER]).unwrap().has_exact_stop());
}
