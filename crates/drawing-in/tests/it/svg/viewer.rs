//! What is read is what a viewer shows, or there is a warning.

use std::f64::consts::PI;

use super::*;
use crate::common::*;

#[test]
fn a_frame_that_is_not_painted_is_left_out() {
    let unpainted = [
        "stroke='red' stroke-width='0'",
        "style='stroke:red;stroke-width:0.0px'",
        "stroke='red' style='stroke:initial'",
        "stroke='null'",
        "stroke='url(#lost)'",
        "stroke='url(#lost) none'",
        "stroke='currentColor' color='transparent'",
        "stroke='oklch(0.5 0.1 30 / 0)'",
        "stroke='red' stroke-opacity='0' style='stroke-opacity:none'",
        "stroke='red' systemLanguage='xx'",
        "stroke='red' requiredExtensions=''",
    ];
    let frames = ["<rect width='90' height='90'/>", "<path d='M0 0H90M90 0V90M90 90H0M0 90V0'/>"];
    for (attributes, frame) in unpainted.iter().flat_map(|a| frames.map(|frame| (a, frame))) {
        let drawing = read(svg(&format!("{PLATE}<g fill='none' {attributes}>{frame}</g>")));
        assert_shape(&drawing, 1, 0, 2000.0);
        assert_warns(&drawing, "left out");
    }
    assert_shape(&read(svg(&format!("{PLATE}{}", frames[1]))), 1, 0, 2000.0);
}

#[test]
fn lines_without_width_are_read_if_there_is_nothing_else() {
    let drawing =
        read(svg(&format!("<g fill='none' stroke='red' stroke-width='0'>{PLATE}{HOLE}</g>")));
    assert_shape(&drawing, 1, 1, 1900.0);
    assert_warns(&drawing, "read 2 lines that a viewer does not show");
}

#[test]
fn a_value_that_is_not_valid_gives_way_to_the_next() {
    let rings = "d='M0 0H50V40H0z M9 9h10v10H9z'";
    let cases = [
        format!("<path {rings} fill-rule='evenodd' style='fill-rule:odd'/>"),
        format!("<path {rings} fill='none' stroke='red' style='fill:nothing'/>"),
        format!("<path {rings} fill='none' stroke='url(#lost) red' stroke-width='-1'/>"),
    ];
    for body in cases {
        assert_shape(&read(svg(&body)), 1, 1, 1900.0);
    }
}

#[test]
fn css_sizes_the_page_over_its_attributes() {
    let sized = |style: &str, sheet: &str| {
        let attributes =
            format!("width='100mm' height='80mm' viewBox='0 0 100 80' style='{style}'");
        read(page(&attributes, &format!("<style>{sheet}</style>{PLATE}")))
    };
    let cases = [
        ("width:50mm;height:40mm", "", 500.0),
        ("WIDTH:9mm;width:5CM;height:4cm", "", 500.0),
        ("width:200mm;height:auto", "", 8000.0),
        ("", "svg{width:50mm;height:40mm}", 500.0),
        ("width:9mm", "svg{width:50mm !important}", 500.0),
    ];
    for (style, sheet, area) in cases {
        assert_shape(&sized(style, sheet), 1, 0, area);
        assert_warns(&sized(style, sheet), "CSS gives the page another size");
    }
    for fitting in ["width:100%;height:auto", "width:100mm"] {
        assert_shape(&sized(fitting, ""), 1, 0, 2000.0);
        assert_eq!(warnings(&sized(fitting, "")), "");
    }
    for unread in ["width:calc(1mm * 50)", "max-width:50mm"] {
        assert_warns(&sized(unread, ""), "some CSS here is not applied");
    }
}

#[test]
fn css_sizes_shapes_over_their_attributes() {
    let cases = [
        ("<rect width='50' height='40' style='width:20px'/>", 800.0),
        ("<style>rect{height:10%}</style><rect width='50' height='40'/>", 500.0),
        ("<path id='p' d='M0 0H9V9H0z'/><use href='#p' style='x:20px'/>", 162.0),
        ("<circle r='9' style='r:20px;width:1px'/>", 400.0 * PI),
        ("<path d='M0 0H9V9z' style='d:path(\"M0 0H30V20z\")'/>", 300.0),
    ];
    for (body, area) in cases {
        assert_shape(&read(svg(body)), 1 + body.matches("<use").count(), 0, area);
        assert_warns(&read(svg(body)), "line 3: CSS gives this shape its size");
    }
    let nested = read(svg(&format!("<svg viewBox='0 0 100 100' style='width:50px'>{PLATE}</svg>")));
    assert_shape(&nested, 1, 0, 2000.0);
    assert_warns(&nested, "some CSS here is not applied");
}

#[test]
fn a_switch_draws_its_first_child_whose_conditions_hold() {
    let cases = [
        ("systemLanguage='xx'", 2000.0),
        ("systemLanguage=''", 2000.0),
        ("systemLanguage='de, en-GB'", 100.0),
        ("requiredExtensions='http://example.org/x'", 2000.0),
        ("requiredFeatures='anything'", 100.0),
    ];
    for (condition, area) in cases {
        let drawing =
            read(svg(&format!("<switch><desc/><g {condition}>{HOLE}</g>{PLATE}</switch>")));
        assert_shape(&drawing, 1, 0, area);
        assert_eq!(warnings(&drawing).contains("language"), condition.contains("Language"));
    }
}

#[test]
fn a_sheet_for_print_is_not_applied_and_a_plain_href_wins() {
    let print =
        svg(&format!("<style media='print'>#h{{display:none}}</style><g id='h'>{HOLE}</g>"));
    assert_shape(&read(print), 1, 0, 100.0);
    let defs = format!("<defs><g id='p'>{PLATE}</g><g id='h'>{HOLE}</g></defs>");
    assert_shape(&read(svg(&format!("{defs}<use xlink:href='#p' href='#h'/>"))), 1, 0, 100.0);
}

#[test]
fn fills_of_different_colours_that_overlap_are_reported() {
    let beside = |x: u8, fill: &str| {
        read(svg(&format!("{PLATE}<rect x='{x}' y='20' width='20' height='9' fill='{fill}'/>")))
    };
    assert_warns(&beside(50, "#fff"), "fills of different colours overlap at (50, 71)");
    for (x, fill) in [(50, "#000"), (60, "#fff"), (70, "#fff")] {
        assert_eq!(warnings(&beside(x, fill)), "");
    }
}

#[test]
fn what_looks_otherwise_in_a_viewer_is_reported() {
    let line = "fill='none' stroke='red'";
    let cases = [
        (format!("<g {line} stroke-width='8'>{PLATE}</g>"), "over 1 mm wide"),
        (format!("<g {line} transform='scale(2)'>{HOLE}</g>"), "over 1 mm wide"),
        (format!("<g stroke='black' stroke-width='3mm'>{PLATE}</g>"), "over 1 mm wide"),
        (format!("<g {line}>{PLATE}</g>{HOLE}"), "one inside the other at (20, 70)"),
        (format!("{PLATE}<g {line}>{HOLE}</g>"), "one inside the other at (20, 70)"),
        (format!("<g filter='url(#f)'>{PLATE}</g>"), "filters"),
        (format!("<g><set attributeName='display' to='none'/>{PLATE}</g>"), "animations"),
        (format!("<style>g{{rect{{fill:none}}}}</style>{PLATE}"), "some CSS"),
    ];
    for (body, phrase) in cases {
        assert_warns(&read(svg(&body)), phrase);
    }
    let thin = "vector-effect='non-scaling-stroke' stroke-width='2'";
    assert_eq!(warnings(&read(svg(&format!("<rect width='50' height='40' {line} {thin}/>")))), "");
}
