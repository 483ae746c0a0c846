//! Programs through `rs274`, LinuxCNC's own interpreter.

use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::{env, fs};

use fastrand::Rng;
use nc_path::{Feed, Move, Point, Segment, Shape, Toolpath, Turn};
use nc_post::{Coolant, Options, Post};

use crate::helix::Helix;
use crate::rotary::{turning, wrap};
use crate::support::*;
use crate::{comments, drilling, other_cams};

/// Its output has four decimals, of an inch at worst, on each of three axes.
const PRINTED: f64 = 0.0023;

/// The calls that `rs274` makes to a machine, or `None` if it is not installed.
fn interpret(text: &str) -> Option<String> {
    interpret_on(text, None)
}

/// The same, on a machine with these settings.
fn interpret_on(text: &str, ini: Option<&str>) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("program.ngc"), text).unwrap();
    fs::write(folder.path().join("tools.tbl"), "T1 P1 Z0 D1\nT2 P2 Z0 D1\n").unwrap();
    let mut command = Command::new("rs274");
    if let Some(ini) = ini {
        fs::write(folder.path().join("machine.ini"), ini).unwrap();
        command.args(["-i", "machine.ini"]);
    }
    command.args(["-g", "-t", "tools.tbl", "program.ngc"]).stdin(Stdio::null());
    // It keeps its tool table in a file in the home folder, which runs at once must not share.
    let output = match command.current_dir(&folder).env("HOME", folder.path()).output() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            assert!(env::var("CI").as_deref() != Ok("true"), "CI needs rs274 (linuxcnc-uspace)");
            // The harness would hide what `eprintln!` says.
            io::stderr().write_all(b"SKIPPED: rs274 (linuxcnc-uspace) is not installed\n").unwrap();
            return None;
        }
        output => output.unwrap(),
    };
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Some(String::from_utf8(output.stdout).unwrap())
}

/// Each cut's tool, curve and A angle. `rs274` gives every feed in length per minute.
fn cuts_in(calls: &str) -> Vec<(u32, Segment)> {
    let (mut unit, mut feed, mut selected, mut tool) = (1.0, 0.0, 1, 1);
    let (mut here, mut found) = (Point::default(), Vec::new());
    for (head, arguments) in calls.lines().filter_map(|line| line.split_once('(')) {
        let v: Vec<f64> = arguments.split([',', ')']).flat_map(|v| v.trim().parse()).collect();
        let point = |x: usize, y: usize, z: usize| at(v[x] * unit, v[y] * unit, v[z] * unit);
        let mut cut = |motion: Move| {
            found.push((tool, Segment::new(here, motion)));
            motion.end()
        };
        match head.rsplit(' ').next().unwrap() {
            "USE_LENGTH_UNITS" => unit = if arguments.contains("INCH") { 25.4 } else { 1.0 },
            "SET_FEED_RATE" => feed = v[0] * unit,
            "SELECT_TOOL" => selected = v[0] as u32,
            "CHANGE_TOOL" => tool = selected,
            "STRAIGHT_TRAVERSE" => here = point(0, 1, 2),
            "STRAIGHT_FEED" => {
                here = cut(Move::line(point(0, 1, 2), Feed::PerMinute(feed)).with_rotary(v[3]));
            }
            "ARC_FEED" => {
                let turn = if v[4] > 0.0 { Turn::CounterClockwise } else { Turn::Clockwise };
                let centre = [v[2] * unit, v[3] * unit];
                here = cut(Move::arc(point(0, 1, 5), centre, turn, Feed::PerMinute(feed)));
            }
            _ => {}
        }
    }
    found
}

fn assert_same_cuts(calls: &str, ours: &Toolpath) {
    let operations = ours.operations().iter();
    let ours = operations.flat_map(|o| o.segments().map(|segment| (o.tool().number(), segment)));
    let ours: Vec<_> = ours.filter(|(_, s)| s.motion().feed() != Feed::Rapid).collect();
    let theirs = cuts_in(calls);
    assert_eq!(theirs.len(), ours.len());
    for ((their_tool, theirs), (our_tool, ours)) in theirs.into_iter().zip(ours) {
        assert_eq!(their_tool, our_tool);
        let apart = [0.0, 0.5, 1.0].map(|t| theirs.point_at(t).distance(ours.point_at(t)));
        assert!(apart[0].max(apart[1] / 3.0).max(apart[2]) < PRINTED, "{theirs:?}\n{ours:?}");
        let [theirs, motion] = [theirs.motion(), ours.motion()];
        assert_eq!(theirs.shape() == Shape::Line, motion.shape() == Shape::Line);
        assert_near(theirs.rotary().unwrap_or(0.0), motion.rotary().unwrap_or(0.0), 1e-4);
        let expected = match motion.feed() {
            Feed::PerMinute(feed) => feed,
            Feed::InverseTime(per_minute) => per_minute * ours.length(),
            other => panic!("{other:?}"),
        };
        assert!(matches!(theirs.feed(), Feed::PerMinute(feed) if (feed - expected).abs() < 0.1));
    }
}

#[test]
fn random_arcs_and_a_tool_change_give_the_moves_that_we_read() {
    let mut rng = Rng::with_seed(274);
    for units in BOTH_UNITS {
        let random =
            |tool| operation(tool, (0..500).flat_map(|_| Helix::random(&mut rng).moves(FEED)));
        let path = Toolpath::from_iter([ROUGHER, FINISHER].map(random));
        let options = Options::default().with_units(units).with_line_numbers(true);
        let text = write(&Post::default(), &path, &options);
        let Some(calls) = interpret(&text) else { return };
        assert_same_cuts(&calls, read(&text).toolpath());
    }
}

#[test]
fn the_posts_that_it_understands_give_the_moves_that_were_meant() {
    let arc = |z| Move::arc(at(10.0, 0.0, z), [5.0, 0.0], Turn::Clockwise, FEED);
    let path = path([cut(0.0, 0.0, -1.0), arc(-2.0), cut(31.4159, 7.0, -2.0)]);
    for name in ["linuxcnc", "grbl", "grblhal", "fluidnc", "mach3"] {
        for units in BOTH_UNITS {
            let options = Options::default().with_units(units).with_coolant(Coolant::Flood);
            let Some(calls) = interpret(&write(&post(name), &path, &options)) else { return };
            assert_same_cuts(&calls, &path);
            let order = ["START_SPINDLE_CLOCKWISE", "DWELL(3.0", "FLOOD_ON", "STRAIGHT_FEED"];
            assert!(order.map(|call| calls.find(call).unwrap()).is_sorted());
        }
    }
}

#[test]
fn blending_is_limited_and_lines_are_not_merged() {
    let text = write(&Post::default(), &slot(), &Options::default());
    let Some(calls) = interpret(&text) else { return };
    assert!(calls.contains("SET_MOTION_CONTROL_MODE(CANON_CONTINUOUS, 0.0015"), "{calls}");
    assert!(calls.contains("SET_NAIVECAM_TOLERANCE(0.0000)"), "{calls}");
}

#[test]
fn a_turns_in_inverse_time() {
    let path = wrap([turning(10.0, 370.1234, 40.0), turning(35.0, 500.0, 2.5)]);
    for units in BOTH_UNITS {
        let text = write(&Post::default(), &path, &Options::default().with_units(units));
        let Some(calls) = interpret(&text) else { return };
        assert_same_cuts(&calls, &path);
    }
}

#[test]
fn hostile_comments_do_nothing() {
    let actions = |options| -> Option<Vec<String>> {
        let calls = interpret(&write(&Post::default(), &slot(), &options))?;
        let calls = calls.lines().filter_map(|line| Some(line.split_once("N..... ")?.1));
        Some(calls.filter(|call| !call.starts_with("COMMENT(")).map(str::to_owned).collect())
    };
    let Some(plain) = actions(Options::default()) else { return };
    assert!(plain.len() > 10);
    assert_eq!(actions(comments::all_hostile()), Some(plain));
}

#[test]
fn other_cams_programs_give_the_moves_that_we_read() {
    // The rest use G71, which LinuxCNC lacks, or an upright arc, which we read as chords.
    for (_, text) in other_cams::PROGRAMS.iter().filter(|p| !matches!(p.0, "vectric" | "fusion")) {
        let Some(calls) = interpret(text) else { return };
        assert_same_cuts(&calls, read(text).toolpath());
    }
}

#[test]
fn a_wrapped_axis_turns_the_way_that_was_meant() {
    let ini = "[TRAJ]\nCOORDINATES=XYZA\nLINEAR_UNITS=mm\n[AXIS_A]\nWRAPPED_ROTARY=1\n";
    // Both ways through 0°, onto it from both sides, and at random.
    let mut angles = vec![360.0, 380.0, 360.0, 200.0, 40.0, 0.0, -30.0, 0.0, 25.0];
    let mut rng = Rng::with_seed(841);
    angles.extend((0..200).scan(25.0, |angle, _| {
        *angle += f64::from(rng.i32(-1600..1600)) / 10.0;
        Some(*angle)
    }));
    let path = wrap(angles.iter().zip(1..).map(|(&angle, x)| turning(f64::from(x), angle, 40.0)));
    let wrapped = Post::default().with_wrapped_axis(true).unwrap();
    let text = write(&wrapped, &path, &Options::default());
    let Some(calls) = interpret_on(&text, Some(ini)) else { return };
    assert_same_cuts(&calls, &path);
    assert_same_cuts(&calls, wrapped.read(&text, &[ROUGHER]).unwrap().toolpath());
}

#[test]
fn canned_cycles_give_the_moves_that_were_planned() {
    let path = drilling::every_kind();
    for name in ["linuxcnc", "grblhal", "mach3"] {
        for units in BOTH_UNITS {
            let text = write(&post(name), &path, &Options::default().with_units(units));
            let Some(calls) = interpret(&text) else { return };
            assert_same_cuts(&calls, &path);
            assert_eq!(calls.matches("DWELL(0.5").count(), 4);
        }
    }
}

#[test]
fn others_cycles_give_the_moves_that_we_read() {
    let text = "G21 G90 S900 M3\nG0 X0 Y0 Z9\nG81 X5 Y5 Z-3 R2 F100\nX10\nG98 X15 Z-4\n\
                G73 Y10 Z-7 R1 Q2.5\nG99 G83 X20 Z-6 R1 Q4\nG80\nG0 Z6\n\
                G91 G98 G82 X3 Y1 Z-8 R-4 P1 L3\nG90 G80\nG1 X50\nM2\n";
    let Some(calls) = interpret(text) else { return };
    assert_same_cuts(&calls, read(text).toolpath());
}
