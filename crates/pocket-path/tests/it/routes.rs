use std::sync::Mutex;

use nc_path::{Feed, Machine, Role, Shape};
use pocket_path::{
    Direction, Effort, Entry, Links, Options, Pattern, Route, plan, plan_with_progress,
};
use spline_eqd::Region;

use crate::scene::*;

fn seconds(region: &Region, options: &Options) -> f64 {
    Machine::default().cycle_time(sound(region, options).0.toolpath())
}

fn field() -> Region {
    let islands = (0..12).map(|i| rect(15 + 30 * (i % 4) + i, 12 + 28 * (i / 4), 9, 10));
    region(islands.chain([rect(0, 0, 140, 90)]))
}

#[test]
fn the_best_route_beats_the_postmans_which_it_starts_from() {
    let rows = six().with_angle(20.0);
    assert!(seconds(&field(), &rows) < seconds(&field(), &rows.clone().with_route(Route::Postman)));
}

#[test]
fn the_postman_visits_every_trapezoid_by_way_of_contacts() {
    let pocket = plan(&field(), &six().with_route(Route::Postman)).unwrap();
    let area = &pocket.areas()[0];
    let (order, pieces) = (area.visiting_order(), area.decomposition());
    assert!((0..pieces.trapezoids().len()).all(|id| order.contains(&id)));
    for step in order.windows(2) {
        let mut contacts = pieces.contacts().iter().map(|c| [c.upper(), c.lower()]);
        assert!(contacts.any(|ends| ends.contains(&step[0]) && ends.contains(&step[1])));
    }
    assert_eq!(area.chains().len() + 1 - area.junctions().len(), 12);
}

#[test]
fn each_area_gets_its_own_angle() {
    let bars = region([rect(0, 0, 150, 27), ring(&[(0, 40), (100, 140), (80, 160), (-20, 60)])]);
    let pocket = sound(&bars, &six().with_pattern(Pattern::Zigzag).with_effort(Effort::Quick)).0;
    let mut angles: Vec<f64> = pocket.areas().iter().map(|area| area.angle().round()).collect();
    angles.sort_by(f64::total_cmp);
    assert_eq!(angles, [0.0, 45.0]);
}

#[test]
fn the_angle_search_comes_near_the_best_of_a_fan() {
    let fan = (0..9).map(|i| seconds(&field(), &six().with_angle(f64::from(20 * i))));
    let best = fan.fold(f64::INFINITY, f64::min);
    assert!(seconds(&field(), &six().with_pattern(Pattern::Zigzag)) < 1.03 * best);
}

#[test]
fn one_way_rows_all_have_the_stock_on_the_chosen_side() {
    for (direction, side) in [(Direction::Climb, -1.0), (Direction::Conventional, 1.0)] {
        let options = six().with_pattern(Pattern::OneWay).with_angle(0.0).with_direction(direction);
        let mut rows = with_role(&sound(&region([rect(0, 0, 80, 50)]), &options).0, Role::Row);
        // The ring round the core lies 6 mm from the walls, and the rows span the 32 mm within it.
        rows.retain(|row| row.length() > 30.0 && (7.0..43.0).contains(&row.point_at(0.5).y));
        assert!(rows.len() >= 11);
        for pair in rows.windows(2) {
            let step = pair[1].start().y - pair[0].start().y;
            assert!((0.0..=3.0).contains(&(step * side * heading(&pair[1], 0.5).x)));
        }
    }
}

#[test]
fn links_stay_down_unless_asked_and_auto_lifts_only_to_gain() {
    let options = six().with_angle(0.0).with_entry(Entry::Plunge);
    let [down, air, auto] =
        [Links::Down, Links::Air, Links::Auto].map(|links| options.clone().with_links(links));
    assert_eq!(sound(&comb(), &down).1.entries(), 1);
    assert!(sound(&comb(), &air).1.entries() > 1);
    assert!(seconds(&comb(), &auto) <= seconds(&comb(), &down));
}

#[test]
fn links_over_cleared_floor_are_fast_but_never_rapids() {
    let pocket = sound(&comb(), &six().with_angle(0.0)).0;
    let feeds: Vec<Feed> =
        with_role(&pocket, Role::Link).iter().map(|s| s.motion().feed()).collect();
    assert!(feeds.contains(&Feed::PerMinute(1800.0)) && !feeds.contains(&Feed::Rapid));
    for rapid in pocket.toolpath().segments().filter(|s| s.motion().feed() == Feed::Rapid) {
        let is_lift = flat(rapid.start()) == flat(rapid.end()) && rapid.end().z > rapid.start().z;
        assert!(rapid.motion().shape() == Shape::Line && (is_lift || rapid.end().z > 0.0));
    }
}

#[test]
fn separate_areas_are_cut_in_a_short_order() {
    let holes = region([3, 0, 5, 1, 4, 2].map(|i| circle(30.0 * f64::from(i), 0.0, 6.0)));
    let pocket = sound(&holes, &six()).0;
    let places = pocket.areas().iter().map(|area| area.centres().exterior().0[0].x);
    assert!(places.is_sorted());
}

#[test]
fn any_number_of_threads_gives_the_same_moves_and_progress_rises_to_one() {
    let options = six().with_allowance(0.3);
    let on = |threads| {
        let (pool, heard) =
            (rayon::ThreadPoolBuilder::new().num_threads(threads), Mutex::new(vec![]));
        let listen = |done| heard.lock().unwrap().push(done);
        let pocket =
            pool.build().unwrap().install(|| plan_with_progress(&hourglass(), &options, &listen));
        let heard = heard.into_inner().unwrap();
        assert!(heard.is_sorted() && heard[heard.len() - 1] > 0.999);
        pocket.unwrap().toolpath().clone()
    };
    assert_eq!(on(1), on(5));
}
