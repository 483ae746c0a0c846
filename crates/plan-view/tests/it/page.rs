//! Reads the viewer's page and works its controls, as a user would.

use serde_json::json;

use crate::browser::Browser;

/// What is painted on a canvas, in millimetres from its middle.
pub(crate) struct Paint {
    pub area: f64,
    pub centre: [f64; 2],
    /// The means of red and of blue, from 0 to 255.
    pub colour: [f64; 2],
}

pub(crate) fn paint(browser: &mut Browser, canvas: &str) -> Paint {
    let sums = browser.value(&format!("({})('{canvas}')", include_str!("paint.js")));
    let [pixels, x, y, red, blue] = [0, 1, 2, 3, 4].map(|index| sums[index].as_f64().unwrap());
    let scale = scale(browser);
    Paint {
        area: pixels / scale / scale,
        centre: [x, y].map(|moment| moment / pixels / scale),
        colour: [red / pixels, blue / pixels],
    }
}

/// Pixels to a millimetre, by the scale bar.
pub(crate) fn scale(browser: &mut Browser) -> f64 {
    let bar = "document.getElementById('scale')";
    let scale = format!("parseFloat({bar}.style.width) / parseFloat({bar}.textContent)");
    browser.value(&scale).as_f64().unwrap()
}

pub(crate) fn assert_area(browser: &mut Browser, expected: f64) {
    let area = paint(browser, "floor").area;
    assert!((area / expected - 1.0).abs() < 0.03, "{area} mm² is cleared, not {expected}");
}

pub(crate) fn place(text: &str) -> [f64; 2] {
    ['X', 'Y'].map(|axis| {
        text.split(' ').find_map(|word| word.strip_prefix(axis)).unwrap().parse().unwrap()
    })
}

pub(crate) fn place_at(browser: &mut Browser, [x, y]: [f64; 2]) -> [f64; 2] {
    browser.call("Input.dispatchMouseEvent", json!({ "type": "mouseMoved", "x": x, "y": y }));
    place(&browser.text("#pointer"))
}

pub(crate) fn assert_place(browser: &mut Browser, pixel: [f64; 2], expected: [f64; 2]) {
    let [x, y] = place_at(browser, pixel);
    assert!((x - expected[0]).hypot(y - expected[1]) < 0.2, "X{x} Y{y}, not {expected:?}");
}

pub(crate) fn choose(browser: &mut Browser, id: &str, index: usize) {
    let select = format!("document.getElementById('{id}')");
    browser.value(&format!(
        "({select}.selectedIndex = {index}, {select}.dispatchEvent(new Event('change')))"
    ));
}

pub(crate) fn slide_to(browser: &mut Browser, share: f64) {
    let pixel = browser.pixel("#slider", share);
    browser.drag(pixel, pixel);
}
