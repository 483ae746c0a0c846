//! The command's tests, in one binary. Each runs it in a folder of its own.

mod bad_input;
mod choosing;
mod finishing;
mod help;
mod inspect;
#[cfg(unix)]
mod manual;
mod part;
mod pocket;
mod preview;
mod shop;
mod units;
mod verify;
mod warnings;
