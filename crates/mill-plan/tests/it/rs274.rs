//! Every fixture's program through LinuxCNC's own interpreter, whose moves must be ours.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use mill_plan::nc_path::{Feed, Move, Point, Segment, Turn};
use mill_plan::{Job, Plan, plan};

/// The interpreter prints four decimals, and ours may lie on the edge of the last.
const PRINTED: f64 = 1.1e-4;

/// The post's share of the default tolerance, in mm.
const POSTED: f64 = 0.002;

#[test]
fn linuxcnc_makes_the_planned_moves_of_every_fixture() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures");
    if Command::new("rs274").arg("-?").output().is_err() {
        assert!(env::var("CI").as_deref() != Ok("true"), "install linuxcnc-uspace, for rs274");
        // Not `eprintln!`, which the test runner hides.
        writeln!(io::stderr(), "SKIPPED: rs274 is not installed (Debian: linuxcnc-uspace)")
            .unwrap();
        return;
    }
    let jobs = fs::read_dir(fixtures).unwrap().map(|entry| entry.unwrap().path().join("job.toml"));
    let jobs: Vec<_> = jobs.filter(|path| path.exists()).collect();
    assert!(!jobs.is_empty());
    for path in jobs {
        println!("{}", path.display());
        let job = Job::load(path).unwrap().with("post", "linuxcnc").unwrap();
        let top = job.stock_top().unwrap();
        let plan = plan(&job.with("output-units", "mm").unwrap()).unwrap();
        let theirs = moves(&interpret(plan.programs()[0].text()));
        same_as_read_back(&plan, &theirs);
        same_as_planned(&plan, top, &theirs);
    }
}

/// Move for move, our reader, on which the check rests, sees what the interpreter sees.
fn same_as_read_back(plan: &Plan, theirs: &[Segment]) {
    let program = &plan.programs()[0];
    let read = mill_plan::nc_post::Post::default().read(program.text(), program.tools()).unwrap();
    let ours: Vec<_> = read.toolpath().segments().filter(matters).collect();
    let theirs: Vec<_> = theirs.iter().copied().filter(matters).collect();
    assert_eq!(ours.len(), theirs.len());
    for (ours, theirs) in ours.iter().zip(&theirs) {
        let apart = |t| ours.point_at(t).distance(theirs.point_at(t));
        let [a, b] = [ours, theirs].map(|s| s.motion().rotary().unwrap_or(0.0));
        let same_feed = match [ours, theirs].map(|s| s.motion().feed()) {
            [Feed::PerMinute(ours), Feed::PerMinute(theirs)] => (ours - theirs).abs() < PRINTED,
            [Feed::InverseTime(_), Feed::PerMinute(_)] | [Feed::Rapid, Feed::Rapid] => true,
            _ => false,
        };
        let same_way = [0.0, 0.5, 1.0].into_iter().all(|t| apart(t) < PRINTED);
        assert!(same_way && same_feed && (a - b).abs() < PRINTED, "{ours:?}\n{theirs:?}");
    }
}

/// The interpreter stops at the end of each planned cut, in order, and cuts no farther in all.
/// The program has the stock's top at the height `top`, and the plan at Z0.
fn same_as_planned(plan: &Plan, top: f64, theirs: &[Segment]) {
    let mut at = 0;
    for cut in plan.toolpath().segments().filter(is_cut) {
        let end = Point { z: cut.end().z + top, ..cut.end() };
        let reached = theirs[at..].iter().position(|s| s.end().distance(end) <= POSTED);
        at += reached.unwrap_or_else(|| panic!("the interpreter never reaches the end of {cut:?}"));
    }
    let planned: f64 = plan.toolpath().segments().filter(is_cut).map(|s| s.length()).sum();
    let made: f64 = theirs.iter().copied().filter(is_cut).map(|s| s.length()).sum();
    assert!((made / planned - 1.0).abs() < 1e-4, "{made} mm of cuts, not {planned}");
}

fn is_cut(segment: &Segment) -> bool {
    segment.motion().feed() != Feed::Rapid
}

/// Rapids in the air depend on where the machine stood. The interpreter stands at zero.
fn matters(segment: &Segment) -> bool {
    is_cut(segment) || segment.start().z.min(segment.end().z) < 0.0
}

/// The interpreter's canonical calls for `program`.
fn interpret(program: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.ngc"), program).unwrap();
    let tools = (1..=9).map(|number| format!("T{number} P{number}\n"));
    fs::write(folder.path().join("tools.tbl"), tools.collect::<Vec<_>>().concat()).unwrap();
    let run = Command::new("rs274")
        .args(["-g", "-t", "tools.tbl", "in.ngc", "calls.txt"])
        .current_dir(&folder)
        // It maps a file there, which two runs must not share.
        .env("HOME", folder.path())
        .stdin(Stdio::null())
        .output()
        .unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let calls = fs::read_to_string(folder.path().join("calls.txt")).unwrap();
    assert!(calls.contains("PROGRAM_END()"));
    calls
}

fn moves(calls: &str) -> Vec<Segment> {
    let (mut at, mut feed, mut segments) = (Point::default(), Feed::Rapid, Vec::new());
    for (name, numbers) in calls.lines().filter_map(call) {
        let motion = match (name, &numbers[..]) {
            ("SET_FEED_RATE", &[rate]) => {
                feed = Feed::PerMinute(rate);
                continue;
            }
            ("STRAIGHT_TRAVERSE", &[x, y, z, a, ..]) => {
                Move::rapid(Point::new(x, y, z)).with_rotary(a)
            }
            ("STRAIGHT_FEED", &[x, y, z, a, ..]) => {
                Move::line(Point::new(x, y, z), feed).with_rotary(a)
            }
            ("ARC_FEED", &[x, y, i, j, turns, z, a, ..]) => {
                assert_eq!(turns.abs(), 1.0);
                let turn = if turns > 0.0 { Turn::CounterClockwise } else { Turn::Clockwise };
                Move::arc(Point::new(x, y, z), [i, j], turn, feed).with_rotary(a)
            }
            _ => continue,
        };
        segments.push(Segment::new(at, motion));
        at = motion.end();
    }
    segments
}

/// The name and the numbers in a line such as `12 N..... STRAIGHT_FEED(1.0000, 2.0000)`.
fn call(line: &str) -> Option<(&str, Vec<f64>)> {
    let (head, arguments) = line.split_once('(')?;
    let numbers = arguments.trim_end_matches(')').split(',').map(|n| n.trim().parse().ok());
    Some((head.rsplit(' ').next()?, numbers.collect::<Option<_>>()?))
}
