use std::f64::consts::PI;

use super::*;
use crate::common::*;

/// A hatch with a pattern line and a seed point after its boundaries.
fn hatch(boundaries: &str) -> String {
    format!("0 HATCH 10 0 20 0 30 0 70 0 91 1 {boundaries} 75 0 76 1 78 1 53 45 98 1 10 7 20 7")
}

#[test]
fn every_kind_of_boundary_gives_the_half_disc() {
    let base = "92 1 93 2 72 1 10 0 20 0 11 20 21 0";
    let w = 0.5_f64.sqrt();
    let boundaries = [
        "92 3 72 1 73 1 93 2 10 0 20 0 42 0 10 20 20 0 42 1 97 0".to_owned(),
        format!("{base} 72 2 10 10 20 0 40 10 50 0 51 180 73 1"),
        format!("{base} 72 2 10 10 20 0 40 10 50 180 51 360 73 0"),
        format!("{base} 72 3 10 10 20 0 11 0 21 10 40 1 50 270 51 450 73 1"),
        format!(
            "{base} 72 4 94 2 73 1 74 0 95 8 96 5 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2 \
             10 0 20 0 42 1 10 0 20 10 42 {w} 10 10 20 10 42 1 10 20 20 10 42 {w} 10 20 20 0 42 1"
        ),
    ];
    for boundary in boundaries {
        let drawing = read(dxf(&hatch(&boundary)));
        assert_bounds(&drawing, [0.0, 0.0, 20.0, 10.0]);
        assert_shape(&drawing, 1, 0, 50.0 * PI);
    }
}

#[test]
fn a_hatch_adds_only_what_is_not_drawn_already() {
    let both = hatch(
        "92 3 72 0 73 1 93 4 10 0 20 0 10 50 20 0 10 50 20 40 10 0 20 40 \
         92 0 93 1 72 2 10 20 20 20 40 5 50 0 51 360 73 1",
    );
    for others in ["", PLATE, HOLE, &format!("{PLATE} {HOLE}"), &both] {
        assert_shape(&read(dxf(&format!("{both} {others}"))), 1, 1, 2000.0 - 25.0 * PI);
    }
}

#[test]
fn the_style_says_which_islands_are_hatched_over() {
    let square = |low: u8, high: u8| {
        format!(
            "92 2 72 0 73 1 93 4 10 {low} 20 {low} 10 {high} 20 {low} 10 {high} 20 {high} 10 {low} 20 {high} "
        )
    };
    let boundaries = [square(20, 40), square(0, 60), square(10, 50), square(70, 80)].concat();
    for (style, parts, islands, area) in [(0, 3, 1, 2500.0), (1, 2, 1, 2100.0), (2, 2, 0, 3700.0)] {
        let file = dxf(&hatch(&boundaries).replace("75 0", &format!("75 {style}")));
        assert_shape(&read(file), parts, islands, area);
    }
}
