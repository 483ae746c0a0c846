//! Choosing among contours by nesting, place and diameter, on WKT.

use std::f64::consts::{PI, TAU};

use drawing_in::{Choice, Colour, Contours, Error, Fills, Options, Overlaps, read_bytes};

use crate::common::*;

fn rectangle([x0, y0, x1, y1]: [f64; 4]) -> String {
    format!("LINESTRING ({x0} {y0}, {x1} {y0}, {x1} {y1}, {x0} {y1}, {x0} {y0})\n")
}

fn oval([x, y]: [f64; 2], [a, b]: [f64; 2], sides: u32) -> String {
    let corner = |i: u32| {
        let (sin, cos) = (TAU * f64::from(i % sides) / f64::from(sides)).sin_cos();
        format!("{} {}", x + a * cos, y + b * sin)
    };
    format!("LINESTRING ({})\n", (0..=sides).map(corner).collect::<Vec<_>>().join(", "))
}

fn circle(centre: [f64; 2], diameter: f64) -> String {
    oval(centre, [diameter / 2.0; 2], 360)
}

/// A plate with a window that has a boss in it, two 8 mm holes, and a counterbored 4 mm hole.
fn plate() -> String {
    let boxes = [[0.0, 0.0, 100.0, 60.0], [30.0, 20.0, 70.0, 40.0], [35.0, 25.0, 45.0, 35.0]];
    let holes =
        [([10.0, 10.0], 8.0), ([90.0, 10.0], 8.0), ([10.0, 50.0], 4.0), ([10.0, 50.0], 9.0)];
    boxes.map(rectangle).concat() + &holes.map(|(centre, size)| circle(centre, size)).concat()
}

fn nested(contours: Contours) -> Choice {
    Choice::default().with_contours(contours)
}

fn at(places: &[(f64, f64)]) -> Choice {
    Choice::default().with_at(places.iter().copied())
}

#[test]
fn each_choice_gives_its_area_and_no_warning() {
    let sized = |diameter| Choice::default().with_diameters([diameter]);
    let cases = [
        (nested(Contours::Outer), 1, 0, 6000.0),
        (nested(Contours::Inner), 4, 2, 700.0 + (32.0 + 20.25 - 4.0) * PI),
        (at(&[(60.0, 30.0)]), 1, 1, 700.0),
        (at(&[(40.0, 30.0)]), 1, 0, 100.0),
        (at(&[(40.0, 30.0), (60.0, 30.0)]), 1, 0, 800.0),
        (at(&[(60.0, 30.0), (61.0, 30.0), (90.0, 10.0)]), 2, 1, 700.0 + 16.0 * PI),
        (at(&[(50.0, 5.0)]), 1, 4, 5200.0 - (32.0 + 20.25) * PI),
        (sized(8.0), 2, 0, 32.0 * PI),
        (sized(9.0).with_at([(10.0, 50.0)]), 1, 0, 20.25 * PI),
        (nested(Contours::Outer).with_at([(60.0, 30.0)]), 1, 0, 6000.0),
    ];
    for (choice, parts, islands, area) in cases {
        let drawing = choose(plate(), choice.clone());
        assert_shape(&drawing, parts, islands, area);
        assert_eq!(warnings(&drawing), "", "{choice:?}");
        assert!(drawing.is_partial());
        assert_eq!(drawing.whole_bounds().max().x_y(), (100.0, 60.0));
    }
    assert!(!read(plate()).is_partial());
    assert!(!choose(circle([0.0; 2], 8.0), sized(8.0)).is_partial());
}

#[test]
fn a_choice_that_matches_nothing_lists_what_there_is() {
    assert_eq!(
        refusal(plate(), Choice::default().with_diameters([8.0, 8.1])),
        "no circle has a diameter of 8.1 mm; the circles are 1 × 4 mm, 2 × 8 mm, 1 × 9 mm"
    );
    let outside = refusal(plate(), at(&[(200.0, 5.0)]));
    assert!(outside.starts_with("no contour lies round (200, 5)"), "{outside}");
    assert!(outside.contains("7 contours, in mm: (0, 0) to (100, 60), (30, 20)"), "{outside}");
    assert!(refusal(plate(), at(&[(f64::NAN, 5.0)])).starts_with("no contour lies round"));
    let alone = refusal(rectangle([0.0, 0.0, 9.0, 9.0]), nested(Contours::Inner));
    assert!(alone.contains("inside another") && alone.contains("(0, 0) to (9, 9)"), "{alone}");
    let blue = Choice::default().with_colours(["blue".parse().unwrap()]);
    assert!(refusal(plate(), blue).contains("there are no colours"));
}

#[test]
fn a_contour_that_touches_another_from_within_is_inside_it() {
    let outline = rectangle([0.0, 0.0, 50.0, 40.0]);
    let notch = outline.clone() + &rectangle([0.0, 10.0, 10.0, 20.0]);
    assert_shape(&choose(&notch, nested(Contours::Inner)), 1, 0, 100.0);
    assert_shape(&choose(&notch, nested(Contours::Outer)), 1, 0, 2000.0);

    let astride = outline + &rectangle([-1.0, 10.0, 10.0, 20.0]) + &circle([30.0, 20.0], 10.0);
    for choice in [nested(Contours::Inner), at(&[(20.0, 5.0)])] {
        assert_warns(&choose(&astride, choice), "neither counts as inside the other");
    }
}

#[test]
fn nesting_agrees_with_comparing_every_pair_of_boxes() {
    for seed in 0..100 {
        // On so coarse a grid, boxes often share edges and corners.
        let mut random = fastrand::Rng::with_seed(seed);
        let mut any_box = || {
            let [x, y, width, height] = [0; 4].map(|_| 10.0 * f64::from(random.u8(1..6)));
            [x, y, x + width, y + height]
        };
        let mut boxes: Vec<[f64; 4]> = (0..6).map(|_| any_box()).collect();
        boxes.sort_by(|a, b| a.partial_cmp(b).unwrap());
        boxes.dedup();
        let holds = |a: &[f64; 4], b: &[f64; 4]| {
            a != b && a[0] <= b[0] && a[1] <= b[1] && a[2] >= b[2] && a[3] >= b[3]
        };
        let outermost = boxes.iter().filter(|b| !boxes.iter().any(|a| holds(a, b))).count();
        let file: String = boxes.iter().copied().map(rectangle).collect();
        let drawing = choose(file, nested(Contours::Outer));
        assert_eq!(drawing.outlines().contours().len(), outermost, "seed {seed}");
    }
}

#[test]
fn crossing_contours_can_be_united_while_islands_stay() {
    let boxes = [[0.0, 0.0, 40.0, 20.0], [30.0, 10.0, 50.0, 30.0], [50.0, 10.0, 60.0, 30.0]];
    let islands = [[5.0, 5.0, 10.0, 10.0], [8.0, 8.0, 13.0, 13.0]];
    let file = boxes.map(rectangle).concat() + &islands.map(rectangle).concat();
    let drawing = choose(&file, Choice::default().with_overlaps(Overlaps::Unite));
    assert_shape(&drawing, 1, 1, 800.0 + 300.0 + 200.0 - 46.0);
    assert_eq!(warnings(&drawing), "");
    assert_warns(&read(&file), "--overlaps unite");
}

#[test]
fn areas_can_be_read_as_outlines() {
    let file = "POLYGON ((0 0, 50 0, 50 40, 0 40, 0 0)) POLYGON ((9 9, 19 9, 19 19, 9 19, 9 9))";
    assert_shape(&read(file), 1, 0, 2000.0);
    assert_shape(&choose(file, Choice::default().with_fills(Fills::Outlines)), 1, 1, 1900.0);
}

#[test]
fn only_round_contours_are_circles() {
    let centre = [7000.0, -30.0];
    for (radius, sides) in [(2.0, 12), (4.0, 16), (50.0, 30), (0.2, 16), (500.0, 2000)] {
        let drawing = read(oval(centre, [radius; 2], sides));
        let [found] = drawing.circles() else { panic!("{sides} sides at radius {radius}") };
        assert!((found.diameter() - 2.0 * radius).abs() < 1e-6);
        assert!((found.centre().x - centre[0]).hypot(found.centre().y - centre[1]) < 1e-6);
        let sagitta = radius * (1.0 - (PI / f64::from(sides)).cos());
        assert!((found.deviation() - sagitta).abs() < 1e-6);
    }
    for (radii, sides) in [([1.0; 2], 6), ([1.0; 2], 8), ([50.0; 2], 12), ([5.0, 5.1], 90)] {
        assert_eq!(read(oval(centre, radii, sides)).circles(), [], "{radii:?}, {sides} sides");
    }
}

#[test]
fn points_and_open_lines_are_taken_only_when_asked_for() {
    let marks = "MULTIPOINT (60 30, 60 30.0001, 50 50, 120 5) LINESTRING (50 25, 60 25)";
    let file = plate() + marks;
    assert_warns(&read(&file), "3 × point");
    assert_warns(&read(&file), "1 open chain");
    let counts = |choice: Choice| {
        let drawing = choose(&file, choice.with_points(true).with_open_lines(true));
        assert_eq!(warnings(&drawing), "");
        let lines = drawing.outlines();
        [lines.contours().len(), lines.open_chains().len(), drawing.points().len()]
    };
    assert_eq!(counts(Choice::default()), [7, 1, 3]);
    assert_eq!(counts(nested(Contours::Outer)), [1, 0, 1]);
    assert_eq!(counts(at(&[(65.0, 35.0)])), [2, 1, 1]);
    assert_eq!(counts(at(&[(50.0, 50.0)])), [0, 0, 1]);
    assert_eq!(counts(Choice::default().with_diameters([8.0])), [2, 0, 0]);

    let nearly_closed = "LINESTRING (0.25 0, 50 0, 50 40, 0 40, 0 0)";
    let engraved = choose(nearly_closed, Choice::default().with_open_lines(true));
    assert!(engraved.region().is_empty());
    assert_eq!(engraved.outlines().open_chains()[0].0.len(), 5);
}

#[test]
fn the_scale_multiplies_every_length() {
    let options = Options::default().with_scale(0.5).with_choice(at(&[(30.0, 15.0)]));
    assert_bounds(&read_with(plate(), &options), [15.0, 10.0, 35.0, 20.0]);
    assert_bounds(&read_with("0,0\n80,0\n80,40\n0,40\n", &options), [0.0, 0.0, 40.0, 20.0]);
    for wrong in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let read = read_bytes(plate(), &Options::default().with_scale(wrong));
        assert!(matches!(read, Err(Error::Scale { .. })));
    }
}

#[test]
fn colours_are_parsed_from_names_hex_values_and_indices() {
    let shown = |text: &str| text.parse::<Colour>().map(|colour| colour.to_string()).ok();
    let cases = [
        (" RED ", "red"),
        ("#F00", "red"),
        ("123456", "#123456"),
        ("1", "1 (red)"),
        ("30", "30 (#ff7f00)"),
        ("151", "151 (#7fbfff)"),
        ("255", "255 (#ffffff)"),
    ];
    cases.into_iter().for_each(|(text, name)| assert_eq!(shown(text).as_deref(), Some(name)));
    for wrong in ["", "0", "256", "-1", "#12", "bleu", "transparent", "#ééé"] {
        assert_eq!(shown(wrong), None, "{wrong}");
    }
}
