use drawing_in::{Choice, Drawing, Options, read_bytes};

#[track_caller]
pub(crate) fn read(file: impl AsRef<[u8]>) -> Drawing {
    read_with(file, &Options::default())
}

#[track_caller]
pub(crate) fn read_with(file: impl AsRef<[u8]>, options: &Options) -> Drawing {
    match read_bytes(&file, options) {
        Ok(drawing) => drawing,
        Err(error) => panic!("{error}\n{:.600}", String::from_utf8_lossy(file.as_ref())),
    }
}

/// Asserts that the file is refused with a message that has all the `phrases`.
#[track_caller]
pub(crate) fn assert_refused(file: impl AsRef<[u8]>, phrases: &[&str]) {
    let Err(error) = read_bytes(&file, &Options::default()) else {
        panic!("was read:\n{:.600}", String::from_utf8_lossy(file.as_ref()));
    };
    let message = error.to_string();
    assert!(phrases.iter().all(|phrase| message.contains(phrase)), "{message}");
}

pub(crate) fn warnings(drawing: &Drawing) -> String {
    drawing.warnings().iter().map(|warning| format!("{warning}\n")).collect()
}

#[track_caller]
pub(crate) fn assert_warns(drawing: &Drawing, phrase: &str) {
    assert!(warnings(drawing).contains(phrase), "no {phrase:?} in:\n{}", warnings(drawing));
}

/// Asserts the counts, and the area to within what the default tolerance allows.
#[track_caller]
pub(crate) fn assert_shape(drawing: &Drawing, parts: usize, islands: usize, area: f64) {
    let region = drawing.region();
    let lines = drawing.outlines().contours().iter().flat_map(|ring| ring.lines());
    let slack = 0.002 * lines.map(|line| line.dx().hypot(line.dy())).sum::<f64>();
    let found = (region.parts().len(), region.island_count());
    assert_eq!(found, (parts, islands), "area {}\n{}", region.area(), warnings(drawing));
    assert!((region.area() - area).abs() <= slack, "area {} is not {area}", region.area());
}

/// Asserts the least x and y, then the greatest.
#[track_caller]
pub(crate) fn assert_bounds(drawing: &Drawing, expected: [f64; 4]) {
    let bounds = drawing.region().bounds().unwrap();
    let found = [bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y];
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 0.0021), "{found:?}");
}

pub(crate) fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

/// Asserts that the outline is within the default tolerance of a curve, given the distance to that.
#[cfg(any(feature = "dxf", feature = "svg"))]
#[track_caller]
pub(crate) fn assert_follows(drawing: &Drawing, distance: impl Fn(f64, f64) -> f64) {
    for line in drawing.region().parts()[0].exterior().lines() {
        for point in [line.start, (line.start + line.end) / 2.0] {
            assert!(distance(point.x, point.y).abs() <= 0.002 + 1e-9, "{point:?}");
        }
    }
}

#[track_caller]
pub(crate) fn choose(file: impl AsRef<[u8]>, choice: Choice) -> Drawing {
    read_with(file, &Options::default().with_choice(choice))
}

/// The message with which a choice is refused.
#[track_caller]
pub(crate) fn refusal(file: impl AsRef<[u8]>, choice: Choice) -> String {
    read_bytes(file, &Options::default().with_choice(choice)).unwrap_err().to_string()
}

#[cfg(any(feature = "dxf", feature = "svg"))]
pub(crate) fn coloured(colour: &str) -> Choice {
    Choice::default().with_colours([colour.parse().unwrap()])
}
