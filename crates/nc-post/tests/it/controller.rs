//! A strict model of each controller, after its source or its manual. It panics on what the
//! controller would refuse.

use std::f64::consts::TAU;

use nc_path::Point;

/// A motion block, in millimetres. An axis that the program has not set is NaN.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    pub from: Point,
    pub to: Point,
    /// In mm/min, and `None` for a rapid.
    pub feed: Option<f64>,
    /// The centre and the signed sweep.
    pub arc: Option<([f64; 2], f64)>,
}

impl Block {
    pub(crate) fn point(&self, t: f64) -> Point {
        let (from, to, mix) = (self.from, self.to, |a: f64, b: f64| a + (b - a) * t);
        let z = mix(from.z, to.z);
        let Some(([x, y], sweep)) = self.arc else {
            return Point::new(mix(from.x, to.x), mix(from.y, to.y), z);
        };
        let radius = mix(radius([x, y], from), radius([x, y], to));
        let (sin, cos) = ((from.y - y).atan2(from.x - x) + sweep * t).sin_cos();
        Point::new(x + radius * cos, y + radius * sin, z)
    }

    pub(crate) fn length(&self) -> f64 {
        self.arc.map_or(self.from.distance(self.to), |(centre, sweep)| {
            (radius(centre, self.from) * sweep).hypot(self.to.z - self.from.z)
        })
    }
}

fn radius([x, y]: [f64; 2], point: Point) -> f64 {
    (point.x - x).hypot(point.y - y)
}

/// The motion blocks of a program for the named controller.
pub(crate) fn run(name: &str, text: &str) -> Vec<Block> {
    assert!(text.is_ascii() && text.ends_with('\n'));
    let unknown = Point::new(f64::NAN, f64::NAN, f64::NAN);
    let mut controller =
        Controller { name, unit: f64::NAN, at: unknown, code: None, feed: None, centre: [0.0; 2] };
    text.lines().filter_map(|line| controller.line(line)).collect()
}

struct Controller<'a> {
    name: &'a str,
    unit: f64,
    at: Point,
    /// 0 to 3, as in G0 to G3.
    code: Option<u8>,
    feed: Option<f64>,
    centre: [f64; 2],
}

impl Controller<'_> {
    fn line(&mut self, line: &str) -> Option<Block> {
        assert!(line.len() < 80, "{}: {line:?} is too long", self.name);
        let words: Vec<&str> = line.split(['(', ';']).next()?.split_whitespace().collect();
        let has = |options: &[&str]| options.iter().any(|word| words.contains(word));
        if has(&["G21", "G710", "MM"]) || has(&["G20", "G700", "INCH"]) {
            self.unit = if has(&["G21", "G710", "MM"]) { 1.0 } else { 25.4 };
        }
        if has(&["G28", "G53", "SUPA", "M91"]) {
            self.at.z = f64::NAN;
        }
        if has(&["G28", "G53", "SUPA", "M91", "G4", "PGM", "CYCL", "CALL"]) {
            return None;
        }
        let [x, y, z, i, j, f] = ['X', 'Y', 'Z', 'I', 'J', 'F'].map(|l| self.value(&words, l));
        if has(&["CC"]) {
            self.centre = [x.unwrap(), y.unwrap()];
            return None;
        }
        let codes: [&[&str]; 4] = [&["G0", "FMAX"], &["G1", "L"], &["G2", "DR-"], &["G3", "DR+"]];
        let modal = self.code.filter(|_| !matches!(self.name, "marlin" | "heidenhain"));
        self.code = (0..4).find(|&code| has(codes[usize::from(code)])).or(modal);
        let tenths = self.name == "heidenhain" && self.unit != 1.0;
        self.feed = f.map(|f| if tenths { f / 10.0 } else { f }).or(self.feed);
        x.or(y).or(z)?;

        let from = self.at;
        let to = Point::new(x.unwrap_or(from.x), y.unwrap_or(from.y), z.unwrap_or(from.z));
        let code = self.code.unwrap_or_else(|| panic!("{line:?} has no motion code"));
        let arc = (code >= 2).then(|| {
            assert!(x.is_some() && y.is_some(), "{line:?} lacks an end");
            if self.name != "heidenhain" {
                self.centre = [from.x + i.unwrap(), from.y + j.unwrap()];
            }
            assert!(self.accepts_arc(from, to), "{} refuses {line:?}", self.name);
            (self.centre, self.sweep(from, to, code == 3))
        });
        self.at = to;
        let feed = (code > 0).then(|| self.feed.filter(|&feed| feed > 0.0).expect("a feed"));
        Some(Block { from, to, feed, arc })
    }

    fn value(&self, words: &[&str], letter: char) -> Option<f64> {
        let text = words.iter().filter(|&&w| w != "FMAX").find_map(|w| w.strip_prefix(letter))?;
        assert!(text.chars().all(|c| "+-.0123456789".contains(c)), "{letter}{text}");
        if matches!(self.name, "fanuc" | "haas") {
            let (_, decimals) = text.split_once('.').expect("a decimal point");
            assert!(decimals.len() <= if self.unit == 1.0 { 3 } else { 4 }, "{letter}{text}");
        }
        assert!(self.unit.is_finite(), "{letter}{text} comes before a unit");
        Some(text.parse::<f64>().unwrap() * self.unit)
    }

    fn accepts_arc(&self, from: Point, to: Point) -> bool {
        let [first, last] = [from, to].map(|end| radius(self.centre, end));
        let mismatch = (first - last).abs();
        let by_unit = |mm: f64, inch: f64| if self.unit == 1.0 { mm } else { inch * 25.4 };
        match self.name {
            "grbl" | "grblhal" | "fluidnc" => {
                let [first, last] = [from, to].map(|end| self.single_arm(end));
                let radius = first[0].hypot(first[1]);
                let mismatch = (radius - last[0].hypot(last[1])).abs();
                mismatch <= 0.005 || mismatch <= (0.001 * radius).min(0.5)
            }
            // The tightest limit that an INI file can set.
            "linuxcnc" => mismatch <= 0.001 && first > 0.00127,
            "mach3" => mismatch <= by_unit(0.002, 0.0002),
            "sinumerik" => mismatch <= (0.001 * first).max(0.01),
            // These are set on each machine. The values are at the strict end of what is usual.
            "fanuc" | "haas" => mismatch <= by_unit(0.005, 0.0002),
            "heidenhain" => mismatch <= 0.002 && from.z == to.z,
            _ => false,
        }
    }

    /// From the centre to `point`, in single precision as Grbl has it.
    fn single_arm(&self, point: Point) -> [f32; 2] {
        [point.x as f32 - self.centre[0] as f32, point.y as f32 - self.centre[1] as f32]
    }

    /// An end on the start, or just behind it, makes a whole turn.
    fn sweep(&self, from: Point, to: Point, counter_clockwise: bool) -> f64 {
        let sign = if counter_clockwise { 1.0 } else { -1.0 };
        let [x, y] = self.centre;
        let turned = sign * ((to.y - y).atan2(to.x - x) - (from.y - y).atan2(from.x - x));
        let [a, b] = [from, to].map(|end| self.single_arm(end));
        let single = sign as f32 * (a[0] * b[1] - a[1] * b[0]).atan2(a[0] * b[0] + a[1] * b[1]);
        let whole = turned == 0.0 || (-1.0..=5e-7).contains(&single);
        sign * if whole { TAU } else { turned.rem_euclid(TAU) }
    }
}
