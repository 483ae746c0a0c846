//! Warnings about settings that are in range, but are probably not what was meant.

use std::fmt;

use drawing_in::Drawing;
use mill_job::Job;
use mill_job::internal::{BareNumber, figure};
use pocket_path::Cutter;

/// An ordinary end mill's flutes are two to three diameters long, and it deflects or breaks in a
/// deeper cut.
const DEEPEST_LEVEL: f64 = 2.0;

/// The most feed per revolution that is believed, as a share of the diameter. Two flutes in soft
/// wood take about half of this.
const HEAVIEST_FEED: f64 = 0.2;

/// Below this share of the diameter per revolution, an edge rubs and does not cut. A large cutter
/// is held to the absolute figure, in mm, as its edge is no blunter.
const LIGHTEST_FEED: f64 = 0.001;
const LIGHTEST_FEED_MM: f64 = 0.01;

/// Stock is seldom flatter, or its zero truer, than this many millimetres.
const LEAST_CLEARANCE: f64 = 1.0;

/// Up to these values, a bare number is likelier to be inches than millimetres, given that the
/// drawing or the program is in inches.
const INCH_LIKE: [(&str, f64); 12] = [
    ("tool", 1.0),
    ("finish-tool", 0.5),
    ("depth", 0.76),
    ("thickness", 1.0),
    ("stepover", 0.25),
    ("stepdown", 0.25),
    ("safe-z", 1.0),
    ("feed", 120.0),
    ("finish-feed", 60.0),
    ("plunge-feed", 30.0),
    ("link-feed", 300.0),
    ("full-width-feed", 60.0),
];

/// A setting that is allowed, but looks like a slip.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    key: String,
    message: String,
}

impl Doubt {
    pub(super) fn new(key: &str, message: String) -> Self {
        Self { key: key.to_owned(), message }
    }

    /// The setting to look at, such as `stepdown`. Of several, it is the first.
    pub fn key(&self) -> &str {
        &self.key
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The doubts about what the job's bare numbers mean.
pub(crate) fn about_units(job: &Job, drawing: &Drawing) -> Option<Doubt> {
    let mut bare = job.bare_numbers();
    if job.overrides_units_of_file() {
        bare.retain(|number| number.is_from_file);
        let message = format!(
            "--job-units changes the meaning of the job file's own numbers too ({}); if that is \
             not meant, leave it out, and give each flag its unit",
            listed(&bare, |number| &number.word)
        );
        return bare.first().map(|first| Doubt::new(&first.key, message));
    }
    let in_inches = match () {
        () if job.is_given("job-units") => return None,
        () if drawing.units().millimetres() == 25.4 => "drawing",
        () if job.shown().unit() == "in" => "program",
        () => return None,
    };
    // Whoever gives the tool in inches has given the rest so too.
    if !bare.iter().any(|number| number.key == "tool" && is_inch_like(number)) {
        bare.retain(is_inch_like);
    }
    let message = format!(
        "bare numbers are millimetres ({}), though the {in_inches} is in inches; if inches are \
         meant, give {}, or --job-units in",
        listed(&bare, |number| &number.word),
        listed(&bare, |number| &number.in_inches),
    );
    bare.first().map(|first| Doubt::new(&first.key, message))
}

fn is_inch_like(number: &BareNumber) -> bool {
    let most = INCH_LIKE.iter().find(|(key, _)| *key == number.key);
    most.is_some_and(|&(_, most)| number.word.parse().is_ok_and(|value: f64| value <= most))
}

fn listed(numbers: &[BareNumber], word: fn(&BareNumber) -> &String) -> String {
    let spelled = numbers.iter().map(|number| format!("{} {}", number.key, word(number)));
    spelled.collect::<Vec<_>>().join(", ")
}

/// The doubts about how the job's end mills cut to `depth`. Settings that are out of range get
/// none, since they are refused.
pub(crate) fn about_cutting(job: &Job, depth: f64) -> Vec<Doubt> {
    let cutters = job.cutters().unwrap_or_default();
    let each = cutters.iter().zip(["", "finish-"]).flat_map(|(cutter, prefix)| {
        [deep_level(job, cutter, depth, prefix), odd_feed(job, cutter, prefix)]
    });
    each.flatten().chain(low_clearance(job)).collect()
}

fn deep_level(job: &Job, cutter: &Cutter, depth: f64, prefix: &str) -> Option<Doubt> {
    // Levels are even, so they may be shallower than the stepdown.
    let level = depth / (depth / cutter.stepdown() - 1e-9).ceil().max(1.0);
    let (diameters, key) = (level / cutter.diameter(), format!("{prefix}stepdown"));
    let message = format!(
        "each level is {} deep, which is {diameters:.1} times the {} cutter's diameter; unless its \
         flutes and the machine bear that, give a smaller {key}",
        job.shown().length(level),
        job.shown().length(cutter.diameter()),
    );
    let is_valid = cutter.diameter() > 0.0 && cutter.stepdown() > 0.0;
    (is_valid && diameters > DEEPEST_LEVEL + 1e-9).then(|| Doubt::new(&key, message))
}

fn odd_feed(job: &Job, cutter: &Cutter, prefix: &str) -> Option<Doubt> {
    let (diameter, per_turn) = (cutter.diameter(), cutter.feed() / cutter.rpm());
    let outcome = match () {
        () if diameter <= 0.0 || cutter.feed() <= 0.0 || cutter.rpm() <= 0.0 => return None,
        () if per_turn > HEAVIEST_FEED * diameter => "will probably break",
        () if per_turn < (LIGHTEST_FEED * diameter).min(LIGHTEST_FEED_MM) => "will rub, not cut",
        () => return None,
    };
    let (shown, key) = (job.shown(), format!("{prefix}feed"));
    let message = format!(
        "{} {}/min at {} rpm is {} per revolution, at which a {} cutter {outcome}; check the {key}, \
         its unit and the rpm",
        shown.coarse(cutter.feed()),
        shown.unit(),
        figure(cutter.rpm()),
        shown.length(per_turn),
        shown.length(diameter),
    );
    Some(Doubt::new(&key, message))
}

pub(super) fn low_clearance(job: &Job) -> Option<Doubt> {
    let height = job.settings.path.safe_z.0;
    let message = format!(
        "rapids pass only {} above the stock, so a chip, a clamp or a slightly wrong zero means a \
         crash; give a larger safe-z",
        job.shown().length(height)
    );
    (height > 0.0 && height < LEAST_CLEARANCE).then(|| Doubt::new("safe-z", message))
}
