//! FreeCAD's pocketing engine, driven through its console program.

use std::ffi::OsString;
use std::fs::{self, File};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use super::race::{FEED, PLUNGE_FEED, Race, Run, SAFE_Z};

const SCRIPT: &str = include_str!("freecad_pocket.py");

const ADAPTIVE_SCRIPT: &str = include_str!("freecad_adaptive.py");
/// What its console program is called.
const COMMANDS: [&str; 3] = ["freecadcmd", "FreeCADCmd", "freecad.cmd"];

/// Its patterns that clear a whole pocket, each with the angle of its rows.
const PATTERNS: [(&str, u32); 4] = [("offset", 0), ("zigzag", 0), ("zigzag", 45), ("zigzag", 90)];

/// How long one pattern may take.
const PATIENCE: Duration = Duration::from_secs(300);

pub(super) struct FreeCad {
    command: OsString,
    /// Such as `FreeCAD 0.20.2`.
    pub(super) version: String,
}

impl FreeCad {
    pub(super) fn installed() -> Option<Self> {
        COMMANDS.into_iter().find_map(|command| Self::at(command.into()).ok())
    }

    /// Asks for the version by a script, since `--version` crashes Debian's build.
    pub(super) fn at(command: OsString) -> Result<Self> {
        let script = tempfile::Builder::new().prefix("version").suffix(".py").tempfile()?;
        fs::write(&script, "import FreeCAD\nprint('version=' + '.'.join(FreeCAD.Version()[:3]))")?;
        let output = Command::new(&command).arg(script.path()).output();
        let output = output.with_context(|| format!("cannot run {}", command.display()))?;
        let text = String::from_utf8_lossy(&output.stdout);
        let number = text.split_whitespace().find_map(|word| word.strip_prefix("version="));
        let number = number.with_context(|| format!("{} is no FreeCAD", command.display()))?;
        Ok(Self { version: format!("FreeCAD {number}"), command })
    }

    /// The pattern with the shortest cycle time, sound or not, and its name. One whose program no
    /// controller would run, as with an arc of no radius, is passed over.
    pub(super) fn fastest(&self, race: &Race) -> Result<(Run, String)> {
        let (mut runs, mut refused) = (Vec::new(), String::new());
        let patterns = if race.is_adaptive { &[("adaptive", 0)] } else { &PATTERNS[..] };
        for &(pattern, angle) in patterns {
            let name =
                if pattern != "zigzag" { pattern.into() } else { format!("{pattern} {angle}°") };
            match self.run(race, pattern, angle) {
                Ok(run) => runs.push((run, name)),
                Err(error) => match error.downcast_ref() {
                    Some(mill_plan::Error::PostFile { cause, .. }) => {
                        refused += &format!(" ({name} is refused: {cause})");
                    }
                    _ => return Err(error.context(name)),
                },
            }
        }
        let seconds = |(run, _): &(Run, String)| run.verdict.seconds();
        let fastest = runs.into_iter().min_by(|a, b| seconds(a).total_cmp(&seconds(b)));
        let (run, name) = fastest.with_context(|| format!("made no program{refused}"))?;
        Ok((run, name + &refused))
    }

    fn run(&self, race: &Race, pattern: &str, angle: u32) -> Result<Run> {
        let [script, program, timing, log] = ["py", "ngc", "seconds", "log"]
            .map(|ending| race.file(&format!("{pattern}_{angle}.{ending}")));
        fs::write(&script, if race.is_adaptive { ADAPTIVE_SCRIPT } else { SCRIPT })?;
        let numbers = [
            ("POCKET_DIAMETER", race.diameter),
            ("POCKET_STEPOVER", race.stepover),
            ("POCKET_DEPTH", race.depth),
            ("POCKET_ANGLE", angle.into()),
            ("POCKET_FEED", FEED),
            ("POCKET_PLUNGE_FEED", PLUNGE_FEED),
            ("POCKET_SAFE_Z", SAFE_Z),
        ];
        // FreeCAD would take any further argument for a file to open.
        let child = Command::new(&self.command)
            .arg(script)
            .envs(numbers.map(|(name, value)| (name, value.to_string())))
            .envs([("POCKET_REGION", &race.region), ("POCKET_PROGRAM", &program)])
            .env("POCKET_TIMING", &timing)
            .env("POCKET_PATTERN", pattern)
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(File::create(&log)?)
            .spawn()?;
        wait_for(child)?;
        // Its exit status is 0 even when a script fails.
        let Ok(seconds) = fs::read_to_string(timing) else {
            bail!("no program came: {}", fs::read_to_string(log)?.trim());
        };
        race.measure(&program, seconds.parse()?)
    }
}

fn wait_for(mut child: Child) -> Result<()> {
    let began = Instant::now();
    while child.try_wait()?.is_none() {
        if began.elapsed() > PATIENCE {
            child.kill()?;
            child.wait()?;
            bail!("not finished in {} s", PATIENCE.as_secs());
        }
        thread::sleep(Duration::from_millis(20));
    }
    Ok(())
}
