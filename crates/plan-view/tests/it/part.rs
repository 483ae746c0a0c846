//! A whole part in the viewer: its simulation, its operations, its 3D view and its setup sheet.

use nc_path::{Feed, Hole, Move, Point, Role, Tool, Toolpath};
use plan_view::Picture;
use serde_json::{Value, json};

use crate::browser::Browser;
use crate::page::{choose, paint, place_at, scale, slide_to};
use crate::sample::{NAME, line, operation, rectangle};

pub(crate) fn check_all(browser: &mut Browser) {
    let page = plate().to_html();
    for check in [heights, going_back, operations, colours, solid, without_webgl, setup_sheet] {
        browser.load(&page);
        check(browser);
        assert_eq!(browser.complaints, [] as [Value; 0]);
    }
    browser.load(&plate().with_inches(true).to_html());
    assert!(browser.text("#readout").contains("X3.5433 Y0.3937 Z0.5906"));
    assert!(browser.text("#setup").contains("0.3937 in thick"));
}

/// A plate of 100 by 50 by 10 mm with Z0 on the bed. A flat end ramps down 4 mm at 45° to X, a ball
/// cuts a sloping groove, a drill makes a blind hole, and a slot goes through but for a tab.
fn plate() -> Picture {
    let above = |x, y| Point::new(x, y, 15.0);
    let ramp = [line(10.0, 20.0, 10.0, Role::Entry), line(30.0, 40.0, 6.0, Role::Row)];
    let groove = [line(40.0, 35.0, 8.0, Role::Entry), line(60.0, 35.0, 4.0, Role::Row)];
    let mut hole = operation(Tool::drill(3, 10.0, 90.0), above(80.0, 35.0), []);
    hole.drill(Hole::new(Point::new(80.0, 35.0, 2.0), 11.0, 100.0));
    let slot = [(10.0, -0.2), (45.0, -0.2), (45.0, 2.0), (57.0, 2.0), (57.0, -0.2), (90.0, -0.2)];
    let slot = slot.map(|(x, z)| line(x, 10.0, z, Role::Profile).with_feed(Feed::PerMinute(900.0)));
    let end_mill = Tool::flat(1, 6.0).with_flute_length(22.0);
    let path = Toolpath::from_iter([
        operation(end_mill, above(10.0, 20.0), ramp).with_name("Ramp"),
        operation(Tool::ball(2, 10.0), above(40.0, 35.0), groove).with_name(NAME),
        hole.with_name("Hole"),
        operation(
            end_mill,
            above(10.0, 10.0),
            slot.into_iter().chain([Move::rapid(above(90.0, 10.0))]),
        ),
    ]);
    let count = path.segments().count();
    let text: String = (1..=count).map(|number| format!("N{number} {NAME}\r\n")).collect();
    Picture::new("plate")
        .with_toolpath(&path)
        .with_stock([rectangle(0.0, 0.0, 100.0, 50.0)], 10.0)
        .with_stock_top(10.0)
        .with_tabs([rectangle(48.0, 7.0, 54.0, 13.0)])
        .with_program(format!("%\n{text}"), 2..count + 2)
        .with_engagements(
            (0..count).map(|index| if index < 4 { (20.0, 30.0) } else { (170.0, 180.0) }),
        )
        .with_times([5.0, 65.0, 7.0, 3.0])
}

/// The Z that the viewer gives with the pointer on this place.
fn height_at(browser: &mut Browser, x: f64, y: f64) -> Option<f64> {
    let ([column, row], scale) = (browser.pixel("#stage", 0.5), scale(browser));
    let [middle_x, middle_y] = place_at(browser, [column, row]);
    place_at(browser, [column + (x - middle_x) * scale, row - (y - middle_y) * scale]);
    browser.text("#pointer").split_once('Z').map(|(_, z)| z.parse().unwrap())
}

fn heights(browser: &mut Browser) {
    let ramp_fall = 4.0 / 20_f64.hypot(20.0);
    let expected = [
        // A flat end is lowest over a place when its back edge leaves it.
        (20.0, 30.0, 8.0 - 3.0 * ramp_fall),
        (21.0, 29.0, 8.0 - 7_f64.sqrt() * ramp_fall),
        (23.0, 27.0, 10.0),
        // A ball sweeps a cylinder round its centre's line, which falls by 1 in 5.
        (50.0, 35.0, 11.0 - 5.0 * 1.04_f64.sqrt()),
        (50.0, 38.0, 11.0 - 4.0 * 1.04_f64.sqrt()),
        (83.0, 35.0, 5.0),
        (80.0, 41.0, 10.0),
        (30.0, 12.5, 0.0),
        (51.0, 10.0, 2.0),
    ];
    for (x, y, z) in expected {
        let found = height_at(browser, x, y).unwrap();
        // A pixel is an eighth of a millimetre, which counts in full on the drill's cone.
        let within = if x > 70.0 {
            0.15
        } else if y == 38.0 {
            0.12
        } else {
            0.04
        };
        assert!((found - z).abs() < within, "Z{found} at X{x} Y{y}, not Z{z}");
    }
    assert_eq!(height_at(browser, -3.0, 25.0), None);
}

/// The part and the path are redrawn piecemeal, which must give what drawing them anew does.
fn going_back(browser: &mut Browser) {
    browser.click("[name=path]");
    let floor = "document.getElementById('floor').toDataURL()";
    for share in [0.9, 0.55, 0.2, 0.1, 0.7, 0.68] {
        slide_to(browser, share);
        let (part, path) = (browser.value(floor), paint(browser, "path").area);
        browser.click("#fit");
        assert!(browser.value(floor) == part, "the part at {share}");
        assert!((paint(browser, "path").area - path).abs() <= 0.03 * path, "the path at {share}");
    }
}

fn operations(browser: &mut Browser) {
    let second = "#operations button:nth-child(2)";
    assert_eq!(browser.text(second), format!("{NAME}T2 ⌀10 mm ball1 min 5 s"));
    browser.click(second);
    assert_eq!(browser.text("#code"), format!("Line 5:  N4 {NAME}"));
    assert!(browser.text("#readout").ends_with("engagement 20°, peak 30°"));
    // The earlier operation has cut, the later ones have not, and only this one's path is drawn.
    assert!(height_at(browser, 20.0, 30.0) < Some(8.0));
    assert_eq!(height_at(browser, 30.0, 10.0), Some(10.0));
    assert!((paint(browser, "path").centre[1] - 10.0).abs() < 0.3);
    browser.click(second);
    assert_eq!(height_at(browser, 30.0, 10.0), Some(0.0));
    assert_eq!(browser.value("document.images.length"), 0);
}

fn colours(browser: &mut Browser) {
    for (index, key, lightest) in [(2, "Engagement0°180° (a slot)", 1), (4, "Feed100900 mm/min", 3)]
    {
        choose(browser, "colouring", index);
        assert!(browser.text("#keys").ends_with(key), "{}", browser.text("#keys"));
        let [light, heavy] = [lightest, 4].map(|number| {
            browser.click(&format!("#operations button:nth-child({number})"));
            paint(browser, "path").colour[0]
        });
        assert!(heavy > light + 30.0, "{key}: red is {heavy} against {light}");
    }
}

fn solid(browser: &mut Browser) {
    browser.click("#turn");
    let finished = paint(browser, "solid");
    slide_to(browser, 0.05);
    assert!(paint(browser, "solid").area < 0.5 * finished.area, "it follows the slider");
    slide_to(browser, 0.9999);
    let [from, to] = [0.2, 0.65].map(|share| browser.pixel("#stage", share));
    browser.drag(from, to);
    // The cutter and the slot were in front, and are now behind.
    assert!(paint(browser, "solid").centre[1] > finished.centre[1] + 3.0, "it turns");
    browser.click("#turn");
    assert_eq!(height_at(browser, 51.0, 10.0), Some(2.0));
}

fn without_webgl(browser: &mut Browser) {
    browser.value("void (document.getElementById('solid').getContext = () => null)");
    browser.click("#turn");
    assert!(browser.text("#pointer").contains("needs WebGL"));
    slide_to(browser, 0.3);
    assert_eq!(height_at(browser, 51.0, 10.0), Some(10.0));
}

fn setup_sheet(browser: &mut Browser) {
    slide_to(browser, 0.05);
    browser.call("Emulation.setEmulatedMedia", json!({ "media": "print" }));
    let printed = browser.value("document.body.innerText");
    let rows = [
        "Stock\t100 × 50 mm, 10 mm thick",
        "the stock runs from X0 to X100, and from Y0 to Y50",
        "Z0\ton the bed; the top of the stock is Z10",
        "T1\tflat end mill\t6 mm\t22 mm\t10.2 mm\t8 s",
        "T3\tdrill, 90° point\t10 mm\tnot given\t8 mm\t7 s",
        &format!("{NAME}\tT2\t10000 rpm\t600 mm/min\tZ4\t1 min 5 s"),
        "1 min 20 s",
    ];
    let printed = printed.as_str().unwrap();
    assert!(rows.iter().all(|row| printed.contains(row)) && !printed.contains("Fit"), "{printed}");
    assert!(paint(browser, "plan").area > 1000.0, "the sheet shows the finished part");
    browser.call("Emulation.setEmulatedMedia", json!({ "media": "" }));
}
