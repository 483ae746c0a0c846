//! Colours, line types, points, paper space and doubts about units.

use std::f64::consts::PI;

use drawing_in::{Choice, Document, Options, read_bytes};

use super::*;
use crate::common::*;

const TABLES: &str = "0 LTYPE 2 Strich 73 2 49 3 49 -1 0 LTYPE 2 Dotless 73 1 49 3 \
                      0 LAYER 2 Blue 62 5 0 LAYER 2 Axes 62 1 6 STRICH 0 LAYER 2 True 62 1 420 255";

fn file(blocks: &str, entities: &str) -> String {
    let all = [("HEADER", MILLIMETRES), ("TABLES", TABLES), ("BLOCKS", blocks)];
    sections(&[&all[..], &[("ENTITIES", entities)]].concat())
}

/// A plate with a hole, which is in a block if `insert` gives the groups of one.
fn plate(hole: &str, insert: Option<&str>) -> String {
    match insert {
        None => file("", &format!("{PLATE} {HOLE} {hole}")),
        Some(insert) => {
            let block = format!("0 BLOCK 2 b {HOLE} {hole} 0 ENDBLK");
            file(&block, &format!("{PLATE} 0 INSERT 2 b {insert}"))
        }
    }
}

#[test]
fn a_colour_comes_from_the_entity_its_layer_or_its_insert() {
    let ways = [
        ("62 5", None),
        ("62 1 420 255", None),
        ("8 Blue", None),
        ("8 True 62 256", None),
        ("62 0", Some("62 5")),
        ("62 0", Some("8 Blue")),
        ("8 0", Some("8 Blue 62 1")),
    ];
    for (hole, insert) in ways {
        for name in ["blue", "#0000ff", "5"] {
            let drawing = choose(plate(hole, insert), coloured(name));
            assert_shape(&drawing, 1, 0, 25.0 * PI);
            assert_eq!(warnings(&drawing), "");
        }
    }
    for name in ["black", "white", "7"] {
        assert_shape(&choose(plate("62 5", None), coloured(name)), 1, 0, 2000.0);
    }
    assert_shape(&choose(plate("62 3", None), coloured("green")), 1, 0, 25.0 * PI);
    assert_eq!(
        refusal(plate("62 10", None), coloured("1")),
        "nothing has the colour 1 (red); \
         the colours in the drawing are 7 (black or white), 10 (#ff0000)"
    );
    let both = refusal(plate("8 Blue", None), coloured("black").with_layers(["Blue"]));
    assert!(both.ends_with("the colours on those layers are 5 (blue)"), "{both}");
}

#[test]
fn a_dashed_contour_is_reported_and_can_be_skipped() {
    let ways =
        [("6 Strich", None), ("6 CENTER2", None), ("8 Axes", None), ("6 ByBlock", Some("8 Axes"))];
    for (hole, insert) in ways {
        let drawing = read(plate(hole, insert));
        assert_shape(&drawing, 1, 1, 2000.0 - 25.0 * PI);
        assert_warns(&drawing, "dashed circle of diameter 10 mm through (15, 20)");
        assert_warns(&drawing, "--skip-dashed");
        let skipped = choose(plate(hole, insert), Choice::default().with_skip_dashed(true));
        assert_shape(&skipped, 1, 0, 2000.0);
        assert_eq!(warnings(&skipped), "");
    }
    for solid in ["6 Dotless", "6 Continuous 8 Axes", "6 ByBlock"] {
        assert_eq!(warnings(&read(plate(solid, None))), "");
    }
    let one_side =
        "0 LWPOLYLINE 10 0 20 0 10 30 20 0 10 0 20 20 0 LINE 6 HIDDEN 10 0 20 0 11 0 21 20";
    assert_warns(&read(dxf(one_side)), "dashed contour of 30 mm by 20 mm");
    let harmless = format!("{PLATE} {PLATE} 6 HIDDEN 0 LINE 6 CENTER 10 -5 20 20 11 55 21 20");
    assert!(!warnings(&read(dxf(&harmless))).contains("dashed"));
}

#[test]
fn a_circle_is_found_however_it_is_drawn() {
    let w = 0.5_f64.sqrt();
    let ways = [
        HOLE.to_owned(),
        "0 ARC 10 20 20 20 40 5 50 10 51 100 0 ARC 10 20 20 20 40 5 50 100 51 10".to_owned(),
        "0 LWPOLYLINE 70 1 10 15 20 20 42 1 10 25 20 20 42 1".to_owned(),
        "0 ELLIPSE 10 20 20 20 11 3 21 4 40 1".to_owned(),
        "0 HATCH 92 0 72 2 10 20 20 20 40 5 50 0 51 360 75 0".to_owned(),
        format!(
            "0 ARC 10 20 20 20 40 5 50 90 51 0 0 SPLINE 71 2 41 1 41 {w} 41 1 \
             10 25 20 20 10 25 20 25 10 20 20 25"
        ),
    ];
    for way in ways {
        let drawing =
            choose(dxf(&format!("{PLATE} {way}")), Choice::default().with_diameters([10.0]));
        let [circle] = drawing.circles() else { panic!("{way}") };
        assert!((circle.diameter() - 10.0).abs() < 1e-6, "{way}");
        assert!((circle.centre().x - 20.0).hypot(circle.centre().y - 20.0) < 1e-6, "{way}");
    }
}

#[test]
fn one_document_serves_many_choices_and_lists_them() {
    let others = "0 POINT 8 Marks 10 3 20 4 0 LINE 8 Marks 10 0 20 0 11 9 21 9 0 CIRCLE 8 Bad 40 x";
    let text = file("", &format!("{PLATE} 8 Plate {HOLE} 8 Blue {others}"));
    let document = Document::from_bytes(&text, &Options::default()).unwrap();
    let on =
        |layer: &str| document.choose(&Choice::default().with_layers([layer]).with_points(true));

    let hole = on("Blue").unwrap();
    assert_eq!((&*warnings(&hole), hole.is_partial()), ("", true));
    assert_eq!(hole.left_out()[0].to_string(), "4 × entity on another layer");
    assert_eq!(hole.whole_bounds().max().x_y(), (50.0, 40.0));
    assert_eq!(on("Marks").unwrap().points(), [(3.0, 4.0).into()]);
    assert!(on("Bad").unwrap_err().to_string().contains("group 40 needs a number"));
    assert!(read_bytes(&text, &Options::default()).is_err());

    let inventory = document.inventory();
    let layers = inventory.layers().map(|(name, has)| {
        let width = has.bounds().map(|bounds| bounds.width());
        (name, width, [has.contours(), has.open_chains(), has.points()], has.fault().is_some())
    });
    assert!(layers.eq([
        ("Bad", None, [0, 0, 0], true),
        ("Blue", Some(10.0), [1, 0, 0], false),
        ("Marks", Some(9.0), [0, 1, 1], false),
        ("Plate", Some(50.0), [1, 0, 0], false),
    ]));
    let colours = inventory.colours().map(|(colour, has)| (colour.to_string(), has.contours()));
    assert!(colours.eq([("5 (blue)".to_owned(), 1), ("7 (black or white)".to_owned(), 1)]));
    let [size] = inventory.circles() else { panic!("{inventory:?}") };
    assert_eq!((size.diameter().round(), size.count()), (10.0, 1));
}

#[test]
fn too_many_points_on_another_layer_do_no_harm() {
    let dense = "0 CIRCLE 8 Dense 10 0 20 0 40 1e15 0 CIRCLE 8 Dense 10 0 20 0 40 9";
    let text = dxf(&format!("{dense} {PLATE} 8 Plate"));
    assert_shape(&choose(&text, Choice::default().with_layers(["Plate"])), 1, 0, 2000.0);
    assert_refused(&text, &["more than 5000000 points"]);
}

#[test]
fn paper_space_is_read_only_if_model_space_has_no_outline() {
    let layout = format!("0 BLOCK 2 *Paper_Space0 {PLATE} 0 ENDBLK");
    for text in [dxf(&format!("0 TEXT 0 VIEWPORT 67 1 {PLATE} 67 1")), file(&layout, "")] {
        assert_shape(&read(&text), 1, 0, 2000.0);
        assert_warns(&read(&text), "paper space was read");
    }
    assert_warns(&read(file(&layout, &format!("{HOLE} 67 1"))), "1 × other layout");
    let both = read(dxf(&format!("{HOLE} {PLATE} 67 1")));
    assert_shape(&both, 1, 0, 25.0 * PI);
    assert_warns(&both, "1 × entity in paper space");
}

#[test]
fn a_label_of_inches_or_millimetres_that_is_likely_wrong_is_reported() {
    let (inches, millimetres) = (1, 4);
    let cases = [
        (inches, [80.0, 50.0], 0.0, Some("--units mm")),
        (inches, [30.0, 20.0], 4.0, Some("--units mm")),
        (inches, [30.0, 20.0], 0.25, None),
        (inches, [48.0, 24.0], 0.0, None),
        (millimetres, [4.0, 3.0], 0.0, Some("--units in")),
        (millimetres, [24.0, 12.0], 0.25, Some("--units in")),
        (millimetres, [12.375, 8.0], 0.0, Some("--units in")),
        (millimetres, [12.5, 8.0], 3.0, None),
        (millimetres, [2400.0, 1200.0], 0.0, None),
    ];
    for (units, [x, y], hole, advice) in cases {
        let mut entities =
            format!("0 LWPOLYLINE 70 1 10 0 20 0 10 {x} 20 0 10 {x} 20 {y} 10 0 20 {y}");
        if hole > 0.0 {
            entities += &format!(" 0 CIRCLE 10 5 20 5 40 {}", hole / 2.0);
        }
        let header = format!("9 $INSUNITS 70 {units}");
        let drawing = read(sections(&[("HEADER", &header), ("ENTITIES", &entities)]));
        match advice {
            Some(advice) => assert_warns(&drawing, advice),
            None => assert_eq!(warnings(&drawing), "", "{x} by {y}"),
        }
    }
    let pin = dxf(&format!("{PLATE} 0 CIRCLE 8 Pin 10 9 20 9 40 0.3"));
    assert_eq!(warnings(&choose(pin, Choice::default().with_layers(["Pin"]))), "");
}
