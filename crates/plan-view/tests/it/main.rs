//! The picture is read back by an XML parser, and the viewer is run in Chromium.

#[cfg(unix)]
mod browser;
mod page;
mod part;
mod sample;
mod svg;
#[cfg(unix)]
mod viewer;
