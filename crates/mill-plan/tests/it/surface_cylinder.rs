//! The plate round a 30 mm bar, measured in space from the program's text.

use mill_plan::{Error, Job, Plan, SurfaceWarning, Warning, plan};

use crate::plate;

const RADIUS: f64 = 15.0;
const DEPTH: f64 = 3.0;

fn bar(settings: &[(&str, &str)]) -> Job {
    // From Y20 to Y60 is from.
    plate(&[&[("surface-kind", "cylinder"), ("surface-diameter", "30")], settings].concat())
}

/// A cut from one X, angle and Z to another, where the angle is -A and grows with the drawing's Y,
/// with its tool's radius and its F word.
struct Cut {
    ends: [[f64; 3]; 2],
    radius: f64,
    inverse_time: f64,
}

impl Cut {
    /// X, the angle in radians, and the tip's distance from the axis, at steps under 0.1 mm.
    fn poses(&self) -> impl Iterator<Item = [f64; 3]> {
        let [from, to] = self.ends.map(|[x, a, z]| [x, a.to_radians(), RADIUS + z]);
        let apart = (to[0] - from[0]).hypot(RADIUS * (to[1] - from[1])).hypot(to[2] - from[2]);
        let count = (apart / 0.1).ceil().max(1.0);
        (0..=count as u32)
            .map(move |i| [0, 1, 2].map(|k| from[k] + (to[k] - from[k]) * f64::from(i) / count))
    }
}

fn cuts(plan: &Plan) -> Vec<Cut> {
    let program = &plan.programs()[0];
    let (mut cuts, mut at) = (Vec::new(), [0.0; 3]);
    let (mut radius, mut is_cutting, mut is_inverse) = (0.0, false, false);
    for line in program.text().lines().filter(|line| !line.starts_with(['(', '%'])) {
        let (from, mut inverse_time) = (at, f64::NAN);
        for word in line.split_whitespace().take_while(|word| !word.starts_with('(')) {
            match (&word[..1], word[1..].parse::<f64>().unwrap()) {
                ("G", code @ (0.0 | 1.0)) => is_cutting = code == 1.0,
                ("G", code @ (93.0 | 94.0)) => is_inverse = code == 93.0,
                ("T", number) => radius = program.tools()[number as usize - 1].radius(),
                ("X", x) => at[0] = x,
                ("A", a) => at[1] = -a,
                ("Z", z) => at[2] = z,
                ("Y", y) => assert_eq!(y, 0.0),
                ("F", feed) => inverse_time = feed,
                _ => {}
            }
        }
        if is_cutting && at != from {
            assert!(is_inverse && inverse_time > 0.0, "{line}");
            cuts.push(Cut { ends: [from, at], radius, inverse_time });
        }
    }
    cuts
}

/// How far the drawing's point is inside the pocket.
fn inside(x: f64, y: f64) -> f64 {
    let outer = (x - 10.0).min(70.0 - x).min(y - 20.0).min(60.0 - y);
    let [dx, dy] = [x, y].map(|along| (along - 40.0).abs() - 5.0);
    outer.min(dx.max(0.0).hypot(dy.max(0.0)) + dx.max(dy).min(0.0))
}

/// The least that the rim of the cutter's end is inside the pocket, while it is in the bar.
fn clearance(cuts: &[Cut]) -> f64 {
    let rims = cuts.iter().flat_map(|cut| {
        cut.poses().flat_map(move |[x, a, tip]| {
            let rim = (0..48).map(|i| (f64::from(i) * 7.5).to_radians().sin_cos());
            let rim = rim.map(move |(sin, cos)| (cut.radius * cos, cut.radius * sin));
            rim.filter(move |&(_, dy)| dy.hypot(tip) < RADIUS)
                .map(move |(dx, dy)| inside(x + dx, RADIUS * (a + dy.atan2(tip))))
        })
    });
    rims.fold(f64::INFINITY, f64::min)
}

/// Whether the cutter passes through every point at `height` over the floor, away from the walls.
fn is_cleared(cuts: &[Cut], height: f64) -> bool {
    let level = RADIUS - DEPTH + height;
    [14.3, 24.9, 52.1, 63.7].into_iter().all(|x| {
        let near = cuts.iter().flat_map(|cut| cut.poses().map(move |pose| (pose, cut.radius)));
        let near: Vec<_> = near.filter(|(pose, radius)| (pose[0] - x).abs() < *radius).collect();
        (240..560).map(|i| f64::from(i) / 10.0 / RADIUS).all(|angle| {
            near.iter().any(|&([at, a, tip], radius)| {
                let (sin, cos) = (angle - a).sin_cos();
                level * cos >= tip && (at - x).hypot(level * sin) <= radius + 0.01
            })
        })
    })
}

#[test]
fn the_walls_are_met_and_not_gouged() {
    let two_tools = [("allowance", "0.2"), ("finish-tool", "3")];
    for settings in [&[("stepdown", "1")][..], &two_tools, &[("links", "air")]] {
        let gap = clearance(&cuts(&plan(&bar(settings)).unwrap()));
        assert!(gap.abs() < 0.01, "{settings:?}: {gap}");
    }
    let rough = plan(&bar(&[("allowance", "0.4"), ("rough-only", "true")])).unwrap();
    assert!((clearance(&cuts(&rough)) - 0.4).abs() < 0.01);
}

#[test]
fn the_widest_rows_leave_no_fins_and_the_facets_reported() {
    let plan = plan(&bar(&[("stepover", "100%"), ("angle", "0")])).unwrap();
    let (cuts, facets) = (cuts(&plan), plan.surface().unwrap().scallop());
    assert!(is_cleared(&cuts, DEPTH) && is_cleared(&cuts, facets + 0.005));
    assert!(!is_cleared(&cuts, facets / 2.0));
    assert!(plan.summary().to_string().contains(&format!("Facets    {facets:.3} mm high")));
}

#[test]
fn a_scallop_height_limits_the_facets() {
    let plan = plan(&bar(&[("surface-scallop", "0.02"), ("angle", "0")])).unwrap();
    assert!((plan.surface().unwrap().scallop() - 0.02).abs() < 1e-9);
    assert!(is_cleared(&cuts(&plan), 0.02));
    // The facets' corners are 3.306° from their middles.
    assert!((plan.cutters()[0].stepover() - 2.0 * RADIUS * 3.306_f64.to_radians()).abs() < 1e-3);
}

#[test]
fn passes_are_never_over_a_stepover_apart() {
    for pattern in ["rings", "zigzag"] {
        let cuts = cuts(&plan(&bar(&[("stepover", "2"), ("pattern", pattern)])).unwrap());
        let on_floor = cuts.iter().flat_map(Cut::poses).filter(|p| p[2] < RADIUS - DEPTH + 1e-3);
        let places: Vec<[f64; 2]> = on_floor.map(|[x, a, _]| [x, RADIUS * a]).collect();
        let samples = (0..90 * 60).map(|i| [i / 60, i % 60].map(|n| f64::from(n) / 1.5));
        let samples = samples.map(|[x, y]| [10.0 + x, 20.0 + y]);
        for [x, y] in samples.filter(|&[x, y]| inside(x, y) > 3.8) {
            let is_near = |p: &[f64; 2]| (p[0] - x).powi(2) + (p[1] - y).powi(2) <= 1.0;
            assert!(places.iter().any(is_near), "{pattern}: ({x}, {y})");
        }
    }
}

#[test]
fn feeds_are_true_at_the_cutter() {
    let cuts = cuts(&plan(&bar(&[("feed", "700"), ("stepdown", "1")])).unwrap());
    let level = cuts.iter().filter(|cut| cut.ends[0][2] == cut.ends[1][2]);
    let speeds = level.filter_map(|Cut { ends: [from, to], inverse_time, .. }| {
        let length = (to[0] - from[0]).hypot((RADIUS + to[2]) * (to[1] - from[1]).to_radians());
        (length > 1.0).then_some(length * inverse_time)
    });
    let speeds: Vec<f64> = speeds.collect();
    assert!(
        speeds.len() > 30 && speeds.iter().all(|speed| (speed - 700.0).abs() < 1.0),
        "{speeds:?}"
    );
}

#[test]
fn a_runs_past_a_turn_in_the_sense_of_iso_841_unless_the_job_says_otherwise() {
    let senses = [
        (("surface-kind", "cylinder"), 1.0),
        (("surface-a-direction", "opposite"), -1.0),
        (("surface-reverse-a", "false"), -1.0),
        (("surface-reverse-a", "true"), 1.0),
    ];
    let torn = bar(&[("surface-a-direction", "iso"), ("surface-reverse-a", "false")]);
    assert!(plan(&torn).unwrap_err().to_string().contains("disagree"));
    for (setting, sign) in senses {
        let job = bar(&[("surface-diameter", "14"), ("depth", "1"), setting]);
        let plan = plan(&job).unwrap();
        let angles = || cuts(&plan).into_iter().map(|cut| sign * cut.ends[1][1]);
        let margin = (3.0_f64 / 6.0).to_degrees();
        let wanted =
            [(20.0_f64 / 7.0).to_degrees() + margin, (60.0_f64 / 7.0).to_degrees() - margin];
        assert!((angles().fold(f64::MAX, f64::min) - wanted[0]).abs() < 0.1);
        assert!((angles().fold(0.0, f64::max) - wanted[1]).abs() < 0.1 && wanted[1] > 360.0);
    }
}

#[test]
fn a_wrapped_axis_is_checked_as_written_with_one_tool_or_two() {
    for post in ["linuxcnc", "fanuc", "sinumerik"] {
        let job =
            [("surface-diameter", "14"), ("depth", "1"), ("finish-tool", "3"), ("post", post)];
        let plan = plan(&bar(&job).with("surface-wrapped-a", "true").unwrap()).unwrap();
        assert!(plan.programs()[0].text().to_lowercase().contains("needs a wrapped a axis"));
    }
    let refusal = plan(&bar(&[("post", "grblhal"), ("surface-wrapped-a", "true")])).unwrap_err();
    assert!(refusal.to_string().contains("no form for a wrapped A axis"));
}

#[test]
fn each_post_cuts_it_or_says_why_not() {
    for post in mill_plan::nc_post::Post::names() {
        let job = bar(&[("post", post), ("output-units", "in")]);
        match plan(&job) {
            Ok(plan) => assert!(plan.programs()[0].text().contains("G93"), "{post}"),
            Err(error) => {
                assert!(!job.post().unwrap().has_rotary(), "{post}: {error}");
                assert!(error.to_string().contains("needs an A axis and inverse-time feed"));
            }
        }
    }
}

#[test]
fn what_stays_uncut_is_warned_of() {
    let slot = "MULTIPOLYGON (((0 0, 20 0, 20 94.248, 0 94.248, 0 0)), ((30 10, 60 10, 60 10.5, 30 10.5, 30 10)))";
    let settings =
        [("tool", "6"), ("depth", "3"), ("surface-kind", "cylinder"), ("surface-diameter", "30")];
    let job = settings.iter().try_fold(Job::from_bytes("band", slot), |job, (k, v)| job.with(k, v));
    let plan = plan(&job.unwrap()).unwrap();
    let [Warning::Surface(SurfaceWarning::Unreached { area, place, .. }), seam] = plan.warnings()
    else {
        panic!("{:?}", plan.warnings())
    };
    // The slot, and four corners that are stretched from the floor to the surface.
    let corners = (36.0 - 9.0 * std::f64::consts::PI) * 15.0 / 12.0;
    assert!((area - 15.0 - corners).abs() < 0.5 && place.x >= 30.0, "{area} at {place:?}");
    assert_eq!(seam, &Warning::Surface(SurfaceWarning::Seam));
}

#[test]
fn bad_jobs_are_refused() {
    for (job, message) in [
        (bar(&[("surface-diameter", "12")]), "40.000 mm long in Y, and the cylinder only 37.699"),
        (bar(&[("depth", "15")]), "use less than the cylinder's radius, 15 mm"),
        (bar(&[("surface-diameter", "0")]), "diameter cannot be 0"),
        (bar(&[("surface-scallop", "0")]), "surface-scallop cannot be 0"),
        (bar(&[("surface-grid", "grid.csv")]), "surface-grid is for a patch"),
        (bar(&[("tool", "26")]), "nothing can be cut"),
        (bar(&[("entry-point", "11,40")]), "does not fit at the entry point at X11.000"),
        (plate(&[("surface-kind", "cylinder")]), "the surface's diameter is missing"),
        (plate(&[("surface-diameter", "30")]), "say which kind the surface is"),
    ] {
        let error: Error = plan(&job).unwrap_err();
        assert!(error.to_string().contains(message) && !error.is_unsound(), "{error}");
    }
}

#[cfg(feature = "pictures")]
#[test]
fn the_picture_shows_the_path_on_the_drawing() {
    let svg = plan(&bar(&[])).unwrap().picture().to_svg();
    let extent = |layer: &str| {
        let (_, rest) = svg.split_once(&format!("<g id=\"{layer}\"")).unwrap();
        let points = rest.split_once("d=\"").unwrap().1.split(['M', 'L', 'Z', '"']).skip(1);
        let points = points.take_while(|point| !point.starts_with('/'));
        let ys = points.filter_map(|p| p.trim_end_matches("h0").split_once(' ')?.1.parse().ok());
        let ys: Vec<f64> = ys.collect();
        ys.iter().copied().fold(0.0, f64::max) - ys.iter().copied().fold(f64::MAX, f64::min)
    };
    // A radius on the floor is 3.75 mm of the drawing.
    assert!((40.0 * extent("wall") / extent("pocket") - 32.5).abs() < 0.02);
    assert!(svg.contains("<g id=\"unreached\"") && svg.contains("<g class=\"mark\""));
}
