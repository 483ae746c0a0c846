//! Reads a post's TOML. Every key is checked, so that a slip cannot pass for a default.

use std::ops::RangeInclusive;

use toml::de::{DeTable, DeValue};

use crate::dialect::{Comments, Dialect, DrillCycles, Syntax, WrappedAngles};
use crate::template::{ANYWHERE, Template, WITH_A_TOOL};
use crate::{Error, built_in};

/// The built-in post with this name.
pub(crate) fn named(name: &str) -> Result<Dialect, Error> {
    parse(built_in::definition(name).ok_or_else(|| Error::UnknownPost { name: name.to_owned() })?)
}

pub(crate) fn parse(text: &str) -> Result<Dialect, Error> {
    let error = |offset: usize, cause: String| {
        let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        Error::Definition { line, cause }
    };
    let table = DeTable::parse(text)
        .map_err(|e| error(e.span().map_or(0, |span| span.start), e.message().to_owned()))?
        .into_inner();
    let mut entries: Vec<_> = table.iter().collect();
    // The version decides what the rest means, and the base is what the rest overrides.
    entries.sort_by_key(|(key, _)| {
        (key.get_ref() != "version", key.get_ref() != "base", key.span().start)
    });
    if entries.first().is_none_or(|(key, _)| key.get_ref() != "version") {
        return Err(error(0, "the key `version` is missing: begin with `version = 1`".into()));
    }

    let mut dialect = Dialect::default();
    for (key, value) in entries {
        set(&mut dialect, key.get_ref(), &Value(value.get_ref())).map_err(|cause| {
            error(key.span().start, format!("`{}` {cause}", key.get_ref().escape_debug()))
        })?;
    }
    // Sinumerik's retract cancels the tool's length and counts on the tool change to restore it.
    // A file with a tool change of its own that does not would cut a tool's length too deep.
    let restores_length = (1..=9).any(|edge| dialect.tool_change.mentions(&format!("D{edge}")));
    if !table.contains_key("retract") && dialect.retract.mentions("D0") && !restores_length {
        dialect.retract = Template::default();
    }
    match contradiction(&dialect) {
        Some((key, cause)) => {
            let offset = table.get(key).map_or(0, |value| value.span().start);
            Err(error(offset, format!("`{key}` {cause}")))
        }
        None => Ok(dialect),
    }
}

fn set(dialect: &mut Dialect, key: &str, value: &Value) -> Result<(), String> {
    match key {
        "version" if value.whole(1..=1).is_ok() => {}
        "version" => return Err("must be 1, the only one that this release reads".into()),
        "base" => *dialect = value.base()?,
        "name" => dialect.name = value.word()?,
        "extension" => dialect.extension = value.word()?,
        "syntax" => {
            dialect.syntax =
                value.choice(&[("iso", Syntax::Iso), ("klartext", Syntax::Klartext)])?;
        }
        "comments" => {
            dialect.comments = value.choice(&[
                ("brackets", Comments::Brackets),
                ("semicolon", Comments::Semicolon),
                ("none", Comments::None),
            ])?;
        }
        "upper_case" => dialect.upper_case = value.flag()?,
        "max_line_length" => dialect.max_line_length = value.whole(40..=1000)?,
        "max_line_number" => dialect.max_line_number = value.whole(0..=99_999_999)?,
        "decimals_mm" => dialect.decimals.mm = value.whole(2..=6)?,
        "decimals_inch" => dialect.decimals.inch = value.whole(3..=7)?,
        "decimals_angle" => dialect.decimals_angle = value.whole(2..=6)?,
        "decimal_point" => dialect.decimal_point = value.flag()?,
        "modal_motion" => dialect.modal_motion = value.flag()?,
        "rapid_feed" => dialect.rapid_feed = value.whole(0..=99_999)? as f64,
        "arcs" => dialect.arcs = value.flag()?,
        "helices" => dialect.helices = value.flag()?,
        "max_radius" => dialect.max_radius = value.number(1.0..=99_999.0)?,
        "arc_mismatch_mm" => dialect.arc_mismatch.mm = value.number(0.0..=1.0)?,
        "arc_mismatch_inch" => dialect.arc_mismatch.inch = value.number(0.0..=0.04)?,
        "arc_mismatch_ratio" => dialect.arc_mismatch_ratio = value.number(0.0..=0.1)?,
        "single_precision" => dialect.single_precision = value.flag()?,
        "g61_stops" => dialect.g61_stops = value.flag()?,
        "max_spindle_word" => dialect.max_spindle_word = value.whole(0..=999_999)?,
        "drill_cycles" => {
            dialect.drill_cycles = value.choice(&[
                ("none", DrillCycles::None),
                ("iso", DrillCycles::Iso),
                ("fanuc", DrillCycles::Fanuc),
                ("sinumerik", DrillCycles::Sinumerik),
                ("klartext", DrillCycles::Klartext),
            ])?;
        }
        "wrapped_angles" => {
            dialect.wrapped_angles = value.choice(&[
                ("none", WrappedAngles::None),
                ("signed", WrappedAngles::Signed),
                ("shortest", WrappedAngles::Shortest),
                ("dc", WrappedAngles::Dc),
            ])?;
        }
        "rotary" => dialect.rotary = value.flag()?,
        "inverse_time" => dialect.inverse_time = value.flag()?,
        "max_inverse_time" => dialect.max_inverse_time = value.number(1.0..=9_999_999.0)?,
        "units_mm" => dialect.units.mm = value.text()?,
        "units_inch" => dialect.units.inch = value.text()?,
        "inch_warning" => dialect.inch_warning = value.text()?,
        "header" => dialect.header = value.template(&[])?,
        "start" => dialect.start = value.template(&[])?,
        "work_offsets" => dialect.work_offsets = value.template(&[])?,
        "retract" => dialect.retract = value.template(&[])?,
        "optional_retract" => dialect.optional_retract = value.template(&[])?,
        "speed_change" => dialect.speed_change = value.template(WITH_A_TOOL)?,
        "tool_change" => dialect.tool_change = value.template(WITH_A_TOOL)?,
        "length_offset" => dialect.length_offset = value.template(WITH_A_TOOL)?,
        "spindle_on" => dialect.spindle_on = value.template(WITH_A_TOOL)?,
        "dwell" => dialect.dwell = value.template(WITH_A_TOOL)?,
        "flood" => dialect.flood = value.template(WITH_A_TOOL)?,
        "mist" => dialect.mist = value.template(WITH_A_TOOL)?,
        "coolant_off" => dialect.coolant_off = value.template(WITH_A_TOOL)?,
        "spindle_off" => dialect.spindle_off = value.template(WITH_A_TOOL)?,
        "end" => dialect.end = value.template(&[])?,
        "footer" => dialect.footer = value.template(&[])?,
        _ => return Err("is not a key of a post: check its spelling".into()),
    }
    Ok(())
}

/// A key whose value, though fine alone, would make wrong programs.
fn contradiction(dialect: &Dialect) -> Option<(&'static str, &'static str)> {
    let klartext = dialect.syntax == Syntax::Klartext;
    if !dialect.header.mentions("{units}") && !dialect.start.mentions("{units}") {
        Some(("start", "must mention {units}, or the controller could take inches for millimetres"))
    } else if !dialect.spindle_on.is_empty() && dialect.spindle_off.is_empty() {
        Some(("spindle_off", "must not be empty, or the spindle could run through a tool change"))
    } else if klartext && (dialect.rotary || dialect.inverse_time) {
        Some((if dialect.rotary { "rotary" } else { "inverse_time" }, "must be false in Klartext"))
    } else if klartext && dialect.helices {
        Some(("helices", "must be false in Klartext"))
    } else {
        None
    }
}

/// Each method's error completes a sentence that begins with the key.
struct Value<'a>(&'a DeValue<'a>);

impl Value<'_> {
    fn flag(&self) -> Result<bool, String> {
        self.0.as_bool().ok_or_else(|| "must be true or false".into())
    }

    fn number(&self, range: RangeInclusive<f64>) -> Result<f64, String> {
        let number = match self.0 {
            DeValue::Float(float) => float.as_str().parse().ok(),
            _ => self.whole(0..=usize::MAX).ok().map(|whole| whole as f64),
        };
        number
            .filter(|number| range.contains(number))
            .ok_or_else(|| format!("must be a number from {} to {}", range.start(), range.end()))
    }

    fn whole(&self, range: RangeInclusive<usize>) -> Result<usize, String> {
        let whole =
            self.0.as_integer().and_then(|i| usize::from_str_radix(i.as_str(), i.radix()).ok());
        whole.filter(|whole| range.contains(whole)).ok_or_else(|| {
            format!("must be a whole number from {} to {}", range.start(), range.end())
        })
    }

    fn text(&self) -> Result<String, String> {
        let plain = |text: &String| text.chars().all(|c| matches!(c, ' '..='~' | '\n'));
        let text = self.0.as_str().map(|text| text.replace("\r\n", "\n"));
        text.filter(plain).ok_or_else(|| "must be printable ASCII text, in quotes".into())
    }

    fn word(&self) -> Result<String, String> {
        let plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
        let word = self.0.as_str().filter(|word| !word.is_empty() && word.chars().all(plain));
        word.map(str::to_owned).ok_or_else(|| "must be letters, digits, - and _, in quotes".into())
    }

    fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, String> {
        let chosen = choices.iter().find(|(name, _)| self.0.as_str() == Some(name));
        chosen.map(|&(_, value)| value).ok_or_else(|| {
            format!("must be one of {:?}", choices.iter().map(|(name, _)| name).collect::<Vec<_>>())
        })
    }

    fn base(&self) -> Result<Dialect, String> {
        let base = named(&self.word()?).map_err(|error| format!("is wrong: {error}"))?;
        Ok(Dialect { name: Dialect::default().name, ..base })
    }

    /// An array of lines, or one line.
    fn template(&self, more_placeholders: &[&'static str]) -> Result<Template, String> {
        let entries: Vec<String> = match self.0.as_array() {
            Some(array) => {
                array.iter().map(|v| Value(v.get_ref()).text()).collect::<Result<_, _>>()?
            }
            None => vec![self.text()?],
        };
        let template = Template::of(entries.into_iter().filter(|entry| !entry.trim().is_empty()));
        let known = [ANYWHERE, more_placeholders].concat();
        match template.stray_brace(&known) {
            Some(line) => {
                Err(format!("has {line:?}, but its placeholders are {}", known.join(" ")))
            }
            None => Ok(template),
        }
    }
}
