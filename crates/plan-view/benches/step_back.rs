//! Times a step back on the viewer's slider in Chromium, as processor time of the page's thread.
//!
//! `cargo bench -p plan-view` uses a plate of 1,000 islands on six levels. To time a page of your
//! own, add `-- /absolute/path/to/page.html`.

#[allow(dead_code, reason = "the tests use more of it")]
#[path = "../tests/it/browser.rs"]
mod browser;

use std::f64::consts::TAU;
use std::{env, fs};

use nc_path::{Feed, Move, Operation, Point, Role, Tool, Toolpath};
use plan_view::Picture;
use serde_json::json;

use self::browser::Browser;

/// The steps, as shares of the slider: about one pixel, a drag, and a click far away.
const STEPS: [f64; 3] = [0.001, 0.01, 0.1];
const SAMPLES: u32 = 9;

fn main() {
    let given = env::args().find(|argument| argument.ends_with(".html"));
    let page = given.map_or_else(plate, |path| fs::read_to_string(path).expect("a readable page"));
    let Some(mut browser) = Browser::start() else { return };
    browser.call("Performance.enable", json!({ "timeDomain": "threadTicks" }));
    browser.load(&page);
    for shown in ["the part", "the part and the path"] {
        for step in STEPS {
            slide(&mut browser, 1.0);
            let times =
                (1..=SAMPLES).map(|count| slide(&mut browser, 1.0 - step * f64::from(count)));
            let mut times: Vec<f64> = times.collect();
            times.sort_by(f64::total_cmp);
            let (median, longest) = (times[times.len() / 2], times[times.len() - 1]);
            println!("{shown}, back by {step}: median {median:.0} ms, longest {longest:.0} ms");
        }
        browser.click("[name=path]");
    }
}

/// Moves the slider, and returns the milliseconds until the page has been drawn.
fn slide(browser: &mut Browser, share: f64) -> f64 {
    browser.value("0");
    let before = busy_seconds(browser);
    let slider = "document.getElementById('slider')";
    browser
        .value(&format!("({slider}.value = {share}, {slider}.dispatchEvent(new Event('input')))"));
    browser.value("0");
    1000.0 * (busy_seconds(browser) - before)
}

fn busy_seconds(browser: &mut Browser) -> f64 {
    let reply = browser.call("Performance.getMetrics", json!({}));
    let mut metrics = reply["metrics"].as_array().into_iter().flatten();
    let busy = metrics.find(|metric| metric["name"] == "TaskDuration");
    busy.and_then(|metric| metric["value"].as_f64()).expect("Chromium reports its busy time")
}

/// Islands 20 mm apart, each with two laps of 30 moves round it at each level: 360,000 moves.
fn plate() -> String {
    let mut pocket = Operation::new(Tool::flat(1, 6.0), 10_000.0, Point::new(0.0, 0.0, 5.0));
    for z in (1..=6).map(|level| -3.0 * f64::from(level)) {
        for island in 0..1000 {
            let [x, y] = [island % 40, island / 40].map(|index| 20.0 * f64::from(index));
            pocket.extend((0..60).map(|corner| {
                let radius = if corner < 30 { 10.0 } else { 7.0 };
                let (sin, cos) = (TAU * f64::from(corner) / 30.0).sin_cos();
                let end = Point::new(x + radius * cos, y + radius * sin, z);
                Move::line(end, Feed::PerMinute(1500.0)).with_role(Role::Row)
            }));
        }
    }
    Picture::new("plate").with_toolpath(&Toolpath::from_iter([pocket])).to_html()
}
