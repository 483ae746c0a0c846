//! Arcs far from the origin, on controllers that compute in single precision.

use fastrand::Rng;
use nc_path::{Shape, Toolpath};
use nc_post::{Options, Post, Warning};

use crate::controller;
use crate::helix::Helix;
use crate::support::*;

fn arcs_at(distance: f64) -> Toolpath {
    let mut rng = Rng::with_seed(33);
    let arcs = operation(ROUGHER, (0..100).flat_map(|_| Helix::random(&mut rng).moves(FEED)));
    Toolpath::from_iter([arcs.translated([distance, -distance / 3.0, 0.0])])
}

#[test]
fn grbl_is_given_no_arc_that_it_would_refuse() {
    for distance in [0.0, 3000.0, 9000.0, 74_000.0] {
        for units in BOTH_UNITS {
            let (path, mut text) = (arcs_at(distance), Vec::new());
            let options = Options::default().with_units(units);
            let written = post("grbl").write(&path, &options, &mut text).unwrap();
            let warns = matches!(written.warnings(), [Warning::SinglePrecision { .. }]);
            assert_eq!(warns, distance > 50_000.0);

            // A full circle in place of a short arc would show in the length.
            let blocks = controller::run("grbl", str::from_utf8(&text).unwrap());
            let cuts = blocks.iter().filter(|block| block.feed.is_some());
            let read = post("grbl").read(&text, &[ROUGHER]).unwrap().into_toolpath();
            let meant = read.segments().filter(|s| s.motion().feed() != nc_path::Feed::Rapid);
            let meant: f64 = meant.map(|segment| segment.length()).sum();
            assert_near(cuts.map(controller::Block::length).sum(), meant, 0.01);
            assert!(moves(&read).iter().any(|motion| motion.shape() != Shape::Line));
        }
    }
}

#[test]
fn the_reader_refuses_what_grbl_would() {
    let exact = Post::from_toml("version = 1\nbase = 'grbl'\nsingle_precision = false").unwrap();
    let text = write(&exact, &arcs_at(74_000.0), &Options::default());
    assert!(exact.read(&text, &[ROUGHER]).is_ok());
    let refusal = post("grbl").read(&text, &[ROUGHER]).unwrap_err().to_string();
    assert!(refusal.contains("single precision"), "{refusal}");
}
