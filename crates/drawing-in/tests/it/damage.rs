//! Files damaged at random give a region or a message, never a panic. `DAMAGE_ROUNDS` sets how
//! many are tried of each.

use drawing_in::{Choice, Contours, Document, Options, Overlaps, read_bytes};
use fastrand::Rng;

use crate::dxf::{binary, sections};
use crate::svg::svg;

const BLOCKS: &str = "0 BLOCK 2 b 10 1 20 1 0 CIRCLE 10 2 20 2 40 1 \
    0 ELLIPSE 10 6 20 2 11 2 21 0 40 0.5 41 0 42 3 0 ENDBLK";
const ENTITIES: &str = "0 LWPOLYLINE 8 a 90 3 70 1 10 0 20 0 42 0.5 10 90 20 0 10 0 20 90 \
    0 INSERT 2 b 10 9 20 9 41 1 42 -1 50 30 70 2 44 9 210 0 220 0 230 1 \
    0 LINE 10 20 20 30 11 30 21 30 0 ARC 10 25 20 30 40 5 50 0 51 180 \
    0 POLYLINE 70 1 0 VERTEX 10 5 20 50 42 1 0 VERTEX 10 9 20 50 0 SEQEND \
    0 SPLINE 70 3 71 2 40 0 40 1 40 2 40 3 41 1 41 2 41 1 10 40 20 5 10 50 20 5 10 40 20 15 \
    0 SPLINE 70 1 11 5 21 60 11 12 21 60 11 8 21 66 0 SPLINE 11 1 21 1 11 2 21 3 12 1 22 0 \
    0 HATCH 92 1 72 1 10 40 20 20 11 50 21 20 72 3 10 45 20 20 11 5 21 0 40 0.5 50 0 51 180 75 0";
const BODY: &str = r##"<style>/* é */ g > .a, #p { fill: none !important; stroke: red }</style>
    <symbol id="s" viewBox="0 0 9 9"><circle cx="4" cy="4" r="3"/></symbol>
    <g id="g" transform="rotate(5 1 1) scale(1 0.9)" style="fill-rule: evenodd; font: 'é'">
    <rect class="a" width="90" height="90" rx="5"/><use href="#s" x="5" width="9" height="9"/>
    <path d="M20 20c0 9 9 9 9 0s9-9 9 0q5 9 0 20t-9 5a9 5 30 1 0-9-5z m2 9h3v3z"/>
    <polygon id="p" points="60 60 70 60 60 70"/></g>"##;
const TABLE: &str = "Part é\ncontour;x (mm);y;corner\na;0;0;1\na;50,5;0;0\na;50;40;1\na;0;40;\n\n\
    b;10;10;\nb;20;10;\n\"b\";10;20;\n";
const BARE_TABLE: &str = "0 0\n50 0\n60 20\n\n50 40\n0 40\n\n10 10\n20 10\n10 20\n10 10\n";
const WKT: &str = "GEOMETRYCOLLECTION (POLYGON ((0 0, 50 0, 0 40, 0 0), (5 5, 9 5, 5 9, 5 5)), \
    MULTILINESTRING ((10 10, 20 10), (20 10, 10 20, 10 10), (12 10, 18 10)))";
const NUMBERS: [&str; 12] =
    ["0", "-1", "1", "2", "20", "360", "1e-300", "1e-7", "1e4", "1e308", "-1e308", "nan"];

fn damage(file: &mut Vec<u8>, random: &mut Rng) {
    let start = random.usize(..=file.len());
    let end = file.len().min(start + random.usize(1..30));
    match random.u8(..12) {
        0 => file.truncate(start),
        1 => drop(file.drain(start..end)),
        2 => drop(file.splice(start..start, file[start..end].to_vec())),
        3 => file.insert(start, random.u8(..)),
        4 => file[start..end].iter_mut().take(1).for_each(|byte| *byte ^= 1 << random.u8(..8)),
        5 => drop(file.splice(start..start, "é\u{a0}".bytes().skip(2 * random.usize(..2)))),
        _ => {
            let digits = |from: usize, wanted: bool| {
                from + file[from..].iter().take_while(|b| b.is_ascii_digit() == wanted).count()
            };
            let first = digits(start, false);
            file.splice(first..digits(first, true), random.choice(NUMBERS).unwrap().bytes());
        }
    }
}

#[test]
fn damaged_files_never_panic() {
    let rounds = std::env::var("DAMAGE_ROUNDS").map_or(500, |rounds| rounds.parse().unwrap());
    let dxf = sections(&[("BLOCKS", BLOCKS), ("ENTITIES", ENTITIES)]);
    let texts = [&dxf, &svg(BODY), TABLE, BARE_TABLE, WKT].map(|text| text.as_bytes().to_vec());
    let options = Options::default().with_tolerance(0.02);
    for whole in texts.into_iter().chain([binary(&dxf, false)]) {
        read_bytes(&whole, &options).unwrap();
        for seed in 0..rounds {
            let (mut file, mut random) = (whole.clone(), Rng::with_seed(seed));
            (0..random.u8(1..4)).for_each(|_| damage(&mut file, &mut random));
            let is_sound = std::panic::catch_unwind(|| match read_bytes(&file, &options) {
                Ok(drawing) => drawing.region().area().is_normal(),
                Err(error) => !error.to_string().contains(char::is_control),
            });
            let chooses = std::panic::catch_unwind(|| {
                let Ok(document) = Document::from_bytes(&file, &options) else { return true };
                let inner = Choice::default().with_contours(Contours::Inner);
                let united =
                    Choice::default().with_overlaps(Overlaps::Unite).with_at([(8.0, 30.0)]);
                let mut drawings = [inner, united].into_iter().flat_map(|c| document.choose(&c));
                drawings.all(|drawing| drawing.region().area().is_normal())
                    && document.inventory().circles().iter().all(|size| size.diameter() > 0.0)
            });
            assert!(chooses.unwrap_or(false), "seed {seed}:\n{}", file.escape_ascii());
            assert!(is_sound.unwrap_or(false), "seed {seed}:\n{}", file.escape_ascii());
        }
    }
}
