use fastrand::Rng;
use nc_path::{Feed, Move, Point};
use nc_post::Options;

use crate::controller::{self, Block};
use crate::support::*;

fn axes_moved(block: &Block) -> usize {
    let [from, to] = [block.from, block.to].map(|Point { x, y, z }| [x, y, z].map(f64::to_bits));
    from.iter().zip(to).filter(|&(&from, to)| from != to).count()
}

/// Rapids and cuts between a few places, above, on and below the stock's top.
fn random_moves(rng: &mut Rng) -> Vec<Move> {
    let random = |_| {
        let [x, y] = [(); 2].map(|()| 12.7 * f64::from(rng.u8(..3)));
        let z = 2.54 * f64::from(rng.i8(-2..3));
        let feed = rng.choice([Feed::Rapid, Feed::Rapid, FEED, Feed::PerMinute(254.0)]).unwrap();
        Move::line(at(x, y, z), feed)
    };
    (0..300).map(random).collect()
}

#[test]
fn no_rapid_is_diagonal_at_or_below_the_top() {
    let mut rng = Rng::with_seed(3);
    for post in posts() {
        for units in BOTH_UNITS {
            let options = Options::default().with_units(units);
            let text = write(&post, &path(random_moves(&mut rng)), &options);
            let blocks = controller::run(post.name(), &text);
            let low = |b: &&Block| b.feed.is_none() && b.from.z.min(b.to.z) <= 0.0;
            assert!(blocks.iter().filter(low).count() > 50);
            assert!(blocks.iter().filter(low).all(|block| axes_moved(block) == 1), "{text}");
            assert!(blocks.last().unwrap().to.z > 4.99);
        }
    }
}

/// On Marlin a rapid's feed would otherwise stay in force.
#[test]
fn every_cut_keeps_its_ends_and_its_feed() {
    let path = path(random_moves(&mut Rng::with_seed(4)));
    for post in posts() {
        for units in BOTH_UNITS {
            let text = write(&post, &path, &Options::default().with_units(units));
            let mut blocks = controller::run(post.name(), &text).into_iter();
            for segment in path.segments().filter(|segment| segment.length() > 0.0) {
                let Feed::PerMinute(feed) = segment.motion().feed() else { continue };
                assert!(blocks.any(|block| {
                    block.from.distance(segment.start()) + block.to.distance(segment.end()) < 0.002
                        && block.feed.is_some_and(|found| (found - feed).abs() < 1e-9)
                }));
            }
        }
    }
}

#[test]
fn a_slanted_rapid_travels_at_the_higher_of_its_ends() {
    let moves = [rapid(10.0, 10.0, -1.0), cut(20.0, 10.0, -1.0), rapid(30.0, 30.0, 2.0)];
    let text = write(&post("grbl"), &path(moves), &Options::default());
    assert!(text.contains("\nX10 Y10\nZ-1\nG1 X20 F762\nG0 Z2\nX30 Y30\nZ5\n"), "{text}");
}

#[test]
fn a_level_diagonal_in_the_pocket_is_fed() {
    let moves = [cut(0.0, 0.0, -1.0), rapid(10.0, 10.0, -1.0)];
    let text = write(&post("grbl"), &path(moves), &Options::default());
    assert!(text.contains("\nG1 Z-1 F762\nX10 Y10\nG0 Z5\n"), "{text}");
}

#[test]
fn z_is_lifted_before_each_tools_first_move_across() {
    for post in posts().filter(|post| !post.needs_file_per_tool()) {
        let text = write(&post, &two_tools(), &Options::default());
        for tool in text.split(" = ").skip(2) {
            let moves = |line: &&str| [" X", " Y", " Z"].iter().any(|axis| line.contains(axis));
            let first = tool.lines().filter(|line| !line.contains("CALL")).find(moves).unwrap();
            assert!(!first.contains(" X") && !first.contains(" Y"), "{}: {first}", post.name());
            assert!(["SUPA Z0", "M91", "G28 Z0.", "G53 G0 Z0"].iter().any(|up| first.contains(up)));
        }
    }
}
