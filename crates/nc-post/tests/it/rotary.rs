use nc_path::{Feed, Move, Shape, Toolpath, Turn};
use nc_post::{Error, Options, Warning};

use crate::support::*;

pub(crate) fn turning(x: f64, degrees: f64, per_minute: f64) -> Move {
    Move::line(at(x, 0.0, -1.0), Feed::InverseTime(per_minute)).with_rotary(degrees)
}

/// A plunge at A350, and then `cuts`.
pub(crate) fn wrap(cuts: impl IntoIterator<Item = Move>) -> Toolpath {
    let entry = [rapid(0.0, 0.0, 5.0).with_rotary(350.0), cut(0.0, 0.0, -1.0).with_rotary(350.0)];
    path(entry.into_iter().chain(cuts))
}

fn with_rotary() -> impl Iterator<Item = nc_post::Post> {
    ["linuxcnc", "grblhal", "fluidnc", "fanuc", "haas", "mach3", "sinumerik"].into_iter().map(post)
}

#[test]
fn a_runs_on_past_360_and_every_cut_has_its_own_f() {
    let moves = [turning(5.0, 370.0, 40.0), turning(5.0, 390.0, 40.0), cut(5.0, 0.0, -2.0)];
    let text = write(&post("linuxcnc"), &wrap(moves), &Options::default());
    let expected = "\nG0 A350\nG1 Z-1 F762\nG93\nX5 A370 F40\nA390 F40\nG94\nZ-2 F762\nG0 Z5\n";
    assert!(text.contains(expected), "{text}");
}

#[test]
fn it_reads_back_in_both_units_with_degrees_and_minutes_unscaled() {
    let path = wrap([turning(25.4, 370.25, 12.5), turning(50.8, 290.0, 0.125)]);
    for post in with_rotary() {
        assert!(post.has_rotary());
        for units in BOTH_UNITS {
            let text = write(&post, &path, &Options::default().with_units(units));
            assert!(text.rfind("G94") > text.rfind("G93"), "G93 is left in force");
            let program = post.read(&text, &[ROUGHER]).unwrap();
            assert_eq!(program.warnings(), []);
            let (found, meant) = (cuts(program.toolpath()), cuts(&path));
            assert_eq!(found.len(), meant.len());
            for (found, meant) in found.iter().zip(meant) {
                assert!(found.end().distance(meant.end()) < 0.002);
                assert_eq!((found.rotary(), found.feed()), (meant.rotary(), meant.feed()));
            }
            assert_eq!(moves(program.toolpath())[0].rotary(), Some(350.0));
        }
    }
}

#[test]
fn no_cut_turns_so_far_that_an_axis_which_rolls_over_would_go_the_other_way() {
    for post in with_rotary() {
        let text = write(&post, &wrap([turning(30.0, -10.0, 2.0)]), &Options::default());
        let thirds = [(10.0, 230.0), (20.0, 110.0), (30.0, -10.0)].map(|(x, a)| turning(x, a, 6.0));
        assert_eq!(cuts(post.read(&text, &[ROUGHER]).unwrap().toolpath())[1..], thirds);
    }
}

#[test]
fn an_arc_in_inverse_time_becomes_lines_that_take_as_long() {
    let half = Move::arc(at(10.0, 0.0, -1.0), [5.0, 0.0], Turn::Clockwise, Feed::InverseTime(4.0));
    let fanuc = post("fanuc");
    let program = fanuc.read(write(&fanuc, &wrap([half]), &Options::default()), &[ROUGHER]);
    let minutes = |motion: &Move| match (motion.shape(), motion.feed()) {
        (Shape::Line, Feed::InverseTime(per_minute)) => 1.0 / per_minute,
        other => panic!("{other:?}"),
    };
    assert_near(cuts(program.unwrap().toolpath())[1..].iter().map(minutes).sum(), 0.25, 1e-9);
}

#[test]
fn a_move_too_brief_for_the_controller_is_slowed_with_a_warning() {
    let (path, mut text) = (wrap([turning(0.01, 350.01, 50_000.0)]), Vec::new());
    let written = post("fanuc").write(&path, &Options::default(), &mut text).unwrap();
    assert!(matches!(written.warnings(), [Warning::SlowedMoves { count: 1, .. }]));
    assert!(str::from_utf8(&text).unwrap().contains(" F9999.\n"));
}

#[test]
fn a_post_that_cannot_says_so_and_writes_nothing() {
    for name in ["grbl", "marlin", "heidenhain"] {
        let (path, mut text) = (wrap([turning(5.0, 370.0, 40.0)]), Vec::new());
        let error = post(name).write(&path, &Options::default(), &mut text).unwrap_err();
        assert!(!post(name).has_rotary() && text.is_empty());
        assert!(matches!(error, Error::Unsupported { .. }));
        assert!(error.to_string().starts_with(&format!("the {name} post has no A axis: choose")));
    }
}

#[test]
fn a_wrapped_axis_gets_its_controllers_form_and_reads_back() {
    let path =
        wrap([turning(5.0, 370.0, 40.0), turning(5.0, 360.0, 40.0), turning(5.0, 300.0, 40.0)]);
    let forms = [
        ("linuxcnc", "X5 A10 F40\nA-0 F40\nA-300 F40"),
        ("fanuc", "X5. A10. F40.\nA0. F40.\nA300. F40."),
        ("sinumerik", "X5 A=DC(10) F40\nA=DC(0) F40\nA=DC(300) F40"),
    ];
    for (name, form) in forms {
        let says = |text: &str, words: &str| text.to_lowercase().contains(words);
        assert!(says(&write(&post(name), &path, &Options::default()), "needs an unlimited a axis"));
        let post = post(name).with_wrapped_axis(true).unwrap();
        let text = write(&post, &path, &Options::default());
        assert!(text.contains(form) && says(&text, "needs a wrapped a axis"), "{text}");
        assert_eq!(cuts(post.read(&text, &[ROUGHER]).unwrap().toolpath()), cuts(&path));
    }
    let refusal = post("grblhal").with_wrapped_axis(true).unwrap_err().to_string();
    assert!(refusal.contains("no form for a wrapped A axis"));
}

#[test]
fn labelling_puts_back_the_turns_that_wrapping_took() {
    let far = [rapid(0.0, 0.0, 5.0), rapid(0.0, 0.0, 5.0).with_rotary(-700.0)];
    let path = wrap(far.into_iter().chain([turning(0.0, -700.0, 9.0), turning(5.0, -730.0, 9.0)]));
    for name in ["linuxcnc", "fanuc", "sinumerik"] {
        let (post, mut text) = (post(name).with_wrapped_axis(true).unwrap(), Vec::new());
        let written = post.write(&path, &Options::default(), &mut text).unwrap();
        let program = post.read(&text, &[ROUGHER]).unwrap().labelled(&written);
        assert_eq!(cuts(program.toolpath()), cuts(&path));
    }
}
