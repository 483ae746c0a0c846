//! Colours, dashes, and fills read as outlines.

use drawing_in::{Choice, Fills, Options};

use super::*;
use crate::common::*;

/// A red outline of the plate, and the hole with these attributes.
fn outlined(attributes: &str) -> String {
    svg(&format!("<g fill='none' stroke='red'>{PLATE}<g {attributes}>{HOLE}</g></g>"))
}

#[test]
fn a_shape_is_chosen_by_the_colour_of_its_stroke_or_its_fill() {
    let ways = [
        "stroke='blue'",
        "style='stroke: RGB(0, 0, 255)'",
        "stroke='currentColor' color='#00f'",
        "fill='#0000ff' stroke='none'",
        "fill='blue' stroke='black'",
    ];
    for attributes in ways {
        let drawing = choose(outlined(attributes), coloured("blue"));
        assert_shape(&drawing, 1, 0, 100.0);
        assert_eq!(warnings(&drawing), "");
    }
    let with_a_line = svg(&format!("<g fill='teal'>{PLATE}</g><path d='M0 0H9' stroke='red'/>"));
    assert!(refusal(with_a_line, coloured("black")).ends_with("are teal, red"));
}

#[test]
fn a_dashed_contour_is_reported_and_can_be_skipped() {
    for dashes in ["stroke-dasharray='3 1'", "style='stroke-dasharray:2px'"] {
        assert_warns(&read(outlined(dashes)), "dashed contour of 10 mm by 10 mm");
        let skipped = choose(outlined(dashes), Choice::default().with_skip_dashed(true));
        assert_shape(&skipped, 1, 0, 2000.0);
    }
    for solid in ["none", "0", "3,0", "-1 1"] {
        assert_eq!(warnings(&read(outlined(&format!("stroke-dasharray='{solid}'")))), "");
    }
}

#[test]
fn white_shapes_with_outlines_nest_if_fills_are_read_as_outlines() {
    let file = svg(&format!("<g fill='#fff' stroke='#000'>{PLATE}{HOLE}</g>"));
    assert_warns(&read(&file), "--fills outlines");
    let drawing = choose(&file, Choice::default().with_fills(Fills::Outlines));
    assert_shape(&drawing, 1, 1, 1900.0);
    assert_eq!(warnings(&drawing), "");
}

#[test]
fn a_circle_of_four_beziers_has_its_diameter() {
    let path =
        "<path d='M70 50c0 11.05-8.95 20-20 20s-20-8.95-20-20 8.95-20 20-20 20 8.95 20 20'/>";
    let drawing = choose(svg(path), Choice::default().with_diameters([40.0]));
    assert!((drawing.circles()[0].diameter() - 40.0).abs() < 0.01);
}

#[test]
fn the_scale_applies_to_the_page_too() {
    let file = svg(&format!("<rect width='100' height='100' fill='white'/>{PLATE}"));
    let drawing = read_with(file, &Options::default().with_scale(3.0));
    assert_bounds(&drawing, [30.0, 150.0, 180.0, 270.0]);
    assert_eq!(warnings(&drawing), "left out: 1 × page-sized background\n");
}

#[test]
fn a_hole_that_a_fill_hides_is_pointed_out_when_it_is_asked_for() {
    let file = svg(&format!("{PLATE}<circle cx='30' cy='30' r='4' fill='white'/>"));
    let hole = Choice::default().with_diameters([8.0]);
    assert!(refusal(&file, hole.clone()).ends_with("only with --fills outlines"));
    assert_eq!(choose(&file, hole.with_fills(Fills::Outlines)).circles().len(), 1);
}

#[test]
fn skipping_every_line_does_not_make_a_pocket_of_the_background() {
    let dashed = format!("<g fill='none' stroke='red' stroke-dasharray='2'>{PLATE}</g>");
    let file = svg(&format!("<rect width='100' height='100' fill='white'/>{dashed}"));
    assert!(refusal(file, Choice::default().with_skip_dashed(true)).contains("1 × dashed line"));
}
