//! Seeded jobs of several operations, each checked against its solid by `cut-check`.

use std::f64::consts::TAU;
use std::ops::Range;

use cut_check::{Feature, Limits, check_part};
use fastrand::Rng;
use geo_types::{Coord, LineString, MultiPolygon};
use part_path::{
    Bore, Corners, Drill, ErrorKind, Face, Hole, Operation, Pocket, Profile, Side, Step, Stock,
    Tabs, Warning, Work,
};
use pocket_path::{Cutter, Direction, Entry, Options, Pattern};
use spline_eqd::{Region, Vector};

use crate::scene::*;

const STOCK_SIZE: (i32, i32) = (90, 70);

/// What an operation is meant to cut, as the check is told it.
enum Wanted {
    Region(Region, Options),
    Profile(Options),
    Holes(Vec<Coord>, f64),
}

struct Dice(Rng);

impl Dice {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    /// Whole numbers make edges and floors coincide, which is where the hard cases are.
    fn whole(&mut self, range: Range<i32>) -> f64 {
        f64::from(self.0.i32(range))
    }

    fn place(&mut self) -> Coord {
        Coord {
            x: 5.0 * self.whole(0..STOCK_SIZE.0 / 5 + 1),
            y: 5.0 * self.whole(0..STOCK_SIZE.1 / 5 + 1),
        }
    }

    /// A rectangle, a circle or a star that holds the disc of half of `size` round `centre`.
    fn shape(&mut self, centre: Coord, size: f64) -> LineString {
        let Coord { x, y } = centre;
        match self.0.u8(..4) {
            0 => circle(x, y, size),
            1 => {
                let count = self.0.i32(7..14);
                let point = |i: i32| {
                    Coord::heading(TAU * f64::from(i) / f64::from(count))
                        * size
                        * (0.6 + 0.4 * self.0.f64())
                };
                let mut ring: LineString =
                    (0..count).map(point).map(|point| centre + point).collect();
                ring.close();
                ring
            }
            _ => {
                let height = (size * self.pick(&[0.6, 0.8, 1.0])).round();
                ring(x - size, y - height, x + size, y + height)
            }
        }
    }

    fn options(&mut self, depth: f64) -> Options {
        let diameter = self.pick(&[4.0, 6.0, 6.0]);
        let cutter = Cutter::new(diameter)
            .with_stepover(diameter * self.pick(&[0.4, 0.5, 0.8]))
            .with_stepdown(self.pick(&[2.5, 4.0]));
        let options = Options::new(cutter, depth)
            .with_direction(self.pick(&[Direction::Climb, Direction::Conventional]))
            .with_entry(self.pick(&[Entry::Helix, Entry::Helix, Entry::Ramp, Entry::Plunge]))
            .with_pattern(self.pick(&[
                Pattern::Auto,
                Pattern::Auto,
                Pattern::Rings,
                Pattern::Zigzag,
            ]));
        match self.0.u8(..11) {
            0 => options.with_allowance(0.3),
            1 => options.with_allowance(0.3).with_floor_allowance(0.2),
            2 => options.with_allowance(0.2).with_finisher(Cutter::new(3.0).with_stepdown(4.0)),
            3 => {
                let slow = cutter.with_stepdown(10.0).with_feed(400.0);
                options
                    .with_allowance(0.2)
                    .with_finishing_settings(slow)
                    .with_spring_pass(self.0.bool())
            }
            4 => options.with_spring_pass(true),
            5 => options.with_steady_load(true),
            _ => options,
        }
    }

    fn corners(&mut self) -> Corners {
        self.pick(&[Corners::Round, Corners::Round, Corners::Dogbone, Corners::TBone])
    }

    fn inner_work(&mut self, stock: &Stock) -> (Work, Wanted) {
        let depth = self.pick(&[2.0, 3.0, 5.0, 6.5, stock.through()]);
        let (centre, options) = (self.place(), self.options(depth));
        match self.0.u8(..6) {
            0 => {
                let (centres, diameter) = (vec![centre, self.place()], self.pick(&[3.0, 5.0]));
                let drill = Drill::new(diameter, centres.iter().map(|&centre| Hole::point(centre)));
                let drill = if depth < stock.thickness() { drill.with_depth(depth) } else { drill };
                (drill.with_peck(3.0).into(), Wanted::Holes(centres, diameter))
            }
            1 => {
                let diameter = self.pick(&[6.0, 6.4, 10.0, 12.0, 20.0]);
                let bore = Bore::new([Hole::circle(centre, diameter)], options.clone());
                (
                    bore.into(),
                    Wanted::Region(region([circle(centre.x, centre.y, diameter / 2.0)]), options),
                )
            }
            _ => {
                let size = self.pick(&[8.0, 10.0, 15.0, 20.0]);
                let mut rings = vec![self.shape(centre, size)];
                rings
                    .extend((size > 10.0 && self.0.bool()).then(|| self.shape(centre, size / 4.0)));
                let pocket = Pocket::new(region(rings.clone()), options.clone());
                (pocket.with_corners(self.corners()).into(), Wanted::Region(region(rings), options))
            }
        }
    }

    fn profile(&mut self, stock: &Stock) -> (Work, Wanted) {
        let depth = self.pick(&[4.0, stock.through(), stock.through()]);
        let options = self.options(depth);
        let mut rings = Vec::new();
        for x in self.pick(&[&[45.0][..], &[23.0, 67.0]]) {
            let (centre, size) =
                (Coord { x: *x, y: 35.0 }, if *x == 45.0 { 30.0 } else { self.whole(14..19) });
            rings.push(self.shape(centre, size));
            rings.extend(self.0.bool().then(|| self.shape(centre, size / 3.0)));
        }
        let profile =
            Profile::new(rings, options.clone()).with_tabs(Tabs::count(self.0.usize(..5)));
        let profile = match self.0.u8(..8) {
            0 => profile.with_side(Side::On),
            _ => profile.with_corners(self.corners()),
        };
        (profile.into(), Wanted::Profile(options))
    }

    fn job(&mut self) -> (Stock, Vec<(Work, Wanted)>) {
        let (mut stock, mut works) = (Stock::new(8.0), Vec::new());
        if self.0.u8(..4) > 0 {
            let outline = block(0.0, 0.0, STOCK_SIZE.0.into(), STOCK_SIZE.1.into());
            stock = stock.with_outline(outline.clone());
            if self.0.u8(..4) == 0 {
                let options = self.options(1.0);
                works.push((Face::new(options.clone()).into(), Wanted::Region(outline, options)));
            }
        }
        for _ in 0..self.0.usize(1..5) {
            works.push(self.inner_work(&stock));
        }
        works.extend(self.0.bool().then(|| self.profile(&stock)));
        (stock, works)
    }
}

fn features(wanted: &Wanted, step: &Step) -> Vec<Feature> {
    let smallest = |options: &Options| options.finisher().unwrap_or(options.rougher()).diameter();
    let relieved = |feature: Feature| {
        step.reliefs()
            .iter()
            .fold(feature, |feature, relief| feature.with_relief(relief.from(), relief.to()))
    };
    match wanted {
        Wanted::Holes(centres, diameter) => {
            centres.iter().map(|&centre| Feature::hole(centre, *diameter, step.depth())).collect()
        }
        Wanted::Region(region, options) => {
            vec![relieved(Feature::pocket(region.clone().into(), step.depth(), smallest(options)))]
        }
        Wanted::Profile(options) => {
            let lines = step.contours().iter().map(|contour| contour.line().clone());
            let feature = match step.contours()[0].side() {
                Side::On => {
                    Feature::along(lines.collect(), step.depth(), options.rougher().diameter())
                }
                _ => Feature::outside(
                    MultiPolygon::from(region(lines)),
                    step.depth(),
                    smallest(options),
                ),
            };
            let places = step.tabs().iter().map(part_path::Tab::place);
            let tabs = step
                .tabs()
                .first()
                .map(|tab| cut_check::Tabs::at(places, tab.height(), tab.width()));
            let feature = relieved(feature).with_waste_width(2.0 * options.rougher().diameter());
            vec![tabs.into_iter().fold(feature, Feature::with_tabs)]
        }
    }
}

fn limits(cutter: Cutter, options: &Options, step: &Step) -> Limits {
    let limits = Limits::default()
        .with_feed(cutter.feed())
        .with_plunge_feed(cutter.plunge_feed())
        .with_stepdown(cutter.stepdown())
        .with_ramp_angle(options.ramp_angle());
    let is_warned = step.warnings().iter().any(|warning| matches!(warning, Warning::Plunge { .. }));
    let limits = if options.steady_load() {
        limits.with_stepover(cutter.stepover()).with_steady_load()
    } else {
        limits
    };
    if is_warned || options.entry() == Entry::Plunge {
        limits.with_straight_plunges()
    } else {
        limits
    }
}

/// The faults of one job, or `None` if it is rightly refused.
fn faults(seed: u64) -> Option<Vec<String>> {
    let (stock, works) = Dice(Rng::with_seed(seed)).job();
    let operations: Vec<Operation> =
        works.iter().map(|(work, _)| Operation::new(work.clone())).collect();
    let part = match part_path::plan(&stock, &operations) {
        Ok(part) => part,
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::LoosePiece { .. } | ErrorKind::TooClose { .. }
            ) =>
        {
            return None;
        }
        Err(error) => return Some(vec![error.to_string()]),
    };
    let mut solid = cut_check::Part::new(stock.thickness()).with_bed_depth(stock.breakthrough());
    if let Some(outline) = stock.outline() {
        solid = solid.with_outline(outline.clone().into());
    }
    let (tools, mut first_move) = (part_path::tools(&operations).unwrap(), 0);
    for (((_, wanted), step), tools) in works.iter().zip(part.steps()).zip(tools) {
        let operation = cut_check::Operation::default().with_first_move(first_move);
        let mut operation =
            features(wanted, step).into_iter().fold(operation, cut_check::Operation::with_feature);
        match wanted {
            Wanted::Holes(..) => {
                operation = operation.with_limits(tools[0].number(), Limits::default())
            }
            Wanted::Region(_, options) | Wanted::Profile(options) => {
                let (last, finisher) =
                    (tools[tools.len() - 1], options.finisher().unwrap_or(options.rougher()));
                operation = operation
                    .with_limits(tools[0].number(), limits(options.rougher(), options, step));
                if options.second_cutter().is_some() {
                    operation =
                        operation.with_limits(last.number(), limits(finisher, options, step));
                } else if finisher != options.rougher() {
                    let roughing =
                        step.toolpath().operations().first().map_or(0, |run| run.moves().len());
                    operation = operation.with_limits_from(
                        first_move + roughing,
                        last.number(),
                        limits(finisher, options, step),
                    );
                }
            }
        }
        solid = solid.with_operation(operation);
        first_move += step.toolpath().segments().count();
    }
    let report = check_part(&solid, part.toolpath()).unwrap();
    Some(report.faults().iter().take(3).map(|fault| format!("{fault:?}")).collect())
}

fn assert_sound(seeds: Range<u64>) {
    let outcomes: Vec<(u64, Vec<String>)> =
        seeds.clone().filter_map(|seed| Some((seed, faults(seed)?))).collect();
    assert!(2 * outcomes.len() > seeds.count(), "most jobs were refused");
    let failures: Vec<_> = outcomes.iter().filter(|(_, faults)| !faults.is_empty()).collect();
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn random_jobs_leave_their_solid() {
    assert_sound(0..30);
}

#[test]
fn a_wall_is_finished_from_the_top_down_beside_an_earlier_pocket() {
    for seed in [700, 713, 920] {
        assert_eq!(faults(seed), Some(Vec::new()), "seed {seed}");
    }
}

#[test]
#[ignore = "takes minutes"]
fn many_random_jobs_leave_their_solid() {
    assert_sound(30..1000);
}
