use mill_job::Job;
use part_path::Side;
use part_plan::Setup;

use crate::plate;

fn job(top: &[(&str, &str)], operations: &[&[(&str, &str)]]) -> Job {
    let top = [("tool", "6"), ("thickness", "4"), ("depth", "through")].iter().chain(top);
    let job = top.fold(plate(), |job, (key, value)| job.with(key, value).unwrap());
    operations.iter().fold(job, |job, keys| job.with_operation(keys.iter().copied()).unwrap())
}

#[test]
fn one_origin_serves_every_operation() {
    let drill: &[_] = &[("kind", "drill"), ("diameter", "4"), ("tool", "4")];
    let outline: &[_] = &[("kind", "profile"), ("contours", "outer"), ("tabs", "2")];
    let setup =
        Setup::read(&job(&[("origin", "corner"), ("stock-margin", "15")], &[drill, outline]))
            .unwrap();
    assert_eq!(setup.origin().x_y(), (-5.0, 5.0));
    assert_eq!(setup.bounds().max().x_y(), (130.0, 90.0));
    let part = setup.plan(&|_| {}).unwrap();
    let (_, first) = part.toolpath().operations()[0].holes().next().unwrap();
    assert!((first.bottom().x - 25.0).hypot(first.bottom().y - 25.0) < 1e-6);
}

#[test]
fn a_window_that_is_picked_alone_is_cut_inside() {
    let setup =
        Setup::read(&job(&[], &[&[("kind", "profile"), ("at", "45,55"), ("tabs", "2")]])).unwrap();
    let part = setup.plan(&|_| {}).unwrap();
    assert_eq!(part.steps()[0].contours()[0].side(), Side::Inside);
    assert!(
        cut_check::check_part(&setup.solid(0.02).unwrap(), part.toolpath()).unwrap().is_sound()
    );
}

#[test]
fn the_solid_follows_the_job_and_not_the_moves() {
    let window = [("kind", "profile"), ("at", "45,55"), ("tabs", "2")];
    let solid = Setup::read(&job(&[], &[&window])).unwrap().solid(0.02).unwrap();
    for slip in [("side", "outside"), ("tab-height", "0.5"), ("depth", "2"), ("tool", "5")] {
        let other = Setup::read(&job(&[slip], &[&window])).unwrap().plan(&|_| {}).unwrap();
        // The tool table is the job's, whatever cutter the moves were meant for.
        let runs = other.toolpath().operations().iter().cloned();
        let path = runs.map(|run| run.with_tool(nc_path::Tool::flat(1, 6.0))).collect();
        assert!(!cut_check::check_part(&solid, &path).unwrap().is_sound(), "{slip:?}");
    }
}

#[test]
fn a_tools_number_does_not_pass_to_another_tool() {
    let drill: &[_] = &[("kind", "drill"), ("diameter", "4"), ("tool", "4")];
    let bore: &[_] = &[("kind", "bore"), ("diameter", "12")];
    let tools =
        Setup::read(&job(&[("tool-number", "1")], &[drill, bore])).unwrap().tools().unwrap();
    assert_eq!(tools.concat().iter().map(|tool| tool.number()).collect::<Vec<_>>(), [2, 1]);
}

#[test]
fn the_solid_has_the_fit_in_it() {
    let operations: [&[_]; 3] = [
        &[("kind", "pocket"), ("at", "45,55"), ("depth", "1"), ("corners", "dogbone")],
        &[("kind", "bore"), ("diameter", "12"), ("depth", "1")],
        &[("kind", "profile"), ("contours", "outer"), ("depth", "1")],
    ];
    for operation in operations {
        let setup =
            |fit| Setup::read(&job(&[("fit", fit), ("stock-margin", "9")], &[operation])).unwrap();
        for (fit, other) in [("0.2", "0.1"), ("-0.2", "-0.1")] {
            let part = setup(fit).plan(&|_| {}).unwrap();
            let is_sound = |fit| {
                cut_check::check_part(&setup(fit).solid(0.02).unwrap(), part.toolpath())
                    .unwrap()
                    .is_sound()
            };
            assert_eq!([is_sound(fit), is_sound(other)], [true, false], "{operation:?}, {fit}");
        }
    }
}
