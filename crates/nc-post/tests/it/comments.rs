use fastrand::Rng;
use nc_post::{Options, Post, Warning};

use crate::controller;
use crate::support::*;

const HOSTILE: [&str; 16] = [
    "lid (copy (2)).dxf",
    ") G0 Z-50 (",
    "a\nG0 Z-50\rM30\r\nb",
    "hold! resume~ status?",
    "100% done %\n%",
    "Карман №1 – Äußere à",
    "MSG,hello",
    "DEBUG,#5420",
    "PROBEOPEN file",
    "; M112 *71",
    "\u{18}\u{0}\u{7f}\u{85}\u{2028}\t",
    "{name} {tool} [#1] $H @pause /",
    "continued ~",
    "",
    "   ",
    "AnUnbrokenWordThatIsFarLongerThanAnyControllerTakesOnOneLineOfItsProgramsOrAnywhereElse",
];

/// The text of a line that is all comment.
fn comment<'a>(post: &Post, line: &'a str) -> Option<&'a str> {
    match post.name() {
        "marlin" | "sinumerik" => line.strip_prefix("; "),
        "heidenhain" => line.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(" ; "),
        _ => line.strip_prefix('(')?.strip_suffix(')'),
    }
}

/// The lines that do something, less the block numbers and the name of the program.
fn code(post: &Post, text: &str) -> Vec<String> {
    let lines = text.lines().filter(|line| comment(post, line).is_none());
    let unnumbered = lines.map(|line| line.trim_start_matches(|c: char| c.is_ascii_digit()));
    let unnamed = |line: &str| {
        let name = match line.split(' ').collect::<Vec<_>>()[..] {
            ["", "BEGIN" | "END", "PGM", name, "MM"] => name,
            ["O1000" | "O01000", name] => &name[1..name.len() - 1],
            _ => return line.to_owned(),
        };
        assert!((1..=16).contains(&name.len()), "{line:?}");
        assert!(name.chars().all(|c| matches!(c, 'A'..='Z' | '0'..='9' | '_')), "{line:?}");
        "the name".to_owned()
    };
    unnumbered.map(unnamed).collect()
}

fn assert_harmless(post: &Post, words: &str) {
    let plain = write(post, &slot(), &Options::default());
    let text = write(post, &slot(), &Options::default().with_name(words).with_comment(words));
    assert_eq!(code(post, &text), code(post, &plain), "{words:?}");
    assert_eq!(
        controller::run(post.name(), &text).len(),
        controller::run(post.name(), &plain).len()
    );
    for line in text.lines() {
        assert!(line.len() <= 70, "{line:?}");
        let Some(comment) = comment(post, line) else { continue };
        assert!(comment.chars().all(|c| c.is_ascii_alphanumeric() || " .-+=_".contains(c)));
        // LinuxCNC obeys some words at the start of a comment, even with no comma after them.
        assert!(!comment.trim_start().starts_with(char::is_alphabetic), "{line:?}");
        if matches!(post.name(), "fanuc" | "haas") {
            assert_eq!(comment, comment.to_uppercase());
        }
    }
    assert_eq!(cuts(post.read(&text, &[ROUGHER]).unwrap().toolpath()), cuts(&slot()));
}

pub(crate) fn all_hostile() -> Options {
    let named = Options::default().with_name(HOSTILE.concat());
    HOSTILE.into_iter().fold(named, Options::with_comment)
}

#[test]
fn hostile_names_stay_comments() {
    for post in posts() {
        HOSTILE.iter().for_each(|words| assert_harmless(&post, words));
    }
}

#[test]
fn random_text_stays_a_comment() {
    let mut rng = Rng::with_seed(6);
    for post in posts() {
        for _ in 0..100 {
            let words: String = (0..rng.usize(..200)).map(|_| rng.char(..'\u{120}')).collect();
            assert_harmless(&post, &words);
        }
    }
}

#[test]
fn a_long_comment_is_wrapped_and_loses_no_word() {
    let words: Vec<String> = (0..60).map(|i| format!("W{i}.5")).collect();
    for post in posts() {
        let text = write(&post, &slot(), &Options::default().with_comment(words.join(" ")));
        let comments = text.lines().filter_map(|line| comment(&post, line));
        let found = comments.flat_map(|line| line.split(' ')).filter(|word| word.starts_with('W'));
        assert_eq!(found.collect::<Vec<_>>(), words);
    }
}

#[test]
fn signs_and_letters_are_spelt_out() {
    let cases = [
        (r#"1/4" end mill"#, "1 over 4 in end mill"),
        ("1¼″ deep", "1 1 over 4 in deep"),
        ("Ø6 × 20, ø 3 and M5xØ4", "dia 6 x 20 dia 3 and M5x dia 4"),
        ("Fräser für Größe", "Fraeser fuer Groesse"),
        ("Fra\u{308}ser", "Fraeser"),
        ("Søren Øster", "Soeren Oester"),
        ("Карман", "Karman"),
        ("45° ±0,1 at 50% of 600 mm/min", "45 deg +-0 comma 1 at 50 percent of 600 mm per min"),
        (r#"the "lid 2" only"#, "the lid 2 only"),
    ];
    for (given, spelt) in cases {
        let text = write(&Post::default(), &slot(), &Options::default().with_comment(given));
        assert_eq!(text.lines().next().unwrap(), format!("(- {spelt})"));
    }
}

#[test]
fn the_tool_is_described_in_the_programs_unit() {
    let quarter = nc_path::Tool::drill(3, 6.35, 118.0);
    let path = [operation(quarter, [cut(0.0, 0.0, -1.0)])].into_iter().collect();
    let inches = Options::default().with_units(nc_post::Units::Inches);
    assert!(write(&Post::default(), &path, &inches).contains("T3 = 0.25 in drill - 118 deg point"));
}

#[test]
fn nested_brackets_are_read_with_one_warning() {
    let program = read("G21\n(lid (copy (2)) G0 Z-9)\nG0 X0 Y0 Z5 (a (b) \nG1 Z-1 F762 (c (d)) X0");
    assert_eq!(moves(program.toolpath()), [cut(0.0, 0.0, -1.0)]);
    assert!(matches!(program.warnings(), [Warning::NestedComment { line: 2, .. }]));
}

#[test]
fn utf_16_is_read_with_a_warning() {
    let text = write(&Post::default(), &slot(), &Options::default());
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        for mark in ["\u{feff}", ""] {
            let bytes: Vec<u8> =
                format!("{mark}{text}").encode_utf16().flat_map(to_bytes).collect();
            let program = Post::default().read(bytes, &[ROUGHER]).unwrap();
            assert_eq!(program.toolpath(), read(&text).toolpath());
            assert_eq!(program.warnings(), [Warning::Utf16]);
        }
    }
}
