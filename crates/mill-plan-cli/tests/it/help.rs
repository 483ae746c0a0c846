use std::fs;

use mill_plan::{Job, Key};

use crate::shop::{Shop, assert_has};

#[test]
fn each_help_opens_with_an_example() {
    for command in
        ["", "job", "new", "pocket", "profile", "drill", "bore", "inspect", "verify", "completions"]
    {
        let help = Shop::new().exits(0, &format!("{command} --help")).out;
        assert!(help.starts_with(&format!("Example: mill-plan {command}")), "{help}");
    }
}

#[test]
fn every_key_is_a_flag_under_a_heading() {
    let help = Shop::new().exits(0, "job --help").out;
    for key in Job::keys() {
        let (_, group) = help.split_once(&format!("\n{}:\n", key.group())).unwrap();
        assert_has(group, &[&format!("--{}", key.name())]);
    }
}

#[test]
fn the_manual_names_every_key() {
    let manual = fs::read_to_string("../../docs/command.md").unwrap();
    for name in Job::keys().iter().filter(|key| key.group() != "Surface").map(Key::name) {
        assert!(manual.contains(&format!("`{name}`")), "docs/command.md lacks {name}");
    }
}

#[test]
fn completions_know_the_flags_and_their_words() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Shop::new().exits(0, &format!("completions {shell}")).out;
        assert_has(&script, &["finish-tool", "conventional", "heidenhain"]);
    }
}

#[test]
fn a_misspelt_flag_gets_a_suggestion() {
    assert_has(&Shop::new().exits(2, "pocket plate.wkt --step-over 3").err, &["--stepover"]);
}
