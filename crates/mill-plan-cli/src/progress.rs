//! What the terminal shows while a verb runs: its early warnings, and how far it has come.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use mill_plan::{Event, Phase, Warning};

use crate::console;

/// A run that is shorter than this shows no progress.
const QUIET_START: Duration = Duration::from_millis(500);

/// How often the line is drawn after that.
const REFRESH: Duration = Duration::from_millis(100);

/// Room for the longest line, `checking 100 %`.
const WIDTH: usize = 16;

/// Follows one verb.
#[derive(Default)]
pub(crate) struct Progress(Mutex<State>);

#[derive(Default)]
struct State {
    /// The phase, and the percentage of it that is done.
    reached: Option<(Phase, u8)>,
    /// What the line on the screen says.
    shown: Option<(Phase, u8)>,
    warned: Vec<Warning>,
}

impl Progress {
    /// Runs `verb`, which is to send its events to the function that it is given.
    pub(crate) fn follow<T>(&self, verb: impl FnOnce(&(dyn Fn(Event<'_>) + Sync)) -> T) -> T {
        let (running, ended) = mpsc::channel::<()>();
        thread::scope(|scope| {
            // A thread of its own draws the line, so that a phase which reports nothing shows too.
            if io::stderr().is_terminal() {
                scope.spawn(move || {
                    let mut pause = QUIET_START;
                    while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                        self.state().draw();
                        pause = REFRESH;
                    }
                    self.state().wipe();
                });
            }
            let _running = running;
            verb(&|event| self.state().hear(event))
        })
    }

    /// Prints those of a result's warnings that were not printed while it was made.
    pub(crate) fn warn_of_rest<'a>(&self, warnings: impl IntoIterator<Item = &'a Warning>) {
        let state = self.state();
        console::warn(
            warnings.into_iter().filter(|w| !w.is_routine() && !state.warned.contains(w)),
        );
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn hear(&mut self, event: Event<'_>) {
        match event {
            Event::Warning(warning) if !warning.is_routine() => {
                self.wipe();
                console::warn([warning]);
                self.warned.push(warning.clone());
            }
            // Threads report out of order.
            Event::Progress(phase, done) => {
                self.reached = self.reached.max(Some((phase, (100.0 * done) as u8)));
            }
            _ => {}
        }
    }

    fn draw(&mut self) {
        let Some((phase, percent)) = self.reached.filter(|_| self.reached != self.shown) else {
            return;
        };
        let text = if percent == 0 { phase.to_string() } else { format!("{phase} {percent} %") };
        console::tell(&format!("\r{text:WIDTH$}"));
        self.shown = self.reached;
    }

    fn wipe(&mut self) {
        if self.shown.take().is_some() {
            console::tell(&format!("\r{:WIDTH$}\r", ""));
        }
    }
}
