//! What the words of a setting mean.

use mill_job::{Job, Key};
use pocket_path::{Cutter, Options};

use crate::plate;

fn refusal(key: &str, value: &str) -> String {
    plate(&[]).with(key, value).and_then(|job| job.planner_options()).unwrap_err().to_string()
}

#[test]
fn lengths_carry_units() {
    for (word, mm) in [
        ("6", 6.0),
        (" 6 MM ", 6.0),
        (".5cm", 5.0),
        ("0.25in", 6.35),
        ("1/8in", 3.175),
        ("1/8\"", 3.175),
        ("1 1/4 in", 31.75),
        ("1-1/4inch", 31.75),
    ] {
        assert_eq!(plate(&[("depth", word)]).depth().unwrap(), mm, "{word}");
    }
}

#[test]
fn a_size_is_the_same_however_it_was_worked_out() {
    for (tool, same) in [("3/8in", "9.525"), ("3.67", "3.6700000000000004")] {
        let job = plate(&[("tool", tool), ("finish-tool", same), ("stepover", same)]);
        let cutters = job.cutters().unwrap();
        assert_eq!([cutters[1].diameter(), cutters[0].stepover()], [cutters[0].diameter(); 2]);
        job.planner_options().unwrap();
    }
}

#[test]
fn a_doubtful_length_is_refused() {
    for word in ["1/8", "6,35", "1,000", "6 ft", "", "nan", "inf", "1e999", "1/0in", "-1/8in", "5%"]
    {
        assert!(refusal("tool", word).contains("give a length such as"), "{word}");
    }
}

#[test]
fn the_defaults_are_the_planners() {
    let expected = Options::new(Cutter::new(6.0), 3.0).with_allowance_max(0.0);
    assert_eq!(plate(&[]).planner_options().unwrap(), expected);
}

#[test]
fn a_slow_feed_slows_the_plunge() {
    assert_eq!(plate(&[("feed", "90")]).cutters().unwrap()[0].plunge_feed(), 90.0);
}

#[test]
fn a_thinner_finisher_gets_slower_feeds() {
    let feeds = |more: &[(&str, &str)]| {
        let both = [("feed", "1200"), ("full-width-feed", "900"), ("finish-tool", "2")];
        let t2 = plate(&[&both, more].concat()).cutters().unwrap()[1];
        [t2.feed(), t2.plunge_feed(), t2.link_feed(), t2.full_width_feed()].map(f64::round)
    };
    assert_eq!(feeds(&[]), [400.0, 50.0, 1200.0, 300.0]);
    assert_eq!(feeds(&[("finish-feed", "600")]), [600.0, 75.0, 1800.0, 450.0]);
}

#[test]
fn no_setting_is_ignored_in_silence() {
    assert!(refusal("finish-feed", "300").contains("set finish-tool too"));
    assert!(refusal("step_over", "3").contains("the nearest is \"stepover\""));
    assert!(refusal("entry", "spiral").contains("choose from helix, ramp, plunge"));
    assert!(refusal("rapid", "1,2").contains("three values"));
}

#[test]
fn every_listed_choice_and_default_is_accepted() {
    let words = |key: &Key| key.choices().into_iter().chain(key.default());
    for key in Job::keys() {
        for word in words(key) {
            assert!(plate(&[]).with(&key.name(), word).is_ok(), "{} = {word}", key.name());
        }
    }
}
