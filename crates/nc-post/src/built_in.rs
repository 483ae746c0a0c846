//! The posts that come with the crate.

/// Each one's name and TOML.
const BUILT_IN: [(&str, &str); 10] = [
    ("linuxcnc", include_str!("../posts/linuxcnc.toml")),
    ("grbl", include_str!("../posts/grbl.toml")),
    ("grblhal", include_str!("../posts/grblhal.toml")),
    ("fluidnc", include_str!("../posts/fluidnc.toml")),
    ("marlin", include_str!("../posts/marlin.toml")),
    ("fanuc", include_str!("../posts/fanuc.toml")),
    ("haas", include_str!("../posts/haas.toml")),
    ("mach3", include_str!("../posts/mach3.toml")),
    ("sinumerik", include_str!("../posts/sinumerik.toml")),
    ("heidenhain", include_str!("../posts/heidenhain.toml")),
];

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|&(name, _)| name)
}

/// The TOML of the post with this name, in either case.
pub(crate) fn definition(name: &str) -> Option<&'static str> {
    BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, text)| text)
}
