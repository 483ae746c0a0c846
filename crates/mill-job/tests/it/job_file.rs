//! Loading and saving job files.

use std::fs;
use std::path::Path;

use geo_types::coord;
use mill_job::{Error, Job};
use nc_path::Machine;
use pocket_path::{Cutter, Direction, Effort, Entry, Links, Options, Pattern, Route};

const STORED: &str = "tests/version-1.toml";
const HEAD: &str = "version = 1\ndrawing = \"a.dxf\"\n";

fn load(content: impl AsRef<[u8]>) -> Result<Job, Error> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("job.toml"), content).unwrap();
    Job::load(folder.path().join("job.toml"))
}

#[test]
fn the_stored_version_1_file_keeps_its_meaning() {
    let rougher = Cutter::new(6.35)
        .with_stepover(2.54)
        .with_stepdown(2.0)
        .with_feed(1016.0)
        .with_plunge_feed(300.0)
        .with_link_feed(2500.0)
        .with_full_width_feed(700.0)
        .with_rpm(12_000.0);
    let finisher = Cutter::new(3.0)
        .with_stepover(1.0)
        .with_stepdown(3.0)
        .with_feed(800.0)
        .with_plunge_feed(120.0)
        .with_link_feed(2000.0)
        .with_full_width_feed(500.0)
        .with_rpm(18_000.0);
    let machine = Machine::default()
        .with_rapid([8000.0, 7000.0, 3000.0])
        .with_acceleration([900.0; 3])
        .with_junction_deviation(0.02);
    let expected = Options::new(rougher, 5.0)
        .with_finisher(finisher)
        .with_allowance(0.3)
        .with_allowance_max(0.5)
        .with_floor_allowance(0.2)
        .with_strict_stepover(true)
        .with_entry(Entry::Ramp)
        .with_ramp_angle(5.0)
        .with_entry_points([coord! { x: -20.0, y: 0.0 }, coord! { x: 25.4, y: 4.5 }])
        .with_direction(Direction::Conventional)
        .with_pattern(Pattern::OneWay)
        .with_angle(30.0)
        .with_route(Route::Postman)
        .with_links(Links::Auto)
        .with_effort(Effort::Quick)
        .with_safe_z(8.0)
        .with_tolerance(0.02)
        .with_machine(machine);

    let job = Job::load(STORED).unwrap();
    assert_eq!(job.planner_options().unwrap(), expected);
    assert_eq!(job.post().unwrap().name(), "haas");
    assert_eq!(job.drawing(), Path::new("tests/drawings/plate.wkt"));
    assert_eq!(job.output(), Some(Path::new("tests/out/cover.nc")));
    assert_eq!(job.report(), Some(Path::new("tests/out/cover.json")));
    assert_eq!(job.previews(), ["tests/out/cover.svg", "tests/out/cover.html"].map(Path::new));
}

#[test]
fn rough_only_overrides_the_files_finisher() {
    let job = Job::load(STORED).unwrap().with("rough-only", true).unwrap();
    assert_eq!(job.planner_options().unwrap().finisher(), None);
}

#[test]
fn a_saved_job_loads_as_the_same_job() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.toml");
    let job = Job::load(STORED).unwrap().with("comment", "a \"b\"\n\\ # c").unwrap();
    let text = job.to_toml(&path);
    fs::write(&path, &text).unwrap();

    let again = Job::load(&path).unwrap();
    assert_eq!(again.planner_options().unwrap(), job.planner_options().unwrap());
    let setting = |line: &&str| !line.contains('/');
    let settings = |text: &str| text.lines().filter(setting).collect::<Vec<_>>().join("\n");
    assert_eq!(settings(&again.to_toml(&path)), settings(&text));
}

#[test]
fn every_example_in_a_saved_job_loads() {
    let is_example = |line: &str| line.split_once(" = ").is_some_and(|(key, _)| !key.contains(' '));
    let uncomment =
        |line| str::strip_prefix(line, "# ").filter(|rest| is_example(rest)).unwrap_or(line);
    let text = Job::new("a.dxf").to_toml("job.toml");
    let job = load(text.lines().map(uncomment).collect::<Vec<_>>().join("\n")).unwrap();
    assert_eq!(job.planner_options().unwrap().finisher().map(|t2| t2.diameter()), Some(3.0));
}

#[test]
fn any_editors_bytes_are_read() {
    let text = format!("{HEAD}# Ø 6\ndepth = \"0.5in\"\n");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let forms: [Vec<u8>; 7] = [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|c| c as u8).collect(),
        utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
    ];
    for bytes in forms {
        assert_eq!(load(&bytes).unwrap().depth().unwrap(), 12.7, "{bytes:?}");
    }
}

#[test]
fn a_path_from_windows_works() {
    let job = load("version = 1\ndrawing = 'parts\\new.dxf'").unwrap();
    assert!(job.drawing().ends_with("parts/new.dxf"));
}

#[test]
fn one_point_or_layer_needs_no_list() {
    let job = load(format!("{HEAD}tool = 6\ndepth = 1\nlayer = \"a\"\nentry-point = [1, 2]"));
    let expected = crate::plate(&[("depth", "1"), ("entry-point", "1,2")]).planner_options();
    assert_eq!(job.unwrap().planner_options().unwrap(), expected.unwrap());
}

#[test]
fn a_wrong_line_is_named_with_its_remedy() {
    for (rest, expected) in [
        (
            "tool = 6\nstep_down = 1",
            "line 4: there is no key \"step_down\"; the nearest is \"stepdown\"",
        ),
        ("Feed = 1", "line 3: there is no key \"Feed\"; the nearest is \"feed\""),
        ("\ntool = \"6 furlongs\"", "line 4: tool cannot be \"6 furlongs\": give a length"),
        ("tool = nan", "line 3: tool cannot be \"nan\""),
        ("tool = [6, 3]", "line 3: tool takes one value, not 2"),
        ("tool = 2024-01-01", "line 3: tool cannot be a TOML datetime"),
        ("tool = 6mm", "\"quotes\" round words and units"),
        ("tool\u{a0}= 6", "no-break space"),
        ("tool = 6,35", "decimal point"),
        ("tool = 6\ntool = 3", "line 4: duplicate key"),
        ("[machine]\nrapid = 1", "line 3: there is no table [machine]"),
        (
            "output = \"out\\new.nc\"",
            "line 3: output cannot be \"out\\new.nc\": write a path with /",
        ),
        ("tool = 6\ndepth = -3", "line 4: depth cannot be -3"),
    ] {
        let job = load(format!("{HEAD}{rest}"));
        let message = job.and_then(|job| job.planner_options()).unwrap_err().to_string();
        assert!(message.contains("job.toml: line ") && message.contains(expected), "{message}");
    }
}

#[test]
fn the_version_and_the_drawing_are_required() {
    for (text, expected) in [
        ("drawing = \"a.dxf\"", "starts with version = 1"),
        ("future = 1\nversion = 2", "line 2: this mill-plan reads only version = 1"),
        ("version = 1", "no drawing is named"),
    ] {
        let message = load(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
