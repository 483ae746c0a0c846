use fastrand::Rng;

use super::*;

/// Strokes that can be drawn from either end.
fn strokes(count: usize, rng: &mut Rng) -> Vec<Vec<Way>> {
    let stroke = |_| {
        let a = Coord { x: rng.f64(), y: rng.f64() } * 100.0;
        let b = a + Coord::heading(7.0 * rng.f64()) * 20.0;
        vec![Way { entry: a, exit: b, cost: rng.f64() }, Way { entry: b, exit: a, cost: rng.f64() }]
    };
    (0..count).map(stroke).collect()
}

fn cost(tour: &Tour) -> f64 {
    let ways = tour.visits().iter().map(|&visit| tour.way(visit));
    let step =
        |(at, sum): (Coord, f64), way: Way| (way.exit, sum + at.distance(way.entry) + way.cost);
    ways.fold((Coord::zero(), 0.0), step).1
}

/// The least cost of all ways through the stops `left`, in every order or only in theirs.
fn best(stops: &[Vec<Way>], left: &[usize], at: Coord, reorders: bool) -> f64 {
    let firsts = left.iter().take(if reorders { left.len() } else { 1 });
    let costs = firsts.flat_map(|&first| {
        let rest: Vec<usize> = left.iter().copied().filter(|&stop| stop != first).collect();
        let then = move |way: &Way| best(stops, &rest, way.exit, reorders);
        stops[first].iter().map(move |way| at.distance(way.entry) + way.cost + then(way))
    });
    costs.reduce(f64::min).unwrap_or(0.0)
}

#[test]
fn ways_are_the_best_for_their_order_and_improving_nears_the_best_order() {
    let (rng, order) = (&mut Rng::with_seed(3), [0, 1, 2, 3, 4, 5]);
    let mut excess = 0.0;
    for _ in 0..40 {
        let stops = strokes(order.len(), rng);
        let mut tour = Tour::new(&stops, &order, Some(Coord::zero()), &Coord::distance);
        let before = cost(&tour);
        assert!((before - best(&stops, &order, Coord::zero(), false)).abs() < 1e-4);

        tour.improve(20);
        let mut visited: Vec<usize> = tour.visits().iter().map(|visit| visit.stop).collect();
        visited.sort_unstable();
        assert_eq!(visited, order);
        assert!(cost(&tour) <= before);
        excess += cost(&tour) / best(&stops, &order, Coord::zero(), true) - 1.0;
    }
    assert!(excess / 40.0 < 0.03, "{excess}");
}
