//! Each post's start, tool change and end, and the options that shape them.

use nc_path::{Move, Operation, Toolpath, Turn};
use nc_post::{Coolant, Options, Post, Units, Warning};

use crate::controller;
use crate::support::*;

/// Lines joined by `|`, for a plunge and a quarter circle under flood coolant.
fn program(name: &str) -> String {
    let mut groove = Operation::new(FINISHER, 9000.0, at(0.25, 0.0, 5.0));
    groove.push(cut(0.25, 0.0, -1.0));
    groove.push(Move::arc(at(0.0, 0.25, -1.0), [0.0; 2], Turn::CounterClockwise, FEED));
    let options = Options::default().with_name("lid").with_coolant(Coolant::Flood);
    let text = write(&post(name), &Toolpath::from_iter([groove]), &options.with_tolerance(0.05));
    text.lines().collect::<Vec<_>>().join("|")
}

const APPROACH: &str = "G0 X0.25 Y0|G43 H2 Z5";
const GROOVE: &str = "G1 Z-1 F762|G3 X0 Y0.25 I-0.25 J0|G0 Z5|M9|M5";

#[test]
fn linuxcnc() {
    let start = "(- lid)|(- Post = linuxcnc)|G21 G17 G40 G80 G90 G91.1 G94|G64 P0.0375 Q0|G54|\
                 (- T2 = 3 mm end mill)|G53 G0 Z0|T2 M6";
    assert_eq!(
        program("linuxcnc"),
        format!("{start}|{APPROACH}|S9000 M3|G4 P3.|M8|{GROOVE}|G53 G0 Z0|M2")
    );
}

#[test]
fn grbl_and_its_kin() {
    let start = "G21 G17 G90 G94|G54|(- T2 = 3 mm end mill)|G0 Z5|S9000 M3|G4 P3.|M8";
    for name in ["grbl", "grblhal", "fluidnc"] {
        assert_eq!(
            program(name),
            format!("(- lid)|(- Post = {name})|{start}|G0 X0.25 Y0|{GROOVE}|M30")
        );
    }
}

#[test]
fn mach3() {
    let start = "(- lid)|(- Post = mach3)|G21 G17 G40 G80 G90 G94|G91.1|G61|G54|\
                 (- T2 = 3 mm end mill)|G53 G0 Z0|T2 M6";
    assert_eq!(
        program("mach3"),
        format!("{start}|{APPROACH}|S9000 M3|G4 P3.|M8|{GROOVE}|G53 G0 Z0|M30")
    );
}

#[test]
fn sinumerik() {
    let start = "; - lid|; - Post = sinumerik|G710 G17 G40 G90 G94|G64|G54|; - T2 = 3 mm end mill|\
                 G0 SUPA Z0 D0|T2|M6|D1|G0 X0.25 Y0|Z5|S9000 M3|G4 F3.|M8";
    assert_eq!(program("sinumerik"), format!("{start}|{GROOVE}|G0 SUPA Z0 D0|M30"));
}

#[test]
fn marlin() {
    assert_eq!(
        program("marlin"),
        "; - lid|; - Post = marlin|G21|G90|; - T2 = 3 mm end mill|\
         G0 Z5 F3000|M3 S9000|G4 P3000|M8|\
         G0 X0.25 Y0 F3000|G1 Z-1 F762|G1 X0.177 Y0.177|G1 X0 Y0.25|G0 Z5 F3000|M9|M5|M400"
    );
}

#[test]
fn fanuc_and_haas() {
    let start = "G21|G17 G40 G80 G90 G94|G54|(- T2 = 3 MM END MILL)";
    let approach = "G0 X0.25 Y0.|G43 H2 Z5.|S9000 M3";
    let groove = "M8|G1 Z-1. F762.|G3 X0. Y0.25 I-0.25 J0.|G0 Z5.|M9|M5";
    let up = "G91 G28 Z0.|G90";
    assert_eq!(
        program("fanuc"),
        format!(
            "%|O1000 (LID)|(- LID)|(- POST = FANUC)|{start}|\
                 {up}|T2 M6|{approach}|G4 X3.|{groove}|{up}|M30|%"
        )
    );
    let up = "G53 G0 Z0.";
    let change = "T2 M6|G187 E0.037";
    assert_eq!(
        program("haas"),
        format!(
            "%|O01000 (LID)|(- LID)|(- POST = HAAS)|{start}|\
                 {up}|{change}|{approach}|G4 P3.|{groove}|{up}|M30|%"
        )
    );
}

#[test]
fn heidenhain() {
    assert_eq!(
        program("heidenhain"),
        "0 BEGIN PGM LID MM|1 ; - LID|2 ; - POST = HEIDENHAIN|3 ; - T2 = 3 MM END MILL|\
         4 L Z+0 R0 FMAX M91|5 TOOL CALL 2 Z S9000|6 CYCL DEF 32.0 TOLERANCE|\
         7 CYCL DEF 32.1 T0.025|8 L X+0.25 Y+0 R0 FMAX|9 L Z+5 R0 FMAX|10 M3|\
         11 CYCL DEF 9.0 DWELL TIME|12 CYCL DEF 9.1 DWELL 3|13 M8|14 L Z-1 F762|15 CC X+0 Y+0|\
         16 C X+0 Y+0.25 DR+|17 L Z+5 R0 FMAX|18 M9|19 M5|20 L Z+0 R0 FMAX M91|21 M30|\
         22 END PGM LID MM"
    );
}

#[test]
fn a_second_tool_gets_a_change_or_a_file_of_its_own() {
    for post in posts() {
        let manual = matches!(post.name(), "grbl" | "grblhal" | "fluidnc" | "marlin");
        assert_eq!(post.needs_file_per_tool(), manual);
        let files = post.split(&two_tools());
        assert_eq!(files.len(), if manual { 2 } else { 1 });
        let mut found = Vec::new();
        for file in &files {
            let text = write(&post, file, &Options::default());
            assert_eq!(text.contains("M6") || text.contains("TOOL CALL"), !manual);
            let tools: Vec<_> = file.operations().iter().map(Operation::tool).collect();
            let program = post.read(&text, &tools).unwrap();
            assert_eq!(program.warnings(), []);
            let operations = program.toolpath().operations().iter();
            found.extend(operations.map(|o| (o.tool(), o.rpm(), o.end())));
        }
        let ends = [(ROUGHER, 20.0), (FINISHER, 30.0)];
        assert_eq!(found, ends.map(|(tool, x)| (tool, 12_000.0, at(x, 0.0, 5.0))));
    }
}

#[test]
fn a_new_speed_for_the_same_tool_reaches_the_spindle() {
    let mut faster = Operation::new(ROUGHER, 18_000.0, at(40.0, 0.0, 5.0));
    faster.push(cut(40.0, 0.0, -1.0));
    let path = Toolpath::from_iter([slot().operations()[0].clone(), faster]);
    for post in posts() {
        let program = post.read(write(&post, &path, &Options::default()), &[ROUGHER]).unwrap();
        let speeds: Vec<_> = program.toolpath().operations().iter().map(Operation::rpm).collect();
        assert_eq!(speeds, [12_000.0, 18_000.0], "{}", post.name());
    }
}

fn has(name: &str, options: &Options, text: &str) -> bool {
    write(&post(name), &slot(), options).contains(text)
}

#[test]
fn options_reach_the_program() {
    let plain = Options::default;
    assert!(has("fanuc", &plain().with_number(7), "\nO0007 (PROGRAM)\n"));
    assert!(has("linuxcnc", &plain().with_work_offset(59), "\nG59\n"));
    assert!(has("heidenhain", &plain().with_work_offset(55), "SETTING ~\n  Q339=+2 ;"));
    assert!(has("grblhal", &plain().with_coolant(Coolant::Mist), "\nM7\n"));
    assert!(has("marlin", &plain().with_spin_up(1.5), "\nG4 P1500\n"));
    assert!(has("haas", &plain().with_spin_up(1.5), "\nG4 P1.5\n"));
    assert!(!has("grbl", &plain().with_spin_up(0.0), "G4"));
    assert!(!has("grbl", &plain(), "M8") && !has("grbl", &plain(), "M9"));
    assert!(has("sinumerik", &plain().with_units(Units::Inches), "G700 "));
    // 762 mm/min is 30 in/min, and Klartext counts tenths.
    assert!(has("heidenhain", &plain().with_units(Units::Inches), " F300\n"));
}

#[test]
fn line_numbers_count_up_and_change_nothing_else() {
    let numbered = Options::default().with_line_numbers(true);
    for post in posts().filter(|post| !matches!(post.name(), "marlin" | "heidenhain")) {
        let (mut text, mut count) = (String::new(), 0);
        for line in write(&post, &slot(), &numbered).lines() {
            let unnumbered = line.starts_with(['%', 'O', '(', ';']);
            count += usize::from(!unnumbered);
            let number = if unnumbered { String::new() } else { format!("N{count} ") };
            text.extend([line.strip_prefix(&number).unwrap(), "\n"]);
        }
        assert_eq!(text, write(&post, &slot(), &Options::default()));
    }
}

#[test]
fn what_a_controller_cannot_give_is_reported() {
    let warnings = |name, options: Options| {
        post(name).write(&slot(), &options, std::io::sink()).unwrap().warnings().to_vec()
    };
    let plain = Options::default;
    assert!(Post::names().all(|name| warnings(name, plain()).is_empty() == (name != "marlin")));
    assert!(warnings("marlin", plain())[0].to_string().contains("S12000, but the controller's"));
    assert_eq!(warnings("marlin", plain().with_line_numbers(true))[0], Warning::NoLineNumbers);
    let inches = warnings("marlin", plain().with_units(Units::Inches));
    assert!(inches[0].to_string().contains("INCH_MODE_SUPPORT"));
    assert_eq!(
        warnings("fanuc", plain().with_units(Units::Inches))[0].to_string(),
        "the controller's decimals keep the path within 0.0025 mm, not 0.0020 mm"
    );
}

#[test]
fn the_count_of_blocks_is_the_controllers() {
    for post in posts() {
        let mut text = Vec::new();
        let written = post.write(&slot(), &Options::default(), &mut text).unwrap();
        let blocks = controller::run(post.name(), str::from_utf8(&text).unwrap());
        assert_eq!((written.blocks(), blocks.len()), (5, 5));
    }
}
