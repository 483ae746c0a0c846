//! The commands in the README and the tutorial run, and print what those pages say they print.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::shop::Shop;

const ROOT: &str = "../..";

/// Stands in for the commands that would build the project again. `cargo run` runs this build.
const PRELUDE: &str = r#"
exec 2>&1
cargo() {
    [ "$1" = run ] || return 0
    while [ "$1" != -- ]; do shift; done
    shift
    mill-plan "$@"
}
"#;

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// Whether `line` is `pattern`, in which `...` stands for anything.
fn matches(pattern: &str, line: &str) -> bool {
    let Some((start, rest)) = pattern.split_once("...") else { return pattern == line };
    line.strip_prefix(start).is_some_and(|line| {
        (0..=line.len()).filter_map(|skipped| line.get(skipped..)).any(|end| matches(rest, end))
    })
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().flatten() {
        match entry.path() {
            folder if folder.is_dir() => copy(&folder, &to.join(entry.file_name())),
            file => drop(fs::copy(file, to.join(entry.file_name())).unwrap()),
        }
    }
}

/// Follows a page in a copy of the project's examples. A `toml` block is typed into `job_file`, if
/// one is named, and the lines of a `text` block must be among those of the last `sh` block.
fn follow(page: &str, job_file: Option<&str>) -> Shop {
    let shop = Shop::new();
    for folder in ["fixtures", "docs/tutorial"] {
        copy(&Path::new(ROOT).join(folder), &shop.path(folder));
    }
    let binaries = Path::new(env!("CARGO_BIN_EXE_mill-plan")).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let (page, mut printed) =
        (fs::read_to_string(Path::new(ROOT).join(page)).unwrap(), String::new());
    for (language, text) in blocks(&page) {
        match (language, job_file) {
            ("sh", _) => {
                let mut shell = Command::new("sh");
                shell.args(["-ec", &format!("{PRELUDE}{text}")]).env("PATH", &search_path);
                let run =
                    shell.current_dir(shop.path("")).env_remove("CLICOLOR_FORCE").output().unwrap();
                printed = String::from_utf8(run.stdout).unwrap();
                assert!(run.status.success(), "{text}\n{printed}");
            }
            ("toml", Some(name)) => shop.write(name, text),
            ("text", _) => text.lines().for_each(|expected| {
                let is_printed = printed.lines().any(|line| matches(expected, line));
                assert!(is_printed, "no {expected:?} in:\n{printed}");
            }),
            _ => {}
        }
    }
    shop
}

#[test]
fn the_readme_can_be_followed() {
    let shop = follow("README.md", None);
    for made in ["two-islands.ngc", "tray-2-T2.nc", "tray.html", "pocket.nc"] {
        assert!(!shop.read(made).is_empty(), "{made}");
    }
}

#[test]
fn the_tutorial_can_be_followed_and_its_job_is_the_readmes() {
    let shop = follow("docs/tutorial.md", Some("tray.toml"));
    assert_eq!(shop.read("tray.toml"), shop.read("docs/tutorial/tray.toml"));
    assert!(!shop.exits(0, "job tray.toml -o again.nc").err.contains("warning"));
}
