use std::f64::consts::PI;

use geo_types::Coord;
use plan_view::{Mark, Picture};
use serde_json::{Value, json};

use crate::browser::Browser;
use crate::page::{assert_area, assert_place, choose, paint, place, place_at, scale, slide_to};
use crate::part;
use crate::sample::{NAME, picture, stages};

/// One test, since a browser is slow to start.
#[test]
fn the_viewer_works_in_chromium() {
    let Some(mut browser) = Browser::start() else { return };
    let page = picture(2)
        .with_points([(0.0, 25.0).into()])
        .with_stages([stages()])
        .with_marks([(Mark::Fault, Coord { x: 20.0, y: 40.0 }, NAME)])
        .with_summary([(NAME, NAME)])
        .with_warnings([format!("{NAME}!")])
        .to_html();
    for check in [names_stay_text, slider, shades, choices, playing, switches, panning_and_zooming]
    {
        browser.load(&page);
        check(&mut browser);
        assert_eq!(browser.complaints, [] as [Value; 0]);
    }

    part::check_all(&mut browser);

    browser.load(&Picture::new("nothing").to_html());
    assert_eq!(browser.value("document.getElementById('player').hidden"), true);
    assert_eq!(browser.complaints, [] as [Value; 0]);

    browser.load("<script>missing()</script>");
    assert_eq!(browser.complaints.len(), 1, "an error must not go unnoticed");
}

fn names_stay_text(browser: &mut Browser) {
    for selector in ["title", "h1", "dt", "dd", "#marks span"] {
        assert_eq!(browser.text(selector), NAME);
    }
    assert_eq!(browser.text("#warnings p"), format!("{NAME}!"));
    assert_eq!(browser.value("document.images.length"), 0);
}

fn slider(browser: &mut Browser) {
    let cleared_by = |row: f64| 6.0 * row + 9.0 * PI;
    assert!(browser.text("#readout").starts_with("Move 8 of 8   T2   X30.000 Y25.000 Z1.000"));
    assert_area(browser, cleared_by(80.0) + 41.0 * PI);
    assert_eq!(paint(browser, "path").area, 0.0, "the page opens on the part alone");
    // Back into the first row, and on within it.
    for share in [0.1, 0.25] {
        slide_to(browser, share);
        let readout = browser.text("#readout");
        assert!(
            readout.starts_with("Move 2 of 8   T1") && readout.ends_with("Z-1.000   F600   Row")
        );
        let [x, y] = place(&readout);
        assert_area(browser, cleared_by(x - 10.0));
        let [right, up] = paint(browser, "cutter").centre;
        assert!((50.0 + right - x).hypot(25.0 + up - y) < 0.1, "the cutter is not at {readout}");
    }
    for (key, readout) in [("ArrowRight", "X90.000"), ("ArrowLeft", "Entry")] {
        browser.call("Input.dispatchKeyEvent", json!({ "type": "keyDown", "key": key }));
        assert!(browser.text("#readout").contains(readout));
    }
}

fn shades(browser: &mut Browser) {
    // The second level repeats the first, and taking it back must leave the first in view.
    browser.click("[name=path]");
    let [shallow, deep] = [0.3, 0.75].map(|share| {
        slide_to(browser, share);
        paint(browser, "floor").colour[0]
    });
    slide_to(browser, 0.45);
    let row = paint(browser, "path").area;
    browser.click("#fit");
    assert!(row > 0.0 && (paint(browser, "path").area / row - 1.0).abs() < 0.2);
    assert!(deep < shallow - 30.0, "a deeper cut is darker: {deep} against {shallow}");
}

fn choices(browser: &mut Browser) {
    assert_eq!(browser.text("#tool"), "All toolsT1 ⌀6 mmT2 ⌀2 mm");
    assert_eq!(browser.text("#level"), "All levelsZ-1Z-2");
    choose(browser, "tool", 2);
    // The pocket's centre is the arc's, and half a circle has its centroid 2r/π from that.
    let [x, y] = paint(browser, "path").centre;
    assert!(x.abs() < 0.3 && (y - 40.0 / PI).abs() < 0.3, "{x} {y}");
    choose(browser, "level", 1);
    assert!(browser.text("#readout").starts_with("No move"));
    choose(browser, "tool", 1);
    assert_area(browser, 6.0 * 80.0 + 9.0 * PI);
}

fn playing(browser: &mut Browser) {
    browser.click("#play");
    let first = browser.text("#readout");
    assert!(!first.starts_with("Move 8") && browser.text("#readout") != first);
    browser.click("#play");
    assert_eq!(browser.text("#readout"), browser.text("#readout"));
}

fn switches(browser: &mut Browser) {
    browser.click("[name=path]");
    let stages = ["splines", "offsets", "trapezoids", "g", "q", "tour"].map(|name| (name, "lines"));
    for (name, canvas) in stages.into_iter().chain([("row", "path"), ("floor", "floor")]) {
        let (switch, before) = (format!("[name={name}]"), paint(browser, canvas).area);
        browser.click(&switch);
        let after = paint(browser, canvas).area;
        assert!(if canvas == "lines" { after > before } else { after < before }, "{name}");
        browser.click(&switch);
        assert_eq!(paint(browser, canvas).area, before, "{name}");
    }
}

fn panning_and_zooming(browser: &mut Browser) {
    let (left, middle) = (browser.pixel("#stage", 0.3), browser.pixel("#stage", 0.5));
    let (held, scale_before) = (place_at(browser, left), scale(browser));
    let [x, y] = left;
    let wheel = json!({ "type": "mouseWheel", "x": x, "y": y, "deltaX": 0, "deltaY": -200 });
    browser.call("Input.dispatchMouseEvent", wheel);
    assert!(scale(browser) > 1.2 * scale_before);
    assert_place(browser, left, held);
    browser.drag(left, middle);
    assert_place(browser, middle, held);
    browser.click("#marks button");
    assert_place(browser, middle, [20.0, 40.0]);
    browser.click("#fit");
    assert_place(browser, middle, [50.0, 25.0]);
}
