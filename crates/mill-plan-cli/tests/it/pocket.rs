use std::io;

use crate::shop::{POCKET, Shop, assert_has};

#[test]
fn the_program_goes_to_standard_output_and_the_rest_to_standard_error() {
    let shop = Shop::new();
    let run = shop.exits(0, POCKET);
    assert!(run.out.ends_with("M2\n"), "{}", run.out);
    let summary = ["60 × 40 mm", "600 mm/min", "10000 rpm", "idle", "Time"];
    assert_has(&run.err, &summary);
    assert!(!run.err.contains(['\u{1b}', '\r']), "colour and progress are for terminals");

    assert_eq!(shop.exits(0, &format!("{POCKET} -o a.nc")).out, "");
    assert_eq!(shop.read("a.nc"), run.out);
    assert_eq!(shop.files(), ["a.nc", "plate.wkt"]);
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let shop = Shop::new();
    let on = |threads| shop.command(POCKET).env("RAYON_NUM_THREADS", threads).output().unwrap();
    let one = on("1");
    assert!(one.status.success());
    assert_eq!(one, on("5"));
}

#[test]
fn the_report_has_the_figures_of_the_method() {
    let shop = Shop::new();
    shop.exits(0, &format!("{POCKET} --angle 0 --route postman --report r.json"));
    let report = shop.json("r.json");
    let (area, number) = (&report["areas"][0], |value: &serde_json::Value| value.as_f64().unwrap());

    // One island makes one cycle.
    assert_eq!(area["g"]["edges"], area["g"]["vertices"]);
    assert_eq!(area["q"]["edges"], area["q"]["vertices"]);
    assert!(number(&area["matching_mm"]) >= 0.0);
    let mut visited: Vec<_> =
        area["visiting_order"].as_array().unwrap().iter().map(number).collect();
    let visits = visited.len() as f64;
    visited.sort_by(f64::total_cmp);
    visited.dedup();
    assert_eq!(
        visited,
        (1..=area["trapezoids"].as_u64().unwrap()).map(|n| n as f64).collect::<Vec<_>>()
    );
    assert!((number(&report["quality_index"]) - visits / visited.len() as f64).abs() < 1e-6);

    assert_eq!(report["check"]["entries"], 1);
    assert_eq!(report["unreached"].as_array().unwrap().len(), 4);
    // No cutter clears more than its own width, nor cuts faster than its feed.
    let cutting = number(&report["check"]["cutting_mm"]);
    assert!(cutting > 2000.0 / 6.0 && number(&report["seconds"]) > cutting / 10.0);
}

#[test]
fn a_jobs_paths_are_its_own_and_flags_override_it() {
    let shop = Shop::new();
    let job = "version = 1\ndrawing = '../plate.wkt'\ntool = 6\ndepth = 9\noutput = 'a.nc'\n\
               line-numbers = true";
    shop.write("jobs/job.toml", job);
    shop.exits(0, "pocket jobs/job.toml --depth 3 --line-numbers=false");
    assert_eq!(shop.read("jobs/a.nc"), shop.exits(0, POCKET).out);
}

#[test]
fn a_saved_job_gives_the_same_program() {
    let shop = Shop::new();
    shop.write("jobs/readme", "");
    let flags = "--stepover 40% --origin centre --entry-point -20,0 --feed 30ipm --line-numbers";
    let first = shop.exits(0, &format!("{POCKET} {flags} --save-job jobs/job.toml"));
    let saved = ["drawing = \"../plate.wkt\"", "\nstepover = \"40%\"", "\n# rpm = 10000"];
    assert_has(&shop.read("jobs/job.toml"), &saved);
    assert_eq!(shop.exits(0, "pocket jobs/job.toml").out, first.out);
}

#[test]
fn a_controller_with_no_tool_change_gets_a_file_for_each_tool() {
    let shop = Shop::new();
    let job = "--tool 6 --depth 3 --allowance 0.3 --finish-tool 3 --post grbl";
    shop.write("a.nc", "stale");
    let run = shop.exits(0, &format!("pocket plate.wkt {job} -o a.nc"));
    assert_has(
        &run.err,
        &["a-T1.nc", "a-T2.nc", "cannot change tools", "a.nc is from an earlier run"],
    );
    shop.exits(0, &format!("verify plate.wkt a-T1.nc a-T2.nc {job}"));
    shop.exits(1, &format!("verify plate.wkt a-T1.nc {job}"));
}

#[test]
fn a_program_that_fails_its_check_is_not_written() {
    let shop = Shop::new();
    let plunges = "version = 1\nbase = 'linuxcnc'\nspindle_off = ['G1 X40 Y40 F100', 'G1 Z-1', 'G0 Z5', 'M5']";
    shop.write("p.toml", plunges);
    shop.write("a.nc", "as it was");
    let run = shop.exits(1, &format!("{POCKET} --post p.toml -o a.nc --report r.json"));
    assert_has(&run.err, &["failed its check", "gouges a wall", "X40.000 Y40.000"]);
    assert_eq!(shop.read("a.nc"), "as it was");
    assert_eq!(shop.files(), ["a.nc", "p.toml", "plate.wkt"]);
}

#[test]
fn a_post_that_cannot_be_read_back_is_warned_of() {
    let shop = Shop::new();
    for change in ["o<probe> call", "M0"] {
        shop.write("p.toml", &format!("version = 1\nbase = 'grbl'\ntool_change = '{change}'"));
        let run = shop.exits(0, &format!("{POCKET} --finish-tool 3 --post p.toml"));
        assert_has(&run.out, &[change]);
        assert_has(&run.err, &["are not checked"]);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    for line in [POCKET, "inspect plate.wkt", "completions bash", "--help"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let shop = Shop::new();
        let status = shop.command(line).stderr(writer.try_clone().unwrap()).stdout(writer).status();
        assert_eq!(status.unwrap().code(), Some(0), "{line}");
    }
}

#[test]
#[cfg(unix)]
fn a_link_and_its_files_permissions_outlast_the_writing() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let shop = Shop::new();
    shop.write("real.nc", "old");
    fs::set_permissions(shop.path("real.nc"), Permissions::from_mode(0o660)).unwrap();
    symlink("real.nc", shop.path("link.nc")).unwrap();
    shop.exits(0, &format!("{POCKET} -o link.nc"));
    assert!(shop.path("link.nc").is_symlink() && shop.read("real.nc").ends_with("M2\n"));
    assert_eq!(shop.path("real.nc").metadata().unwrap().permissions().mode() & 0o777, 0o660);
}
