#![doc = include_str!("../README.md")]

mod crossing;
mod engagement;
mod grid;
mod outline;
mod search;
mod stock;
mod sweep;

pub use engagement::Engagement;
pub use stock::Stock;
