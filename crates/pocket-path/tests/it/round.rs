//! Round pockets and small holes.

use nc_path::{Role, Segment, Shape};
use pocket_path::{Cutter, Direction, Options, Warning};

use crate::scene::*;

/// The angle that each move in the stock turns through.
fn sweeps(moves: &[Segment]) -> Vec<f64> {
    moves.iter().filter(|s| flat(s.start()) != flat(s.end())).map(Segment::sweep).collect()
}

#[test]
fn a_round_pocket_gets_a_central_helix_and_a_spiral() {
    for (radius, stepover) in [(7.0, 3.0), (11.0, 3.0), (30.0, 1.2), (20.0, 6.0)] {
        let options = Options::new(Cutter::new(6.0).with_stepover(stepover), DEPTH);
        let pocket = sound(&region([circle(0.0, 0.0, radius)]), &options).0;
        for turn in with_role(&pocket, Role::Entry) {
            assert!(
                matches!(turn.motion().shape(), Shape::Arc { centre: [x, y], .. } if x.hypot(y) < 0.01)
            );
        }
        // From the helix to the wall the cutter never comes back toward the centre.
        let moves = pocket.toolpath().segments().filter(|s| s.end().z == -DEPTH);
        let out = moves.take_while(|s| s.motion().role() != Role::Wall);
        let radii: Vec<f64> = out.map(|s| length(flat(s.end()))).collect();
        assert!(radii.windows(2).all(|pair| pair[1] > pair[0] - 0.01), "{radius}: {radii:?}");
    }
}

#[test]
fn a_hole_a_little_wider_than_the_cutter_is_one_helix_through_all_levels() {
    for direction in [Direction::Climb, Direction::Conventional] {
        for diameter in [6.05, 6.2, 6.6, 8.0, 11.0] {
            let hole = region([circle(0.0, 0.0, diameter / 2.0)]);
            let options = Options::new(Cutter::new(6.0), 9.0).with_direction(direction);
            let (pocket, report) = held_to(to_depth(9.0), &hole, &options);
            assert_eq!((report.entries(), report.straight_plunges()), (1, 0));

            let helix = with_role(&pocket, Role::Entry);
            assert!(helix.iter().all(|turn| turn.end().z < turn.start().z));
            assert!(helix.windows(2).all(|pair| pair[0].end() == pair[1].start()));
            let moves: Vec<Segment> = pocket.toolpath().segments().collect();
            assert!(moves.len() < 160, "{diameter}: {}", moves.len());
            assert!(sweeps(&moves).windows(2).all(|pair| pair[0] * pair[1] > 0.0));

            let warns = pocket.warnings().iter().any(|w| matches!(w, Warning::Plunge { .. }));
            assert_eq!(warns, diameter < 6.12);
        }
    }
}
