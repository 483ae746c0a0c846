//! No result depends on the order of a file's entities, or on the direction of any of them.

use std::f64::consts::PI;

use drawing_in::{Choice, Contours, Error, Options, Overlaps, read_bytes};
use fastrand::Rng;

use crate::common::*;
use crate::dxf::dxf;
use crate::svg::svg;

type Point = [i32; 2];

#[derive(Clone, Debug)]
enum Entity {
    Lines(Vec<Point>),
    Ring(Vec<Point>),
    /// A DXF has a hatch for it.
    Filled(Vec<Point>),
    /// It runs counter-clockwise if the flag is set.
    HalfCircle([Point; 2], bool),
}

impl Entity {
    /// The same shape, drawn the other way or from another corner.
    fn redraw(&mut self, random: &mut Rng) {
        let is_reversed = random.bool();
        match self {
            Self::Lines(points) if is_reversed => points.reverse(),
            Self::HalfCircle([a, b], turn) if is_reversed => (*a, *b, *turn) = (*b, *a, !*turn),
            Self::Ring(points) | Self::Filled(points) => {
                let start = random.usize(..points.len());
                points.rotate_left(start);
                if is_reversed {
                    points.reverse();
                }
            }
            _ => {}
        }
    }

    fn dxf(&self) -> String {
        let words = |points| joined(points, |[x, y]| format!("10 {x} 20 {y}"), " ");
        match self {
            Self::Lines(points) => format!("0 LWPOLYLINE {} ", words(points)),
            Self::Ring(points) => format!("0 LWPOLYLINE 70 1 {} ", words(points)),
            Self::Filled(points) => format!("0 HATCH 92 2 {} 75 0 ", words(points)),
            Self::HalfCircle([[x, y], [u, v]], turn) => {
                format!(
                    "0 LWPOLYLINE 10 {x} 20 {y} 42 {} 10 {u} 20 {v} ",
                    if *turn { 1 } else { -1 }
                )
            }
        }
    }

    fn svg(&self) -> String {
        let words = |points| joined(points, |[x, y]| format!("{x} {y}"), " ");
        let (data, fill) = match self {
            Self::Lines(points) => (words(points), "none"),
            Self::Ring(points) => (words(points) + "z", "none"),
            Self::Filled(points) => (words(points) + "z", "black"),
            Self::HalfCircle([[x, y], [u, v]], turn) => {
                (format!("{x} {y}A1 1 0 0 {} {u} {v}", u8::from(*turn)), "none")
            }
        };
        format!("<path d='M{data}' fill='{fill}' stroke='black'/>")
    }
}

fn joined(points: &[Point], word: impl Fn(Point) -> String, separator: &str) -> String {
    points.iter().copied().map(word).collect::<Vec<_>>().join(separator)
}

/// On a coarse grid, lines often branch, overlap, cross and tie for the leftmost.
fn tangle(random: &mut Rng) -> Vec<Entity> {
    let mut entities = Vec::new();
    for _ in 0..random.u8(2..7) {
        let [x, y, width, height] = [0; 4].map(|_| 10 * random.i32(1..4));
        let corners = [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
        let line = |a: usize, b: usize| Entity::Lines(vec![corners[a], corners[b]]);
        match random.u8(..8) {
            0 => entities.push(Entity::Ring(corners.to_vec())),
            1 => entities.push(Entity::Filled(corners[..3].to_vec())),
            2 => entities.extend([Entity::Lines(corners.to_vec()), line(3, 0)]),
            3 => entities.extend([Entity::HalfCircle([corners[0], corners[1]], true), line(0, 1)]),
            4 => entities.extend([line(0, 2), line(1, 3)]),
            _ => entities.extend([line(0, 1), line(1, 2), line(2, 3), line(3, 0), line(0, 2)]),
        }
    }
    entities
}

/// The area, the length of its boundary and the warnings; or the error.
fn outcome(file: &str, choice: &Choice) -> Result<(f64, f64, String), String> {
    match read_bytes(file, &Options::default().with_choice(choice.clone())) {
        Ok(drawing) => {
            Ok((drawing.region().area(), drawing.region().perimeter(), warnings(&drawing)))
        }
        Err(error @ (Error::Empty { .. } | Error::NoMatch { .. })) => Err(error.to_string()),
        Err(error) => panic!("{error}\n{file}"),
    }
}

#[test]
fn shuffling_and_reversing_entities_changes_nothing() {
    let choices = [
        Choice::default(),
        Choice::default().with_contours(Contours::Outer),
        Choice::default().with_overlaps(Overlaps::Unite),
        Choice::default().with_at([(33.0, 36.0)]),
    ];
    let formats: [fn(&[Entity]) -> String; 2] = [
        |entities| dxf(&entities.iter().map(Entity::dxf).collect::<String>()),
        |entities| svg(&entities.iter().map(Entity::svg).collect::<String>()),
    ];
    let rounds = std::env::var("ORDER_ROUNDS").map_or(400, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let mut random = Rng::with_seed(seed);
        let (file, choice) = (formats[random.usize(..2)], &choices[random.usize(..4)]);
        let mut entities = tangle(&mut random);
        let first = outcome(&file(&entities), choice);
        for _ in 0..3 {
            random.shuffle(&mut entities);
            entities.iter_mut().for_each(|entity| entity.redraw(&mut random));
            match (&first, &outcome(&file(&entities), choice)) {
                (Ok(a), Ok(b)) => {
                    let is_same =
                        (a.0 - b.0).abs() < 1e-3 && (a.1 - b.1).abs() < 1e-3 && a.2 == b.2;
                    assert!(is_same, "seed {seed}:\n{a:?}\n{b:?}\n{}", file(&entities));
                }
                (a, b) => assert_eq!(a, b, "seed {seed}: {}", file(&entities)),
            }
        }
    }
}

#[test]
fn an_island_with_its_diagonals_stays_whole_at_any_angle() {
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let (sides, noise) = (random.usize(4..8), [0.0, 0.005][random.usize(..2)]);
        let turn = f64::from(random.u8(..24)) * PI / 12.0;
        let mut pairs: Vec<_> = (0..sides).map(|i| [i, (i + 1) % sides]).collect();
        pairs.extend([[0, 2], [1, 3]]);
        random.shuffle(&mut pairs);
        let mut file = "LINESTRING (-30 -20, 30 -20, 30 20, -30 20, -30 -20)".to_owned();
        for mut pair in pairs {
            random.shuffle(&mut pair);
            let [a, b] = pair.map(|corner| {
                let (sin, cos) = (turn + 2.0 * PI * corner as f64 / sides as f64).sin_cos();
                format!("{} {}", 15.0 * cos + noise * random.f64(), 15.0 * sin)
            });
            file += &format!("LINESTRING ({a}, {b})");
        }
        let island = 112.5 * sides as f64 * (2.0 * PI / sides as f64).sin();
        assert_shape(&read(file), 1, 1, 2400.0 - island);
    }
}
