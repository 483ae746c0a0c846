use crate::shop::{POCKET, Shop, assert_has};

#[test]
fn a_plan_is_drawn_in_both_forms() {
    let shop = Shop::new();
    shop.exits(0, &format!("{POCKET} --preview a.svg --preview a.HTML"));
    assert_has(&shop.read("a.svg"), &["<svg", "plate.wkt"]);
    assert_has(&shop.read("a.HTML"), &["<script", "inside corners keep a radius"]);
}

#[test]
fn a_gap_is_drawn_whether_it_is_closed_or_refused() {
    let shop = Shop::new();
    shop.write("gap.wkt", "LINESTRING (0 0, 60 0, 60 40, 0 40, 0 0.25)");
    assert_has(&shop.exits(2, "inspect gap.wkt --preview open.svg").err, &["--join"]);
    shop.exits(0, "inspect gap.wkt --join 0.3 --preview closed.svg");
    for name in ["open.svg", "closed.svg"] {
        assert_has(&shop.read(name), &["a gap of 0.25 mm"]);
    }
}

#[test]
fn a_fault_is_marked() {
    let shop = Shop::new();
    shop.write("a.nc", "G21 M3 S9000\nG0 X20 Y40 Z5\nG1 Z-3 F200\nX60\nG0 Z5\n");
    shop.exits(1, "verify plate.wkt a.nc --tool 6 --depth 3 --preview a.svg");
    assert_has(&shop.read("a.svg"), &["line 4: the cutter gouges a wall"]);
}
