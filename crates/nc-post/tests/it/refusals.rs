use fastrand::Rng;
use nc_post::{Error, Options, Post};

use crate::helix::Helix;
use crate::support::*;

const PLUNGE: &str = "G21 G90\nG0 X10. Y0. Z5.\nG1 Z-1. F100.\n";

/// The last line of `text` must be the one at fault.
#[track_caller]
fn assert_refused(post: &Post, text: &str, expected: &str) {
    match post.read(text, &[ROUGHER]) {
        Err(Error::Program { line, cause, .. }) => {
            assert_eq!(line, text.lines().count(), "{text}");
            assert!(cause.contains(expected), "{text}: {cause}");
        }
        other => panic!("{text}: {other:?}"),
    }
}

fn assert_all_refused(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_refused(&Post::default(), &format!("{PLUNGE}{text}"), expected);
    }
}

#[test]
fn what_is_not_modelled() {
    assert_all_refused(&[
        ("G41 D1 X20", "cutter compensation"),
        ("G42.1 D6", "cutter compensation"),
        ("G84 X1 Y1 Z-5 R1", "a cycle other than drilling"),
        ("G18 G81 Z-5 R1", "outside G17"),
        ("CYCLE84(5,0,1,-5)", "other than CYCLE81"),
        ("G13 I5", "a cycle"),
        ("G92 X0", "a shift of coordinates"),
        ("G10 L2 P1 X5", "a shift of coordinates"),
        ("G43.1 Z5", "a shift of coordinates"),
        ("G68 R45", "rotated"),
        ("G51 P2", "scaled"),
        ("G38.2 Z-9", "probing"),
        ("G5 X1 Y1 I1 J1 P1 Q1", "a spline"),
        ("G5.1 X1 Y1", "uses X"),
        ("G70", "G70 or G71"),
        ("G95", "follows the spindle"),
        ("G55", "a second work offset"),
        ("G54.1 P2", "G54.1 is not modelled"),
        ("M98 P100", "a subprogram"),
        ("O100", "subprograms"),
        ("o100 sub", "subprograms"),
        ("M123", "M123 is not modelled"),
        ("#1=5", "variables"),
        ("X[1+2]", "variables"),
        ("/G0 Z5", "may skip"),
        ("B90", "the B axis"),
        ("X20 A90", "only under G93"),
        ("G53 G0 X0", "below Z0"),
        ("G28", "below Z0"),
        ("G91 G28 Z0\nG90 G1 X5 Z-1", "cuts from a machine position"),
    ]);
}

#[test]
fn what_is_wrong() {
    assert_all_refused(&[
        ("X1 X2", "X is given twice"),
        ("G0 G1 X1", "contradicts"),
        ("X1e-3", "uses E"),
        ("X1,5", "',' is not G-code"),
        ("X1.2.3", "'.' is not G-code"),
        ("X", "X has no number"),
        ("X99999999999", "too large"),
        ("X1 I5", "uses I"),
        ("(open", "not closed"),
        ("G81 X1 Z-5", "both R and Z"),
        ("G83 X1 Z-5 R1", "needs Q"),
        ("G83 X1 Z-5 R1 Q0", "too small"),
        ("G81 X1 Z5 R1", "above its start"),
        ("G81 X1 Z-5 R1\nG80\nG81 X2", "both R and Z"),
        ("F0 X1", "no feed"),
        ("F-5", "negative"),
        ("G93 X1 F5\nX2", "needs its own F"),
        ("G93 X1 F5\nG94 X2", "no feed"),
        ("G80\nX1", "no G0, G1, G2 or G3"),
        ("M6", "before any T"),
        ("T1.5", "not a whole number"),
        ("G2 X0", "neither a centre nor R"),
        ("G2 X0 I-5 R5", "both R and a centre"),
        ("G2 X0 R4.9", "cannot span"),
        ("G2 X10 R5", "cannot end where it starts"),
        ("G2 X0 I-4.9", "4.9000 mm at its start but 5.1000 mm at its end"),
        ("G2 X10 I0 J0", "no radius"),
        ("G2 X0 I-5 K1", "K does not belong"),
    ]);
}

#[test]
fn each_controller_reads_by_its_own_rules() {
    let uneven = format!("{PLUNGE}G2 X0. Y0. I-4.995 J0.");
    assert_eq!(cuts(read(&uneven).toolpath()).len(), 2);
    assert_refused(&post("grbl"), &uneven, "radius");
    assert_refused(&post("fanuc"), &format!("{PLUNGE}X20"), "no decimal point");
    let klartext = [
        ("L X+5 RL F100", "cutter compensation"),
        ("CYCL DEF 207", "is not modelled"),
        ("L X+5 FMAX M99", "before it is fully defined"),
        ("L IX+5", "IX"),
    ];
    for (text, expected) in klartext {
        assert_refused(&post("heidenhain"), &format!("0 BEGIN PGM A MM\n1 {text}"), expected);
    }
}

#[test]
fn a_tool_of_unknown_size() {
    let text = format!("{PLUNGE}G0 Z5\nT2 M6\nG0 X0 Y0 Z5\nG1 Z-1\n");
    let message = Post::default().read(text, &[ROUGHER]).unwrap_err().to_string();
    assert_eq!(message, "line 5: T2 is one tool more than the 1 given: give its diameter");
}

#[test]
fn a_short_program_cannot_fill_the_memory() {
    let text = format!("{PLUNGE}{}", "G2 I1 P1000\n".repeat(2003));
    assert_refused(&Post::default(), &text, "over 2000000 moves");
}

#[test]
fn a_damaged_program_gives_finite_moves_or_a_line() {
    let mut rng = Rng::with_seed(5);
    let options = Options::default().with_tolerance(5.0);
    for post in posts() {
        let path = path((0..4).flat_map(|_| Helix::random(&mut rng).moves(FEED)));
        let whole = write(&post, &path, &options).into_bytes();
        for _ in 0..2000 {
            let mut text = whole.clone();
            let byte = *rng.choice(b"0123456789.-+ \n(;%GMXYZAIJRPFTLC\xFF").unwrap();
            text[rng.usize(..whole.len())] = byte;
            match post.read(&text, &[ROUGHER]) {
                Ok(program) => assert!(program.toolpath().length().is_finite()),
                Err(error) => assert!(matches!(error, Error::Program { line: 1.., .. })),
            }
        }
    }
}
